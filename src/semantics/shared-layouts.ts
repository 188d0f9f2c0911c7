// The layouts of library types that owe nothing to the user's code, such as `std::map<int, std::string>`, kept from one
// edit to the next. Only the text of namespace `std` decides them, so they last while all of that text is in the preamble.
import type { Problem } from '../base/problem';
import type { RecordLayout } from '../layout/model';
import type { Preprocessed, TokenList } from '../preprocess/model';
import type { Parser } from '../syntax/parser';
import { UNCHECKED } from './doubts';
import { assume, memoized } from './memo';
import { argumentsKey } from './qualifiers';
import { positionOf } from './ranges';
import type { Context, EnumSymbol, RecordSymbol, Scope, SharedLayouts, TemplateArgument } from './symbols';
import { bare, type Type } from './types';

const MOST_LAYOUTS = 2000;
const MAX_KEY_LENGTH = 2000;

const byPreamble = new WeakMap<TokenList, SharedLayouts>();
const published = new WeakSet<RecordLayout>();
const keys = new WeakMap<RecordSymbol | EnumSymbol, string | undefined>();

/** Undefined for the first unit with this preamble, since most files are read only once. */
export function sharedLayoutsFor({ lists, doubts }: Preprocessed, parser: Parser): SharedLayouts | undefined {
  const [last, rest] = [lists.at(-2), lists[lists.length - 1]];
  if (!last) return undefined;
  const shared = byPreamble.get(last);
  if (!shared) return void byPreamble.set(last, new Map());
  const extendsLibrary = parser.index({ tokens: rest, start: 0, end: rest.length }).declaring('std').length > 0;
  const doubtsLibrary = doubts.some(({ start, end }) => start < rest.base && end > rest.base);
  return extendsLibrary || doubtsLibrary ? undefined : shared;
}

function isClosed(type: Type): boolean {
  const inner = bare(type);
  switch (inner.kind) {
    case 'void':
    case 'nullptr':
    case 'integer':
    case 'float':
      return true;
    case 'pointer':
    case 'reference':
      return isClosed(inner.to);
    case 'array':
      return isClosed(inner.element);
    case 'function':
      return isClosed(inner.returns) && inner.signature().parameters.every((each) => isClosed(each.type));
    case 'record':
    case 'enum':
      return keyOf(inner.symbol) !== undefined;
    default:
      return false;
  }
}

function isClosedArgument(argument: TemplateArgument): boolean {
  if (argument.kind === 'type') return isClosed(argument.type);
  return argument.kind === 'value' && argument.value.kind === 'integer' && isClosed(argument.value.type);
}

function keyOfScope({ kind, name, parent, record }: Scope): string | undefined {
  if (record) return keyOf(record);
  if (kind !== 'namespace' || !parent) return undefined;
  if (!parent.parent) return name === 'std' ? name : undefined;
  const outer = keyOfScope(parent);
  return outer && `${outer}::${name}`;
}

function makeKey(symbol: RecordSymbol | EnumSymbol): string | undefined {
  const outer = keyOfScope(symbol.scope);
  const list = (symbol.kind === 'record' && symbol.instance?.arguments) || [];
  if (!outer || !list.every(isClosedArgument)) return undefined;
  const name = symbol.defined ? positionOf(symbol.range) : symbol.name;
  const key = `${outer}::${name}<${argumentsKey(list, (each) => keyOf(each) as string)}>`;
  return key.length > MAX_KEY_LENGTH ? undefined : key;
}

/** The same in every unit with this preamble. Undefined for a type that the user's code has a part in. */
function keyOf(symbol: RecordSymbol | EnumSymbol): string | undefined {
  if (!keys.has(symbol)) keys.set(symbol, makeKey(symbol));
  return keys.get(symbol);
}

/** Remembered, so that a record has one layout object in a unit even if another unit shares one later. */
const borrowedLayoutOf = memoized((record: RecordSymbol): RecordLayout | undefined => {
  const { context } = record.scope;
  const key = keyOf(record);
  const shared = key && context.sharedLayouts?.get(key);
  if (!shared) return undefined;
  for (const problem of shared.assumptions) assume(context, problem);
  context.owners.set(shared.layout, record);
  return shared.layout;
});

/** What an earlier unit found. */
export function keptLayoutOf(record: RecordSymbol): RecordLayout | undefined {
  return record.scope.context.sharedLayouts && borrowedLayoutOf(record);
}

function isOfPreamble(problem: Problem, { preprocessed: { lists, doubts } }: Context): boolean {
  const { base } = lists[lists.length - 1];
  return problem === UNCHECKED || doubts.some((doubt) => doubt.problem === problem && doubt.end <= base);
}

/**
 * Offers a layout to later units, with the assumptions of the answer being worked out. The engine tells classes apart by
 * their layout objects, so one is shared only if all those inside it are.
 */
export function shareLayout(record: RecordSymbol, layout: RecordLayout): void {
  const { context } = record.scope;
  const { sharedLayouts, assumptions } = context;
  const key = sharedLayouts && keyOf(record);
  if (!key || sharedLayouts.has(key) || sharedLayouts.size >= MOST_LAYOUTS) return;
  const { cxx, fields } = layout.input;
  const parts = [...(cxx?.bases ?? []).map((base) => base.layout), ...fields.map(({ type }) => type.record)];
  if (parts.some((part) => part && !published.has(part))) return;
  if (!assumptions.every((problem) => isOfPreamble(problem, context))) return;
  published.add(layout);
  sharedLayouts.set(key, { layout, assumptions: [...assumptions] });
}
