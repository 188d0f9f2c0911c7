// Iterators into converted arrays, and the pointers that become such iterators.
import { spellType } from '../../semantics/spell-type';
import { bare } from '../../semantics/types';
import { descendants, type ExpressionNode } from '../../uses/model';
import { spelled, subrange } from '../source';
import {
  argumentsOf,
  calleeOf,
  type ExpressionOf,
  isBool,
  isCondition,
  isConst,
  isDiscarded,
  isExpression,
  isUnary,
  methodCallOf,
  nameOf,
  operandsOf,
  operatorOf,
  withoutParentheses,
  withParentheses,
} from '../tree';
import { useAlgorithm, useMovingRange } from './algorithms';
import { checkDestination, isKeptByLibrary } from './array-uses';
import { type Conversion, quoted } from './conversion';
import { useMemberPointer } from './element-uses';
import { isConverted, isSelf, isWholeAddress, userCallee } from './flow';
import { isMadeFromCopy } from './foreign';
import { CARRIERS, COLLECTIONS, FORWARDERS, isAlgorithm, SELECTORS, STEPPING } from './library';

const BYTE_FUNCTIONS =
  /^(__builtin_)?(mem(cpy|move|set|cmp)|bzero|bcopy|f?(read|write)|p(read|write)|send(to)?|recv(from)?|qsort|bsearch)$/;
const COMPARISON = /^([<>=!]=|[<>])$/;

export function blockEscape(c: Conversion, node: ExpressionNode): void {
  const { name } = c.facts.record;
  const { parent, destination } = node;
  const callee = isExpression(parent, 'call') ? nameOf(calleeOf(parent)) : '';
  const isBytes =
    BYTE_FUNCTIONS.test(callee) ||
    isExpression(parent, 'cast') ||
    /\b(void|char)\b/.test(destination ? spellType(destination.type) : '');
  if (isBytes)
    c.block(
      node,
      `The bytes of ${quoted(node)} are used${callee && ` by \`${callee}\``}, but there will be no whole ${name} in memory. Copy the elements to a plain array first.`,
    );
  else if (callee)
    c.block(node, `${quoted(node)} is given to \`${callee}\`, which is not known to work with a struct of arrays.`);
  else c.block(node, `${quoted(node)} is used in a way that is not known to work with a struct of arrays.`);
}

/** Whether some pointer of the node's group is moved or indexed. */
function isWalked(c: Conversion, node: ExpressionNode): boolean {
  const { slots, survey, kinds } = c.facts;
  const group = slots.group(slots.of(node));
  const walks = (each: ExpressionNode): boolean => {
    const { parent } = withParentheses(each);
    return (
      isExpression(parent, 'subscript', 'update') ||
      /^[+-]=?$/.test(operatorOf(parent)) ||
      (isExpression(parent, 'call') && !!parent.libraryFunction)
    );
  };
  return survey.nodes.some(
    (each) =>
      each.kind === 'expression' && kinds.isPointer(each.type) && walks(each) && slots.group(slots.of(each)) === group,
  );
}

/** Programs run through all the rows of `T a[2][3]` from `&a[0][0]`, but each row gets its own columns. */
function checkRows(c: Conversion, node: ExpressionNode): void {
  const { kinds } = c.facts;
  const element = isUnary(node, '&') ? withoutParentheses(operandsOf(node)[0]) : undefined;
  const row = isExpression(element, 'subscript') ? operandsOf(element)[0] : (methodCallOf(node)?.object ?? node);
  if (!isExpression(row, 'subscript') && !isUnary(row, '*')) return;
  const [rows, index] = operandsOf(row);
  if (
    !['built-in', 'array'].includes(kinds.arrayKind(row.type) ?? '') ||
    kinds.library(rows.type)?.name.endsWith('map')
  )
    return;
  const isFirstRow = !index || spelled(index.range) === '0';
  if (element ? isWalked(c, node) : isFirstRow)
    c.block(
      node,
      `${quoted(node)} may be used to run over several rows, which will no longer follow one another. Index both dimensions.`,
    );
}

function useInLibrary(c: Conversion, node: ExpressionNode): boolean {
  const { kinds, record } = c.facts;
  const parent = node.parent!;
  const name = isExpression(parent, 'call') ? parent.libraryFunction : undefined;
  if (name !== undefined && isExpression(parent, 'call')) {
    if (isAlgorithm(name) && !SELECTORS.has(name) && argumentsOf(parent).length > 1) useAlgorithm(c, parent, name);
    else if (name === 'make_move_iterator') useMovingRange(c, parent, node);
    else
      return (
        STEPPING.has(name) ||
        SELECTORS.has(name) ||
        FORWARDERS.has(name) ||
        (CARRIERS.has(name) && !kinds.isPointer(node.type))
      );
    return true;
  }
  const method = methodCallOf(parent);
  const made = parent.kind === 'variable' ? parent.entity.type : 'type' in parent ? parent.type : undefined;
  const holder = method ? (method.isArrow ? kinds.partsOf(method.object.type)[0] : method.object.type) : made;
  const library = holder && kinds.library(holder);
  if (!library || !COLLECTIONS.has(library.name) || kinds.isCursor(library.arguments[0]) || kinds.holdsPointer(holder))
    return false;
  return kinds.isRecord(library.arguments[0]) || (record.isCopyable && isMadeFromCopy(c, library.arguments[0]));
}

/** The `->` of libc++'s reverse iterator takes the element's address. `(*it).x` suits any other type as well. */
function spellOutArrow({ plan }: Conversion, member: ExpressionOf<'member'>): void {
  if (!member.syntax.isArrow) return;
  const [{ range }] = operandsOf(member);
  plan.wrap(range, '(*', ')', 3);
  plan.replace(subrange(range, range.end), '.');
}

/** Also for a built-in array that has decayed, and for an address that has become a cursor. */
export function useCursor(c: Conversion, cursor: ExpressionNode): void {
  const { kinds } = c.facts;
  const node = withParentheses(cursor);
  const parent = node.parent!;
  const { destination } = node;
  const isPointer = !kinds.library(node.type);
  const operator = userCallee(c, parent) ? '' : operatorOf(parent);
  if (isPointer) checkRows(c, withoutParentheses(node));
  if (isExpression(parent, 'member') && kinds.library(node.type)?.name === 'reverse_iterator') spellOutArrow(c, parent);
  if (isExpression(parent, 'member', 'subscript', 'update') || operator === '*' || isDiscarded(node)) return;
  if (operator === '->*') return useMemberPointer(c, parent as ExpressionNode);
  if (isCondition(node) || (destination && isBool(destination.type))) {
    c.demands.features.add('pointer');
    return isCondition(node) ? undefined : c.wrap(node, 'bool(', ')', 1);
  }
  if (
    isUnary(parent, '&') ||
    /^[+-]=?$/.test(operator) ||
    operator === ',' ||
    isExpression(parent, 'conditional') ||
    operator === '=' ||
    COMPARISON.test(operator)
  ) {
    const other = operandsOf(parent).at(operandsOf(parent).at(-1) === node ? -2 : -1);
    const otherType = other && bare(other.type);
    if (isPointer) c.demands.features.add('pointer');
    if (operator === '=' && isBool(otherType!)) return c.wrap(node, 'bool(', ')', 1);
    if (
      !other ||
      otherType?.kind !== 'pointer' ||
      kinds.isPointer(otherType) ||
      other.syntax.kind === 'number' ||
      /^(NULL|__null|\(\(void)/.test(spelled(other.range))
    ) {
      if (otherType?.kind !== 'unknown' && (operator !== '=' || kinds.holds(operandsOf(parent)[0].type))) return;
    }
    return blockEscape(c, node);
  }
  if (isExpression(parent, 'delete'))
    return c.block(node, `${quoted(node)} may point into an array here, and to a record on the heap elsewhere.`);
  if (parent.kind === 'type' || checkDestination(c, node)) return;
  if (!userCallee(c, parent) && (useInLibrary(c, node) || (!isPointer && isKeptByLibrary(c, node)))) return;
  if (isPointer && isKeptByLibrary(c, node))
    return c.block(
      node,
      `A pointer to the whole element ${quoted(node)} is kept in a container. Keep its index instead.`,
    );
  blockEscape(c, node);
}

/** A pointer that joins converted ones must be able to become a cursor itself. */
export function checkPointerSource(c: Conversion, node: ExpressionNode): void {
  const { kinds, slots, record, request } = c.facts;
  const isOwn = isSelf(c, node) && isExpression(node, 'this');
  const { parent } = withParentheses(node);
  if (isOwn && (isExpression(parent, 'member') || isUnary(parent, '*'))) return;
  if (isOwn) c.demands.groups.add(slots.group(slots.of(node)));
  if (!kinds.isPointer(node.type) || !c.isConverted(slots.of(node))) return;
  if (isUnary(node, '&') || isExpression(node, 'this')) c.demands.features.add('pointer');
  if (isOwn) {
    c.replace(node, '&*this');
    return useCursor(c, node);
  }
  if (isWholeAddress(c, node)) {
    if (isExpression(parent, 'member') || isUnary(parent, '*')) return;
    const hasCells =
      request.cold?.length ||
      record.fields.some(({ declarator, parent: own }) => declarator.width || /\balign/.test(spelled(own!.range)));
    if (hasCells && !COMPARISON.test(operatorOf(parent)))
      return c.block(
        node,
        `${quoted(node)} points to a whole ${record.name}, where others point into columns. Pass a reference instead.`,
      );
    const type = bare(node.type);
    const proxy = c.name(type.kind === 'pointer' && isConst(type.to) ? 'constRef' : 'ref', node);
    if (isExpression(node, 'this')) c.replace(node, `&${proxy}(*this)`);
    else c.wrap(operandsOf(node)[0], `${proxy}(`, ')');
    return useCursor(c, node);
  }
  const method = methodCallOf(node);
  const isOwnName = node.entity ? node.entity.declarations.length > 0 || node.entity.kind === 'binding' : false;
  const isFromArray = method
    ? kinds.holds(method.object.type)
    : [...descendants(node)].some((each) => each !== node && each.kind === 'expression' && isConverted(c, each));
  if (
    isOwnName ||
    userCallee(c, node) ||
    isUnary(node, '&') ||
    isExpression(node, 'conditional', 'parentheses') ||
    (isFromArray && !isExpression(node, 'cast', 'new', 'construct'))
  )
    return;
  c.block(
    node,
    `${quoted(node)} points to whole records, but is used where pointers into a converted array are. Use a std::vector for it too.`,
  );
}
