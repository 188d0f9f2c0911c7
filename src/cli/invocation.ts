// What every command that reads code starts with: a service for the working folder, and the files to read.
import { resolve } from 'node:path';
import { type Problem, UserError } from '../base/problem';
import { nodeHost } from '../host/node-host';
import { isInside, normalizePath } from '../project/paths';
import { findProjectRoot } from '../project/project';
import type { Service, Workspace } from '../service/model';
import { createService } from '../service/service';
import { findTarget } from '../targets/catalog';
import { complain, showPath } from './terminal';

export interface Invocation<Options = object> {
  /** As they were typed. */
  paths: string[];
  options: Options & { target?: string[] };
  /** Those after `--`. */
  flags: string[];
}

export interface Opened {
  service: Service;
  workspace: Workspace;
  /** The paths that were named, made absolute. */
  inputs: string[];
  /** Absolute: the files that were named, and the project's files in the folders that were. */
  files: string[];
}

/** The project around the working folder, or that folder itself. */
export function workingRoot(): string {
  const folder = normalizePath(process.cwd());
  return findProjectRoot(nodeHost.files, folder) ?? folder;
}

/** With no path, it opens the whole project. Wrong settings, an unknown target and no input are the user's errors. */
export async function openProject({ paths, options, flags }: Invocation): Promise<Opened> {
  const root = workingRoot();
  const inputs = paths.length ? paths.map((path) => normalizePath(resolve(path))) : [root];
  const guests: string[] = [];
  for (const input of inputs) {
    const kind = nodeHost.files.stat(input)?.kind;
    if (!kind) throw new UserError(`Cannot read ${showPath(input)}: no such file or folder.`);
    if (kind === 'other') throw new UserError(`Cannot read ${showPath(input)}: it is a device or a pipe, not a file.`);
    if (kind === 'directory' && !isInside(root, input)) guests.push(findProjectRoot(nodeHost.files, input) ?? input);
  }
  const workspace = {
    roots: [root],
    guests,
    overrides: { targets: options.target, flags, flagsFolder: process.cwd() },
  };
  const service = await createService(nodeHost, workspace);
  const files = [...new Set((await Promise.all(inputs.map((input) => service.projectFiles([input])))).flat())];
  refuseFaultySettings(service.settingsProblems(files));
  if (!files.length) {
    const where = inputs.map(showPath).join(', ');
    throw new UserError(
      `No input files: ${where} has no C or C++ files, or "include", "exclude" or .gitignore leaves them out.`,
    );
  }
  for (const name of service.targetsFor(files[0])) findTarget(name, service.knownTargets(files[0]));
  return { service, workspace, inputs, files };
}

export function refuseFaultySettings(problems: readonly Problem[]): void {
  const lines = problems.map(({ at, message }) => `${showPath(at.file)}:${at.line}:${at.column}: ${message}`);
  if (lines.length) throw new UserError(lines.join('\nstructlens: '));
}

/** Visits every file, though some cannot be read. False if any could not. */
export function eachReadable(files: readonly string[], visit: (path: string) => void): boolean {
  let allRead = true;
  for (const path of files) {
    try {
      visit(path);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      complain(error.message);
      allRead = false;
    }
  }
  return allRead;
}
