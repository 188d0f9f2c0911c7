// The initializer of an array of records, turned into one list for each column.
import { bare } from '../../semantics/types';
import type { Entity, ExpressionNode } from '../../uses/model';
import { commentsIn } from '../names';
import { fileOf, indentationAt, indentUnitOf, locationOf, spanOf, textOf } from '../source';
import { isExpression, isScalar, isZeroList, itemsOf } from '../tree';
import type { Column } from './columns';
import type { Conversion, Edit } from './conversion';
import type { Shape } from './shapes';

const LINE_WIDTH = 100;

type Path = (Entity | number)[];

/** A value, and the way to it from the array. `labels` has the designator that was written for each step, if one was. */
interface Leaf {
  path: Path;
  labels: (string | undefined)[];
  value: ExpressionNode;
}

/** The same from a column: each step is an index, or a designator such as `.x`. */
interface Entry {
  steps: { at: number | string; label?: string }[];
  text: string;
}

/** Lists are opened down to the fields, and one level more for a member that is split. */
function leavesOf(list: ExpressionNode, above: Omit<Leaf, 'value'>, isOpened: (path: Path) => boolean): Leaf[] {
  if (isZeroList(list)) return [];
  return itemsOf(list).flatMap(({ value, designators }) => {
    const steps = value.destination?.kind === 'part' ? value.destination.path : [];
    const written = [...designators];
    const labels = steps.map((step) => {
      const designator = typeof step !== 'number' && step.name === '' ? undefined : written.shift();
      if (designator?.kind !== 'index') return undefined;
      return `[${textOf(designator.index.range)}${designator.last ? ` ... ${textOf(designator.last.range)}` : ''}]`;
    });
    const leaf = { path: [...above.path, ...steps], labels: [...above.labels, ...labels], value };
    return isExpression(value, 'list') && steps.length > 0 && isOpened(leaf.path)
      ? leavesOf(value, leaf, isOpened)
      : [leaf];
  });
}

/** Designators appear only where the next value is not simply the next in order. */
function listOf(entries: readonly Entry[]): string[] {
  const groups = new Map<number | string, Entry[]>();
  for (const entry of entries) groups.set(entry.steps[0].at, [...(groups.get(entry.steps[0].at) ?? []), entry]);
  let next: number | undefined = 0;
  return [...groups].map(([at, group]) => {
    const { label } = group[0].steps[0];
    const inner = group.map(({ steps, text }) => ({ steps: steps.slice(1), text }));
    const value = inner[0].steps.length === 0 ? inner[0].text : `{${listOf(inner).join(', ')}}`;
    const designator = typeof at === 'string' ? at : (label ?? (at === next ? '' : `[${at}]`));
    next = typeof at === 'number' && !label?.includes('...') ? at + 1 : undefined;
    return designator ? `${designator} = ${value}` : value;
  });
}

function entriesOf(conversion: Conversion, leaves: readonly Leaf[], column: Column, rank: number): Entry[] {
  return leaves.flatMap(({ path, labels, value }) => {
    const field = path[rank] as Entity;
    const name = path.slice(rank).find((step): step is Entity => typeof step !== 'number' && step.name !== '')?.name;
    if (!column.fields.some((each) => each.names.includes(name ?? field.name))) return [];
    const steps = path.map((step, index) => ({
      at: typeof step === 'number' ? step : `.${step.name}`,
      label: labels[index],
    }));
    const indexes = steps.slice(0, rank);
    const inside = steps.slice(column.group ? rank : rank + 1).filter(({ at }) => at !== '.');
    const ordered = column.components ? [inside[0], ...indexes, ...inside.slice(1)] : [...indexes, ...inside];
    return [{ steps: ordered, text: conversion.textOf(value) }];
  });
}

function wrappedRow(head: string, items: readonly string[], indentation: string, unit: string): string {
  const rows = [`${indentation}${head}{`];
  items.forEach((item, index) => {
    const text = item + (index < items.length - 1 ? ',' : '},');
    if (index > 0 && rows.at(-1)!.length + text.length >= LINE_WIDTH) rows.push(indentation + unit + text);
    else rows[rows.length - 1] += (index > 0 ? ' ' : '') + text;
  });
  return rows.join('\n');
}

/** Undefined when the list cannot be taken apart: it has whole records, side effects, macros or overridden values. */
export function transposed(conversion: Conversion, list: ExpressionNode, rank: number): string | undefined {
  const { columns } = conversion.helpers.spec;
  const isSplit = (step: Entity | number): boolean =>
    typeof step !== 'number' && columns.some(({ name, components }) => components && name === step.name);
  const isOpened = (path: Path): boolean =>
    path.length <= rank || (path.length === rank + 1 && (isSplit(path[rank]) || (path[rank] as Entity).name === ''));
  const leaves = leavesOf(list, { path: [], labels: [] }, isOpened);
  const keys = leaves
    .map(({ path }) => `${path.map((step) => (typeof step === 'number' ? step : step.key)).join()},`)
    .sort();
  const span = spanOf(list.range);
  const written = span?.file.text.slice(span.start, span.end) ?? '#';
  const isPlain =
    !/^[ \t]*#/m.test(written) &&
    leaves.every(
      ({ path, value }) => !isOpened(path) && spanOf(value.range) && !conversion.effects.changesState(value),
    ) &&
    !keys.some((key, index) => keys[index + 1]?.startsWith(key)) &&
    !(leaves.some(({ labels }) => labels.some((label) => label?.includes('...'))) && itemsOf(list).length > 1);
  if (!isPlain) return undefined;
  if (leaves.length === 0) return '{0}';

  const { text } = fileOf(list.range);
  const outer = indentationAt(text, locationOf(list.range).offset);
  const unit = indentUnitOf(text);
  const rows = columns.flatMap((column) => {
    const entries = entriesOf(conversion, leaves, column, rank);
    return entries.length > 0 ? [wrappedRow(`.${column.name} = `, listOf(entries), outer + unit, unit)] : [];
  });
  const comments = commentsIn(written).filter((comment) => !rows.some((row) => row.includes(comment)));
  return ['{', ...comments.map((comment) => outer + unit + comment), ...rows, `${outer}}`].join('\n');
}

export const CANNOT_TRANSPOSE =
  'This initializer cannot be taken apart into columns: it holds whole records, side effects, directives or values that a macro hides. Give each field a plain value, or assign the elements afterwards.';

/** The fields and indexes that a zero list passes on the way to its zero. */
function zeroPathOf(list: ExpressionNode): Path {
  const [item] = itemsOf(list);
  const steps = item?.value.destination?.kind === 'part' ? item.value.destination.path : [];
  return item ? [...steps, ...zeroPathOf(item.value)] : [];
}

/** Compilers want braces that match what a zero goes into, except in an outermost `{0}`. */
function zeroListEdits(conversion: Conversion, list: ExpressionNode, shape: Shape | undefined): Edit[] {
  const { flow, shapes, helpers } = conversion;
  const changed = zeroPathOf(list).find((step) => typeof step !== 'number' && flow.isConverted(step.key));
  const [item] = itemsOf(list);
  if (!item || !(shape || changed) || !spanOf(list.range)) return [];
  if (!isExpression(list.parent, 'list') || shape?.kind === 'pointer') return conversion.replace(list.range, '{0}');
  if (shape?.kind === 'storage') {
    const column = helpers.spec.columns.find(({ group, fields }) => !group && fields[0].isScalar);
    const rank = shape.counts.length;
    return conversion.replace(
      list.range,
      column ? `{.${column.name} = ${'{'.repeat(rank)}0${'}'.repeat(rank)}}` : '{0}',
    );
  }
  if (isExpression(item.value, 'list')) return conversion.editsOf(item.value);
  const [step] = zeroPathOf(list);
  const isView = step === changed && typeof step === 'object' && shapes.ofEntity(step)?.kind === 'pointer';
  if (isView) return conversion.replace(list.range, `{.${step.name} = {0}}`);
  return shape && typeof step === 'number' ? conversion.replace(list.range, '{{0}}') : [];
}

/** The list of a struct that holds converted arrays or pointers. */
export function holderListEdits(conversion: Conversion, list: ExpressionNode): Edit[] | undefined {
  const { flow, shapes } = conversion;
  const receiver = flow.receiverOf(list);
  const isConverted = flow.isConverted(list) || flow.isConverted(receiver?.slot);
  const shape = shapes.of(list);
  if (isZeroList(list)) return zeroListEdits(conversion, list, isConverted ? shape : undefined);
  if (isConverted && shape?.kind === 'storage') {
    const text = transposed(conversion, list, shape.counts.length);
    return text ? conversion.replace(list.range, text) : conversion.refuse(list, CANNOT_TRANSPOSE);
  }
  if (isConverted && isScalar(list.type)) return conversion.refuse(list, 'Write this pointer without braces.');
  for (const { value } of itemsOf(list)) {
    const path = value.destination?.kind === 'part' ? value.destination.path : [];
    const entersArray = path
      .slice(0, -1)
      .some(
        (step) => typeof step !== 'number' && flow.isConverted(step.key) && shapes.ofEntity(step)?.kind === 'storage',
      );
    const isUntyped = path.length === 0 && bare(list.type).kind === 'record' && flow.isConverted(value);
    if (entersArray || isUntyped)
      conversion.refuse(
        value,
        'This value goes into an array of records without braces of its own. Put the whole array in one pair of braces.',
      );
  }
  return undefined;
}
