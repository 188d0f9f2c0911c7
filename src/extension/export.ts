// "Export…": a few questions, and the generated text in a new editor.
import { type QuickPickItem, window, workspace } from 'vscode';
import { counted } from '../base/words';
import type { Blocker, ExportFormat, ExportOptions } from '../export/model';
import type { ExportParams, RecordQuery } from '../protocol/requests';
import { asNotice } from '../render/markdown';
import { asLabel } from './editor';
import { NO_RECORD, NO_SOURCE } from './pick-record';
import type { Server } from './server';

const FORMATS: (QuickPickItem & { to: ExportFormat })[] = [
  { to: 'asserts', label: 'Static Assertions', description: 'a header with which your compiler confirms the layout' },
  { to: 'pascal', label: 'Pascal Unit', description: 'records for Delphi and Free Pascal' },
  {
    to: 'codec',
    label: 'Portable Codec',
    description: "C functions that read and write the target's bytes on any host",
  },
];

function ask<Item extends QuickPickItem>(step: string, placeHolder: string, items: Item[]): Thenable<Item | undefined> {
  return window.showQuickPick(items, { title: `Export: ${step}`, placeHolder });
}

/** Undefined if the user gave up. */
async function askWhat(server: Server, query: RecordQuery): Promise<ExportParams | undefined> {
  const { uri } = query;
  const outlines = await server.request('structlens/records', query);
  if (outlines.length === 0) throw new Error(NO_RECORD);
  const format = await ask('Format', 'What is to be generated?', FORMATS);
  if (!format) return undefined;
  const records = outlines.map(({ record }) => ({
    label: asLabel(record.name),
    description: `line ${record.at.line}`,
    record,
  }));
  const all = { label: 'Every record in this file', record: undefined };
  const subject = await ask(
    'Records',
    'From which records?',
    records.length === 1 ? [...records, all] : [all, ...records],
  );
  if (!subject) return undefined;
  const params = { uri, record: subject.record, options: { to: format.to } };
  const { chosen } = await server.request('structlens/targets', { uri });
  if (chosen.length === 1 || format.to === 'asserts') return params;
  const picked = await ask(
    'Target',
    'For which target?',
    chosen.map((target) => ({ label: asLabel(target), target })),
  );
  return picked && { ...params, target: picked.target };
}

/** The change of options with which the user gets past a refusal. It throws if there is none. */
async function askWayOn(
  blockers: Blocker[],
  { record, options }: ExportParams,
): Promise<Partial<ExportOptions> | undefined> {
  const [union, assumed] = ['union', 'assumed'].map((kind) => blockers.find((each) => each.kind === kind));
  const final = blockers.find(({ kind }) => kind === 'unknown' || kind === 'unsupported');
  if (final && (record || options.skipRefused) && !(options.skipRefused && (union || assumed)))
    throw new Error(final.reason);
  const ways: (QuickPickItem & { change: Partial<ExportOptions> })[] = [];
  if (assumed)
    ways.push({
      label: 'Accept the assumptions',
      detail: asLabel(assumed.reason),
      change: { acceptAssumptions: true },
    });
  else {
    const choose = (choice: string): Partial<ExportOptions> => ({ unions: [...(options.unions ?? []), choice] });
    ways.push(...(union?.choices ?? []).map((choice) => ({ label: asLabel(choice), change: choose(choice) })));
  }
  if (!record && !options.skipRefused) {
    const detail = asLabel((final ?? blockers[0]).reason);
    ways.push({ label: 'Leave out the records that cannot be exported', detail, change: { skipRefused: true } });
  }
  return (
    await ask('Not Yet Possible', union && !assumed ? 'Which member of the union is meant?' : 'How to go on?', ways)
  )?.change;
}

export async function exportLayouts(server: Server, query: RecordQuery | undefined): Promise<void> {
  if (!query) throw new Error(NO_SOURCE);
  for (let params = await askWhat(server, query); params;) {
    const result = await server.request('structlens/export', params);
    if (result.kind === 'refusal') {
      const change = await askWayOn(result.blockers, params);
      params = change && { ...params, options: { ...params.options, ...change } };
      continue;
    }
    const { text: content, skipped, notes } = result;
    const unit = params.options.to === 'pascal' ? /^unit (.*);$/m.exec(content)?.[1] : undefined;
    await window.showTextDocument(await workspace.openTextDocument({ content, language: unit ? 'plaintext' : 'c' }));
    const remarks = [
      ...(unit ? [`Save the unit as ${unit}.pas.`] : []),
      ...(skipped.length > 0
        ? [`Records were left out for ${counted(skipped.length, 'reason')}. ${skipped[0].reason}`]
        : []),
      ...notes.slice(0, 2),
    ];
    if (remarks.length > 0) void window.showInformationMessage(asNotice(remarks.join(' ')));
    return;
  }
}
