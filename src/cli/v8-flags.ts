import { setFlagsFromString } from 'node:v8';

/** Node 20's. Another version may complain of a flag that it lacks. */
const MEASURED_V8 = '11.3.';

const FLAGS = [
  // Tree-sitter runs too seldom to repay the optimizing of its lexer, which is one huge function.
  '--wasm-tiering-budget=1000000000',
  // A run calls few of tree-sitter's functions, and the rest need not be looked at.
  '--wasm-lazy-validation',
  // Optimized code arrives sooner, and less of it is made.
  '--no-turbo-inlining',
  '--interrupt-budget=250000',
  // Most of what a run allocates stays alive, so collecting a small young generation frees little.
  '--semi-space-growth-factor=16',
];

/** V8's defaults suit programs that run for minutes. */
export function tuneForShortRuns(): void {
  if (process.versions.v8.startsWith(MEASURED_V8)) setFlagsFromString(FLAGS.join(' '));
}
