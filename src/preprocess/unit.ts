// Reads one translation unit, from its start or from its preamble.
import type { CompileOptions } from '../targets/options';
import { computeBuiltIn } from './built-in-macros';
import { Directive } from './directive-names';
import type { FileStore, LoadedFile, PathEntry } from './file-store';
import type { SearchPath } from './include-search';
import { LimitReached } from './limit-reached';
import type { Macro } from './macro';
import type { Preprocessed, TokenList } from './model';
import type { NameTable } from './name-table';
import { noteLeak, noteUnpopped } from './pack';
import { type Checkpoint, checkpointAt, type Guess, type Preamble, resume } from './preamble';
import { include, readToEnd, runDirective } from './reader';
import { frameFor, type HeaderFinder, Run } from './run';
import { initialState } from './state';
import { TokenBuffer } from './token-buffer';

/** What all units with the same options share. */
export interface Configuration {
  options: CompileOptions;
  macros: NameTable<Macro>;
  searchPath: SearchPath;
}

export interface UnitInput {
  configuration: Configuration;
  store: FileStore;
  findHeader: HeaderFinder;
  entry: PathEntry;
  file: LoadedFile;
}

const HEADER_EXTENSION = /\.(h|hh|hpp|hxx|h\+\+|inl|inc)$/i;

/** As in GCC, they are sought in the compiler's working folder, not beside the main file. */
function readForcedIncludes(run: Run): void {
  const { main, options } = run;
  const { folder } = main;
  main.folder = options.directory ?? folder;
  for (const name of options.forcedIncludes) include(run, { name, isAngled: false }, Directive.Include);
  main.folder = folder;
  run.setup.afterMainInclude(run, 0);
}

function readAll(run: Run, isResumed: boolean): void {
  try {
    if (!isResumed && run.options.forcedIncludes.length > 0) readForcedIncludes(run);
    readToEnd(run);
    if (HEADER_EXTENSION.test(run.main.entry.path)) noteLeak(run, null);
    noteUnpopped(run);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    const message = `${error.message} Nothing after this point is read. Look for a file or macro that repeats itself.`;
    const problem = run.report(run.problem('unknown', 'limit', message));
    run.state.doubts.push({ start: run.position, end: run.position, problem });
  }
  for (const cause of [...run.state.openDoubts.keys()]) run.setOpenDoubt(cause, undefined);
}

function extendPreamble(run: Run, earlier: Preamble | undefined, checkpoint: Checkpoint, guesses: Guess[]): Preamble {
  const { base, search } = run.setup;
  const list = run.output.toList(0, checkpoint.position - base, base, checkpoint.state.files);
  const consulted = [...search.consulted]
    .slice(0, checkpoint.consultedCount)
    .filter((entry) => entry !== run.main.entry);
  return {
    checkpoint,
    lists: [...(earlier?.lists ?? []), ...(list.length > 0 ? [list] : [])],
    versions: [...(earlier?.versions ?? []), ...consulted.map((entry) => [entry, entry.version] as const)],
    guesses: [...(earlier?.guesses ?? []), ...guesses.slice(0, checkpoint.guessCount)],
  };
}

function resultOf(run: Run, preamble: Preamble | undefined): Preprocessed {
  const { files, pragmas, doubts, missingHeaders, problems, skipped } = run.state;
  const start = preamble?.checkpoint.position ?? 0;
  const rest: TokenList = run.output.toList(start - run.setup.base, run.output.length, start, files);
  doubts.sort((a, b) => a.start - b.start);
  const lists = [...(preamble?.lists ?? []), rest];
  return { lists, mainFile: files[0], files, pragmas, doubts, missingHeaders, problems, skipped };
}

export function readUnit(input: UnitInput, earlier?: Preamble): { result: Preprocessed; preamble?: Preamble } {
  const { configuration, store, entry, file } = input;
  const main = frameFor(entry, file, 0);
  const state = earlier ? resume(earlier.checkpoint, main) : initialState(configuration.macros);
  state.files[0] = file.source;
  state.fileIndexes.set(entry.path, 0);
  if (!earlier) state.pragmas.push({ position: 0, state: state.pragma });
  const guesses: Guess[] = [];
  let checkpoint: Checkpoint | undefined;
  const run = new Run(
    {
      options: configuration.options,
      state,
      search: { store, path: configuration.searchPath, consulted: new Set() },
      output: new TokenBuffer(256),
      base: earlier?.checkpoint.position ?? 0,
      findHeader(name, includerPath) {
        const answer = input.findHeader(name, includerPath);
        guesses.push({ name, includerPath, answer: JSON.stringify(answer) });
        return answer;
      },
      afterMainInclude: (current, offset) => (checkpoint = checkpointAt(current, offset, guesses.length) ?? checkpoint),
      runDirective,
      computeBuiltIn,
    },
    main,
  );
  const mainGuard = earlier?.checkpoint.mainGuard ?? 0;
  readAll(run, earlier !== undefined);
  if (mainGuard !== 0 && file.guard !== mainGuard) return readUnit(input);
  if (checkpoint) checkpoint.mainGuard ||= mainGuard;
  const preamble = checkpoint ? extendPreamble(run, earlier, checkpoint, guesses) : earlier;
  return { result: resultOf(run, preamble), preamble };
}
