// What the tests of generated code share: a folder to compile in, and the bytes that a compiler gives an initializer.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportRecords } from '../../../src/export/export';
import type { ExportOptions, Subject } from '../../../src/export/model';
import { packageRoot } from '../../../src/host/assets';
import { nodeHost } from '../../../src/host/node-host';
import type { Selection } from '../../../src/service/model';
import { createService } from '../../../src/service/service';
import type { Compiler } from '../abi/compilers';
import { tempProject } from '../command';

const FIXTURES = join(packageRoot, 'test/fixtures/export');

export type Bench = ReturnType<typeof benchOf>;

/** It holds the headers of test/fixtures/export too. */
export function benchOf(files: Record<string, string> = {}) {
  const fixtures = readdirSync(FIXTURES).map((name) => [name, readFileSync(join(FIXTURES, name))]);
  const project = tempProject({ ...Object.fromEntries(fixtures), ...files });
  const attempt = ([command, ...words]: string[]) => {
    const { status, stdout, stderr, error } = spawnSync(command, words, {
      cwd: project.root,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    assert.ifError(error);
    return { status, stdout, output: stdout + stderr };
  };
  return {
    ...project,
    attempt,
    /** Its standard output. It must succeed. */
    tool(...words: string[]) {
      const { status, stdout, output } = attempt(words);
      assert.equal(status, 0, `${words.join(' ')}\n${output.slice(-3000)}`);
      return stdout;
    },
    async subjects(file: string, target: string, selection: Selection = {}, flags: string[] = []) {
      const service = await createService(nodeHost, { roots: [project.root], overrides: { flags } });
      return service.subjects(project.path(file), target, selection);
    },
    generate(output: string, subjects: Subject[], options: ExportOptions) {
      const result = exportRecords(subjects, { ...options, output });
      if (result.kind === 'refusal') assert.fail(result.blockers.map(({ reason }) => reason).join('\n'));
      project.write(output, result.text);
      return result;
    },
  };
}

export function driverOf({ family, command, flags }: Compiler, language: 'c' | 'c++' = 'c'): string[] {
  if (family === 'sdcc') return [command, ...flags];
  return [
    family === 'gcc' ? command + (language === 'c' ? 'gcc' : 'g++') : command,
    '-ffreestanding',
    ...flags,
    '-x',
    language,
  ];
}

/** Each object is followed by its size and a mark, so it is found in an object file of any format. */
export function bytesFrom(
  bench: Bench,
  compiler: Compiler,
  prelude: string,
  objects: { type: string; initializer: string }[],
): Buffer[] {
  const mark = (index: number) => `<mark ${index}>`;
  const definitions = objects.map(
    ({ type, initializer }, index) =>
      `const struct { ${type} value; unsigned char size[2]; char mark[16]; } object${index} = ` +
      `{ ${initializer}, { sizeof(${type}) & 255, sizeof(${type}) >> 8 }, "${mark(index)}" };`,
  );
  bench.write('objects.c', [prelude, ...definitions, 'int main(void) { return 0; }', ''].join('\n'));
  if (compiler.family === 'sdcc') {
    bench.tool(...driverOf(compiler), '--out-fmt-ihx', 'objects.c');
    bench.tool('objcopy', '-I', 'ihex', '-O', 'binary', 'objects.ihx', 'objects.o');
  } else bench.tool(...driverOf(compiler), '-w', '-c', 'objects.c', '-o', 'objects.o');
  const image = readFileSync(bench.path('objects.o'));
  return objects.map((_, index) => {
    const end = image.indexOf(mark(index)) - 2;
    assert.ok(end >= 0, `${mark(index)} is in the object file`);
    return image.subarray(end - image.readUInt16LE(end), end);
  });
}
