// The results of the standard classes' methods, and what their constructors and methods do with their arguments.
import { decayed, unqualified } from '../../semantics/qualifiers';
import { BOOL, charType, FLOAT, integerType, intType, VOID } from '../../semantics/scalars';
import { bare, type Type } from '../../semantics/types';
import { callThrough, invoke } from '../calls';
import { fitOf } from '../conversions';
import { adapt, construct, type Construction } from '../initialization';
import { closureOf } from '../lambdas';
import type { LibraryType } from '../model';
import { callableOf } from '../names';
import {
  differenceType,
  isConst,
  isList,
  isNode,
  lvalue,
  type Operand,
  pointeeOf,
  pointerTo,
  prvalue,
  sizeType,
  valueOf,
  withConst,
} from '../operands';
import { applyOperator } from '../operators';
import type { At } from '../state';
import {
  ADAPTORS,
  elementIn,
  FUNCTORS,
  isAssociative,
  isCallable,
  isContainer,
  isIterator,
  iteratorOf,
  libraryOf,
  listElementOf,
  memberType,
  POINTERS,
  standardType,
  STRINGS,
  valueTypeOf,
} from './classes';

interface MethodCall extends LibraryType {
  object: Operand;
  method: string;
  args: readonly Operand[];
  at: At;
}

type Rule = (call: MethodCall) => Operand | undefined;

/** Each key lists method names. */
function rules(table: Record<string, Rule>): Map<string, Rule> {
  return new Map(
    Object.entries(table).flatMap(([names, rule]) => names.split(' ').map((name): [string, Rule] => [name, rule])),
  );
}

const nothing: Rule = () => prvalue(VOID);
const truth: Rule = () => prvalue(BOOL);
const size: Rule = ({ at }) => prvalue(sizeType(at.scope));
const integer: Rule = ({ at }) => prvalue(intType(at.scope.context.target));
const self: Rule = ({ object }) => lvalue(object.type);
const copy: Rule = ({ object }) => prvalue(unqualified(object.type));
const iterator: Rule = ({ object, at }) => iteratorOf(object, 'begin', at);
const element: Rule = ({ object }) => lvalue(elementIn(object.type)!);
const held: Rule = ({ object, arguments: [type] }) => ({
  type: withConst(type, isConst(object.type)),
  category: object.category === 'lvalue' ? 'lvalue' : 'xvalue',
});
const first: Rule = ({ arguments: [type] }) => prvalue(type);
const text: Rule = ({ at }) => prvalue(standardType('string', [], at));

const insertion: Rule = (call) => {
  const { name, args, at } = call;
  if (name === 'basic_string' && !isIterator(args[0]?.type ?? VOID)) return self(call);
  if (!isAssociative(name)) return ADAPTORS.includes(name) ? nothing(call) : iterator(call);
  const isHinted = libraryOf(args[0]?.type ?? VOID)?.name === 'iterator';
  if (call.method === 'insert' && args.length === 2 && isIterator(args[0].type) && isIterator(args[1].type))
    return nothing(call);
  return isHinted || name.includes('multi')
    ? iterator(call)
    : prvalue(standardType('pair', [iterator(call)!.type, BOOL], at));
};

const CONTAINERS = rules({
  'size max_size capacity length size_bytes count bucket_count bucket_size bucket': size,
  'empty contains starts_with ends_with': truth,
  'clear reserve resize shrink_to_fit swap fill push_back push_front pop_back pop_front push pop rehash sort reverse splice merge unique remove remove_if remove_prefix remove_suffix':
    nothing,
  'begin end cbegin cend rbegin rend crbegin crend': ({ object, method, at }) => iteratorOf(object, method, at),
  'front back top emplace_back emplace_front': element,
  at: (call) =>
    call.name.endsWith('map') ? lvalue(withConst(call.arguments[1], isConst(call.object.type))) : element(call),
  data: ({ object }) => prvalue(pointerTo(elementIn(object.type)!)),
  c_str: ({ arguments: [type] }) => prvalue(pointerTo(withConst(type))),
  'insert emplace try_emplace insert_or_assign': insertion,
  'emplace_hint insert_after emplace_after erase_after before_begin lower_bound upper_bound': iterator,
  erase: (call) =>
    isIterator(call.args[0]?.type ?? VOID) ? iterator(call) : call.name === 'basic_string' ? self(call) : size(call),
  'find rfind find_first_of find_last_of find_first_not_of find_last_not_of copy': (call) =>
    STRINGS.includes(call.name) ? size(call) : iterator(call),
  equal_range: (call) => prvalue(standardType('pair', [iterator(call)!.type, iterator(call)!.type], call.at)),
  assign: (call) => (call.name === 'basic_string' ? self(call) : nothing(call)),
  'append replace': self,
  substr: copy,
  compare: integer,
  'load_factor max_load_factor': () => prvalue(FLOAT),
  'subspan first last': ({ arguments: [type], at }) => prvalue(standardType('span', [type], at)),
  'sum min max': first,
});

const STREAMS = rules({
  'put write flush seekp seekg read getline ignore unget putback': self,
  get: (call) => (call.args.length > 0 ? self(call) : integer(call)),
  peek: integer,
  'good bad eof fail is_open sync_with_stdio': truth,
  'open close clear setstate unsetf exceptions swap': nothing,
  'precision width gcount tellg tellp': ({ at }) => prvalue(differenceType(at.scope)),
  'setf flags': ({ object }) => prvalue(memberType(object.type, 'fmtflags') ?? VOID),
  fill: ({ at }) => prvalue(charType(at.scope.context.target)),
  tie: ({ at }) => prvalue(pointerTo(standardType('ostream', [], at))),
  str: (call) => (call.args.length > 0 ? nothing(call) : text(call)),
});

const OTHERS: readonly [RegExp, Map<string, Rule>][] = [
  [/stream$|^basic_ios$|^ios_base$/, STREAMS],
  [/^optional$/, rules({ 'value emplace': held, value_or: first, has_value: truth, 'reset swap': nothing })],
  [
    /^(unique|shared|weak|auto)_ptr$/,
    rules({
      'get release': ({ arguments: [type] }) => prvalue(pointerTo(pointedTo(type))),
      'reset swap': nothing,
      'expired unique': truth,
    }),
  ],
  [/^(pair|tuple|function|variant|any)$/, rules({ 'swap reset': nothing, has_value: truth })],
  [
    /^bitset$/,
    rules({
      'set reset flip': self,
      'test any all none': truth,
      'count size': size,
      to_string: text,
      to_ullong: ({ at }) => prvalue(integerType(at.scope.context.target, 'longLong', false)),
    }),
  ],
  [
    /^atomic$/,
    rules({
      'load exchange fetch_add fetch_sub fetch_and fetch_or fetch_xor': first,
      'store wait notify_one notify_all': nothing,
      'compare_exchange_weak compare_exchange_strong is_lock_free': truth,
    }),
  ],
  [
    /mutex$|_lock$|^condition_variable|thread$/,
    rules({
      'lock unlock lock_shared unlock_shared wait notify_one notify_all join detach': nothing,
      'try_lock try_lock_for joinable owns_lock': truth,
    }),
  ],
  [/^(shared_)?future$/, rules({ get: first, wait: nothing, valid: truth })],
  [
    /_engine$|_distribution$|^random_device$/,
    rules({
      'seed discard reset': nothing,
      'min max': ({ object }) => prvalue(memberType(object.type, 'result_type') ?? VOID),
    }),
  ],
  [/^subrange$/, rules({ 'begin end': first, size, empty: truth })],
];

/** What a smart pointer with this argument points to. */
export function pointedTo(type: Type): Type {
  return bare(type).kind === 'array' ? pointeeOf(type)! : type;
}

/** What braces, or a generic lambda, become as the argument at this index. */
function parameterOf(
  { name, method, args, object, arguments: given, at }: MethodCall,
  index: number,
): Type | undefined {
  const value = valueTypeOf(object.type) ?? given[0];
  if (method === 'swap') return undefined;
  if (isAssociative(name) && !/^(insert|emplace_hint)$/.test(method)) return given[index];
  const takesList =
    /^(insert|assign)$/.test(method) &&
    isList(args[index]) &&
    index === (method === 'insert' && !isAssociative(name) ? 1 : 0);
  const list = takesList ? standardType('initializer_list', [value], at) : undefined;
  if (list && fitOf(args[index], list, at)) return list;
  return /^(push|insert|assign|fill|resize|value_or|store|emplace)/.test(method) && index === args.length - 1
    ? value
    : undefined;
}

/** Calls each function among the arguments with these values, and lists the user's. */
export function callBack(
  candidates: readonly Operand[],
  values: readonly Operand[],
  at: At,
): NonNullable<Construction['callbacks']> {
  return candidates.flatMap((argument) => {
    const callee = isFunctionArgument(argument) ? invoke(argument, values, at).callee : undefined;
    return callee && isNode(argument) ? [{ argument, function: callee }] : [];
  });
}

export function isFunctionArgument(argument: Operand): boolean {
  return isCallable(argument) || Boolean(callableOf(argument)?.overloads.length);
}

function giveArguments(call: MethodCall): void {
  const { name, method, args, object, at } = call;
  const value = valueTypeOf(object.type) ?? (name === 'optional' ? call.arguments[0] : undefined);
  if (value && /^emplace(_back|_front)?$/.test(method) && !name.endsWith('map')) {
    const isPlaced = method === 'emplace' && listElementOf(object.type) !== undefined && !isAssociative(name);
    construct(unqualified(value), args.slice(isPlaced ? 1 : 0), at);
  } else if (method === 'try_emplace') construct(call.arguments[1], args.slice(1), at);
  else if (value && /^(sort|unique|merge|remove_if)$/.test(method))
    callBack(args, method === 'remove_if' ? [lvalue(value)] : [lvalue(value), lvalue(value)], at);
  else if (/^wait/.test(method)) callBack(args, [], at);
  for (const [index, argument] of args.entries()) {
    const type = (isList(argument) || isFunctionArgument(argument)) && parameterOf(call, index);
    if (type) adapt(argument, type, at);
  }
}

/** Undefined for a method that the tables lack. */
export function callMethod(object: Operand, method: string, args: readonly Operand[], at: At): Operand | undefined {
  const library = libraryOf(object.type)!;
  const call = { ...library, object, method, args, at };
  const table =
    isContainer(library.name) || ADAPTORS.includes(library.name)
      ? CONTAINERS
      : OTHERS.find(([pattern]) => pattern.test(library.name))?.[1];
  giveArguments(call);
  if (/^operator(\[\]|\*|[<>=!+-]=?)$/.test(method))
    return valueOf(applyOperator(method.slice(8), [object, ...args], at));
  return table?.get(method)?.(call);
}

/** `object(args)`. */
export function callObject(object: Operand, args: readonly Operand[], at: At): Operand | undefined {
  const { name = '', arguments: [type] = [] } = libraryOf(object.type) ?? {};
  const signature = type && bare(type);
  if (signature?.kind === 'function' && name !== 'reference_wrapper') return callThrough(signature, args, at);
  if (name === 'reference_wrapper') return valueOf(invoke(lvalue(type), args, at));
  if (name === 'identity') return args[0] && valueOf(args[0]);
  const operator = FUNCTORS.get(name);
  if (!operator || args.length !== 2) return undefined;
  const isTransparent = !signature || signature.kind === 'void';
  const result = applyOperator(
    operator,
    args.map((each) => (isTransparent ? valueOf(each) : lvalue(withConst(type)))),
    at,
  );
  return prvalue(decayed(result.type));
}

export function constructLibrary(type: Type, args: readonly Operand[], at: At): Construction {
  const { name, arguments: given } = libraryOf(type)!;
  const value = valueTypeOf(type);
  const [head, ...rest] = args;
  if (!head) return {};
  if (/thread$/.test(name)) return { callbacks: callBack([head], rest.map(passedOn), at) };
  const isWhole = args.length === 1 && (isList(head) || name === 'function');
  if ((name === 'pair' || name === 'tuple') && args.length === given.length)
    args.forEach((each, index) => adapt(each, given[index], at));
  else if (name === 'optional' && args.length === 1 && (isList(head) || closureOf(head.type)))
    adapt(head, given[0], at);
  else if (isWhole) adapt(head, type, at);
  else if (value)
    for (const [index, each] of args.entries())
      if (isList(each)) adapt(each, index === 0 ? standardType('initializer_list', [value], at) : value, at);
  if (POINTERS.includes(name)) return { callbacks: callBack(rest, [prvalue(pointerTo(pointedTo(given[0])))], at) };
  if (!isAssociative(name) && name !== 'priority_queue') return {};
  const key = lvalue(withConst(given[0], name !== 'priority_queue'));
  const isHashed = name.startsWith('unordered');
  const functions = args.filter(isFunctionArgument);
  return {
    callbacks: [
      ...callBack(functions.slice(0, 1), isHashed ? [key] : [key, key], at),
      ...callBack(functions.slice(1), [key, key], at),
    ],
  };
}

/** An argument as a thread receives it: a copy, or what a `std::ref` refers to. */
export function passedOn({ type }: Operand): Operand {
  const library = libraryOf(type);
  return library?.name === 'reference_wrapper'
    ? lvalue(library.arguments[0])
    : { type: decayed(type), category: 'xvalue' };
}
