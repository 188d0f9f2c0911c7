import assert from 'node:assert/strict';
import { test } from 'node:test';
import { predefinedMacros } from '../../src/targets/predefined';
import { C_COMPILERS } from '../support/c-libraries';
import { macrosOf, optionsOf, runCompiler } from '../support/header-probes';

/** Those that the row states itself are tested with the row. */
function derivedMacros(options) {
  const all = Object.entries(predefinedMacros(options));
  return all.filter(([name]) => !name.startsWith('__STRUCTLENS_') && !(name in options.target.macros));
}

/** One spelling for a type or an integer constant. */
function normalized(body) {
  if (body === 'char') return normalized('signed char');
  const words = body.replace(/0x[\da-f]+/g, (hex) => String(BigInt(hex))).replace(/ *## */, '##');
  return /^[a-z ]+$/.test(body)
    ? words
        .replace(/(short|long|unsigned) int/, '$1')
        .split(' ')
        .sort()
        .join(' ')
    : words;
}

const IS_COMPARED_BY_VALUE =
  /^__(FLT|DBL|LDBL)_(MAX|MIN|EPSILON|DENORM_MIN)__$|^__(WCHAR|WINT|SIG_ATOMIC)_MIN__$|^__DECIMAL_DIG__$/;
// Compilers of another age than GCC 12 lack some of its macros, and clang spells a few in its own way.
const MAY_BE_ABSENT = /_WIDTH__$|^__FLT_EVAL_METHOD__$|_DECIMAL_DIG__$|^__SIG_ATOMIC_(TYPE|MIN)|^__W(CHAR|INT)_MIN/;

for (const [target, { command }] of Object.entries(C_COMPILERS)) {
  test(`the C macros of ${target} are those of ${command[0]}`, () => {
    const real = macrosOf([...command, '-xc', '-std=gnu11']);
    const ours = derivedMacros(optionsOf(target, 'c', ['-std=gnu11']));
    const isGcc12 = real.__GNUC__ === '12';
    const compared = ours.filter(([name]) => name in real || isGcc12 || !MAY_BE_ABSENT.test(name));
    const wrong = compared
      .filter(([name, body]) => !IS_COMPARED_BY_VALUE.test(name) && normalized(real[name] ?? '?') !== normalized(body))
      .map(([name, body]) => `${name}: ${body}, not ${real[name]}`);
    assert.deepEqual(wrong, []);

    const checks = compared
      .filter(([name]) => IS_COMPARED_BY_VALUE.test(name))
      .map(([name, body]) => `enum { is${name} = 1 / (${name} == ${body}) };`);
    assert.equal(runCompiler([...command, '-xc', '-fsyntax-only'], checks.join('\n')).stderr, '');
  });
}

for (const standard of ['c++98', 'c++11', 'gnu++14', 'c++17', 'gnu++20', 'c89', 'c99', 'c17']) {
  test(`-std=${standard} defines what GCC defines`, () => {
    const language = standard.includes('++') ? 'c++' : 'c';
    const real = macrosOf(['gcc', `-x${language}`, `-std=${standard}`]);
    const ours = predefinedMacros(optionsOf('x86_64-linux-gnu', language, [`-std=${standard}`]));
    const isAboutLanguage =
      /^(__cplusplus|__STDC|__STRICT_ANSI__|_GNU_SOURCE|linux|__GNUG__|__GNUC_\w+_INLINE__|__cpp_)/;
    for (const name of Object.keys(ours).filter((name) => isAboutLanguage.test(name))) {
      assert.equal(ours[name], real[name], name);
    }
    for (const name of [
      '__cplusplus',
      '__STDC_VERSION__',
      '__STRICT_ANSI__',
      '_GNU_SOURCE',
      'linux',
      '__cpp_concepts',
    ]) {
      assert.equal(ours[name], real[name], name);
    }
  });
}

for (const target of Object.keys(C_COMPILERS).filter((name) => name !== 'avr')) {
  test(`C++ on ${target} has the compiler's alignment for new and its interference sizes`, () => {
    const real = macrosOf([...C_COMPILERS[target].command, '-xc++', '-std=c++17']);
    const ours = predefinedMacros(optionsOf(target, 'c++', ['-std=c++17']));
    for (const name of ['__STDCPP_DEFAULT_NEW_ALIGNMENT__', '__GCC_DESTRUCTIVE_SIZE', '__GCC_CONSTRUCTIVE_SIZE']) {
      assert.equal(parseInt(ours[name]), parseInt(real[name]), name);
    }
  });
}
