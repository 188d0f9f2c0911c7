// Small questions about the nodes of the typed tree.
import type { Expression } from '../syntax/code';
import type { ExpressionNode, Node } from './model';

export type ExpressionOf<Kind extends Expression['kind']> = ExpressionNode & { syntax: Expression & { kind: Kind } };

export function isExpression<Kind extends Expression['kind']>(
  node: Node | undefined,
  ...kinds: Kind[]
): node is ExpressionOf<Kind> {
  return node?.kind === 'expression' && (kinds as string[]).includes(node.syntax.kind);
}

/** The operator of a unary, binary, update or assignment expression; else ''. */
export function operatorOf(node: Node | undefined): string {
  return isExpression(node, 'unary', 'binary', 'update', 'assignment') ? node.syntax.operator : '';
}

export function isUnary(node: Node | undefined, operator: string): boolean {
  return isExpression(node, 'unary') && node.syntax.operator === operator;
}

/** The expression with all the parentheses around it. */
export function withParentheses(node: ExpressionNode): ExpressionNode {
  const { parent } = node;
  return isExpression(parent, 'parentheses') ? withParentheses(parent) : node;
}

export function withoutParentheses(node: ExpressionNode): ExpressionNode {
  return isExpression(node, 'parentheses') ? withoutParentheses(node.children[0] as ExpressionNode) : node;
}
