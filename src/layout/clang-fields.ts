// Field placement as clang does it for System V targets, and under `ms_struct`.
import type { IntegerKind, Target } from '../targets/target';
import { atMost, bytesFor, powerOfTwoAtLeast, roundUp } from './arithmetic';
import {
  containerOfWideField,
  type Cursor,
  type FieldRules,
  isUnpackedNonPod,
  packLimitBytes,
  usesMicrosoftBitFields,
} from './field-rules';
import type { FieldInput, RecordInput, TypeLayout } from './model';

const CONTAINERS: readonly IntegerKind[] = ['char', 'short', 'int', 'long', 'longLong'];

/** The types that may hold a field wider than its own type. Only ARM's 64-bit ABI counts `__int128` among them. */
const containersOn = (target: Target): readonly IntegerKind[] =>
  target.cpu === 'aarch64' ? [...CONTAINERS, 'int128'] : CONTAINERS;

/** Under `ms_struct` a built-in type is aligned to its size at least. */
function msStructAlignBytes(type: TypeLayout, target: Target): number {
  const isBuiltIn = !type.isEnum && !type.isAtomic && !type.isFlexible && !/pointer/i.test(type.scalar ?? 'pointer');
  const sizeBytes = (isBuiltIn && type.scalar && target.scalars[type.scalar]?.[0]) || 1;
  return Math.max(type.alignBytes, powerOfTwoAtLeast(sizeBytes) === sizeBytes ? sizeBytes : 1);
}

export function clangFieldRules(cursor: Cursor, input: RecordInput, target: Target): FieldRules {
  const packBytes = packLimitBytes(input, target);
  const packBits = packBytes === null ? null : 8 * packBytes;
  const isMsStruct = usesMicrosoftBitFields(input, target);
  /** Under `ms_struct`: the unit that the last bit-field is in. */
  let unit: { sizeBytes: number; freeBits: number } | null = null;
  /** A zero width can leave a unit before its end, which still counts towards the size. */
  let unitsEndBits = 0;
  const start = (): number => (input.isUnion ? 0 : cursor.endBits);

  function take(atBits: number, sizeBits: number, alignBits: number): number {
    cursor.endBits = Math.max(cursor.endBits, atBits + sizeBits);
    cursor.alignBytes = Math.max(cursor.alignBytes, bytesFor(alignBits));
    return atBits;
  }

  function closeUnit(): void {
    cursor.endBits += unit?.freeBits ?? 0;
    unit = null;
  }

  function placeSystemV(field: FieldInput, widthBits: number): number {
    const askedBits = 8 * (field.alignBytes ?? 0);
    const typeBits = target.bitFieldRule === 'next-bit' ? (widthBits === 0 ? 8 : 1) : 8 * field.type.alignBytes;
    const isPacked = (input.packed || field.packed) && packBits === null && widthBits > 0;
    const alignBits = atMost(Math.max(isPacked ? 1 : typeBits, askedBits), widthBits > 0 ? packBits : null);
    const straddles = packBits === null && (start() % alignBits) + widthBits > 8 * field.type.sizeBytes;
    const askedFits = askedBits > 0 && askedBits <= (packBits ?? Infinity);
    const atBits = roundUp(start(), widthBits === 0 || straddles ? alignBits : askedFits ? askedBits : 1);
    return take(atBits, widthBits, field.named || target.bitFieldRule === 'aapcs' ? alignBits : 1);
  }

  function placeMsStruct(field: FieldInput, widthBits: number): number {
    const { sizeBytes } = field.type;
    if (input.isUnion) return take(0, widthBits > 0 ? 8 * sizeBytes : 8, 1);
    const typeBits = widthBits === 0 && unit === null ? 1 : 8 * sizeBytes;
    const alignBits = atMost(Math.max(typeBits, 8 * (field.alignBytes ?? 0)), widthBits > 0 ? packBits : null);
    if (unit?.sizeBytes === sizeBytes && widthBits <= unit.freeBits) {
      if (widthBits > 0) {
        unit.freeBits -= widthBits;
        return take(cursor.endBits, widthBits, alignBits);
      }
      unit = null;
    }
    closeUnit();
    const atBits = roundUp(cursor.endBits, alignBits);
    if (widthBits > 0) {
      unit = { sizeBytes, freeBits: 8 * sizeBytes - widthBits };
      unitsEndBits = Math.max(unitsEndBits, atBits + 8 * sizeBytes);
    }
    return take(atBits, widthBits, alignBits);
  }

  return {
    placeBitField(field, widthBits) {
      if (widthBits <= 8 * field.type.sizeBytes) return (isMsStruct ? placeMsStruct : placeSystemV)(field, widthBits);
      closeUnit();
      const alignBits = 8 * (target.scalars[containerOfWideField(widthBits, containersOn(target), target)]?.[1] ?? 1);
      return take(roundUp(start(), alignBits), widthBits, alignBits);
    },
    prepareField(field) {
      closeUnit();
      // Even a member that takes no room ends a run of bit-fields.
      cursor.endBits = roundUp(cursor.endBits, 8);
      const { type } = field;
      const isPassedOver = target.system !== 'darwin' && type.elementCount === null && isUnpackedNonPod(type);
      const isPacked = field.packed || (input.packed && !isPassedOver);
      const typeBytes = isMsStruct ? msStructAlignBytes(type, target) : type.alignBytes;
      const alignBytes = atMost(Math.max(isPacked ? 1 : typeBytes, field.alignBytes ?? 1), packBytes);
      cursor.alignBytes = Math.max(cursor.alignBytes, alignBytes);
      return { offsetBytes: roundUp(bytesFor(start()), alignBytes), alignBytes };
    },
    finish() {
      closeUnit();
      cursor.endBits = Math.max(cursor.endBits, unitsEndBits);
    },
  };
}
