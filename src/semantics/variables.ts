// The types and constant values of variables, and what an initializer makes of a type.
import type { Initializer, TokenRange } from '../syntax/ast';
import type { Expression, ListItem } from '../syntax/code';
import { convert, integerValue } from './arithmetic';
import { traitsOf } from './class-traits';
import { deduceAuto } from './deduce';
import { assumeDoubts, missingHeaderIn } from './doubts';
import { evaluate, evaluateAll, expandAll } from './evaluate';
import { typed, typeOf } from './expression-type';
import { oracleFor } from './lookup';
import { basesOf, fieldsOf, typeOfField } from './members';
import { memoized } from './memo';
import { definitionsFromOutside } from './out-of-line';
import { fail, Unresolved, unsupported } from './problems';
import { cvOf, qualified, sameType, unqualified, withoutReference } from './qualifiers';
import { fileOf } from './ranges';
import { resolveDeclarator } from './resolve-type';
import { intType } from './scalars';
import { chooseSpecialization } from './specializations';
import type { RecordSymbol, Scope, Site, Value, VariableSymbol } from './symbols';
import { bare, type Type } from './types';

const MAX_CONSTANT_ELEMENTS = 65_536;

/** The one expression that an initializer comes to. Parentheses around several give a list. */
export function initializerOf({ style, range }: Initializer, scope: Scope): Expression {
  const { parser } = scope.context;
  if (style !== 'parentheses') return parser.expression(range, oracleFor(scope));
  const values = parser.expressions(range, oracleFor(scope));
  return values.length === 1 ? values[0] : listOf(values, range);
}

export function listOf(values: readonly Expression[], range: TokenRange): Expression {
  return { kind: 'list', items: values.map((value) => ({ designators: [], value, range: value.range })), range };
}

const definingSite = memoized((variable: VariableSymbol): Site => {
  if (variable.instance) return chooseSpecialization(variable.instance, variable.range) as Site;
  const isInitialized = (site: Site): boolean => site.declarator?.initializer !== undefined;
  const own = variable.sites.find(isInitialized);
  const { record, templateDepth } = variable.scope;
  const isStaticMember = record && variable.sites[0].declaration.specifiers.storage.includes('static');
  const mayBeOutside = isStaticMember && (!own || templateDepth > 0) && !fileOf(variable.range).isBuiltIn;
  const outside = mayBeOutside ? definitionsFromOutside(variable).find(isInitialized) : undefined;
  const hasBound = ({ declarator }: Site): boolean =>
    declarator?.derivations.every((step) => step.kind !== 'array' || step.bound) === true;
  return outside ?? own ?? variable.sites.find(hasBound) ?? variable.sites[0];
});

function isScalar(type: Type): boolean {
  return !['array', 'record', 'unknown', 'opaque', 'vector'].includes(bare(type).kind);
}

/** Whether the item makes a whole element, as against the first part of one whose braces were left out. */
function fillsElement({ value }: ListItem, element: Type, scope: Scope): boolean {
  const inner = bare(element);
  if (value.kind === 'list' || isScalar(element)) return true;
  if (inner.kind === 'array') return value.kind === 'string' && bare(inner.element).kind === 'integer';
  if (inner.kind === 'record' && scope.context.isCxx && !traitsOf(inner.symbol).isAggregate) return true;
  return sameType(unqualified(typeOf(value, scope)), unqualified(element));
}

/** The bound that `[]` gets from an initializer. */
export function impliedCount(initializer: Expression, element: Type, scope: Scope): number {
  const { range } = initializer;
  const [first] = initializer.kind === 'list' ? initializer.items : [{ value: initializer }];
  if (first?.value.kind === 'string' && bare(element).kind === 'integer')
    return (evaluate(first.value, scope) as { items: Value[] }).items.length;
  if (initializer.kind !== 'list')
    return unsupported(initializer.range, 'the bound that this initializer gives an array');
  assumeDoubts(scope.context, range);
  const missing = missingHeaderIn(scope.context, { ...range, start: range.start + 1, end: range.end - 1 });
  if (missing) throw new Unresolved(missing.problem);
  let [next, count] = [0, 0];
  for (const item of initializer.items) {
    const [designator, ...deeper] = item.designators;
    const isPack = item.value.kind === 'pack-expansion';
    if (deeper.length > 0 || !(isPack ? isScalar(element) : fillsElement(item, element, scope))) {
      unsupported(item.range, 'the bound of an array whose initializer leaves out inner braces');
    }
    if (designator?.kind === 'index')
      next = Number(integerValue(evaluate(designator.last ?? designator.index, scope), item.range).value);
    count = Math.max(count, (next += expandAll([item.value], scope).length));
  }
  return count;
}

/** The type that one declarator gives, with `auto` deduced and `[]` counted. */
export function typeOfSite({ scope, declaration, declarator }: Site): Type {
  const { specifiers } = declaration;
  const written = declarator?.initializer;
  let type: Type;
  if (specifiers.type.kind === 'auto' && written) {
    const initializer = initializerOf(written, scope);
    const isWrapped = written.style === 'braces' && initializer.kind === 'list' && initializer.items.length === 1;
    const value = isWrapped ? initializer.items[0].value : initializer;
    if (value.kind === 'list') unsupported(value.range, '`auto` with a braced list');
    type = deduceAuto(specifiers, declarator, typed(value, scope), scope);
  } else type = resolveDeclarator(specifiers, declarator, scope, declaration);
  const inner = bare(type);
  if (inner.kind === 'array' && inner.count === null && written) {
    type = { ...inner, count: impliedCount(initializerOf(written, scope), inner.element, scope) };
  }
  return qualified(type, { isConst: specifiers.storage.includes('constexpr'), isVolatile: false });
}

export const typeOfVariable = memoized((variable: VariableSymbol): Type => typeOfSite(definingSite(variable)));

export const valueOfVariable = memoized((variable: VariableSymbol): Value => {
  const { scope, declaration, declarator } = definingSite(variable);
  const type = typeOfVariable(variable);
  const isField =
    variable.scope.record && !variable.instance && !variable.sites[0].declaration.specifiers.storage.includes('static');
  if (!declarator?.initializer || isField || !cvOf(withoutReference(type)).isConst) {
    fail(
      variable.range,
      'not-constant',
      `\`${variable.name}\` is not a constant, so a size that depends on it is known only when the program runs.`,
    );
  }
  assumeDoubts(scope.context, declaration.range);
  return initialized(type, initializerOf(declarator.initializer, scope), scope);
});

export function zeroOf(type: Type, scope: Scope, range: TokenRange): Value {
  if (!isScalar(type)) return initialized(type, { kind: 'list', items: [], range }, scope);
  return convert({ kind: 'integer', value: 0n, type: intType(scope.context.target) }, type, scope, range);
}

/** The `T[N]` inside a `std::array`. */
export function libraryArray({ name, instance, range }: RecordSymbol): Type | undefined {
  const [element, count] = (name === 'array' && fileOf(range).isBuiltIn && instance?.arguments) || [];
  if (element?.kind !== 'type' || count?.kind !== 'value' || count.value.kind !== 'integer') return undefined;
  return { kind: 'array', element: element.type, count: Number(count.value.value) };
}

function elementsOf(
  { element, count }: Extract<Type, { kind: 'array' }>,
  list: Extract<Expression, { kind: 'list' }>,
  scope: Scope,
): Value[] {
  if (list.items.some((item) => item.designators.length > 0))
    unsupported(list.range, 'a constant array with designators');
  const items = expandAll(
    list.items.map(({ value }) => value),
    scope,
  ).map(([value, inner]) => initialized(element, value, inner));
  if ((count ?? 0) > MAX_CONSTANT_ELEMENTS) unsupported(list.range, 'so large a constant array');
  while (items.length < (count ?? 0)) items.push(zeroOf(element, scope, list.range));
  return items;
}

function fieldValues(record: RecordSymbol, list: Extract<Expression, { kind: 'list' }>, scope: Scope): Value[] {
  const fields = fieldsOf(record);
  const traits = traitsOf(record);
  if (traits.isEmpty) return [];
  const isPlain =
    fields.every(({ name, site }) => name !== null && !site.declarator?.width) && basesOf(record).length === 0;
  if (!traits.isAggregate || !isPlain || record.keyword === 'union')
    unsupported(list.range, 'a constant of this class');
  const given = new Map<number, Expression>();
  let next = 0;
  for (const { designators, value } of list.items) {
    const [designator] = designators;
    if (designator)
      next =
        designators.length === 1 && designator.kind === 'field'
          ? fields.findIndex(({ name }) => name === designator.name.text)
          : -1;
    if (next < 0 || next >= fields.length) unsupported(list.range, 'this initializer');
    given.set(next++, value);
  }
  return fields.map((field, index) => {
    const [value, fallback, type] = [given.get(index), field.site.declarator?.initializer, typeOfField(field)];
    if (value) return initialized(type, value, scope);
    return fallback
      ? initialized(type, initializerOf(fallback, field.site.scope), field.site.scope)
      : zeroOf(type, scope, list.range);
  });
}

/** The constant that an object of the type has after this initializer. */
export function initialized(declared: Type, initializer: Expression, scope: Scope): Value {
  const type = withoutReference(declared);
  const inner = bare(type);
  const { range } = initializer;
  if (initializer.kind !== 'list') {
    const value = evaluate(initializer, scope);
    const isString = initializer.kind === 'string' && value.kind === 'list' && inner.kind === 'array';
    return isString && value.items.length === inner.count ? value : convert(value, type, scope, range);
  }
  const values = initializer.items.map(({ value }) => value);
  if (inner.kind === 'array') return { kind: 'list', items: elementsOf(inner, initializer, scope), type };
  if (inner.kind === 'unknown') throw new Unresolved(inner.problem);
  if (inner.kind !== 'record')
    return values.length === 1
      ? initialized(type, values[0], scope)
      : isScalar(type) && values.length === 0
        ? zeroOf(type, scope, range)
        : unsupported(range, 'this initializer');
  const [element] = (inner.symbol.name === 'initializer_list' && inner.symbol.instance?.arguments) || [];
  if (element?.kind === 'type') {
    const items = evaluateAll(values, scope).map((value) => convert(value, element.type, scope, range));
    return { kind: 'list', items, type };
  }
  const array = libraryArray(inner.symbol);
  if (array)
    return {
      ...initialized(array, values.length === 1 && values[0].kind === 'list' ? values[0] : initializer, scope),
      type,
    };
  return { kind: 'list', items: fieldValues(inner.symbol, initializer, scope), type };
}
