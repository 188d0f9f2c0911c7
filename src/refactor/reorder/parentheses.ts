// Since C++20, parentheses initialize an aggregate too, also inside `emplace_back` and its kin.
import { bare, type Type } from '../../semantics/types';
import type { Node } from '../../uses/model';
import { recordIn } from '../holders';
import { argumentsOf, isExpression, methodCallOf } from '../tree';
import { sortItems } from './items';
import type { Subject } from './subject';

/** Whether all the arguments of the call go to the record's own initialization. */
function makesRecordInPlace({ program, isRecord }: Subject, node: Node): boolean {
  if (!isExpression(node, 'call')) return true;
  const method = methodCallOf(node);
  const library = program.units[0].uses.library((method?.object ?? node).type);
  const element: Type | undefined = library?.arguments[0];
  const takesAll = method
    ? /^emplace_(back|front)$/.test(method.name) ||
      (method.name === 'emplace' && /^(optional|stack|(priority_)?queue|\w*set)$/.test(library?.name ?? ''))
    : /^make_/.test(node.libraryFunction ?? '');
  return takesAll && element !== undefined && bare(element).kind === 'record' && isRecord(recordIn(element));
}

/** Only arguments for every field can be put in order, since a default has no spelling here. */
export function updateArguments(subject: Subject, node: Node, order: readonly number[]): void {
  const { fields, plan, effects, program } = subject;
  const given = argumentsOf(node);
  const isPlain =
    given.length === fields.length &&
    fields.every(({ takesValue }) => takesValue) &&
    given.every((each) => !isExpression(each, 'pack-expansion') && !effects.changesState(each)) &&
    !isExpression(node, 'new') &&
    makesRecordInPlace(subject, node);
  if (!isPlain)
    return plan.block(node.range, `These arguments give ${program.recordName} its values by position. Use braces.`);
  sortItems(
    plan,
    given.map(({ range }) => range),
    given.map((_, index) => order.indexOf(index)),
  );
}
