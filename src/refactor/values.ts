// Where values are kept, where they come from and where they are used, across all the units of a program.
import type { Type } from '../semantics/types';
import type { Entity, ExpressionNode, Node } from '../uses/model';
import { isExpression, operandsOf, operatorOf, withoutParentheses } from './tree';

export interface Values {
  /** The expressions that name a variable, parameter or field, or call a function. */
  usesOf(key: string): ExpressionNode[];
  /** Those that it is initialized with, assigned or passed; for a function, those that it returns. */
  sourcesOf(key: string): ExpressionNode[];
}

/** The variable, parameter or field that takes the value, or the function that returns it. */
export function holderOf(node: ExpressionNode): Entity | undefined {
  const { destination, parent } = node;
  if (operatorOf(parent) === '=' && operandsOf(parent!)[1] === node) {
    let target = withoutParentheses(operandsOf(parent!)[0]);
    while (isExpression(target, 'subscript')) target = withoutParentheses(operandsOf(target)[0]);
    return target.entity;
  }
  if (destination?.kind === 'return') return destination.function.entity;
  if (destination?.kind !== 'part') return destination?.entity;
  const field = destination.path.findLast((step) => typeof step !== 'number');
  if (field || parent?.kind === 'member-initializer') return field ?? (parent as { field?: Entity }).field;
  return parent?.kind === 'expression' ? holderOf(parent) : undefined;
}

export function traceValues(nodes: readonly Node[]): Values {
  const uses = new Map<string, ExpressionNode[]>();
  const sources = new Map<string, ExpressionNode[]>();
  const add = (map: typeof uses, key: string | undefined, node: ExpressionNode): unknown =>
    key !== undefined && (map.get(key)?.push(node) ?? map.set(key, [node]));
  for (const node of nodes) {
    if (node.kind !== 'expression') continue;
    add(uses, node.entity?.kind === 'function' ? undefined : node.entity?.key, node);
    add(uses, node.callee?.key, node);
    add(sources, holderOf(node)?.key, node);
  }
  return { usesOf: (key) => uses.get(key) ?? [], sourcesOf: (key) => sources.get(key) ?? [] };
}

/** The type that a `sizeof` or an `offsetof` asks about. */
export function measured(node: Node): Type | undefined {
  if (!isExpression(node, 'type-query', 'value-query', 'offsetof')) return undefined;
  const [subject] = node.children;
  if (subject?.kind === 'type') return subject.whole ?? subject.type;
  return subject?.kind === 'expression' ? subject.type : undefined;
}

export function isSizeof(node: Node | undefined): boolean {
  return isExpression(node, 'type-query', 'value-query') && node.syntax.operator === 'sizeof';
}

/** `a`, `b` and `c` for `a * (b * c)`. */
export function factorsOf(product: ExpressionNode): ExpressionNode[] {
  const node = withoutParentheses(product);
  if (isExpression(node, 'binary') && node.syntax.operator === '*') return operandsOf(node).flatMap(factorsOf);
  return [isSizeof(node) ? node : product];
}

/** Whether a count of bytes is surely a multiple of the size of a type that `isUnit` accepts. */
export function isWholeSize(
  size: ExpressionNode,
  isUnit: (type: Type) => boolean,
  values: Values,
  seen: readonly string[] = [],
): boolean {
  return factorsOf(size).some((factor) => {
    if (isSizeof(factor)) return isUnit(measured(factor)!);
    const node = withoutParentheses(factor);
    const key = node.entity?.key;
    if (key === undefined || seen.includes(key)) return false;
    const isChanged = values
      .usesOf(key)
      .some((use) => /^(\+\+|--|&|[^*=!<>]=|>>=)$/.test(operatorOf(use.parent)) && operandsOf(use.parent!)[0] === use);
    const sources = values.sourcesOf(key);
    return (
      !isChanged && sources.length > 0 && sources.every((each) => isWholeSize(each, isUnit, values, [...seen, key]))
    );
  });
}

export function isNullConstant(expression: ExpressionNode): boolean {
  const node = withoutParentheses(expression);
  if (isExpression(node, 'cast')) return isNullConstant(operandsOf(node)[0]);
  if (isExpression(node, 'name')) return node.syntax.name.parts[0].text === '__null';
  return isExpression(node, 'nullptr') || (isExpression(node, 'number') && /^0[lu]*$/i.test(node.syntax.text));
}
