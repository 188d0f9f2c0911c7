import { posix } from 'node:path';
import type { FileSystem } from '../../src/base/file-system';
import { builtInHeaderRoot } from '../../src/host/assets';
import { disk } from '../../src/host/disk';

let nextVersion = 0;

/** Files held in memory, beside the built-in headers and nothing else of the disk. */
export function memoryFiles(initial: Record<string, string | Uint8Array> = {}) {
  const files = new Map<string, { content: string | Uint8Array; version: string }>();
  const write = (path: string, content: string | Uint8Array) =>
    files.set(path, { content, version: `${nextVersion++}` });
  for (const [path, content] of Object.entries(initial)) write(path, content);
  const isBuiltIn = (path: string) => path.startsWith(builtInHeaderRoot);
  const children = (folder: string) => {
    const prefix = posix.join(folder, '/');
    const below = [...files.keys()].filter((path) => path.startsWith(prefix));
    return below.length ? [...new Set(below.map((path) => path.slice(prefix.length).split('/')[0]))] : undefined;
  };
  const system: FileSystem = {
    stat(path) {
      if (isBuiltIn(path)) return disk.stat(path);
      const file = files.get(path);
      if (file) return { kind: 'file', sizeBytes: file.content.length, version: file.version };
      return children(path) && { kind: 'directory', sizeBytes: 0, version: `${nextVersion}` };
    },
    readFile: (path) => (isBuiltIn(path) ? disk.readFile(path) : files.get(path)?.content),
    readDirectory: (path) => (isBuiltIn(path) ? disk.readDirectory(path) : children(path)),
    realPath: (path) => system.stat(path) && path,
  };
  return { ...system, write, remove: (path: string) => files.delete(path) };
}
