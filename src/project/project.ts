// Which project a file belongs to, and what describes its build. Nothing is read before it is needed.
import type { FileSystem } from '../base/file-system';
import type { Problem } from '../base/problem';
import { readCompileCommands, readCompileFlags } from './compile-commands';
import { readCppProperties } from './cpp-properties';
import type { Complain } from './json-file';
import type { BuildDescription, Machine } from './model';
import { ancestorsOf, baseName, folderOf, isInside, joinPath } from './paths';
import { NO_SETTINGS, readSettings, SETTINGS_FILE, type SettingsFile } from './settings';

export interface Project extends SettingsFile {
  root: string;
  /** The folder whose structlens.json and baseline govern it: its own, unless it lies outside the workspace. */
  settingsRoot: string;
  /** False for a file that lies in no workspace and no repository, whose neighbours say nothing about it. */
  isWorkspace: boolean;
  /** The name of each settings file that had a fault and was left out. */
  faultyFiles: Set<string>;
  buildOf(path: string): BuildDescription | undefined;
}

export interface Projects {
  ofFolder(folder: string): Project;
  ofFile(path: string): Project;
  /** Of all that has been read so far. */
  problems: readonly Problem[];
}

const DATABASE = 'compile_commands.json';
const FLAGS_FILE = 'compile_flags.txt';
const PROPERTIES = '.vscode/c_cpp_properties.json';
const BUILD_FOLDER = /build|^out(put)?$|^debug$|^release$/i;
const BUILD_FOLDER_DEPTH = 3;

/** The nearest folder, from `folder` up, that has structlens.json, or else that looks like the top of a project. */
export function findProjectRoot(files: FileSystem, folder: string): string | undefined {
  const chain = [folder, ...ancestorsOf(folder)];
  const nearestWith = (names: string[]): string | undefined =>
    chain.find((each) => names.some((name) => files.stat(joinPath(each, name))));
  return nearestWith([SETTINGS_FILE]) ?? nearestWith(['.git', DATABASE, `build/${DATABASE}`, FLAGS_FILE, PROPERTIES]);
}

export function createProjects(
  files: FileSystem,
  machine: Machine,
  roots: readonly string[],
  guests: readonly string[] = [],
): Projects {
  const problems: Problem[] = [];
  const byFolder = new Map<string, Project>();
  const byRoot = new Map<string, Project>();

  function open(root: string, isWorkspace: boolean): Project {
    const faultyFiles = new Set<string>();
    const complain: Complain = (problem) => {
      if (!problems.some((known) => JSON.stringify(known) === JSON.stringify(problem))) problems.push(problem);
      faultyFiles.add(problem.code === 'missing-database' ? DATABASE : baseName(problem.at.file));
    };
    const path = joinPath(root, SETTINGS_FILE);
    // A file outside every root is read with the settings of the first one: it is there because that one uses it.
    const isOutside = roots.length > 0 && !roots.some((each) => isInside(each, root));
    const host = isOutside && !files.stat(path) ? ofFolder(roots[0]) : undefined;
    const settings = host ?? (files.stat(path) ? readSettings(files, path, complain) : undefined) ?? NO_SETTINGS;
    const ownBuild = buildFinder(files, machine, root, host ? NO_SETTINGS : settings, complain);
    const buildOf = (file: string): BuildDescription | undefined =>
      host && !isWorkspace ? host.buildOf(file) : ownBuild(file);
    return {
      ...settings,
      root,
      settingsRoot: host?.settingsRoot ?? root,
      isWorkspace,
      faultyFiles: host && !isWorkspace ? host.faultyFiles : faultyFiles,
      buildOf,
    };
  }

  function ofFolder(folder: string): Project {
    const known = byFolder.get(folder);
    if (known) return known;
    const found = findProjectRoot(files, folder);
    const holder = [...roots, ...guests]
      .filter((root) => isInside(root, folder))
      .sort((a, b) => b.length - a.length)[0];
    const hasSettings = found !== undefined && files.stat(joinPath(found, SETTINGS_FILE)) !== undefined;
    const root = hasSettings ? found : (holder ?? found);
    const key = root ?? folder;
    if (!byRoot.has(key)) byRoot.set(key, open(key, root !== undefined));
    byFolder.set(folder, byRoot.get(key)!);
    return byRoot.get(key)!;
  }

  return { ofFolder, ofFile: (path) => ofFolder(folderOf(path)), problems };
}

/** The database that the settings name; else the nearest description above a file; else one in a build folder. */
function buildFinder(
  files: FileSystem,
  machine: Machine,
  root: string,
  { settings }: SettingsFile,
  complain: Complain,
): Project['buildOf'] {
  const byFolder = new Map<string, BuildDescription | undefined>();

  function describe(folder: string): BuildDescription | undefined {
    const existing = (name: string): string | undefined => files.stat(joinPath(folder, name)) && joinPath(folder, name);
    const isRoot = folder === root;
    if (settings.compileCommands) {
      if (!isRoot) return find(root);
      return files.stat(settings.compileCommands) && readCompileCommands(files, settings.compileCommands, complain);
    }
    const database =
      existing(DATABASE) ?? existing(`build/${DATABASE}`) ?? (isRoot ? searchBuildFolders(files, root, 1) : undefined);
    if (database) return readCompileCommands(files, database, complain);
    const [flagsFile, properties] = [existing(FLAGS_FILE), existing(PROPERTIES)];
    if (flagsFile) return readCompileFlags(files, flagsFile);
    if (properties) return readCppProperties(files, properties, machine, complain);
    return isRoot ? undefined : find(folderOf(folder));
  }

  function find(folder: string): BuildDescription | undefined {
    if (!byFolder.has(folder)) byFolder.set(folder, describe(folder));
    return byFolder.get(folder);
  }

  return (path) => find(isInside(root, folderOf(path)) ? folderOf(path) : root);
}

/** Finds cmake-build-debug/, build/release/ and out/build/x64-debug/ without walking a whole build tree. */
function searchBuildFolders(files: FileSystem, folder: string, depth: number): string | undefined {
  const isBuildFolder = BUILD_FOLDER.test(baseName(folder)) && depth > 1;
  const children = (files.readDirectory(folder) ?? [])
    .filter((name) => isBuildFolder || BUILD_FOLDER.test(name))
    .sort()
    .map((name) => joinPath(folder, name))
    .filter((child) => files.stat(child)?.kind === 'directory');
  const found = children.map((child) => joinPath(child, DATABASE)).find((path) => files.stat(path));
  if (found || depth === BUILD_FOLDER_DEPTH) return found;
  for (const child of children.filter((each) => BUILD_FOLDER.test(baseName(each)))) {
    const deeper = searchBuildFolders(files, child, depth + 1);
    if (deeper) return deeper;
  }
  return undefined;
}
