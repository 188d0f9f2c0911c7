// Lambdas: their captures, their closure types, and an instance of a generic one for each list of argument types.
import { LIMITS } from '../base/limits';
import type { Declarator, Specifiers, TokenRange } from '../syntax/ast';
import type { Expression } from '../syntax/code';
import { lookUp } from '../semantics/lookup';
import { problemAt } from '../semantics/problems';
import { typeKey } from '../semantics/qualifiers';
import { endOf, mentions, positionOf, wordAt } from '../semantics/ranges';
import { spellType } from '../semantics/spell-type';
import type { RecordSymbol } from '../semantics/symbols';
import type { Type } from '../semantics/types';
import { deducedType, isAuto, typeIn, type Written } from './declared-types';
import { newEntity, placeKey, uniqueKey } from './entities';
import { bracketedIn, expressionIn } from './expressions';
import { addBody, addParameters, addTrailingReturn, newFunctionNode } from './functions';
import { initialize } from './initialization';
import { itemsOf } from './lists';
import { declareLocal, innerFrame, localEntity, type LocalSymbol, useLocal } from './locals';
import type { Capture, DeclarationNode, Entity, FunctionNode, Node, TemplateNode, VariableNode } from './model';
import {
  branch,
  isList,
  isUnknown,
  type Operand,
  optional,
  recordOf,
  recordType,
  unreadableNode,
  untyped,
} from './operands';
import { parameterTypes, setReturns, withParameters } from './signatures';
import { type Body, type Frame, nested, stateOf } from './state';

type Lambda = Expression & { kind: 'lambda' };

export interface Closure {
  /** A generic lambda's. */
  template?: TemplateNode;
  /** Undefined where the arguments do not settle its `auto` parameters. */
  functionFor(args: readonly Operand[]): Entity | undefined;
}

const closures = new WeakMap<RecordSymbol, Closure>();

export function closureOf(type: Type): Closure | undefined {
  const record = recordOf(type);
  return record && closures.get(record);
}

function captureRanges(list: TokenRange): TokenRange[] {
  const ranges: TokenRange[] = [];
  let [start, depth] = [list.start, 0];
  for (let at = list.start; at <= list.end; at++) {
    const word = wordAt(list, at - list.start);
    if (/^[([{]$/.test(word)) depth++;
    else if (/^[)\]}]$/.test(word)) depth--;
    else if (at === list.end || (word === ',' && depth === 0)) {
      if (at > start) ranges.push({ ...list, start, end: at });
      start = at + 1;
    }
  }
  return ranges;
}

/** `auto` or `auto &`, where the language implies it. */
function implicitAuto(range: TokenRange, isReference: boolean): Written {
  const empty = { ...range, end: range.start };
  const specifiers: Specifiers = {
    type: { kind: 'auto', range: empty },
    storage: [],
    attributes: [],
    isConst: false,
    isVolatile: false,
    isAtomic: false,
  };
  const derivations: Declarator['derivations'] = isReference ? [{ kind: 'reference', isRvalue: false }] : [];
  return { specifiers, declarator: { derivations, isPack: false, attributes: [], range } };
}

/** `name = value`, whose value is read outside the lambda. */
function initCapture(range: TokenRange, byReference: boolean, outer: Frame, key: string): DeclarationNode {
  const start = range.start + (byReference ? 1 : 0);
  const part = { text: wordAt(range, start - range.start), range: { ...range, start, end: start + 1 } };
  const rest = { ...range, start: start + 1 };
  const isEquals = wordAt(rest) === '=';
  const given = { ...rest, start: rest.start + (isEquals ? 1 : 0) };
  const initializers = isEquals ? [expressionIn(given, outer)] : bracketedIn(given, outer);
  const [value] = initializers;
  const written = implicitAuto(range, byReference);
  const source = value && isList(value) ? itemsOf(value)[0]?.value : value;
  const type = source ? deducedType(written, source, outer.scope) : untyped(range, 'it has no value');
  const entity = newEntity('variable', part.text, `${key} ${part.text}`, type);
  if (value) initialize(value, { kind: 'variable', entity, type }, { scope: outer.scope, range });
  const declarator: Declarator = {
    ...written.declarator,
    name: { global: false, parts: [part], range: part.range },
    initializer: { style: isEquals ? 'equals' : wordAt(rest) === '{' ? 'braces' : 'parentheses', range: given },
  };
  const variable: VariableNode = { kind: 'variable', ...branch(range, initializers), declarator, entity, initializers };
  return { kind: 'declaration', ...branch(range, [variable]), isFriend: false };
}

function addCaptures(
  { node, lambda }: Required<Pick<Body, 'node' | 'lambda'>>,
  list: TokenRange,
  outer: Frame,
  frame: Frame,
): Capture[] {
  const captures: Capture[] = [];
  for (const range of captureRanges(list)) {
    const byReference = wordAt(range) === '&';
    const [name, next] = [0, 1].map((index) => wordAt(range, index + (byReference ? 1 : 0)));
    if (name === '' || name === '=') lambda.captureDefault = wordAt(range);
    else if (name === 'this' || next === 'this' || next === '...') continue;
    else if (next === '') {
      const symbol = optional(() => lookUp(name, outer.scope, positionOf(range)));
      const entity = localEntity(symbol);
      if (entity) captures.push({ entity, byReference, range });
      if (entity) useLocal(symbol as LocalSymbol, outer);
      else node.children.push(unreadableNode(range, 'it captures no variable'));
    } else {
      const declaration = initCapture(range, byReference, outer, node.entity.key);
      node.children.push(declaration);
      declareLocal(
        frame,
        name,
        (declaration.children[0] as VariableNode).entity,
        endOf(list),
        !byReference && !lambda.isMutable,
      );
    }
  }
  return captures;
}

function lambdaFunction(
  syntax: Lambda,
  entity: Entity,
  types: Type[][],
  outer: Frame,
  isInstance: boolean,
): FunctionNode {
  const { parser } = outer.scope.context;
  const { captures, parameters, trailingReturn, body: block, range } = syntax;
  const node = newFunctionNode(entity, range);
  const isMutable = mentions(
    { ...range, start: (parameters ?? captures).end, end: (trailingReturn ?? block).start },
    'mutable',
  );
  const body = { node, outer: outer.body, lambda: { captureDefault: '', isMutable } };
  const frame = innerFrame({ scope: outer.scope, key: entity.key, isInstance: isInstance || outer.isInstance, body });
  node.captures = addCaptures(body, captures, outer, frame);
  const written = parameters ? parser.parameters(parameters)?.parameters : [];
  if (!written) node.children.push(unreadableNode(parameters ?? range, 'these parameters cannot be read'));
  addParameters(node, { written: written ?? [], types }, frame, true);
  const settleTrailing = addTrailingReturn(node, trailingReturn, frame);
  const returned = trailingReturn ? parser.typeName(trailingReturn) : implicitAuto(range, false);
  const isDeduced = returned !== undefined && isAuto(returned.specifiers);
  if (trailingReturn && !isDeduced) setReturns(entity, (node.returns = typeIn(trailingReturn, frame)));
  addBody(body, block, isDeduced ? returned : undefined, frame);
  settleTrailing();
  return node;
}

function closureType({ range }: Lambda, { scope }: Frame, key: string, closure: Closure): Type {
  const problem = problemAt(
    range,
    'unsupported',
    'StructLens does not lay out lambdas. Use a struct with an operator() instead.',
  );
  const id = scope.context.nextId++;
  const symbol: RecordSymbol = {
    kind: 'record',
    id,
    name: `(${key})`,
    keyword: 'class',
    scope,
    range,
    cells: [],
    unreadable: { problem, extent: range },
  };
  closures.set(symbol, closure);
  return recordType(symbol);
}

/** Adds the lambda's function or template to `children`, and returns its closure type. */
export function lambdaNodes(syntax: Lambda, frame: Frame, children: Node[]): Type {
  const state = stateOf(frame.scope);
  const { parameters: written = [], isVariadic = false } =
    (syntax.parameters && frame.scope.context.parser.parameters(syntax.parameters)) || {};
  const key = uniqueKey(`lambda ${placeKey(syntax.range)}${frame.isInstance ? ` in ${frame.key}` : ''}`, frame.scope);
  const returns = untyped(syntax.range, 'its return type could not be deduced');
  const entityFor = (types: Type[][], own: string): Entity =>
    withParameters(newEntity('function', '', own, returns), types, isVariadic);
  if (!written.some(({ specifiers }) => isAuto(specifiers))) {
    const types = parameterTypes(written, frame, []) ?? [];
    const entity = entityFor(types, key);
    children.push(lambdaFunction(syntax, entity, types, frame, false));
    return closureType(syntax, frame, key, { functionFor: () => entity });
  }
  const template: TemplateNode = { kind: 'template', ...branch(syntax.range), isComplete: true };
  const [instances, fresh] = [new Map<string, Entity>(), [] as Node[]];
  state.templates.set(template, () => fresh.splice(0));
  children.push(template);
  const functionFor = (args: readonly Operand[]): Entity | undefined => {
    const types = parameterTypes(written, frame, args);
    if (!types || types.flat().some(isUnknown) || state.depth >= LIMITS.deducedCalls)
      return void (template.isComplete = false);
    const identity = types.flat().map(typeKey).join();
    let entity = instances.get(identity);
    if (entity) return entity;
    const spelled = types.flat().map((type) => spellType(type, { canonical: true }));
    instances.set(identity, (entity = entityFor(types, uniqueKey(`${key}(${spelled.join(', ')})`, frame.scope))));
    fresh.push(nested(state, () => lambdaFunction(syntax, entity, types, frame, true)));
    return entity;
  };
  return closureType(syntax, frame, key, { template, functionFor });
}
