// Enumerators' values, and the integer type behind an enum.
import { enumUnderlying } from '../layout/type-rules';
import type { EnumSpecifier, TokenRange } from '../syntax/ast';
import { convert, fits, integerValue, promoted, wrap } from './arithmetic';
import { findAttribute, modeBytes } from './attributes';
import { assumeDoubts, missingHeaderIn, pragmasAt } from './doubts';
import { evaluateRange } from './evaluate';
import { assume, memoized } from './memo';
import { attempt, fail, Unresolved } from './problems';
import { endOf, positionOf } from './ranges';
import { resolveTypeRange } from './resolve-type';
import { integerOfSize, integerType, intType, namedInteger } from './scalars';
import { innerScope } from './scopes';
import type { Definition, EnumeratorSymbol, EnumSymbol, Scope, Value } from './symbols';
import { enumDefinitionOf } from './tags';
import { bare, type IntegerType } from './types';

interface Enumerators {
  definition: Definition<EnumSpecifier>;
  members: Scope;
  list: EnumeratorSymbol[];
  /** For each, the index of the nearest one at or before it that has an initializer, or -1. */
  anchors: number[];
}

type IntegerValue = Extract<Value, { kind: 'integer' }>;

const enumerators = new WeakMap<EnumSymbol, Enumerators>();

export function enumeratorsOf(owner: EnumSymbol, definition: Definition<EnumSpecifier>): Enumerators {
  let found = enumerators.get(owner);
  if (found) return found;
  const members = innerScope(definition.scope, 'enum');
  found = { definition, members, list: [], anchors: [] };
  for (const [index, { name, value }] of (definition.specifier.enumerators ?? []).entries()) {
    const { text, range } = name;
    const symbol: EnumeratorSymbol = { kind: 'enumerator', name: text, scope: members, range, cells: [], owner, index };
    members.entries.set(text, [{ position: endOf(value ?? range), symbol }]);
    found.list.push(symbol);
    found.anchors.push(value ? index : (found.anchors[index - 1] ?? -1));
  }
  enumerators.set(owner, found);
  return found;
}

const fixedType = memoized((symbol: EnumSymbol): IntegerType | undefined => {
  const { specifier, scope } = enumDefinitionOf(symbol);
  const { underlying } = specifier;
  if (!underlying) return specifier.isScoped ? intType(scope.context.target) : undefined;
  assumeDoubts(scope.context, underlying);
  const type = bare(resolveTypeRange(underlying, scope));
  if (type.kind === 'unknown') throw new Unresolved(type.problem);
  return type.kind === 'integer'
    ? type
    : fail(underlying, 'bad-enum', 'The underlying type of an enum must be an integer.');
});

function smallestHolding(values: readonly bigint[], { context: { target } }: Scope): IntegerType {
  const types = (['int', 'long', 'longLong'] as const).flatMap((kind) =>
    [true, false].map((signed) => integerType(target, kind, signed)),
  );
  return types.find((type) => values.every((value) => fits(value, type))) ?? types[types.length - 1];
}

/** Its value, in the type that it has before the enum's closing brace. */
export const ownValueOf = memoized((symbol: EnumeratorSymbol): IntegerValue => {
  const { owner, index, scope } = symbol;
  const { target, isCxx } = scope.context;
  const { definition, list, anchors } = enumerators.get(owner) as Enumerators;
  const { specifier } = definition;
  const anchor = anchors[index];
  const initializer = specifier.enumerators?.[index].value;
  // Whatever might have stood between the last initializer and this enumerator would have shifted it.
  const counted = {
    ...specifier.range,
    start: (list[anchor]?.range ?? specifier.range).start,
    end: (initializer ?? symbol.range).end,
  };
  assumeDoubts(scope.context, counted);
  const missing =
    !initializer && missingHeaderIn(scope.context, { ...counted, start: counted.start + 1, end: counted.end - 1 });
  if (missing) throw new Unresolved(missing.problem);
  const start = initializer
    ? integerValue(evaluateRange(initializer, scope), initializer)
    : list[anchor] && ownValueOf(list[anchor]);
  const value = start ? start.value + BigInt(index - anchor) : BigInt(index);
  const fixed = fixedType(owner) ?? (target.enumRule === 'fixed-int' ? intType(target) : undefined);
  if (fixed) return { kind: 'integer', value: wrap(value, fixed), type: fixed };
  if (!start || (!isCxx && fits(value, intType(target))))
    return { kind: 'integer', value, type: smallestHolding([value], scope) };
  const own = bare(start.type);
  const type = own.kind === 'integer' ? own : (promoted(own, scope, symbol.range) as IntegerType);
  return { kind: 'integer', value, type: fits(value, type) ? type : smallestHolding([value], scope) };
});

export function valueOfEnumerator(symbol: EnumeratorSymbol, use: TokenRange): Value {
  const own = ownValueOf(symbol);
  const { definition } = enumerators.get(symbol.owner) as Enumerators;
  const { range } = definition.specifier;
  const { target, isCxx } = symbol.scope.context;
  const isInside = positionOf(use) >= positionOf(range) && positionOf(use) < endOf(range);
  if (isInside || (!isCxx && !fixedType(symbol.owner) && fits(own.value, intType(target)))) return own;
  if (!isCxx) return convert(own, enumUnderlyingType(symbol.owner), symbol.scope, use);
  return { ...own, type: { kind: 'enum', symbol: symbol.owner } };
}

const extremesOf = memoized((symbol: EnumSymbol): [bigint, bigint] => {
  const definition = enumDefinitionOf(symbol);
  const { context } = definition.scope;
  const { range } = definition.specifier;
  const missing = missingHeaderIn(context, { ...range, start: range.start + 1, end: range.end - 1 });
  let failure = missing && new Unresolved(missing.problem);
  let [min, max] = [0n, 0n];
  for (const enumerator of enumeratorsOf(symbol, definition).list) {
    const found = attempt(() => ownValueOf(enumerator).value);
    if (found instanceof Unresolved) failure ??= found;
    else if (found < min) min = found;
    else if (found > max) max = found;
  }
  if (!failure) return [min, max];
  const isPacked = findAttribute(definition.specifier.attributes, 'packed', definition.scope);
  if (context.target.enumRule !== 'int' || isPacked || failure.problem.code === 'cycle') throw failure;
  const message = `An enumerator of \`${symbol.name || 'an unnamed enum'}\` is taken to fit an int. ${failure.problem.message}`;
  assume(context, { ...failure.problem, severity: 'assumed', message });
  return [min, max];
});

export const enumUnderlyingType = memoized((symbol: EnumSymbol): IntegerType => {
  const { specifier, scope } = enumDefinitionOf(symbol);
  const { context } = scope;
  const { target, options } = context;
  const fixed = fixedType(symbol);
  const isSettled = fixed !== undefined || target.enumRule === 'fixed-int';
  assumeDoubts(context, isSettled ? { ...specifier.range, end: specifier.range.start + 2 } : specifier.range);
  const [min, max] = isSettled ? [0n, 0n] : extremesOf(symbol);
  const packed = findAttribute(specifier.attributes, 'packed', scope) !== undefined;
  const pragmaRule = pragmasAt(context, positionOf(specifier.range)).enumRule;
  const type =
    fixed ?? namedInteger(target, enumUnderlying({ min, max, packed, language: options.language, pragmaRule }, target));
  const mode = findAttribute(specifier.attributes, 'mode', scope);
  if (!mode) return type;
  return (
    integerOfSize(target, modeBytes(mode, scope) ?? 0, type.signed) ??
    fail(mode.range, 'bad-enum', 'This mode names no integer.')
  );
});

/** What a value of the enum becomes in arithmetic, before the integer promotions. */
export function enumArithmeticType(symbol: EnumSymbol): IntegerType {
  const { isCxx, target } = symbol.scope.context;
  if (!isCxx || target.enumRule === 'fixed-int' || fixedType(symbol)) return enumUnderlyingType(symbol);
  return smallestHolding(extremesOf(symbol), symbol.scope);
}

/** Its enumerators in order. One that cannot be evaluated has no value. */
export function enumeratorValues(symbol: EnumSymbol): { name: string; value: bigint | undefined }[] {
  return enumeratorsOf(symbol, enumDefinitionOf(symbol)).list.map((enumerator) => {
    const found = attempt(() => ownValueOf(enumerator).value);
    return { name: enumerator.name, value: found instanceof Unresolved ? undefined : found };
  });
}
