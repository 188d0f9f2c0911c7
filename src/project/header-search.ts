// Decides which folders may be searched on a file's behalf, and keeps an index of each.
import type { FileSystem } from '../base/file-system';
import type { Machine } from './model';
import { folderOf, isInside } from './paths';
import type { Project, Projects } from './project';
import { machineFolders } from './system-folders';
import { createWorkspaceIndex, type HeaderGuess, type WorkspaceIndex } from './workspace-index';

export interface HeaderSearch {
  /** For a header that no include folder has. */
  findHeader(name: string, includer: string): HeaderGuess | undefined;
  includersOf(header: string): Iterable<string>;
  filesChanged(paths: readonly string[]): void;
}

export function createHeaderSearch(
  files: FileSystem,
  machine: Machine,
  projects: Projects,
  roots: readonly string[],
): HeaderSearch {
  const indexes = new Map<Project, WorkspaceIndex | undefined>();

  /** A home folder holds unrelated projects, and the system's headers are for this machine's target alone. */
  function isSearchable(root: string): boolean {
    const isHome = root === (machine.env.HOME ?? machine.env.USERPROFILE) || root === folderOf(root);
    return !isHome && !machineFolders(files, machine).some((folder) => isInside(root, folder));
  }

  function indexFor(path: string): WorkspaceIndex | undefined {
    const project = projects.ofFile(path);
    if (!indexes.has(project)) {
      const isApart = (root: string): boolean => !isInside(root, project.root) && !isInside(project.root, root);
      const others = [...roots, ...(project.buildOf(path)?.searchFolders ?? [])].filter(isApart);
      // The folders of a multi-root workspace see each other's headers. A project outside it sees only its own.
      const isInWorkspace = !roots.every(isApart);
      const folders = [project.root, ...(isInWorkspace ? others : [])].filter(isSearchable);
      indexes.set(project, project.isWorkspace && folders.length ? createWorkspaceIndex(files, folders) : undefined);
    }
    return indexes.get(project);
  }

  return {
    findHeader: (name, includer) => indexFor(includer)?.findHeader(name, includer),
    includersOf: (header) => indexFor(header)?.includersOf(header) ?? [],
    filesChanged(paths) {
      for (const [project, index] of indexes) {
        if (paths.every((path) => index?.has(path) && files.stat(path))) paths.forEach((path) => index?.forget(path));
        else indexes.delete(project);
      }
    },
  };
}
