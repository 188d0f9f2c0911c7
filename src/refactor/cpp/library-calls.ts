// Elements that are given to the standard library, or to something that the project does not declare.
import { bare, type Type } from '../../semantics/types';
import { descendants, enclosing, type ExpressionNode, type Node } from '../../uses/model';
import { resolveNames } from '../container/text';
import { spelled } from '../source';
import {
  argumentsOf,
  calleeOf,
  type ExpressionOf,
  isDiscarded,
  isExpression,
  isReference,
  methodCallOf,
  nameOf,
  operandsOf,
  positionOf,
  withParentheses,
} from '../tree';
import { useAlgorithm, useCallback } from './algorithms';
import { type Conversion, quoted } from './conversion';
import { isConverted, isLvalueReference, movesOut, selectsElement } from './flow';
import { COPIERS, FORWARDERS, isAlgorithm, SELECTORS, VIEWS } from './library';
import { copyOut, isOnlyMovedFrom } from './receivers';

/** One of the generator's own members, such as `take`, as it is spelled for this record. */
export function generatedMember({ facts }: Conversion, name: string): string {
  return resolveNames(`§${name}`, facts.naming.taken);
}

export function isPostfix(node: ExpressionNode): boolean {
  return isExpression(node, 'name', 'member', 'subscript', 'call', 'parentheses');
}

/** Whether nothing can see what is left in an array whose elements were moved from at a place. */
export function isAbandoned(c: Conversion, at: Node, source: ExpressionNode): boolean {
  const array = [...descendants(source)].find(
    (node) => node.kind === 'expression' && c.facts.kinds.arrayKind(node.type),
  );
  const statement = enclosing(at, 'statement');
  if (array?.kind !== 'expression' || !statement) return false;
  const siblings = statement.parent!.children;
  const next = siblings[siblings.indexOf(statement) + 1]?.children[0];
  const method = methodCallOf(next);
  if (
    method &&
    /^(clear|erase|pop_back|resize)$/.test(method.name) &&
    spelled(method.object.range) === spelled(array.range)
  )
    return true;
  const { entity } = array;
  const end = statement.range.tokens.base + statement.range.end;
  const isOwn = entity && !entity.isStatic && entity.kind !== 'field' && !isLvalueReference(entity.type);
  return !!isOwn && c.facts.survey.usesOf(entity).every((use) => positionOf(use) < end);
}

function useInMove(c: Conversion, node: ExpressionNode, call: ExpressionOf<'call'>): void {
  const { record, survey } = c.facts;
  if (!movesOut(c, call)) {
    const becomesCopy = record.isCopyable && !record.isTrivial && !record.neverMoves;
    if (becomesCopy && !isAbandoned(c, call, node))
      c.block(call, `${quoted(call)} would become a copy in code that serves other types too.`);
    return;
  }
  const { destination, parent } = withParentheses(call);
  const parameter = destination?.kind === 'parameter' && destination.entity && survey.variableOf(destination.entity);
  const mayStay = parameter
    ? isReference(parameter.entity.type) && !isOnlyMovedFrom(c, parameter.entity)
    : destination?.kind !== 'parameter' && destination && isReference(destination.type);
  if (mayStay || isExpression(parent, 'member') || isDiscarded(call))
    return c.block(call, `${quoted(call)} may leave the element where it is. Move it into a variable first.`);
  c.claim(call, 'take');
  const [open, close] = isPostfix(node) ? ['', ''] : ['(', ')'];
  c.plan.replace({ ...call.range, end: node.range.start }, open);
  c.plan.replace({ ...call.range, start: node.range.end }, `${close}.${generatedMember(c, 'take')}()`);
}

function useInSwap(c: Conversion, call: ExpressionOf<'call'>): void {
  const { survey, kinds, naming } = c.facts;
  const callee = calleeOf(call);
  if (
    naming.sightAt(call) !== 'none' &&
    survey.twinsOf(call).every((twin) => kinds.isRecord(argumentsOf(twin)[0].type))
  )
    return c.plan.replace(callee.range, `${c.name('ref', call)}::${generatedMember(c, 'exchange')}`);
  if (spelled(callee.range) === 'swap') return;
  const statement = call.parent!;
  if (statement.kind !== 'statement' || statement.syntax.kind !== 'clause')
    return c.block(call, `${quoted(call)} must become a statement of its own.`);
  c.plan.replace(callee.range, 'swap');
  c.plan.wrap(statement.range, '{ using std::swap; ', ' }');
}

function selectAmongProxies(c: Conversion, call: ExpressionOf<'call'>, name: string): void {
  useAlgorithm(c, call, name);
  c.replace(call, `std::${name}<${c.name('constRef', call)}>`, calleeOf(call).range);
}

function keepsReferences(c: Conversion, type: Type): boolean {
  const { kinds } = c.facts;
  const library = kinds.library(type);
  return (
    !!library &&
    (VIEWS.has(library.name) || library.arguments.some((each) => isReference(each) || keepsReferences(c, each)))
  );
}

/** The class that a library method is called on, or that is being constructed. */
function holderOf(c: Conversion, parent: Node): Type | undefined {
  const method = methodCallOf(parent);
  if (method) return method.isArrow ? c.facts.kinds.partsOf(method.object.type)[0] : method.object.type;
  if (isExpression(parent, 'subscript', 'binary', 'call')) return operandsOf(parent)[0].type;
  if (parent.kind === 'variable') return parent.entity.type;
  return isExpression(parent, 'construct', 'list') || parent.kind === 'member-initializer' ? parent.type : undefined;
}

function useInFunction(c: Conversion, node: ExpressionNode, call: ExpressionOf<'call'>, name: string): boolean {
  if (name === 'move') useInMove(c, node, call);
  else if (name === 'as_const') c.replace(call, c.name('constRef', call), calleeOf(call).range);
  else if (name === 'swap') useInSwap(c, call);
  else if (FORWARDERS.has(name)) return true;
  else if (name === 'invoke')
    return !c.facts.kinds.isRecord(call.type) && !!call.callbacks && useCallback(c, call, argumentsOf(call)[0]);
  else if (SELECTORS.has(name) && selectsElement(c, call)) selectAmongProxies(c, call, name);
  else if (/^(remove|replace|erase)$/.test(name))
    c.block(node, `\`${name}\` overwrites ${quoted(node)} while it compares with it. Copy it into a variable first.`);
  else if (SELECTORS.has(name) || COPIERS.has(name) || isAlgorithm(name)) copyOut(c, node);
  else return false;
  return true;
}

export function giveElementToLibrary(c: Conversion, node: ExpressionNode): void {
  const { kinds, record } = c.facts;
  const parent = node.parent!;
  if (isExpression(parent, 'call') && parent.libraryFunction) {
    if (useInFunction(c, node, parent, parent.libraryFunction)) return;
  } else {
    const holder = holderOf(c, parent);
    const method = methodCallOf(parent);
    const library = holder && kinds.library(holder);
    const isOwnMethod = method && holder && kinds.arrayKind(holder) && isConverted(c, method.object);
    if (isOwnMethod && !(method.name.startsWith('emplace') && argumentsOf(parent).length > 1)) return;
    if (library && library.name !== 'function' && !keepsReferences(c, holder)) return copyOut(c, node);
  }
  const what = isExpression(parent, 'call')
    ? `is given to \`${nameOf(calleeOf(parent)) || spelled(calleeOf(parent).range)}\`, which`
    : 'is used in a way that';
  const isUntyped = parent.kind === 'expression' && bare(parent.type).kind === 'unknown' && !parent.libraryFunction;
  c.block(
    node,
    `${quoted(node)} ${what} ${isUntyped ? 'cannot be typed, and may need' : 'needs'} a whole ${record.name} in memory. Copy it into a variable first.`,
  );
}
