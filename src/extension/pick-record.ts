import { window } from 'vscode';
import type { RecordOutline, RecordQuery } from '../protocol/requests';
import { asLabel } from './editor';
import type { Server } from './server';

export const NO_SOURCE = 'Open a C or C++ file first.';
export const NO_RECORD = 'This file defines no struct, union or class.';

/** The record at the cursor, else the one that the user picks from the file's. Undefined if the user gave up. */
export async function pickRecord(
  server: Server,
  query: RecordQuery,
  title: string,
): Promise<RecordOutline | undefined> {
  const outlines = await server.request('structlens/records', query);
  if (outlines.length === 0) throw new Error(NO_RECORD);
  if (outlines.length === 1) return outlines[0];
  const items = outlines.map((outline) => ({
    label: asLabel(outline.record.name),
    description: `line ${outline.record.at.line}`,
    outline,
  }));
  return (await window.showQuickPick(items, { title, placeHolder: 'Which record?' }))?.outline;
}
