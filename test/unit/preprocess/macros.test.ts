import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TokenFlag } from '../../../src/preprocess/model';
import { locate, spell } from '../../../src/preprocess/origins';
import { doubtedIn, expanded, preprocessed, problemsIn, textIn, wordsIn } from '../../support/preprocess';
import { CONDITIONAL_CASES, LEXER_CASES, MACRO_CASES } from '../../support/preprocessor-cases';

for (const [title, source, tokens] of [...MACRO_CASES, ...LEXER_CASES, ...CONDITIONAL_CASES]) {
  test(title, () => {
    const unit = preprocessed(source);
    assert.equal(textIn(unit), tokens);
    assert.deepEqual([...unit.problems, ...unit.doubts], []);
  });
}

test('C++ has raw strings, digit separators, true and operators in words', () => {
  const source = `#if true and not false and 1'000 == 1000\nR"x(\n#endif )" )x" v<::T>\n#endif`;
  assert.equal(expanded(source, { language: 'c++' }), 'R"x(\n#endif )" )x" v < :: T >');
  assert.equal(expanded('#if true\na\n#endif'), '');
  assert.equal(expanded('#if true\na\n#endif', { flags: ['-std=c2x'] }), 'a');
});

test('MSVC drops a comma before empty arguments, and pastes a comment', () => {
  const source = '#define F(a, ...) (a, __VA_ARGS__)\n#define GONE /##/\nF(1) GONE short b;\nc';
  assert.equal(expanded(source, { target: 'x86_64-windows-msvc' }), '( 1 ) c');
});

test('each target starts with the macros of its compiler', () => {
  const names = ['__GNUC__', '__clang__', '_MSC_VER', '__WATCOMC__', '__SDCC', '_WIN32', '__linux__', '__cplusplus'];
  const source = names.map((name) => `#ifdef ${name}\n"${name}"\n#endif\n`).join('');
  const defined = (target, language?) => expanded(source, { target, language }).replaceAll('"', '');
  assert.equal(defined('x86_64-linux-gnu'), '__GNUC__ __linux__');
  assert.equal(defined('aarch64-apple-darwin', 'c++'), '__GNUC__ __clang__ __cplusplus');
  assert.equal(defined('i686-windows-gnu'), '__GNUC__ _WIN32');
  assert.equal(defined('x86_64-windows-msvc'), '_MSC_VER _WIN32');
  assert.equal(defined('i86-watcom'), '__WATCOMC__');
  assert.equal(defined('mcs51-sdcc'), '__SDCC');
  assert.equal(expanded('__SIZEOF_POINTER__ __SIZEOF_INT__', { target: 'avr' }), '2 2');
});

test('-D and -U act in their order', () => {
  const flags = ['-DA', '-DB=', '-DF(x)=[x]', '-DC=1', '-UC', '-UD', '-DD=4', '-U__linux__'];
  assert.equal(expanded('A B F(2) C D __linux__', { flags }), '1 [ 2 ] C 4 __linux__');
});

test("a character in a condition has the target's signedness", () => {
  const source = "#if '\\xff' < 0\nsigned\n#endif";
  assert.equal(expanded(source, { target: 'aarch64-linux-gnu' }), '');
  assert.equal(expanded(source, { target: 'aarch64-linux-gnu', flags: ['-fsigned-char'] }), 'signed');
});

test('a token comes from where it was written, or from the name of the outermost macro', () => {
  const unit = preprocessed({
    'main.c': '#include "a.h"\r\n\tFIELD(\r\n  count) x',
    'a.h': '#define TYPE int\n#define FIELD(name) TYPE name;\n/* é */ first',
  });
  const [tokens] = unit.lists;
  const places = wordsIn([tokens]).map((word, at) => {
    const { file, line, column, length } = locate(tokens, at);
    return `${word} ${file}:${line}:${column}+${length}`;
  });
  assert.deepEqual(places, [
    'first /project/a.h:3:9+5',
    'int /project/main.c:2:2+5',
    'count /project/main.c:3:3+5',
    '; /project/main.c:2:2+5',
    'x /project/main.c:3:10+1',
  ]);
  assert.ok(tokens.flags[1] & TokenFlag.FromMacroBody && tokens.flags[2] & TokenFlag.FromMacroArgument);
  const { offset, length } = locate(tokens, 1, 4);
  assert.equal(unit.mainFile.text.slice(offset, offset + length), 'FIELD(\r\n  count)');
});

test('tokens are spelled so that they do not run together', () => {
  const [tokens] = preprocessed('#define I(x) x\nI(unsigned)I(int) a[-I(-1)]').lists;
  assert.equal(spell(tokens, 0, tokens.length), 'unsigned int a[- -1]');
});

test('skipped branches are listed', () => {
  const { skipped } = preprocessed('#if 0\na\n#elif 1\nb\n#else\nc\n#endif\n');
  assert.deepEqual(
    skipped.map(({ file, start, end }) => file.text.slice(start, end).trim()),
    ['a', 'c'],
  );
});

for (const [what, source, problem, doubted] of [
  ['a call that is never closed', '#define F(x) x\na F(1 b\n#define B 2\nB', 'bad-macro-use:2', 'F'],
  ['too few arguments', '#define F(x, y) x y\na F(1) b', 'bad-macro-use:2', '1'],
  ['too many arguments', '#define F(x) x\na F(1, 2) b', 'bad-macro-use:2', '1'],
  ['a paste that is no token', '#define J(x, y) x ## y\na J(+, /) b', 'bad-macro-use:2', '+ /'],
  ['half a condition', 'a\n#if 1 +\nb\n#else\nc\n#endif\nd', 'bad-directive:2', '^c c'],
  ['a division by zero', '#if 1 / 0\nb\n#endif\nd', 'bad-directive:1', '^d'],
  ['a call of an undefined macro in a condition', '#if AT_LEAST(1, 2)\nb\n#endif\nd', 'bad-directive:1', '^d'],
  ['#error', 'a\n#error choose a board\nb', 'error-directive:2', 'b'],
  ['an unknown directive', 'a\n#inclde <x.h>\nb', 'bad-directive:2', ''],
  ['#define with no name', '#define\na', 'bad-directive:1', ''],
  ['a stray #endif', 'a\n#endif\nb', 'bad-directive:2', ''],
  ['a missing #endif', 'a\n#if 1\nb', 'bad-directive:2', ''],
  ['a comment that is never closed', 'a\nb /* c\nd', 'unclosed-comment:2', ''],
]) {
  test(`${what} is reported, and casts doubt on its own tokens alone`, () => {
    const unit = preprocessed(source);
    assert.deepEqual(problemsIn(unit), [problem]);
    assert.equal(doubtedIn(unit), doubted);
  });
}

test('a trigraph casts doubt where the standard has them and it would change the code', () => {
  const source = 'a /* what??! */ // why??/\nb\nc';
  assert.equal(doubtedIn(preprocessed(source)), '');
  assert.equal(doubtedIn(preprocessed(source, { flags: ['-std=c11'] })), 'a b c');
  assert.equal(doubtedIn(preprocessed(source, { flags: ['-std=c++17'], language: 'c++' })), '');
  assert.equal(doubtedIn(preprocessed('a /* what??! */', { flags: ['-std=c11'] })), '');
});
