// An element, or an address of one, as a struct of columns and an index into them.
import { bare } from '../../semantics/types';
import type { Entity, ExpressionNode } from '../../uses/model';
import { spelled } from '../source';
import { isExpression, isUnary, operandsOf, operatorOf, withoutParentheses } from '../tree';
import { isNullConstant } from '../values';
import { boundTexts, tight } from './bounds';
import type { Conversion } from './conversion';
import { resultOf } from './library';
import { isComparedRecord, loneRecordView } from './lone-records';
import { isElements } from './shapes';

interface Step {
  index: ExpressionNode;
  isBack: boolean;
  /** The bounds of what it steps over: none for an element, one for a row. */
  counts: (number | null)[];
}

export interface Place {
  /** The expression that gives the columns, and its text. */
  root: ExpressionNode;
  base: string;
  /** That of a struct of arrays; 0 for a view. */
  rank: number;
  isConst: boolean;
  steps: Step[];
  /** It was cast to rows of another length. */
  isReshaped?: boolean;
}

/** It cannot be a struct's member, so it becomes a view of separate arrays. */
export function isVariableLength(conversion: Conversion, entity: Entity | undefined): boolean {
  const shape = entity && conversion.shapes.ofEntity(entity);
  if (shape?.kind !== 'storage' || entity!.kind !== 'variable' || entity!.isStatic) return false;
  const [declaration] = entity!.declarations;
  const isExternal =
    declaration?.parent?.kind === 'declaration' && declaration.parent.specifiers?.storage.includes('extern');
  return shape.counts.includes(null) && !isExternal;
}

/** `a[i]` or `*p`, of converted elements. */
export function isElement(conversion: Conversion, expression: ExpressionNode): boolean {
  const node = withoutParentheses(expression);
  return (isExpression(node, 'subscript') || isUnary(node, '*')) && conversion.converted(node)?.kind === 'record';
}

export function nullView({ helpers }: Conversion, isConst: boolean): string {
  return `(${helpers.name('view', isConst)}){0}`;
}

function stepped(conversion: Conversion, address: ExpressionNode, index: ExpressionNode, isBack = false): Place {
  const { kind, counts } = conversion.shapes.of(address)!;
  const place = placeOf(conversion, address);
  return { ...place, steps: [...place.steps, { index, isBack, counts: counts.slice(kind === 'storage' ? 1 : 0) }] };
}

/** `p = at(p, n)` for `p += n`, `++p` and their kin. With `keepsOld`, the value is that of `p++`. */
export function movedText(conversion: Conversion, node: ExpressionNode, keepsOld: boolean): string {
  const { helpers, effects, shapes } = conversion;
  const [pointer, by] = operandsOf(node);
  const { isConst, counts } = shapes.of(pointer)!;
  const isBack = operatorOf(node).startsWith('-');
  const place = placeOf(conversion, pointer);
  const rows = counts.length > 0 ? boundTexts(conversion, place.root, counts).map(tight).join(' * ') : '1';
  const distance = by ? offsetOf(conversion, stepped(conversion, pointer, by, isBack)) : `${isBack ? '-' : ''}${rows}`;
  if (keepsOld) return `${helpers.name('step', isConst)}(&${tight(place.base)}, ${distance})`;
  if (effects.changesState(pointer))
    conversion.refuse(
      node,
      `\`${spelled(pointer.range)}\` would be evaluated twice. Take its side effect out of this expression.`,
    );
  return `${place.base} = ${helpers.name('at', isConst)}(${place.base}, ${distance})`;
}

/** For a converted element, array or pointer. */
export function placeOf(conversion: Conversion, expression: ExpressionNode): Place {
  const { shapes, library } = conversion;
  const node = withoutParentheses(expression);
  const shape = shapes.of(node)!;
  const operands = operandsOf(node);
  const address = operands.find((operand) => isElements(shapes.of(operand)));
  const other = operands.find((operand) => operand !== address)!;
  const view = (base: string, isConst = shape.isConst): Place => ({ root: node, base, rank: 0, isConst, steps: [] });

  if (address && isExpression(node, 'subscript')) return stepped(conversion, address, other);
  if (address && isExpression(node, 'binary') && /^[+-]$/.test(node.syntax.operator))
    return stepped(conversion, address, other, node.syntax.operator === '-');
  if (address && isExpression(node, 'unary')) return placeOf(conversion, address);
  if (isUnary(node, '&'))
    return isElement(conversion, other)
      ? placeOf(conversion, other)
      : view(loneRecordView(conversion, node, shape.isConst));
  if (isExpression(node, 'update')) return view(movedText(conversion, node, !node.syntax.isPrefix));
  if (isExpression(node, 'assignment') && node.syntax.operator !== '=') return view(movedText(conversion, node, false));
  if (isExpression(node, 'cast')) {
    if (address) return { ...placeOf(conversion, address), isReshaped: true };
    if (isNullConstant(other)) return view(nullView(conversion, shape.isConst));
    const source = withoutParentheses(other);
    if (library.of(source)) return resultOf(conversion, source);
    if (isComparedRecord(conversion, source)) return view(loneRecordView(conversion, source, true), true);
  }
  const isForeignCall = isExpression(node, 'call') && !node.callee;
  if (isForeignCall || isExpression(node, 'cast', 'construct', 'builtin', 'statement-expression', 'unsupported'))
    conversion.refuse(node, foreignReason(conversion, node));
  const base = conversion.render(node.range, conversion.editsInside(node));
  const rank = shape.kind === 'storage' && !isVariableLength(conversion, node.entity) ? shape.counts.length : 0;
  return { ...view(base), rank };
}

export function foreignReason({ program }: Conversion, node: ExpressionNode): string {
  return `\`${spelled(node.range)}\` gives memory that holds whole ${program.recordName} records, where columns are needed. Use an array variable, or malloc, calloc or realloc.`;
}

/** Mixing `unsigned` with a negative index would wrap, where stepping twice did not. */
function sumOf(conversion: Conversion, root: ExpressionNode, steps: readonly Step[], isScaled: boolean): string {
  const mayBeNegative = steps.some(({ index, isBack }) => {
    const type = bare(index.type);
    return isBack || (!isExpression(index, 'number') && !(type.kind === 'integer' && !type.signed));
  });
  const terms = steps.map(({ index, isBack, counts }, position) => {
    const type = bare(index.type);
    const isUnsigned = type.kind === 'integer' && !type.signed && type.widthBits > 16;
    const cast = isUnsigned && mayBeNegative ? '(ptrdiff_t)' : '';
    const strides = isScaled && counts.length > 0 ? boundTexts(conversion, root, counts) : [];
    const text = conversion.textOf(index);
    const isAlone = steps.length === 1 && strides.length === 0 && !isBack && operatorOf(index) !== ',';
    const term = isAlone ? text : [cast + tight(text), ...strides.map(tight)].join(' * ');
    if (cast) conversion.helpers.headers.add('stddef.h');
    return position === 0 ? (isBack ? `-${term}` : term) : `${isBack ? '-' : '+'} ${term}`;
  });
  return terms.join(' ') || '0';
}

/** In elements, from the first. */
export function offsetOf(conversion: Conversion, { root, steps }: Place): string {
  const moving = steps.filter(({ index }) => steps.length === 1 || spelled(index.range) !== '0');
  return sumOf(conversion, root, moving, true);
}

/** The view of the place's first element, whatever its steps. */
export function startOf(conversion: Conversion, { root, base, rank, isConst }: Place, asConst = isConst): string {
  const { helpers, effects } = conversion;
  if (isConst && !asConst)
    conversion.refuse(root, `\`${spelled(root.range)}\` loses its const here. Declare it without const.`);
  if (rank === 0) return isConst === asConst ? base : `${helpers.name('const')}(${base})`;
  if (effects.changesState(root))
    conversion.refuse(
      root,
      `\`${spelled(root.range)}\` would be evaluated once for each column. Take its side effect out of this expression.`,
    );
  return `${helpers.name('macro', asConst)}(${base})`;
}

export function viewOf(conversion: Conversion, place: Place, asConst: boolean): string {
  const offset = offsetOf(conversion, place);
  const start = startOf(conversion, place, asConst);
  return offset === '0' ? start : `${conversion.helpers.name('at', asConst)}(${start}, ${offset})`;
}

/** The element's entry in one lane: `bodies.mass[i]`, `grid.heat[y][x]`. */
export function entryOf(conversion: Conversion, place: Place, lane: string): string {
  const { root, base, rank, steps, isReshaped } = place;
  const levels = Array.from({ length: rank }, (_, index) =>
    steps.filter(({ counts }) => counts.length === rank - 1 - index),
  );
  const staysInRows = rank === 1 || (!isReshaped && levels.every((level) => level.length < 2));
  if (rank > 0 && staysInRows && levels.flat().length === steps.length)
    return tight(base) + lane + levels.map((level) => `[${sumOf(conversion, root, level, false)}]`).join('');
  return `${tight(startOf(conversion, place))}${lane}[${offsetOf(conversion, place)}]`;
}

/** A plain pointer that is null, equal and ordered exactly as the place's address is. */
export function addressKeyOf(conversion: Conversion, place: Place): string {
  const start = `${tight(place.rank > 1 ? startOf(conversion, place) : place.base)}${conversion.helpers.lanes[0]}`;
  const offset = offsetOf(conversion, place);
  return offset === '0' ? start : `(${start} + ${tight(offset)})`;
}
