import type { Problem, Remedy } from '../base/problem';

/** What a link or a code action that applies the remedy is called. Plain text. */
export function remedyTitle(remedy: Remedy): string {
  switch (remedy.kind) {
    case 'include-path':
      return `Add an include path for ${remedy.header}`;
    case 'define':
      return `Define the macro ${remedy.macro}`;
    case 'type-size':
      return `Give the size of ${remedy.type}`;
  }
}

export function distinctRemedies(problems: readonly Problem[]): Remedy[] {
  const remedies = problems.flatMap((problem) => problem.remedy ?? []);
  return [...new Map(remedies.map((remedy) => [remedyTitle(remedy), remedy])).values()];
}
