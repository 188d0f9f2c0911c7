// Two views of the host's files: with open documents over them, and with a memory of what was seen.
import type { FileSystem } from '../base/file-system';
import { pathKey } from '../project/paths';

export interface Overlay extends FileSystem {
  set(path: string, text: string): void;
  close(path: string): void;
}

export function createOverlay(disk: FileSystem): Overlay {
  const documents = new Map<string, { text: string; version: string }>();
  const find = (path: string): { text: string; version: string } | undefined =>
    documents.size ? documents.get(pathKey(path)) : undefined;
  let edits = 0;
  return {
    set: (path, text) => void documents.set(pathKey(path), { text, version: `edit ${edits++}` }),
    close: (path) => void documents.delete(pathKey(path)),
    stat(path) {
      const open = find(path);
      return open ? { kind: 'file', sizeBytes: open.text.length, version: open.version } : disk.stat(path);
    },
    readFile: (path) => find(path)?.text ?? disk.readFile(path),
    readDirectory: (path) => disk.readDirectory(path),
    realPath: (path) => disk.realPath(path) ?? (find(path) && path),
  };
}

export interface Witness extends FileSystem {
  /** Whether the file was looked at, and is no longer as it was then. */
  hasChanged(path: string): boolean;
  seenPaths(): string[];
}

/** Remembers each file that is read and, with `notesAbsence`, each that was looked for in vain. */
export function createWitness(files: FileSystem, notesAbsence: boolean): Witness {
  const versions = new Map<string, string | undefined>();
  // A file is mostly read just after it was looked at.
  let last: { path: string; version: string } | undefined;
  return {
    ...files,
    stat(path) {
      const found = files.stat(path);
      last = found && { path, version: found.version };
      if (!found && notesAbsence) versions.set(path, undefined);
      return found;
    },
    readFile(path) {
      versions.set(path, last?.path === path ? last.version : files.stat(path)?.version);
      last = undefined;
      return files.readFile(path);
    },
    hasChanged: (path) => versions.has(path) && versions.get(path) !== files.stat(path)?.version,
    seenPaths: () => [...versions.keys()],
  };
}
