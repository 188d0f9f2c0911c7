// What may be done with a whole element. Whatever is not listed here blocks the rewrite.
import { bare } from '../../semantics/types';
import { type Destination, type Entity, type ExpressionNode, type Node } from '../../uses/model';
import { spelled, subrange } from '../source';
import {
  calleeOf,
  isCondition,
  isConst,
  isDiscarded,
  isExpression,
  isReference,
  isScalar,
  isUnary,
  operandsOf,
  operatorOf,
  referent,
  specifierOf,
  withParentheses,
} from '../tree';
import { type Conversion, quoted } from './conversion';
import { checkEarlyCopy } from './early-copies';
import { convertingParameters, isMadeFromCopy } from './foreign';
import { isLvalueReference, isProxy, parameterKey, receiverKey, receivesProxy, runsOnProxy, userCallee } from './flow';
import { giveElementToLibrary } from './library-calls';
import { isInConstexprFunction, specialMemberOf } from './members';
import { copyOut, hasRival, indirectKey, isSharedWithOtherTypes, receive } from './receivers';
import { functionSlot } from './slots';
import { functionOf } from './survey';
import { blockDeduction, deducesClass } from './templates';

export function needMethod(c: Conversion, method: Entity): void {
  c.demands.methods.add(method.key);
}

export function needConversions(c: Conversion): boolean {
  const conversions = c.facts.record.functions.filter(({ entity }) => entity.name === 'operator cast');
  for (const { entity } of conversions) needMethod(c, entity);
  return conversions.length > 0;
}

/** The element becomes a value of another type, by its own conversion or by that type's constructor. */
function convert(c: Conversion, node: ExpressionNode, destination: Destination): void {
  const { kinds } = c.facts;
  const type = bare(referent(destination.type));
  if (isScalar(type) && needConversions(c)) return;
  const library = kinds.library(type)?.name;
  if (library && /^(optional|variant|any|\w*insert_iterator|ostream_iterator)$/.test(library)) return copyOut(c, node);
  if (
    isMadeFromCopy(c, type) ||
    (convertingParameters(c, type).length === 0 && library !== 'reference_wrapper' && needConversions(c))
  )
    return copyOut(c, node);
  c.block(node, `${quoted(node)} is converted to something that may refer to the whole element.`);
}

function toParameter(c: Conversion, node: ExpressionNode, destination: Destination & { kind: 'parameter' }): void {
  const { survey, record } = c.facts;
  const parameter = destination.entity && survey.variableOf(destination.entity);
  if (!parameter) {
    const key = indirectKey(c, node);
    if (key === undefined) return giveElementToLibrary(c, node);
    return isLvalueReference(destination.type) ? void c.demands.receivers.add(key) : copyOut(c, node);
  }
  const owner = functionOf(parameter);
  if (owner && specialMemberOf(owner)) return copyOut(c, node);
  if (runsOnProxy(c, node.parent) && isLvalueReference(destination.type)) return;
  const how = receive(c, parameter, node);
  const isWhole = !receivesProxy(c, parameter) || !isReference(destination.type);
  if (!isWhole && deducesClass(node)) blockDeduction(c, node);
  else if (how === 'copy' || (isWhole && (hasRival(c, parameter) || deducesClass(node)))) copyOut(c, node);
  else if (isWhole && !record.isCopyable && node.category !== 'xvalue')
    c.block(node, `${quoted(node)} would have to be copied here, and a ${record.name} cannot be.`);
}

function toVariable(c: Conversion, node: ExpressionNode, entity: Entity): void {
  const variable = entity.declarations.findLast((each) => each.kind === 'variable')!;
  if (isReference(entity.type)) {
    if (entity.kind === 'field' || entity.isStatic)
      c.block(
        node,
        `A reference to the whole element ${quoted(node)} is kept in \`${entity.name}\`. Keep its index instead.`,
      );
    return;
  }
  const specifier = specifierOf(variable);
  const isSpelled = specifier && !variable.bindings && variable.declarator.initializer?.style === 'equals';
  if (!isSpelled || (specifier.isAuto && isSharedWithOtherTypes(c, node))) copyOut(c, node);
}

function deliver(c: Conversion, node: ExpressionNode, destination: Destination): void {
  const { kinds, record } = c.facts;
  if (!kinds.isRecord(referent(destination.type))) {
    const isUsers = destination.kind !== 'parameter' || destination.entity?.declarations.length;
    return isUsers ? convert(c, node, destination) : giveElementToLibrary(c, node);
  }
  if (destination.kind === 'parameter') return toParameter(c, node, destination);
  if (destination.kind === 'variable') return toVariable(c, node, destination.entity);
  if (destination.kind === 'part') {
    const isAlias =
      destination.path.length === 0 &&
      node.parent?.kind === 'expression' &&
      node.parent.destination?.kind === 'variable' &&
      isReference(node.parent.destination.type);
    if (isAlias) return;
    if (!isReference(destination.type)) return copyOut(c, node);
    return c.block(
      node,
      `A reference to the whole element ${quoted(node)} is kept in a member. Keep its index instead.`,
    );
  }
  const { entity, returns } = destination.function;
  if (!isReference(returns)) {
    if (specifierOf(destination.function)?.isAuto ?? true) copyOut(c, node);
  } else if (!isLvalueReference(returns) || /^operator(\*|->)$/.test(entity.name)) {
    c.block(node, `\`${entity.name}\` hands out ${quoted(node)} where only a whole ${record.name} will do.`);
  } else if (entity.key !== c.method) c.demands.receivers.add(receiverKey(c, functionSlot(entity), 'result'));
}

function useInAssignment(c: Conversion, node: ExpressionNode, assignment: ExpressionNode): void {
  const { kinds, record } = c.facts;
  const [left, right] = operandsOf(assignment);
  if (left === node) {
    if (isExpression(right, 'list')) c.wrap(right, c.name('value', right), '');
    else if (!kinds.isRecord(right.type)) c.wrap(right, `${c.name('value', right)}(`, ')');
    else if (!record.isAssignable) c.block(node, `It is not known how a ${record.name} is assigned.`);
  } else if (isScalar(left.type) && needConversions(c)) return;
  else if (!kinds.isRecord(left.type)) convert(c, node, { kind: 'parameter', type: left.type });
}

/** Both branches must be of one type. */
function useInConditional(c: Conversion, conditional: ExpressionNode): void {
  for (const branch of operandsOf(conditional).slice(1)) {
    if (isExpression(branch, 'throw')) continue;
    if (conditional.category === 'prvalue') {
      if (isProxy(c, branch)) copyOut(c, branch);
    } else if (!isProxy(c, branch) || isConst(branch.type) !== isConst(conditional.type)) {
      c.wrap(branch, `${c.proxyName(conditional.type, branch)}(`, ')');
    }
  }
}

/** `.*` cannot be overloaded, and `->*` can. */
export function useMemberPointer(c: Conversion, access: ExpressionNode): void {
  const [object, pointer] = operandsOf(access);
  const type = bare(pointer.type);
  if (type.kind !== 'member-pointer' || bare(type.to).kind === 'function' || bare(type.to).kind === 'array')
    return c.block(access, `${quoted(access)} needs a whole ${c.facts.record.name}. Name the member instead.`);
  c.demands.features.add('member-pointer');
  const misuse = c.facts.addresses.misuse(access);
  if (misuse) c.block(access, misuse);
  if (operatorOf(access) === '->*') c.wrap(object, '(*', ')');
  else c.replace(access, '->*', subrange(access.range, object.range.end, pointer.range.start));
}

function useInDecltype(c: Conversion, node: ExpressionNode, type: Node): void {
  if (type.parent?.kind !== 'type')
    return c.block(node, `\`${spelled(type.range)}\` would become the type of a proxy. Write the type out.`);
  c.replace(type, `${isConst(node.type) ? 'const ' : ''}${c.name('value', node)} &`);
}

export function useElement(c: Conversion, element: ExpressionNode): void {
  const { kinds, slots } = c.facts;
  const node = withParentheses(element);
  const parent = node.parent!;
  const operator = operatorOf(parent);
  const [first] = operandsOf(parent);
  const callee = userCallee(c, parent);
  if (isExpression(parent, 'member') || (parent.kind === 'statement' && isDiscarded(node))) return;
  checkEarlyCopy(c, node);
  if (isInConstexprFunction(node)) c.demands.features.add('constexpr');
  if (
    callee &&
    runsOnProxy(c, parent) &&
    (isExpression(parent, 'call') ? withParentheses(calleeOf(parent)) : first) === node
  )
    return needMethod(c, callee);
  if (!callee) {
    if (isUnary(parent, '&')) return void c.demands.groups.add(slots.group(slots.of(parent as ExpressionNode)));
    if (operator === '.*') return useMemberPointer(c, parent as ExpressionNode);
    if (operator === '=') return useInAssignment(c, node, parent as ExpressionNode);
    if (operator === ',' || isDiscarded(node)) return;
    if (isCondition(node) && needConversions(c)) return;
    if (isExpression(parent, 'conditional')) return useInConditional(c, parent);
    if (isExpression(parent, 'cast', 'construct') && parent.category === 'prvalue') {
      if (kinds.isRecord(parent.type) || (isScalar(parent.type) && needConversions(c))) return;
    }
    if (isExpression(parent, 'call') && parent.libraryFunction && !node.destination)
      return giveElementToLibrary(c, node);
  }
  if (node.destination) return deliver(c, node, node.destination);
  if (
    isExpression(parent, 'throw') ||
    (isExpression(parent, 'new') && kinds.isPointer(parent.type)) ||
    (isExpression(parent, 'list') && kinds.isRecord(parent.type))
  )
    return copyOut(c, node);
  if (parent.kind === 'type') return useInDecltype(c, node, parent);
  giveElementToLibrary(c, node);
}

/** An argument for a parameter that has become a proxy must still convert to it, and choose the same function. */
export function adaptArgument(c: Conversion, node: ExpressionNode): void {
  const { kinds, survey } = c.facts;
  const { destination, parent } = node;
  if (
    destination?.kind !== 'parameter' &&
    !(destination?.kind === 'variable' && destination.entity.kind === 'parameter')
  )
    return;
  if (!kinds.isRecordReference(destination.type) || !isLvalueReference(destination.type)) return;
  const parameter = destination.entity && survey.variableOf(destination.entity);
  const key = parameter ? parameterKey(c, parameter) : indirectKey(c, node);
  if (
    key === undefined ||
    !(
      runsOnProxy(c, parent) ||
      c.demands.receivers.has(key) ||
      (parameter && parent?.kind === 'variable' && receivesProxy(c, parameter))
    )
  )
    return;

  const wanted = referent(destination.type);
  const type = bare(node.type);
  const isDerived = type.kind === 'record' && survey.recordNodeOf(type.symbol)?.syntax.bases.length;
  if (isExpression(node, 'list')) c.wrap(node, c.name('value', node), '');
  else if (kinds.library(type))
    c.block(node, `${quoted(node)} would no longer convert to the parameter. Convert it here.`);
  else if (!kinds.isRecord(type) && !isDerived) c.wrap(node, `${c.name('value', node)}(`, ')');
  const isExact = isProxy(c, node) && isConst(node.type) === isConst(wanted);
  if (isExact || !parameter || !hasRival(c, parameter)) return;
  const isDeclarator = parent?.kind === 'variable' && parent.entity.kind !== 'parameter';
  const proxy = c.proxyName(wanted, node);
  c.wrap(node, isDeclarator ? `static_cast<${proxy}>(` : `${proxy}(`, ')', 2);
}
