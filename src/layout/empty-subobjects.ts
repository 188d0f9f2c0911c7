// Two subobjects of one class may not share an address. Only empty ones ever could, so only those are tracked.
import type { Caveat, FieldInput, RecordInput, RecordLayout } from './model';

/** An object, an array of them, or a base, at an offset from where the whole is being placed. */
export interface Part {
  layout: RecordLayout;
  offsetBytes: number;
  count: number;
  /** False for a base, whose virtual bases are placed apart from it. */
  isComplete: boolean;
  qualifiers?: string;
}

/** Far beyond real code. It takes an empty class that is aligned to megabytes, or a hierarchy that doubles at each level. */
const MAX_STEPS = 200_000;

const largestEmptyCache = new WeakMap<RecordLayout, number>();

/** The size of the largest empty class among a record's bases and fields, at any depth. 0 if there is none. */
function largestEmptyBytes(input: RecordInput): number {
  let largest = 0;
  for (const { layout } of input.cxx?.bases ?? []) largest = Math.max(largest, largestEmptyOf(layout));
  for (const { type } of input.fields) if (type.record) largest = Math.max(largest, largestEmptyOf(type.record));
  return largest;
}

function largestEmptyOf(layout: RecordLayout): number {
  if (layout.isEmpty) return layout.sizeBytes;
  let largest = largestEmptyCache.get(layout);
  if (largest === undefined) largestEmptyCache.set(layout, (largest = largestEmptyBytes(layout.input)));
  return largest;
}

export function partsOfField({ type, widthBits }: FieldInput): Part[] {
  if (type.record === null || type.isAtomic || widthBits !== null) return [];
  return [
    {
      layout: type.record,
      offsetBytes: 0,
      count: type.elementCount ?? 1,
      isComplete: true,
      qualifiers: type.qualifiers,
    },
  ];
}

export function isOverlappingField(field: FieldInput): boolean {
  return field.noUniqueAddress && field.type.record !== null && field.type.elementCount === null;
}

/** In the Itanium ABI. */
export function takesNoRoom(field: FieldInput): boolean {
  return field.widthBits === 0 || (isOverlappingField(field) && (field.type.record?.isEmpty ?? false));
}

/** As `std::is_empty`, but a union can be empty too. */
export function isEmptyClass({ cxx, fields }: RecordInput, isZeroSized: (field: FieldInput) => boolean): boolean {
  if (cxx === null || cxx.declaresVirtual) return false;
  return cxx.bases.every((base) => !base.isVirtual && base.layout.isEmpty) && fields.every(isZeroSized);
}

export class EmptySubobjects {
  /** By offset and qualifiers. */
  private readonly classesAt = new Map<string, Set<RecordLayout>>();
  /** The last search for each class, so that a run of like members does not start over each time. */
  private readonly searches = new Map<RecordLayout, { key: string; foundBytes: number }>();
  private readonly largestEmptyBytes: number;
  private lastOffsetBytes = -1;
  private steps = 0;

  constructor(input: RecordInput) {
    this.largestEmptyBytes = input.cxx === null || input.isUnion ? 0 : largestEmptyBytes(input);
  }

  fits(parts: readonly Part[], atBytes: number): boolean {
    const isFree = ({ layout, qualifiers = '' }: Part, offsetBytes: number): boolean =>
      !this.classesAt.get(offsetBytes + qualifiers)?.has(layout);
    return parts.every((part) => this.everyEmpty(part, atBytes, this.lastOffsetBytes, isFree));
  }

  firstFit(parts: readonly Part[], fromBytes: number, stepBytes: number): number {
    if (parts.length === 0 || fromBytes > this.lastOffsetBytes) return fromBytes;
    const key = `${fromBytes} ${stepBytes} ${parts.length} ${parts[0].count} ${parts[0].isComplete} ${parts[0].qualifiers}`;
    const last = this.searches.get(parts[0].layout);
    let atBytes = last?.key === key ? last.foundBytes : fromBytes;
    while (!this.fits(parts, atBytes)) atBytes += stepBytes;
    this.searches.set(parts[0].layout, { key, foundBytes: atBytes });
    return atBytes;
  }

  /**
   * Later parts go at offset 0, if empty, or past the data. So unless something may be placed over these parts, only
   * those near the start can be in the way.
   */
  add(parts: readonly Part[], atBytes: number, mayBeOverlapped: boolean): void {
    if (this.largestEmptyBytes === 0) return;
    const record = ({ layout, qualifiers = '' }: Part, offsetBytes: number): boolean => {
      const key = offsetBytes + qualifiers;
      this.classesAt.set(key, (this.classesAt.get(key) ?? new Set()).add(layout));
      this.lastOffsetBytes = Math.max(this.lastOffsetBytes, offsetBytes);
      return true;
    };
    for (const part of parts)
      this.everyEmpty(part, atBytes, mayBeOverlapped ? Infinity : this.largestEmptyBytes - 1, record);
  }

  caveats(): Caveat[] {
    if (this.steps <= MAX_STEPS) return [];
    return [
      {
        severity: 'unknown',
        message: 'This class holds too many empty subobjects to place. Give some of them a member.',
      },
    ];
  }

  /** Visits the empty subobjects up to an offset, until `visit` gives false. */
  private everyEmpty(
    part: Part,
    atBytes: number,
    lastBytes: number,
    visit: (part: Part, offsetBytes: number) => boolean,
  ): boolean {
    const { layout } = part;
    if (largestEmptyOf(layout) === 0) return true;
    // An array lies wholly within the data, so nothing but an empty part at offset 0 is ever placed over it.
    const arrayLastBytes = part.count > 1 && lastBytes === Infinity ? this.largestEmptyBytes - 1 : lastBytes;
    for (let index = 0; index < part.count; index++) {
      const startBytes = atBytes + part.offsetBytes + index * layout.sizeBytes;
      if (startBytes > arrayLastBytes || ++this.steps > MAX_STEPS) break;
      if (layout.isEmpty && !visit(part, startBytes)) return false;
      const bases = part.isComplete ? [...layout.bases, ...layout.virtualBases] : layout.bases;
      for (const base of bases) {
        const inner = { layout: base.layout, offsetBytes: base.offsetBytes, count: 1, isComplete: false };
        if (!this.everyEmpty(inner, startBytes, lastBytes, visit)) return false;
      }
      for (const [position, field] of layout.input.fields.entries()) {
        const fieldBytes = startBytes + layout.fieldOffsetsBits[position] / 8;
        if (fieldBytes > lastBytes) continue;
        if (!partsOfField(field).every((inner) => this.everyEmpty(inner, fieldBytes, lastBytes, visit))) return false;
      }
    }
    return true;
  }
}
