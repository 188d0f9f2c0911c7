import type { ScalarKind } from '../targets/target';

/** What a layout rule needs to know of a member's type. */
export interface TypeLayout {
  /** Of the whole array, for an array. 0 for a flexible one. */
  sizeBytes: number;
  /** What `_Alignof` gives: after any alignment attribute on a typedef or an enum. */
  alignBytes: number;
  /** The same, with typedefs' attributes left out, except those of an array's elements. */
  naturalAlignBytes: number;
  /** True when `alignBytes` comes from an attribute on a typedef or an enum. */
  alignIsDeclared: boolean;
  /** Of the element, for an array; of the underlying type, for an enum. Null for records and vectors. */
  scalar: ScalarKind | null;
  /** Of the element, for an array. */
  record: RecordLayout | null;
  /** Elements over all dimensions. Null when it is no array; 0 for a flexible or zero-length one. */
  elementCount: number | null;
  isFlexible: boolean;
  isEnum: boolean;
  isAtomic: boolean;
  /** GCC does not pack a reference. */
  isReference?: boolean;
  /** `const` and `volatile` on a class, for GCC alone: it lets a `const E` share an address with an `E`. */
  qualifiers?: string;
}

export interface FieldInput {
  type: TypeLayout;
  /** False for an unnamed bit-field. */
  named: boolean;
  /** Null unless it is a bit-field. */
  widthBits: number | null;
  /** The largest `aligned`, `alignas` or `__declspec(align)` on the member itself. */
  alignBytes: number | null;
  packed: boolean;
  /** The `#pragma pack` in force at the member, for compilers that read it there. */
  packBytes: number | null;
  /** Already decided for the target: false where its compiler ignores the spelling used. */
  noUniqueAddress: boolean;
}

export interface BaseInput {
  layout: RecordLayout;
  isVirtual: boolean;
}

/** What the C++ ABIs need to know of a class besides its fields. */
export interface ClassInput {
  bases: readonly BaseInput[];
  /** It declares a virtual function, or overrides one. */
  declaresVirtual: boolean;
  /** It declares a virtual function that overrides none. */
  introducesVirtual: boolean;
  /** The bases, direct or not, that first declared a function which this class overrides, not purely; destructors aside. */
  overriddenBases: readonly RecordLayout[];
  declaresConstructorOrDestructor: boolean;
  /** By the target's own idea of POD, members and bases included. */
  isPod: boolean;
  /** A POD as C++03 has it, even where the ABI takes a later definition: `packed` passes over other members. */
  isPackable: boolean;
  /** `__declspec(empty_bases)`. */
  emptyBases: boolean;
  /** `#pragma vtordisp`; the default is 1. */
  vtordispMode: 0 | 1 | 2;
}

export interface RecordInput {
  isUnion: boolean;
  fields: readonly FieldInput[];
  /** Null in C. */
  cxx: ClassInput | null;
  /** `packed` on the record. */
  packed: boolean;
  /** The largest alignment attribute on the record. */
  alignBytes: number | null;
  /** The `#pragma pack` that governs it, or 1 for Watcom's `_Packed`. Null leaves the target's default in force. */
  packBytes: number | null;
  /** `ms_struct` or `gcc_struct`. */
  structRules: 'microsoft' | 'gcc' | null;
}

export interface HiddenMember {
  kind: 'vptr' | 'vbptr' | 'vtordisp';
  offsetBytes: number;
  sizeBytes: number;
}

export interface PlacedBase {
  layout: RecordLayout;
  offsetBytes: number;
}

/** A class has exactly one of these objects, so identity tells two classes apart. */
export interface RecordLayout {
  input: RecordInput;
  sizeBytes: number;
  alignBytes: number;
  /** In the order of `input.fields`, in allocation order. */
  fieldOffsetsBits: readonly number[];
  /** The direct non-virtual bases, in declaration order. */
  bases: readonly PlacedBase[];
  /** Every virtual base, direct or not, once. */
  virtualBases: readonly PlacedBase[];
  /** Those that the class adds itself, not those inside its bases. */
  hidden: readonly HiddenMember[];
  /** The room that it takes as a base: no virtual bases, and no tail padding that the ABI lets others use. */
  baseSizeBytes: number;
  /** It takes no room as a base. */
  isEmpty: boolean;
  /** Why these numbers are not certain, or why the compiler rejects the record. */
  caveats: readonly Caveat[];
  /** What its ABI family needs in order to lay out the records that hold it. Only this folder reads these. */
  itanium?: ItaniumFacts;
  microsoft?: MicrosoftFacts;
}

export interface Caveat {
  severity: 'assumed' | 'unknown';
  message: string;
}

export interface ItaniumFacts {
  /** Without its virtual bases. */
  baseAlignBytes: number;
  /** The room that it takes as a `[[no_unique_address]]` member. */
  dataSizeBytes: number;
  /** It has a virtual table pointer, its own or a base's. */
  isDynamic: boolean;
  /** The virtual base whose virtual table pointer it shares. */
  primaryVirtualBase: RecordLayout | null;
  /** Its virtual bases in the order of a walk that visits a class before its bases. */
  virtualBaseOrder: readonly RecordLayout[];
  /** An attribute aligned it or something in it. */
  isUserAligned: boolean;
  /** What GCC's `__alignof__` gives: on 32-bit x86 it can be more than the alignment as a member. */
  preferredAlignBytes: number;
}

export interface MicrosoftFacts {
  /** What `__declspec(align)` asks for, on it or on anything in it. Packing cannot lower this. 0 for none. */
  requiredAlignBytes: number;
  /** It starts with a virtual function table pointer, which a derived class can share. */
  hasLeadingVfptr: boolean;
  leadsWithZeroSized: boolean;
  endsWithZeroSized: boolean;
  basesWithVtordisp: ReadonlySet<RecordLayout>;
}
