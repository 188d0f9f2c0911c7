// Asks real compilers for the values of constant expressions, with their own headers or with the built-in ones.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { builtInFolders } from '../../src/targets/built-in-folders';
import { findTarget } from '../../src/targets/catalog';
import { compileOptions } from '../../src/targets/flags';
import { predefinedMacros } from '../../src/targets/predefined';

export const ROOT = resolve(__dirname, '../..');

export function optionsOf(target, language, flags = []) {
  return compileOptions({ target: findTarget(target), language, flags, directory: ROOT });
}

/** The flags that make a real compiler read the built-in headers and no others. */
export function builtInHeaderFlags(options) {
  const { before, after } = builtInFolders(options);
  const ours = Object.entries(predefinedMacros(options)).filter(([name]) => /^__STRUCTLENS_|TRUCTIVE_SIZE$/.test(name));
  return [
    '-nostdinc',
    '-D__structlens_has_next(header)=0',
    ...[...before, ...after].map((folder) => `-isystem${join(ROOT, 'include', folder)}`),
    ...ours.map(([name, body]) => `-D${name}=${body}`),
  ];
}

export function runCompiler([compiler, ...flags], input) {
  const result = spawnSync(compiler, [...flags, '-w', '-'], { input, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (result.error) throw result.error;
  return result;
}

export function macrosOf(command, source = '') {
  const { stdout, stderr, status } = runCompiler([...command, '-E', '-dM'], source);
  if (status !== 0) throw new Error(stderr);
  return Object.fromEntries([...stdout.matchAll(/^#define (\S+) ?(.*)$/gm)].map(([, name, body]) => [name, body]));
}

/** A value goes into the object file as letters, so that no object format has to be read. */
function spelled(value) {
  return [28, 24, 20, 16, 12, 8, 4, 0].map((shift) => `(char)(97 + ((unsigned long)(${value}) >> ${shift} & 15))`);
}

function probeLine({ declarations = '', values }, index) {
  const letters = [index, ...values].flatMap(spelled).join(',');
  return `${declarations} char probe_${index}[] = {64,64,${letters},64};`;
}

function readProbes(object) {
  const found = [...object.matchAll(/@@((?:[a-p]{8})+)@/g)].map(([, letters]) =>
    letters.match(/.{8}/g).map((word) => [...word].reduce((sum, letter) => sum * 16 + letter.charCodeAt(0) - 97, 0)),
  );
  return new Map(found.map(([index, ...values]) => [index, values]));
}

/** The low 32 bits of each probe's values, or undefined for a probe that does not compile after the prelude. */
export function measure(command, prelude, probes) {
  const folder = mkdtempSync(join(tmpdir(), 'structlens-probes-'));
  const lines = probes.map(probeLine);
  const flags = [...(command[0].includes('clang') ? ['-ferror-limit=0'] : []), '-c', '-o', join(folder, 'probes.o')];
  try {
    for (;;) {
      const { status, stderr } = runCompiler(
        [...command, ...flags],
        `${prelude}\n#line 1 "probes"\n${lines.join('\n')}\n`,
      );
      if (status === 0) break;
      const failed = [...stderr.matchAll(/^probes:(\d+):\d+: +(?:error|required from here|note: in (?:inst|expa))/gm)];
      if (!failed.some(([, line]) => lines[line - 1])) throw new Error(`${command[0]}: ${stderr.slice(0, 4000)}`);
      for (const [, line] of failed) lines[line - 1] = '';
    }
    const values = readProbes(readFileSync(join(folder, 'probes.o'), 'latin1'));
    return probes.map((_, index) => values.get(index));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
