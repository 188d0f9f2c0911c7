// Whole projects: the Linux UAPI headers beside clang, and generated input at two sizes.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { interleaved, median, type Row } from './figures';
import { measured, type Run, scratch, STRUCTLENS } from './processes';

const ROUNDS = 3;

function project(name: string): string {
  const folder = join(scratch, name);
  mkdirSync(folder);
  const settings = {
    targets: ['x86_64-linux-gnu'],
    flags: ['-x', 'c'],
    rules: [{ records: '*', 'max-size': 1 << 20 }],
  };
  writeFileSync(join(folder, 'structlens.json'), JSON.stringify(settings));
  return folder;
}

export async function* uapi(): AsyncGenerator<Row> {
  const folder = project('uapi');
  cpSync('/usr/include/linux', join(folder, 'headers'), { recursive: true });
  const headers = readdirSync(join(folder, 'headers'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.h'),
  );
  writeFileSync(join(scratch, 'headers.txt'), headers.map((name) => `headers/${name}\n`).join(''));
  const each = ['xargs', '-a', join(scratch, 'headers.txt'), '-n', '25', '-P', String(availableParallelism())];
  const [ours, peer] = await interleaved(
    ROUNDS,
    () => measured([...STRUCTLENS, 'check', '--format', 'json'], folder),
    () => measured([...each, 'clang-22', '-fsyntax-only', '-w', '-x', 'c'], folder),
  );
  assert.ok(ours[0].status === 0 || ours[0].status === 1);
  const work = `Check ${headers.length} Linux UAPI headers on ${availableParallelism()} cores`;
  yield { work, ours: median(ours.map(({ ms }) => ms)), peer: median(peer.map(({ ms }) => ms)), unit: 'ms', limit: 1 };
  yield { work: '  peak memory', ours: median(ours.map(({ megabytes }) => megabytes)), unit: 'MB', limit: 1024 };
}

function records(count: number, prefix: string): string {
  const one = (index: number): string =>
    `struct ${prefix}${index} { char tag; uint32_t id; double values[${1 + (index % 7)}]; struct ${prefix}${index >> 1} *parent; };\n`;
  return `#include <stdint.h>\n${Array.from({ length: count }, (_, index) => one(index)).join('')}`;
}

async function* growth(
  what: string,
  sizes: [number, number],
  fill: (folder: string, size: number) => void,
): AsyncGenerator<Row> {
  const [small, large] = sizes.map((size) => {
    const folder = project(`${what}-${size}`);
    fill(folder, size);
    return (): Promise<Run> => measured([...STRUCTLENS, 'check'], folder);
  });
  const runs = await interleaved(ROUNDS, large, small);
  assert.ok(runs.flat().every(({ status }) => status === 0));
  for (const [key, unit, work] of [
    ['ms', 'ms', `Check ${sizes[1]} ${what}, beside ${sizes[0]}`],
    ['megabytes', 'MB', '  peak memory'],
  ] as const) {
    const [ours, peer] = runs.map((side) => median(side.map((run) => run[key])));
    yield { work, ours, peer, unit, limit: sizes[1] / sizes[0] };
  }
}

export async function* scale(): AsyncGenerator<Row> {
  yield* growth('records', [10_000, 100_000], (folder, size) =>
    writeFileSync(join(folder, 'all.h'), records(size, 'r')),
  );
  yield* growth('files', [500, 5000], (folder, size) => {
    for (let index = 0; index < size; index++) writeFileSync(join(folder, `file${index}.h`), records(10, `f${index}_`));
  });
}
