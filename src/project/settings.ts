// structlens.json. Its shape is stated once, in schemas/structlens.schema.json.
import schema from '../../schemas/structlens.schema.json';
import { RULE_NAMES, type RuleEntry } from '../analysis/rules/model';
import type { FileSystem } from '../base/file-system';
import { type SourceLocation, startOf, UserError } from '../base/problem';
import type { GivenTypes } from '../semantics/unit';
import { findTarget } from '../targets/catalog';
import { type CustomTarget, defineTargets } from '../targets/custom';
import type { Target } from '../targets/target';
import { type Complain, type KeyPath, readJson, settingsProblem, stringsIn } from './json-file';
import { folderOf, joinPath, resolvePath } from './paths';
import { type Fault, validate } from './validate';

export const SETTINGS_FILE = 'structlens.json';

export interface Settings {
  targets?: (string | CustomTarget)[];
  flags?: string[];
  /** Absolute, once it has been read. */
  compileCommands?: string;
  include?: string[];
  exclude?: string[];
  cacheLine?: number;
  types?: GivenTypes;
  rules?: RuleEntry[];
}

export interface SettingsFile {
  settings: Settings;
  customTargets: readonly Target[];
  locate(keys: KeyPath): SourceLocation;
}

export const NO_SETTINGS: SettingsFile = { settings: {}, customTargets: [], locate: () => startOf(SETTINGS_FILE) };

export function customDefinitions(settings: Settings): CustomTarget[] {
  return (settings.targets ?? []).filter((target) => typeof target !== 'string');
}

/** Undefined when it has any fault: half of a file's settings would give wrong answers. */
export function readSettings(files: FileSystem, path: string, complain: Complain): SettingsFile | undefined {
  const json = readJson(files, path, complain);
  if (!json) return undefined;
  const fail = (faults: Fault[]): undefined =>
    void faults.forEach(({ keys, message }) => complain(settingsProblem(message, json.locate(keys))));
  const shapeFaults = validate(json.value, schema);
  if (shapeFaults.length) return fail(shapeFaults);

  const settings = json.value as Settings;
  const definitions = customDefinitions(settings);
  const { targets: customTargets, errors } = defineTargets(definitions);
  const faults: Fault[] = errors.map(({ path: [index, ...rest], message }) => ({
    keys: ['targets', settings.targets!.indexOf(definitions[index as number]), ...rest],
    message,
  }));
  if (!errors.length) faults.push(...unknownTargets(settings, customTargets));
  for (const [name, { size, align }] of Object.entries(settings.types ?? {})) {
    const message = `The "size" of "${name}", ${size}, must be a multiple of its "align", ${align}.`;
    if (size % align) faults.push({ keys: ['types', name, 'size'], message });
  }
  for (const [index, rule] of (settings.rules ?? []).entries()) {
    const message = `"rules[${index}]" sets no rule. Add one, such as "portable": true.`;
    if (!RULE_NAMES.some((name) => name in rule)) faults.push({ keys: ['rules', index], message });
  }
  const database = settings.compileCommands && databasePath(files, folderOf(path), settings.compileCommands);
  if (database && !files.stat(database)) {
    const message = `"compileCommands" names ${settings.compileCommands}, which does not exist. Generate it, or remove the key.`;
    complain({ ...settingsProblem(message, json.locate(['compileCommands'])), code: 'missing-database' });
  }
  if (faults.length) return fail(faults);
  return { settings: { ...settings, compileCommands: database }, customTargets, locate: json.locate };
}

function databasePath(files: FileSystem, root: string, written: string): string {
  const path = resolvePath(root, written);
  return files.stat(path)?.kind === 'directory' ? joinPath(path, 'compile_commands.json') : path;
}

function unknownTargets(settings: Settings, customTargets: readonly Target[]): Fault[] {
  const faults: Fault[] = [];
  const idOf = (name: string, keys: KeyPath): string | undefined => {
    try {
      return findTarget(name, customTargets).id;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return void faults.push({ keys, message: error.message });
    }
  };
  const ids = (settings.targets ?? []).map((each, index) =>
    typeof each === 'string' ? idOf(each, ['targets', index]) : each.name,
  );
  for (const [index, rule] of (settings.rules ?? []).entries()) {
    const keys = ['rules', index, 'targets'];
    for (const name of stringsIn(rule.targets)) {
      const id = idOf(name, keys);
      if (id && !ids.includes(id))
        faults.push({ keys, message: `The rule is for ${name}, which "targets" does not list.` });
    }
  }
  return faults;
}
