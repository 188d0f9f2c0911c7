// Operators: the user's overloads, the library's, and the built-in ones.
import { commonType, COMPARISONS, promoted, truthType } from '../semantics/arithmetic';
import { lookUp } from '../semantics/lookup';
import { decayed, sameType, unqualified } from '../semantics/qualifiers';
import { positionOf } from '../semantics/ranges';
import { bare, type Type } from '../semantics/types';
import { isModelled, run } from './calls';
import { associatedOverloads, methodsNamed, overloadSet } from './candidates';
import { conversionsOf, distanceTo, fitOf, isNullPointer, Level } from './conversions';
import { namespaceOf } from './entities';
import { adapt } from './initialization';
import { closureOf } from './lambdas';
import { libraryBaseOf, libraryOf, standardType } from './library/classes';
import { libraryOperator } from './library/operators';
import {
  differenceType,
  isArithmetic,
  isConst,
  isList,
  isSameUnqualified,
  isUnknown,
  lvalue,
  type Operand,
  optional,
  orUnknown,
  type Outcome,
  pointeeOf,
  pointerTo,
  prvalue,
  recordOf,
  untyped,
  valueOf,
  withConst,
} from './operands';
import { resolve, type Viable } from './overloads';
import type { At } from './state';

const MEMBERS_ONLY = ['=', '[]', '->'];
const TRUTH_OPERATORS = [...COMPARISONS, '&&', '||', '!'];
/** Classes with `operator->` that lead to one another. */
const MAX_ARROWS = 16;

/** Braces that are assigned to a `std::optional` make its value, unless they are empty. */
function assignedType(target: Type, value: Operand, at: At): Type {
  const library = libraryOf(target);
  const held = library?.name === 'optional' ? library.arguments[0] : undefined;
  return held && isList(value) && value.children.length > 0 && fitOf(value, held, at) ? held : unqualified(target);
}

export function isAssignment(operator: string): boolean {
  return operator.endsWith('=') && !COMPARISONS.includes(operator);
}

function findOverload(operator: string, args: readonly Operand[], at: At): Viable | undefined {
  const name = `operator${operator}`;
  const record = recordOf(args[0].type);
  const overloads = record && !isList(args[0]) ? methodsNamed(record, name) : [];
  if (!MEMBERS_ONLY.includes(operator)) {
    const scope = namespaceOf(at.scope);
    const symbol = optional(() => lookUp(name, scope, positionOf(at.range)));
    if (symbol?.kind === 'function') overloads.push(...overloadSet(symbol, scope));
    overloads.push(
      ...associatedOverloads(
        name,
        args.map(({ type }) => type),
      ),
    );
  }
  const declared = overloads.filter((each) => !isModelled(each));
  return declared.length > 0 ? resolve(declared, { args, isOperator: true }, at, false) : undefined;
}

function isUsersClass({ type }: Operand): boolean {
  return recordOf(type) !== undefined && !libraryOf(type);
}

/** Whether the library's or the language's own operator would be the better match. */
function isOutranked(operator: string, { fits }: Viable, args: readonly Operand[]): boolean {
  const needsUser = fits.some(({ level, isGuess }) => level >= Level.User || isGuess);
  if (operator === '=') return needsUser && (isList(args[1]) || distanceTo(args[1].type, args[0].type) !== undefined);
  return needsUser && !args.some(isUsersClass);
}

function userOperator(operator: string, args: readonly Operand[], at: At): Outcome | undefined {
  if (!at.scope.context.isCxx || !args.some(({ type }) => ['record', 'enum'].includes(bare(type).kind)))
    return undefined;
  const best = findOverload(operator, args, at);
  if (best && !isOutranked(operator, best, args)) return run(best, at);
  if (at.scope.context.options.standardYear < 2020 || !COMPARISONS.includes(operator) || !args.some(isUsersClass))
    return undefined;
  // C++20 rewrites a comparison, and may swap its sides.
  for (const basis of operator === '==' || operator === '!=' ? ['==', '<=>'] : ['<=>']) {
    const rewritten = findOverload(basis, args, at) ?? findOverload(basis, [args[1], args[0]], at);
    if (rewritten) return { ...run(rewritten, at), ...prvalue(truthType(at.scope)) };
  }
  return undefined;
}

function arithmeticType(operator: string, left: Type, right: Type | undefined, { scope, range }: At): Type {
  const special = [left, right].find((type) => type && ['vector', 'complex'].includes(bare(type).kind));
  if (special) return unqualified(special);
  return orUnknown(() =>
    !right || operator === '<<' || operator === '>>'
      ? promoted(left, scope, range)
      : commonType(left, right, scope, range),
  );
}

function builtInOperator(operator: string, [left, right]: readonly Operand[], at: At): Operand | undefined {
  const [pointee, other] = [pointeeOf(left.type), right && pointeeOf(right.type)];
  if (operator === '[]') {
    const vector = bare(left.type);
    const element = pointee ?? other ?? (vector.kind === 'vector' ? vector.element : undefined);
    return element && lvalue(element);
  }
  if (operator === '*' && !right)
    return pointee ? lvalue(pointee) : bare(left.type).kind === 'function' ? valueOf(left) : undefined;
  if (operator === '<=>')
    return prvalue(standardType(bare(left.type).kind === 'float' ? 'partial_ordering' : 'strong_ordering', [], at));
  if (operator === '-' && pointee && other) return prvalue(differenceType(at.scope));
  if (pointee ?? other)
    return operator === '+' || operator === '-' ? prvalue(decayed(pointee ? left.type : right.type)) : undefined;
  return prvalue(arithmeticType(operator, left.type, right?.type, at));
}

/** An object of a class takes part in a built-in operator through its conversion function. */
function asScalar(operand: Operand): Operand {
  const results = conversionsOf(operand.type).filter(({ type }) => isArithmetic(type) || pointeeOf(type));
  return results.length > 0 && results.every(({ type }) => isSameUnqualified(type, results[0].type))
    ? results[0]
    : operand;
}

/** `++` and `--` have a second operand when they follow theirs. `[]` stands for a subscript. */
export function applyOperator(operator: string, args: readonly Operand[], at: At): Outcome {
  const [left, right] = args;
  const { isCxx } = at.scope.context;
  const overloaded = userOperator(operator, args, at);
  if (overloaded) return overloaded;
  if (operator === ',') return isCxx ? valueOf(right) : prvalue(decayed(right.type));
  if (operator === '&' && !right) return prvalue(isUnknown(left.type) ? left.type : pointerTo(left.type));
  if (isAssignment(operator)) {
    if (operator === '=') adapt(right, assignedType(left.type, right, at), at);
    return isCxx ? lvalue(left.type) : prvalue(unqualified(left.type));
  }
  if (operator === '++' || operator === '--')
    return isCxx && !right ? lvalue(left.type) : prvalue(unqualified(left.type));
  const library = args.some(({ type }) => libraryBaseOf(type)) ? libraryOperator(operator, args, at) : undefined;
  if (library) return library;
  const unknown = args.find(({ type }) => isUnknown(type));
  const isCertain = !isCxx || (operator === '[]' && pointeeOf(left.type));
  if (unknown && !(isCertain && (operator === '[]' || TRUTH_OPERATORS.includes(operator))))
    return prvalue(unknown.type);
  const scalars = args.map(asScalar);
  const isLogical = !COMPARISONS.includes(operator) && TRUTH_OPERATORS.includes(operator);
  if (isLogical || (COMPARISONS.includes(operator) && !scalars.every(isUsersClass)))
    return prvalue(truthType(at.scope));
  if (operator === '+' && closureOf(left.type))
    return prvalue(pointerTo(closureOf(left.type)!.functionFor([])?.type ?? left.type));
  const builtIn = scalars.some(({ type }) => recordOf(type)) ? undefined : builtInOperator(operator, scalars, at);
  return builtIn ?? prvalue(unknown?.type ?? untyped(at.range, `it is not certain which operator ${operator} it uses`));
}

/** The object that `->` leads to, and the first `operator->` of the user's on the way. */
export function followArrow(operand: Operand, at: At): Outcome {
  let callee: Outcome['callee'];
  for (let count = 0; count < MAX_ARROWS && recordOf(operand.type); count++) {
    const next: Outcome | undefined = userOperator('->', [operand], at) ?? libraryOperator('->', [operand], at);
    if (!next) break;
    callee ??= next.callee;
    operand = next;
  }
  const pointee = pointeeOf(operand.type);
  return {
    ...lvalue(
      pointee ??
        (isUnknown(operand.type) ? operand.type : untyped(at.range, 'what stands before `->` is not a pointer')),
    ),
    callee,
  };
}

export function applyMemberPointer(object: Operand, pointer: Operand, at: At): Operand {
  const member = bare(pointer.type);
  if (member.kind !== 'member-pointer')
    return prvalue(untyped(at.range, 'its right side is not a pointer to a member'));
  if (bare(member.to).kind === 'function') return prvalue(member.to);
  return {
    type: withConst(member.to, isConst(object.type)),
    category: object.category === 'lvalue' ? 'lvalue' : 'xvalue',
  };
}

export function conditionalResult(a: Operand, b: Operand, at: At): Operand {
  const isVoid = ({ type }: Operand): boolean => bare(type).kind === 'void';
  if (isVoid(a) || isVoid(b)) return valueOf(isVoid(a) ? b : a);
  const unknown = [a, b].find(({ type }) => isUnknown(type));
  if (unknown) return prvalue(unknown.type);
  const base = distanceTo(a.type, b.type) !== undefined ? b : distanceTo(b.type, a.type) !== undefined ? a : undefined;
  if (at.scope.context.isCxx && base && a.category === b.category && a.category !== 'prvalue') {
    return { type: withConst(base.type, isConst(a.type) || isConst(b.type)), category: a.category };
  }
  const [first, second] = [decayed(a.type), decayed(b.type)];
  if (sameType(first, second) && (at.scope.context.isCxx || !isArithmetic(first))) return prvalue(first);
  if (isArithmetic(first) && isArithmetic(second)) return prvalue(arithmeticType('?', first, second, at));
  const isNull = (operand: Operand): boolean =>
    isNullPointer(operand) || (!at.scope.context.isCxx && bare(pointeeOf(operand.type) ?? first).kind === 'void');
  if (isNull(a) !== isNull(b) && !recordOf(first) && !recordOf(second)) return prvalue(isNull(a) ? second : first);
  if (fitOf(a, second, at)) return prvalue(second);
  return prvalue(
    fitOf(b, first, at) || pointeeOf(first) ? first : untyped(at.range, 'its branches have no common type'),
  );
}
