// The preprocessor's entry point. It keeps what does not change between units and between edits: each file's text and
// lazily read macros (file-store.ts), each configuration's starting macros, and each main file's preamble.
import { resolve } from 'node:path';
import type { FileSystem } from '../base/file-system';
import { UserError } from '../base/problem';
import type { CompileOptions } from '../targets/options';
import { startingMacros } from './definitions';
import { FileStore } from './file-store';
import { searchPathOf } from './include-search';
import type { Preprocessed } from './model';
import { isCurrent, PreambleCache } from './preamble';
import type { HeaderFinder } from './run';
import { type Configuration, readUnit } from './unit';

export type { HeaderFinder };

export interface Preprocessor {
  /** Throws a `UserError` if the main file cannot be read. The result's `files` are what the unit depends on. */
  preprocess(path: string, options: CompileOptions): Preprocessed;
  /** The unit of `sourcePath`, with the header as its `mainFile`. Undefined if that unit does not include it. */
  preprocessWithin(headerPath: string, sourcePath: string, options: CompileOptions): Preprocessed | undefined;
  /**
   * A main file is checked on each call. Headers and failed searches are trusted until they are named here, as edited,
   * created or deleted. With no paths, each is checked once more when it is next needed.
   */
  filesChanged(paths?: readonly string[]): void;
}

export interface PreprocessorHooks {
  /** The last resort for `#include`. */
  findHeader?: HeaderFinder;
}

const KEPT_CONFIGURATIONS = 64;

export function createPreprocessor(
  files: FileSystem,
  builtInHeaderRoot: string,
  hooks: PreprocessorHooks = {},
): Preprocessor {
  const store = new FileStore(files, builtInHeaderRoot);
  const preambles = new PreambleCache();
  const findHeader = hooks.findHeader ?? (() => undefined);
  const keys = new WeakMap<CompileOptions, string>();
  const configurations = new Map<string, Configuration & { number: number }>();
  let configurationCount = 0;

  function configurationOf(options: CompileOptions): Configuration & { number: number } {
    let key = keys.get(options);
    if (key === undefined) keys.set(options, (key = JSON.stringify(options)));
    let configuration = configurations.get(key);
    if (!configuration) {
      if (configurations.size >= KEPT_CONFIGURATIONS) configurations.clear();
      const searchPath = searchPathOf(options, builtInHeaderRoot);
      configuration = { options, macros: startingMacros(options), searchPath, number: configurationCount++ };
      configurations.set(key, configuration);
    }
    return configuration;
  }

  function preprocess(givenPath: string, options: CompileOptions): Preprocessed {
    const path = resolve(givenPath);
    if (store.beginUnit()) preambles.clear();
    store.recheck(path);
    const entry = store.entry(path);
    const file = store.load(entry);
    if (typeof file === 'string') throw new UserError(`Cannot read ${path}: ${file}.`);
    const configuration = configurationOf(options);
    const key = `${configuration.number} ${path}`;
    const kept = preambles.take(key);
    const earlier = kept && isCurrent(kept, file.source.text, store, findHeader) ? kept : undefined;
    const { result, preamble } = readUnit({ configuration, store, findHeader, entry, file }, earlier);
    if (preamble) preambles.keep(key, preamble);
    return result;
  }

  function preprocessWithin(headerPath: string, sourcePath: string, options: CompileOptions): Preprocessed | undefined {
    const path = resolve(headerPath);
    store.recheck(path);
    const unit = preprocess(sourcePath, options);
    const mainFile = unit.files.find((file) => file.path === path);
    return mainFile && { ...unit, mainFile };
  }

  return { preprocess, preprocessWithin, filesChanged: (paths) => store.markChanged(paths) };
}
