// One record's values, read from its bytes.
import { LIMITS } from '../../base/limits';
import { UserError } from '../../base/problem';
import type { Type } from '../../semantics/types';
import { type Field, fieldsOf, holdsData, qualifiedNameOf } from '../fields';
import type { Subject } from '../model';
import {
  type BitOrder,
  bitOrderOf,
  type IntegerShape,
  knownEnumerators,
  type Shape,
  shapeOf,
  shapeOfField,
  valueStartBits,
} from '../shapes';
import { doubleDoubleText, floatText } from './floats';

export type Value =
  | { kind: 'integer'; value: bigint; widthBits: number; role: IntegerShape['role'] | 'pointer'; enumerator?: string }
  /** `isDouble` if a JavaScript number holds it. */
  | { kind: 'float'; text: string; isDouble: boolean }
  | { kind: 'bytes'; hex: string }
  | { kind: 'array'; items: Value[]; strideBits: number }
  | { kind: 'record'; members: Member[] };

/** Bases and anonymous members are opened, so each view of a union is a member like any other. */
export interface Member {
  name: string;
  type: string;
  /** From the start of the outermost record, in allocation order. */
  offsetBits: number;
  sizeBits: number;
  isBitField: boolean;
  value: Value;
}

export interface DirtyPadding {
  offsetBits: number;
  sizeBits: number;
  /** The bytes that it touches, with the bits of members cleared. */
  hex: string;
}

export interface DecodedRecord {
  members: Member[];
  nonZeroPadding: DirtyPadding[];
}

export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** `bytes` starts with the record and is long enough. */
export function decodeRecord({ unit, symbol, report }: Subject, bytes: Uint8Array): DecodedRecord {
  const { target } = unit.options;
  const used = new Uint8Array(report.size!);
  let valueCount = 0;

  function read(offsetBits: number, widthBits: number, order: BitOrder): bigint {
    let value = 0n;
    for (let done = 0, taken: number; done < widthBits; done += taken) {
      const [index, bit] = [Math.floor((offsetBits + done) / 8), (offsetBits + done) % 8];
      taken = Math.min(widthBits - done, 8 - bit);
      const shift = order === 'big' ? 8 - bit - taken : bit;
      const part = BigInt((bytes[index] >> shift) & (2 ** taken - 1));
      value = order === 'big' ? (value << BigInt(taken)) | part : value | (part << BigInt(done));
      used[index] |= (2 ** taken - 1) << shift;
    }
    return value;
  }

  function valueOf(shape: Shape, offsetBits: number, isBitField = false): Value {
    if (++valueCount > LIMITS.decodedValues) {
      throw new UserError(
        `${report.name} has more than ${LIMITS.decodedValues} values. Decode a record inside it, with --offset.`,
      );
    }
    const order = bitOrderOf(target, isBitField);
    const [start, sizeBits] = [offsetBits / 8, 8 * shape.sizeBytes];
    if (!isBitField && shape.kind !== 'record' && shape.kind !== 'array')
      used.fill(0xff, start, start + shape.sizeBytes);
    switch (shape.kind) {
      case 'integer': {
        const { widthBits, role } = shape;
        const bits = read(offsetBits + valueStartBits(shape, order, isBitField), widthBits, order);
        const value = shape.signed ? BigInt.asIntN(widthBits, bits) : bits;
        return {
          kind: 'integer',
          value,
          widthBits,
          role,
          enumerator: shape.enum && enumeratorName(knownEnumerators(shape.enum), value, bits),
        };
      }
      case 'pointer':
        return { kind: 'integer', value: read(offsetBits, sizeBits, order), widthBits: sizeBits, role: 'pointer' };
      case 'float': {
        const { format } = shape;
        const text =
          format === 'doubleDouble'
            ? doubleDoubleText(read(offsetBits, 64, order), read(offsetBits + 64, 64, order))
            : floatText(read(offsetBits, sizeBits, order), format);
        return { kind: 'float', text, isDouble: shape.sizeBytes <= 8 };
      }
      case 'bytes':
        return { kind: 'bytes', hex: hexOf(bytes.subarray(start, start + shape.sizeBytes)) };
      case 'record':
        return { kind: 'record', members: membersOf(fieldsOf(unit, shape.symbol).fields, offsetBits) };
      case 'array':
        return arrayOf(shape.element, shape.count, offsetBits);
    }
  }

  function arrayOf(type: Type, count: number, offsetBits: number): Value {
    const element = shapeOf(unit, type);
    const strideBits = 8 * element.sizeBytes;
    const items: Value[] = [];
    for (let index = 0; index < count; index++) items.push(valueOf(element, offsetBits + index * strideBits));
    return { kind: 'array', items, strideBits };
  }

  function membersOf(fields: readonly Field[], startBits: number): Member[] {
    return fields.flatMap((field): Member[] => {
      if (field.parts) return membersOf(field.parts.fields, startBits);
      const { kind, sizeBits, spelling: type } = field;
      const offsetBits = startBits + field.offsetBits;
      const shape: Shape = holdsData(field) ? shapeOfField(unit, field) : { kind: 'pointer', sizeBytes: sizeBits / 8 };
      const isBitField = kind === 'bitfield';
      return [
        {
          name: holdsData(field) ? qualifiedNameOf(field) : kind,
          type,
          offsetBits,
          sizeBits,
          isBitField,
          value: valueOf(shape, offsetBits, isBitField),
        },
      ];
    });
  }

  const members = membersOf(fieldsOf(unit, symbol).fields, 0);
  return { members, nonZeroPadding: dirtyPadding(bytes, used, bitOrderOf(target, true)) };
}

/** Its own name, or else the flags that make it up. `bits` differs from `value` in a signed bit-field that is too narrow. */
function enumeratorName(
  enumerators: readonly { name: string; value: bigint }[],
  value: bigint,
  bits: bigint,
): string | undefined {
  const own = enumerators.find((each) => each.value === value) ?? enumerators.find((each) => each.value === bits);
  if (own || value <= 0n) return own?.name;
  const flags = new Map(
    enumerators
      .filter((each) => each.value > 0n && (each.value & (each.value - 1n)) === 0n)
      .reverse()
      .map((each) => [each.value, each.name]),
  );
  // 0, 1, 2, 3, 4 is a sequence, whose sums mean nothing. So may 1, 2 be.
  const isSequence = enumerators.some(
    (each, index) =>
      index > 1 &&
      each.value === enumerators[index - 1].value + 1n &&
      each.value === enumerators[index - 2].value + 2n &&
      each.value > 2n,
  );
  if (isSequence || flags.size < 3) return undefined;
  const set = [...flags].filter(([flag]) => value & flag).sort(([a], [b]) => (a < b ? -1 : 1));
  return set.reduce((sum, [flag]) => sum + flag, 0n) === value ? set.map(([, name]) => name).join(' | ') : undefined;
}

/** Each unbroken run of bits that no member uses, if a bit of it is set. */
function dirtyPadding(bytes: Uint8Array, used: Uint8Array, order: BitOrder): DirtyPadding[] {
  const found: DirtyPadding[] = [];
  let run: { offsetBits: number; sizeBits: number; kept: number[] } | undefined;
  const close = (): void => {
    if (run?.kept.some(Boolean))
      found.push({ offsetBits: run.offsetBits, sizeBits: run.sizeBits, hex: hexOf(Uint8Array.from(run.kept)) });
    run = undefined;
  };
  for (const [index, mask] of used.entries()) {
    for (let bit = 0; bit < 8 && (run || mask !== 0xff); bit++) {
      const weight = order === 'big' ? 0x80 >> bit : 1 << bit;
      if (mask & weight) {
        close();
        continue;
      }
      run ??= { offsetBits: 8 * index + bit, sizeBits: 0, kept: [] };
      if (run.sizeBits++ === 0 || bit === 0) run.kept.push(0);
      run.kept[run.kept.length - 1] |= bytes[index] & weight;
    }
  }
  close();
  return found;
}
