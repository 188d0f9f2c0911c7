import type { IntegerKind, IntegerName, Target } from './target';

export type CLibrary = 'glibc' | 'darwin' | 'mingw' | 'ucrt' | 'wasi' | 'newlib' | 'avr' | 'watcom' | 'sdcc';

/** The C library that comes with the target's usual compiler. It decides what `int_fast16_t` and its kin are. */
export function cLibraryOf(target: Target): CLibrary {
  if (target.compiler === 'watcom' || target.compiler === 'sdcc') return target.compiler;
  if (target.system === 'windows') return target.compiler === 'msvc' ? 'ucrt' : 'mingw';
  if (target.system === 'linux') return 'glibc';
  if (target.system === 'darwin') return 'darwin';
  if (target.cpu === 'wasm') return 'wasi';
  return target.cpu === 'avr' ? 'avr' : 'newlib';
}

export function integerBytes(target: Target, kind: IntegerKind): number {
  return target.scalars[kind]?.[0] ?? 0;
}

const BY_RANK: readonly IntegerKind[] = ['char', 'short', 'int', 'long', 'longLong'];

function exactKind(target: Target, library: CLibrary, bits: number): IntegerKind | undefined {
  const fits = (kind: IntegerKind): boolean => integerBytes(target, kind) * 8 === bits;
  const prefersLong = library === 'newlib' && target.cpu !== 'aarch64' && target.cpu !== 'xtensa';
  if (bits === 16 && library === 'avr' && fits('int')) return 'int';
  if (bits === 32 && prefersLong && fits('long')) return 'long';
  if (bits === 64 && library === 'darwin') return 'longLong';
  return BY_RANK.find(fits);
}

function fastKind(target: Target, library: CLibrary, bits: number, least: IntegerKind): IntegerKind {
  const intIsEnough = integerBytes(target, 'int') * 8 >= bits;
  if (library === 'newlib') return intIsEnough ? 'int' : least;
  if (bits === 8 || !intIsEnough) return least;
  if (bits < 64 && '__STRUCTLENS_MUSL' in target.macros) return 'int';
  if (library === 'glibc') return integerBytes(target, 'long') === 8 ? 'long' : 'int';
  return library === 'ucrt' || library === 'watcom' || library === 'sdcc' ? 'int' : least;
}

function intptrKind(target: Target, library: CLibrary): IntegerKind {
  if (library !== 'watcom' && library !== 'sdcc') return target.ptrdiffType.kind;
  const wideEnough = BY_RANK.slice(2).find((kind) => integerBytes(target, kind) >= target.scalars.pointer[0]);
  return wideEnough ?? 'longLong';
}

function wintType(target: Target, library: CLibrary): IntegerName {
  if (target.system === 'windows' || library === 'watcom') return { kind: 'short', signed: false };
  if (library === 'sdcc') return { kind: 'long', signed: false };
  return { kind: 'int', signed: library === 'darwin' || library === 'wasi' || library === 'avr' };
}

/** The integer typedefs of the standard headers, by the stem of their macros, such as `UINT_LEAST8` or `SIZE`. */
export function integerTypedefs(target: Target): Map<string, IntegerName> {
  const library = cLibraryOf(target);
  const types = new Map<string, IntegerName>();
  const addPair = (stem: string, kind: IntegerKind): void => {
    types.set(stem, { kind, signed: true }).set(`U${stem}`, { kind, signed: false });
  };
  for (const bits of [8, 16, 32, 64]) {
    const kind = exactKind(target, library, bits);
    if (!kind) continue;
    addPair(`INT${bits}`, kind);
    addPair(`INT_LEAST${bits}`, kind);
    addPair(`INT_FAST${bits}`, fastKind(target, library, bits, kind));
    if (bits === 16 || bits === 32) types.set(`CHAR${bits}`, { kind, signed: false });
  }
  addPair('INTMAX', integerBytes(target, 'long') === 8 ? 'long' : 'longLong');
  addPair('INTPTR', intptrKind(target, library));
  const atomicKind = library === 'avr' || library === 'sdcc' ? 'char' : library === 'wasi' ? 'long' : 'int';
  return types
    .set('SIZE', target.sizeType)
    .set('PTRDIFF', target.ptrdiffType)
    .set('WCHAR', target.wcharType)
    .set('WINT', wintType(target, library))
    .set('SIG_ATOMIC', { kind: atomicKind, signed: library !== 'sdcc' });
}
