// Records that the target's compiler refuses, or whose layout nobody has established.
import { LARGEST_COUNTABLE_BYTES } from '../targets/rows/parts';
import type { Target } from '../targets/target';
import { usesMicrosoftBitFields } from './field-rules';
import type { Caveat, FieldInput, RecordInput, RecordLayout } from './model';

const SDCC_MAX_WIDTH_BITS = 16;

function tooLarge({ sizeBytes, input }: RecordLayout, target: Target): string | undefined {
  const limit = target.maxObjectBytes;
  if (sizeBytes <= limit && input.fields.every(({ type }) => type.sizeBytes <= limit)) return undefined;
  const bound =
    limit === LARGEST_COUNTABLE_BYTES ? 'whose bits StructLens can count' : `that one object can have on ${target.id}`;
  return `This record is too large: it exceeds the ${limit} bytes ${bound}. Make its arrays smaller.`;
}

function tooWide(input: RecordInput, target: Target): string | undefined {
  // MinGW's GCC accepts the extra bits too, but where it then puts the next member is not established.
  const allowsPaddingBits = input.cxx !== null && target.cxxAbi === 'itanium' && !usesMicrosoftBitFields(input, target);
  const limitOf = ({ type }: FieldInput): number => {
    if (type.scalar === 'bool' && input.cxx === null && target.compiler !== 'watcom') return 1;
    return Math.min(8 * type.sizeBytes, target.compiler === 'sdcc' ? SDCC_MAX_WIDTH_BITS : Infinity);
  };
  const field = allowsPaddingBits ? undefined : input.fields.find((field) => (field.widthBits ?? 0) > limitOf(field));
  return (
    field &&
    `A bit-field has ${field.widthBits} bits, and on ${target.id} its type allows ${limitOf(field)}. Narrow it, or give it a wider type.`
  );
}

function beyondCompiler(input: RecordInput, target: Target): string | undefined {
  const { cxx, fields } = input;
  if (target.compiler === 'sdcc' && cxx) return 'SDCC does not compile C++. If the file is C, pass -x c.';
  const followsClassAbi = target.cxxAbi !== null;
  if (cxx && !followsClassAbi && (cxx.bases.length > 0 || cxx.declaresVirtual || fields.length === 0)) {
    return `C++ class layout is not known for ${target.id}: that covers base classes, virtual functions and empty classes. Measure it with the compiler, and give its size under "types" in structlens.json.`;
  }
  if (target.compiler !== 'watcom' && target.compiler !== 'sdcc') return undefined;
  if (fields.length === 0) return `The compiler for ${target.id} rejects a record with no members. Add one.`;
  const isAligned =
    input.alignBytes !== null ||
    fields.some(({ alignBytes }) => (alignBytes ?? 0) > (target.compiler === 'sdcc' ? 1 : 0));
  return isAligned
    ? `The compiler for ${target.id} rejects this alignment specifier. Remove it, or put it under an #if.`
    : undefined;
}

export function rejectionsOf(layout: RecordLayout, target: Target): Caveat[] {
  return [beyondCompiler(layout.input, target), tooWide(layout.input, target), tooLarge(layout, target)]
    .filter((message) => message !== undefined)
    .map((message) => ({ severity: 'unknown', message }));
}
