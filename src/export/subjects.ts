import type { RecordReport } from '../semantics/report';
import type { Blocker, Subject } from './model';

/** In the order in which the targets first appear. */
export function byTarget(subjects: readonly Subject[]): Subject[][] {
  const targets = new Set(subjects.map(({ report }) => report.target));
  return [...targets].map((target) => subjects.filter(({ report }) => report.target === target));
}

/** Why the layout cannot be relied on. Empty when it is exact, or assumed and accepted. */
export function inexactness(report: RecordReport, acceptAssumptions = false): Blocker[] {
  const { name, status, target } = report;
  if (status === 'exact' || (status === 'assumed' && acceptAssumptions)) return [];
  const verdict = status === 'assumed' ? 'rests on an assumption' : 'is unknown';
  return report.problems
    .filter(({ severity }) => severity === status)
    .map(({ at, message }) => ({
      kind: status,
      at,
      reason: `The layout of ${name} on ${target} ${verdict}. ${message}`,
    }));
}

/** A header that several files include gives its records once, unless they see it differently. */
export function withoutRepeats(subjects: readonly Subject[]): Subject[] {
  const found = new Map<string, Subject>();
  for (const subject of subjects) {
    const { at, name, target, size, members } = subject.report;
    const key = [
      at.file,
      at.offset,
      name,
      target,
      size,
      members.map(({ offsetBits }) => offsetBits),
      subject.askedAs,
    ].join(' ');
    if (!found.has(key)) found.set(key, subject);
  }
  return [...found.values()];
}
