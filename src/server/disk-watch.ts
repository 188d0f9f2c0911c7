// Notices changes to whatever the service has read or looked for. A client's own watching, if it has any, covers only
// the workspace.
import { join } from 'node:path';
import type { FileSystem } from '../base/file-system';

export interface DiskWatch {
  /** To be handed to the service. */
  files: FileSystem;
  /** Looks again at up to `most` paths, going on where the last call for the same side ended. Gives those that changed. */
  sweep(side: Side, most: number): string[];
}

type Side = 'inside' | 'outside';

interface Seen {
  /** Undefined for a path that was absent. */
  version: string | undefined;
  /** Of a folder that was listed. */
  names?: readonly string[];
}

/** `sideOf` tells the workspace's paths from others, and gives undefined for those that never change. */
export function watchDisk(disk: FileSystem, sideOf: (path: string) => Side | undefined): DiskWatch {
  // In the order in which they are next looked at.
  const seen = { inside: new Map<string, Seen>(), outside: new Map<string, Seen>() };

  /** The first sight counts: a later one could hide a change from those who saw the first. */
  function note(path: string, look: () => Seen): void {
    const side = sideOf(path);
    if (side && !seen[side].has(path)) seen[side].set(path, look());
  }

  function sweep(side: Side, most: number): string[] {
    const changed: string[] = [];
    let left = Math.min(most, seen[side].size);
    for (const [path, before] of seen[side]) {
      if (left-- === 0) break;
      seen[side].delete(path);
      const version = disk.stat(path)?.version;
      if (version === before.version) seen[side].set(path, before);
      else if (!before.names) changed.push(path);
      else {
        const names = disk.readDirectory(path) ?? [];
        for (const name of symmetricDifference(before.names, names)) changed.push(join(path, name));
        seen[side].set(path, { version, names });
      }
    }
    return changed;
  }

  const files: FileSystem = {
    ...disk,
    stat(path) {
      const found = disk.stat(path);
      if (!found) note(path, () => ({ version: undefined }));
      return found;
    },
    readFile(path) {
      note(path, () => ({ version: disk.stat(path)?.version }));
      return disk.readFile(path);
    },
    readDirectory(path) {
      const version = disk.stat(path)?.version;
      const names = disk.readDirectory(path);
      note(path, () => ({ version, names }));
      return names;
    },
  };
  return { files, sweep };
}

function symmetricDifference(a: readonly string[], b: readonly string[]): string[] {
  const rest = new Set(a);
  return [...b.filter((name) => !rest.delete(name)), ...rest];
}
