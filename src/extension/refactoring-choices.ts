// The questions that the palette's refactorings ask. Each gives undefined if the user gave up.
import { type QuickPickItem, QuickPickItemKind, window } from 'vscode';
import type { SoaCandidate, SoaChoices } from '../refactor/model';
import { asLabel } from './editor';

type Option = QuickPickItem & { choice?: SoaChoices };

const SIMD_ALIGNMENTS = [
  [16, 'SSE, NEON'],
  [32, 'AVX'],
  [64, 'AVX-512, a cache line'],
] as const;

/** `hot` holds the paths that the user ticked in the view. The other fields start ticked as cold. */
export async function askSoaChoices(candidate: SoaCandidate, hot: string[]): Promise<SoaChoices | undefined> {
  const { arrayName, arrayCount, at, fields } = candidate;
  const hotFields = new Set(hot.map((path) => path.split('.')[0]));
  const only = { label: asLabel(`Convert only ${arrayName}`), choice: { only: { file: at.file, offset: at.offset } } };
  const options = [
    ...group('Arrays', arrayName && arrayCount > 1 ? [only] : []),
    ...group(
      'A column for each component',
      fields
        .filter((field) => field.canSplit)
        .map(({ name }) => ({ label: asLabel(`Split ${name}`), choice: { split: [name] } })),
    ),
    ...group(
      'Together in one column',
      fields.map(({ name, isHot }) => ({
        label: asLabel(`${name} is cold`),
        description: isHot ? 'a loop uses it' : '',
        picked: hotFields.size > 0 && !hotFields.has(name),
        choice: { cold: [name] },
      })),
    ),
    ...group(
      'SIMD',
      SIMD_ALIGNMENTS.map(([alignBytes, description]) => ({
        label: `Align columns to ${alignBytes} bytes`,
        description,
        choice: { alignBytes },
      })),
    ),
  ];
  const picked = await window.showQuickPick(options, {
    title: `Convert ${candidate.recordName} to Struct of Arrays`,
    placeHolder: 'Press Enter for a column for each field, or tick options first',
    canPickMany: true,
  });
  return picked?.reduce<SoaChoices>((choices, { choice = {} }) => merge(choices, choice), {});
}

/** The fields to put first. None asks for the smallest order. */
export async function askHotFields(recordName: string, fields: string[]): Promise<string[] | undefined> {
  const title = `Reorder the Fields of ${recordName}`;
  const smallest = { label: 'Smallest size', description: 'with the fewest moves, on all chosen targets' };
  const goal = await window.showQuickPick([smallest, { label: 'Hot fields first…' }], { title });
  if (!goal || goal === smallest) return goal && [];
  const items = fields.map((name) => ({ label: asLabel(name), name }));
  const picked = await window.showQuickPick(items, { title, placeHolder: 'Tick the hot fields', canPickMany: true });
  return picked?.map((item) => item.name);
}

function group(label: string, options: Option[]): Option[] {
  return options.length ? [{ label, kind: QuickPickItemKind.Separator }, ...options] : [];
}

/** Alignments are listed in rising order, so the largest that is ticked wins. */
function merge(choices: SoaChoices, next: SoaChoices): SoaChoices {
  const joined = (key: 'split' | 'cold'): string[] | undefined =>
    choices[key] || next[key] ? [...(choices[key] ?? []), ...(next[key] ?? [])] : undefined;
  return { ...choices, ...next, split: joined('split'), cold: joined('cold') };
}
