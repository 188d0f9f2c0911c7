// Why a member or a record differs between targets, in words, and what to do about it.
import { amountOfBits, counted, listed } from '../base/words';
import type { MemberReport } from '../semantics/report';
import type { Cause, CauseKind } from './compare-model';
import { isBase, isHiddenPointer, type PlacedMember } from './members';

/** A member as one target places it. Bits count from the start of the record that holds it directly. */
export interface Placing {
  target: string;
  member: PlacedMember;
  offsetBits: number;
  /** Where the members before it end, and the last of those. */
  freeBits: number;
  previous: MemberReport | undefined;
}

const FIXES: Record<CauseKind, string> = {
  'enum-size': 'Store the value in a fixed-width integer such as `uint8_t`, and keep the enum for its constants.',
  'integer-width': 'Use a fixed-width type from <stdint.h>, such as `int32_t`.',
  'float-size': 'Use `float`, or a fixed-point integer.',
  'pointer-size': 'Store an offset or an index in a fixed-width integer.',
  'type-size': 'Replace the type with one of your own, built from fixed-width members.',
  'member-type': 'Give the member the same type on every target.',
  'array-length': 'Give the array a length that does not depend on the target.',
  alignment: 'Add explicit padding members until no compiler needs to add any, or pack the record to 1 byte.',
  packing: 'Put the record between `#pragma pack(push, 1)` and `#pragma pack(pop)`, or add explicit padding members.',
  'bit-field-rule':
    'Give neighbouring bit-fields one fixed-width type and fill each unit, or use masks and shifts on an integer.',
  'class-layout': 'Keep shared data in a plain struct, with no bases or virtual functions.',
  'conditional-member': 'Declare the member on every target, or reserve its room where it is not used.',
  'conditional-record': 'Define the record on every target, or leave it out of the comparison.',
  'member-order': 'Declare the members in the same order on every target.',
  'byte-order': 'Convert each member to an agreed byte order when it is sent or stored.',
  'bit-order': 'Use masks and shifts on an integer in place of bit-fields.',
};

export function cause(kind: CauseKind, member: string | null, message: string): Cause {
  return { kind, member, message, fix: FIXES[kind] };
}

export function varies<T>(items: readonly T[], valueOf: (item: T) => unknown): boolean {
  return items.some((item) => valueOf(item) !== valueOf(items[0]));
}

/** `1 byte on avr but 4 bytes on wasm32 and i686-linux-gnu`. */
export function contrast<T extends { target: string }>(items: readonly T[], describe: (item: T) => string): string {
  const values = [...new Set(items.map(describe))];
  const targetsWith = (value: string): string[] =>
    items.filter((item) => describe(item) === value).map((item) => item.target);
  const parts = values.map((value) => `${value} on ${listed(targetsWith(value))}`);
  return listed(parts, parts.length === 2 ? 'but' : 'and');
}

/** A difference in what the member is. `isOpened` leaves the size of a record to the comparison of its parts. */
export function typeCause(path: string, placings: readonly Placing[], isOpened: boolean): Cause | undefined {
  const { member: first } = placings[0];
  const length = ({ member }: Placing): string => member.facts.dimensions.map((count) => count ?? 0).join(' × ') || '1';
  const isBitField = ({ member }: Placing): boolean => member.kind === 'bitfield';
  const isFloat = ({ member }: Placing): boolean => member.facts.category === 'float';
  if (varies(placings, isBitField) || varies(placings, isFloat)) {
    const types = contrast(placings, (each) =>
      isBitField(each) ? 'a bit-field' : `\`${each.member.facts.canonical}\``,
    );
    return cause('member-type', path, `\`${path}\` is ${types}.`);
  }
  if (varies(placings, length)) {
    return cause('array-length', path, `The length of \`${path}\` is ${contrast(placings, length)}.`);
  }
  if (isOpened || !varies(placings, ({ member }) => member.sizeBits)) return undefined;
  if (first.kind === 'bitfield') {
    const widths = contrast(placings, ({ member }) => counted(member.sizeBits, 'bit'));
    return cause('member-type', path, `The bit-field \`${path}\` has ${widths}.`);
  }
  const sizes = contrast(placings, elementSize);
  const subject = `\`${path}\` ${first.facts.dimensions.length ? 'holds elements of' : 'has'}`;
  if (isHiddenPointer(first)) return cause('pointer-size', path, `The hidden pointer \`${path}\` is ${sizes}.`);
  if (varies(placings, ({ member }) => member.type)) {
    const types = contrast(placings, (each) => `\`${each.member.type}\` (${elementSize(each)})`);
    return cause('member-type', path, `\`${path}\` is ${types}.`);
  }
  const type = `\`${first.type.replace(/\s*(\[[^\]]*\])+$/, '')}\``;
  switch (first.facts.category) {
    case 'enum':
      return cause('enum-size', path, `${subject} the enum type ${type}, whose size is ${sizes}.`);
    case 'pointer':
      return cause('pointer-size', path, `${subject} a pointer type, whose size is ${sizes}.`);
    case 'integer':
    case 'bool':
      return cause('integer-width', path, `${subject} the type ${type}, whose width is ${sizes}.`);
    default:
      return cause(
        isFloat(placings[0]) ? 'float-size' : 'type-size',
        path,
        `${subject} the type ${type}, of ${sizes}.`,
      );
  }
}

function elementSize({ member }: Placing): string {
  const { dimensions, elementSizeBytes } = member.facts;
  return amountOfBits(dimensions.length && elementSizeBytes !== null ? elementSizeBytes * 8 : member.sizeBits);
}

/** A difference in where the member lies that the members before it do not explain. */
export function placeCause(path: string, placings: readonly Placing[]): Cause | undefined {
  if (!varies(placings, (each) => each.offsetBits)) return undefined;
  const offsets = contrast(placings, ({ offsetBits }) =>
    offsetBits % 8 || placings[0].member.kind === 'bitfield' ? `bit ${offsetBits}` : `byte ${offsetBits / 8}`,
  );
  if (placings[0].member.kind === 'bitfield') {
    // Bit-fields that start from the same place within a unit, and still skip different amounts, follow different rules.
    const startAlike = !varies(placings, (each) => each.freeBits % 64);
    if (!startAlike || !varies(placings, (each) => each.offsetBits - each.freeBits)) return undefined;
    return cause(
      'bit-field-rule',
      path,
      `The compilers allot bit-fields differently: \`${path}\` starts at ${offsets}.`,
    );
  }
  const alignedUp = ({ freeBits }: Placing, { member }: Placing): number => {
    const alignBits = (member.alignBytes ?? 1) * 8;
    return Math.ceil(freeBits / alignBits) * alignBits;
  };
  const isClassRule = placings.some(({ member, previous }) => isClassPart(member) || (previous && isBase(previous)));
  if (varies(placings, (each) => each.offsetBits - alignedUp(each, each))) {
    if (!isClassRule && placings.some((each) => each.previous?.kind === 'bitfield')) {
      const message = `The bit-fields before \`${path}\` take different room, so it starts at ${offsets}.`;
      return cause('bit-field-rule', path, message);
    }
    return cause('class-layout', path, `The C++ ABIs arrange the class differently: \`${path}\` starts at ${offsets}.`);
  }
  if (!placings.some((each) => varies(placings, (other) => alignedUp(each, other)))) {
    const isReordered = isClassPart(placings[0].member) && varies(placings, (each) => each.previous?.name);
    return isReordered
      ? cause('class-layout', path, `The C++ ABIs order \`${path}\` differently: ${offsets}.`)
      : undefined;
  }
  const aligns = contrast(placings, ({ member }) => counted(member.alignBytes ?? 1, 'byte'));
  return placings.some(({ member }) => isPacked(member))
    ? cause('packing', path, `The packing differs: \`${path}\` is aligned to ${aligns}.`)
    : cause('alignment', path, `\`${path}\` (\`${placings[0].member.type}\`) has an alignment of ${aligns}.`);
}

/** A record, or a member of record type, as one target sizes it. */
export interface Whole {
  target: string;
  sizeBits: number;
  /** Where its last member ends. */
  usedBits: number;
  members: readonly MemberReport[];
}

/** A difference in size although the members end at the same place. */
export function tailCause(path: string | null, wholes: readonly Whole[], ofBase: boolean): Cause | undefined {
  if (varies(wholes, (whole) => whole.usedBits) || !varies(wholes, (whole) => whole.sizeBits)) return undefined;
  const subject = path === null ? 'The record' : `\`${path}\``;
  const sizes = contrast(wholes, (whole) => amountOfBits(whole.sizeBits));
  const members = wholes.flatMap((whole) => whole.members);
  if (!members.length) return cause('type-size', path, `${subject} is empty, and takes ${sizes}.`);
  const blame = (kind: CauseKind, what: string): Cause =>
    cause(kind, path, `${subject} takes ${sizes}: ${what} gives it different tail padding.`);
  if (wholes.some((whole) => whole.members.at(-1)?.kind === 'bitfield'))
    return blame('bit-field-rule', 'the bit-field rule');
  if (members.some(isPacked)) return blame('packing', 'the packing');
  const mostAligned = (whole: Whole): number =>
    whole.members.reduce((most, each) => Math.max(most, each.alignBytes ?? 1), 1);
  const isClassRule = !varies(wholes, mostAligned) && (ofBase || members.some(isClassPart));
  return isClassRule ? blame('class-layout', 'the C++ ABI') : blame('alignment', 'its alignment');
}

function isPacked(member: MemberReport): boolean {
  return (member.alignBytes ?? Infinity) < (member.facts.alignBytes ?? 0);
}

export function isClassPart(member: MemberReport): boolean {
  return isBase(member) || isHiddenPointer(member);
}
