import type { CodeAction, CodeActionParams } from 'vscode-languageserver';
import { bestOrder } from '../analysis/best-order';
import { touches } from '../base/problem';
import type { Refactoring } from '../protocol/requests';
import { type Document, offsetIn } from './documents';
import { keywordOf } from './hover';
import { definedAt, type Found, onEachTarget, readingsOf, reorderable } from './records';
import { refactoringAction } from './refactorings';
import { remedyActions } from './remedies';
import type { Session, Watch } from './session';

export async function codeActions(
  session: Session,
  document: Document,
  { range, context }: CodeActionParams,
  watch: Watch,
): Promise<CodeAction[]> {
  const isWanted = (kind: string): boolean => context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  const kind = ['quickfix', 'refactor.rewrite'].find(isWanted);
  if (!kind) return [];

  const { path, text } = document;
  const offset = offsetIn(text, range.start);
  const { units } = readingsOf(session, document);
  const records = onEachTarget(units, (unit) => definedAt(unit, path, offset))?.filter((each) => each !== null) ?? [];
  const problems = [
    ...records.flatMap(({ report }) => report.problems),
    ...units
      .flatMap((unit) => unit.preprocessed.problems)
      .filter(({ at }) => at.file === path && at.line === range.start.line + 1),
  ];
  const actions = kind === 'quickfix' ? remedyActions(session, document, problems) : [];

  const offers: [title: string, refactoring: Refactoring][] = [];
  const candidate = await session.service.soaCandidateAt({ file: path, offset });
  if (candidate) {
    const title = `Convert ${candidate.recordName} to Struct of Arrays (${candidate.gain.summary})`;
    offers.push([title, { kind: 'soa', request: { record: { file: path, offset } } }]);
  }
  const isOnName = records.some(({ report }) => [report.at, keywordOf(report)].some((at) => touches(at, path, offset)));
  const saving = isOnName && savingOf(records);
  if (saving)
    offers.push([`Reorder Fields (${saving})`, { kind: 'reorder', request: { record: records[0].report.at } }]);
  for (const [title, refactoring] of offers)
    actions.push(await refactoringAction(session, { title, kind }, refactoring, watch));
  return actions;
}

/** `32 → 24 bytes`, on the first target where the best order is smaller. */
export function savingOf(records: readonly Found[]): string | undefined {
  const best = bestOrder(records.map(reorderable));
  if (best.kind !== 'better') return undefined;
  const index = Math.max(
    0,
    records.findIndex(({ report }, each) => best.reports[each].size! < report.size!),
  );
  const { size, target } = records[index].report;
  return `${size} → ${best.reports[index].size} bytes${records.length > 1 ? ` on ${target}` : ''}`;
}
