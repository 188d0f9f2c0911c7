// A new process for one record, beside `clang -fsyntax-only`.
import assert from 'node:assert/strict';
import { interleaved, median, type Row } from './figures';
import { type Input, projectOf, SDL_AND_UV, STANDARD_CXX, WINDOWS } from './inputs';
import { measured, STRUCTLENS } from './processes';

const ROUNDS = 21;
const CASES: [Input, ratio: number, megabytes: number][] = [
  [WINDOWS, 1.5, 400],
  [SDL_AND_UV, 1, 400],
  [STANDARD_CXX, 0.33, 200],
];

export async function* cold(): AsyncGenerator<Row> {
  for (const [input, ratio, megabytes] of CASES) {
    const folder = projectOf(input);
    const [ours, peer] = await interleaved(
      ROUNDS,
      () => measured([...STRUCTLENS, 'show', input.file, '--type', 'Record', '--format', 'json'], folder),
      () => measured(['clang-22', '-fsyntax-only', '-w', ...input.flags, ...input.clangFlags, input.file], folder),
    );
    assert.equal(JSON.parse(ours[0].output).records[0].status, 'exact');
    assert.equal(peer[0].status, 0);
    const work = `Cold show, ${input.name}`;
    yield {
      work,
      ours: median(ours.map(({ ms }) => ms)),
      peer: median(peer.map(({ ms }) => ms)),
      unit: 'ms',
      limit: ratio,
    };
    yield { work: '  peak memory', ours: median(ours.map((run) => run.megabytes)), unit: 'MB', limit: megabytes };
  }
}
