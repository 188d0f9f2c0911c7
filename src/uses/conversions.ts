// How well an argument fits a parameter: the implicit conversions of [over.best.ics].
import { promoted } from '../semantics/arithmetic';
import { decayed, sameType, withoutReference } from '../semantics/qualifiers';
import { enumDefinitionOf } from '../semantics/tags';
import { bare, type Type } from '../semantics/types';
import { specialMembersOf } from './candidates';
import { lineageOf } from './entities';
import { closureOf } from './lambdas';
import { convertsToLibrary, libraryOf } from './library/classes';
import { listFits } from './lists';
import { overloadsNamedBy } from './names';
import {
  isArithmetic,
  isConst,
  isList,
  isNode,
  isSameUnqualified,
  isUnknown,
  type Operand,
  optional,
  recordOf,
  resultOf,
  unwrapped,
} from './operands';
import { viableAmong } from './overloads';
import { isTemplate, type Overload, returnsOf, signatureOf } from './signatures';
import type { At } from './state';

/** Lower is better. A fraction is added for each step to a base class, and for an added `const` behind a pointer. */
export const enum Level {
  Exact = 0,
  Promotion = 1,
  Conversion = 2,
  User = 3,
  Ellipsis = 4,
}

export interface Fit {
  level: number;
  /** For a reference: lower binds better. It counts only against another reference. */
  binding?: number;
  /** A type is unknown, so it may not fit at all. */
  isGuess?: boolean;
}

const STEP = 1 / 256;
export const GUESS: Fit = { level: Level.Conversion, isGuess: true };

export function compareFits(a: Fit, b: Fit): number {
  return a.level - b.level || (a.binding !== undefined && b.binding !== undefined ? a.binding - b.binding : 0);
}

/** 0 for the same type, the distance to a base, and otherwise undefined. */
export function distanceTo(from: Type, to: Type): number | undefined {
  const [derived, base] = [recordOf(from), recordOf(to)];
  if (derived && base) return lineageOf(derived).get(base);
  return isSameUnqualified(from, to) ? 0 : undefined;
}

function levelOfDistance(distance: number): number {
  return distance === 0 ? Level.Exact : Level.Conversion + distance * STEP;
}

export function isNullPointer(operand: Operand): boolean {
  const inner = unwrapped(operand);
  if (bare(inner.type).kind === 'nullptr') return true;
  return isNode(inner) && inner.syntax.kind === 'number' && /^0[uUlL]*$/.test(inner.syntax.text);
}

function pointerLevel(from: Type, to: Type): number | undefined {
  if (isConst(from) && !isConst(to)) return undefined;
  const added = isConst(to) && !isConst(from) ? STEP / 2 : 0;
  const distance = distanceTo(from, to);
  if (distance !== undefined) return levelOfDistance(distance) + added;
  const [inner, wanted] = [bare(from), bare(to)];
  if (inner.kind === 'pointer' && wanted.kind === 'pointer' && isSameUnqualified(inner.to, wanted.to)) return STEP / 2;
  return wanted.kind === 'void' && inner.kind !== 'function' ? Level.Conversion + 0.5 + added : undefined;
}

function standardLevel(operand: Operand, target: Type, at: At): number | undefined {
  const [from, to] = [bare(decayed(operand.type)), bare(target)];
  if (from.kind === 'record' || to.kind === 'record') {
    const distance = distanceTo(from, to);
    return distance === undefined ? undefined : levelOfDistance(distance);
  }
  if (sameType(from, to)) return Level.Exact;
  if (to.kind === 'pointer' || to.kind === 'member-pointer') {
    if (isNullPointer(operand)) return Level.Conversion;
    if (from.kind !== to.kind) return undefined;
    return pointerLevel(from.to, to.to);
  }
  if (to.kind !== 'integer' && to.kind !== 'float') return undefined;
  if (from.kind === 'pointer' || from.kind === 'member-pointer')
    return to.scalar === 'bool' ? Level.Conversion + 0.75 : undefined;
  if (!isArithmetic(from)) return undefined;
  if (from.kind === 'enum' && optional(() => enumDefinitionOf(from.symbol))?.specifier.isScoped) return undefined;
  if (from.kind === 'float')
    return from.scalar === 'float' && to.scalar === 'double' ? Level.Promotion : Level.Conversion;
  const wider = optional(() => promoted(from, at.scope, at.range));
  return wider && sameType(wider, to) ? Level.Promotion : Level.Conversion;
}

export function isExplicit({ declaration }: Overload): boolean {
  return declaration.specifiers.storage.includes('explicit');
}

/** What an object of a class can become through its conversion functions. */
export function conversionsOf(type: Type): Operand[] {
  const record = recordOf(type);
  const all = record ? [...lineageOf(record).keys()].flatMap((each) => specialMembersOf(each).conversions) : [];
  return all
    .filter((each) => !isExplicit(each) && !isTemplate(each))
    .map((each) => resultOf(returnsOf(signatureOf(each).entity)));
}

function convertsByUser(operand: Operand, to: Type, at: At): boolean {
  if (conversionsOf(operand.type).some((result) => standardLevel(result, to, at) !== undefined)) return true;
  const record = recordOf(to);
  if (!record) return closureOf(operand.type) !== undefined && bare(to).kind === 'pointer';
  const known = libraryOf(to) && convertsToLibrary(operand, to, at);
  if (known !== undefined) return known;
  const constructors = specialMembersOf(record).constructors.filter((each) => !isExplicit(each));
  return viableAmong(constructors, { args: [operand], allowsUser: false }, at).length > 0;
}

function valueFit(operand: Operand, to: Type, at: At, allowsUser: boolean): Fit | undefined {
  if (isList(operand)) return listFits(operand, to, at, allowsUser);
  const isSet = isUnknown(operand.type) && overloadsNamedBy(operand) !== undefined;
  if (isSet) return bare(to).kind === 'pointer' ? { level: Level.Exact } : libraryOf(to) && { level: Level.User };
  if (isUnknown(operand.type) || isUnknown(to)) return GUESS;
  const level = standardLevel(operand, to, at);
  if (level !== undefined) return { level };
  return allowsUser && convertsByUser(operand, to, at) ? { level: Level.User } : undefined;
}

/** Undefined where the argument cannot be passed. */
export function fitOf(operand: Operand, parameter: Type, at: At, allowsUser = true): Fit | undefined {
  const reference = bare(parameter);
  if (reference.kind !== 'reference') return valueFit(operand, parameter, at, allowsUser);
  const to = withoutReference(parameter);
  if (!isList(operand) && (isUnknown(operand.type) || isUnknown(to))) return GUESS;
  const takesTemporaries = reference.isRvalue || isConst(to);
  const distance = isList(operand) ? undefined : distanceTo(operand.type, to);
  if (distance !== undefined) {
    const isLvalue = operand.category === 'lvalue';
    if ((isConst(operand.type) && !isConst(to)) || (isLvalue ? reference.isRvalue : !takesTemporaries))
      return undefined;
    return {
      level: levelOfDistance(distance),
      binding: (!isLvalue && !reference.isRvalue ? 2 : 0) + (isConst(to) ? 1 : 0),
    };
  }
  if (!takesTemporaries) {
    const results = allowsUser && !isList(operand) ? conversionsOf(operand.type) : [];
    return results.some((result) => fitOf(result, parameter, at, false)) ? { level: Level.User } : undefined;
  }
  const fit = valueFit(operand, to, at, allowsUser);
  return fit && { ...fit, binding: reference.isRvalue ? 0 : 2 };
}
