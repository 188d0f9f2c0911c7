// Standard algorithms over converted arrays: the functions and operators that they call must take proxies.
import { bare } from '../../semantics/types';
import { enclosing, type Entity, type ExpressionNode, type FunctionNode } from '../../uses/model';
import {
  argumentsOf,
  calleeOf,
  type ExpressionOf,
  isExpression,
  isUnary,
  nameOf,
  operandsOf,
  referent,
  withoutParentheses,
} from '../tree';
import { type Conversion, quoted } from './conversion';
import { needMethod } from './element-uses';
import { isLvalueReference, receiverKey, receivesProxy } from './flow';
import { checkImplicitConversion, checkOutputs } from './foreign';
import { FOLDING, FUNCTORS, MATCHING, ORDERING } from './library';
import { generatedMember, isAbandoned } from './library-calls';
import { isConstMethod } from './members';
import { receive } from './receivers';

const EXCHANGING = /sort|heap|partition|reverse$|rotate$|shuffle|swap|permutation|nth_element|inplace_merge/;

/** Nothing can be written around the library's own calls. */
function giveElements(c: Conversion, callback: FunctionNode, at: ExpressionNode): void {
  const { kinds, record } = c.facts;
  for (const parameter of callback.parameters) {
    const { type } = parameter.entity;
    checkImplicitConversion(c, parameter, type);
    if (!kinds.isRecord(referent(type))) continue;
    if (receive(c, parameter, at) === 'copy' && !(isLvalueReference(type) && c.facts.naming.isInRecord(parameter)))
      c.block(parameter, `${quoted(parameter)} would be deduced as a proxy. Write its type out as ${record.name}.`);
    else if (!record.isCopyable && !receivesProxy(c, parameter))
      c.block(parameter, `${quoted(parameter)} would need a copy, and a ${record.name} cannot be copied.`);
  }
}

/** The user's `swap` of two records, which the standard algorithms find beside the record. */
export function ownSwapOf({ facts: { survey, kinds, naming } }: Conversion): FunctionNode | undefined {
  return survey
    .functionsNamed('swap')
    .find(
      (node) =>
        !node.entity.owner &&
        !enclosing(node, 'template') &&
        node.parameters.length === 2 &&
        node.parameters.every(({ entity }) => kinds.isRecordReference(entity.type)) &&
        naming.isBesideRecord(node),
    );
}

/** False if the record has no such operator. */
export function needOperator(c: Conversion, symbol: string, at: ExpressionNode): boolean {
  const { survey, kinds, program } = c.facts;
  const isMethod = ({ owner, isStatic }: Entity): boolean =>
    owner !== undefined && !isStatic && program.isRecord(owner);
  const symbols = /^[<>]/.test(symbol) ? [symbol, '<=>'] : symbol === '+' ? [symbol] : [symbol, '==', '<=>'];
  const operators = symbols
    .flatMap((each) => survey.functionsNamed(`operator${each}`))
    .filter(
      ({ entity, parameters }) =>
        isMethod(entity) || parameters.some((each) => kinds.isRecord(referent(each.entity.type))),
    );
  for (const operator of operators) {
    if (isMethod(operator.entity)) needMethod(c, operator.entity);
    giveElements(c, operator, at);
  }
  return operators.length > 0;
}

/** `std::mem_fn(&T::m)` needs a whole record, so it becomes the lambda that it stands for. */
function spellOutMemberFunction(c: Conversion, argument: ExpressionNode): boolean {
  if (!isExpression(argument, 'call') || argument.callee || nameOf(calleeOf(argument)) !== 'mem_fn') return false;
  const [address] = argumentsOf(argument);
  const member = address && isUnary(address, '&') ? operandsOf(address)[0].entity : undefined;
  const method = c.facts.record.functions.find(({ entity }) => entity.key === member?.key);
  if (!method || method.parameters.length > 0) return false;
  needMethod(c, method.entity);
  const proxy = c.name(isConstMethod(method) ? 'constRef' : 'ref', argument);
  const name = generatedMember(c, 'element');
  c.replace(argument, `[](${proxy} ${name}) { return ${name}.${method.entity.name}(); }`);
  return true;
}

/** False if the argument is not a function. */
export function useCallback(c: Conversion, call: ExpressionNode, argument: ExpressionNode): boolean {
  const { kinds, survey, slots, record } = c.facts;
  const callbacks = (call.callbacks ?? []).filter(
    (each) => withoutParentheses(each.argument) === withoutParentheses(argument),
  );
  const definitions = callbacks.flatMap((each) =>
    survey
      .declarationsOf(each.function)
      .filter((node) => node.kind === 'function')
      .slice(0, 1),
  );
  for (const definition of definitions) giveElements(c, definition, argument);
  if (definitions.length > 0 || spellOutMemberFunction(c, withoutParentheses(argument))) return true;

  const library = kinds.library(argument.type);
  const symbol = library && FUNCTORS.get(library.name);
  if (symbol) {
    if (!library.arguments.some(kinds.isRecord)) needOperator(c, symbol, argument);
    else if (!record.isCopyable)
      c.block(argument, `${quoted(argument)} needs whole records. Use \`std::${library.name}<>\`.`);
    return true;
  }
  const signature = kinds.signatureIn(argument.type);
  if (signature && !kinds.holds(argument.type)) {
    signature.signature().parameters.forEach(({ type }, index) => {
      if (kinds.isRecordReference(type)) c.demands.receivers.add(receiverKey(c, slots.of(argument), index));
    });
    return true;
  }
  return false;
}

/** Iterators, values, counts, random engines and execution policies. */
function isPlainArgument(c: Conversion, argument: ExpressionNode, name: string): boolean {
  const { kinds, survey } = c.facts;
  const type = bare(argument.type);
  if (isExpression(withoutParentheses(argument), 'lambda')) return /^generate/.test(name);
  if (type.kind === 'unknown') return /shuffle|sample/.test(name);
  if (type.kind === 'member-pointer' || kinds.library(type)?.name === 'reference_wrapper') return false;
  const isFunctor =
    type.kind === 'record' &&
    !kinds.isRecord(type) &&
    survey.functionsNamed('operator()').some(({ entity }) => entity.owner === type.symbol);
  return !isFunctor || /^generate|shuffle|sample/.test(name);
}

export function useAlgorithm(c: Conversion, call: ExpressionOf<'call'>, name: string): void {
  const { record, kinds } = c.facts;
  const operands = argumentsOf(call);
  const callbacks = operands.filter((argument) => useCallback(c, call, argument));
  for (const argument of operands) {
    if (!callbacks.includes(argument) && !isPlainArgument(c, argument, name))
      c.block(argument, `It is not known what ${quoted(argument)} does with an element. Use a lambda.`);
  }
  const output = operands.map(({ type }) => kinds.library(type)).find((each) => each?.name === 'ostream_iterator');
  if (output && kinds.isRecord(output.arguments[0]) && !record.isCopyable)
    c.block(call, `${quoted(call)} would copy each element to print it, and a ${record.name} cannot be copied.`);
  if (/copy|^move|merge|^set_|^sample/.test(name)) checkOutputs(c, operands);
  const symbol = ORDERING.has(name) ? '<' : MATCHING.has(name) ? '==' : FOLDING.has(name) ? '+' : undefined;
  if (symbol && callbacks.length === 0 && !needOperator(c, symbol, call))
    c.block(call, `\`${name}\` applies \`${symbol}\` to the elements, and that operator was not found.`);

  const ownSwap = ownSwapOf(c);
  if (ownSwap && EXCHANGING.test(name)) giveElements(c, ownSwap, call);
  if (/^move/.test(name)) useMovingRange(c, call, operands[0]);
  if (!record.isAssignable && EXCHANGING.test(name))
    c.block(calleeOf(call), `It is not known how a ${record.name} is assigned.`);
}

/** A proxy cannot tell a move from a copy, so the source keeps its values. */
export function useMovingRange(c: Conversion, call: ExpressionNode, source: ExpressionNode): void {
  const { record } = c.facts;
  if (record.isCopyable && !record.isTrivial && !record.neverMoves && !isAbandoned(c, call, source))
    c.block(
      call,
      `${quoted(call)} would copy the elements instead of moving them. Clear the source right after it, or move them in a loop.`,
    );
}
