// The standard algorithms: what each returns, and what it passes to the functions that it is given.
import { decayed } from '../../semantics/qualifiers';
import { BOOL, VOID } from '../../semantics/scalars';
import { bare, type Type } from '../../semantics/types';
import { invoke } from '../calls';
import { adapt } from '../initialization';
import { differenceType, isList, lvalue, type Operand, type Outcome, prvalue, valueOf, withConst } from '../operands';
import { applyOperator } from '../operators';
import type { At } from '../state';
import { isIterator, iteratorOf, libraryOf, referentOf, standardType } from './classes';
import { callBack, isFunctionArgument } from './methods';

/** `first` and `output` are its first and last iterators; `removal` is a `first` that `ranges` gives as a subrange. */
type Result = 'void' | 'bool' | 'count' | 'first' | 'removal' | 'output' | 'bounds' | 'both' | 'initial' | 'function';

/** `two` elements of one range; one from each of two ranges is `across`. */
type Passes =
  | 'no function'
  | 'nothing'
  | 'element'
  | 'two'
  | 'across'
  | 'before value'
  | 'after value'
  | 'around value'
  | 'fold'
  | 'products';

const TABLE: readonly [Result, Passes, string][] = [
  ['void', 'two', 'sort stable_sort partial_sort nth_element inplace_merge make_heap push_heap pop_heap sort_heap'],
  ['void', 'element', 'replace_if'],
  ['void', 'nothing', 'generate'],
  [
    'void',
    'no function',
    'fill iota replace reverse shuffle random_shuffle iter_swap advance destroy uninitialized_fill',
  ],
  ['bool', 'element', 'all_of any_of none_of is_partitioned'],
  ['bool', 'two', 'is_sorted is_heap next_permutation prev_permutation'],
  ['bool', 'across', 'equal includes is_permutation lexicographical_compare'],
  ['bool', 'around value', 'binary_search'],
  ['count', 'element', 'count_if'],
  ['count', 'no function', 'count distance'],
  ['first', 'element', 'find_if find_if_not partition_point for_each_n'],
  ['first', 'two', 'min_element max_element adjacent_find is_sorted_until is_heap_until'],
  ['first', 'across', 'search find_end find_first_of'],
  ['first', 'before value', 'lower_bound search_n'],
  ['first', 'after value', 'upper_bound'],
  ['first', 'nothing', 'generate_n'],
  ['first', 'no function', 'find fill_n next prev shift_left shift_right'],
  ['removal', 'element', 'remove_if partition stable_partition'],
  ['removal', 'two', 'unique'],
  ['removal', 'no function', 'remove rotate'],
  ['output', 'element', 'copy_if remove_copy_if replace_copy_if transform partition_copy'],
  ['output', 'two', 'unique_copy partial_sort_copy partial_sum adjacent_difference inclusive_scan exclusive_scan'],
  ['output', 'across', 'merge set_union set_intersection set_difference set_symmetric_difference'],
  [
    'output',
    'no function',
    'copy copy_n copy_backward move move_backward swap_ranges reverse_copy rotate_copy remove_copy replace_copy sample uninitialized_copy',
  ],
  ['bounds', 'two', 'minmax_element'],
  ['bounds', 'around value', 'equal_range'],
  ['both', 'across', 'mismatch'],
  ['initial', 'fold', 'accumulate reduce'],
  ['initial', 'products', 'inner_product transform_reduce'],
  ['function', 'element', 'for_each'],
];

const ALGORITHMS = new Map(
  TABLE.flatMap(([result, passes, names]) => names.split(' ').map((name) => [name, { result, passes }] as const)),
);

/** Whether it is an algorithm that goes over the elements of a range. */
export function visitsElements(qualified: string): boolean {
  const name = qualified.replace(/^ranges::/, '');
  return ALGORITHMS.has(name) && !/^(next|prev|advance|distance|iter_swap)$/.test(name);
}

/** The operator that stands in for a function that is not given. */
const COMPARES = /sort|heap|m(in|ax)_element|permutation|bound|binary_search|equal_range|merge|^set_|nth/;

interface Arguments {
  iterators: Operand[];
  values: Operand[];
  functions: Operand[];
}

function sortOut(args: readonly Operand[], takesRanges: boolean, at: At): Arguments {
  const found: Arguments = { iterators: [], values: [], functions: [] };
  const given = args.filter(({ type }) => libraryOf(type)?.name !== 'execution_policy');
  const isPaired =
    given.length > 1 && isIterator(given[0].type) && isIterator(given[1].type) && bare(given[0].type).kind !== 'array';
  for (const [index, argument] of given.entries()) {
    if (takesRanges && index === 0 && !isPaired)
      found.iterators.push(iteratorOf(argument, 'begin', at), iteratorOf(argument, 'end', at));
    else if (index === 0 || isIterator(argument.type)) found.iterators.push(argument);
    else if (isFunctionArgument(argument) || (takesRanges && isList(argument))) found.functions.push(argument);
    else found.values.push(argument);
  }
  return found;
}

/** For each function that it takes, the lists of values that it calls it with. */
function callsFor(
  name: string,
  passes: Passes,
  { iterators, values }: Arguments,
  element: Operand,
  at: At,
): Operand[][][] {
  const other = (): Operand => (iterators.length > 2 ? referentOf(iterators[2], at) : element);
  const given = values[values.length - 1] ?? iterators[2] ?? element;
  const value = lvalue(withConst(given.type));
  const sum: Operand = {
    type: decayed(given.type),
    category: at.scope.context.options.standardYear >= 2020 ? 'xvalue' : 'lvalue',
  };
  switch (passes) {
    case 'no function':
      return [];
    case 'nothing':
      return [[[]]];
    case 'element':
      return [[name === 'transform' && iterators.length === 4 ? [element, other()] : [element]]];
    case 'two':
      return [[[element, element]]];
    case 'across':
      return [[[element, other()]]];
    case 'before value':
      return [[[element, value]]];
    case 'after value':
      return [[[value, element]]];
    case 'around value':
      return [
        [
          [element, value],
          [value, element],
        ],
      ];
    case 'fold':
      return [[[sum, element]]];
    case 'products':
      return [[[sum, sum]], [iterators.length > 2 ? [element, other()] : [element]]];
  }
}

function resultType(result: Result, { iterators, values, functions }: Arguments, takesRanges: boolean, at: At): Type {
  const [first, last] = [iterators[0], iterators[iterators.length - 1]].map(({ type }) => decayed(type));
  if (result === 'bool') return BOOL;
  if (result === 'count') return differenceType(at.scope);
  if (result === 'first') return first;
  if (result === 'initial') return decayed((values[0] ?? iterators[2] ?? referentOf(iterators[0], at)).type);
  if (takesRanges)
    return result === 'void'
      ? first
      : standardType(result === 'removal' ? 'subrange' : 'algorithm_result', [first], at);
  if (result === 'void') return VOID;
  if (result === 'function') return decayed((functions[0] ?? values[0] ?? iterators[0]).type);
  return result === 'removal'
    ? first
    : result === 'output'
      ? last
      : standardType('pair', [first, result === 'both' ? last : first], at);
}

/** `name` may start with `ranges::`. Undefined for what is no algorithm. */
export function callAlgorithm(qualified: string, args: readonly Operand[], at: At): Outcome | undefined {
  const name = qualified.replace(/^ranges::/, '');
  const algorithm = ALGORITHMS.get(name);
  if (!algorithm || args.length === 0) return undefined;
  const takesRanges = name !== qualified;
  const sorted = sortOut(args, takesRanges, at);
  const { iterators, functions } = sorted;
  if (iterators.length === 0) return undefined;
  const referent = referentOf(iterators[0], at);
  const projection = takesRanges ? functions[algorithm.passes === 'no function' ? 0 : 1] : undefined;
  const callbacks = projection ? callBack([projection], [referent], at) : [];
  const element = projection && !isList(projection) ? valueOf(invoke(projection, [referent], at)) : referent;
  for (const [index, calls] of callsFor(name, algorithm.passes, sorted, element, at).entries()) {
    const given = functions[index];
    for (const values of calls) {
      if (given && !isList(given)) callbacks.push(...callBack([given], values, at));
      else if (COMPARES.test(name)) applyOperator('<', values, at);
    }
  }
  for (const each of functions) if (isList(each)) adapt(each, standardType('identity', [], at), at);
  const distinct = callbacks.filter(
    (each, index) =>
      callbacks.findIndex((other) => other.function === each.function && other.argument === each.argument) === index,
  );
  return { ...prvalue(resultType(algorithm.result, sorted, takesRanges, at)), callbacks: distinct };
}
