// The new form of each expression that touches a converted array. What no rule here allows is refused.
import { bare } from '../../semantics/types';
import { enclosing, type ExpressionNode } from '../../uses/model';
import { conflict } from '../effects';
import { spelled } from '../source';
import {
  argumentsOf,
  calleeOf,
  type ExpressionOf,
  isBool,
  isCondition,
  isDiscarded,
  isExpression,
  isUnary,
  nameOf,
  operandsOf,
  operatorOf,
  withoutParentheses,
} from '../tree';
import { isNullConstant } from '../values';
import { tight } from './bounds';
import type { Column } from './columns';
import type { Conversion, Edit } from './conversion';
import { withoutVoidCast } from './flow';
import { holderListEdits } from './initializers';
import { libraryCallEdits, resultOf } from './library';
import { isComparedRecord, loneRecordView } from './lone-records';
import {
  addressKeyOf,
  entryOf,
  foreignReason,
  isElement,
  movedText,
  nullView,
  offsetOf,
  type Place,
  placeOf,
  startOf,
  viewOf,
} from './places';
import { isAddress, isElements, type Shape } from './shapes';
import { carrierTypeEdits, countEdits, sizeEdits } from './sizes';

/** The element whose field this is. */
export function elementOfField(conversion: Conversion, node: ExpressionNode): ExpressionNode | undefined {
  if (!isExpression(node, 'member')) return undefined;
  const [object] = operandsOf(node);
  const isOfElement = node.syntax.isArrow ? isElements(conversion.converted(object)) : isElement(conversion, object);
  return isOfElement ? object : undefined;
}

export function columnOf({ helpers }: Conversion, member: ExpressionNode): Column | undefined {
  return helpers.spec.columns.find(({ fields }) => fields.some(({ names }) => names.includes(nameOf(member))));
}

function fieldEdits(conversion: Conversion, node: ExpressionNode, element: ExpressionNode): Edit[] {
  const column = columnOf(conversion, node);
  const name = nameOf(node);
  if (!column) return conversion.refuse(node, `${conversion.program.recordName} has no field \`${name}\`.`);
  if (column.components)
    return conversion.refuse(
      node,
      `\`${spelled(node.range)}\` is used as a whole, so its components cannot lie apart. Do not split \`${name}\`.`,
    );
  const entry = entryOf(conversion, placeOf(conversion, element), `.${column.name}`);
  return conversion.replace(node.range, column.group ? `${entry}.${name}` : entry);
}

function componentEdits(conversion: Conversion, node: ExpressionOf<'subscript'>): Edit[] | undefined {
  const [object, index] = operandsOf(node);
  const member = withoutParentheses(object);
  const element = elementOfField(conversion, member);
  const column = element && columnOf(conversion, member);
  if (!element || !column?.components) return undefined;
  return conversion.replace(
    node.range,
    entryOf(conversion, placeOf(conversion, element), `.${column.name}[${conversion.textOf(index)}]`),
  );
}

function elementCall(
  conversion: Conversion,
  helper: 'get' | 'set',
  element: ExpressionNode,
  ...more: string[]
): string {
  const place = placeOf(conversion, element);
  const given = [startOf(conversion, place), offsetOf(conversion, place), ...more];
  return `${conversion.helpers.name(helper, place.isConst)}(${given.join(', ')})`;
}

/** What is evaluated to find where something lies. An array's contents are not. */
function addressParts(expression: ExpressionNode): ExpressionNode[] {
  return operandsOf(withoutParentheses(expression)).flatMap((operand) =>
    operand.category === 'lvalue' && ['array', 'record'].includes(bare(operand.type).kind)
      ? addressParts(operand)
      : [operand],
  );
}

function assignmentEdits(conversion: Conversion, node: ExpressionNode): Edit[] {
  const { effects } = conversion;
  const [element, value] = operandsOf(node);
  // A compiler may order the two sides of `=` in one way and a call's arguments in another.
  if (conflict(effects.of(...addressParts(element)), effects.of(value)))
    return conversion.refuse(
      node,
      'One side of this assignment changes what the other reads, in an order that C leaves open. Put the value in a variable first.',
    );
  return conversion.replace(node.range, elementCall(conversion, 'set', element, conversion.textOf(value)));
}

function isInitializer({ destination }: ExpressionNode): boolean {
  return destination?.kind === 'variable' || destination?.kind === 'part';
}

/** A static variable takes only constants, so no helper can make its view. */
function constantView(conversion: Conversion, node: ExpressionNode, place: Place, isConst: boolean): string {
  const { helpers } = conversion;
  if (place.rank === 0)
    conversion.refuse(node, `\`${spelled(node.range)}\` cannot be made a constant view. Assign it at run time.`);
  const offset = offsetOf(conversion, place);
  const items = helpers.items((lane, column) => {
    const start = helpers.laneStart(tight(place.base), lane, column, isConst);
    return offset === '0' ? start : `${start} + ${tight(offset)}`;
  });
  return `{${items.join(', ')}}`;
}

function escapeReason({ program }: Conversion, node: ExpressionNode): string {
  let call = node.parent;
  while (isExpression(call, 'cast', 'parentheses')) call = call.parent;
  const name = isExpression(call, 'call') ? nameOf(calleeOf(call)) : '';
  const subject = `\`${spelled(node.range)}\``;
  return name
    ? `${subject} is handed to \`${name}\`, which needs whole ${program.recordName} records side by side. Copy the elements or their fields one at a time.`
    : `${subject} is used as the address of whole ${program.recordName} records, which will no longer exist. Use an index.`;
}

/** Whether only the variable that holds a view is meant, and not the elements behind it. */
function isViewObject(node: ExpressionNode, shape: Shape): boolean {
  const { parent } = node;
  const isTarget = operatorOf(parent) === '=' && operandsOf(parent!)[0] === node;
  return shape.kind === 'pointer' && (isTarget || isUnary(parent, '&') || isExpression(parent, 'value-query'));
}

function isTested(conversion: Conversion, node: ExpressionNode): boolean {
  const receiver = conversion.flow.receiverOf(node);
  if (isExpression(node.parent, 'conditional') && !node.parent.syntax.whenTrue) return false;
  if (isCondition(node) || (receiver && isBool(receiver.type))) return true;
  if (!isExpression(node.parent, 'binary') || !/^([<>]=?|[=!]=|-)$/.test(node.parent.syntax.operator)) return false;
  const other = operandsOf(node.parent).find((each) => each !== node)!;
  if (node.parent.syntax.operator !== '-') return isNullConstant(other) || isElements(conversion.converted(other));
  const shape = conversion.converted(other);
  return isElements(shape) && shape.counts.length === (shape.kind === 'storage' ? 1 : 0);
}

/** `node` is an array of the record or a pointer to it, and no larger expression indexes it. */
function addressEdits(conversion: Conversion, node: ExpressionNode, shape: Shape): Edit[] | undefined {
  const inner = withoutParentheses(node);
  const keepsForm =
    isExpression(inner, 'name', 'member', 'conditional') ||
    ['=', ','].includes(operatorOf(inner)) ||
    inner.callee !== undefined;
  if (isViewObject(node, shape)) return conversion.editsInside(inner);
  if (isDiscarded(node)) {
    if (keepsForm) return conversion.editsInside(inner);
    if (isExpression(inner, 'update', 'assignment'))
      return conversion.replace(inner.range, movedText(conversion, inner, false));
    return conversion.replace(inner.range, viewOf(conversion, placeOf(conversion, inner), shape.isConst));
  }
  if (isTested(conversion, node)) {
    const key = isNullConstant(inner) ? 'NULL' : addressKeyOf(conversion, placeOf(conversion, inner));
    return conversion.replace((isExpression(inner, 'name', 'member') ? inner : node).range, key);
  }
  const receiver = conversion.flow.receiverOf(node);
  if (receiver?.shape?.kind !== 'pointer' || receiver.slot === undefined)
    return conversion.refuse(node, escapeReason(conversion, node));
  const { isConst } = receiver.shape;
  if (isNullConstant(inner)) return nullEdits(conversion, node, isConst);
  if (keepsForm && shape.kind === 'pointer' && shape.isConst === isConst) return conversion.editsInside(inner);
  const place = placeOf(conversion, inner);
  const isConstant = isInitializer(node) && enclosing(node, 'variable')?.entity.isStatic;
  if (isConstant) return conversion.replace(node.range, constantView(conversion, node, place, isConst));
  return conversion.replace(inner.range, viewOf(conversion, place, isConst));
}

function nullEdits(conversion: Conversion, node: ExpressionNode, isConst: boolean): Edit[] {
  return conversion.replace(node.range, isInitializer(node) ? '{0}' : nullView(conversion, isConst));
}

/** `node` is no address of the record, but a converted pointer takes its value. */
function sourceEdits(conversion: Conversion, node: ExpressionNode, wanted: Shape): Edit[] | undefined {
  const inner = withoutParentheses(node);
  const isCarrier = wanted.kind === 'carrier';
  if (isNullConstant(inner)) return isCarrier ? [] : nullEdits(conversion, node, wanted.isConst);
  if (!isCarrier && wanted.isConst && isComparedRecord(conversion, inner))
    return conversion.replace(inner.range, loneRecordView(conversion, inner, true));
  if (!conversion.library.of(inner)) return conversion.refuse(node, foreignReason(conversion, node));
  if (isCarrier) return libraryCallEdits(conversion, inner);
  return conversion.replace(inner.range, startOf(conversion, resultOf(conversion, inner), wanted.isConst));
}

/** Pointers to views keep their form, so long as nothing takes them for plain pointers. */
function carrierEdits(conversion: Conversion, node: ExpressionNode): Edit[] | undefined {
  const receiver = conversion.flow.receiverOf(node);
  const call = isExpression(node.parent, 'cast') ? node.parent.parent : node.parent;
  const isLibraryArgument =
    conversion.library.of(call) &&
    argumentsOf(call!).some((each) => withoutVoidCast(each) === withoutParentheses(node));
  const isLost = receiver
    ? !(receiver.shape?.kind === 'carrier' && receiver.slot !== undefined) &&
      !isBool(receiver.type) &&
      bare(receiver.type).kind !== 'void'
    : isExpression(node.parent, 'call', 'builtin') || node.parent?.kind === 'type';
  if (isLost && !isLibraryArgument) return conversion.refuse(node, escapeReason(conversion, node));
  if (isExpression(node, 'construct') || (isExpression(node, 'call') && !node.callee))
    return conversion.refuse(node, foreignReason(conversion, node));
  return isExpression(node, 'cast') ? carrierTypeEdits(conversion, node) : undefined;
}

export function expressionEdits(conversion: Conversion, node: ExpressionNode): Edit[] | undefined {
  const { flow, library } = conversion;
  if (isExpression(node, 'list')) return holderListEdits(conversion, node);
  const element = elementOfField(conversion, node);
  const shape = conversion.converted(node);
  const receiver = flow.receiverOf(node);
  if (isAddress(receiver?.shape) && flow.isConverted(receiver.slot) && !isAddress(conversion.shapes.of(node)))
    return sourceEdits(conversion, node, receiver.shape);
  if (element) return fieldEdits(conversion, node, element);
  if (isElements(shape)) return addressEdits(conversion, node, shape);
  if (shape?.kind === 'carrier') return carrierEdits(conversion, node);
  if (isElement(conversion, node)) {
    const inner = withoutParentheses(node);
    return conversion.replace(inner.range, elementCall(conversion, 'get', inner));
  }
  if (isExpression(node, 'assignment') && isElement(conversion, operandsOf(node)[0]))
    return assignmentEdits(conversion, node);
  if (isExpression(node, 'subscript')) return componentEdits(conversion, node);
  if (isExpression(node, 'value-query', 'type-query')) return sizeEdits(conversion, node);
  if (operatorOf(node) === '/') return countEdits(conversion, node);
  return library.of(node) && flow.isConverted(node) ? libraryCallEdits(conversion, node) : undefined;
}
