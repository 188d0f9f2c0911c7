// Counts of bytes that can be told from the text alone, with no layout.
import { bare, type Type } from '../semantics/types';
import type { ExpressionNode } from '../uses/model';
import { spelled } from './source';
import { operandsOf, operatorOf, withoutParentheses } from './tree';
import { measured } from './values';

const FLOAT_BYTES: Readonly<Record<string, number>> = { float16: 2, float: 4, double: 8 };

/** For a number or an array of numbers. Else NaN, which fails every comparison. */
export function bytesOf(type: Type): number {
  const found = bare(type);
  if (found.kind === 'array') return (found.count ?? NaN) * bytesOf(found.element);
  if (found.kind === 'integer') return Math.ceil(found.widthBits / 8);
  return (found.kind === 'float' && FLOAT_BYTES[found.scalar]) || NaN;
}

/** For a sum or a product of literals and of `sizeof`s. Else NaN. */
export function countOf(expression: ExpressionNode): number {
  const node = withoutParentheses(expression);
  const type = measured(node);
  if (type) return spelled(node.range).startsWith('sizeof') ? bytesOf(type) : NaN;
  if (node.syntax.kind === 'number') return Number(node.syntax.text.replace(/[ul]+$/i, ''));
  if (node.syntax.kind !== 'binary') return NaN;
  const [left, right] = operandsOf(node).map(countOf);
  return operatorOf(node) === '+' ? left + right : operatorOf(node) === '*' ? left * right : NaN;
}
