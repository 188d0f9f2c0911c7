// The flags of the compilers for 8- and 16-bit CPUs.
import { defining, withMacros, withoutMacros, withScalars } from './adjust';
import { type FlagRule, gnuOn, notModelled, rule } from './flag-rule';
import { signed, unsigned } from './rows/parts';
import { WATCOM_KEYWORD_MACROS } from './rows/watcom';
import type { Target } from './target';

const WATCOM_MODELS: Readonly<Record<string, { name: string; data: string; code: string }>> = {
  s: { name: 'SMALL', data: '__near', code: '__near' },
  f: { name: 'FLAT', data: '__near', code: '__near' },
  m: { name: 'MEDIUM', data: '__near', code: '__far' },
  c: { name: 'COMPACT', data: '__far', code: '__near' },
  l: { name: 'LARGE', data: '__far', code: '__far' },
  h: { name: 'HUGE', data: '__far', code: '__far' },
};

function withWatcomModel(target: Target, written: string): Target {
  const letter = written === 't' ? 's' : written;
  const { name, data, code } = WATCOM_MODELS[letter];
  const pointer = target.addressSpaces[data];
  const sized = withScalars(target, { pointer, functionPointer: target.addressSpaces[code] });
  const short = `M_${target.cpu === 'i86' ? 'I86' : '386'}${letter.toUpperCase()}M`;
  const unnamed = withoutMacros(sized, /^(__(SMALL|FLAT|MEDIUM|COMPACT|LARGE|HUGE)__|_?M_(I86|386)\wM)$/);
  return {
    ...defining(unnamed, `__${name}__ ${short} _${short}`),
    vaList: pointer,
    ptrdiffType: signed(letter === 'h' ? 'long' : 'int'),
  };
}

const WATCOM_SYSTEMS: Readonly<Record<string, string>> = {
  dos: '__DOS__ _DOS MSDOS',
  nt: '__NT__ _WIN32',
  windows: '__WINDOWS__ _WINDOWS',
};

function withWatcomSystem(target: Target, system: string): Target {
  const names = Object.hasOwn(WATCOM_SYSTEMS, system) ? WATCOM_SYSTEMS[system] : `__${system.toUpperCase()}__`;
  return defining(withoutMacros(target, /^(__DOS__|_DOS|MSDOS)$/), names);
}

function withSdccModel(target: Target, model: string): Target {
  const isBanked = model === (target.cpu === 'mcs51' ? 'huge' : 'large');
  const named = defining(withoutMacros(target, /^__SDCC_MODEL_/), `__SDCC_MODEL_${model.toUpperCase()}`);
  return withScalars(named, { functionPointer: [isBanked ? 3 : 2, 1] });
}

function withEightBitInt(target: Target): Target {
  const sized = withScalars(target, { short: [1, 1], int: [1, 1], wchar: [1, 1], long: [2, 1], longLong: [4, 1] });
  return { ...sized, sizeType: unsigned('long'), ptrdiffType: signed('long') };
}

const isWatcom = ({ compiler }: Target): boolean => compiler === 'watcom';
const isSdcc = ({ compiler }: Target): boolean => compiler === 'sdcc';

export const SMALL_TARGET_FLAGS: readonly FlagRule[] = [
  rule(/^-m(?:cmodel=)?([tsfmclh])$/, isWatcom, (target, [, letter]) => withWatcomModel(target, letter)),
  rule(/^-zp=?(1|2|4|8|16)?$/, isWatcom, (target, [, bytes]) => ({ ...target, defaultPackBytes: Number(bytes ?? 1) })),
  rule(/^-zp=?\d+$/, isWatcom, notModelled),
  rule(/^-ei$/, isWatcom, (target) => ({ ...defining(target, '__SW_EI'), enumRule: 'int' })),
  rule(/^-em$/, isWatcom, (target) => ({ ...withMacros(target, { __SW_EI: null }), enumRule: 'smallest' })),
  rule(/^-j$/, isWatcom, (target) => ({ ...defining(target, '__CHAR_SIGNED__ __SW_J'), charIsSigned: true })),
  rule(/^-fld$/, isWatcom, (target) => withScalars(defining(target, '__SW_FLD'), { longDouble: [10, 10] })),
  rule(/^-bt=(\w+)$/, isWatcom, (target, [, system]) => withWatcomSystem(target, system.toLowerCase())),
  rule(/^-([0-6])[rs]?$/, isWatcom, (target, [, level]) =>
    withMacros(target, { _M_IX86: String(100 * Number(level)) }),
  ),
  rule(/^-za$/, isWatcom, (target) =>
    withMacros(
      target,
      Object.fromEntries(
        Object.keys(WATCOM_KEYWORD_MACROS).map((name) => [
          name,
          name.startsWith('_') ? WATCOM_KEYWORD_MACROS[name] : null,
        ]),
      ),
    ),
  ),

  rule(/^--model-(small|medium|large|huge)$/, isSdcc, (target, [, model]) => withSdccModel(target, model)),
  rule(/^--stack-auto$/, isSdcc, (target) => defining(target, '__SDCC_STACK_AUTO')),
  rule(/^--xstack$/, isSdcc, (target) => defining(target, '__SDCC_USE_XSTACK')),
  rule(
    /^-m(z80n?|z180|r2ka?|r3ka|sm83|gbz80|tlcs90|ez80_z80|ds390|ds400|pic1[46]|hc08|s08|pdk1[345]|mos65c?02)$/,
    isSdcc,
    notModelled,
  ),

  rule(/^-mint8$/, gnuOn('avr'), withEightBitInt),
  rule(/^-mdouble=(32|64)$/, gnuOn('avr'), (target, [, bits]) => {
    const bytes = Number(bits) / 8;
    return withScalars(target, {
      double: [bytes, 1],
      longDouble: [Math.max(bytes, target.scalars.longDouble?.[0] ?? 0), 1],
    });
  }),
  rule(/^-mlong-double=(32|64)$/, gnuOn('avr'), (target, [, bits]) =>
    withScalars(target, { longDouble: [Number(bits) / 8, 1] }),
  ),
  rule(/^-f(no-)?short-double$/, gnuOn('pic24'), (target, [, no]) => withScalars(target, { double: [no ? 8 : 4, 2] })),
  rule(/^-m(large-arrays|64bit-doubles)$/, gnuOn('pic24', 'rl78'), notModelled),
];
