// The container for a fixed array is no aggregate: its list must have one item for each element.
import { bare, type Type } from '../../semantics/types';
import type { Entity, ExpressionNode } from '../../uses/model';
import { spelled, subrange } from '../source';
import { type ExpressionOf, isExpression, operandsOf } from '../tree';
import type { Conversion } from './conversion';
import { isConverted } from './flow';

type Step = Entity | number;

function isFixed({ facts }: Conversion, type: Type): boolean {
  const kind = facts.kinds.arrayKind(type);
  return kind === 'array' || kind === 'built-in';
}

function pathOf({ destination }: ExpressionNode): Step[] {
  return destination?.kind === 'part' ? destination.path : [];
}

/** Whether an item reaches into a converted array whose braces were left out. */
function entersArray(c: Conversion, list: ExpressionNode, path: readonly Step[]): boolean {
  let type = list.type;
  let converted = isConverted(c, list);
  return path.slice(0, -1).some((step) => {
    if (typeof step === 'number') type = c.facts.kinds.partsOf(type)[0] ?? type;
    else [type, converted] = [step.type, step.declarations.length > 0 ? c.isConverted(step.key) : converted];
    return converted && isFixed(c, type);
  });
}

export function rewriteList(c: Conversion, list: ExpressionOf<'list'>): void {
  const { kinds, record } = c.facts;
  const items = operandsOf(list);
  const isZero = items.length === 1 && spelled(items[0].range) === '0' && record.isPlain;
  if (!isFixed(c, list.type) || !isConverted(c, list)) {
    const entering = items.find((item) => entersArray(c, list, pathOf(item)));
    if (entering && isZero) c.replace(entering, '');
    else if (entering) c.block(entering, `The braces around an array of ${record.name} are left out. Write them.`);
    return;
  }
  if (items.length === 0 || kinds.arrayKind(items[0].type) === kinds.arrayKind(list.type)) return;
  if (isZero) return c.replace(items[0], '');
  if (!record.isCopyable)
    return c.block(list, `The container is filled from a list by copying, and a ${record.name} cannot be copied.`);
  if (list.syntax.items.some(({ designators }) => designators.length > 0))
    return c.block(list, 'The container takes no designators. List the elements in order.');
  const [first] = items;
  if (
    isExpression(first, 'list') &&
    bare(first.type).kind === 'array' &&
    pathOf(first).every((step) => typeof step !== 'number')
  ) {
    // The outer braces were those of the std::array around its built-in array.
    c.claim(list, 'braces');
    for (const index of [first.range.start, first.range.end - 1]) c.plan.replace(subrange(first.range, index), '');
    return;
  }
  const elided = items.filter((item) => pathOf(item).length > 1);
  for (const index of new Set(elided.map((item) => pathOf(item)[0]))) {
    const parts = elided.filter((item) => pathOf(item)[0] === index);
    c.plan.wrap({ ...parts[0].range, end: parts.at(-1)!.range.end }, '{', '}', 8);
  }
}
