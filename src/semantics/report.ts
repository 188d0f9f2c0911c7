// A record's layout as plain data that can be sent to a worker, an editor or a page.
import type { Problem, SourceLocation, Status } from '../base/problem';
import type { ScalarKind } from '../targets/target';

export type MemberKind = 'field' | 'bitfield' | 'base' | 'virtual-base' | 'vptr' | 'vbptr' | 'vtordisp';

/** What a member's type is, behind its typedefs. For an array, it describes the element. */
export interface TypeFacts {
  category: 'integer' | 'bool' | 'float' | 'enum' | 'pointer' | 'record' | 'other' | 'unknown';
  /** The whole type with typedefs resolved: `unsigned long[4]`. */
  canonical: string;
  /** The typedefs on the way, outermost first: `DWORD`, `uint32_t`, `pthread_mutex_t`. */
  aliases: string[];
  scalar: ScalarKind | null;
  signed: boolean;
  isAtomic: boolean;
  /** The record's name, as in its own report. */
  recordName: string | null;
  /** Empty when it is no array; null for `[]`. */
  dimensions: (number | null)[];
  elementSizeBytes: number | null;
  /** The type's own alignment, whatever packing did to the member. */
  alignBytes: number | null;
}

export interface MemberReport {
  kind: MemberKind;
  /** Null for anonymous members, unnamed bit-fields and hidden pointers. A base has its class's name. */
  name: string | null;
  /** As the source spells it. */
  type: string;
  /** From the start of the outermost record, in allocation order. */
  offsetBits: number | null;
  /** For a base or a `[[no_unique_address]]` member: without the tail padding that others may use, and 0 if empty. */
  sizeBits: number | null;
  /** After packing and attributes. */
  alignBytes: number | null;
  facts: TypeFacts;
  /** Its name, or its type where it has none. Null for hidden pointers. */
  at: SourceLocation | null;
  /**
   * The parts of a base or an anonymous member, always. Those of a named member of record type, to a bounded depth,
   * unless it is an array or comes from the built-in headers.
   */
  members?: MemberReport[];
  /** Its parts overlap. */
  isUnion?: boolean;
}

export interface RecordReport {
  name: string;
  kind: 'struct' | 'union' | 'class';
  /** Typedefs that its own declaration gives it. */
  aliases: string[];
  /** Its name, or its keyword where it has none. */
  at: SourceLocation;
  /** From its keyword through its closing brace. */
  extent: SourceLocation;
  target: string;
  endian: 'little' | 'big';
  /** Bit-fields fill each byte from its highest bit. */
  highBitFirst: boolean;
  status: Status;
  problems: Problem[];
  /** A template has no layout until it has arguments. Its status is `unknown`, with a problem of code `template`. */
  isTemplate: boolean;
  size: number | null;
  align: number | null;
  /** Bits that no named member uses, inside its bases and anonymous members too, but not inside named members. */
  paddingBits: number | null;
  /** The packing that governs it: a pragma's, a flag's or the compiler's default, or 1 for `packed`. */
  packBytes: number | null;
  /** Hidden pointers and bases by offset, then fields in declaration order, then virtual bases. */
  members: MemberReport[];
}

/** A `static_assert` in the source whose condition uses `sizeof`, `alignof` or `offsetof`. */
export interface AssertionReport {
  at: SourceLocation;
  condition: string;
  message?: string;
  /** Null when it cannot be evaluated; `problems` says why. */
  holds: boolean | null;
  problems: Problem[];
}
