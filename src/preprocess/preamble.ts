// The state after a main file's leading includes, from which the next edit of that file is read.
import type { FileStore, PathEntry } from './file-store';
import type { SourceFile, TokenList } from './model';
import type { Frame, HeaderFinder, Run } from './run';
import { copyState, type UnitState } from './state';

export interface Guess {
  name: string;
  includerPath: string;
  answer: string | undefined;
}

export interface Checkpoint {
  /** The main file's text that has been read, with the line end after it. */
  prefix: string;
  /** Where reading goes on. */
  offset: number;
  position: number;
  state: UnitState;
  frame: Pick<Frame, 'conditionals' | 'doubt' | 'lineShift' | 'presumedName'>;
  /** How many paths had been consulted, and how many guesses made. */
  consultedCount: number;
  guessCount: number;
  /** The guard that must still enclose the main file, or 0. */
  mainGuard: number;
}

export interface Preamble {
  checkpoint: Checkpoint;
  lists: readonly TokenList[];
  versions: readonly (readonly [PathEntry, string])[];
  guesses: readonly Guess[];
}

function copyFrame({ conditionals, doubt, lineShift, presumedName }: Checkpoint['frame']): Checkpoint['frame'] {
  return { conditionals: conditionals.map((conditional) => ({ ...conditional })), doubt, lineShift, presumedName };
}

/** Undefined if the unit cannot be cut here. An `offset` of 0 is after the forced includes. */
export function checkpointAt(run: Run, offset: number, guessCount: number): Checkpoint | undefined {
  const { text } = run.main.lexer;
  if (run.isPastPreamble || (offset > 0 && offset >= text.length) || !run.output.isBetweenDeclarations())
    return undefined;
  return {
    prefix: offset === 0 ? '' : text.slice(0, offset + 1),
    offset,
    position: run.position,
    state: copyState(run.state),
    frame: copyFrame(run.main),
    consultedCount: run.setup.search.consulted.size,
    guessCount,
    mainGuard: run.reliesOnMainGuard ? run.main.file.guard : 0,
  };
}

export function isCurrent(preamble: Preamble, text: string, store: FileStore, findHeader: HeaderFinder): boolean {
  return (
    text.startsWith(preamble.checkpoint.prefix) &&
    preamble.versions.every((known) => store.current(known[0]).version === known[1]) &&
    preamble.guesses.every(
      ({ name, includerPath, answer }) => JSON.stringify(findHeader(name, includerPath)) === answer,
    )
  );
}

export function resume({ state, frame, offset }: Checkpoint, main: Frame): UnitState {
  Object.assign(main, copyFrame(frame));
  main.lexer.position = offset;
  const resumed = copyState(state);
  const earlier: SourceFile = state.files[0];
  const file = main.file.source;
  resumed.files[0] = file;
  resumed.skipped = state.skipped.map((span) => (span.file === earlier ? { ...span, file } : span));
  return resumed;
}

const KEPT_PREAMBLES = 16;
const KEPT_TOKENS = 2_500_000;

/** Keeps the preambles used most recently. */
export class PreambleCache {
  private readonly byKey = new Map<string, Preamble>();

  take(key: string): Preamble | undefined {
    const preamble = this.byKey.get(key);
    this.byKey.delete(key);
    return preamble;
  }

  keep(key: string, preamble: Preamble): void {
    let tokens = preamble.checkpoint.position;
    for (const other of this.byKey.values()) tokens += other.checkpoint.position;
    for (const [oldest, { checkpoint }] of this.byKey) {
      if (tokens <= KEPT_TOKENS && this.byKey.size < KEPT_PREAMBLES) break;
      tokens -= checkpoint.position;
      this.byKey.delete(oldest);
    }
    this.byKey.set(key, preamble);
  }

  clear(): void {
    this.byKey.clear();
  }
}
