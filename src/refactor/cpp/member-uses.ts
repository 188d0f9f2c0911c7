// Members that are reached through a proxy.
import { bare } from '../../semantics/types';
import type { ExpressionNode, Node } from '../../uses/model';
import { spelled } from '../source';
import {
  callThrough,
  isCondition,
  isDiscarded,
  isExpression,
  isScalar,
  isUnary,
  nameOf,
  operandsOf,
  operatorOf,
  withParentheses,
} from '../tree';
import { type Conversion, quoted } from './conversion';
import { needMethod } from './element-uses';
import { userCallee } from './flow';
import { generatedMember, isPostfix } from './library-calls';
import { isConstMethod } from './members';

/** A proxy's bit-field is a class, so a read must say which type it has: its own, or the one that it is promoted to. */
function useBitField(c: Conversion, use: ExpressionNode): void {
  const node = withParentheses(use);
  const { parent, destination } = node;
  if (
    isDiscarded(node) ||
    isCondition(node) ||
    (isExpression(parent, 'cast') && isScalar(parent.type) && bare(node.type).kind !== 'enum')
  )
    return;
  if (isExpression(parent, 'assignment', 'update') && operandsOf(parent)[0] === node) {
    if (parent.category === 'lvalue') useBitField(c, parent);
    return;
  }
  if (
    isExpression(parent, 'conditional') &&
    parent.category === 'lvalue' &&
    isExpression(withParentheses(parent).parent, 'assignment', 'update') &&
    operandsOf(withParentheses(parent).parent!)[0] === withParentheses(parent)
  )
    return c.block(node, `${quoted(node)} is a bit-field that is written through a condition. Use an if statement.`);
  const isOperand =
    isExpression(parent, 'unary', 'binary', 'assignment') && operatorOf(parent) !== '=' && operatorOf(parent) !== ',';
  const isPromoted =
    isOperand &&
    !destination &&
    operandsOf(parent).every(({ type }) => isScalar(type)) &&
    bare(node.type).kind !== 'enum';
  const [open, close] = isPostfix(node) ? ['', ''] : ['(', ')'];
  c.wrap(node, open, `${close}.${generatedMember(c, isPromoted ? 'promoted' : 'value')}()`);
}

function useField(c: Conversion, use: ExpressionNode): void {
  const { record, request, addresses } = c.facts;
  const name = nameOf(use);
  const node = withParentheses(use);
  const parent = node.parent as Node;
  if (parent.kind === 'type' && node === use) return c.replace(use, `${c.name('value', use)}::${name}`);
  if (use.category === 'xvalue' && !record.isTrivial)
    return c.block(use, `${quoted(use)} would become a copy. Move the field instead of the element.`);
  if (record.fields.find(({ entity }) => entity.name === name)?.declarator.width) return useBitField(c, use);
  const isSplit = request.split?.includes(name);
  if (isSplit && !(isExpression(parent, 'subscript') && operandsOf(parent)[0] === node))
    return c.block(
      use,
      `${quoted(use)} is used as an array, but its components would lie in different columns. Do not split \`${name}\`.`,
    );
  const misuse = addresses.misuse(isSplit ? (parent as ExpressionNode) : use);
  if (misuse) c.block(use, misuse);
}

/** For a member access on a proxy, or a member's bare name in a method that the proxies carry. */
export function useMember(c: Conversion, node: ExpressionNode): void {
  const { record } = c.facts;
  if (isExpression(node, 'name', 'member') && node.syntax.name.parts.length > 1) {
    if (isExpression(node, 'name') && isUnary(node.parent, '&')) return;
    return c.block(node, `${quoted(node)} names ${record.name} itself, which a proxy is not. Leave the qualifier out.`);
  }
  const call = callThrough(node);
  const entity = (call && node.entity?.kind !== 'field' && userCallee(c, call)) || node.entity;
  if (!entity || entity.name.startsWith('~') || entity.name === 'operator=')
    return c.block(
      node,
      `${quoted(node)} cannot be typed as a member of ${record.name}, so it is not known to work on a proxy.`,
    );
  if (entity.isStatic || entity.kind === 'enumerator') c.demands.statics.add(entity.name);
  else if (entity.kind === 'function') needMethod(c, entity);
  else useField(c, node);
}

/** Whether a use of a const element could mean something else if its fields were not const. */
export function dependsOnConst(c: Conversion, use: ExpressionNode): boolean {
  const { survey, kinds } = c.facts;
  const node = withParentheses(use);
  const { parent } = node;
  const callee = userCallee(c, isExpression(parent, 'member') ? callThrough(parent) : parent);
  if (callee) {
    const overloads = survey
      .functionsNamed(callee.name)
      .filter(({ entity }) => entity.owner === callee.owner && entity.key !== callee.key);
    const isReceiver = node.destination === undefined;
    const differsInConst = (other: (typeof overloads)[number]): boolean =>
      other.parameters.length === callee.parameters?.length &&
      (isReceiver
        ? !isConstMethod(other)
        : other.parameters.some(
            ({ parent: own }) => /^(?!const\b).*&/.test(spelled(own!.range)) && !/stream/.test(spelled(own!.range)),
          ));
    return overloads.some(differsInConst);
  }
  if (isExpression(parent, 'subscript')) {
    const library = kinds.library(node.type);
    if (
      library?.name === 'bitset' ||
      (library?.name === 'vector' && bare(parent.type).kind === 'integer' && parent.category === 'prvalue')
    )
      return (
        !isCondition(parent) &&
        !isExpression(withParentheses(parent).parent, 'cast', 'construct', 'binary', 'assignment')
      );
  }
  return isExpression(parent, 'member', 'subscript') && parent.category === 'lvalue' && dependsOnConst(c, parent);
}
