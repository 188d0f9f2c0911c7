// Applies each rule to the nodes that it is about.
import { bare } from '../../semantics/types';
import type { ExpressionNode, Node } from '../../uses/model';
import { isExpression } from '../tree';
import { useArray, useInSizeof } from './array-uses';
import { rewriteCaptures } from './captures';
import { type Conversion, quoted } from './conversion';
import { checkPointerSource, useCursor } from './cursor-uses';
import { rewriteDeclaration, rewriteLambdaResult } from './declarations';
import { adaptArgument, useElement } from './element-uses';
import { isConverted, isOnProxy, isProxy } from './flow';
import { checkLoopVariable } from './foreign';
import { rewriteList } from './lists';
import { useMember } from './member-uses';
import { rewriteType } from './types';

/** A value for a converted place must itself be converted. */
function checkSource(c: Conversion, node: ExpressionNode): void {
  const { kinds, slots } = c.facts;
  const { destination } = node;
  if (!destination || kinds.holds(node.type) || isExpression(node, 'list', 'number', 'nullptr')) return;
  const type = bare(node.type);
  if (!kinds.holds(destination.type) || !['record', 'unknown', 'pointer'].includes(type.kind) || kinds.library(type))
    return;
  if (
    c.isConverted(slots.destinationSlot(node, destination)) &&
    !kinds.isRecord(type) &&
    !/NULL|__null/.test(quoted(node))
  )
    c.block(
      node,
      `${quoted(node)} ${type.kind === 'unknown' ? 'cannot be typed, and may not' : 'would not'} convert to the new type.`,
    );
}

function visitExpression(c: Conversion, node: ExpressionNode): void {
  const { kinds } = c.facts;
  adaptArgument(c, node);
  checkSource(c, node);
  if (isExpression(node, 'parentheses')) return;
  if (isExpression(node, 'lambda')) return rewriteCaptures(c, node);
  if (isExpression(node, 'list')) return rewriteList(c, node);
  if (isExpression(node, 'name', 'member') && isOnProxy(c, node)) useMember(c, node);
  if (isProxy(c, node)) return useElement(c, node);
  checkPointerSource(c, node);
  if (isConverted(c, node)) (kinds.isCursor(node.type) ? useCursor : useArray)(c, node);
}

export function applyRules(c: Conversion, node: Node): void {
  if (node.kind === 'type' && rewriteType(c, node)) return;
  if (node.kind === 'expression' && useInSizeof(c, node, (each) => isProxy(c, each) || isConverted(c, each))) return;
  for (const child of node.children) applyRules(c, child);
  if (node.kind === 'expression') visitExpression(c, node);
  else if (node.kind === 'declaration') rewriteDeclaration(c, node);
  else if (node.kind === 'statement' && node.over && node.variable) checkLoopVariable(c, node.over, node.variable);
  else if (node.kind === 'function' && !node.declarator) rewriteLambdaResult(c, node);
}
