import { dirname, isAbsolute, join, parse, resolve } from 'node:path';
import { builtInFolders } from '../targets/built-in-folders';
import type { CompileOptions } from '../targets/options';
import type { FileStore, PathEntry } from './file-store';

export interface SearchPath {
  folders: readonly string[];
  /** Where `#include <…>` starts, and where the system's and the built-in folders start. */
  firstAngled: number;
  firstSystem: number;
}

export interface HeaderName {
  name: string;
  isAngled: boolean;
}

export interface FoundHeader {
  entry: PathEntry;
  /** Its folder's place in the search path, or -1. `#include_next` goes on from there. */
  folderIndex: number;
}

export interface Search {
  store: FileStore;
  path: SearchPath;
  /** Gathers every path that was tried, since a new file at any of them would change the result. */
  consulted: Set<PathEntry>;
}

export function searchPathOf(options: CompileOptions, builtInRoot: string): SearchPath {
  const { before, after } = builtInFolders(options);
  const builtIn = (folder: string): string => join(builtInRoot, folder);
  const system = new Set([...before.map(builtIn), ...options.systemFolders, ...after.map(builtIn)]);
  // As in GCC, `-I` does not move a system folder forward.
  const user = [...new Set(options.includeFolders)].filter((folder) => !system.has(folder));
  const firstAngled = options.quoteFolders.length;
  return {
    folders: [...options.quoteFolders, ...user, ...system],
    firstAngled,
    firstSystem: firstAngled + user.length,
  };
}

function exactly({ store, consulted }: Search, folder: string, name: string): PathEntry | undefined {
  // One look for `bits` answers for every `bits/…` in this folder.
  const slash = name.includes('..') || isAbsolute(name) ? -1 : name.indexOf('/');
  const inner = slash > 0 ? store.child(folder, name.slice(0, slash)) : undefined;
  const entry = inner && !inner.stat ? inner : store.child(folder, name);
  consulted.add(entry);
  return entry.stat && entry.stat.kind !== 'directory' ? entry : undefined;
}

/** As Windows would find it: in any letter case. `..` leaves the folder that a link leads to. */
function loosely(search: Search, folder: string, name: string): PathEntry | undefined {
  const { store, consulted } = search;
  const root = isAbsolute(name) ? parse(name).root : '';
  let entry = store.entry(resolve(folder, root));
  for (const part of name.slice(root.length).split('/')) {
    if (part === '..') entry = store.entry(dirname(store.realPathOf(entry)));
    if (part === '..' || part === '.' || part === '') continue;
    const names = store.namesIn(entry);
    consulted.add(entry);
    const folded = part.normalize().toLowerCase();
    const match = names.includes(part) ? part : names.find((other) => other.normalize().toLowerCase() === folded);
    if (match === undefined) return undefined;
    entry = store.child(entry.path, match);
  }
  return exactly(search, entry.path, '');
}

/** Tries `nearFolders`, then the search path from `firstIndex` on. */
export function searchFor(
  search: Search,
  written: string,
  nearFolders: readonly string[],
  firstIndex: number,
  acceptsAnyCase: boolean,
): FoundHeader | undefined {
  const name = written.replaceAll('\\', '/');
  const { folders } = search.path;
  for (const find of acceptsAnyCase ? [exactly, loosely] : [exactly]) {
    for (const folder of nearFolders) {
      const entry = find(search, folder, name);
      if (entry) return { entry, folderIndex: -1 };
    }
    for (let folderIndex = firstIndex; folderIndex < folders.length; folderIndex++) {
      const entry = find(search, folders[folderIndex], name);
      if (entry) return { entry, folderIndex };
    }
  }
  return undefined;
}
