// Variables, fields and structured bindings, with their initializers.
import type { Declarator, Initializer } from '../syntax/ast';
import { convert } from '../semantics/arithmetic';
import { evaluateRange } from '../semantics/evaluate';
import { decayed, withoutReference } from '../semantics/qualifiers';
import { positionOf } from '../semantics/ranges';
import type { Site } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import { deduceClass } from './class-deduction';
import { declaredType, deducedType, isAuto, type Written } from './declared-types';
import { dataMembersOf, lineageOf, newEntity, placeKey, visibleFrom } from './entities';
import { expressionIn, expressionsIn, spread } from './expressions';
import { construct, initialize } from './initialization';
import { libraryOf, standardType } from './library/classes';
import { completed, itemsOf } from './lists';
import { declareLocal, type LocalSymbol } from './locals';
import type { Entity, ExpressionNode, VariableNode } from './model';
import { fieldOutcome } from './names';
import {
  branch,
  isArithmetic,
  isConst,
  isList,
  isUnknown,
  lvalue,
  type Operand,
  optional,
  pointeeOf,
  prvalue,
  recordOf,
  untyped,
  withConst,
} from './operands';
import { type At, cached, type Frame } from './state';
import { derivationNodes, nameNodes } from './type-nodes';

const built = new WeakMap<Entity, Map<Declarator, VariableNode>>();

function initializersIn(initializer: Initializer | undefined, frame: Frame): ExpressionNode[] {
  if (!initializer) return [];
  return initializer.style === 'parentheses'
    ? expressionsIn(initializer.range, frame)
    : [expressionIn(initializer.range, frame)];
}

/** What `auto` is deduced from: `auto a{1}` is an `int`, and `auto a = {1}` a list. */
function deductionSource(value: Operand, style: Initializer['style'] | undefined, at: At): Operand {
  const first = isList(value) ? itemsOf(value)[0]?.value : undefined;
  if (!first) return value;
  return style === 'braces' ? first : prvalue(standardType('initializer_list', [decayed(first.type)], at));
}

function settleType(entity: Entity, written: Written, args: readonly Operand[], at: At): void {
  if (isAuto(written.specifiers) && args[0]) {
    entity.type = deducedType(written, deductionSource(args[0], written.declarator.initializer?.style, at), at.scope);
  } else if (isUnknown(entity.type)) {
    entity.type = withConst(deduceClass(written.specifiers, args, at) ?? entity.type, written.specifiers.isConst);
  }
  if (written.specifiers.storage.includes('constexpr') && bare(entity.type).kind !== 'reference')
    entity.type = withConst(entity.type);
}

function runInitializers(node: VariableNode, args: readonly ExpressionNode[], isDefinition: boolean, at: At): void {
  const { entity, declarator } = node;
  const { type } = entity;
  const [first] = args;
  const isDirect = declarator.initializer?.style === 'parentheses' || !first;
  const makesObject =
    recordOf(type) && at.scope.context.isCxx && isDefinition && !(first && !isDirect && isList(first));
  const isElided = args.length === 1 && first.category === 'prvalue' && recordOf(first.type) === recordOf(type);
  const isConverted = !isDirect && recordOf(first.type) !== recordOf(type);
  const callee =
    makesObject && !isElided && !(isConverted && libraryOf(type)) ? construct(type, args, at).callee : undefined;
  if (args.length === 1 && !callee && !(isDirect && isList(first) && makesObject)) {
    initialize(first, { kind: 'variable', entity, type }, at);
    entity.type = completed(type, first.type);
  }
  const made = callee ?? (first && isList(first) ? first.callee : undefined);
  if (made) node.callee = made;
}

function boundTypes(whole: Operand): Type[] {
  const [found, library] = [bare(whole.type), libraryOf(whole.type)];
  const count = found.kind === 'array' ? found.count : library?.name === 'array' ? library.count : undefined;
  const part = (type: Type): Type => (bare(type).kind === 'reference' ? type : withConst(type, isConst(whole.type)));
  if (count) return new Array<Type>(Math.min(count, 256)).fill(pointeeOf(whole.type) ?? part(library!.arguments[0]));
  if (library) return library.name === 'pair' || library.name === 'tuple' ? library.arguments.map(part) : [];
  const record = recordOf(whole.type);
  const fields = record ? [...lineageOf(record).keys()].flatMap(dataMembersOf) : [];
  return fields.map((field) => (bare(field.type).kind === 'reference' ? field.type : fieldOutcome(field, whole).type));
}

function declareBindings(node: VariableNode, frame: Frame): void {
  const { declarator, entity } = node;
  const types = boundTypes(lvalue(entity.type));
  node.bindings = declarator.bindings?.map(({ text, range }, index) => {
    const whole = withoutReference(entity.type);
    const type =
      types.length === declarator.bindings?.length
        ? types[index]
        : isUnknown(whole)
          ? whole
          : untyped(range, 'what it binds is not known');
    const binding = newEntity('binding', text, `${frame.key} ${text} ${placeKey(range)}`, type, entity.isStatic);
    binding.declarations.push(node);
    if (frame.scope.kind === 'block') declareLocal(frame, text, binding, positionOf(range));
    return binding;
  });
}

/** `element` is what a range-for gives its variable. */
export function variableNode(
  entity: Entity,
  written: Written,
  frame: Frame,
  element?: Operand,
  inner = frame,
): VariableNode {
  const { specifiers, declarator } = written;
  const { name, derivations, width, initializer, range } = declarator;
  const at = { scope: inner.scope, range };
  const children = [...(name ? nameNodes(name, frame) : []), ...derivationNodes(derivations, inner)].sort(
    (a, b) => a.range.start - b.range.start,
  );
  if (width) children.push(expressionIn(width, inner));
  const initializers = initializersIn(initializer, inner);
  const args = spread(initializers);
  const node: VariableNode = {
    kind: 'variable',
    ...branch(range, [...children, ...initializers]),
    declarator,
    entity,
    initializers: args,
  };
  if (entity.kind !== 'parameter' && entity.kind !== 'field')
    settleType(entity, written, element ? [element] : args, at);
  const isDeclaredOnly =
    entity.kind !== 'variable' || specifiers.storage.includes('extern') || frame.scope.record !== undefined;
  if (!element) runInitializers(node, args, entity.kind !== 'parameter' && (!isDeclaredOnly || args.length > 0), at);
  if (declarator.bindings) declareBindings(node, frame);
  return node;
}

/** For what lives outside functions, whose type a use may want before its declaration is reached. */
export function variableNodeOf(
  entity: Entity,
  { declaration, declarator }: Site,
  frame: Frame,
  inner = frame,
): VariableNode {
  const nodes = cached(built, entity, () => new Map<Declarator, VariableNode>());
  const written = { specifiers: declaration.specifiers, declarator: declarator! };
  return cached(nodes, written.declarator, () => variableNode(entity, written, frame, undefined, inner));
}

/** A constant may serve as a bound or a template argument. */
function giveValue(
  symbol: LocalSymbol,
  { initializers: [value, extra], entity: { type } }: VariableNode,
  { scope }: Frame,
): void {
  if (!value || extra || !isConst(type) || !isArithmetic(type)) return;
  const { range } = isList(value) ? (value.children[0] ?? value) : value;
  symbol.value = optional(() => convert(evaluateRange(range, scope), type, scope, range));
}

export function localNode(
  written: Written,
  frame: Frame,
  declaration?: Site['declaration'],
  element?: Operand,
): VariableNode {
  const { specifiers, declarator } = written;
  const name = declarator.name?.parts[0].text ?? '';
  const key = `${frame.key} ${name} ${placeKey(declarator.name?.range ?? declarator.range)}`;
  const isStatic = specifiers.storage.includes('static') || specifiers.storage.includes('thread_local');
  const entity = newEntity('variable', name, key, declaredType(written, frame, declaration), isStatic);
  const symbol = name ? declareLocal(frame, name, entity, visibleFrom(declarator)) : undefined;
  const node = variableNode(entity, written, frame, element);
  if (symbol) giveValue(symbol, node, frame);
  return node;
}
