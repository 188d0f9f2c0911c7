import type { Target } from '../targets/target';
import type { RecordInput, RecordLayout } from './model';

export function layOutRecord(input: RecordInput, target: Target): RecordLayout {
  throw new Error(`No layout rules for ${target.id} and ${input.fields.length} fields yet.`);
}
