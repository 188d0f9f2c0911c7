// What the refactoring commands share: the diff, --write, and the report of a refusal.
import { counted } from '../base/words';
import { writeEdits } from '../host/write-edits';
import { unifiedDiff } from '../refactor/diff';
import type { RefactorResult } from '../refactor/model';
import { harmless } from '../render/text';
import { EXIT_DONE, EXIT_FINDING, print, say, showPath, terminalAt } from './terminal';

/** A pipe gets the user's text exactly, so that the diff applies. A terminal must not obey it. */
function printDiff(diff: string): void {
  print(terminalAt(1) ? diff.replace(/[^\t\r\n]+/g, harmless) : diff);
}

/** Gives the exit code. */
export function deliver(result: RefactorResult, write: boolean): number {
  if (result.kind === 'refusal') {
    say([
      ...result.blockers.map(({ at, reason }) => `${showPath(at.file)}:${at.line}:${at.column}: ${reason}`),
      `Refused: ${counted(result.blockers.length, 'line')} would not behave the same. No file was changed.`,
      ...(result.offersContainer
        ? ['With --container-only, the container is added and the uses are left to you.']
        : []),
    ]);
    return EXIT_FINDING;
  }
  const { files, gain, notes, recordName } = result;
  if (write) writeEdits(files);
  printDiff(unifiedDiff(files, showPath));
  const count = counted(files.length, 'file');
  const outcome = write ? `Changed ${count}.` : `Add --write to change ${count}.`;
  say([
    `${recordName}: ${gain.summary}`,
    ...gain.details.map((detail) => `  ${detail}`),
    ...notes,
    files.length > 0 ? outcome : 'There is nothing to change.',
  ]);
  return EXIT_DONE;
}
