// What a name or a member access means.
import type { Name, NamePart, TokenRange } from '../syntax/ast';
import { evaluateRange } from '../semantics/evaluate';
import { lookUpMember, lookUpName, oracleFor, scopeOfSymbol } from '../semantics/lookup';
import { attempt, Unresolved } from '../semantics/problems';
import { cvOf, qualified } from '../semantics/qualifiers';
import { charType } from '../semantics/scalars';
import type { NamedSymbol, Scope, TemplateArgument } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import { methodsNamed, overloadSet } from './candidates';
import { typeIn } from './declared-types';
import { entityOfEnumerator, entityOfVariable, fieldNamed, isMutable, pathToField } from './entities';
import { isInLibrary, libraryBaseOf, libraryPrefix } from './library/classes';
import { libraryValue } from './library/values';
import { useLocal } from './locals';
import type { Entity, ExpressionNode } from './model';
import {
  isNode,
  isUnknown,
  lvalue,
  type Operand,
  optional,
  type Outcome,
  prvalue,
  recordOf,
  untyped,
  withConst,
  unwrapped,
} from './operands';
import type { Call } from './overloads';
import { isTemplate, type Overload, signatureOf } from './signatures';
import type { Frame } from './state';

/** A name that may stand for functions, among which only its use can choose. */
export interface Callable {
  name: string;
  overloads: Overload[];
  object?: Operand;
  explicit?: Call['explicit'];
  /** A plain name, for which the arguments' namespaces are searched too. */
  isUnqualified?: boolean;
  /** The name in the standard library, if it may mean that: `sort`, `ranges::sort`. */
  libraryName?: string;
  /** The class of the standard library that it is a method of. */
  libraryClass?: Type;
}

export type Meaning = Outcome & { callable?: Callable };

const FUNCTION_NAMES = ['__func__', '__FUNCTION__', '__PRETTY_FUNCTION__', '__FUNCSIG__'];
const callables = new WeakMap<ExpressionNode, Callable>();

export function setCallable(node: ExpressionNode, callable: Callable): void {
  callables.set(node, callable);
}

/** Through parentheses and `&`. */
export function calleeNameIn(operand: Operand): ExpressionNode | undefined {
  let inner = unwrapped(operand);
  if (isNode(inner) && inner.syntax.kind === 'unary' && inner.syntax.operator === '&')
    inner = inner.children[0] as ExpressionNode;
  return isNode(inner) && callables.has(inner) ? inner : undefined;
}

export function callableOf(operand: Operand): Callable | undefined {
  const name = calleeNameIn(operand);
  return name && callables.get(name);
}

export function overloadsNamedBy(operand: Operand): Overload[] | undefined {
  const overloads = callableOf(operand)?.overloads;
  return overloads?.length ? overloads : undefined;
}

function explicitArguments({ templateArguments: ranges }: NamePart, frame: Frame): Call['explicit'] {
  const { scope } = frame;
  const values = ranges?.map((range): TemplateArgument => {
    if (scope.context.parser.isType(range, oracleFor(scope))) return { kind: 'type', type: typeIn(range, frame) };
    const value = optional(() => evaluateRange(range, scope));
    return value ? { kind: 'value', value } : { kind: 'type', type: untyped(range, 'it is not a constant') };
  });
  return ranges && values && { values, ranges };
}

function functionsMeaning(callable: Callable, range: TokenRange): Meaning {
  const { overloads, libraryName, libraryClass } = callable;
  const isPlain = !libraryClass && overloads.length > 0 && !overloads.some(isTemplate);
  const entities = new Set(isPlain ? overloads.map((overload) => signatureOf(overload).entity) : []);
  const [entity] = entities;
  if (entities.size === 1) return { ...lvalue(entity.type), entity, callable };
  const cause = overloads.length > 0 ? 'it is not certain which function it means' : 'it is not declared';
  return {
    ...lvalue(
      untyped(range, libraryClass || libraryName ? 'this part of the standard library is not modelled' : cause),
    ),
    callable,
  };
}

export function fieldOutcome(entity: Entity, object: Operand | undefined): Outcome {
  if (!object || bare(entity.type).kind === 'reference') return { ...lvalue(entity.type), entity };
  const { isConst, isVolatile } = cvOf(object.type);
  const type = withConst(qualified(entity.type, { isConst: false, isVolatile }), isConst && !isMutable(entity));
  return { type, category: object.category === 'lvalue' ? 'lvalue' : 'xvalue', entity };
}

function symbolMeaning(symbol: NamedSymbol, range: TokenRange, object: Operand | undefined, frame: Frame): Outcome {
  if (symbol.kind === 'local') return useLocal(symbol, frame);
  if (symbol.kind === 'argument' && symbol.argument?.kind === 'value') return prvalue(symbol.argument.value.type);
  if (symbol.kind === 'enumerator') {
    const entity = entityOfEnumerator(symbol, range);
    return { ...prvalue(entity.type), entity };
  }
  if (symbol.kind !== 'variable') return prvalue(untyped(range, 'it is not a value'));
  const entity = entityOfVariable(symbol);
  return entity.kind === 'field' ? fieldOutcome(entity, object) : { ...lvalue(entity.type), entity };
}

function qualifierScope(name: Name, scope: Scope): Scope | undefined {
  const qualifier = { ...name, parts: name.parts.slice(0, -1) };
  const symbol = qualifier.parts.length > 0 ? optional(() => lookUpName(qualifier, scope, 'qualifier')) : undefined;
  return symbol && optional(() => scopeOfSymbol(symbol, scope, name.range));
}

function usesLibrary(scope: Scope | undefined): boolean {
  for (; scope; scope = scope.parent) if (scope.imports?.some((each) => isInLibrary(each.scope()))) return true;
  return false;
}

/** The model declares only a part of the library, so a name may mean it without being found. */
function libraryNameOf(name: Name, owner: Scope | undefined, scope: Scope): string | undefined {
  const texts = name.parts.map(({ text }) => text);
  if (owner?.kind === 'namespace') return isInLibrary(owner) ? libraryPrefix(owner) + texts.at(-1) : undefined;
  if (owner || !scope.context.isCxx) return undefined;
  if (texts[0] === 'std') return texts.slice(1).join('::');
  return usesLibrary(scope) && !name.global ? texts.join('::') : undefined;
}

export function nameMeaning(name: Name, frame: Frame): Meaning {
  const { scope } = frame;
  const part = name.parts[name.parts.length - 1];
  const isUnqualified = name.parts.length === 1 && !name.global;
  const found = attempt(() => lookUpName(name, scope));
  const symbol = found instanceof Unresolved ? undefined : found;
  const self = scope.self && lvalue(scope.self);
  const isOutside = !symbol || ('scope' in symbol && symbol.scope.kind === 'namespace');
  const field = self && isUnqualified && isOutside && fieldNamed(recordOf(self.type)!, part.text);
  if (field) return fieldOutcome(field, self);
  if (symbol && symbol.kind !== 'function') return symbolMeaning(symbol, name.range, self, frame);
  if (!symbol && FUNCTION_NAMES.includes(part.text)) {
    return lvalue({ kind: 'array', element: withConst(charType(scope.context.target)), count: null });
  }
  if (!symbol && part.text === '__null') return prvalue({ kind: 'nullptr' });
  const owner = qualifierScope(name, scope);
  const libraryName = symbol?.scope.record ? undefined : libraryNameOf(name, owner, scope);
  const value = !symbol && libraryValue(libraryName, owner, { scope, range: name.range });
  if (value) return value;
  if (found instanceof Unresolved && !libraryName) throw found;
  const record = symbol?.scope.record && (owner?.record ?? symbol.scope.record);
  const overloads = record ? methodsNamed(record, part.text) : symbol ? overloadSet(symbol, owner ?? scope) : [];
  const callable: Callable = { name: part.text, overloads, explicit: explicitArguments(part, frame), libraryName };
  if (record) callable.object = self;
  else callable.isUnqualified = isUnqualified;
  const isInherited = self && isUnqualified && (symbol ? record && isInLibrary(symbol.scope) : !libraryName);
  const libraryClass = isInherited ? libraryBaseOf(self.type) : undefined;
  return functionsMeaning(libraryClass ? { ...callable, object: self, libraryClass } : callable, name.range);
}

/** `object` is what stands before the dot, or what the arrow leads to. */
export function memberMeaning(object: Operand, name: Name, frame: Frame): Meaning {
  const part = name.parts[name.parts.length - 1];
  if (isUnknown(object.type)) return lvalue(object.type);
  const inner = bare(object.type);
  const record = qualifierScope(name, frame.scope)?.record ?? recordOf(inner.kind === 'atomic' ? inner.of : inner);
  if (part.text.startsWith('~'))
    return { ...lvalue(untyped(name.range, 'it is a destructor')), callable: { name: '~', overloads: [] } };
  if (!record) return lvalue(untyped(name.range, 'what stands before it is not a record'));
  const own = pathToField(record, part.text)?.at(-1);
  if (own) return fieldOutcome(own, object);
  const libraryClass = libraryBaseOf(object.type);
  const found = attempt(() => lookUpMember(record, part.text));
  if (found instanceof Unresolved && !libraryClass) throw found;
  const symbol = found instanceof Unresolved ? undefined : found;
  const inherited = !symbol && fieldNamed(record, part.text);
  if (inherited) return fieldOutcome(inherited, object);
  if (symbol && symbol.kind !== 'function') return symbolMeaning(symbol, name.range, object, frame);
  const callable = {
    name: part.text,
    overloads: methodsNamed(record, part.text),
    object,
    explicit: explicitArguments(part, frame),
  };
  return functionsMeaning(!symbol || isInLibrary(symbol.scope) ? { ...callable, libraryClass } : callable, name.range);
}
