// A quick model of where fields land, so that thousands of orders can be tried. It only proposes: the sizes that
// StructLens shows come from the layout engine.
import type { MemberReport, RecordReport } from '../semantics/report';
import { endBits, isPlaced, type PlacedMember } from './members';

/** Whether bit-fields share their storage unit with their neighbours (System V) or take whole units (Microsoft). */
export type BitFieldStyle = 'shared' | 'whole-units';

/** How a field, or a run of bit-fields, behaves on one target. */
export interface Shape {
  /** Where it ends when it follows something that ends at `offsetBits`. */
  place(offsetBits: number): number;
  leastBits: number;
  alignBits: number;
  /** Equal for shapes that cause the same padding wherever they stand. */
  key: string;
}

export interface TargetModel {
  startBits: number;
  /** One for each group of fields that may move. */
  shapes: Shape[];
  /** The record's size when those fields end at `offsetBits`. */
  finish(offsetBits: number): number;
}

/** The members that an order permutes. */
export function ownFields(report: RecordReport): MemberReport[] {
  return report.members.filter(isOwnField);
}

function isOwnField(member: MemberReport): boolean {
  return member.kind === 'field' || member.kind === 'bitfield';
}

/**
 * `groups` holds the indexes of the fields that move together; fields in none of them stay last. The report does not
 * say how its compiler packs bit-fields, so `preferred` is used unless only the other style gives its offsets.
 */
export function modelOf(report: RecordReport, groups: readonly number[][], preferred: BitFieldStyle): TargetModel {
  const fields = ownFields(report).filter(isPlaced);
  const others = report.members.filter((member) => !isOwnField(member)).filter(isPlaced);
  const trails = (member: MemberReport): boolean => member.kind === 'virtual-base' || member.kind === 'vtordisp';
  const alignBits = (report.align ?? 1) * 8;
  const startBits = Math.max(0, ...others.filter((member) => !trails(member)).map(endBits));
  // A virtual base that lies before the fields shares the record's own pointer, and takes no room after them.
  const lateBases = others.filter((member) => trails(member) && member.offsetBits >= fields[0].offsetBits);
  const last = [...fields.slice(groups.flat().length), ...lateBases].map((member) => fieldShape(member, alignBits));
  const finish = (offsetBits: number): number =>
    roundUp(
      last.reduce((end, shape) => shape.place(end), offsetBits),
      alignBits,
    );

  const inStyle = (style: BitFieldStyle): TargetModel => {
    const shapeOf = (run: PlacedMember[]): Shape => {
      if (run[0].kind === 'field') return fieldShape(run[0], alignBits);
      return style === 'shared' ? sharedRunShape(run) : wholeUnitRunShape(run, alignBits);
    };
    return { startBits, finish, shapes: groups.map((group) => shapeOf(group.map((index) => fields[index]))) };
  };
  const fits = (model: TargetModel): boolean => {
    let end = startBits;
    const placed = model.shapes.every((shape, index) => {
      end = shape.place(end);
      const field = fields[groups[index][0]];
      return field.kind === 'bitfield' || end === endBits(field);
    });
    return placed && finish(end) === (report.size ?? 0) * 8;
  };

  const first = inStyle(preferred);
  if (fits(first)) return first;
  const second = inStyle(preferred === 'shared' ? 'whole-units' : 'shared');
  return fits(second) ? second : first;
}

function blockShape(sizeBits: number, alignBits: number, recordAlignBits: number): Shape {
  return {
    place: (offsetBits) => roundUp(offsetBits, alignBits) + sizeBits,
    leastBits: sizeBits,
    alignBits,
    key: `${sizeBits % recordAlignBits}/${alignBits}`,
  };
}

function fieldShape(member: PlacedMember, recordAlignBits: number): Shape {
  return blockShape(member.sizeBits, alignBitsOf(member), recordAlignBits);
}

function sharedRunShape(run: readonly PlacedMember[]): Shape {
  const placeOne = (offsetBits: number, member: PlacedMember): number => {
    const ownAlignBits = (member.facts.alignBytes ?? 1) * 8;
    if (member.sizeBits === 0) return roundUp(offsetBits, ownAlignBits);
    const mayStraddle = alignBitsOf(member) < ownAlignBits || ownAlignBits === 8;
    const fits = mayStraddle || (offsetBits % ownAlignBits) + member.sizeBits <= unitBitsOf(member);
    return (fits ? offsetBits : roundUp(offsetBits, ownAlignBits)) + member.sizeBits;
  };
  return {
    place: (offsetBits) => run.reduce(placeOne, offsetBits),
    leastBits: run.reduce((sum, member) => sum + member.sizeBits, 0),
    alignBits: alignBitsOf(run[0]),
    key: run.map((member) => `${member.sizeBits}:${unitBitsOf(member)}/${alignBitsOf(member)}`).join(),
  };
}

function wholeUnitRunShape(run: readonly PlacedMember[], recordAlignBits: number): Shape {
  let sizeBits = 0;
  let unitBits = 0;
  let freeBits = 0;
  for (const member of run) {
    if (member.sizeBits > 0 && (unitBitsOf(member) !== unitBits || member.sizeBits > freeBits)) {
      unitBits = freeBits = unitBitsOf(member);
      sizeBits = roundUp(sizeBits, alignBitsOf(member)) + unitBits;
    }
    freeBits = member.sizeBits === 0 ? 0 : freeBits - member.sizeBits;
  }
  return blockShape(sizeBits, Math.max(...run.map(alignBitsOf)), recordAlignBits);
}

function alignBitsOf(member: MemberReport): number {
  return (member.alignBytes ?? 1) * 8;
}

function unitBitsOf(member: MemberReport): number {
  return (member.facts.elementSizeBytes ?? member.facts.alignBytes ?? 1) * 8;
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
