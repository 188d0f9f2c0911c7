// Changes to a row that flags, triples and custom targets have in common.
import { ADDRESSES_32, ADDRESSES_64, defined } from './rows/parts';
import type { Target } from './target';

/** A null value takes the macro away. */
export function withMacros(target: Target, changes: Readonly<Record<string, string | null>>): Target {
  const macros = { ...target.macros };
  for (const [name, body] of Object.entries(changes)) {
    if (body === null) delete macros[name];
    else macros[name] = body;
  }
  return { ...target, macros };
}

export function withoutMacros(target: Target, names: RegExp): Target {
  return { ...target, macros: Object.fromEntries(Object.entries(target.macros).filter(([name]) => !names.test(name))) };
}

export function withScalars(target: Target, scalars: Partial<Target['scalars']>): Target {
  const preferred = Object.entries(target.preferredAlignBytes).filter(([kind]) => !(kind in scalars));
  return { ...target, scalars: { ...target.scalars, ...scalars }, preferredAlignBytes: Object.fromEntries(preferred) };
}

export function withAssumption(target: Target, assumption: string): Target {
  return target.assumptions.includes(assumption)
    ? target
    : { ...target, assumptions: [...target.assumptions, assumption] };
}

const ENDIAN_MACROS: readonly (readonly [little: string, big: string])[] = [
  ['__LITTLE_ENDIAN__', '__BIG_ENDIAN__'],
  ['_LITTLE_ENDIAN', '_BIG_ENDIAN'],
  ['__ARMEL__', '__ARMEB__'],
  ['__THUMBEL__', '__THUMBEB__'],
  ['__AARCH64EL__', '__AARCH64EB__'],
  ['__MIPSEL__', '__MIPSEB__'],
  ['__MIPSEL', '__MIPSEB'],
  ['_MIPSEL', '_MIPSEB'],
  ['MIPSEL', 'MIPSEB'],
  ['__XTENSA_EL__', '__XTENSA_EB__'],
];

export function withEndian(target: Target, endian: Target['endian']): Target {
  if (target.endian === endian) return target;
  const changes: Record<string, string | null> = {};
  for (const [little, big] of ENDIAN_MACROS) {
    const [from, to] = endian === 'big' ? [little, big] : [big, little];
    if (from in target.macros) Object.assign(changes, { [from]: null, [to]: '1' });
  }
  if (target.cpu === 'arm' || target.cpu === 'aarch64') changes.__ARM_BIG_ENDIAN = endian === 'big' ? '1' : null;
  return { ...withMacros(target, changes), endian };
}

/** Between ILP32 and LP64, on a CPU that has both. */
export function withPointerBytes(target: Target, bytes: 4 | 8): Target {
  const word = [bytes, bytes] as const;
  return {
    ...withScalars(target, { long: word, pointer: word, functionPointer: word }),
    ...(bytes === 4 ? ADDRESSES_32 : ADDRESSES_64),
  };
}

export function withRiscvWidth(target: Target, bits: 32 | 64): Target {
  const bytes = bits === 32 ? 4 : 8;
  const sized = withScalars(withPointerBytes(target, bytes), { int128: bits === 64 ? [16, 16] : null });
  return { ...withMacros(sized, { __riscv_xlen: String(bits) }), vaList: [bytes, bytes] };
}

export function asX32(target: Target): Target {
  return {
    ...withPointerBytes(target, 4),
    id: 'x86_64-linux-gnux32',
    vaList: [16, 4],
    wcharType: { kind: 'long', signed: true },
  };
}

export function defining(target: Target, names: string): Target {
  return withMacros(target, defined(names));
}
