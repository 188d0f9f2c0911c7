// Recognising the standard library's classes, making them, and stepping through its ranges.
import { lookUp, lookUpMember, rootOf } from '../../semantics/lookup';
import { problemAt } from '../../semantics/problems';
import { argumentsKey, decayed } from '../../semantics/qualifiers';
import { fileOf } from '../../semantics/ranges';
import { typeOfSymbol } from '../../semantics/resolve-type';
import { BOOL } from '../../semantics/scalars';
import { namespaceIn } from '../../semantics/scopes';
import type { RecordSymbol, Scope } from '../../semantics/symbols';
import { definitionOf } from '../../semantics/tags';
import { instanceOf, typeArgument } from '../../semantics/templates';
import { bare, type Type } from '../../semantics/types';
import { run } from '../calls';
import { associatedOverloads, methodsNamed } from '../candidates';
import { distanceTo, fitOf, isNullPointer } from '../conversions';
import { lineageOf } from '../entities';
import { closureOf } from '../lambdas';
import type { LibraryType } from '../model';
import {
  isConst,
  isUnknown,
  lvalue,
  type Operand,
  optional,
  orUnknown,
  pointeeOf,
  prvalue,
  recordOf,
  recordType,
  untyped,
  valueOf,
  withConst,
} from '../operands';
import { applyOperator } from '../operators';
import { resolve } from '../overloads';
import { type At, cached } from '../state';

export const SEQUENCES = ['vector', 'deque', 'list', 'forward_list', 'initializer_list', 'valarray'];
export const STRINGS = ['basic_string', 'basic_string_view'];
export const ADAPTORS = ['queue', 'stack', 'priority_queue'];
export const POINTERS = ['unique_ptr', 'shared_ptr', 'auto_ptr'];
const ASSOCIATIVE = /^(unordered_)?(multi)?(map|set)$/;

const classes = new WeakMap<RecordSymbol, LibraryType | null>();
const standIns = new WeakMap<Scope, Map<string, Type>>();

export function isInLibrary(scope: Scope | undefined): boolean {
  while (scope?.parent?.parent) scope = scope.parent;
  return scope?.kind === 'namespace' && scope.name === 'std';
}

/** `chrono::` for a scope inside `std::chrono`. */
export function libraryPrefix(scope: Scope): string {
  if (!scope.parent?.parent) return '';
  return libraryPrefix(scope.parent) + (scope.isInline ? '' : `${scope.name}::`);
}

function describe(record: RecordSymbol): LibraryType | null {
  if (!isInLibrary(record.scope)) return null;
  // The user may specialize `std::hash` and its kin.
  const definition = record.instance && optional(() => definitionOf(record));
  if (!fileOf(definition?.specifier.range ?? record.range).isBuiltIn) return null;
  const given = record.instance?.arguments ?? [];
  const types = given.flatMap((argument) => (argument.kind === 'type' ? [argument.type] : []));
  const values = given.flatMap((argument) =>
    argument.kind === 'value' && argument.value.kind === 'integer' ? [argument.value.value] : [],
  );
  if (record.name === '__iterator') return { name: 'iterator', arguments: types.slice(0, 2) };
  if (record.name === '__bit_iterator') return { name: 'iterator', arguments: [withConst(BOOL, values[0] === 1n)] };
  if (record.name === 'reverse_iterator' || record.name === 'move_iterator') {
    const pointee = pointeeOf(types[0]);
    return { name: record.name, arguments: pointee ? [pointee] : (libraryOf(types[0])?.arguments ?? []) };
  }
  return record.name === 'array'
    ? { name: 'array', arguments: types, count: Number(values[0]) }
    : { name: record.name, arguments: types };
}

export function libraryOf(type: Type): LibraryType | undefined {
  const record = recordOf(type);
  return (record && cached(classes, record, () => describe(record))) ?? undefined;
}

/** The type itself if it is the library's, or else the base that is, with the type's `const`. */
export function libraryBaseOf(type: Type): Type | undefined {
  const record = recordOf(type);
  if (!record?.scope.context.isCxx) return undefined;
  if (libraryOf(type)) return type;
  const base = [...lineageOf(record).keys()].map(recordType).find(libraryOf);
  return base && withConst(base, isConst(type));
}

/** A class that the model lacks. It has a name and arguments, and no layout. */
function standIn(name: string, types: readonly Type[], { scope, range }: At): Type {
  const root = rootOf(scope);
  const known = cached(standIns, root, () => new Map<string, Type>());
  return cached(known, `${name}<${argumentsKey(types.map(typeArgument))}>`, () => {
    const problem = problemAt(
      range,
      'unsupported',
      `StructLens has no model of \`std::${name}\`. Give its size under "types" in structlens.json.`,
    );
    const [id, home] = [scope.context.nextId++, namespaceIn(root, 'std') ?? root];
    const symbol: RecordSymbol = {
      kind: 'record',
      id,
      name,
      keyword: 'class',
      scope: home,
      range,
      cells: [],
      unreadable: { problem, extent: range },
    };
    classes.set(symbol, { name, arguments: [...types] });
    return recordType(symbol);
  });
}

/** `std::name<types>`. */
export function standardType(name: string, types: readonly Type[], at: At): Type {
  const unknown = types.find(isUnknown);
  if (unknown) return unknown;
  const path = ['std', ...name.split('::')];
  const home = path
    .slice(0, -1)
    .reduce((scope: Scope | undefined, step) => scope && namespaceIn(scope, step), rootOf(at.scope));
  const symbol = home && optional(() => lookUp(path[path.length - 1], home, Infinity, 'qualifier'));
  if (!symbol || !('scope' in symbol) || !isInLibrary(symbol.scope)) return standIn(name, types, at);
  return orUnknown(() =>
    typeOfSymbol(symbol.kind === 'template' ? instanceOf(symbol, types.map(typeArgument), at.range) : symbol, at.range),
  );
}

export function memberType(type: Type, name: string): Type | undefined {
  const record = recordOf(type);
  const symbol = record && optional(() => lookUpMember(record, name, 'qualifier'));
  return symbol && optional(() => typeOfSymbol(symbol, record.range));
}

export function isAssociative(name: string): boolean {
  return ASSOCIATIVE.test(name);
}

export function isContainer(name: string): boolean {
  return [...SEQUENCES, ...STRINGS, 'array', 'span'].includes(name) || isAssociative(name);
}

/** What a container or an adaptor holds. */
export function valueTypeOf(type: Type): Type | undefined {
  const library = libraryOf(type);
  if (!library || !(isContainer(library.name) || ADAPTORS.includes(library.name))) return undefined;
  return library.name.endsWith('map') ? memberType(type, 'value_type') : library.arguments[0];
}

/** The element of a container, `const` wherever it cannot be changed. */
export function elementIn(type: Type): Type | undefined {
  const [name, element] = [libraryOf(type)?.name ?? '', valueTypeOf(type)];
  const isFixed = ['initializer_list', 'basic_string_view', 'priority_queue'].includes(name) || name.endsWith('set');
  return element && withConst(element, isFixed || (name !== 'span' && isConst(type)));
}

/** What each item in braces becomes, for a class that takes an `initializer_list`. */
export function listElementOf(type: Type): Type | undefined {
  const name = libraryOf(type)?.name ?? '';
  return SEQUENCES.includes(name) || isAssociative(name) || name === 'basic_string' ? valueTypeOf(type) : undefined;
}

export function isIterator(type: Type): boolean {
  const [pointee, library, record] = [pointeeOf(type), libraryOf(type), recordOf(type)];
  if (pointee) return bare(pointee).kind !== 'function';
  return library
    ? library.name.endsWith('iterator')
    : record !== undefined && methodsNamed(record, 'operator++').length > 0;
}

/** `*iterator`. */
export function referentOf(iterator: Operand, at: At): Operand {
  return valueOf(applyOperator('*', [lvalue(decayed(iterator.type))], at));
}

/** `range.begin()`, or `begin(range)`. `name` may be any of their kin. */
export function iteratorOf(range: Operand, name: string, at: At): Operand {
  const [pointee, record] = [bare(range.type).kind === 'array' && pointeeOf(range.type), recordOf(range.type)];
  const [isFixed, isReverse] = [name.startsWith('c'), /^c?r/.test(name)];
  const base = libraryBaseOf(range.type);
  const methods =
    record && !libraryOf(range.type) ? methodsNamed(record, name).filter(({ home }) => !isInLibrary(home)) : [];
  if (pointee || (base && methods.length === 0)) {
    const forward = base
      ? (memberType(base, isFixed || isConst(base) ? 'const_iterator' : 'iterator') ?? memberType(base, 'iterator'))
      : decayed(withConst(range.type, isFixed));
    if (forward) return prvalue(isReverse ? standardType('reverse_iterator', [forward], at) : forward);
  }
  const object = lvalue(range.type);
  const free =
    record && methods.length === 0
      ? associatedOverloads(name, [range.type]).filter(({ home }) => !isInLibrary(home))
      : [];
  const best =
    methods.length > 0 ? resolve(methods, { args: [], object }, at, true) : resolve(free, { args: [object] }, at, true);
  return best
    ? valueOf(run(best, at))
    : prvalue(isUnknown(range.type) ? range.type : untyped(at.range, 'its iterators are not known'));
}

export function elementOfRange(range: Operand, at: At): Operand {
  const element = bare(range.type).kind === 'array' ? pointeeOf(range.type) : elementIn(range.type);
  return element ? lvalue(element) : referentOf(iteratorOf(range, 'begin', at), at);
}

export function isCallable(operand: Operand): boolean {
  const [record, name] = [recordOf(operand.type), libraryOf(operand.type)?.name];
  if (closureOf(operand.type) || name === 'function' || name === 'bound' || (name && FUNCTORS.has(name))) return true;
  if (name === 'reference_wrapper') return isCallable(lvalue(libraryOf(operand.type)!.arguments[0]));
  if (record) return methodsNamed(record, 'operator()').length > 0;
  return ['function', 'member-pointer'].includes(bare(pointeeOf(operand.type) ?? operand.type).kind);
}

/** The operator that each function object applies. */
export const FUNCTORS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    less: '<',
    greater: '>',
    less_equal: '<=',
    greater_equal: '>=',
    equal_to: '==',
    not_equal_to: '!=',
    plus: '+',
    minus: '-',
    multiplies: '*',
    divides: '/',
  }),
);

/** Whether a value converts to a class of the library; undefined where the model's constructors tell. */
export function convertsToLibrary(operand: Operand, to: Type, at: At): boolean | undefined {
  const { name, arguments: wanted } = libraryOf(to)!;
  const from = libraryOf(operand.type);
  const [first] = wanted;
  const isRelated = (type: Type | undefined): boolean =>
    type !== undefined && distanceTo(type, first) !== undefined && (isConst(first) || !isConst(type));
  if (name === 'function') return isNullPointer(operand) || isCallable(operand);
  if (name === 'optional')
    return (
      from?.name === 'nullopt_t' ||
      fitOf(from?.name === name ? prvalue(from.arguments[0]) : operand, first, at) !== undefined
    );
  if (name === 'variant') return wanted.some((type) => fitOf(operand, type, at));
  if (name === 'span')
    return isRelated(bare(operand.type).kind === 'array' ? pointeeOf(operand.type) : elementIn(operand.type));
  if (name === 'iterator' || name === 'reverse_iterator') return from?.name === name && isRelated(from.arguments[0]);
  if (POINTERS.includes(name) || name === 'weak_ptr')
    return isNullPointer(operand) || (POINTERS.includes(from?.name ?? '') && isRelated(from?.arguments[0]));
  if (name === 'pair' || name === 'tuple') {
    const given = from?.name === 'pair' || from?.name === name ? from.arguments : [];
    return given.length === wanted.length && given.every((type, index) => fitOf(lvalue(type), wanted[index], at));
  }
  if (name === 'duration' || name === 'time_point') return from?.name === name;
  if (name === 'path') return STRINGS.includes(from?.name ?? '') || pointeeOf(operand.type) !== undefined;
  return name === 'any' ? true : undefined;
}
