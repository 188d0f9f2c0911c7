import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import type { FileStat, FileSystem } from '../base/file-system';

function unlessFailing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function stat(path: string): FileStat | undefined {
  const found = unlessFailing(() => statSync(path, { throwIfNoEntry: false }));
  if (!found) return undefined;
  const kind = found.isFile() ? 'file' : found.isDirectory() ? 'directory' : 'other';
  return { kind, sizeBytes: found.size, version: `${found.mtimeMs}:${found.size}` };
}

export const disk: FileSystem = {
  stat,
  readFile: (path) => unlessFailing(() => readFileSync(path)),
  readDirectory: (path) => unlessFailing(() => readdirSync(path)),
  realPath: (path) => unlessFailing(() => realpathSync.native(path)),
};
