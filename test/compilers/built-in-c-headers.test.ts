// Every type, member and integer macro that the built-in C headers declare is compared with the real library's.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { builtInFolders } from '../../src/targets/built-in-folders';
import { C_COMPILERS } from '../support/c-libraries';
import { builtInHeaderFlags, macrosOf, measure, optionsOf, ROOT, runCompiler } from '../support/header-probes';

const FIRST = ['winsock2.h', 'windows.h'];
// These change what follows them, or real compilers refuse them alone.
const LEFT_OUT =
  /structlens\/|pack\d*\.h|^(avx|zmm|lzcnt|bmi|popcnt|mm3d)|^(iso646|tgmath|complex|unwind|asm\/byteorder)\.h/;

function headersOf(options, realCommand) {
  const { before, after } = builtInFolders(options);
  const names = [...before, ...after]
    .flatMap((folder) => readdirSync(join(ROOT, 'include', folder), { recursive: true }))
    .filter((name) => name.endsWith('.h') && !LEFT_OUT.test(name));
  const ordered = [...FIRST.filter((name) => names.includes(name)), ...names];
  const tests = ordered.map((name) => `#if __has_include(<${name}>)\n"${name}"\n#endif\n`).join('');
  const present = runCompiler([...realCommand, '-E', '-P'], tests).stdout.match(/[^"\s]+/g);
  const include = (headers) => headers.map((name) => `#include <${name}>\n`).join('');
  const { stderr } = runCompiler([...realCommand, '-E'], include(present));
  const refused = [...stderr.matchAll(/<stdin>:(\d+)/g)].map(([, line]) => present[line - 1]);
  return include(present.filter((name) => !refused.includes(name)));
}

function typeQuestions(type, record) {
  const members = (record?.inner ?? []).filter(({ kind, name }) => kind === 'FieldDecl' && /^[a-z]/i.test(name ?? ''));
  const offsets = members.flatMap(({ name }) => [
    `__builtin_offsetof(${type}, ${name})`,
    `sizeof(((${type} *)0)->${name})`,
  ]);
  return [`sizeof(${type})`, `_Alignof(${type})`, ...offsets];
}

/** clang lists the declarations. Its target does not matter, as the text is already preprocessed. */
function declarationQuestions(preprocessed) {
  const flags = ['-xc', '-fsyntax-only', '-Xclang', '-ast-dump=json'];
  const declarations = JSON.parse(runCompiler(['clang-22', ...flags], preprocessed).stdout).inner;
  return declarations.flatMap((declaration, at) => {
    const { kind, name, tagUsed, isImplicit, completeDefinition, type } = declaration;
    if (isImplicit || !name) return [];
    if (kind === 'RecordDecl' && completeDefinition) return typeQuestions(`${tagUsed} ${name}`, declaration);
    if (kind !== 'TypedefDecl' || name === 'FILE') return [];
    const isInteger = /^(unsigned |signed |char|short|int|long| )+$/.test(type.desugaredQualType ?? type.qualType);
    const unnamed = declarations[at - 1]?.name ? undefined : declarations[at - 1];
    return [...typeQuestions(name, unnamed), ...(isInteger ? [`(${name})-1 < 0`] : [])];
  });
}

function macroQuestions(command, source) {
  const predefined = macrosOf(command);
  const constants = Object.entries(macrosOf(command, source)).filter(
    ([name, body]) =>
      !(name in predefined) && /^(?!__STRUCTLENS|PRI)[A-Z_]\w*$/.test(name) && /^[-(]*(\d|[A-Z_]{2})/.test(body),
  );
  // WASI's library and its compiler disagree on the sign of wint_t.
  return constants
    .filter(([name]) => !('__wasm__' in predefined && name.startsWith('WINT_')))
    .flatMap(([name]) => [`(${name}) % 1000003`, `(${name}) < 0`]);
}

function compare(target, flags = []) {
  const options = optionsOf(target, 'c', flags);
  const compiler = [...C_COMPILERS[target].command, '-xc', '-std=gnu11', ...flags];
  const [real, ours] = [
    [...compiler, ...C_COMPILERS[target].library],
    [...compiler, ...builtInHeaderFlags(options)],
  ];
  const source = headersOf(options, real);
  const preprocessed = runCompiler([...ours, '-E', '-P'], source).stdout;
  const questions = [...new Set([...declarationQuestions(preprocessed), ...macroQuestions(ours, source)])];
  const probes = questions.map((question) => ({ values: [question] }));
  const [wanted, got] = [real, ours].map((command) => measure(command, source, probes).map((values) => values?.[0]));
  const answered = questions
    .map((question, at) => [question, wanted[at], got[at]])
    .filter((row) => !row.includes(undefined));
  assert.ok(answered.length > 200, `only ${answered.length} questions were answered`);
  assert.deepEqual(
    answered.filter(([, want, have]) => want !== have).map((row) => row.join(' | ')),
    [],
  );
}

for (const [target, { library }] of Object.entries(C_COMPILERS)) {
  if (library) test(`the built-in C headers agree with the real ones of ${target}`, () => compare(target));
}

test('the built-in C headers follow the macros that widen offsets and times', () => {
  compare('mips-linux-gnu', ['-D_FILE_OFFSET_BITS=64', '-D_TIME_BITS=64', '-D_GNU_SOURCE']);
  compare('i686-windows-gnu', ['-D_FILE_OFFSET_BITS=64', '-D_UCRT', '-DUNICODE', '-D_UNICODE']);
});
