// Records what each target's usual compiler says about the cases in test/support/abi/corners.ts.
// Usage: node scripts/record-layouts.mjs [TARGET…]. It needs the compilers that .ci/packages lists.
import { mkdirSync, writeFileSync } from 'node:fs';
import { require } from 'tsx/cjs/api';

const { findTarget } = require('../src/targets/catalog.ts', import.meta.url);
const { USUAL_COMPILERS } = require('../test/support/abi/compilers.ts', import.meta.url);
const { C_CORNERS, CLASS_CORNERS, DATA_MODEL, FLAG_TRIALS } = require('../test/support/abi/corners.ts', import.meta
  .url);
const { probeOf } = require('../test/support/abi/measured.ts', import.meta.url);
const { ask, versionOf } = require('../test/support/abi/oracle.ts', import.meta.url);

const folder = new URL('../test/recorded/layouts/', import.meta.url);

function answers(compiler, source, language, flags) {
  try {
    return ask(compiler, { source, probes: [probeOf('S', source)], language, flags }).map((answer) => ({
      source,
      ...answer,
    }));
  } catch (error) {
    // A compiler that ran and refused the case has an exit status.
    if (error.status) return [];
    throw error;
  }
}

function record(id, corners, language, flags, compilerFlags = flags) {
  const [target, compiler] = [findTarget(id), USUAL_COMPILERS[id]];
  const isStandIn = target.compiler === 'gcc' && compiler.family !== 'gcc';
  const suited = corners.filter(({ suits }) => suits?.(target, isStandIn) ?? true);
  const cases = suited.flatMap(({ source }) => answers(compiler, source, language, compilerFlags));
  const heading = JSON.stringify({
    compiler: [versionOf(compiler), ...compilerFlags].join(' '),
    target: id,
    language,
    flags,
  });
  const name = [id, ...flags].join('-').replace(/[^\w+]+/g, '-');
  writeFileSync(
    new URL(`${name}.json`, folder),
    `${heading.slice(0, -1)},"cases":[\n${cases.map((one) => JSON.stringify(one)).join(',\n')}\n]}\n`,
  );
  console.log(`${name}: ${cases.length} of ${suited.length} cases compile`);
}

mkdirSync(folder, { recursive: true });
for (const id of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(USUAL_COMPILERS)) {
  record(id, C_CORNERS, 'c', []);
  // avr-g++ 5.4 is too old for the way classes are read.
  if (findTarget(id).cxxAbi && id !== 'avr') record(id, CLASS_CORNERS, 'c++', ['-std=c++20']);
  for (const [target, flags, compilerFlags] of FLAG_TRIALS)
    if (target === id) record(id, DATA_MODEL, 'c', flags, compilerFlags);
}
