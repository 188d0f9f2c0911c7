// How `export` and `decode` tell why they refuse.
import type { Blocker } from '../export/model';
import { showPath } from './terminal';

const BLOCKERS_SHOWN = 50;

export function blockerLines(blockers: readonly Blocker[], lead = ''): string[] {
  const lines = blockers
    .slice(0, BLOCKERS_SHOWN)
    .map(({ at, reason }) => `${showPath(at.file)}:${at.line}:${at.column}: ${lead}${reason}`);
  return blockers.length > BLOCKERS_SHOWN ? [...lines, `…and ${blockers.length - BLOCKERS_SHOWN} more.`] : lines;
}

export function acceptanceHint(blockers: readonly Blocker[]): string[] {
  return blockers.some(({ kind }) => kind === 'assumed')
    ? ['With --accept-assumptions, assumed layouts are used.']
    : [];
}
