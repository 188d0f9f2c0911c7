// Records what the real C++ libraries answer: node --import tsx scripts/record-std-library.ts [PATTERN]
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { runCompiler } from '../test/support/header-probes';
import { LIBRARIES, realAnswers, RECORDED_PATH } from '../test/support/std-library';

const recorded = existsSync(RECORDED_PATH) ? JSON.parse(readFileSync(RECORDED_PATH, 'utf8')) : {};
for (const [name, library] of Object.entries(LIBRARIES)) {
  if (!new RegExp(process.argv[2] ?? '').test(name)) continue;
  const recordedWith = runCompiler([library.real[0], '--version'], '').stdout.split('\n')[0];
  recorded[name] = { recordedWith, types: realAnswers(library) };
  writeFileSync(RECORDED_PATH, `${JSON.stringify(recorded, null, 1)}\n`);
  console.log(`${name}: ${Object.keys(recorded[name].types).length} types`);
}
