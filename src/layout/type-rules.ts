// Every rule about a single type that depends on the target.
import type {
  EnumRule,
  InheritanceModel,
  IntegerKind,
  IntegerName,
  Language,
  SizeAndAlign,
  Target,
} from '../targets/target';
import { atMost, bytesFor, powerOfTwoAtLeast, roundUp } from './arithmetic';

export interface EnumFacts {
  min: bigint;
  max: bigint;
  packed: boolean;
  language: Language;
  /** From Watcom's `#pragma enum`: `minimum` is `smallest`. Null leaves the target's rule in force. */
  pragmaRule: EnumRule | null;
}

/** `int` comes first, since it wins over `short` and `long` where it has their size. */
const ENUM_KINDS: readonly IntegerKind[] = ['int', 'char', 'short', 'long', 'longLong'];

/** For an enum that states no underlying type. */
export function enumUnderlying(facts: EnumFacts, target: Target): IntegerName {
  const rule = (target.compiler === 'watcom' ? facts.pragmaRule : null) ?? target.enumRule;
  if (rule === 'fixed-int') return { kind: 'int', signed: true };
  const cut = (value: bigint): bigint => (target.compiler === 'sdcc' ? BigInt.asIntN(32, value) : value);
  const ends = [cut(facts.min), cut(facts.max)];
  const signed = ends.some((end) => end < 0n);
  const sizeOf = (kind: IntegerKind): number => target.scalars[kind]?.[0] ?? 0;
  const leastBytes = rule === 'smallest' || (facts.packed && honoursGnuAttributes(target)) ? 1 : sizeOf('int');
  const holds = (bits: number): boolean =>
    ends.every((end) => (signed ? BigInt.asIntN(bits, end) : BigInt.asUintN(bits, end)) === end);
  const bySize = ENUM_KINDS.toSorted((a, b) => sizeOf(a) - sizeOf(b));
  const kind = bySize.find((candidate) => sizeOf(candidate) >= leastBytes && holds(sizeOf(candidate) * 8));
  return { kind: kind ?? 'longLong', signed };
}

/** Null where the compiler has no `_Atomic`. GCC only raises the alignment; clang rounds the size up too. */
export function atomicLayout(sizeBytes: number, alignBytes: number, target: Target): SizeAndAlign | null {
  if (target.compiler === 'watcom' || target.compiler === 'sdcc') return null;
  const rounded = powerOfTwoAtLeast(sizeBytes);
  if (target.compiler === 'gcc') {
    const fits = rounded === sizeBytes && sizeBytes <= 16;
    return [sizeBytes, fits ? Math.max(alignBytes, Math.min(sizeBytes, target.maxAtomicAlignBytes)) : alignBytes];
  }
  if (sizeBytes === 0) return [1, alignBytes];
  return sizeBytes <= target.maxAtomicAlignBytes ? [rounded, rounded] : [sizeBytes, alignBytes];
}

/** Where `va_list` is a struct and no plain pointer, the compiler defines it under the packing of the command line. */
export function vaListAlignBytes({ vaList, scalars, cpu, defaultPackBytes }: Target): number {
  const isStruct = vaList[0] !== scalars.pointer[0] || cpu === 'arm';
  return atMost(vaList[1], isStruct ? defaultPackBytes : null);
}

/** For `vector_size` and `ext_vector_type`. */
export function vectorLayout(sizeBytes: number, target: Target): SizeAndAlign {
  const rounded = powerOfTwoAtLeast(sizeBytes);
  return [rounded, Math.min(rounded, target.maxVectorAlignBytes)];
}

export function lacksMmx({ compiler, cpu, macros }: Target): boolean {
  return compiler === 'gcc' && cpu === 'x86' && !('__MMX__' in macros);
}

/** Null where no compiler for the target has `_BitInt`. */
export function bitIntLayout(widthBits: number, target: Target): SizeAndAlign | null {
  if (target.bitIntAlignBytes === null) return null;
  const alignBytes = Math.min(powerOfTwoAtLeast(bytesFor(widthBits)), target.bitIntAlignBytes);
  return [roundUp(bytesFor(widthBits), alignBytes), alignBytes];
}

/** The `int`s that follow a function's address, or stand alone for a data member, in the Microsoft ABI. */
const MEMBER_POINTER_INTS: Readonly<Record<InheritanceModel, { data: number; function: number }>> = {
  single: { data: 1, function: 0 },
  multiple: { data: 1, function: 1 },
  virtual: { data: 2, function: 2 },
  unspecified: { data: 3, function: 3 },
};

/** Only the Microsoft ABI reads `model`. Null where class layout is not known. */
export function memberPointerLayout(isFunction: boolean, model: InheritanceModel, target: Target): SizeAndAlign | null {
  if (target.cxxAbi === null) return null;
  const [pointerBytes, pointerAlign] = target.scalars.pointer;
  if (target.cxxAbi === 'itanium') return [isFunction ? 2 * pointerBytes : pointerBytes, pointerAlign];
  const ints = MEMBER_POINTER_INTS[model][isFunction ? 'function' : 'data'];
  const sizeBytes = (isFunction ? pointerBytes : 0) + 4 * ints;
  const alignBytes = isFunction ? pointerAlign : 4;
  // On 32-bit x86 a pointer of several parts is aligned to 8 and yet not padded to it.
  if (pointerBytes === 4) return [sizeBytes, sizeBytes > 4 ? 8 : 4];
  return [roundUp(sizeBytes, alignBytes), alignBytes];
}

/** "Declared" counts `= default` and `= delete` in the class; "provided" does not. */
export interface ClassFacts {
  declaresConstructor: boolean;
  providesConstructor: boolean;
  declaresExplicitConstructor: boolean;
  declaresCopyAssignment: boolean;
  providesCopyAssignment: boolean;
  declaresMoveAssignment: boolean;
  providesMoveAssignment: boolean;
  declaresDestructor: boolean;
  providesDestructor: boolean;
  hasNonPublicFields: boolean;
  hasDefaultMemberInitializers: boolean;
  hasReferenceFields: boolean;
  /** With a spelling that the target honours. */
  hasNoUniqueAddressFields: boolean;
  /** A field of a class, or an array of one, for which `isPodForLayout` is false. */
  hasNonPodFields: boolean;
  hasBases: boolean;
  hasVirtualFunctions: boolean;
  /** As `std::is_trivial`: bases and fields count. */
  isTrivial: boolean;
  /** As `std::is_standard_layout`: bases, fields and mixed access count. */
  isStandardLayout: boolean;
}

/** Whether the Itanium ABI keeps others out of the class's tail padding. */
export function isPodForLayout(facts: ClassFacts, rule: Target['podRule'], standardYear: number): boolean {
  if (rule === 'c++11') return facts.isTrivial && facts.isStandardLayout;
  if (facts.hasBases || facts.hasVirtualFunctions || facts.hasNonPublicFields) return false;
  if (facts.hasDefaultMemberInitializers || facts.hasReferenceFields || facts.hasNonPodFields) return false;
  if (facts.providesConstructor || facts.providesCopyAssignment || facts.providesDestructor) return false;
  switch (rule) {
    case 'gcc': {
      // GCC asks whether the class is an aggregate, and C++20 changed the answer.
      const isAggregate = standardYear >= 2020 ? !facts.declaresConstructor : !facts.declaresExplicitConstructor;
      return isAggregate && !facts.hasNoUniqueAddressFields;
    }
    case 'clang':
      return !facts.providesMoveAssignment;
    case 'declared':
      return !(
        facts.declaresConstructor ||
        facts.declaresCopyAssignment ||
        facts.declaresMoveAssignment ||
        facts.declaresDestructor
      );
  }
}

/** `scope` is `msvc` for `[[msvc::no_unique_address]]`, and null for the standard spelling. */
export function honoursNoUniqueAddress(scope: string | null, target: Target): boolean {
  return target.cxxAbi === 'microsoft' ? scope === 'msvc' : target.cxxAbi === 'itanium' && scope === null;
}

/** `__attribute__`. On MSVC targets it can only come from code for clang-cl, which honours it. */
export function honoursGnuAttributes(target: Target): boolean {
  return target.compiler !== 'watcom' && target.compiler !== 'sdcc';
}

/** MinGW's GCC turns `__declspec(align(n))` into an attribute that it does not know, and ignores that. */
export function honoursDeclspecAlign(target: Target): boolean {
  return target.compiler === 'msvc' || (target.compiler === 'clang' && target.microsoftExtensions);
}

/** `ms_struct` and `gcc_struct`. */
export function honoursMsStruct(target: Target): boolean {
  return target.hasMsStruct;
}
