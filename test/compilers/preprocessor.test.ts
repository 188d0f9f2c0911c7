// The preprocessor against clang and GCC themselves.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { disk } from '../../src/host/disk';
import * as lists from '../../src/preprocess/feature-lists';
import { tokenize } from '../../src/preprocess/fragment';
import { createPreprocessor } from '../../src/preprocess/preprocessor';
import { predefinedMacros } from '../../src/targets/predefined';
import { optionsFor, pragmaAt, preprocessed, wordsIn } from '../support/preprocess';
import { CONDITIONAL_CASES, LEXER_CASES, MACRO_CASES } from '../support/preprocessor-cases';

const folder = mkdtempSync(join(tmpdir(), 'structlens-'));
after(() => rmSync(folder, { recursive: true }));

function compile(command: string, flags: string[], input: string) {
  const [program, ...own] = command.split(' ');
  return execFileSync(program, [...own, '-w', ...flags, '-'], { input, encoding: 'utf8', maxBuffer: 2 ** 28 });
}

const tokensOf = (output: string) => wordsIn([tokenize(output.replace(/^[ \t]*#pragma.*$/gm, ''))]);

/** Both sides get clang's own predefined macros and search folders, and no built-in header. */
function compareWithClang(triple: string, language: 'c' | 'c++', headers: string[], flags: string[] = []) {
  const clang = `clang-22 --target=${triple} -x ${language}`;
  const source = headers.map((header) => (header.includes('\n') ? header : `#include <${header}>\n`)).join('');
  const listing = execFileSync('sh', ['-c', `${clang} ${flags.join(' ')} -E -v - </dev/null 2>&1`], {
    encoding: 'utf8',
  });
  const systemFolders = /<\.\.\.> search starts here:\n([^]*)End of/.exec(listing)![1].trim().split(/\s+/);
  const base = optionsFor({ target: triple, language });
  const ours = Object.keys(predefinedMacros(base)).map((name) => ({ name, body: null }));
  const theirs = [...compile(clang, [...flags, '-E', '-dM'], '').matchAll(/^#define (\S+) ?(.*)$/gm)];
  const defines = [...ours, ...theirs.map(([, name, body]) => ({ name, body }))];
  const path = join(folder, 'main.c');
  writeFileSync(path, source);
  const options = {
    ...base,
    target: { ...base.target, compiler: 'clang' as const, microsoftExtensions: false },
    systemFolders,
    defines,
  };
  const unit = createPreprocessor(disk, join(folder, 'no-built-in-headers')).preprocess(path, options);
  assert.deepEqual(unit.problems, []);
  assert.deepEqual(unit.doubts, []);
  const actual = wordsIn(unit.lists);
  const expected = tokensOf(compile(clang, [...flags, '-E', '-P'], source));
  assert.ok(expected.length > 1000);
  const first = expected.findIndex((word, at) => word !== actual[at]);
  const around = (words: string[]) => words.slice(Math.max(0, first - 25), first + 25).join(' ');
  assert.equal(around(actual), around(expected));
  assert.equal(actual.length, expected.length);
}

test('glibc and the Linux UAPI give the tokens of clang -E', () => {
  const headers = 'stdio.h stdlib.h signal.h pthread.h tgmath.h sys/socket.h sys/stat.h elf.h linux/bpf.h linux/kvm.h';
  compareWithClang('x86_64-linux-gnu', 'c', headers.split(' '), ['-D_GNU_SOURCE']);
});

test('SDL and libuv give the tokens of clang -E', () => {
  compareWithClang('x86_64-linux-gnu', 'c', ['SDL2/SDL.h', 'uv.h']);
});

test("MinGW's windows.h gives the tokens of clang -E", () => {
  compareWithClang('x86_64-w64-mingw32', 'c', ['winsock2.h', 'windows.h', 'd3d11.h']);
});

test('libstdc++ gives the tokens of clang -E', () => {
  compareWithClang('x86_64-linux-gnu', 'c++', 'vector string map memory functional atomic chrono variant'.split(' '));
});

test('loops made of deferred macros give the tokens of clang -E', () => {
  const source = `
#define CAT(a, ...) JOIN(a, __VA_ARGS__)
#define JOIN(a, ...) a ## __VA_ARGS__
#define EMPTY()
#define DEFER(id) id EMPTY()
#define EVAL(...) EVAL1(EVAL1(EVAL1(EVAL1(__VA_ARGS__))))
#define EVAL1(...) EVAL2(EVAL2(EVAL2(EVAL2(__VA_ARGS__))))
#define EVAL2(...) EVAL3(EVAL3(EVAL3(EVAL3(__VA_ARGS__))))
#define EVAL3(...) __VA_ARGS__
#define EACH(f, x, ...) f(x) __VA_OPT__(DEFER(AGAIN)()(f, __VA_ARGS__))
#define AGAIN() EACH
#define QUOTE(...) #__VA_ARGS__
#define TEXT(...) QUOTE(__VA_ARGS__)
#define FIELD(x) CAT(int, 32_t) CAT(x, __COUNTER__)[sizeof TEXT(x + EMPTY()-x "\\n" __LINE__)];
${`EVAL(EACH(FIELD, ${[...'abcdefghijklmnopqrstuvwxyz']}))\n`.repeat(8)}`;
  compareWithClang('x86_64-linux-gnu', 'c', [source]);
});

const COMPILERS = {
  'x86_64-linux-gnu': 'gcc',
  'x86_64-windows-gnu': 'x86_64-w64-mingw32-gcc',
  'x86_64-apple-darwin': 'clang-22 --target=x86_64-apple-macosx11',
  'x86_64-windows-msvc': 'clang-22 --target=x86_64-pc-windows-msvc',
};

for (const compiler of ['gcc', 'clang-22']) {
  test(`the unit tests expect the tokens that ${compiler} gives`, () => {
    for (const [title, source, tokens] of [...MACRO_CASES, ...LEXER_CASES, ...CONDITIONAL_CASES]) {
      assert.equal(tokensOf(compile(compiler, ['-xc', '-E', '-P'], source)).join(' '), tokens, title);
    }
  });
}

const PACK_SEQUENCES = `pack(N) | pack(push,N) | pack(push,1);pack(push,N) | pack(push,2);pack(push,1);pack(pop,4)
  | pack(2);pack(pop) | pack(2);pack(3) | pack(2);pack(0) | pack(2);pack(push,3);pack(1);pack(pop)
  | pack(2);pack(push,a,4);pack(push,1);pack(pop,b) | pack(2);pack(push,a,4);pack(push,1);pack(pop,a) | pack(push,2,a)
  | pack(2) x | pack 2 | pack(2);pack(32) | pack(push,1);pack(pop,a,2) | pack(2);pack(push,0) | pack(0x2) | pack((2))
  | pack(2);pack(pop,4) | pack(2 | pack(2u) | pack(push,1);pack();pack(pop) | pack(push,1);pack(POP) | pack(1);pop()
  | pack(2);pack(show) | pack(2);pack(push);pack(1);pack(pop)`.split('|');
const ALIGN_SEQUENCES = ['options align=packed', 'pack(2);options align=natural', 'pack(2);align=packed;align=reset'];

for (const [target, compiler] of Object.entries(COMPILERS)) {
  test(`every form of #pragma pack acts as in ${compiler}`, () => {
    for (const sequence of [...PACK_SEQUENCES, ...(target.endsWith('msvc') ? [] : ALIGN_SEQUENCES)]) {
      const pragmas = sequence.split(';').map((pragma) => `#pragma ${pragma.trim()}\n`);
      const source = `#define N 2\n#define POP pop\n${pragmas.join('')}struct S { char c; long long d; };\n`;
      const alignBytes = pragmaAt(preprocessed(source, { target }), 'S').packBytes ?? 8;
      const check = `_Static_assert(_Alignof(struct S) == ${alignBytes}, "${sequence.trim()}");`;
      compile(compiler, ['-xc', '-fsyntax-only'], source + check);
    }
  });
}

function questions(): string[] {
  const ask = (operator: string, prefix: string, ...names: string[]) =>
    names.flatMap((list) => list.trim().split(/\s+/)).map((name) => `${operator}(${prefix}${name})`);
  const standard = [...lists.CXX_ATTRIBUTES.keys()].join(' ');
  const attributes = [lists.ATTRIBUTES, lists.GCC_ATTRIBUTES, lists.GCC_CXX_ATTRIBUTES, lists.GCC_X86_ATTRIBUTES];
  const features = [lists.FEATURES, lists.EXTENSIONS, lists.C11_FEATURES, lists.CXX_FEATURES, lists.CXX11_FEATURES];
  const builtins = [lists.BUILTINS, lists.GCC_BUILTINS, lists.CLANG_BUILTINS, lists.C_BUILTINS, lists.CXX_BUILTINS];
  return [
    ...ask('__has_attribute', '', ...attributes, lists.CLANG_ATTRIBUTES, '__packed__ no_such dllimport'),
    ...ask('__has_cpp_attribute', '', standard, 'gnu::packed msvc::no_unique_address'),
    ...ask('__has_c_attribute', '', standard, 'gnu::packed'),
    ...ask('__has_declspec_attribute', '', 'align'),
    ...ask('__has_feature', '', ...features, lists.CXX14_FEATURES, lists.TYPE_TRAITS, 'address_sanitizer'),
    ...ask('__has_extension', '', lists.EXTENSIONS, lists.C11_FEATURES),
    ...ask('__has_builtin', '__builtin_', ...builtins, 'operator_new operator_delete'),
    ...ask('__has_builtin', '__', lists.TYPE_TRAITS, lists.COMMON_TYPE_TRAITS, lists.CLANG_TYPE_TRAITS),
  ];
}

for (const target of ['x86_64-linux-gnu', 'x86_64-apple-darwin'] as const) {
  for (const language of ['c', 'c++'] as const) {
    test(`__has_attribute and its kin answer in ${language} as ${COMPILERS[target]} does`, () => {
      const source = questions()
        .map((question) => `#ifdef ${question.split('(')[0]}\n"${question}" ${question} ;\n#endif\n`)
        .join('');
      const answers = (words: string[]) =>
        words
          .join(' ')
          .replace(/(\d)L\b/g, '$1')
          .split(' ; ');
      const expected = answers(tokensOf(compile(COMPILERS[target], ['-x', language, '-E', '-P'], source)));
      const actual = answers(wordsIn(preprocessed(source, { target, language }).lists));
      assert.deepEqual(
        expected.filter((answer) => !actual.includes(answer)),
        [],
      );
      assert.equal(actual.length, expected.length);
    });
  }
}
