// A record that is in no array, but whose address goes where elements' addresses go. It is seen as an array of one.
import { enclosing, type ExpressionNode } from '../../uses/model';
import { spelled } from '../source';
import { argumentsOf, isExpression, operandsOf, withoutParentheses, withParentheses } from '../tree';
import { holderOf } from '../values';
import type { Conversion } from './conversion';

/** A `const void *` parameter of a function that `qsort` or `bsearch` calls. It points at one whole record. */
export function isComparedRecord({ nodes, library }: Conversion, node: ExpressionNode): boolean {
  const owner = enclosing(node, 'function');
  if (!isExpression(node, 'name') || node.entity?.kind !== 'parameter' || !owner) return false;
  return nodes.some(
    (call) =>
      /^(qsort|bsearch)$/.test(library.of(call)?.operation ?? '') &&
      withoutParentheses(argumentsOf(call).at(-1)!).entity?.key === owner.entity.key,
  );
}

/** The first field of an allocated struct can be given to `free`, which would now look for a block of columns. */
function reachesFree(conversion: Conversion, address: ExpressionNode, seen = new Set<string>()): boolean {
  const node = withParentheses(address);
  const { parent } = node;
  if (/^(free|realloc)$/.test(conversion.library.of(parent)?.operation ?? '')) return true;
  if (isExpression(parent, 'cast', 'conditional')) return reachesFree(conversion, parent, seen);
  const key = holderOf(node)?.key;
  if (key === undefined || seen.has(key)) return false;
  seen.add(key);
  return conversion.values.usesOf(key).some((use) => reachesFree(conversion, use, seen));
}

function obstacleOf(conversion: Conversion, address: ExpressionNode): string | undefined {
  const group = conversion.helpers.spec.columns.find((column) => column.group);
  if (group) return `\`${group.fields[0].names[0]}\` is kept in a struct of its own`;
  if (conversion.program.report.members.some(({ alignBytes, facts }) => alignBytes! < facts.alignBytes!))
    return 'its fields are packed';
  const isField = operandsOf(address).some((operand) => isExpression(withoutParentheses(operand), 'member'));
  return isField && reachesFree(conversion, address) ? 'it is freed later' : undefined;
}

export function loneRecordView(conversion: Conversion, address: ExpressionNode, isConst: boolean): string {
  const obstacle = obstacleOf(conversion, address);
  if (obstacle)
    conversion.refuse(
      address,
      `\`${spelled(address.range)}\` goes where an array's elements go, but this record cannot be seen as columns: ${obstacle}. Pass it by value.`,
    );
  const text = conversion.render(address.range, conversion.editsInside(address));
  return `${conversion.helpers.name('of', isConst)}(${text})`;
}
