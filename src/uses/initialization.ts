// Giving a value to what it initializes, and choosing constructors.
import { sameType, withoutReference } from '../semantics/qualifiers';
import { bare, type FunctionType, type Type } from '../semantics/types';
import { invoke, run, settleCallee } from './calls';
import { specialMembersOf } from './candidates';
import { distanceTo, isExplicit, Level } from './conversions';
import { closureOf } from './lambdas';
import { libraryOf } from './library/classes';
import { constructLibrary } from './library/methods';
import { initializeList, initializeParts, isAggregate } from './lists';
import type { Destination } from './model';
import { callableOf } from './names';
import {
  isList,
  isNode,
  isUnknown,
  lvalue,
  type Operand,
  type Outcome,
  pointeeOf,
  recordOf,
  resultOf,
} from './operands';
import { resolve, useInstance } from './overloads';
import { instanceFor, isTemplate, signatureOf } from './signatures';
import type { At } from './state';

export type Construction = Pick<Outcome, 'callee' | 'callbacks'>;

export function initialize(operand: Operand, destination: Destination, at: At): void {
  if (isNode(operand)) operand.destination = destination;
  adapt(operand, destination.type, at);
}

/** The values that a function of this type receives. */
function argumentsFor(type: FunctionType): Operand[] {
  return type.signature().parameters.map((parameter) => resultOf(parameter.type));
}

function chooseOverload(operand: Operand, wanted: FunctionType): void {
  const { overloads = [], explicit } = callableOf(operand) ?? {};
  const args = argumentsFor(wanted);
  const signatures = overloads.map((each) =>
    isTemplate(each) ? instanceFor(each, explicit?.values ?? [], args) : signatureOf(each),
  );
  const matching = signatures.filter(
    (each) => each && sameType({ ...(each.entity.type as FunctionType), returns: wanted.returns }, wanted),
  );
  const callee = (matching.find((each) => !each?.isInstance) ?? matching[0])?.entity;
  if (!callee || !isNode(operand)) return;
  useInstance(callee);
  settleCallee(operand, { ...lvalue(callee.type), callee }, args);
}

/** Lets the type that is wanted settle a list, an overloaded name, a generic lambda or a constructor template. */
export function adapt(operand: Operand, wanted: Type, at: At): void {
  const type = withoutReference(wanted);
  if (isList(operand)) return initializeList(operand, type, at);
  const library = libraryOf(type);
  const member = bare(type);
  const target = bare(
    library?.name === 'function'
      ? library.arguments[0]
      : member.kind === 'member-pointer'
        ? member.to
        : (pointeeOf(type) ?? type),
  );
  if (target.kind === 'function') {
    if (closureOf(operand.type) || (library && recordOf(operand.type) && !libraryOf(operand.type)))
      invoke(operand, argumentsFor(target), at);
    else if (isUnknown(operand.type)) chooseOverload(operand, target);
    return;
  }
  const record = recordOf(type);
  if (!record || library || distanceTo(operand.type, type) !== undefined) return;
  const converting = specialMembersOf(record).constructors.filter((each) => !isExplicit(each));
  const best = converting.some(isTemplate)
    ? resolve(converting, { args: [operand], allowsUser: false }, at, false)
    : undefined;
  if (best) useInstance(best.signature.entity);
}

/** `T(args)`. A copy that the compiler writes has no callee. */
export function construct(type: Type, args: readonly Operand[], at: At): Construction {
  const record = recordOf(type);
  if (!record || !at.scope.context.isCxx) {
    if (args.length === 1) adapt(args[0], type, at);
    return {};
  }
  if (libraryOf(type)) return constructLibrary(type, args, at);
  const isCopy = args.length === 1 && !isList(args[0]) && distanceTo(args[0].type, type) !== undefined;
  const { constructors } = specialMembersOf(record);
  // A lone argument may always be meant for the copy constructor.
  const best = resolve(constructors, { args }, at, args.length > 1);
  if (best && !(isCopy && best.fits.some(({ level }) => level >= Level.User))) return { callee: run(best, at).callee };
  if (args.length === 1 && isList(args[0])) adapt(args[0], type, at);
  else if (!isCopy && isAggregate(type))
    initializeParts(
      args.map((value) => ({ designators: [], value })),
      type,
      at,
    );
  return {};
}
