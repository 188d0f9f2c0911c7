// `malloc`, `free`, `memset`, `memcpy` and their kin, on converted arrays. Their sizes in bytes become counts.
import { bare } from '../../semantics/types';
import type { ExpressionNode } from '../../uses/model';
import { spelled } from '../source';
import {
  argumentsOf,
  calleeOf,
  type ExpressionOf,
  isCondition,
  isDiscarded,
  isExpression,
  nameOf,
  operandsOf,
  operatorOf,
  withoutParentheses,
  withParentheses,
} from '../tree';
import { factorsOf, isNullConstant, isSizeof, isWholeSize, measured } from '../values';
import { tight } from './bounds';
import type { Conversion, Edit } from './conversion';
import { withoutVoidCast } from './flow';
import { LEAST_ALIGN_BYTES } from './heap-helpers';
import { sizesOf } from './library-calls';
import { addressKeyOf, foreignReason, nullView, type Place, placeOf, viewOf } from './places';
import { isElements } from './shapes';
import { measuredBounds } from './sizes';

function nameOfCall(call: ExpressionNode): string {
  return nameOf(calleeOf(call as ExpressionOf<'call'>));
}

function measuresElements({ shapes }: Pick<Conversion, 'shapes'>, factor: ExpressionNode): boolean {
  const kind = isSizeof(factor) && shapes.ofType(measured(factor)!)?.kind;
  return kind === 'record' || kind === 'storage';
}

/** Whether the arguments of an allocation ask for exactly one record. */
export function isSingleAllocation(conversion: Pick<Conversion, 'shapes'>, sizes: readonly ExpressionNode[]): boolean {
  const factors = sizes.flatMap(factorsOf).filter((factor) => spelled(factor.range) !== '1');
  const [only] = factors;
  return factors.length === 1 && isSizeof(only) && conversion.shapes.ofType(measured(only)!)?.kind === 'record';
}

/** How many elements fit in the product of `sizes`. */
function countOf(conversion: Conversion, sizes: readonly ExpressionNode[]): string {
  const factors = sizes.flatMap(factorsOf);
  const unit = factors.findLast((factor) => measuresElements(conversion, factor));
  if (!unit) {
    const bytes = sizes.map((size) => tight(conversion.textOf(size))).join(' * ');
    return `${bytes} / sizeof(${conversion.helpers.spec.record})`;
  }
  const others = factors.filter((factor) => factor !== unit);
  const bounds = measuredBounds(conversion, unit);
  const texts = [...others.map((factor) => conversion.textOf(factor)), ...bounds];
  if (others.length === 1 && bounds.length === 0) return conversion.textOf(withoutParentheses(others[0]));
  if (texts.length < 2) return texts[0] ?? '1';
  // After a `sizeof`, the product was worked out in size_t.
  const first = others[0] && bare(others[0].type);
  const isNarrow = first?.kind === 'integer' && first.signed && factors.indexOf(unit) < 2;
  return `${isNarrow ? '(size_t)' : ''}${texts.map((text, index) => (isExpression(others[index], 'cast') ? text : tight(text))).join(' * ')}`;
}

function viewArgument(
  conversion: Conversion,
  call: ExpressionNode,
  argument: ExpressionNode,
  keepsConst = false,
): string {
  const address = withoutVoidCast(argument);
  if (isNullConstant(address)) return nullView(conversion, false);
  if (isElements(conversion.converted(address))) {
    const place = placeOf(conversion, address);
    return viewOf(conversion, place, keepsConst && place.isConst);
  }
  const { recordName } = conversion.program;
  conversion.refuse(
    call,
    `\`${nameOfCall(call)}\` takes the bytes of ${recordName} records to or from \`${spelled(address.range)}\`, but they will no longer lie side by side. Copy the elements one at a time.`,
  );
  return '';
}

function allocationText(conversion: Conversion, call: ExpressionNode): string {
  const { helpers, library } = conversion;
  const { operation, wrapper } = library.of(call)!;
  if (operation !== 'malloc' && operation !== 'calloc' && operation !== 'realloc') {
    conversion.refuse(call, foreignReason(conversion, call));
    return '';
  }
  const allocator = helpers.spec.takesAllocator.has(operation) ? [wrapper ?? operation] : [];
  const old = operation === 'realloc' ? [viewArgument(conversion, call, argumentsOf(call)[0])] : [];
  return `${helpers.name(operation)}(${[...allocator, ...old, countOf(conversion, sizesOf(call, operation))].join(', ')})`;
}

/** What `qsort` and `bsearch` share: the array, its count and the comparison. */
function searchArguments(conversion: Conversion, call: ExpressionNode, keepsConst: boolean): string[] {
  const [array, count, size, compare] = argumentsOf(call).slice(-4);
  const unit = withoutParentheses(size);
  if (!isSizeof(unit) || conversion.shapes.ofType(measured(unit)!)?.kind !== 'record')
    conversion.refuse(call, `\`${spelled(size.range)}\` may not be the size of one element. Write it with \`sizeof\`.`);
  return [viewArgument(conversion, call, array, keepsConst), conversion.textOf(count), conversion.textOf(compare)];
}

function sortEdits(conversion: Conversion, call: ExpressionNode): Edit[] {
  const { helpers, program } = conversion;
  if (!helpers.isAssignable || program.report.align! > LEAST_ALIGN_BYTES)
    return conversion.refuse(
      call,
      `\`qsort\` would work on a copy, but ${program.recordName} is over-aligned or has a const field. Sort indexes instead.`,
    );
  const given = searchArguments(conversion, call, false);
  return conversion.replace(call.range, `${helpers.name('qsort')}(${given.join(', ')})`);
}

/** The view that an allocation or a search gives. */
export function resultOf(conversion: Conversion, call: ExpressionNode): Place {
  const place = { root: call, rank: 0, steps: [] };
  if (conversion.library.of(call)!.operation !== 'bsearch')
    return { ...place, base: allocationText(conversion, call), isConst: false };
  const [key, array] = argumentsOf(call);
  const address = withoutVoidCast(array);
  const isConst = isElements(conversion.converted(address)) && placeOf(conversion, address).isConst;
  const given = [conversion.textOf(key), ...searchArguments(conversion, call, true)];
  return { ...place, base: `${conversion.helpers.name('bsearch', isConst)}(${given.join(', ')})`, isConst };
}

/** An array of views is handled as it was, if its size is taken from the views. */
function carrierCallEdits(conversion: Conversion, call: ExpressionNode): Edit[] | undefined {
  const { operation } = conversion.library.of(call)!;
  if (operation === 'qsort' || operation === 'bsearch')
    return conversion.refuse(
      call,
      `The comparison would take these pointers for addresses of whole ${conversion.program.recordName} records. Keep indexes instead.`,
    );
  const given = argumentsOf(call);
  const isSized = given.flatMap(factorsOf).some((factor) => {
    const subject = isExpression(factor, 'value-query') ? operandsOf(factor)[0] : factor;
    const kind = isSizeof(factor) && conversion.shapes.ofType(measured(factor)!)?.kind;
    return conversion.flow.isConverted(subject) && (kind === 'pointer' || kind === 'carrier');
  });
  const pointers = given.slice(0, operation === 'memmove' ? 2 : operation === 'realloc' ? 1 : 0).map(withoutVoidCast);
  const isAlike = pointers.every((each) => isNullConstant(each) || conversion.converted(each)?.kind === 'carrier');
  if (operation === 'free' || (isSized && isAlike)) return conversion.editsInside(call);
  return conversion.refuse(
    call,
    `The pointers here will grow into views, so their size must be written as \`sizeof *array\`.`,
  );
}

function isNullTested(node: ExpressionNode): boolean {
  const { parent } = withParentheses(node);
  return isCondition(node) || (/^[=!]=$/.test(operatorOf(parent)) && operandsOf(parent!).some(isNullConstant));
}

export function libraryCallEdits(conversion: Conversion, call: ExpressionNode): Edit[] | undefined {
  const { helpers, library, flow, shapes, values } = conversion;
  const { operation } = library.of(call)!;
  const [first, second, size] = argumentsOf(call);
  const shape = shapes.of(withoutVoidCast(operation === 'bsearch' ? second : first)) ?? flow.receiverOf(call)?.shape;
  if (shape?.kind === 'carrier') return carrierCallEdits(conversion, call);
  if (operation === 'qsort') return sortEdits(conversion, call);
  if (operation === 'bsearch' && isNullTested(call))
    return conversion.replace(call.range, addressKeyOf(conversion, resultOf(conversion, call)));
  if (operation.endsWith('alloc') || operation === 'bsearch' || !isDiscarded(call))
    return conversion.refuse(
      call,
      `The result of \`${nameOfCall(call)}\` must go straight into a pointer to ${conversion.program.recordName}, or be left unused.`,
    );
  const target = viewArgument(conversion, call, first);
  if (operation === 'free') return conversion.replace(call.range, `${helpers.name('free')}(${target})`);

  const source = withoutVoidCast(second);
  const from = operation === 'memset' ? conversion.textOf(second) : viewArgument(conversion, call, second, true);
  if (!isWholeSize(size, (type) => ['record', 'storage'].includes(shapes.ofType(type)?.kind ?? ''), values))
    return conversion.refuse(
      call,
      `\`${spelled(size.range)}\` may not be a whole number of elements. Write it as a count times \`sizeof\` of one.`,
    );
  const isConst =
    operation === 'memmove' && isElements(conversion.converted(source)) && placeOf(conversion, source).isConst;
  const helper = helpers.name(operation === 'memset' ? 'fill' : 'move', isConst);
  return conversion.replace(call.range, `${helper}(${target}, ${from}, ${countOf(conversion, [size])})`);
}
