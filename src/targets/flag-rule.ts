import { withAssumption } from './adjust';
import type { Target } from './target';

/** What a flag does to a row. A flag of one CPU or compiler leaves the others alone, so one list can serve several targets. */
export interface FlagRule {
  pattern: RegExp;
  appliesTo(target: Target): boolean;
  /** `match` is the pattern's. */
  apply(target: Target, match: RegExpExecArray): Target;
}

export const rule = (pattern: RegExp, appliesTo: FlagRule['appliesTo'], apply: FlagRule['apply']): FlagRule => ({
  pattern,
  appliesTo,
  apply,
});

export const always = (): boolean => true;
export const isGnu = ({ compiler }: Target): boolean => compiler === 'gcc' || compiler === 'clang';
export const isMsvc = ({ compiler }: Target): boolean => compiler === 'msvc';

/** GCC or clang, on one of these CPUs. */
export function gnuOn(...cpus: Target['cpu'][]): FlagRule['appliesTo'] {
  return (target) => isGnu(target) && cpus.includes(target.cpu);
}

export function notModelled(target: Target, [flag]: readonly string[]): Target {
  return withAssumption(
    target,
    `The flag ${flag} can change layouts and is not modelled for ${target.id}, so these numbers ignore it. If it does matter, define a custom target in structlens.json and leave the flag out.`,
  );
}
