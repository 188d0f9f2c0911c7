// From a file's project, its compile command and the user's overrides to its targets and its compile options.
import type { FileSystem } from '../base/file-system';
import { UserError } from '../base/problem';
import { withAssumption } from '../targets/adjust';
import { findTarget, machineTarget, targetOfCompiler } from '../targets/catalog';
import { customFlags } from '../targets/custom';
import { compileOptions, readFlags, withoutTargetFlags } from '../targets/flags';
import type { CompileOptions } from '../targets/options';
import type { Language, Target } from '../targets/target';
import { withResponseFiles } from './compile-commands';
import { languageByContent, languageByName } from './language';
import type { BuildCommand, Machine, Overrides, TargetOrigin } from './model';
import { baseName, pathKey, resolvePath } from './paths';
import type { Project, Projects } from './project';
import { customDefinitions } from './settings';
import { machineFolders, matchesMachine, sysrootFolders } from './system-folders';

export interface Configuration {
  targets(path: string): { names: string[]; origin: TargetOrigin };
  /** `isGuess` when only the file's content spoke for it. */
  language(path: string): { language: Language; isGuess: boolean };
  /** The same object for the same settings, since later stages cache by it. */
  options(path: string, targetName: string, language: Language): CompileOptions;
}

/** Compilers that build for the machine that they run on, unless a flag says otherwise. */
const NATIVE_COMPILER =
  /^(gcc|g\+\+|cc|c\+\+|clang(\+\+)?|c[89]9|ic[cx]|icp[cx]|nvcc|tcc|mpi\w+\+*)(-[\d.]+)?(\.exe)?$/i;

export function createConfiguration(
  files: FileSystem,
  machine: Machine,
  projects: Projects,
  overrides: Overrides,
  readSource: (path: string) => string | undefined,
): Configuration {
  const optionsByKey = new Map<string, CompileOptions>();
  const userCommands = new Map<Project, BuildCommand[]>();
  const ownTarget = machineTarget(machine.platform, machine.arch);
  let ownFolders: string[] | undefined;

  /** The settings' flags, then the overrides'. */
  function userCommandsOf(project: Project): BuildCommand[] {
    if (!userCommands.has(project)) {
      userCommands.set(project, [
        withResponseFiles(files, project.settings.flags ?? [], project.root),
        withResponseFiles(files, overrides.flags ?? [], overrides.flagsFolder ?? project.root),
      ]);
    }
    return userCommands.get(project)!;
  }

  function commandOf(path: string, language = languageByName(path) ?? 'c'): BuildCommand | undefined {
    return projects.ofFile(path).buildOf(path)?.commandFor(path, language);
  }

  /** The target that a command starts from, before its flags. */
  function startOf(command: BuildCommand | undefined): Target | undefined {
    return (command?.compiler ? targetOfCompiler(command.compiler) : undefined) ?? ownTarget;
  }

  function idOfCommand(command: BuildCommand | undefined): string | undefined {
    const target = startOf(command);
    return target && command ? compileOptions({ ...command, target, language: 'c' }).target.id : target?.id;
  }

  function targets(path: string): { names: string[]; origin: TargetOrigin } {
    const project = projects.ofFile(path);
    const [inSettings, inOverrides] = userCommandsOf(project).map(({ flags, directory }) => {
      const { targetName } = readFlags(flags, directory);
      return targetName === null ? [] : [targetName];
    });
    const listed = (project.settings.targets ?? []).map((target) =>
      typeof target === 'string' ? target : target.name,
    );
    const choices: [readonly string[], TargetOrigin][] = [
      [overrides.targets ?? [], 'overrides'],
      [inOverrides, 'overrides'],
      [listed, 'settings'],
      [inSettings, 'settings'],
    ];
    const choice = choices.find(([names]) => names.length);
    if (choice) return { names: [...new Set(choice[0])], origin: choice[1] };
    const id = idOfCommand(commandOf(path));
    if (!id) throw new UserError(`This machine (${machine.platform}, ${machine.arch}) is no known target. Choose one.`);
    return { names: [id], origin: id === ownTarget?.id ? 'machine' : 'compile-command' };
  }

  function language(path: string): { language: Language; isGuess: boolean } {
    const userFlags = userCommandsOf(projects.ofFile(path)).flatMap((command) => command.flags);
    const hinted = (flags: readonly string[]): Language | null => readFlags(flags, '/').language;
    const forced = (flags: readonly string[]): Language | null =>
      hinted(flags.filter((flag) => !/^[-/]+std\b/.test(flag)));
    const sure = (found: Language): { language: Language; isGuess: boolean } => ({ language: found, isGuess: false });

    const command = commandOf(path);
    const isOwn = command?.source !== undefined && pathKey(command.source) === pathKey(path);
    const stated =
      forced(userFlags) ??
      (command && (isOwn || !command.source) ? forced(command.flags) : null) ??
      (isOwn && command.compiler?.includes('++') ? 'c++' : null) ??
      languageByName(path) ??
      hinted(userFlags);
    if (stated) return sure(stated);
    if (languageByContent(readSource(path) ?? '') === 'c++') return sure('c++');
    const borrowed = command?.source ? (forced(command.flags) ?? languageByName(command.source)) : undefined;
    return borrowed ? sure(borrowed) : { language: 'c', isGuess: true };
  }

  function options(path: string, targetName: string, fileLanguage: Language): CompileOptions {
    const project = projects.ofFile(path);
    const command = commandOf(path, fileLanguage);
    const key = JSON.stringify([project.root, targetName, fileLanguage, command && { ...command, source: '' }]);
    if (!optionsByKey.has(key)) optionsByKey.set(key, buildOptions(path, project, command, targetName, fileLanguage));
    return optionsByKey.get(key)!;
  }

  function buildOptions(
    path: string,
    project: Project,
    command: BuildCommand | undefined,
    targetName: string,
    language: Language,
  ): CompileOptions {
    const isCommandsOwn = command !== undefined && targetName === idOfCommand(command);
    const chosen = isCommandsOwn ? startOf(command)! : findTarget(targetName, project.customTargets);
    const isCommandsTarget = isCommandsOwn || (command !== undefined && chosen.id === idOfCommand(command));
    const commands: BuildCommand[] = [
      { directory: project.root, flags: customFlags(targetName, customDefinitions(project.settings)), doubts: [] },
      ...(command ? [isCommandsTarget ? command : { ...command, flags: withoutTargetFlags(command.flags) }] : []),
      ...userCommandsOf(project),
    ];
    const keepTarget = !isCommandsOwn || userCommandsOf(project).some((each) => readFlags(each.flags, '/').targetName);
    const request = { target: chosen, language, keepTarget };
    const whole = compileOptions({
      ...request,
      flags: commands.flatMap((each) => each.flags),
      directory: project.root,
    });
    // Each list of flags has a folder of its own for its relative paths.
    const parts = commands.map((each) => ({
      ...compileOptions({ ...request, ...each }),
      ...readFlags(each.flags, each.directory),
      directory: each.directory,
    }));

    const doubts = commands.flatMap((each) => each.doubts);
    for (const name of project.faultyFiles)
      doubts.push(`${name} cannot be used, so its settings were left out. Correct it.`);
    const compiler = baseName(command?.compiler ?? 'cc');
    const isStranger = !NATIVE_COMPILER.test(compiler) && !targetOfCompiler(command!.compiler!);
    if (isStranger && targets(path).origin === 'machine' && !parts.some((part) => part.targetName)) {
      doubts.push(
        `The compiler '${compiler}' is not known, so this machine stands in for its target. Choose a target.`,
      );
    }

    const sysroot = parts.findLast((part) => part.sysroot !== null)?.sysroot;
    const libraryFolders = (): string[] => {
      if (!parts.every((part) => part.usesSystemHeaders)) return [];
      if (sysroot) return sysrootFolders(files, sysroot, whole.target.id);
      return matchesMachine(whole.target, machine) ? (ownFolders ??= machineFolders(files, machine)) : [];
    };
    return {
      ...whole,
      target: doubts.reduce(withAssumption, whole.target),
      quoteFolders: parts.flatMap((part) => part.quoteFolders),
      includeFolders: parts.flatMap((part) => part.includeFolders),
      systemFolders: [
        ...parts.flatMap((part) => part.systemFolders),
        ...libraryFolders(),
        ...parts.flatMap((part) => part.afterFolders),
      ],
      forcedIncludes: parts.flatMap(({ forcedIncludes, directory }) =>
        forcedIncludes.map((name) => (files.stat(resolvePath(directory, name)) ? resolvePath(directory, name) : name)),
      ),
    };
  }

  return { targets, language, options };
}
