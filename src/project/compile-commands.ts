// compile_commands.json and compile_flags.txt, as clang's JSON Compilation Database page specifies them.
import type { FileSystem } from '../base/file-system';
import { expandResponseFiles, splitPosix, splitWindows, withoutLaunchers } from './command-line';
import { type Complain, isObject, readGeneratedJson, readText, settingsProblem, stringsIn } from './json-file';
import { languageByName } from './language';
import type { BuildCommand, BuildDescription } from './model';
import { folderOf, isWindowsPath, nearness, pathKey, resolvePath } from './paths';

interface Entry {
  source: string;
  directory: string;
  command: string | string[];
  /** Commands are split on first use: a database may have tens of thousands. */
  built?: BuildCommand;
}

const CL_COMMAND = /^\s*("[^"]*|\S*)\b(clang-)?cl(\.exe)?"?\s/i;

export function readCompileCommands(files: FileSystem, path: string, complain: Complain): BuildDescription | undefined {
  const json = readGeneratedJson(files, path, complain);
  if (!json) return undefined;
  const fail = (message: string, keys: number[]): undefined =>
    void complain(settingsProblem(`${message} Generate the file again.`, json.locate(keys)));
  if (!Array.isArray(json.value)) return fail('A compilation database must be a list of commands.', []);

  const entries = new Map<string, Entry>();
  for (const [index, item] of json.value.entries()) {
    const entry = entryOf(item, folderOf(path));
    if (!entry) return fail('Each entry needs "file", and either "command" or "arguments".', [index]);
    if (!entries.has(pathKey(entry.source))) entries.set(pathKey(entry.source), entry);
  }

  return {
    commandFor(file, language) {
      let entry = entries.get(pathKey(file)) ?? entries.get(pathKey(files.realPath(file) ?? file));
      let bestScore = -1;
      for (const other of entry ? [] : entries.values()) {
        const otherLanguage = languageByName(other.source);
        const score = 2 * nearness(other.source, file) + Number(otherLanguage === language);
        if (otherLanguage && score > bestScore) [entry, bestScore] = [other, score];
      }
      return entry && (entry.built ??= commandOf(files, entry));
    },
  };
}

function entryOf(item: unknown, databaseFolder: string): Entry | undefined {
  if (!isObject(item) || typeof item.file !== 'string') return undefined;
  const command = Array.isArray(item.arguments) ? stringsIn(item.arguments) : item.command;
  if (typeof command !== 'string' && !Array.isArray(command)) return undefined;
  const directory = resolvePath(databaseFolder, stringsIn(item.directory)[0] ?? '.');
  return { source: resolvePath(directory, item.file), directory, command };
}

function commandOf(files: FileSystem, { source, directory, command }: Entry): BuildCommand {
  const isWindowsStyle = isWindowsPath(directory) || CL_COMMAND.test([command].flat().join(' '));
  const split = isWindowsStyle ? splitWindows : splitPosix;
  const [compiler, ...words] = withoutLaunchers(typeof command === 'string' ? split(command) : command);
  const { flags, doubts } = withResponseFiles(files, words, directory, split);
  const isSourceWord = (word: string): boolean => word[0] !== '-' && resolvePath(directory, word) === source;
  return { directory, compiler, source, doubts, flags: flags.filter((word) => !isSourceWord(word)) };
}

export function withResponseFiles(
  files: FileSystem,
  words: readonly string[],
  directory: string,
  split = isWindowsPath(directory) ? splitWindows : splitPosix,
): BuildCommand {
  const doubts: string[] = [];
  const onMissing = (path: string): number =>
    doubts.push(`The response file ${path} cannot be read, so its flags were left out. Create it, or run the build.`);
  return { directory, doubts, flags: expandResponseFiles(words, directory, { files, split, onMissing }) };
}

/** One flag to a line, for every file. */
export function readCompileFlags(files: FileSystem, path: string): BuildDescription {
  const lines = (readText(files, path) ?? '').split(/[\r\n]+/).map((line) => line.trim());
  // clangd takes `-I include` on one line as a folder that starts with a space, which nobody means.
  const words = lines.filter(Boolean).flatMap((line) => /^(-[a-zA-Z]+)\s+(.*)$/.exec(line)?.slice(1) ?? [line]);
  const command = withResponseFiles(files, words, folderOf(path));
  return { commandFor: () => command };
}
