// Hands an element to a parameter: as a proxy, or as a copy where the function could not tell the difference.
import { bare, type Type } from '../../semantics/types';
import {
  descendants,
  enclosing,
  type Entity,
  type ExpressionNode,
  type FunctionNode,
  type Node,
  type VariableNode,
} from '../../uses/model';
import { fileOf, spelled } from '../source';
import {
  argumentsOf,
  calleeOf,
  declarationOf,
  isConst,
  isExpression,
  isReference,
  isScalar,
  isUnary,
  referent,
  specifierOf,
  withParentheses,
} from '../tree';
import { isReversible } from './comparisons';
import { type Conversion, quoted } from './conversion';
import { isConverted, isLvalueReference, parameterKey, receiverKey, userCallee } from './flow';
import { generatedMember } from './library-calls';
import { hasStorage, isConstructor, stated } from './members';
import { functionOf } from './survey';
import { deducedParameterOf } from './templates';

/** Whether a template gives the same text another type too. A bit-field could not be passed through. */
export function isSharedWithOtherTypes({ facts: { survey, kinds } }: Conversion, node: ExpressionNode): boolean {
  const others = survey.twinsOf(node).filter((twin) => !kinds.isRecord(twin.type));
  return others.length > 0 && !isExpression(node, 'member', 'list') && enclosing(node, 'template') !== undefined;
}

/** Makes a whole record of a proxy. */
export function copyOut(c: Conversion, node: ExpressionNode): void {
  const { record, kinds } = c.facts;
  const isMoved = node.category === 'xvalue';
  if (!record.isCopyable && !isMoved)
    return c.block(node, `${quoted(node)} would have to be copied here, and a ${record.name} cannot be.`);
  if (isSharedWithOtherTypes(c, node) && !isMoved) {
    c.demands.features.add('copy-if-proxy');
    return c.plan.wrap(node.range, `${c.name('ref', node)}::${generatedMember(c, 'copy_if_proxy')}(`, ')', 1);
  }
  const name = c.name('value', node);
  // `T x(T(y));` would declare a function.
  const opening =
    node.parent?.kind === 'variable' && node.parent.declarator.initializer?.style === 'parentheses'
      ? `static_cast<${name}>(`
      : `${name}(`;
  c.claim(
    node,
    'copy',
    (twin) => kinds.isRecord(twin.type) && !(twin.destination && isReference(twin.destination.type)),
  );
  c.plan.wrap(node.range, opening, ')', 1);
}

/** Whether a reference or a pointer to the value, or to a part of it, may be kept. */
export function mayBeKept(c: Conversion, use: ExpressionNode, seen = new Set<string>()): boolean {
  const node = withParentheses(use);
  const { parent, destination } = node;
  if (isUnary(parent, '&')) return true;
  if (isExpression(parent, 'member') && parent.entity?.kind === 'field')
    return !parent.syntax.isArrow && mayBeKept(c, parent, seen);
  if (isExpression(parent, 'subscript', 'conditional') && parent.category === 'lvalue')
    return mayBeKept(c, parent, seen);
  const call = isExpression(parent, 'member') ? parent.parent : undefined;
  if (isExpression(call, 'call'))
    return (
      (call.category === 'lvalue' && mayBeKept(c, call, seen)) ||
      (bare(call.type).kind === 'pointer' && call.destination !== undefined && call.destination.kind !== 'parameter')
    );
  if (parent?.kind === 'statement' && parent.over === node) return true;
  if (isExpression(parent, 'call') && parent.libraryFunction && parent.category === 'lvalue' && !destination)
    return mayBeKept(c, parent, seen);
  if (!destination) return false;
  if (destination.kind !== 'parameter') return isReference(destination.type) || bare(node.type).kind === 'array';
  const parameter = destination.entity && c.facts.survey.variableOf(destination.entity);
  return isReference(destination.type) && parameter !== undefined && keepsArgument(c, parameter.entity, seen);
}

function keepsArgument(c: Conversion, parameter: Entity, seen: Set<string>): boolean {
  if (seen.has(parameter.key)) return false;
  seen.add(parameter.key);
  return c.facts.survey.usesOf(parameter).some((use) => mayBeKept(c, use, seen));
}

/** Whether running it might write to an element of a converted array. */
function mayChangeElements(c: Conversion, definition: FunctionNode, seen = new Set<FunctionNode>()): boolean {
  const { kinds, survey } = c.facts;
  const isWritableAlias = (type: Type): boolean => {
    const found = bare(type);
    const to = found.kind === 'pointer' || found.kind === 'reference' ? found.to : undefined;
    return (
      to !== undefined &&
      !isConst(to) &&
      (isScalar(to) || kinds.isRecord(to) || bare(to).kind === 'void' || isFieldType(to))
    );
  };
  const isFieldType = (type: Type): boolean => {
    const found = bare(type);
    return (
      found.kind === 'record' &&
      c.facts.record.fields.some(({ entity }) => (bare(entity.type) as typeof found).symbol === found.symbol)
    );
  };
  seen.add(definition);
  return [...descendants(definition.body ?? definition)].some((node) => {
    if (node.kind !== 'expression') return false;
    const isForeign = node.entity !== undefined && (node.entity.kind !== 'variable' || node.entity.isStatic);
    if ((isConverted(c, node) && !isConst(node.type)) || (isForeign && isWritableAlias(node.entity!.type))) return true;
    const callee = userCallee(c, node);
    if (!callee)
      return (
        isExpression(node, 'call') &&
        kinds.signatureIn(calleeOf(node).type) !== undefined &&
        calleeOf(node).entity?.kind !== 'function' &&
        !node.libraryFunction &&
        !isExpression(calleeOf(node), 'member')
      );
    const inner = survey.definitionOf(callee);
    return !inner || (!seen.has(inner) && mayChangeElements(c, inner, seen));
  });
}

/** Whether a `const T &` parameter behaves the same when it is given a copy. */
export function copyWillDo(c: Conversion, parameter: VariableNode): boolean {
  const { record, survey } = c.facts;
  const owner = functionOf(parameter);
  if (!owner || !record.isCopyable || !isConst(referent(parameter.entity.type))) return false;
  if (stated(owner) === 'default') return true;
  const definition = survey.definitionOf(owner.entity);
  const hasMutableField = record.fields.some((field) => hasStorage(field, 'mutable'));
  return (
    !!definition &&
    !hasMutableField &&
    !keepsArgument(c, parameter.entity, new Set()) &&
    !mayChangeElements(c, definition)
  );
}

/** Whether the parameter is better left as it is. */
function prefersCopy(c: Conversion, parameter: VariableNode, owner: FunctionNode): boolean {
  const { naming, record, program, survey, kinds } = c.facts;
  if (stated(owner) === 'default' || program.whyReadOnly(fileOf(parameter.range).path)) return true;
  if (isReversible(c, owner) || (hasStorage(owner, 'constexpr') && record.isTrivial)) return true;
  // In the record itself the proxies are incomplete, and the function would have to move out of it.
  if (naming.isInRecord(parameter)) return record.isTrivial && !record.isInClass;
  if (specifierOf(parameter)?.isAuto || !enclosing(parameter, 'template')) return false;
  // The class's arguments may be deduced from it.
  if (isConstructor(owner) && !deducedParameterOf(parameter)) return true;
  const isOnlyForRecord =
    naming.sightAt(parameter) !== 'none' &&
    survey.twinsOf(parameter).every(({ entity }) => kinds.isRecord(referent(entity.type)));
  return !isOnlyForRecord && deducedParameterOf(parameter)?.isMentionedElsewhere !== false;
}

function isSpecialization(owner: FunctionNode): boolean {
  const syntax = declarationOf(owner)?.syntax;
  return syntax?.kind === 'simple' && !owner.entity.owner && syntax.templateHeads.at(-1)?.parameters.length === 0;
}

/** Says what the argument must be: the proxy itself, or a whole record. */
export function receive(c: Conversion, parameter: VariableNode, at: Node): 'proxy' | 'copy' {
  const { survey, kinds } = c.facts;
  const { type } = parameter.entity;
  const owner = functionOf(parameter);
  const isDeduced = specifierOf(parameter)?.isAuto || deducedParameterOf(parameter) !== undefined;
  if (!isReference(type)) {
    const canBeSpelled =
      specifierOf(parameter)?.isAuto && survey.twinsOf(parameter).every(({ entity }) => kinds.isRecord(entity.type));
    if (canBeSpelled) c.demands.receivers.add(parameterKey(c, parameter));
    return isDeduced && !canBeSpelled ? 'copy' : 'proxy';
  }
  if (!isLvalueReference(type)) {
    if (!isOnlyMovedFrom(c, parameter.entity))
      c.block(
        at,
        `${quoted(at)} is moved to ${quoted(parameter.parent!)}, which may leave it or change it in place. Take the parameter by value.`,
      );
    return 'copy';
  }
  if (owner && isSpecialization(owner)) {
    if (!copyWillDo(c, parameter))
      c.block(at, `${quoted(at)} goes to a specialization, which a proxy would not choose. Make that an overload.`);
    return 'copy';
  }
  if (owner && prefersCopy(c, parameter, owner) && copyWillDo(c, parameter)) return isDeduced ? 'copy' : 'proxy';
  c.demands.receivers.add(parameterKey(c, parameter));
  return 'proxy';
}

export function isOnlyMovedFrom(c: Conversion, parameter: Entity): boolean {
  const uses = c.facts.survey.usesOf(parameter);
  const isMoved = ({ parent }: ExpressionNode): boolean =>
    isExpression(parent, 'call') && /^(move|forward)$/.test(parent.libraryFunction ?? '');
  return uses.length > 0 && uses.every(isMoved);
}

/** The key of the parameter that an argument fills, in a call through a pointer or a `std::function`. */
export function indirectKey(c: Conversion, argument: ExpressionNode): string | undefined {
  const call = argument.parent;
  if (
    !isExpression(call, 'call') ||
    call.callee?.declarations.length ||
    !c.facts.kinds.signatureIn(calleeOf(call).type)
  )
    return undefined;
  if (calleeOf(call).entity?.kind === 'function') return undefined;
  return receiverKey(c, c.facts.slots.of(calleeOf(call)), argumentsOf(call).indexOf(argument));
}

/** Whether another function of the name could take the argument, once it is no longer exactly a record. */
export function hasRival(c: Conversion, parameter: VariableNode): boolean {
  const { survey, kinds, record } = c.facts;
  const owner = functionOf(parameter);
  if (!owner?.declarator) return false;
  const { name, key } = owner.entity;
  if (name === 'swap' && !owner.entity.owner) return true;
  const position = owner.parameters.indexOf(parameter);
  const converts = record.functions.some(({ entity }) => entity.name === 'operator cast');
  const isRival = (other: FunctionNode): boolean => {
    if (
      other.entity.key === key ||
      other.entity.owner?.name !== owner.entity.owner?.name ||
      other.declarator?.name?.range.start === owner.declarator!.name!.range.start
    )
      return false;
    const theirs = other.parameters[position];
    if (
      !theirs ||
      other.parameters.filter(({ initializers }) => initializers.length === 0).length > owner.parameters.length
    )
      return false;
    if (
      isConstructor(owner) &&
      other.parameters.length < owner.parameters.filter(({ initializers }) => initializers.length === 0).length
    )
      return false;
    return converts || kinds.isRecord(referent(theirs.entity.type)) || enclosing(other, 'template') !== undefined;
  };
  const declaresName = new RegExp(`^[^{]*(?<![\\w$])${name.replace(/\W/g, '\\s*\\$&')}\\s*\\(`);
  return (
    survey.functionsNamed(name).some(isRival) ||
    survey.unusedTemplates.some((template) => declaresName.test(spelled(template.range)))
  );
}
