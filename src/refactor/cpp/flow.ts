// Which expressions become proxies, converted arrays or their cursors, given the demands so far.
import { bare, type Type } from '../../semantics/types';
import {
  enclosing,
  type Entity,
  type ExpressionNode,
  type FunctionNode,
  type Node,
  type StatementNode,
  type VariableNode,
} from '../../uses/model';
import {
  ancestorsOf,
  argumentsOf,
  calleeOf,
  isConst,
  isExpression,
  isUnary,
  methodCallOf,
  operandsOf,
  operatorOf,
  referent,
  withoutParentheses,
} from '../tree';
import type { Conversion } from './conversion';
import { ELEMENT_METHODS, FORWARDERS, SELECTORS } from './library';
import { specialMemberOf } from './members';
import { mayBeKept } from './receivers';
import { functionSlot, resultSlot, siteSlot } from './slots';
import { functionOf } from './survey';

/** The user's own function that a node runs. Copying and moving an element do not count. */
export function userCallee({ facts }: Conversion, node: Node | undefined): Entity | undefined {
  const callee = node && 'callee' in node ? node.callee : undefined;
  const [declaration] = callee?.declarations ?? [];
  if (declaration?.kind !== 'function') return undefined;
  return specialMemberOf(declaration) && facts.program.isRecord(callee!.owner!) ? undefined : callee;
}

/** Functions that are stored in one place must keep one signature, so a parameter is known by its group. */
export function receiverKey({ facts }: Conversion, slot: string, position: number | 'result'): string {
  return `${facts.slots.group(slot)}#${position}`;
}

export function parameterKey(c: Conversion, parameter: VariableNode): string {
  const owner = functionOf(parameter);
  if (owner) return receiverKey(c, functionSlot(owner.entity), owner.parameters.indexOf(parameter));
  const holder = parameter.parent!.parent!;
  const slot =
    holder.kind === 'variable'
      ? holder.entity.key
      : holder.kind === 'alias'
        ? c.facts.slots.aliasOf(holder)
        : siteSlot(holder);
  return receiverKey(
    c,
    slot,
    holder.children.filter((child) => child.kind === 'declaration').indexOf(parameter.parent as never),
  );
}

export function receivesProxy(c: Conversion, parameter: VariableNode): boolean {
  const isCarried = c.method !== undefined && functionOf(parameter)?.entity.key === c.method;
  return isCarried ? isLvalueReference(parameter.entity.type) : c.demands.receivers.has(parameterKey(c, parameter));
}

export function returnsProxy(c: Conversion, { entity, returns }: FunctionNode): boolean {
  if (!c.facts.kinds.isRecordReference(returns)) return false;
  return entity.key === c.method || c.demands.receivers.has(receiverKey(c, functionSlot(entity), 'result'));
}

export function isLvalueReference(type: Type): boolean {
  const found = bare(type);
  return found.kind === 'reference' && !found.isRvalue;
}

/** Whether a node is in the method that is being carried, and not in a class inside it. */
export function isInCarriedMethod(c: Conversion, node: Node): boolean {
  if (c.method === undefined) return false;
  const owner = [...ancestorsOf(node)].find((above) => above.kind === 'function' && above.declarator);
  return owner?.kind === 'function' && owner.entity.key === c.method;
}

/** `this`, where it points to a proxy. */
export function isSelf(c: Conversion, node: ExpressionNode): boolean {
  return isExpression(withoutParentheses(node), 'this') && isInCarriedMethod(c, node);
}

/** `&x` or `this`, for a record that stays whole. */
export function isWholeAddress(c: Conversion, node: ExpressionNode): boolean {
  if (!c.facts.kinds.isPointer(node.type)) return false;
  return isExpression(node, 'this') ? !isSelf(c, node) : isUnary(node, '&') && !isProxy(c, operandsOf(node)[0]);
}

/** A converted array, a cursor into one, or something that holds either. */
export function isConverted(c: Conversion, node: ExpressionNode): boolean {
  const inner = withoutParentheses(node);
  if (!c.facts.kinds.holds(node.type) || isExpression(inner, 'this') || isWholeAddress(c, inner)) return false;
  return c.isConverted(c.facts.slots.of(node));
}

/** Whether a range-for's variable is given proxies. A class of the user's hands out what its `begin` does. */
export function iteratesProxies(c: Conversion, { over, variable }: StatementNode): boolean {
  const { kinds, survey } = c.facts;
  if (!over || !variable || !kinds.isRecord(referent(variable.entity.type))) return false;
  if (kinds.arrayKind(over.type)) return isConverted(c, over);
  const range = bare(over.type);
  const isRange = (type: Type): boolean => {
    const found = bare(referent(type));
    return found.kind === 'record' && range.kind === 'record' && found.symbol === range.symbol;
  };
  return survey.functionsNamed('begin').some(({ entity, parameters }) => {
    const subject: Type | undefined = entity.owner
      ? { kind: 'record', symbol: entity.owner }
      : parameters[0]?.entity.type;
    return subject && isRange(subject) && c.isConverted(resultSlot(entity));
  });
}

/** Whether a variable or a parameter of the record's type, or of a reference to it, is initialized from a proxy. */
export function isGivenProxy(c: Conversion, variable: VariableNode): boolean {
  if (variable.entity.kind === 'parameter') return receivesProxy(c, variable);
  const loop = variable.parent?.parent;
  if (loop?.kind === 'statement' && loop.variable === variable) return iteratesProxies(c, loop);
  const [value] = variable.initializers;
  const source = isExpression(value, 'list') && operandsOf(value).length === 1 ? operandsOf(value)[0] : value;
  // `T &x = x;` means nothing, and must not be followed for ever.
  return (
    variable.initializers.length === 1 && withoutParentheses(source).entity !== variable.entity && isProxy(c, source)
  );
}

/** Whether the entity is a proxy at a place. A lambda that captures it by copy has a whole record. */
export function isProxyEntity(c: Conversion, entity: Entity, at: Node): boolean {
  if (!c.facts.kinds.isRecordReference(entity.type)) return false;
  const variable = entity.declarations.findLast((each) => each.kind === 'variable');
  if (!variable || entity.kind === 'field' || !isGivenProxy(c, variable)) return false;
  for (let above = enclosing(at, 'function'); above; above = enclosing(above, 'function')) {
    if (above.captures?.some((capture) => capture.entity === entity && !capture.byReference)) return false;
  }
  return true;
}

/** Whether a name or a member access reaches one of the record's members through a proxy. */
export function isOnProxy(c: Conversion, node: ExpressionNode): boolean {
  if (!isExpression(node, 'member')) {
    const { entity } = node;
    return !!entity?.owner && !entity.isStatic && c.facts.program.isRecord(entity.owner) && isInCarriedMethod(c, node);
  }
  const [object] = operandsOf(node);
  if (!node.syntax.isArrow) return isProxy(c, object);
  return isSelf(c, object) || (c.facts.kinds.isCursor(object.type) && isConverted(c, object));
}

/** Whether a call or an operator runs one of the record's methods on a proxy. */
export function runsOnProxy(c: Conversion, node: Node | undefined): boolean {
  const callee = userCallee(c, node);
  if (node?.kind !== 'expression' || !callee?.owner || callee.isStatic || !c.facts.program.isRecord(callee.owner))
    return false;
  if (isExpression(node, 'construct', 'list', 'new')) return false;
  if (!isExpression(node, 'call')) return isProxy(c, operandsOf(node)[0]);
  return c.facts.kinds.isRecord(calleeOf(node).type) ? isProxy(c, calleeOf(node)) : isOnProxy(c, calleeOf(node));
}

/** `std::move(element)`, where it becomes a whole record that is moved out of the columns. */
export function movesOut(c: Conversion, node: ExpressionNode): boolean {
  const { record, survey, kinds, naming } = c.facts;
  if (node.libraryFunction !== 'move' || argumentsOf(node).length !== 1 || isConst(node.type)) return false;
  if (record.isTrivial || record.neverMoves || !isProxy(c, argumentsOf(node)[0])) return false;
  return naming.sightAt(node) !== 'none' && survey.twinsOf(node).every((twin) => kinds.isRecord(twin.type));
}

/** `std::max(v[0], v[1])`, where a copy will not do: the result may be kept, or cannot be copied. */
export function selectsElement(c: Conversion, call: ExpressionNode): boolean {
  return (
    call.category === 'lvalue' &&
    argumentsOf(call).some((each) => isProxy(c, each)) &&
    (!c.facts.record.isCopyable || mayBeKept(c, call))
  );
}

function callGivesProxy(c: Conversion, call: ExpressionNode): boolean {
  if (!isExpression(call, 'call')) return false;
  if (SELECTORS.has(call.libraryFunction ?? '')) return selectsElement(c, call);
  if (call.libraryFunction)
    return FORWARDERS.has(call.libraryFunction) && isProxy(c, argumentsOf(call)[0]) && !movesOut(c, call);
  const method = methodCallOf(call);
  if (method && ELEMENT_METHODS.has(method.name)) {
    const array = method.isArrow ? c.facts.kinds.partsOf(method.object.type)[0] : method.object.type;
    if (array && c.facts.kinds.arrayKind(array)) return isConverted(c, method.object);
  }
  return c.demands.receivers.has(receiverKey(c, c.facts.slots.of(calleeOf(call)), 'result'));
}

export function isProxy(c: Conversion, node: ExpressionNode): boolean {
  const { kinds } = c.facts;
  if (node.category === 'prvalue' || !kinds.isRecord(node.type)) return false;
  const operands = operandsOf(node);
  const callee = userCallee(c, node);
  if (callee) return runsOnProxy(c, node) || c.demands.receivers.has(receiverKey(c, functionSlot(callee), 'result'));
  if (isExpression(node, 'name')) return node.entity !== undefined && isProxyEntity(c, node.entity, node);
  if (isExpression(node, 'parentheses', 'assignment')) return isProxy(c, operands[0]);
  if (isExpression(node, 'conditional') || operatorOf(node) === ',')
    return operands.slice(1).some((each) => isProxy(c, each));
  if (!isExpression(node, 'subscript') && !isUnary(node, '*')) return callGivesProxy(c, node);
  const [source] = operands;
  return (
    isSelf(c, source) ||
    ((kinds.arrayKind(source.type) !== undefined || kinds.isCursor(source.type)) && isConverted(c, source))
  );
}
