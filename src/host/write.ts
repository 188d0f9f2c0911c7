import { closeSync, fchmodSync, fsyncSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { UserError } from '../base/problem';
import { disk } from './disk';

/** The file has either its old content or the new, whatever happens. Its mode, and a link to it, are kept. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  if (disk.stat(path)?.kind === 'other')
    throw new UserError(`Cannot write ${path}: it is a device or a pipe, not a file.`);
  const real = disk.realPath(path) ?? path;
  const temporary = `${real}.${process.pid}.tmp`;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(temporary, 'wx');
    try {
      const mode = statSync(real, { throwIfNoEntry: false })?.mode;
      if (mode !== undefined) fchmodSync(descriptor, mode);
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, real);
  } catch (error) {
    if (descriptor !== undefined) rmSync(temporary, { force: true });
    throw new UserError(`Cannot write ${path}: ${(error as Error).message.split(',')[0]}.`);
  }
}
