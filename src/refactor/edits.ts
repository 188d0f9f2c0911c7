import { changeText, type TextChange } from '../base/text';
import type { TextEdit } from './model';

export function asChanges(edits: readonly TextEdit[]): TextChange[] {
  return edits.map(({ start, end, text }) => ({ offset: start, length: end - start, text }));
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  return changeText(text, asChanges(edits));
}
