// Calls of functions, methods, lambdas, function objects and pointers.
import { unknownIn } from '../semantics/qualifiers';
import { fileOf } from '../semantics/ranges';
import { VOID } from '../semantics/scalars';
import { bare, type FunctionType, type Type } from '../semantics/types';
import { builtInCall } from './built-ins';
import { associatedOverloads, methodsNamed } from './candidates';
import { Level } from './conversions';
import { isSystemCode } from './entities';
import { initialize } from './initialization';
import { closureOf } from './lambdas';
import { isInLibrary, libraryOf } from './library/classes';
import { callLibrary, outranksUser } from './library/functions';
import { callMethod, callObject } from './library/methods';
import type { Entity, ExpressionNode } from './model';
import { type Callable, callableOf, calleeNameIn, fieldOutcome } from './names';
import {
  functionType,
  isNode,
  isUnknown,
  lvalue,
  type Operand,
  type Outcome,
  pointeeOf,
  prvalue,
  recordOf,
  resultOf,
  typeOfResult,
  untyped,
  unwrapped,
} from './operands';
import { resolve, useInstance, type Viable } from './overloads';
import { type Overload, returnsOf } from './signatures';
import type { At } from './state';

const invoked = new WeakSet<Operand>();

/** Whether the tree knows what this function object is called with. */
export function isInvoked(operand: Operand): boolean {
  return invoked.has(operand);
}

/** Gives each argument its parameter. */
export function pass(entity: Entity, args: readonly Operand[], at: At): void {
  for (const [index, parameter] of (entity.parameters ?? []).slice(0, args.length).entries()) {
    initialize(args[index], { kind: 'parameter', entity: parameter, type: parameter.type }, at);
  }
}

export function run({ signature: { entity }, args }: Viable, at: At): Outcome {
  useInstance(entity);
  pass(entity, args, at);
  return { ...resultOf(returnsOf(entity)), callee: entity };
}

export function callThrough(type: FunctionType, args: readonly Operand[], at: At): Operand {
  for (const [index, parameter] of type.signature().parameters.slice(0, args.length).entries()) {
    initialize(args[index], { kind: 'parameter', type: parameter.type }, at);
  }
  return resultOf(type.returns);
}

export function isModelled({ home, declaration }: Overload): boolean {
  return fileOf(declaration.range).isBuiltIn && isInLibrary(home);
}

/** The model's declarations give a result, but they are not the library's own, so the tree does not name them. */
export function modelledResult(
  overloads: readonly Overload[],
  callable: Partial<Callable>,
  args: readonly Operand[],
  at: At,
): Operand | undefined {
  const best = resolve(overloads, { args, object: callable.object, explicit: callable.explicit }, at, true);
  return best && resultOf(returnsOf(best.signature.entity));
}

function failure(args: readonly Operand[], at: At, cause: string): Operand {
  const unknown = args.find(
    (each) => isUnknown(each.type) && !callableOf(each) && !(isNode(each) && each.syntax.kind === 'list'),
  );
  return prvalue(unknown?.type ?? untyped(at.range, cause));
}

function callFunctions(callable: Callable, args: readonly Operand[], at: At): Outcome | undefined {
  const { name, object, explicit, isUnqualified } = callable;
  const { context } = at.scope;
  const types = args.map(({ type }) => type);
  const all = [...callable.overloads, ...(isUnqualified && context.isCxx ? associatedOverloads(name, types) : [])];
  const [modelled, declared] = [all.filter(isModelled), all.filter((each) => !isModelled(each))];
  const isSystem = declared.length > 0 && declared.every(({ declaration }) => isSystemCode(declaration.range, context));
  const isAssociated = isUnqualified && types.some((type) => libraryOf(type));
  const mayBeStandard = context.isCxx && !declared[0]?.home.record && (isAssociated || isSystem || modelled.length > 0);
  const libraryFunction = callable.libraryName ?? (mayBeStandard ? name : undefined);
  const best = resolve(declared, { args, object, explicit }, at, libraryFunction === undefined || isSystem);
  const isExact = best?.fits.every(({ level }) => level < Level.Promotion);
  if (libraryFunction !== undefined && (!best || (!isExact && outranksUser(libraryFunction, args, isSystem)))) {
    const result =
      callLibrary(libraryFunction, args, explicit?.values ?? [], at) ??
      (best ? undefined : modelledResult(modelled, callable, args, at));
    if (result) return { ...result, libraryFunction };
    if (!best && declared.length === 0)
      return { ...failure(args, at, 'this part of the standard library is not modelled'), libraryFunction };
  }
  if (!best) return all.length === 0 ? builtInCall(name, args, at) : undefined;
  const isStandard = !best.signature.entity.owner && isSystemCode(best.signature.declaration.range, context);
  return isStandard ? { ...run(best, at), libraryFunction: name } : run(best, at);
}

function callNamed(callable: Callable, args: readonly Operand[], at: At): Outcome | undefined {
  const { name, object, libraryClass, overloads } = callable;
  if (name === '~') return prvalue(VOID);
  if (!libraryClass || !object) {
    const isStatic = overloads.length > 0 && overloads.every((each) => isModelled(each) && each.home.record);
    return isStatic ? modelledResult(overloads, callable, args, at) : callFunctions(callable, args, at);
  }
  return callMethod({ ...object, type: libraryClass }, name, args, at) ?? modelledResult(overloads, callable, args, at);
}

/** Gives the name of what is called the function that the call chose. */
export function settleCallee(
  callee: ExpressionNode,
  { callee: entity, ...result }: Outcome,
  args: readonly Operand[],
): void {
  const name = calleeNameIn(callee);
  if (!name || (!entity && isUnknown(result.type))) return;
  name.entity = entity;
  const type =
    entity?.type ??
    functionType(
      typeOfResult(result),
      args.map(typeOfResult).filter((each) => !unknownIn(each)),
    );
  for (let node = callee; node !== name; node = node.children[0] as ExpressionNode)
    if (isUnknown(node.type)) node.type = type;
  name.type = type;
}

function callMemberPointer(to: Type, [first, ...rest]: readonly Operand[], callee: Operand, at: At): Outcome {
  const member = bare(to);
  const named = unwrapped(callee);
  const entity = isNode(named) ? (named.children[0] as ExpressionNode | undefined)?.entity : undefined;
  if (member.kind === 'function') return { ...callThrough(member, rest, at), callee: entity };
  return entity && first ? { ...fieldOutcome(entity, first), entity: undefined } : lvalue(to);
}

/** Calls anything that `std::invoke` can. */
export function invoke(callee: Operand, args: readonly Operand[], at: At): Outcome {
  invoked.add(callee);
  const type = bare(callee.type);
  if (type.kind === 'member-pointer') return callMemberPointer(type.to, args, callee, at);
  const callable = callableOf(callee);
  if (callable) {
    const outcome = callNamed(callable, args, at);
    if (outcome && isNode(callee)) settleCallee(callee, outcome, args);
    const cause =
      callable.overloads.length > 0
        ? 'it is not certain which function it calls'
        : `\`${callable.name}\` is not declared`;
    return (
      outcome ?? failure(args, at, callable.libraryClass ? 'this part of the standard library is not modelled' : cause)
    );
  }
  const pointee = bare(pointeeOf(type) ?? type);
  if (pointee.kind === 'function') return callThrough(pointee, args, at);
  const lambda = closureOf(type)?.functionFor(args);
  if (lambda) {
    pass(lambda, args, at);
    return { ...resultOf(returnsOf(lambda)), callee: lambda };
  }
  const record = recordOf(type);
  const overloads = record ? methodsNamed(record, 'operator()') : [];
  if (libraryOf(type) || (overloads.length > 0 && overloads.every(isModelled))) {
    const result = callObject(callee, args, at) ?? modelledResult(overloads, { object: callee }, args, at);
    if (result) return result;
  }
  const best = resolve(overloads, { args, object: callee }, at, true);
  return best ? run(best, at) : failure([callee, ...args], at, 'it is not certain what it calls');
}
