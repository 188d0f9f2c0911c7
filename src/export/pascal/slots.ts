// From a record's fields to the pieces of a Pascal record: fields, storage for bit-fields, and unions.
import type { Unit } from '../../semantics/unit';
import { type DataField, type Field, type Group, holdsData, qualifiedNameOf } from '../fields';
import { shapeOf, shapeOfField } from '../shapes';
import { type BitProperty, bytes, type PascalType, type Slot, system } from './model';

const MAX_PROPERTY_BITS = 64;

export function endOfSlots(slots: readonly Slot[], start: number): number {
  return slots.reduce((end, slot) => Math.max(end, slot.offsetBytes + slot.sizeBytes), start);
}

export function slotsOf(unit: Unit, group: Group, typeOf: (field: DataField) => PascalType): Slot[] {
  function ofGroup({ isUnion, fields }: Group): Slot[] {
    const arms = fields.map(ofField).filter((arm) => arm.length > 0);
    if (!isUnion || arms.length < 2)
      return withSharedStorage(arms.flat().sort((a, b) => a.offsetBytes - b.offsetBytes));
    const offsetBytes = Math.min(...arms.map(([first]) => first.offsetBytes));
    return [{ kind: 'union', offsetBytes, sizeBytes: endOfSlots(arms.flat(), offsetBytes) - offsetBytes, arms }];
  }

  function ofField(field: Field): Slot[] {
    if (field.parts) return ofGroup(field.parts);
    const offsetBytes = Math.floor(field.offsetBits / 8);
    if (!holdsData(field)) {
      const sizeBytes = field.sizeBits / 8;
      const isPointer = (field.kind === 'vptr' || field.kind === 'vbptr') && sizeBytes >= 4;
      const type = isPointer ? system('Pointer') : bytes(sizeBytes);
      return sizeBytes > 0
        ? [{ kind: 'field', offsetBytes, sizeBytes, name: `_${field.kind}`, type, isInvented: true }]
        : [];
    }
    const name = qualifiedNameOf(field);
    if (field.kind !== 'bitfield') {
      const { sizeBytes, kind } = shapeOf(unit, field.type);
      // An empty `[[no_unique_address]]` member.
      if (field.sizeBits === 0 && sizeBytes > 0) return [];
      const type = typeOf(field);
      const losesType =
        sizeBytes === 0 ||
        (kind === 'pointer'
          ? type.kind === 'system' && type.name.startsWith('UInt')
          : kind !== 'array' && type.kind === 'array');
      return [
        {
          kind: 'field',
          offsetBytes,
          sizeBytes,
          name,
          type,
          isInvented: false,
          remark: losesType ? field.spelling : undefined,
        },
      ];
    }
    const shape = shapeOfField(unit, field);
    const firstBit = field.offsetBits % 8;
    const sizeBytes = Math.ceil((firstBit + field.sizeBits) / 8);
    if (shape.kind !== 'integer' || shape.widthBits > MAX_PROPERTY_BITS) {
      const remark = `${field.spelling} : ${field.sizeBits}, from bit ${firstBit}`;
      return [{ kind: 'field', offsetBytes, sizeBytes, name, type: bytes(sizeBytes), isInvented: false, remark }];
    }
    const { widthBits, signed, role } = shape;
    const isNumber = role === 'char' || role === 'wide-char' || ![1, 2, 4, 8].includes(shape.sizeBytes);
    const type = isNumber ? system(`${signed ? 'Int' : 'UInt'}${widthBits > 32 ? 64 : 32}`) : typeOf(field);
    const property: BitProperty = { name, type, firstBit, widthBits, signed, isBoolean: role === 'bool' };
    return [{ kind: 'bits', offsetBytes, sizeBytes, properties: [property] }];
  }

  return ofGroup(group);
}

/** Neighbouring bit-fields have one array of bytes between them. */
function withSharedStorage(slots: readonly Slot[]): Slot[] {
  const merged: Slot[] = [];
  for (const slot of slots) {
    const last = merged.at(-1);
    if (slot.kind !== 'bits' || last?.kind !== 'bits' || slot.offsetBytes > last.offsetBytes + last.sizeBytes) {
      merged.push(slot);
      continue;
    }
    const shiftBits = 8 * (slot.offsetBytes - last.offsetBytes);
    last.properties.push(...slot.properties.map((each) => ({ ...each, firstBit: each.firstBit + shiftBits })));
    last.sizeBytes = endOfSlots([last, slot], 0) - last.offsetBytes;
  }
  return merged;
}
