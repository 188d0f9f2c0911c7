// Braced initializers that give the record's fields their values by position.
import type { TextSpan } from '../../preprocess/model';
import { bare, type Type } from '../../semantics/types';
import { descendants, type Entity, type ExpressionNode } from '../../uses/model';
import { recordIn } from '../holders';
import { spanOf, subrange, textOf } from '../source';
import { isExpression, isScalar, isZeroList, itemsOf } from '../tree';
import { type NewItem, rearrange, sortItems } from './items';
import { itemsInDefinition } from './macro-lists';
import type { Field, Subject } from './subject';

type Path = (Entity | number)[];

export interface Item extends Pick<ReturnType<typeof itemsOf>[number], 'designators' | 'range' | 'value'> {
  path: Path;
  /** Where the path enters the record, and the field that it takes there; -1 if it does not. */
  depth: number;
  field: number;
}

function keyOf(path: Path): string {
  return path.map((step) => (typeof step === 'number' ? step : step.key)).join();
}

function runsOf<T>(items: readonly T[], keyFor: (item: T) => string | number): T[][] {
  const runs: T[][] = [];
  items.forEach((item, index) =>
    index > 0 && keyFor(item) === keyFor(items[index - 1]) ? runs.at(-1)!.push(item) : runs.push([item]),
  );
  return runs;
}

export function itemsWithPaths(subject: Subject, list: ExpressionNode): Item[] {
  return itemsOf(list).map((item) => {
    const path = item.value.destination?.kind === 'part' ? item.value.destination.path : [];
    const depth = path.findIndex((step) => typeof step !== 'number' && subject.isRecord(step.owner));
    return { ...item, path, depth, field: depth < 0 ? -1 : subject.indexOf(path[depth]) };
  });
}

/** The items of each record that the list reaches into. There are several where inner braces are left out. */
export function recordsIn(items: readonly Item[]): Item[][] {
  return runsOf(items, ({ path, depth }) => (depth < 0 ? '-' : keyOf(path.slice(0, depth)))).filter(
    ([first]) => first.depth >= 0,
  );
}

/** What stands for a field that a list left out. Undefined if its default value cannot be written elsewhere. */
export function fillerOf({ isCxx }: Subject, { variable, declaration }: Field): string | undefined {
  if (!isCxx) return variable && isScalar(variable.entity.type) ? '0' : '{0}';
  const [value] = variable?.initializers ?? [];
  const hasInnerDefaults =
    !variable && [...descendants(declaration)].some((node) => node.kind === 'variable' && node.initializers.length > 0);
  if (!value) return hasInnerDefaults ? undefined : '{}';
  const isLiteral = [...descendants(value)].every((node) =>
    isExpression(node, 'number', 'character', 'string', 'boolean', 'nullptr', 'unary', 'list'),
  );
  // `= 0.5` may narrow where an item of a list may not, and `{1}` may call an explicit constructor.
  const type = bare(variable!.entity.type);
  const isExact = isScalar(type)
    ? type.kind === bare(value.type).kind && !isExpression(value, 'unary')
    : !isExpression(value, 'list') || type.kind === 'array';
  if (!isLiteral || !isExact) return undefined;
  return isScalar(type) && isExpression(value, 'list')
    ? textOf(itemsOf(value)[0]?.range ?? value.range)
    : textOf(value.range);
}

/** In C, each item that goes by position is given the designator that it stands for, and stays where it is. */
function designate({ plan }: Subject, items: readonly Item[], from: (item: Item) => number): void {
  for (const item of items.filter(({ designators }) => designators.length === 0)) {
    const steps = item.path.slice(from(item));
    const last = steps.at(-1);
    if (last === undefined || (typeof last !== 'number' && last.name === '')) {
      plan.block(item.range, 'This value goes by position to a member that has no name. Give its parts designators.');
      continue;
    }
    const designator = steps
      .map((step) => (typeof step === 'number' ? `[${step}]` : step.name && `.${step.name}`))
      .join('');
    plan.wrap(item.range, `${designator} = `, '');
  }
}

function writtenInMacro({ program }: Subject, items: readonly Item[]): TextSpan[] | undefined {
  const spans = itemsInDefinition(program, items[0].value.parent as ExpressionNode);
  return spans?.length === items.length ? spans : undefined;
}

function canDesignate({ isCxx, program }: Subject): boolean {
  return !isCxx && program.units[0].unit.options.standardYear >= 1999;
}

function permute(subject: Subject, items: readonly Item[], order: readonly number[]): void {
  const { fields, plan } = subject;
  const runs = new Map(runsOf(items, ({ field }) => field).map((run) => [run[0].field, run]));
  const valued = order.filter((index) => fields[index].takesValue);
  const wanted = valued.slice(0, valued.findLastIndex((index) => runs.has(index)) + 1);
  if (wanted.every((index, position) => index === [...runs.keys()][position])) return;
  const isNamed = items.every(({ field }) => fields[field].name !== '');
  if (wanted.length > runs.size && canDesignate(subject) && isNamed && !writtenInMacro(subject, items))
    return designate(subject, items, ({ depth }) => depth);
  const newItems = wanted.flatMap((index): NewItem[] => {
    const run = runs.get(index);
    if (!run) return [fillerOf(subject, fields[index])!];
    const isElided = run[0].path.length > run[0].depth + 1;
    return run.map((item, position) => ({
      index: items.indexOf(item),
      before: isElided && position === 0 ? '{' : '',
      after: isElided && position === run.length - 1 ? '}' : '',
    }));
  });
  rearrange(
    plan,
    items.map(({ range }) => range),
    newItems,
    writtenInMacro(subject, items),
  );
}

function isLibraryArray({ program }: Subject, type: Type): boolean {
  return (
    recordIn(type) !== undefined &&
    bare(type).kind === 'record' &&
    program.units[0].uses.library(type)?.name === 'array'
  );
}

/** Writes the braces that were left out on the way to each record, since its items may no longer fill it in turn. */
function addBraces(subject: Subject, items: readonly Item[], type: Type, level: number): void {
  const wrap = (run: readonly Item[], layer: number): void =>
    subject.plan.wrap(subrange(run[0].range, run[0].range.start, run.at(-1)!.range.end), '{', '}', layer);
  // A std::array holds a plain array, which is no step of the path.
  const list = items[0].value.parent as ExpressionNode;
  const isInnerList =
    level === 0 &&
    list.destination?.kind === 'part' &&
    list.destination.path.length === 0 &&
    isExpression(list.parent, 'list');
  if (isLibraryArray(subject, type) && !isInnerList) wrap(items, 15 - 2 * level);
  for (const run of runsOf(items, ({ path }) => keyOf(path.slice(0, level + 1)))) {
    const [{ path, depth }] = run;
    if (path.length <= level + 1 || depth === level) continue;
    wrap(run, 14 - 2 * level);
    const step = path[level];
    const found = bare(type);
    const element = found.kind === 'array' ? found.element : subject.program.units[0].uses.library(type)?.arguments[0];
    if (run.some((item) => item.depth > level + 1))
      addBraces(subject, run, typeof step === 'number' ? (element ?? type) : step.type, level + 1);
  }
}

/** Compilers want braces that match the first field, except in an outermost `{0}`. */
function keepZeroListQuiet(subject: Subject, list: ExpressionNode, first: Field): void {
  const items = itemsWithPaths(subject, list);
  const isNested = isExpression(list.parent, 'list');
  const hasInnerBraces = isExpression(items[0].value, 'list');
  const isFirstScalar = first.variable !== undefined && isScalar(first.variable.entity.type);
  if (items[0].depth !== 0 || !spanOf(items[0].range) || (!hasInnerBraces && (!isNested || isFirstScalar))) return;
  if (canDesignate(subject) && subject.fields[0].name !== '') designate(subject, items, () => 0);
  else if (hasInnerBraces) subject.plan.replace(list.range, '{0}');
}

/** `{0}` clears a C record in any order. In C++ it must still suit the first field, and leave the defaults alone. */
function keepsZeroList(subject: Subject, list: ExpressionNode, order: readonly number[]): boolean {
  const { isCxx, fields, plan } = subject;
  if (!isZeroList(list)) return false;
  if (!isCxx) {
    if (order[0] !== 0) keepZeroListQuiet(subject, list, fields[order[0]]);
    return true;
  }
  if (fields[0].variable?.initializers.length) return false;
  const first = fields[order[0]].variable;
  const isSuitable =
    first && first.initializers.length === 0 && ['integer', 'float'].includes(bare(first.entity.type).kind);
  if (!isSuitable) plan.replace(list.range, '{}');
  return true;
}

export function updateList(subject: Subject, list: ExpressionNode, order: readonly number[]): void {
  const { plan, isCxx } = subject;
  const items = itemsWithPaths(subject, list);
  const records = recordsIn(items);
  if (records.length === 0 || keepsZeroList(subject, list, order)) return;
  if (items.some(({ value }) => isExpression(value, 'pack-expansion')))
    return plan.block(list.range, 'A pack gives these fields their values by position. Name each value.');
  if (items.some(({ designators }) => designators.length > 0)) {
    const isSortable = items.every(({ designators, depth }) => designators.length > 0 && depth === 0);
    if (isCxx && isSortable)
      sortItems(
        plan,
        items.map(({ range }) => range),
        items.map(({ field }) => order.indexOf(field)),
        writtenInMacro(subject, items),
      );
    else designate(subject, items, () => 0);
    return;
  }
  for (const record of records) permute(subject, record, order);
  if (records.some(([first]) => first.depth > 0)) addBraces(subject, items, list.type, 0);
}
