// What the language says of a class: its special members, and whether it is trivial, standard-layout or POD.
import { type ClassFacts, honoursNoUniqueAddress, isPodForLayout } from '../layout/type-rules';
import type { TokenRange } from '../syntax/ast';
import { evaluateInteger } from './evaluate';
import {
  ancestorsOf,
  baseClassesOf,
  basesOf,
  classIn,
  type Field,
  fieldsOf,
  type Method,
  typeOfField,
  wholeContentsOf,
} from './members';
import { memoized } from './memo';
import { withoutReference } from './qualifiers';
import { attributesOf } from './declared-attributes';
import { resolveTypeName } from './resolve-type';
import type { RecordSymbol } from './symbols';
import { elementOf } from './type-facts';
import { bare } from './types';

export type Special = 'default' | 'copy' | 'move' | 'copyAssign' | 'moveAssign' | 'destructor';
const SPECIALS: readonly Special[] = ['default', 'copy', 'move', 'copyAssign', 'moveAssign', 'destructor'];

export interface ClassTraits {
  /** The declarations of each special member. */
  specials: Record<Special, Method[]>;
  trivial: Record<Special, boolean>;
  isPolymorphic: boolean;
  hasVirtualBases: boolean;
  hasVirtualDestructor: boolean;
  isEmpty: boolean;
  isAggregate: boolean;
  isTriviallyCopyable: boolean;
  isTrivial: boolean;
  isStandardLayout: boolean;
  /** By the target's own rule for reusing tail padding. */
  isPodForLayout: boolean;
  /** Whether `packed` on a class has a hold on a member of this type. */
  isPodForPacking: boolean;
}

function forEachSpecial<T>(value: (special: Special) => T): Record<Special, T> {
  return {
    default: value('default'),
    copy: value('copy'),
    move: value('move'),
    copyAssign: value('copyAssign'),
    moveAssign: value('moveAssign'),
    destructor: value('destructor'),
  };
}

export function isVirtual({ declaration, declarator }: Method): boolean {
  return declaration.specifiers.storage.includes('virtual') || declarator.function?.overrides === true;
}

export function isProvided({ declarator }: Method): boolean {
  return !['default', 'delete'].includes(declarator.function?.definition ?? '');
}

export function hasNoUniqueAddress({ site }: Field): boolean {
  return attributesOf(site).some(({ name, style }) => {
    const [, vendor] = /^(?:(msvc)::)?no_unique_address$/.exec(name) ?? [null, null];
    return vendor !== null && style === 'standard' && honoursNoUniqueAddress(vendor ?? null, site.scope.context.target);
  });
}

function specialOf(method: Method, record: RecordSymbol): Special | undefined {
  if (method.name.startsWith('~')) return 'destructor';
  if (!method.isConstructor && method.name !== 'operator=') return undefined;
  const step = method.declarator.derivations.at(-1) as { parameters: TokenRange };
  const parameters = method.scope.context.parser.parameters(step.parameters)?.parameters ?? [];
  const required = parameters.filter(({ declarator }) => !declarator.initializer && !declarator.isPack).length;
  if (required === 0) return 'default';
  if (required > 1 || method.declaration.templateHeads.length > 0) return undefined;
  const type = resolveTypeName(parameters[0], method.scope);
  const referent = bare(withoutReference(type));
  if (referent.kind !== 'record' || referent.symbol !== record) return undefined;
  const whole = bare(type);
  const isMove = whole.kind === 'reference' && whole.isRvalue;
  return method.isConstructor ? (isMove ? 'move' : 'copy') : isMove ? 'moveAssign' : 'copyAssign';
}

function takesRoom(field: Field): boolean {
  const { scope, declarator } = field.site;
  if (declarator?.width) return evaluateInteger(declarator.width, scope) !== 0n;
  const type = hasNoUniqueAddress(field) && bare(typeOfField(field));
  return !(type && type.kind === 'record' && isEmptyClass(type.symbol));
}

/** It needs no field's type, so it can be asked while the class is being laid out. */
export const isEmptyClass: (record: RecordSymbol) => boolean = memoized((record: RecordSymbol): boolean => {
  const { fields, methods } = wholeContentsOf(record);
  if (fields.some(takesRoom) || methods.some(isVirtual)) return false;
  return basesOf(record).every(({ type, isVirtual: isShared }) => {
    const base = classIn(type);
    return !isShared && base !== undefined && isEmptyClass(base);
  });
});

export const isPolymorphic: (record: RecordSymbol) => boolean = memoized(
  (record: RecordSymbol): boolean =>
    wholeContentsOf(record).methods.some(isVirtual) || baseClassesOf(record).some(isPolymorphic),
);

export const hasVirtualBases: (record: RecordSymbol) => boolean = memoized(
  (record: RecordSymbol): boolean =>
    basesOf(record).some((base) => base.isVirtual) || baseClassesOf(record).some(hasVirtualBases),
);

/** One class of the hierarchy has all the fields, and no base has the type of the first. */
function hasStandardHierarchy(record: RecordSymbol, first: RecordSymbol | undefined): boolean {
  const ancestors = ancestorsOf(record);
  const mentions = [record, ...ancestors].reduce((sum, each) => sum + basesOf(each).length, 0);
  const withFields = [record, ...ancestors].filter((each) => fieldsOf(each).length > 0);
  return withFields.length <= 1 && mentions === ancestors.length && !(first && ancestors.includes(first));
}

export const traitsOf: (record: RecordSymbol) => ClassTraits = memoized((record: RecordSymbol): ClassTraits => {
  const { target, options } = record.scope.context;
  const { fields: allFields, methods } = wholeContentsOf(record);
  const fields = allFields.filter(({ name, site }) => name !== null || !site.declarator?.width);
  const types = fields.map(typeOfField);
  const classes = types.map(classIn);
  const held = classes.flatMap((each) => (each ? [traitsOf(each)] : []));
  const bases = baseClassesOf(record).map(traitsOf);
  const parts = [...bases, ...held];
  const isDynamic = isPolymorphic(record) || hasVirtualBases(record);
  const kinds = methods.map((method) => specialOf(method, record));
  const specials = forEachSpecial((): Method[] => []);
  kinds.forEach((special, index) => special && specials[special].push(methods[index]));
  const hasInitializers = fields.some(({ site }) => site.declarator?.initializer);
  const hasVirtualDestructor = specials.destructor.some(isVirtual) || bases.some((base) => base.hasVirtualDestructor);
  const constructors = methods.filter((method) => method.isConstructor);
  const trivial = forEachSpecial((special) => {
    const declared = specials[special].filter(({ declaration }) => declaration.templateHeads.length === 0);
    if (special === 'default' && constructors.length > 0 && declared.length === 0) return false;
    if (declared.some(isProvided) || !parts.every((part) => part.trivial[special])) return false;
    return special === 'destructor' ? !hasVirtualDestructor : !isDynamic && !(special === 'default' && hasInitializers);
  });
  const isTriviallyCopyable = SPECIALS.every((special) => special === 'default' || trivial[special]);
  const hasReferenceFields = types.some((type) => bare(type).kind === 'reference');
  const facts: ClassFacts = {
    declaresConstructor: constructors.length > 0,
    providesConstructor: constructors.some(isProvided),
    declaresExplicitConstructor: constructors.some(({ declaration }) =>
      declaration.specifiers.storage.includes('explicit'),
    ),
    declaresCopyAssignment: specials.copyAssign.length > 0,
    providesCopyAssignment: specials.copyAssign.some(isProvided),
    declaresMoveAssignment: specials.moveAssign.length > 0,
    providesMoveAssignment: specials.moveAssign.some(isProvided),
    declaresDestructor: specials.destructor.length > 0,
    providesDestructor: specials.destructor.some(isProvided),
    hasNonPublicFields: (target.compiler === 'gcc' ? allFields : fields).some(({ access }) => access !== 'public'),
    hasDefaultMemberInitializers: hasInitializers,
    hasReferenceFields,
    hasNoUniqueAddressFields: fields.some(hasNoUniqueAddress),
    hasNonPodFields:
      held.some((part) => !part.isPodForLayout) ||
      (target.compiler !== 'gcc' && types.some((type) => bare(elementOf(type)).kind === 'atomic')),
    hasBases: basesOf(record).length > 0,
    hasVirtualFunctions: isPolymorphic(record),
    isTrivial: isTriviallyCopyable && trivial.default,
    isStandardLayout:
      !isDynamic &&
      !hasReferenceFields &&
      fields.every(({ access }) => access === fields[0].access) &&
      parts.every((part) => part.isStandardLayout) &&
      hasStandardHierarchy(record, classes[0]),
  };
  const { standardYear } = options;
  return {
    specials,
    trivial,
    isPolymorphic: facts.hasVirtualFunctions,
    hasVirtualBases: hasVirtualBases(record),
    hasVirtualDestructor,
    isEmpty: isEmptyClass(record),
    isAggregate:
      !(standardYear >= 2020
        ? facts.declaresConstructor
        : facts.providesConstructor || facts.declaresExplicitConstructor) &&
      !(isDynamic || facts.hasNonPublicFields || (hasInitializers && standardYear < 2014)) &&
      basesOf(record).every(({ access }) => access === 'public' && standardYear >= 2017),
    isTriviallyCopyable,
    isTrivial: facts.isTrivial,
    isStandardLayout: facts.isStandardLayout,
    isPodForLayout: !record.isClosure && isPodForLayout(facts, target.podRule, standardYear),
    isPodForPacking: isPodForLayout(
      { ...facts, hasNonPodFields: held.some((part) => !part.isPodForPacking) },
      target.podRule === 'c++11' ? 'clang' : target.podRule,
      standardYear,
    ),
  };
});
