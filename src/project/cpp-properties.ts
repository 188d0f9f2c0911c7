// .vscode/c_cpp_properties.json, the settings of Microsoft's C/C++ extension.
import type { FileSystem } from '../base/file-system';
import type { Language } from '../targets/target';
import { splitWindows } from './command-line';
import { readCompileCommands } from './compile-commands';
import { type Complain, isObject, readJson, settingsProblem, stringsIn } from './json-file';
import type { BuildCommand, BuildDescription, Machine } from './model';
import { baseName, folderOf, isInside, resolvePath } from './paths';

const USUAL_NAMES: Readonly<Record<string, string>> = { linux: 'Linux', darwin: 'Mac', win32: 'Win32' };
const RECURSIVE = /[\\/]\*\*?$/;
const VARIABLE = /\$\{([^}]*)\}/;
const EXPANSION_DEPTH = 8;

export function readCppProperties(
  files: FileSystem,
  path: string,
  machine: Machine,
  complain: Complain,
): BuildDescription | undefined {
  const json = readJson(files, path, complain);
  if (!json) return undefined;
  const { configurations, env } = isObject(json.value) ? json.value : { configurations: null, env: null };
  if (!Array.isArray(configurations)) {
    complain(settingsProblem('"configurations" must be a list.', json.locate(['configurations'])));
    return undefined;
  }
  const all = configurations.filter(isObject);
  const chosen = all.find(({ name }) => name === USUAL_NAMES[machine.platform]) ?? all.at(0);
  if (!chosen) return undefined;

  const root = folderOf(folderOf(path));
  const variables: Record<string, unknown> = {
    ...machine.env,
    ...(isObject(env) ? env : {}),
    workspaceFolder: root,
    workspaceRoot: root,
    workspaceFolderBasename: baseName(root),
  };
  const values = (key: string): string[] => stringsIn(chosen[key]).flatMap((value) => expand(value, variables, 0));

  const databasePath = values('compileCommands')
    .map((value) => resolvePath(root, value))
    .find((each) => files.stat(each));
  if (databasePath) return readCompileCommands(files, databasePath, complain);

  const folder = (value: string): string => resolvePath(root, value.replace(RECURSIVE, ''));
  const [compilerLine = ''] = values('compilerPath');
  const [compiler, ...compilerWords] = /^"| -/.test(compilerLine) ? splitWindows(compilerLine) : [compilerLine];
  const msvcCpu = /^windows-msvc-(x64|x86|arm64)$/.exec(values('intelliSenseMode')[0] ?? '')?.[1];
  const commandIn = (language: Language): BuildCommand => ({
    directory: root,
    compiler: compiler || undefined,
    doubts: [],
    flags: [
      ...(msvcCpu && /^(cl(\.exe)?)?$/i.test(compiler) ? [`--target=${msvcCpu}-windows-msvc`] : []),
      ...compilerWords,
      ...values('compilerArgs').flatMap(splitWindows),
      ...values('includePath').map((value) => `-I${folder(value)}`),
      ...values('defines').map((value) => `-D${value}`),
      ...values('forcedInclude').flatMap((value) => ['-include', value]),
      ...values(language === 'c' ? 'cStandard' : 'cppStandard').map((value) => `-std=${value}`),
    ],
  });
  const commands = { c: commandIn('c'), 'c++': commandIn('c++') };
  const recursive = values('includePath').filter((value) => value.endsWith('**'));
  return {
    commandFor: (_, language) => commands[language],
    searchFolders: recursive.map(folder).filter((each) => !isInside(root, each)),
  };
}

/** A variable may hold a list. A value with one that is not known, such as `${default}`, is dropped. */
function expand(value: string, variables: Record<string, unknown>, depth: number): string[] {
  const name = VARIABLE.exec(value)?.[1].replace(/^env[:.]/, '');
  if (name === undefined) return value ? [value] : [];
  if (depth > EXPANSION_DEPTH) return [];
  const replaced = stringsIn(variables[name]).map((text) => value.replace(VARIABLE, () => text));
  return replaced.flatMap((each) => expand(each, variables, depth + 1));
}
