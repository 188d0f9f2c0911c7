// What may be done with a converted array, and with what holds one. Whatever is not listed here blocks the rewrite.
import { bare, type Type } from '../../semantics/types';
import { descendants, type Destination, type ExpressionNode, type Node } from '../../uses/model';
import { spelled } from '../source';
import {
  argumentsOf,
  calleeOf,
  callThrough,
  type ExpressionOf,
  isDiscarded,
  isExpression,
  isReference,
  isUnary,
  nameOf,
  operandsOf,
  operatorOf,
  referent,
  specifierOf,
  withoutParentheses,
  withParentheses,
} from '../tree';
import { needOperator, useAlgorithm } from './algorithms';
import { type Conversion, quoted } from './conversion';
import { blockEscape, useCursor } from './cursor-uses';
import { userCallee } from './flow';
import { ARRAY_FUNCTIONS, ARRAY_METHODS, CARRIERS, isGeneric, VIEWS } from './library';
import { isPostfix } from './library-calls';
import { blockDeduction, deducesClass } from './templates';
import { isWrittenArray } from './types';

function suffix(c: Conversion, node: ExpressionNode, text: string): void {
  const [open, close] = isPostfix(node) ? ['', ''] : ['(', ')'];
  c.wrap(node, open, close + text, -1);
}

function useMethod(c: Conversion, member: ExpressionOf<'member'>): void {
  const name = nameOf(member);
  if (!ARRAY_METHODS.has(name) || !callThrough(member)) c.block(member, `The container has no \`${name}\`.`);
  if (name === 'data') c.replace(member, 'begin', member.syntax.name.range);
}

/** `memset(a, 0, sizeof a)` clears every column. */
export function isClearedWhole(call: Node | undefined): call is ExpressionOf<'call'> {
  if (
    !isExpression(call, 'call') ||
    !/^(__builtin_)?memset$/.test(nameOf(calleeOf(call))) ||
    argumentsOf(call).length !== 3
  )
    return false;
  const [target, value, size] = argumentsOf(call).map(withoutParentheses);
  const subject = isUnary(target, '&') ? operandsOf(target)[0] : target;
  const measured = isExpression(size, 'value-query') ? withoutParentheses(operandsOf(size)[0]) : undefined;
  return spelled(value.range) === '0' && measured !== undefined && spelled(measured.range) === spelled(subject.range);
}

function useInFunction(c: Conversion, node: ExpressionNode, call: ExpressionOf<'call'>, name: string): boolean {
  if (name === 'data') {
    c.replace(call, 'std::begin', calleeOf(call).range);
  } else if (name === 'erase_if' && c.facts.kinds.arrayKind(node.type)) {
    c.demands.features.add('erase_if');
    useAlgorithm(c, call, name);
    c.claim(call, name);
    c.plan.replace({ ...call.range, end: node.range.start }, isPostfix(node) ? '' : '(');
    c.plan.replace(
      { ...call.range, start: node.range.end, end: argumentsOf(call)[1].range.start },
      `${isPostfix(node) ? '' : ')'}.erase_if(`,
    );
  } else return ARRAY_FUNCTIONS.has(name) || (CARRIERS.has(name) && c.facts.kinds.arrayKind(node.type) !== 'built-in');
  return true;
}

function isView(c: Conversion, type: Type): boolean {
  const library = c.facts.kinds.library(referent(type));
  return library !== undefined && VIEWS.has(library.name) && c.facts.kinds.isRecord(library.arguments[0]);
}

function decays(node: ExpressionNode): boolean {
  const { parent, destination } = node;
  if (destination) return !(isReference(destination.type) && bare(referent(destination.type)).kind === 'array');
  if (isExpression(parent, 'conditional') && bare(parent.type).kind === 'array') return false;
  return parent?.kind === 'expression' && !isUnary(parent, '&');
}

/** Whether the place that takes the value has become the same type. */
export function checkDestination(c: Conversion, node: ExpressionNode): boolean {
  const { kinds, slots, request } = c.facts;
  const { destination, parent } = node;
  if (!destination || !kinds.holds(destination.type)) return false;
  const slot = slots.destinationSlot(node, destination);
  if (slot !== undefined) return c.isConverted(slot);
  // Through a pointer or a `std::function`, whose parameter changes only if all arrays do.
  return (
    isExpression(parent, 'call') &&
    !!kinds.signatureIn(calleeOf(parent).type) &&
    calleeOf(parent).entity?.kind !== 'function' &&
    !request.only &&
    !kinds.holdsPointer(destination.type)
  );
}

/** A thread's function is not traced. Its parameters change if all arrays do, unless they are left to deduction. */
function canRunElsewhere({ facts: { kinds, request, survey } }: Conversion, node: ExpressionNode): boolean {
  return (
    !request.only &&
    !kinds.holdsPointer(node.type) &&
    survey.nodes.every((each) => each.kind !== 'template' || each.isComplete)
  );
}

/** Whether a class of the standard library only stores, compares or passes on what it is given. */
export function isKeptByLibrary(c: Conversion, node: ExpressionNode): boolean {
  const { kinds } = c.facts;
  const parent = node.parent!;
  if (userCallee(c, parent)) return false;
  if (isExpression(parent, 'call') && parent.libraryFunction === 'async') return canRunElsewhere(c, node);
  const callee = isExpression(parent, 'call') ? calleeOf(parent) : undefined;
  const made =
    parent.kind === 'variable'
      ? parent.entity.type
      : isExpression(parent, 'construct', 'list', 'new', 'cast') || parent.kind === 'member-initializer'
        ? parent.type
        : undefined;
  const holder = isExpression(callee, 'member') ? operandsOf(callee)[0].type : made;
  if (!holder || isView(c, holder)) return false;
  const isThread = [holder, ...kinds.partsOf(holder)].some((each) =>
    /^j?thread$/.test(kinds.library(each)?.name ?? ''),
  );
  return kinds.holds(holder) || (isThread && canRunElsewhere(c, node));
}

function isWrittenAsArray({ facts }: Conversion, destination: Destination | undefined): boolean {
  const parameter =
    destination?.kind === 'parameter' && destination.entity && facts.survey.variableOf(destination.entity);
  const specifier = parameter && specifierOf(parameter);
  return !!specifier && isWrittenArray(facts, specifier);
}

/** What is taken out of a holder with no known type may be a converted array, whose uses could not be seen. */
function checkTyped(c: Conversion, result: ExpressionNode): void {
  const { parent, destination } = withParentheses(result);
  const isFollowed = destination
    ? bare(referent(destination.type)).kind === 'unknown'
    : isExpression(parent, 'member', 'subscript') ||
      isUnary(parent, '*') ||
      parent?.kind === 'variable' ||
      (parent?.kind === 'statement' && parent.over === result);
  if (bare(result.type).kind === 'unknown' && isFollowed)
    c.block(
      result,
      `${quoted(result)} cannot be typed, and may lead to an array of ${c.facts.record.name}. Give it a type.`,
    );
}

export function useArray(c: Conversion, array: ExpressionNode): void {
  const { kinds, record } = c.facts;
  const node = withParentheses(array);
  const parent = node.parent!;
  const kind = kinds.arrayKind(node.type);
  const operator = userCallee(c, parent) ? '' : operatorOf(parent);
  if (isExpression(parent, 'member') && kind !== 'built-in') {
    const object = parent.syntax.isArrow ? kinds.partsOf(node.type)[0] : node.type;
    return object && kinds.arrayKind(object) ? useMethod(c, parent) : checkTyped(c, callThrough(parent) ?? parent);
  }
  if (isExpression(parent, 'subscript') && operandsOf(parent)[0] === node) return checkTyped(c, parent);
  if (parent.kind === 'statement' || parent.kind === 'type' || isDiscarded(node)) {
    if (!node.destination) return;
  }
  if (isExpression(parent, 'call') && parent.libraryFunction && useInFunction(c, node, parent, parent.libraryFunction))
    return;
  if (isClearedWhole(parent) && record.isPlain && bare(node.type).kind === 'array')
    return c.wrap(node, 'static_cast<void *>(&', ')');
  if (node.destination && isView(c, node.destination.type))
    return c.block(
      node,
      `A view of ${quoted(node)} needs whole records side by side. Pass the array itself, or two iterators.`,
    );
  if (kind === 'built-in' && decays(node)) {
    suffix(c, node, '.begin()');
    return useCursor(c, node);
  }
  if (/^([<>=!]=|[<>])$/.test(operator) && bare(node.type).kind === 'record' && kind) {
    const isOrdering = /[<>]/.test(operator);
    c.demands.features.add(isOrdering ? 'ordering' : 'equality');
    return void needOperator(c, isOrdering ? '<' : '==', node);
  }
  if (
    isExpression(parent, 'unary', 'update', 'binary', 'assignment', 'conditional', 'delete') &&
    !userCallee(c, parent)
  ) {
    const staysTyped =
      isExpression(parent, 'delete') || kinds.holds(parent.type) || bare(parent.type).kind === 'integer';
    if (staysTyped) return;
  }
  if (deducesClass(node) && isWrittenAsArray(c, node.destination)) return blockDeduction(c, node);
  if (checkDestination(c, node) || isKeptByLibrary(c, node)) return;
  if (!kind && node.destination && bare(node.destination.type).kind === 'integer') return;
  if (!kind && isExpression(parent, 'call') && isGeneric(parent.libraryFunction ?? '')) return checkTyped(c, parent);
  blockEscape(c, node);
}

/** The array in `sizeof a / sizeof a[0]`. */
function countedArray(c: Conversion, division: Node | undefined): ExpressionNode | undefined {
  if (operatorOf(division) !== '/') return undefined;
  const [whole, part] = operandsOf(division!).map(withoutParentheses);
  if (!isExpression(whole, 'value-query') || !isExpression(part, 'value-query', 'type-query')) return undefined;
  const array = withoutParentheses(operandsOf(whole)[0]);
  const [type, measured] = [bare(array.type), part.children[0] as ExpressionNode];
  if (type.kind !== 'array') return undefined;
  const { kinds } = c.facts;
  return kinds.isRecord(type.element) === kinds.isRecord(measured.type) &&
    bare(type.element).kind === bare(measured.type).kind
    ? array
    : undefined;
}

/** Keeps the values of `sizeof` that programs count with. True if nothing inside the node is left to do. */
export function useInSizeof(
  c: Conversion,
  node: ExpressionNode,
  isChanged: (node: ExpressionNode) => boolean,
): boolean {
  const { kinds, record } = c.facts;
  const counted = countedArray(c, node);
  if (counted && isChanged(counted)) {
    const whole = withParentheses(node);
    const isInMacro = (whole.range.tokens.flags[whole.range.start] & ~1) !== 0;
    c.replace(isInMacro ? whole : node, `std::size(${spelled(counted.range)})`);
    return true;
  }
  if (!isExpression(node, 'value-query')) return false;
  const subject = withoutParentheses(operandsOf(node)[0]);
  const changed = [...descendants(subject)].find((each) => each.kind === 'expression' && isChanged(each));
  if (!changed || isClearedWhole(withParentheses(node).parent)) return true;
  const kind = kinds.arrayKind(subject.type);
  const value = (): string => c.name('value', node);
  if (kinds.isRecord(subject.type))
    c.replace(node, `${spelled({ ...node.range, end: node.range.start + 1 })}(${value()})`);
  else if (kind === 'array' || kind === 'built-in')
    c.replace(node, `(std::size(${spelled(subject.range)}) * sizeof(${value()}))`);
  else if (kinds.holds(subject.type) && bare(subject.type).kind === 'array')
    c.block(
      node,
      `The size of ${quoted(subject)} would no longer be a multiple of the size of ${record.name}. Use std::size.`,
    );
  else return false;
  return true;
}
