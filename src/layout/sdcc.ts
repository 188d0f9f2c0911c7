// Records as SDCC lays them out. A bit-field's type only limits its width.
import type { Target } from '../targets/target';
import { atMost, bytesFor, roundUp } from './arithmetic';
import { packLimitBytes } from './field-rules';
import type { RecordInput, RecordLayout } from './model';
import { plainRecord } from './plain-record';

export function layOutSdcc(input: RecordInput, target: Target): RecordLayout {
  let endBits = 0;
  let alignBytes = input.alignBytes ?? 1;
  const offsetsBits = input.fields.map(({ type, widthBits, ...field }) => {
    const startBits = input.isUnion ? 0 : endBits;
    // SDCC's own targets align nothing, but a custom target may take this rule and keep its alignments.
    const typeBytes = widthBits !== null || input.packed || field.packed ? 1 : type.alignBytes;
    const memberBytes = atMost(Math.max(typeBytes, field.alignBytes ?? 1), packLimitBytes(input, target));
    const fitsOpenByte = widthBits !== null && widthBits > 0 && (startBits % 8) + widthBits <= 8;
    const atBits = fitsOpenByte ? startBits : roundUp(startBits, 8 * memberBytes);
    endBits = Math.max(endBits, atBits + (widthBits ?? 8 * type.sizeBytes));
    alignBytes = Math.max(alignBytes, memberBytes);
    return atBits;
  });
  return plainRecord(input, roundUp(bytesFor(endBits), alignBytes), alignBytes, offsetsBits, []);
}
