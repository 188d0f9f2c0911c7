// The loops over a record's arrays, in the files around one document.
import type { Loop } from '../analysis/loop-use';
import { distinctLoops, loopsOver, rootsWithLoops } from '../analysis/loops';
import { isSource } from '../project/language';
import type { RecordSymbol } from '../semantics/symbols';
import type { Unit } from '../semantics/unit';
import { usesOf } from '../uses/create-uses';
import type { Node } from '../uses/model';
import { type Job, pacer } from './job';
import type { Service } from './model';
import { counterpartIn, sourcesBeside } from './program';

const known = new WeakMap<RecordSymbol, Loop[]>();

async function loopsIn(unit: Unit, record: RecordSymbol, pause: () => Promise<void>): Promise<Loop[]> {
  let loops = known.get(record);
  if (loops) return loops;
  const { at, aliases } = unit.report(record);
  const roots: Node[] = [];
  const inFile = (path: string): boolean => path === at.file || path === unit.preprocessed.mainFile.path;
  for (const root of rootsWithLoops(usesOf(unit), inFile, record, aliases)) {
    roots.push(root);
    await pause();
  }
  known.set(record, (loops = loopsOver(usesOf(unit), roots, record)));
  return loops;
}

/** It reads the unit's main file, the record's file, the sources named like either, and those of `others` that use it. */
export async function loopsAround(
  service: Service,
  unit: Unit,
  record: RecordSymbol,
  others: readonly string[],
  job: Job,
): Promise<Loop[]> {
  const pause = pacer(job);
  const [main, home] = [unit.preprocessed.mainFile.path, unit.report(record).at.file];
  const loops = [...(await loopsIn(unit, record, pause))];
  const paths = isSource(home) ? [] : [...sourcesBeside(service, home), ...sourcesBeside(service, main), ...others];
  for (const path of new Set(paths.filter((each) => each !== main))) {
    await pause();
    const other = service.unit(path);
    const same = other.preprocessed.files.some((file) => file.path === home) && counterpartIn(other, { unit, record });
    if (same) loops.push(...(await loopsIn(other, same, pause)));
  }
  return distinctLoops(loops);
}
