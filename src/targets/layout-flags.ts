import type { Flag } from './flag-words';
import type { Target } from './target';

export function isTargetSwitch(name: string): boolean {
  return /^-m(32|64|x32)$/.test(name);
}

export function adjustTarget(target: Target, flags: readonly Flag[]): Target {
  return flags.length ? target : target;
}
