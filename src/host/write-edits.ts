// Applies a refactoring to the disk: to every file, or to none.
import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { UserError } from '../base/problem';
import { changeBytes, decodeText } from '../base/text';
import { asChanges } from '../refactor/edits';
import type { FileEdits } from '../refactor/model';

interface Staged {
  /** Behind any link, so that the link stays one. */
  path: string;
  changed: string;
  backup: string;
}

function stage({ path: given, original, edits }: FileEdits, staged: Staged[]): void {
  const path = realpathSync(given);
  const { mode } = statSync(path);
  accessSync(path, constants.W_OK);
  if (!(mode & 0o222)) throw new UserError(`${given} is read-only.`);
  const content = readFileSync(path);
  if (decodeText(content).text !== original) throw new UserError(`${given} has changed since it was read.`);
  const entry = { path, changed: `${path}.${process.pid}.new`, backup: `${path}.${process.pid}.old` };
  staged.push(entry);
  for (const [name, bytes] of [
    [entry.changed, changeBytes(content, asChanges(edits))],
    [entry.backup, content],
  ] as const) {
    writeFileSync(name, bytes, { flag: 'wx' });
    chmodSync(name, mode);
  }
}

/** Everything is written beside the files first, so that only renames remain, and those can be undone. */
export function writeEdits(files: readonly FileEdits[]): void {
  const staged: Staged[] = [];
  const replaced: Staged[] = [];
  const discard = (): void =>
    staged.forEach(({ changed, backup }) => [changed, backup].forEach((name) => rmSync(name, { force: true })));
  try {
    for (const file of files) stage(file, staged);
    for (const entry of staged) {
      renameSync(entry.changed, entry.path);
      replaced.push(entry);
    }
  } catch (error) {
    for (const { backup, path } of replaced) renameSync(backup, path);
    discard();
    throw new UserError(`No file was changed: ${(error as Error).message}`);
  }
  discard();
}
