import type { FileSystem } from '../base/file-system';
import { joinPath } from './paths';

export interface WalkRules<State> {
  /** Called for each folder, with what its parent's call gave. */
  enter(folder: string, names: readonly string[], parent: State): State;
  skipsFolder(path: string, state: State): boolean;
  takesFile(path: string, state: State): boolean;
}

const NEVER_SOURCE = /^\.|^node_modules$/;

/**
 * Yields the files of each folder, shallowest first. No folder is visited twice, which ends symlink loops, and links are
 * followed last, so that a file is known by its real place where it has one.
 */
export function* walkFiles<State>(
  files: FileSystem,
  root: string,
  rootState: State,
  rules: WalkRules<State>,
): Generator<string[]> {
  const visited = new Set<string>();
  const direct = [{ folder: root, real: files.realPath(root) ?? root, parent: rootState }];
  const linked: typeof direct = [];
  for (let [nextDirect, nextLinked] = [0, 0]; nextDirect < direct.length || nextLinked < linked.length;) {
    const { folder, real, parent } = nextDirect < direct.length ? direct[nextDirect++] : linked[nextLinked++];
    if (visited.has(real)) continue;
    visited.add(real);
    const names = (files.readDirectory(folder) ?? []).sort();
    const state = rules.enter(folder, names, parent);
    const found: string[] = [];
    for (const name of names) {
      if (NEVER_SOURCE.test(name)) continue;
      const path = joinPath(folder, name);
      const kind = files.stat(path)?.kind;
      if (kind === 'file' && rules.takesFile(path, state)) found.push(path);
      if (kind !== 'directory' || rules.skipsFolder(path, state)) continue;
      const child = { folder: path, real: files.realPath(path) ?? path, parent: state };
      (child.real === joinPath(real, name) ? direct : linked).push(child);
    }
    yield found;
  }
}
