// Small questions about the typed tree and its types, which every refactoring asks.
import { bare, type Type } from '../semantics/types';
import type { ListItem } from '../syntax/code';
import {
  type DeclarationNode,
  type ExpressionNode,
  type FunctionNode,
  type Node,
  operand,
  type TypeNode,
} from '../uses/model';
import {
  type ExpressionOf,
  isExpression,
  isUnary,
  operatorOf,
  withoutParentheses,
  withParentheses,
} from '../uses/tree';

export { type ExpressionOf, isExpression, isUnary, operatorOf, withoutParentheses, withParentheses };

export function operandsOf(node: Node): ExpressionNode[] {
  return node.children.filter((child) => child.kind === 'expression');
}

export function* ancestorsOf(node: Node): Generator<Node> {
  for (let above = node.parent; above; above = above.parent) yield above;
}

/** The last part of a name or a member access; else ''. */
export function nameOf(node: Node | undefined): string {
  return isExpression(node, 'name', 'member') ? node.syntax.name.parts.at(-1)!.text : '';
}

export function calleeOf(call: ExpressionOf<'call'>): ExpressionNode {
  return withoutParentheses(operand(call, call.syntax.callee));
}

/** The arguments of a call or a construction, the items of a list, or the initializers of a declaration. */
export function argumentsOf(node: Node): ExpressionNode[] {
  if (node.kind === 'variable') return node.initializers;
  if (isExpression(node, 'call')) return operandsOf(node).filter((each) => each.syntax !== node.syntax.callee);
  return operandsOf(node);
}

/** The call that this name or member is the callee of. */
export function callThrough(node: ExpressionNode): ExpressionOf<'call'> | undefined {
  const { parent } = withParentheses(node);
  return isExpression(parent, 'call') && calleeOf(parent) === node ? parent : undefined;
}

/** For `a.f(…)` and `a->f(…)`. */
export function methodCallOf(
  node: Node | undefined,
): { object: ExpressionNode; name: string; isArrow: boolean } | undefined {
  const callee = isExpression(node, 'call') ? calleeOf(node) : undefined;
  if (!isExpression(callee, 'member')) return undefined;
  return { object: operandsOf(callee)[0], name: nameOf(callee), isArrow: callee.syntax.isArrow };
}

/** Whether nothing reads the value. */
export function isDiscarded(node: ExpressionNode): boolean {
  const whole = withParentheses(node);
  const { parent } = whole;
  if (parent?.kind === 'statement')
    return !whole.destination && parent.syntax.kind !== 'return' && parent.condition !== whole && parent.over !== whole;
  if (isExpression(parent, 'cast')) return bare(parent.type).kind === 'void';
  return operatorOf(parent) === ',' && (operandsOf(parent!)[0] === whole || isDiscarded(parent as ExpressionNode));
}

/** Whether the value is only tested for truth. */
export function isCondition(node: ExpressionNode): boolean {
  const whole = withParentheses(node);
  const { parent } = whole;
  if (parent?.kind === 'statement') return parent.condition === whole && parent.syntax.kind !== 'switch';
  if (isExpression(parent, 'conditional')) return parent.syntax.condition === whole.syntax;
  if (isExpression(parent, 'cast', 'construct')) return isBool(parent.type);
  return ['!', '&&', '||'].includes(operatorOf(parent));
}

export function isBool(type: Type): boolean {
  const found = bare(type);
  return found.kind === 'integer' && found.scalar === 'bool';
}

export function declarationOf(node: Node): DeclarationNode | undefined {
  return node.parent?.kind === 'declaration' ? node.parent : undefined;
}

/** The type that a variable, alias or function was declared with: for a trailing return type, that one. */
export function specifierOf(node: Node): TypeNode | undefined {
  if (node.kind === 'function') {
    const afterName = node.declarator?.name?.range.end ?? 0;
    const trailing = node.children.find((child) => child.kind === 'type' && child.range.start >= afterName);
    if (trailing) return trailing as TypeNode;
  }
  return declarationOf(node)?.children.find((child) => child.kind === 'type');
}

/** A lambda's function, or each instance of a generic one. */
export function functionsOf(lambda: Node): FunctionNode[] {
  return lambda.children.flatMap((child) =>
    child.kind === 'function' ? [child] : child.kind === 'template' ? functionsOf(child) : [],
  );
}

/** Counted over the whole unit. */
export function positionOf({ range }: Node): number {
  return range.tokens.base + range.start;
}

export function referent(type: Type): Type {
  const found = bare(type);
  return found.kind === 'reference' ? found.to : type;
}

export function isReference(type: Type): boolean {
  return bare(type).kind === 'reference';
}

/** An array counts as const when its elements are. */
export function isConst(type: Type): boolean {
  if (type.kind === 'qualified' && type.isConst) return true;
  if (type.kind === 'array') return isConst(type.element);
  return (type.kind === 'alias' || type.kind === 'qualified' || type.kind === 'assumed') && isConst(type.of);
}

/** What is left of an array without all its bounds. */
export function innermost(type: Type): Type {
  const found = bare(type);
  return found.kind === 'array' ? innermost(found.element) : type;
}

export function isScalar(type: Type): boolean {
  return ['integer', 'float', 'enum', 'pointer', 'member-pointer', 'nullptr'].includes(bare(type).kind);
}

/** The items of a list, each with the node of its value. */
export function itemsOf(list: ExpressionNode): (Omit<ListItem, 'value'> & { value: ExpressionNode })[] {
  if (!isExpression(list, 'list')) return [];
  const nodes = new Map(operandsOf(list).map((node) => [node.syntax, node]));
  return list.syntax.items.map((item) => ({ ...item, value: nodes.get(item.value)! }));
}

/** `{}`, `{0}` or `{{0}}`, which in C clear everything, whatever comes first. */
export function isZeroList(list: ExpressionNode): boolean {
  const [first, ...others] = itemsOf(list);
  if (!isExpression(list, 'list') || others.length > 0 || first?.designators.length) return false;
  return !first || isZeroList(first.value) || (isExpression(first.value, 'number') && first.value.syntax.text === '0');
}
