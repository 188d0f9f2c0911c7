// The Pascal types that a unit declares, as a graph. Names are settled last, since C's own come first.

/** Who keeps a name when two differ only in case. */
export const enum Rank {
  Asked,
  Tag,
  Typedef,
  Invented,
}

export interface Named {
  wanted: string;
  rank: Rank;
  /** For a comment. */
  remark?: string;
}

export interface BitProperty {
  name: string;
  type: PascalType;
  /** From the start of its storage, in allocation order. */
  firstBit: number;
  widthBits: number;
  signed: boolean;
  isBoolean: boolean;
}

/** A piece of a record. Offsets count from the record's start. */
export type Slot = { offsetBytes: number; sizeBytes: number } & (
  | { kind: 'field'; name: string; type: PascalType; isInvented: boolean; remark?: string }
  | { kind: 'bits'; properties: BitProperty[] }
  | { kind: 'union'; arms: Slot[][] }
);

export interface Procedure extends Named {
  kind: 'procedure';
  parameters: { name?: string; type: PascalType }[];
  returns?: PascalType;
  directives: string[];
}

export interface PascalRecord extends Named {
  kind: 'record';
  sizeBytes: number;
  slots: Slot[];
}

export type Declaration =
  | (Named & { kind: 'alias'; of: PascalType; constants?: { name: string; value: bigint }[] })
  | (Named & { kind: 'pointer'; to: PascalType })
  | (Named & { kind: 'opaque' })
  /** A flexible array: a record of no size, with an indexed property. */
  | (Named & { kind: 'flexible'; element: PascalType; pointer: PascalType; strideBytes: number })
  | Procedure
  | PascalRecord;

export type PascalType =
  | Declaration
  /** From the System unit. */
  | { kind: 'system'; name: string }
  | { kind: 'array'; element: PascalType; count: number };

export function system(name: string): PascalType {
  return { kind: 'system', name };
}

export function bytes(count: number): PascalType {
  return { kind: 'array', element: system('Byte'), count };
}

export function leafSlots(slots: readonly Slot[]): Exclude<Slot, { kind: 'union' }>[] {
  return slots.flatMap((slot) => (slot.kind === 'union' ? slot.arms.flatMap(leafSlots) : [slot]));
}

/** The types that must be declared before it. A pointer may come before what it points to. */
export function needsOf(type: PascalType): PascalType[] {
  switch (type.kind) {
    case 'alias':
      return [type.of];
    case 'array':
      return [type.element];
    case 'flexible':
      return [type.element, type.pointer];
    case 'procedure':
      return [...type.parameters.map((parameter) => parameter.type), ...(type.returns ? [type.returns] : [])];
    case 'record':
      return leafSlots(type.slots).flatMap((slot) =>
        slot.kind === 'field' ? [slot.type] : slot.properties.map((each) => each.type),
      );
    default:
      return [];
  }
}
