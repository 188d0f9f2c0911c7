// Holds StructLens against a live compiler on random records. STRUCTLENS_SEEDS=100-199 runs other seeds than the usual.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { findTarget } from '../../../src/targets/catalog';
import { compileOptions } from '../../../src/targets/flags';
import { reportsOf } from '../source';
import { type Compiler, USUAL_COMPILERS } from './compilers';
import { asMeasured, type Probe } from './measured';
import { ask } from './oracle';
import { type Dialect, randomRecords } from './random-c';
import { randomClasses } from './random-classes';

export interface Trial {
  target: string;
  language: 'c' | 'c++';
  flags?: string[];
  /** The default is the target's usual one. */
  compiler?: Compiler;
  /** For where the compiler spells the flags otherwise. */
  compilerFlags?: string[];
}

const RECORDS_PER_SEED = 200;
/** docs/targets.md lists it among the results that are not exact. */
const ADMITTED_DOUBT = /^assumed: A \[\[no_unique_address\]\] member has an empty virtual base/;

function seeds(): number[] {
  const [first, last = first] = (process.env.STRUCTLENS_SEEDS ?? '1').split('-').map(Number);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** The definition, after those of the types that it names. */
function excerpt(probe: Probe, source: string, probes: Probe[]): string {
  const needed = new Set([probe.name]);
  const definitionOf = (name: string) =>
    probes.find((other) => other.name === name)?.definition ??
    source.split('\n').find((line) => new RegExp(`\\b${name}\\b`).test(line))!;
  for (const name of needed) for (const [used] of definitionOf(name).matchAll(/\b[RCETV]\d+\b/g)) needed.add(used);
  return [...needed]
    .map(definitionOf)
    .sort((a, b) => source.indexOf(a) - source.indexOf(b))
    .join('\n');
}

/** A description of each record on which the two differ. */
export async function mismatches(trial: Trial, seed: number): Promise<string[]> {
  const { language, flags = [], compiler = USUAL_COMPILERS[trial.target], compilerFlags = flags } = trial;
  const { target } = compileOptions({ target: findTarget(trial.target), flags, directory: '/', language });
  const dialect: Dialect =
    target.compiler === 'msvc' ? 'msvc' : target.compiler === compiler.family ? compiler.family : 'common';
  const { source, probes } = (language === 'c' ? randomRecords : randomClasses)(
    seed,
    RECORDS_PER_SEED,
    target,
    dialect,
  );
  const answers = ask(compiler, { source, probes, language, flags: compilerFlags });
  const reports = new Map(
    (await reportsOf(source, { target: trial.target, flags, language })).map((report) => [report.name, report]),
  );
  return probes.flatMap((probe, index) => {
    const reported = asMeasured(reports.get(probe.name), answers[index]);
    if (isDeepStrictEqual(reported, answers[index]) || ADMITTED_DOUBT.test(String(reported))) return [];
    return [
      `seed ${seed}\n${excerpt(probe, source, probes)}\ncompiler:   ${JSON.stringify(answers[index])}\nStructLens: ${JSON.stringify(reported)}`,
    ];
  });
}

export async function checkRandom(trial: Trial): Promise<void> {
  for (const seed of seeds()) {
    const [first] = await mismatches(trial, seed);
    if (first) assert.fail(first);
  }
}
