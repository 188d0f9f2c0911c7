// Flags that reach a layout only through the macros that they define.
import { defining, withMacros, withoutMacros } from './adjust';
import { always, type FlagRule, gnuOn, isGnu, isMsvc, rule } from './flag-rule';
import type { Target } from './target';

/** Each implies those before it. */
const X86_LEVELS = ['mmx', 'sse', 'sse2', 'sse3', 'ssse3', 'sse4.1', 'sse4.2', 'avx', 'avx2', 'avx512f'];

const X86_CPUS: readonly (readonly [RegExp, string])[] = [
  [
    /^(x86-64-v4|.*avx512|cascadelake|cooperlake|cannonlake|icelake.*|tigerlake|rocketlake|.*rapids|znver[4-9])$/,
    'avx512f',
  ],
  [/^(x86-64-v3|core-avx2|haswell|broadwell|skylake|(alder|raptor|meteor|arrow)lake|znver[1-3]|bdver4)$/, 'avx2'],
  [/^(corei7-avx|core-avx-i|sandybridge|ivybridge|bdver[1-3]|btver2)$/, 'avx'],
  [/^(x86-64-v2|corei7|nehalem|westmere|silvermont|goldmont.*|tremont)$/, 'sse4.2'],
  [/^(core2|atom|bonnell)$/, 'ssse3'],
  [/^(nocona|prescott)$/, 'sse3'],
  [/^(pentium4m?|pentium-m|x86-64|k8)$/, 'sse2'],
  [/^(pentium3m?|athlon-(4|xp|mp)|c3-2)$/, 'sse'],
  [/^(pentium-mmx|pentium2|k6(-[23])?|athlon|geode|c3)$/, 'mmx'],
];

const featureMacro = (feature: string): string => `__${feature.toUpperCase().replace('.', '_')}__`;

function withX86Level(target: Target, level: string): Target {
  const levels = X86_LEVELS.slice(0, X86_LEVELS.indexOf(level) + 1);
  const raised = defining(target, levels.map(featureMacro).join(' '));
  if (!levels.includes('avx')) return raised;
  const vectorBytes = '__AVX512F__' in raised.macros ? 64 : 32;
  if (target.compiler === 'gcc') return withMacros(raised, { __BIGGEST_ALIGNMENT__: String(vectorBytes) });
  return { ...raised, maxVectorAlignBytes: Math.max(target.maxVectorAlignBytes, vectorBytes) };
}

function withoutX86Level(target: Target, level: string): Target {
  const lost = X86_LEVELS.slice(X86_LEVELS.indexOf(level), level === 'mmx' ? 1 : undefined).map(featureMacro);
  const macros = [...lost, ...(lost.includes('__AVX__') ? ['__BIGGEST_ALIGNMENT__'] : [])];
  return withMacros(target, Object.fromEntries(macros.map((name) => [name, null])));
}

const ARM_ARCHITECTURES: readonly (readonly [RegExp, name: string])[] = [
  [/^(cortex-m(0|0plus|1)|armv6s?-m)$/, '6M'],
  [/^(cortex-m3|armv7-m)$/, '7M'],
  [/^(cortex-m[47]|armv7e-m)$/, '7EM'],
  [/^(cortex-m23|armv8-m\.base)$/, '8M_BASE'],
  [/^(cortex-m(33|35p|55|85)|armv8(\.1)?-m\.main)$/, '8M_MAIN'],
  [/^(cortex-r[4578]f?|armv7-r)$/, '7R'],
  [/^(cortex-a([5789]|1[257])|armv7-a|armv7ve)$/, '7A'],
  [/^(cortex-a[357]\d|armv8(\.\d)?-a)$/, '8A'],
];

function withArmArchitecture(target: Target, cpu: string): Target {
  const name = ARM_ARCHITECTURES.find(([pattern]) => pattern.test(cpu))?.[1];
  if (name === undefined) return target;
  const profile = name.includes('M') ? 'M' : name[1];
  const hasThumb2 = name !== '6M' && name !== '8M_BASE';
  return withMacros(withoutMacros(target, /^__ARM_ARCH_\d/), {
    [`__ARM_ARCH_${name}__`]: '1',
    __ARM_ARCH: name[0],
    __ARM_ARCH_PROFILE: String(profile.charCodeAt(0)),
    __ARM_ARCH_ISA_THUMB: hasThumb2 ? '2' : '1',
    ...(profile === 'M' && { __ARM_ARCH_ISA_ARM: null, __thumb__: '1', __thumb2__: hasThumb2 ? '1' : null }),
  });
}

/** `atmega328p` defines `__AVR_ATmega328P__`. */
function avrDeviceMacro(device: string): string {
  return `__AVR_${device.toUpperCase().replace(/(?<=^AT)(X?MEGA|TINY)/, (family) => family.toLowerCase())}__`;
}

const onX86 = gnuOn('x86', 'x86_64');
const setting =
  (macros: Record<string, string | null>): FlagRule['apply'] =>
  (target) =>
    withMacros(target, macros);
const LEVEL = `(${X86_LEVELS.join('|')})`;

export const MACRO_FLAGS: readonly FlagRule[] = [
  rule(/^-pthread$/, isGnu, setting({ _REENTRANT: '1' })),
  rule(/^-O(\d*|s|z|g|fast)$/, isGnu, (target, [, level]) =>
    withMacros(target, {
      __OPTIMIZE__: level === '0' ? null : '1',
      __OPTIMIZE_SIZE__: level === 's' || level === 'z' ? '1' : null,
      ...(level === 'fast' && { __FAST_MATH__: '1' }),
    }),
  ),
  rule(/^-ffast-math$/, isGnu, setting({ __FAST_MATH__: '1', __FINITE_MATH_ONLY__: '1' })),
  rule(/^-f(pic|PIC|pie|PIE)$/, isGnu, (target, [, kind]) => {
    const level = kind.startsWith('P') ? '2' : '1';
    return withMacros(target, {
      __pic__: level,
      __PIC__: level,
      ...(/e$/i.test(kind) && { __pie__: level, __PIE__: level }),
    });
  }),
  rule(/^-ffreestanding$/, isGnu, setting({ __STDC_HOSTED__: '0' })),
  rule(/^-fopenmp(=\w+)?$/, isGnu, setting({ _OPENMP: '201511' })),
  rule(/^-fsanitize=(.*)$/, always, (target, [, list]) => {
    const kinds = list.split(',').filter((kind) => kind === 'address' || kind === 'thread');
    return withMacros(target, Object.fromEntries(kinds.map((kind) => [`__SANITIZE_${kind.toUpperCase()}__`, '1'])));
  }),
  rule(/^-municode$/, ({ system }) => system === 'windows', setting({ UNICODE: '1' })),

  rule(new RegExp(`^-m${LEVEL}$`), onX86, (target, [, level]) => withX86Level(target, level)),
  rule(new RegExp(`^-mno-${LEVEL}$`), onX86, (target, [, level]) => withoutX86Level(target, level)),
  rule(/^-msse4$/, onX86, (target) => withX86Level(target, 'sse4.2')),
  rule(/^-m(avx512[a-z]+)$/, onX86, (target, [, feature]) =>
    defining(withX86Level(target, 'avx512f'), featureMacro(feature)),
  ),
  rule(/^-m(fma|f16c)$/, onX86, (target, [, feature]) => defining(withX86Level(target, 'avx'), featureMacro(feature))),
  rule(/^-m(aes|pclmul|popcnt|bmi2?|lzcnt|sha)$/, onX86, (target, [, feature]) =>
    defining(target, featureMacro(feature)),
  ),
  rule(/^-march=(.+)$/, onX86, (target, [, cpu]) => {
    const level = X86_CPUS.find(([pattern]) => pattern.test(cpu))?.[1];
    return level ? withX86Level(target, level) : target;
  }),

  rule(/^-m(?:cpu|arch)=([^+]+)/, gnuOn('arm'), (target, [, cpu]) => withArmArchitecture(target, cpu)),
  rule(/^-mthumb$/, gnuOn('arm'), setting({ __thumb__: '1' })),
  rule(/^-marm$/, gnuOn('arm'), setting({ __thumb__: null, __thumb2__: null })),
  rule(/^-mfpu=.*neon/, gnuOn('arm'), setting({ __ARM_NEON: '1', __ARM_NEON__: '1' })),
  rule(/^-mfloat-abi=(soft|softfp|hard)$/, gnuOn('arm'), (target, [, abi]) =>
    withMacros(target, {
      __SOFTFP__: abi === 'soft' ? '1' : null,
      __ARM_FP: abi === 'soft' ? null : (target.macros.__ARM_FP ?? '4'),
      __ARM_PCS: abi === 'hard' ? null : '1',
      __ARM_PCS_VFP: abi === 'hard' ? '1' : null,
    }),
  ),
  rule(/^-maltivec$/, gnuOn('powerpc64'), setting({ __ALTIVEC__: '1' })),
  rule(/^-msimd128$/, gnuOn('wasm'), setting({ __wasm_simd128__: '1' })),
  rule(/^-mmcu=(\w+)$/, gnuOn('avr'), (target, [, device]) => defining(target, avrDeviceMacro(device))),
  rule(/^-mmcu=(\w+)$/, gnuOn('msp430'), (target, [, device]) => defining(target, featureMacro(device))),

  rule(/^-M([DT])(d?)$/, isMsvc, (target, [, library, debug]) =>
    withMacros(target, { _DLL: library === 'D' ? '1' : null, _DEBUG: debug ? '1' : null }),
  ),
  rule(/^-LDd$/, isMsvc, setting({ _DEBUG: '1' })),
  rule(/^-EH[sac]+$/, isMsvc, setting({ _CPPUNWIND: '1' })),
  rule(/^-openmp/, isMsvc, setting({ _OPENMP: '200203' })),
  rule(/^-Za$/, isMsvc, setting({ _MSC_EXTENSIONS: null, __STDC__: '1' })),
  rule(/^-arch:AVX(2|512)?$/, isMsvc, (target, [, level]) =>
    defining(
      target,
      ['__AVX__', ...(level ? ['__AVX2__'] : []), ...(level === '512' ? ['__AVX512F__'] : [])].join(' '),
    ),
  ),
];

/** Macros that a flag takes away, although they are derived from the row and not part of it. */
export function macrosRemovedBy(flag: string): string[] {
  if (flag === '-fno-exceptions') return ['__EXCEPTIONS', '__cpp_exceptions'];
  if (flag === '-fno-rtti' || flag === '-GR-') return ['__GXX_RTTI', '__cpp_rtti', '_CPPRTTI'];
  return /^-O([1-9]?|s|z|g|fast)$/.test(flag) ? ['__NO_INLINE__'] : [];
}
