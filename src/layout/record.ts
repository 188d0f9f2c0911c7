import type { Target } from '../targets/target';
import { layOutItanium } from './itanium';
import { layOutMicrosoft } from './microsoft';
import type { RecordInput, RecordLayout } from './model';
import { rejectionsOf } from './rejections';
import { layOutSdcc } from './sdcc';
import { layOutWatcom } from './watcom';

function familyOf({ bitFieldRule, compiler }: Target): (input: RecordInput, target: Target) => RecordLayout {
  if (bitFieldRule === 'watcom') return layOutWatcom;
  if (bitFieldRule === 'sdcc') return layOutSdcc;
  return bitFieldRule === 'microsoft' && compiler === 'msvc' ? layOutMicrosoft : layOutItanium;
}

/** The caveats are the record's own: those of its bases and fields stay with them. */
export function layOutRecord(input: RecordInput, target: Target): RecordLayout {
  const layout = familyOf(target)(input, target);
  const rejections = rejectionsOf(layout, target);
  return rejections.length === 0 ? layout : { ...layout, caveats: [...rejections, ...layout.caveats] };
}
