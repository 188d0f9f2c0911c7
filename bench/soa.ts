// Times a loop over two floats of a 64-byte record: as written, after `structlens soa`, and over hand-written columns.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { median, type Row } from './figures';
import { scratch, STRUCTLENS } from './processes';

const ROUNDS = 21;
const folder = join(scratch, 'loop');

function run(command: string, ...words: string[]): string {
  return execFileSync(command, words, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
}

function build(source: string, program: string): string {
  run('g++', '-std=c++17', '-O3', source, '-o', program);
  return join(folder, program);
}

export async function* soa(): AsyncGenerator<Row> {
  cpSync('bench/loop', folder, { recursive: true });
  const asWritten = build('records.cpp', 'records');
  run(STRUCTLENS[0], STRUCTLENS[1], 'soa', 'records.cpp', '--type', 'Particle', '--write');
  const programs = [asWritten, build('records.cpp', 'rewritten'), build('by-hand.cpp', 'by-hand')];
  // Each prints its time and its result. Taking turns spreads the machine's noise over all three.
  const rounds = Array.from({ length: ROUNDS }, () => programs.map((program) => run(program).trim().split(' ')));
  assert.equal(new Set(rounds.flat().map(([, result]) => result)).size, 1);
  const [records, ours, byHand] = programs.map((_, index) => median(rounds.map((round) => Number(round[index][0]))));
  yield { work: 'Loop after soa, beside the records', ours, peer: records, unit: 'ms', limit: 0.33 };
  yield { work: '  beside columns written by hand', ours, peer: byHand, unit: 'ms', limit: 1.1 };
}
