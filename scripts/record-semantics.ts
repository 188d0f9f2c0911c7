// Records what GCC gives for the records in test/fixtures/semantics. Run it on x86-64 Linux with `npx tsx`.
// StructLens supplies only the names to ask about.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FIXTURES, fixtureReports, measuredFields } from '../test/support/semantics';

async function measure(file: string, folder: string): Promise<Record<string, string>> {
  const isCxx = file.endsWith('.cpp');
  const lines = (await fixtureReports(file)).map((report) => {
    const type = `${report.kind} ${report.name}`;
    const offsets = measuredFields(report).map(
      ({ name }) => `printf(" ${name}@%zu", __builtin_offsetof(${type}, ${name}));`,
    );
    return `printf("\\n${report.name}=%zu/%zu", sizeof(${type}), __alignof__(${type})); ${offsets.join(' ')}`;
  });
  const [source, program] = [join(folder, file), join(folder, 'program')];
  writeFileSync(
    source,
    `${readFileSync(join(FIXTURES, file), 'utf8')}\n#include <stdio.h>\nint main() {\n${lines.join('\n')}\n}\n`,
  );
  execFileSync(isCxx ? 'g++' : 'gcc', [isCxx ? '-std=c++20' : '-std=gnu17', '-w', source, '-o', program]);
  const rows = execFileSync(program, { encoding: 'utf8' }).trim().split('\n');
  return Object.fromEntries(rows.map((row) => row.split('=')));
}

async function main(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'structlens-'));
  const files: Record<string, Record<string, string>> = {};
  for (const file of readdirSync(FIXTURES)) files[file] = await measure(file, folder);
  rmSync(folder, { recursive: true });
  const compiler = execFileSync('gcc', ['--version'], { encoding: 'utf8' }).split('\n')[0];
  writeFileSync(
    'test/recorded/semantics.json',
    `${JSON.stringify({ compiler, target: 'x86_64-linux-gnu', files }, null, 2)}\n`,
  );
}

void main();
