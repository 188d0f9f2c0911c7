// Lazy, remembered answers. Each keeps the assumptions that it rested on, and hands them to whoever asks for it, so that
// `assumed` spreads along exactly the dependencies. A failure is thrown, and is remembered like a value.
import type { Problem } from '../base/problem';
import { problemAt, Unresolved } from './problems';
import type { Context, Declared } from './symbols';

/** Deeper chains of dependencies are worked off from their far end, so that no input overflows the stack. */
const DEPTH_PER_ROUND = 40;
const MAX_ASSUMPTIONS = 16;

interface Cell {
  isRunning: boolean;
  value?: unknown;
  failure?: Unresolved;
  assumptions?: Problem[];
}

class Postponed {
  /** They stay marked as running until their round is tried again, so that a long cycle is still seen. */
  readonly interrupted: (() => void)[] = [];
  constructor(readonly answer: () => unknown) {}
}

export function assume(context: Context, problem: Problem): void {
  const { assumptions } = context;
  const hasRoom =
    assumptions.length < MAX_ASSUMPTIONS || !assumptions.some(({ severity }) => severity === problem.severity);
  if (hasRoom && !assumptions.includes(problem)) assumptions.push(problem);
}

/** Runs `work`, and returns its assumptions instead of passing them on. */
export function collecting<T>(context: Context, work: () => T): [T, Problem[]] {
  const outer = context.assumptions;
  const own: Problem[] = (context.assumptions = []);
  try {
    return [work(), own];
  } finally {
    context.assumptions = outer;
  }
}

let slotCount = 0;

export function memoized<Key extends Declared, T>(compute: (key: Key) => T): (key: Key) => T {
  const slot = slotCount++;

  const fill = (key: Key, context: Context): void => {
    const cell: Cell = (key.cells[slot] = { isRunning: true });
    const outer = context.assumptions;
    context.assumptions = [];
    context.depth++;
    try {
      cell.value = compute(key);
    } catch (error) {
      const forget = (): void => void (key.cells[slot] = undefined);
      if (error instanceof Postponed) error.interrupted.push(forget);
      else if (error instanceof Unresolved) cell.failure = error;
      else if (error instanceof RangeError) cell.failure = tooDeep(key);
      else forget();
      if (!cell.failure) throw error;
    } finally {
      if (context.assumptions.length > 0) cell.assumptions = context.assumptions;
      context.assumptions = outer;
      context.depth--;
    }
    cell.isRunning = false;
  };

  return (key) => {
    const { context } = key.scope;
    if (!key.cells[slot]) {
      if (context.depth >= DEPTH_PER_ROUND) throw new Postponed(() => fill(key, context));
      if (context.depth > 0) fill(key, context);
      else inRounds(() => fill(key, context));
    }
    const cell = key.cells[slot] as Cell;
    if (cell.isRunning) throw dependsOnItself(key);
    if (cell.assumptions) for (const problem of cell.assumptions) assume(context, problem);
    if (cell.failure) throw cell.failure;
    return cell.value as T;
  };
}

function inRounds(first: () => void): void {
  for (const pending = [new Postponed(first)]; pending.length > 0;) {
    try {
      pending[pending.length - 1].answer();
      pending.pop()?.interrupted.forEach((forget) => forget());
    } catch (error) {
      if (!(error instanceof Postponed)) throw error;
      pending.push(error);
    }
  }
}

function dependsOnItself({ name, range }: Declared): Unresolved {
  const message = `\`${name || 'This type'}\` depends on itself. A record cannot contain itself: hold a pointer instead.`;
  return new Unresolved(problemAt(range, 'cycle', message));
}

function tooDeep({ name, range }: Declared): Unresolved {
  return new Unresolved(problemAt(range, 'limit', `\`${name}\` nests too deeply to evaluate. Simplify it.`));
}
