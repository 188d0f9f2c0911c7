// Braces: which part of an aggregate each item initializes, with designators and with inner braces left out.
import type { Designator } from '../syntax/code';
import { evaluateInteger } from '../semantics/evaluate';
import { withoutReference } from '../semantics/qualifiers';
import { definitionOf } from '../semantics/tags';
import { bare, type Type } from '../semantics/types';
import { specialMembersOf } from './candidates';
import { distanceTo, type Fit, fitOf, GUESS, Level } from './conversions';
import { baseTypesOf, dataMembersOf, fieldEntitiesOf, pathToField } from './entities';
import { spread } from './expressions';
import { construct, initialize } from './initialization';
import { libraryOf, listElementOf } from './library/classes';
import type { Entity, ExpressionNode } from './model';
import { isList, isNode, isUnknown, type Operand, optional, pointeeOf, prvalue, recordOf, unwrapped } from './operands';
import { viableAmong } from './overloads';
import { isTemplate, signatureOf } from './signatures';
import type { At } from './state';

type List = ExpressionNode & { syntax: { kind: 'list' } };

interface Item {
  designators: readonly Designator[];
  value: Operand;
}

interface Part {
  step: Entity | number;
  type: Type;
}

/** An aggregate that is being filled, and the part that comes next. */
interface Cursor {
  type: Type;
  count: number;
  isUnion: boolean;
  partAt(index: number): Part;
  index: number;
}

export function itemsOf(list: List): Item[] {
  const nodes = new Map(list.children.map((child) => [(child as ExpressionNode).syntax, child as ExpressionNode]));
  return list.syntax.items.flatMap(({ designators, value }) =>
    spread([nodes.get(value)!]).map((node) => ({ designators, value: node })),
  );
}

/** `std::array` counts as the array that it holds. */
function asArray(type: Type): Extract<Type, { kind: 'array' }> | undefined {
  const [found, library] = [bare(type), libraryOf(type)];
  if (found.kind === 'array') return found;
  if (found.kind === 'vector') return { kind: 'array', element: found.element, count: null };
  return library?.name === 'array'
    ? { kind: 'array', element: library.arguments[0], count: library.count ?? null }
    : undefined;
}

export function isAggregate(type: Type): boolean {
  if (asArray(type)) return true;
  const record = recordOf(type);
  if (!record || libraryOf(type) || !optional(() => definitionOf(record))) return false;
  const { constructors, hasVirtuals } = specialMembersOf(record);
  const mayDefault = record.scope.context.options.standardYear < 2020;
  const isDeclaredOnly = constructors.every(
    ({ declarator }) => mayDefault && declarator.function?.definition !== undefined,
  );
  return isDeclaredOnly && !hasVirtuals && fieldEntitiesOf(record).every(({ isPublic }) => isPublic);
}

function cursorOver(type: Type): Cursor {
  const array = asArray(type);
  if (array)
    return {
      type,
      count: array.count ?? Infinity,
      isUnion: false,
      partAt: (step) => ({ step, type: array.element }),
      index: 0,
    };
  const record = recordOf(type)!;
  const parts: Part[] = [
    ...baseTypesOf(record).map((base, step) => ({ step, type: base })),
    ...dataMembersOf(record).map((field) => ({ step: field, type: field.type })),
  ];
  const isUnion = optional(() => definitionOf(record))?.specifier.keyword === 'union';
  return { type, count: parts.length, isUnion, partAt: (index) => parts[index], index: 0 };
}

function isStringFor(value: Operand, type: Type): boolean {
  const inner = unwrapped(value);
  const element = bare(type).kind === 'array' ? pointeeOf(type) : undefined;
  return isNode(inner) && inner.syntax.kind === 'string' && element !== undefined && bare(element).kind === 'integer';
}

function initializesWhole(value: Operand, type: Type, at: At): boolean {
  if (isList(value) || !isAggregate(type) || isStringFor(value, type)) return true;
  return bare(type).kind !== 'array' && recordOf(value.type) !== undefined && fitOf(value, type, at) !== undefined;
}

/** The cursors that lead to what the designators name. */
function designate(type: Type, designators: readonly Designator[], at: At): Cursor[] | undefined {
  const cursors: Cursor[] = [];
  const enter = (indexIn: (cursor: Cursor) => number): void => {
    const cursor = cursorOver(type);
    cursor.index = indexIn(cursor);
    cursors.push(cursor);
    type = cursor.partAt(cursor.index).type;
  };
  for (const designator of designators) {
    const record = recordOf(type);
    if (designator.kind === 'index') {
      const index = optional(() => evaluateInteger((designator.last ?? designator.index).range, at.scope));
      if (index === undefined || !asArray(type)) return undefined;
      enter(() => Number(index));
    } else {
      const path = record && !asArray(type) && pathToField(record, designator.name.text);
      if (!path) return undefined;
      for (const field of path)
        enter(() => baseTypesOf(field.owner!).length + dataMembersOf(field.owner!).indexOf(field));
    }
  }
  return cursors;
}

function advance(cursors: Cursor[]): void {
  for (;;) {
    const top = cursors[cursors.length - 1];
    top.index = top.isUnion ? top.count : top.index + 1;
    if (top.index < top.count || cursors.length === 1) return;
    cursors.pop();
  }
}

/**
 * Calls `visit` with each item's place, and returns how many of the aggregate's parts were reached. After an item whose
 * place is not certain, only a designator finds the way again; the result is then undefined.
 */
function walk(
  items: readonly Item[],
  type: Type,
  at: At,
  visit: (value: Operand, path: Part[]) => void,
): number | undefined {
  let cursors: Cursor[] | undefined = [cursorOver(type)];
  let [reached, isCertain] = [0, true];
  for (const { designators, value } of items) {
    if (designators.length > 0) cursors = designate(type, designators, at);
    let top = cursors?.at(-1);
    while (cursors && top && top.index < top.count) {
      const { type: part } = top.partAt(top.index);
      const isOpen = !isList(value) && (isUnknown(part) || (isUnknown(value.type) && isAggregate(part)));
      if (isOpen && designators.length === 0) cursors = undefined;
      else if (
        isOpen ||
        initializesWhole(value, part, at) ||
        cursors.some((cursor) => recordOf(part) && cursor.type === part)
      )
        break;
      else cursors.push((top = cursorOver(part)));
    }
    if (!cursors || !top || top.index >= top.count) {
      [cursors, isCertain] = [undefined, false];
      continue;
    }
    visit(
      value,
      cursors.map((cursor) => cursor.partAt(cursor.index)),
    );
    reached = Math.max(reached, cursors[0].index + 1);
    advance(cursors);
  }
  return isCertain ? reached : undefined;
}

export function initializeParts(items: readonly Item[], type: Type, at: At): number | undefined {
  return walk(items, type, at, (value, path) =>
    initialize(value, { kind: 'part', path: path.map(({ step }) => step), type: path[path.length - 1].type }, at),
  );
}

/** The one item of `T b{a}`, `int n{1}` or `char s[]{"text"}`, or the inner braces of a `std::array`. */
function wholeIn(items: readonly Item[], type: Type): Type | undefined {
  if (items.length !== 1 || items[0].designators.length > 0) return undefined;
  const [{ value }] = items;
  if (isList(value) && libraryOf(type)?.name === 'array') return asArray(type);
  if (!recordOf(type)) return !asArray(type) || isStringFor(value, type) ? type : undefined;
  const isCopy = !isList(value) && distanceTo(value.type, type) !== undefined;
  return isCopy && isAggregate(type) ? type : undefined;
}

/** What takes the items as its elements: a container of the library, or a constructor's `initializer_list`. */
function holderOf(items: readonly Item[], type: Type, at: At): Type | undefined {
  const constructors = libraryOf(type)
    ? []
    : specialMembersOf(recordOf(type)!).constructors.filter((each) => !isTemplate(each));
  const firsts = constructors.flatMap((each) => signatureOf(each).entity.parameters?.slice(0, 1) ?? []);
  const lists = firsts
    .map((first) => withoutReference(first.type))
    .filter((first) => libraryOf(first)?.name === 'initializer_list');
  return [type, ...lists].find((holder) => {
    const element = listElementOf(holder);
    return element && items.every(({ value }) => fitOf(value, element, at));
  });
}

export function initializeList(list: List, type: Type, at: At): void {
  list.type = type;
  if (isUnknown(type)) return;
  const items = itemsOf(list);
  const values = items.map(({ value }) => value);
  const whole = wholeIn(items, type);
  const found = bare(type);
  if (whole) {
    initialize(values[0], { kind: 'part', path: [], type: whole }, at);
    if (found.kind === 'array' && found.count === null) list.type = completed(type, values[0].type);
  } else if (isAggregate(type)) {
    const count = initializeParts(items, type, at);
    if (found.kind === 'array' && found.count === null && count !== undefined)
      list.type = completed(type, { ...found, count });
  } else if (found.kind === 'record') {
    const holder = items.length > 0 ? holderOf(items, type, at) : undefined;
    const element = holder && listElementOf(holder);
    if (element)
      values.forEach((value, index) => initialize(value, { kind: 'part', path: [index], type: element }, at));
    if (holder === type) return;
    const { callee, callbacks } = construct(type, holder ? [prvalue(holder)] : values, at);
    Object.assign(list, callee && { callee }, callbacks?.length && { callbacks });
    const [only] = values;
    if (values.length === 1 && isNode(only) && !only.destination && distanceTo(only.type, type) !== undefined) {
      only.destination = { kind: 'part', path: [], type };
    }
  }
}

/** An array with no bound takes its initializer's. */
export function completed(type: Type, initializer: Type): Type {
  const [array, given] = [bare(type), bare(initializer)];
  if (array.kind !== 'array' || array.count !== null || given.kind !== 'array') return type;
  return { kind: 'array', element: type === array ? array.element : (pointeeOf(type) as Type), count: given.count };
}

function worstOf(fits: readonly (Fit | undefined)[]): Fit | undefined {
  if (fits.includes(undefined)) return undefined;
  return {
    level: Math.max(Level.Exact, ...new Set(fits.map((fit) => fit!.level))),
    isGuess: fits.some((fit) => fit!.isGuess),
  };
}

/** How well the list fits a parameter. It changes no node. */
export function listFits(list: List, type: Type, at: At, allowsUser: boolean): Fit | undefined {
  if (isUnknown(type)) return GUESS;
  const items = itemsOf(list);
  const values = items.map(({ value }) => value);
  const whole = wholeIn(items, type);
  if (whole) return fitOf(values[0], whole, at, allowsUser);
  const library = libraryOf(type);
  if (library?.name === 'initializer_list') {
    const fit = worstOf(values.map((value) => fitOf(value, library.arguments[0], at)));
    return fit && { ...fit, level: fit.level - 0.5 };
  }
  if (!recordOf(type) && !asArray(type)) return items.length === 0 ? { level: Level.Exact } : undefined;
  if (!allowsUser) return undefined;
  const fits: (Fit | undefined)[] = [];
  if (isAggregate(type)) {
    const reached = walk(items, type, at, (value, path) => fits.push(fitOf(value, path[path.length - 1].type, at)));
    const isDoubtful = values.some((value) => !isList(value) && isUnknown(value.type));
    return reached === undefined ? (isDoubtful ? GUESS : undefined) : worstOf([...fits, { level: Level.User }]);
  }
  if (items.length === 0 || holderOf(items, type, at)) return { level: Level.User };
  if (library?.name === 'pair' || library?.name === 'tuple') {
    const isSameLength = values.length === library.arguments.length;
    return isSameLength
      ? worstOf([...values.map((value, index) => fitOf(value, library.arguments[index], at)), { level: Level.User }])
      : undefined;
  }
  if (values.length === 1 && !isList(values[0]) && fitOf(values[0], type, at)) return { level: Level.User };
  const viable = viableAmong(specialMembersOf(recordOf(type)!).constructors, { args: values }, at);
  return viable.length > 0 ? { level: Level.User } : undefined;
}
