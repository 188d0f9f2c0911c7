import { closest } from 'fastest-levenshtein';
import { UserError } from '../base/problem';
import { asX32, defining, withEndian, withMacros, withoutMacros, withRiscvWidth } from './adjust';
import { armEabi, avr, msp430, msp430Large, riscv32Elf, rl78, xc16, xtensaElf } from './rows/bare-metal';
import { aarch64Darwin, wasm32, x86_64Darwin } from './rows/clang';
import { aarch64Linux, armLinux, i686Linux, mipsLinux, powerpc64Linux, riscv64Linux, x86_64Linux } from './rows/linux';
import { mcs51Sdcc, stm8Sdcc } from './rows/sdcc';
import { i386Watcom, i86Watcom } from './rows/watcom';
import { aarch64Msvc, i686Mingw, i686Msvc, x86_64Mingw, x86_64Msvc } from './rows/windows';
import type { Target } from './target';

export const TARGETS: readonly Target[] = [
  x86_64Linux,
  i686Linux,
  aarch64Linux,
  armLinux,
  riscv64Linux,
  mipsLinux,
  powerpc64Linux,
  x86_64Mingw,
  i686Mingw,
  x86_64Msvc,
  i686Msvc,
  aarch64Msvc,
  aarch64Darwin,
  x86_64Darwin,
  wasm32,
  armEabi,
  riscv32Elf,
  xtensaElf,
  msp430,
  msp430Large,
  avr,
  xc16,
  rl78,
  i86Watcom,
  i386Watcom,
  mcs51Sdcc,
  stm8Sdcc,
];

function variant(target: Target, id: string, description: string): Target {
  return { ...target, id, description };
}

const SYSTEM_MACROS = /linux|unix/;
const powerpc64leLinux = variant(
  withMacros(withEndian(powerpc64Linux, 'little'), { _CALL_ELF: '2' }),
  'powerpc64le-linux-gnu',
  'Linux on little-endian 64-bit PowerPC, GCC',
);
const mipselLinux = variant(
  withEndian(mipsLinux, 'little'),
  'mipsel-linux-gnu',
  'Linux on little-endian 32-bit MIPS (o32), GCC',
);
const riscv64Elf = variant(
  withRiscvWidth(riscv32Elf, 64),
  'riscv64-unknown-elf',
  'Bare-metal 64-bit RISC-V (lp64), GCC',
);
const aarch64Elf = variant(
  { ...withoutMacros(aarch64Linux, SYSTEM_MACROS), system: 'none' },
  'aarch64-none-elf',
  'Bare-metal 64-bit Arm, GCC',
);

const CPU_SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(x86[-_]64h?|amd64|x64)(?=-|$)/, 'x86_64'],
  [/^(i[3-7]86|x86)(?=-|$)/, 'i686'],
  [/^arm64e?(?=-|$)/, 'aarch64'],
  [/^(arm|thumb)(v\d[\w.]*)?(?<!eb)(?=-|$)/, 'arm'],
  [/^(riscv(?:32|64))[a-z]*(?=-|$)/, '$1'],
  [/^ppc64/, 'powerpc64'],
];

/** Matched against a triple whose CPU has its usual name and whose vendor is gone. */
const SPELLINGS: readonly (readonly [RegExp, Target])[] = [
  [/^x86_64-linux(-gnu|-musl)?$/, x86_64Linux],
  [/^x86_64-linux-gnux32$/, asX32(x86_64Linux)],
  [/^i686-linux(-gnu|-musl)?$/, i686Linux],
  [/^aarch64-linux(-gnu|-musl)?$/, aarch64Linux],
  [/^aarch64(-elf)?$/, aarch64Elf],
  [/^arm-linux(-(gnu|musl)eabi(hf)?)?$/, armLinux],
  [/^riscv64-linux(-gnu|-musl)?$/, riscv64Linux],
  [/^riscv64-elf$/, riscv64Elf],
  [/^mips-linux(-gnu|-musl)?$/, mipsLinux],
  [/^mipsel-linux(-gnu|-musl)?$/, mipselLinux],
  [/^powerpc64-linux(-gnu)?$/, powerpc64Linux],
  [/^powerpc64le-linux(-gnu)?$/, powerpc64leLinux],
  [/^x86_64-(windows-gnu|mingw(32|64)?)$/, x86_64Mingw],
  [/^(i686-(windows-gnu|mingw(32)?)|mingw32)$/, i686Mingw],
  [/^x86_64-(windows|win32|(windows-)?msvc[\d.]*)$/, x86_64Msvc],
  [/^i686-(windows|win32|(windows-)?msvc[\d.]*)$/, i686Msvc],
  [/^aarch64-(windows|win32|(windows-)?msvc[\d.]*)$/, aarch64Msvc],
  [/^aarch64-(darwin|macosx?|ios)[\d.]*$/, aarch64Darwin],
  [/^x86_64-(darwin|macosx?)[\d.]*$/, x86_64Darwin],
  [/^wasm(32)?$/, wasm32],
  [/^wasm32-wasi(p\d)?$/, defining(wasm32, '__wasi__')],
  [/^wasm32-emscripten$/, defining(wasm32, '__EMSCRIPTEN__ __unix__ __unix unix')],
  [/^arm-eabi(hf)?$/, armEabi],
  [
    /^armeb-eabi(hf)?$/,
    variant(withEndian(armEabi, 'big'), 'armeb-none-eabi', 'Bare-metal big-endian 32-bit Arm, GCC'),
  ],
  [/^(riscv32(-elf)?|riscv-(elf|embed))$/, riscv32Elf],
  [/^xtensa(-(lx106|esp\w*))?(-elf)?$/, xtensaElf],
  [/^msp430(-elf)?$/, msp430],
  [/^avr(-elf)?$/, avr],
  [/^(xc16|pic24|pic30|dspic)(-elf|-xc16)?$/, xc16],
  [/^rl78(-elf)?$/, rl78],
  [/^(i86|ia16|8086)(-dos)?-watcom$/, i86Watcom],
  [/^i686(-dos)?-watcom$/, i386Watcom],
  [/^(mcs51|8051)(-sdcc)?$/, mcs51Sdcc],
  [/^stm8(-sdcc)?$/, stm8Sdcc],
];

const VENDOR = /-(pc|unknown|none|w64|apple|redhat|suse|alpine|poky|buildroot|openwrt|esp|zephyr)(?=-|$)/g;

function normalized(name: string): string {
  const lower = name.trim().toLowerCase();
  return CPU_SPELLINGS.reduce((triple, [spelling, cpu]) => triple.replace(spelling, cpu), lower).replace(VENDOR, '');
}

/** By its name or another usual spelling of its triple. */
export function lookUpTarget(name: string): Target | undefined {
  const triple = normalized(name);
  const target =
    TARGETS.find(({ id }) => id === name.toLowerCase()) ?? SPELLINGS.find(([pattern]) => pattern.test(triple))?.[1];
  if (target === undefined || !triple.includes('-musl')) return target;
  // The ABI is the same, but the built-in headers must give musl's types.
  return { ...defining(target, '__STRUCTLENS_MUSL'), id: target.id.replace('-gnu', '-musl') };
}

export function nearestTargetName(name: string, otherNames: readonly string[] = []): string {
  const names = [...otherNames, ...TARGETS.map(({ id }) => id)];
  const wanted = name.toLowerCase().slice(0, 100);
  return (wanted.length > 2 && names.find((known) => known.includes(wanted))) || closest(wanted, names);
}

/** Like `lookUpTarget`, with the project's own targets first. An unknown name is the user's error. */
export function findTarget(name: string, customTargets: readonly Target[] = []): Target {
  const target = customTargets.find(({ id }) => id === name) ?? lookUpTarget(name);
  if (target) return target;
  const nearest = nearestTargetName(
    name,
    customTargets.map(({ id }) => id),
  );
  throw new UserError(`Unknown target '${name}'. Did you mean '${nearest}'? 'structlens targets' lists them all.`);
}

const MACHINES: Readonly<Record<string, Target>> = {
  'linux x64': x86_64Linux,
  'linux ia32': i686Linux,
  'linux arm64': aarch64Linux,
  'linux arm': armLinux,
  'linux riscv64': riscv64Linux,
  'linux mips': mipsLinux,
  'linux mipsel': mipselLinux,
  'linux ppc64': powerpc64leLinux,
  'darwin x64': x86_64Darwin,
  'darwin arm64': aarch64Darwin,
  'win32 x64': x86_64Msvc,
  'win32 ia32': i686Msvc,
  'win32 arm64': aarch64Msvc,
};

/** From Node's `process.platform` and `process.arch`. Undefined on a machine that is none of the targets. */
export function machineTarget(platform: string, arch: string): Target | undefined {
  return MACHINES[`${platform} ${arch}`];
}

const COMPILERS: readonly (readonly [RegExp, Target])[] = [
  [/^(wcc|wpp|wcl)$/, i86Watcom],
  [/^(wcc|wpp|wcl)386$/, i386Watcom],
  [/^sdcc$/, mcs51Sdcc],
  [/^em(cc|\+\+)$/, findTarget('wasm32-emscripten')],
];

/** The target that a compiler's path implies. Undefined for `gcc` or `clang`, which build for their own machine. */
export function targetOfCompiler(compilerPath: string): Target | undefined {
  const parts = compilerPath.toLowerCase().split(/[\\/]/);
  const name = (parts.at(-1) ?? '').replace(/\.(exe|bat|cmd)$/, '');
  if (name === 'cl' || name === 'clang-cl') {
    // Visual Studio keeps a cl.exe for each target in a folder named after it: Hostx64/x86/cl.exe.
    return lookUpTarget(`${name === 'cl' ? parts.at(-2) : ''}-windows-msvc`) ?? x86_64Msvc;
  }
  const triple = /^(.+?)-(gcc|g\+\+|cc|c\+\+|clang|clang\+\+)(-[\d.]+)?(-posix|-win32)?$/.exec(name)?.[1];
  if (triple) return lookUpTarget(triple);
  if (parts.includes('mingw64') || parts.includes('ucrt64')) return x86_64Mingw;
  if (parts.includes('mingw32')) return i686Mingw;
  return COMPILERS.find(([pattern]) => pattern.test(name))?.[1];
}
