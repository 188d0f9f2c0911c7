// Overload resolution. The program is taken to compile, and where the best function is not certain there is none.
import { evaluateInteger } from '../semantics/evaluate';
import { referenceTo } from '../semantics/qualifiers';
import { textOf } from '../semantics/ranges';
import type { TemplateArgument } from '../semantics/symbols';
import type { TokenRange } from '../syntax/ast';
import { isVisible } from './candidates';
import { compareFits, distanceTo, type Fit, fitOf, Level } from './conversions';
import { isSystemCode } from './entities';
import type { Entity } from './model';
import { isConst, isUnknown, type Operand, optional, recordType, withConst } from './operands';
import {
  derivationOf,
  formOf,
  instanceFor,
  isTemplate,
  type Overload,
  type Signature,
  signatureOf,
  signaturesOf,
  writtenParameters,
} from './signatures';
import { type At, cached, stateOf } from './state';

export interface Call {
  args: readonly Operand[];
  /** What a method is called on. */
  object?: Operand;
  /** For an operator: the first argument is the object, for those candidates that are methods. */
  isOperator?: boolean;
  explicit?: { values: TemplateArgument[]; ranges: TokenRange[] };
  allowsUser?: boolean;
}

export interface Viable {
  signature: Signature;
  /** The object's comes first. */
  fits: Fit[];
  /** Those that its parameters take. */
  args: readonly Operand[];
}

function objectFit({ entity, declarator }: Signature, object: Operand | undefined, at: At): Fit | undefined {
  if (!object || !entity.owner || entity.isStatic) return { level: Level.Exact };
  const { isConst: takesConst, referenceQualifier } = derivationOf(declarator);
  if (isConst(object.type) && !takesConst) return undefined;
  const owner = recordType(entity.owner);
  const self = withConst(distanceTo(object.type, owner) === undefined ? owner : object.type, takesConst);
  if (referenceQualifier) return fitOf(object, referenceTo(self, referenceQualifier === '&&'), at, false);
  return { level: Level.Exact, binding: (takesConst ? 1 : 0) + (object.category === 'lvalue' ? 0 : 2) };
}

function signatureFor(overload: Overload, { explicit }: Call, args: readonly Operand[]): Signature | undefined {
  if (isTemplate(overload)) {
    const { parameters, isVariadic } = writtenParameters(overload);
    const isOpen = isVariadic || parameters.some(({ declarator }) => declarator.isPack);
    return isOpen || args.length <= parameters.length ? instanceFor(overload, explicit?.values ?? [], args) : undefined;
  }
  if (!explicit) return signatureOf(overload);
  // An explicit specialization.
  const own = overload.declarator.name?.parts.at(-1)?.templateArguments;
  const isSame = own?.map(textOf).join() === explicit.ranges.map(textOf).join();
  return isSame || (!own && overload.declaration.templateHeads.length > 0 && args.length > 0)
    ? signatureOf(overload)
    : undefined;
}

function meetsConstraints({ head, declarator, scope }: Signature): boolean {
  const constraints = [head?.constraint, declarator.function?.constraint];
  return constraints.every((range) => !range || optional(() => evaluateInteger(range, scope)) !== 0n);
}

function takesCount({ entity, isVariadic, scope, written }: Signature, count: number): boolean {
  if (!scope.context.isCxx && written.length === 0) return true;
  const required = Math.min(...signaturesOf(entity).map((each) => each.required));
  return count >= required && (isVariadic || count <= (entity.parameters?.length ?? 0));
}

/** One for each function that can take so many arguments. */
function candidatesFor(overloads: readonly Overload[], call: Call, at: At): Omit<Viable, 'fits'>[] {
  const found = new Map<Entity, Omit<Viable, 'fits'>>();
  for (const overload of overloads) {
    const args = call.isOperator && overload.home.record ? call.args.slice(1) : call.args;
    const signature = signatureFor(overload, call, args);
    if (signature && !found.has(signature.entity) && isVisible(overload, at))
      found.set(signature.entity, { signature, args });
  }
  return [...found.values()].filter(
    ({ signature, args }) => takesCount(signature, args.length) && meetsConstraints(signature),
  );
}

function withFits({ signature, args }: Omit<Viable, 'fits'>, call: Call, at: At): Viable[] {
  const { owner, parameters = [] } = signature.entity;
  const object = call.isOperator ? call.args[0] : call.object;
  const fits = call.isOperator && !owner ? [] : [objectFit(signature, object, at)];
  for (const [index, argument] of args.entries()) {
    if (fits.includes(undefined)) return [];
    fits.push(
      parameters[index] ? fitOf(argument, parameters[index].type, at, call.allowsUser) : { level: Level.Ellipsis },
    );
  }
  return fits.includes(undefined) ? [] : [{ signature, args, fits: fits as Fit[] }];
}

export function viableAmong(overloads: readonly Overload[], call: Call, at: At): Viable[] {
  return candidatesFor(overloads, call, at).flatMap((candidate) => withFits(candidate, call, at));
}

/** Stands in for partial ordering: the template whose parameters say more is the more specialized. */
function specificity(signature: Signature): number {
  const count = (pattern: RegExp): number => formOf(signature).match(pattern)?.length ?? 0;
  const fixed = formOf(signature)
    .split(',')
    .filter((form) => !/\d/.test(form)).length;
  const packs = signature.written.filter(({ declarator }) => declarator.isPack).length;
  const isConstrained = signature.head?.constraint ?? signature.declarator.function?.constraint;
  return 8 * (count(/-1|pointer|array/g) + 4 * fixed) + 2 * count(/const/g) - 4 * packs + (isConstrained ? 1 : 0);
}

function isBetter(a: Viable, b: Viable): boolean {
  const orders = a.fits.map((fit, index) => compareFits(fit, b.fits[index]));
  if (orders.some((order) => order !== 0)) return orders.every((order) => order <= 0);
  if (a.signature.isInstance !== b.signature.isInstance) return b.signature.isInstance;
  return a.signature.isInstance && specificity(a.signature) > specificity(b.signature);
}

export function bestOf(viable: readonly Viable[]): Viable | undefined {
  if (viable.length > 1 && viable.some(({ fits }) => fits.some((fit) => fit.isGuess))) return undefined;
  return viable.find((each) => viable.every((other) => other === each || isBetter(each, other)));
}

/** Notes that a use of these templates was not understood. */
export function markUndeduced(overloads: readonly Overload[]): void {
  for (const overload of overloads)
    if (isTemplate(overload)) stateOf(overload.scope).undeduced.add(overload.declaration);
}

/**
 * The function that a call runs. With `isOnlyChoice`, nothing but these declarations could serve, so a lone function
 * that takes so many arguments needs no proof that they convert.
 */
export function resolve(overloads: readonly Overload[], call: Call, at: At, isOnlyChoice: boolean): Viable | undefined {
  const candidates = candidatesFor(overloads, call, at);
  const viable = candidates.flatMap((candidate) => withFits(candidate, call, at));
  const isLone = isOnlyChoice && candidates.length === 1 && !overloads.some(isTemplate);
  const best = bestOf(viable) ?? (isLone ? { ...candidates[0], fits: [] } : undefined);
  const hasUnknown = call.args.some(({ type }) => isUnknown(type));
  if (best ? hasUnknown && best.fits.some((fit) => fit.isGuess) : isOnlyChoice || hasUnknown || viable.length > 0) {
    markUndeduced(overloads);
  }
  return best;
}

/** Has the tree hold this instance, under each declaration of its template. */
export function useInstance(entity: Entity): void {
  for (const signature of signaturesOf(entity)) {
    const { isInstance, declaration, scope } = signature;
    if (!isInstance || isSystemCode(declaration.range, scope.context)) continue;
    const instances = cached(stateOf(scope).instances, declaration, (): Signature[] => []);
    if (!instances.includes(signature)) instances.push(signature);
  }
}
