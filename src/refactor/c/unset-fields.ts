// Copying a whole record that has unset fields is harmless. Copying those fields one by one makes compilers warn.
import type { ExpressionNode } from '../../uses/model';
import { isExpression, isUnary, nameOf, operandsOf, operatorOf, withParentheses } from '../tree';
import type { Conversion } from './conversion';
import { elementOfField } from './expressions';
import { isElement } from './places';

const answers = new WeakMap<Conversion, boolean>();

/** Whether it, or a part of it, is on the left of `=`. */
function isAssigned(expression: ExpressionNode): boolean {
  const node = withParentheses(expression);
  const { parent } = node;
  if (parent?.kind !== 'expression' || operandsOf(parent)[0] !== node) return false;
  return operatorOf(parent) === '=' || (isExpression(parent, 'member', 'subscript') && isAssigned(parent));
}

function isReadWhole(conversion: Conversion, node: ExpressionNode): boolean {
  const { parent } = withParentheses(node);
  const isPlace = isExpression(parent, 'member', 'value-query') || isUnary(parent, '&');
  return isElement(conversion, node) && !isPlace && !isAssigned(node);
}

/** Elements are filled field by field, some field is left out, and elements are read whole. */
export function mayCopyUnsetFields(conversion: Conversion): boolean {
  if (!answers.has(conversion)) {
    const expressions = conversion.nodes.filter((node) => node.kind === 'expression');
    const set = new Set(expressions.filter((node) => elementOfField(conversion, node) && isAssigned(node)).map(nameOf));
    const fields = conversion.helpers.spec.columns.flatMap((column) => column.fields);
    const isPartial = set.size > 0 && fields.some(({ names }) => !names.some((name) => set.has(name)));
    answers.set(conversion, isPartial && expressions.some((node) => isReadWhole(conversion, node)));
  }
  return answers.get(conversion)!;
}
