// What a struct of arrays would do for the loops over a record's arrays.
import { fieldsOfLoop, type Loop, type LoopUse, loopUse } from '../analysis/loop-use';
import { distinctLoops, loopsOver } from '../analysis/loops';
import { leavesOf } from '../analysis/members';
import { listed } from '../base/words';
import type { Gain } from './model';
import type { Program } from './program';

/** Columns must spare a loop at least this share of the bytes that it fetches. */
const LEAST_SAVING = 0.05;

function loopsOf({ units }: Program): Loop[] {
  const loops = units.flatMap(({ uses, roots, record }) => (record ? loopsOver(uses, roots, record) : []));
  return distinctLoops(loops);
}

export function hotFields(program: Program): Set<string> {
  const paths = loopsOf(program).flatMap((loop) => [...loop.reads, ...loop.writes]);
  return new Set(paths.map((path) => path.split('.')[0]));
}

function change({ today, asColumns }: LoopUse): string {
  return `${Math.round(100 * today.share)}% → ${Math.round(100 * asColumns.share)}%`;
}

function savingOf({ today, asColumns }: LoopUse): number {
  return 1 - asColumns.fetchedBytes / today.fetchedBytes;
}

function withoutLoops({ report, cacheLineBytes }: Program): Gain {
  const [first] = leavesOf(report.members);
  const use = first && loopUse(report, [first.path], cacheLineBytes);
  return {
    summary: use
      ? `no loop found; one over ${first.path} alone would go ${change(use)} in cache-line use`
      : 'gain unknown',
    details: use ? [] : report.problems.map(({ message }) => message),
    isWorthwhile: false,
  };
}

/** The summary is of the loop that gains most. */
export function soaGain(program: Program): Gain {
  const { report, cacheLineBytes } = program;
  const fieldCount = leavesOf(report.members).length;
  const measured = loopsOf(program).flatMap((loop) => {
    const fields = fieldsOfLoop(report, loop);
    const use = loopUse(report, fields, cacheLineBytes);
    return use
      ? [{ loop, fields, use, usesAll: new Set(fields.map((path) => path.split('.')[0])).size >= fieldCount }]
      : [];
  });
  if (measured.length === 0) return withoutLoops(program);
  const details = measured.map(({ loop: { at, array, functionName }, fields, use, usesAll }) => {
    const place = `${at.file.replace(/^.*[\\/]/, '')}:${at.line}`;
    return `${place}: the loop over ${array} in ${functionName} uses ${usesAll ? 'every field' : listed(fields)}: ${change(use)} of each cache line.`;
  });
  const gaining = measured.filter(({ use, usesAll }) => !usesAll && savingOf(use) >= LEAST_SAVING);
  if (gaining.length === 0) {
    const extent = measured.every(({ usesAll }) => usesAll) ? 'every field' : 'nearly all of each element';
    return { summary: `no gain: the loops use ${extent}`, details, isWorthwhile: false };
  }
  const best = gaining.reduce((a, b) => (savingOf(b.use) > savingOf(a.use) ? b : a));
  const where = measured.length > 1 ? ` in ${best.loop.functionName}` : '';
  return { summary: `cache-line use ${change(best.use)}${where}`, details, isWorthwhile: true };
}
