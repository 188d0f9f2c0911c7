// The standard library's free functions, other than its algorithms.
import { commonType, promoted } from '../../semantics/arithmetic';
import { decayed, referenceTo, sameType, withoutReference } from '../../semantics/qualifiers';
import { BOOL, DOUBLE, FLOAT, integerType, intType, LONG_DOUBLE, VOID } from '../../semantics/scalars';
import type { TemplateArgument } from '../../semantics/symbols';
import { bare, type Type } from '../../semantics/types';
import { invoke } from '../calls';
import { adapt, construct } from '../initialization';
import { itemsOf } from '../lists';
import {
  differenceType,
  isArithmetic,
  isConst,
  isList,
  isUnknown,
  lvalue,
  type Operand,
  optional,
  type Outcome,
  pointeeOf,
  pointerTo,
  prvalue,
  resultOf,
  sizeType,
  typeOfResult,
  valueOf,
  withConst,
} from '../operands';
import type { At } from '../state';
import { callAlgorithm } from './algorithms';
import { elementOfRange, iteratorOf, libraryOf, standardType } from './classes';
import { callBack, isFunctionArgument, passedOn } from './methods';

interface LibraryCall {
  name: string;
  args: readonly Operand[];
  first: Operand;
  explicit: readonly TemplateArgument[];
  /** The first explicit argument, if it is a type. */
  given?: Type;
  at: At;
}

type Rule = (call: LibraryCall) => Outcome | undefined;

const MATH =
  'acos asin atan atan2 cos sin tan acosh asinh atanh cosh sinh tanh exp exp2 expm1 log log2 log10 log1p sqrt cbrt pow hypot ' +
  'fabs ceil floor round trunc rint nearbyint fmod remainder fmin fmax fdim fma copysign nextafter erf erfc tgamma lgamma lerp';

/** An integer counts as a `double`. */
const floating: Rule = ({ name, args, first, at }) => {
  const complex = libraryOf(first.type);
  if (complex)
    return prvalue(
      /^(abs|arg|norm|real|imag)$/.test(name) && complex.name === 'complex'
        ? complex.arguments[0]
        : decayed(first.type),
    );
  if (!args.every(({ type }) => isArithmetic(type))) return undefined;
  const types = args.map(({ type }) => (bare(type).kind === 'float' || name === 'abs' ? type : DOUBLE));
  const common = optional(() =>
    types.reduce((a, b) => commonType(a, b, at.scope, at.range), promoted(types[0], at.scope, at.range)),
  );
  return common && prvalue(common);
};

const extreme: Rule = ({ name, args, first, given, at }) => {
  // In `max<T>({…}, {…})`, each list makes a `T`.
  if (given && args.length > 1 && !isFunctionArgument(args[1]) && args.slice(0, 2).some(isList)) {
    for (const each of args.filter(isList)) adapt(each, given, at);
    return extreme({
      name,
      args: args.map((each) => (isList(each) ? prvalue(given) : each)),
      first: prvalue(given),
      explicit: [],
      given,
      at,
    });
  }
  const isRange =
    isList(first) ||
    args.length === 1 ||
    (isFunctionArgument(args[1]) && !isFunctionArgument(first)) ||
    isList(args[1]);
  const sample = isList(first) ? itemsOf(first)[0]?.value : isRange ? elementOfRange(first, at) : first;
  if (!sample) return undefined;
  const type = given ?? decayed(sample.type);
  if (isList(first)) adapt(first, standardType('initializer_list', [type], at), at);
  const value = lvalue(withConst(type));
  const [compare, projection] = args.slice(isRange ? 1 : name === 'clamp' ? 3 : 2);
  const projected = projection ? valueOf(invoke(projection, [value], at)) : value;
  if (compare && isList(compare)) adapt(compare, standardType('identity', [], at), at);
  const callbacks = [
    ...callBack(compare ? [compare] : [], [projected, projected], at),
    ...callBack(projection ? [projection] : [], [value], at),
  ];
  const result = isRange ? prvalue(type) : value;
  return {
    ...(name === 'minmax' ? prvalue(standardType('pair', [typeOfResult(result), typeOfResult(result)], at)) : result),
    callbacks,
  };
};

/** As `make_pair` stores it. */
function stored(operand: Operand): Type {
  const value = passedOn(operand);
  return value.category === 'lvalue' ? referenceTo(value.type, false) : value.type;
}

const get: Rule = ({ first, explicit: [which], given }) => {
  const library = libraryOf(first.type);
  const index = which?.kind === 'value' && which.value.kind === 'integer' ? Number(which.value.value) : undefined;
  const type = given ?? library?.arguments[library.name === 'array' ? 0 : (index ?? -1)];
  if (!type || bare(type).kind === 'reference') return type && lvalue(type);
  return { type: withConst(type, isConst(first.type)), category: first.category === 'lvalue' ? 'lvalue' : 'xvalue' };
};

const make: Rule = ({ name, args, first, given, at }) => {
  const type = given ?? (name === 'make_optional' ? decayed(first.type) : undefined);
  if (type && bare(type).kind !== 'array') construct(type, args, at);
  return type && prvalue(standardType(name === 'make_optional' ? 'optional' : `${name.split('_')[1]}_ptr`, [type], at));
};

const visit: Rule = ({ args: [visitor, variant], at }) => {
  const values =
    (variant && libraryOf(variant.type)?.arguments.map((type) => lvalue(withConst(type, isConst(variant.type))))) ?? [];
  const callbacks = values.flatMap((value) => callBack([visitor], [value], at));
  return values[0] && { ...valueOf(invoke(visitor, [values[0]], at)), callbacks };
};

function calling(callee: Operand, values: readonly Operand[], at: At): Outcome {
  return { ...valueOf(invoke(callee, values, at)), callbacks: callBack([callee], values, at) };
}

function giving(type: (at: At) => Type): Rule {
  return ({ at }) => prvalue(type(at));
}

function wrapping(template: string): Rule {
  return ({ first, at }) => prvalue(standardType(template, [decayed(first.type)], at));
}

const TABLE: Record<string, Rule> = {
  [`${MATH} abs arg norm real imag conj`]: floating,
  'min max clamp minmax': extreme,
  'isnan isinf isfinite isnormal signbit empty holds_alternative has_single_bit': giving(() => BOOL),
  'swap this_thread::sleep_for this_thread::sleep_until this_thread::yield lock terminate print println atomic_thread_fence':
    giving(() => VOID),
  'stoi popcount countl_zero countr_zero bit_width': giving(({ scope }) => intType(scope.context.target)),
  'stol lround lrint': giving(({ scope }) => integerType(scope.context.target, 'long', true)),
  'stoll llround llrint': giving(({ scope }) => integerType(scope.context.target, 'longLong', true)),
  stoul: giving(({ scope }) => integerType(scope.context.target, 'long', false)),
  stoull: giving(({ scope }) => integerType(scope.context.target, 'longLong', false)),
  stof: giving(() => FLOAT),
  stod: giving(() => DOUBLE),
  stold: giving(() => LONG_DOUBLE),
  size: giving(({ scope }) => sizeType(scope)),
  ssize: giving(({ scope }) => differenceType(scope)),
  'to_string format': giving((at) => standardType('string', [], at)),
  'setw setprecision setfill setbase quoted put_time setiosflags resetiosflags': giving((at) =>
    standardType('manipulator', [], at),
  ),
  'getline endl flush': ({ first }) => lvalue(first.type),
  'gcd lcm midpoint rotl rotr byteswap launder ldexp frexp modf': ({ first }) => prvalue(decayed(first.type)),
  move: ({ args, first }) => (args.length === 1 ? { type: first.type, category: 'xvalue' } : undefined),
  forward: ({ given }) => given && resultOf(referenceTo(given, true)),
  declval: ({ given }) => given && resultOf(referenceTo(given, true)),
  as_const: ({ first }) => lvalue(withConst(first.type)),
  addressof: ({ first }) => prvalue(pointerTo(first.type)),
  'bit_cast any_cast chrono::duration_cast chrono::round chrono::floor chrono::ceil': ({ given }) =>
    given && resultOf(given),
  exchange: ({ args, first, at }) => (args[1] && adapt(args[1], first.type, at), prvalue(decayed(first.type))),
  'begin end cbegin cend rbegin rend crbegin crend': ({ name, first, at }) => iteratorOf(first, name, at),
  data: ({ first, at }) => prvalue(pointerTo(elementOfRange(first, at).type)),
  'erase erase_if': ({ name, args, first, at }) => ({
    ...prvalue(sizeType(at.scope)),
    callbacks: name === 'erase_if' ? callBack(args.slice(1), [elementOfRange(first, at)], at) : [],
  }),
  // What matters about the result is whom it calls.
  not_fn: ({ first }) => prvalue(decayed(first.type)),
  back_inserter: wrapping('back_insert_iterator'),
  front_inserter: wrapping('front_insert_iterator'),
  inserter: wrapping('insert_iterator'),
  make_move_iterator: wrapping('move_iterator'),
  make_reverse_iterator: wrapping('reverse_iterator'),
  'ref cref': ({ name, first, at }) =>
    prvalue(standardType('reference_wrapper', [withConst(first.type, name === 'cref')], at)),
  'make_pair make_tuple': ({ name, args, at }) => prvalue(standardType(name.slice(5), args.map(stored), at)),
  'tie forward_as_tuple': ({ args, at }) =>
    prvalue(
      standardType(
        'tuple',
        args.map(({ type, category }) => referenceTo(type, category !== 'lvalue')),
        at,
      ),
    ),
  'make_unique make_shared make_optional make_unique_for_overwrite': make,
  get,
  get_if: (call) => {
    const found = get({ ...call, first: lvalue(pointeeOf(call.first.type) ?? call.first.type) });
    return found && prvalue(pointerTo(found.type));
  },
  visit,
  invoke: ({ args, first, at }) => calling(first, args.slice(1).map(valueOf), at),
  apply: ({ args: [callee, tuple], at }) =>
    tuple && calling(callee, libraryOf(tuple.type)?.arguments.map(lvalue) ?? [], at),
  async: ({ args, at }) => {
    const [callee, ...rest] = args.slice(Math.max(0, args.findIndex(isFunctionArgument)));
    const { callbacks, ...result } = calling(callee, rest.map(passedOn), at);
    return { ...prvalue(standardType('future', [withoutReference(result.type)], at)), callbacks };
  },
};

const RULES = new Map(
  Object.entries(TABLE).flatMap(([names, rule]) => names.split(' ').map((name) => [name, rule] as const)),
);
const NO_ARGUMENTS = /^(make_|declval|terminate|this_thread::|print)/;

/** Undefined for a function that the tables lack. */
export function callLibrary(
  qualified: string,
  args: readonly Operand[],
  explicit: readonly TemplateArgument[],
  at: At,
): Outcome | undefined {
  const name = qualified.replace(/^ranges::/, '');
  const given = explicit[0]?.kind === 'type' ? explicit[0].type : undefined;
  const rule = args.length > 0 || NO_ARGUMENTS.test(name) ? RULES.get(name) : undefined;
  return (
    rule?.({ name, args, first: args[0] ?? prvalue(VOID), explicit, given, at }) ?? callAlgorithm(qualified, args, at)
  );
}

/** Whether the library's function is an exact match, and so beats one that converts its arguments. */
export function outranksUser(name: string, args: readonly Operand[], isSystem: boolean): boolean {
  if (args.some(({ type }) => isUnknown(type))) return false;
  if (RULES.get(name) === floating) return isSystem || args.every(({ type }) => bare(type).kind === 'float');
  return /^(min|max|swap)$/.test(name) && args.length === 2 && sameType(decayed(args[0].type), decayed(args[1].type));
}
