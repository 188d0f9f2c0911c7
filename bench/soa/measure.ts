// Times a loop over two floats of a 64-byte record: as written, after `structlens soa`, and over hand-written columns.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../src/host/assets';

export interface SoaTimes {
  /** Milliseconds for one pass over 4 million elements. */
  recordsMs: number;
  rewrittenMs: number;
  byHandMs: number;
  /** How many times as fast the rewrite is as the records. The goal is 3 or more. */
  speedup: number;
  /** The rewrite's time over that of the hand-written columns. The goal is 1.1 or less. */
  overhead: number;
}

const ROUNDS = 5;

/** It needs the built command. */
export function measureSoa(compiler = 'g++'): SoaTimes {
  const folder = mkdtempSync(join(tmpdir(), 'structlens-bench-'));
  const run = (command: string, ...words: string[]): string =>
    execFileSync(command, words, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  const build = (source: string, program: string): string => {
    run(compiler, '-std=c++17', '-O3', source, '-o', program);
    return join(folder, program);
  };
  try {
    cpSync(join(packageRoot, 'bench', 'soa'), folder, { recursive: true });
    const records = build('records.cpp', 'records');
    run(process.execPath, join(packageRoot, 'dist', 'cli.js'), 'soa', 'records.cpp', '--type', 'Particle', '--write');
    const programs = [records, build('records.cpp', 'rewritten'), build('by-hand.cpp', 'by-hand')];
    // Taking turns spreads the machine's noise over all three.
    const rounds = Array.from({ length: ROUNDS }, () => programs.map((program) => run(program).trim().split(' ')));
    if (new Set(rounds.flat().map(([, result]) => result)).size > 1) throw new Error('The programs disagree.');
    const [recordsMs, rewrittenMs, byHandMs] = programs.map((_, index) =>
      Math.min(...rounds.map((round) => Number(round[index][0]))),
    );
    return { recordsMs, rewrittenMs, byHandMs, speedup: recordsMs / rewrittenMs, overhead: rewrittenMs / byHandMs };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
