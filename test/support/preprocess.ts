// The preprocessor alone, on files in memory.
import { posix } from 'node:path';
import { builtInHeaderRoot } from '../../src/host/assets';
import { spellingOf } from '../../src/preprocess/atoms';
import type { Preprocessed, TokenList } from '../../src/preprocess/model';
import { createPreprocessor, type PreprocessorHooks } from '../../src/preprocess/preprocessor';
import { findTarget } from '../../src/targets/catalog';
import { compileOptions } from '../../src/targets/flags';
import { memoryFiles } from './memory-files';

export interface Setup {
  target?: string;
  flags?: string[];
  language?: 'c' | 'c++';
  hooks?: PreprocessorHooks;
}

/** One file's text, or several files by path under /project, the main one first. */
type Source = string | Record<string, string | Uint8Array>;

export function optionsFor({ target = 'x86_64-linux-gnu', flags = [], language = 'c' }: Setup = {}) {
  return compileOptions({ target: findTarget(target), flags, language, directory: '/project' });
}

export function projectOf(source: Source, setup: Setup = {}) {
  const named = Object.entries(typeof source === 'string' ? { 'main.c': source } : source);
  const files = memoryFiles(Object.fromEntries(named.map(([name, text]) => [posix.resolve('/project', name), text])));
  const preprocessor = createPreprocessor(files, builtInHeaderRoot, setup.hooks);
  const path = posix.resolve('/project', named[0][0]);
  const options = optionsFor(setup);
  return { files, preprocessor, path, options, run: () => preprocessor.preprocess(path, options) };
}

export const preprocessed = (source: Source, setup?: Setup) => projectOf(source, setup).run();

export const wordsIn = (lists: readonly TokenList[]) => lists.flatMap((list) => Array.from(list.atoms, spellingOf));

/** The tokens, with one space between them. */
export const textIn = (unit: Preprocessed) => wordsIn(unit.lists).join(' ');

export const expanded = (source: Source, setup?: Setup) => textIn(preprocessed(source, setup));

export const problemsIn = (unit: Preprocessed) => unit.problems.map(({ code, at }) => `${code}:${at.line}`);

export function pragmaAt(unit: Preprocessed, word: string) {
  const position = wordsIn(unit.lists).indexOf(word);
  return unit.pragmas.findLast((change) => change.position <= position)!.state;
}

/** The tokens under a doubt, and a `^` before each token that doubtful skipped text precedes. */
export function doubtedIn(unit: Preprocessed) {
  return [...wordsIn(unit.lists), '']
    .flatMap((word, at) => [
      ...(unit.doubts.some(({ start, end }) => start === at && end === at) ? [`^${word}`] : []),
      ...(unit.doubts.some(({ start, end }) => start <= at && at < end) ? [word] : []),
    ])
    .join(' ');
}
