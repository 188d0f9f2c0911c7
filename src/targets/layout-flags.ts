// Flags that change a target's row.
import { defining, withEndian, withMacros, withoutMacros, withRiscvWidth, withScalars } from './adjust';
import { lookUpTarget } from './catalog';
import { always, type FlagRule, gnuOn, isGnu, isMsvc, notModelled, rule } from './flag-rule';
import type { Flag } from './flag-words';
import { MACRO_FLAGS } from './macro-flags';
import { signed, unsigned } from './rows/parts';
import { SMALL_TARGET_FLAGS } from './small-target-flags';
import type { InheritanceModel, SizeAndAlign, Target } from './target';

/** The name of the other row that a flag selects, if it selects one. */
function selectedRow({ id, cpu, compiler, scalars }: Target, flag: string): string | undefined {
  const isX86 = (cpu === 'x86' || cpu === 'x86_64') && compiler !== 'watcom';
  const system = id.replace(/^\w+-|x32$/g, '');
  const pointerBytes = scalars.pointer[0];
  if (flag === '-m32' && isX86 && cpu !== 'x86') return `i686-${system}`;
  if (flag === '-m32' && cpu === 'powerpc64') return `powerpc-${system}`;
  if (flag === '-m64' && isX86 && pointerBytes !== 8) return `x86_64-${system}`;
  if (flag === '-mx32' && isX86 && (cpu === 'x86' || pointerBytes !== 4)) return `x86_64-${system}x32`;
  if (flag === '-mlarge' && cpu === 'msp430' && pointerBytes === 2) return 'msp430-large';
  if (flag === '-msmall' && cpu === 'msp430' && pointerBytes !== 2) return 'msp430';
  if (flag === '-mmcs51' && cpu === 'stm8') return 'mcs51-sdcc';
  return flag === '-mstm8' && cpu === 'mcs51' ? 'stm8-sdcc' : undefined;
}

function switched(target: Target, flag: string): Target {
  const name = selectedRow(target, flag);
  if (name === undefined) return target;
  // A custom target has no other row to go to.
  return (lookUpTarget(target.id) && lookUpTarget(name)) ?? notModelled(target, [flag]);
}

/** A flag that chooses among the variants of one CPU, and so means nothing for another. */
export function isTargetSwitch(flag: string): boolean {
  return /^-(m(16|32|x32|64|large|small|mcs51|stm8)|E[BL]|m(big|little)(-endian)?|m(abi|arch|cpu)=.*)$/.test(flag);
}

function withCharSign(target: Target, charIsSigned: boolean): Target {
  const [ifSigned, ifUnsigned] = charIsSigned ? ['1', null] : [null, '1'];
  const changed = { ...target, charIsSigned };
  if (target.compiler === 'watcom') return withMacros(changed, { __CHAR_SIGNED__: ifSigned });
  if (target.compiler !== 'sdcc') return changed;
  return withMacros(changed, { __SDCC_CHAR_SIGNED: ifSigned, __SDCC_CHAR_UNSIGNED: ifUnsigned });
}

function withWchar(target: Target, isShort: boolean): Target {
  if (!isShort && target.scalars.wchar[0] !== 2) return target;
  const wcharType = isShort ? unsigned('short') : signed('int');
  return { ...withScalars(target, { wchar: isShort ? target.scalars.short : target.scalars.int }), wcharType };
}

function withDoubleAlignment(target: Target, isAligned: boolean): Target {
  const layout: SizeAndAlign = [8, isAligned ? 8 : 4];
  const kinds = ['longLong', 'double', ...(target.scalars.longDouble?.[0] === 8 ? ['longDouble'] : [])];
  const sized = withScalars(target, Object.fromEntries(kinds.map((kind) => [kind, layout])));
  const preferredAlignBytes = isAligned ? {} : Object.fromEntries(kinds.map((kind) => [kind, 8]));
  return { ...sized, preferredAlignBytes, bitIntAlignBytes: layout[1] };
}

function withLongDouble(target: Target, bits: string): Target {
  const { double, float80 } = target.scalars;
  const sized = withScalars(target, {
    longDouble: bits === '64' ? double : bits === '80' ? (float80 ?? [16, 16]) : [16, 16],
  });
  const preferred = bits === '64' ? target.preferredAlignBytes.double : undefined;
  return preferred ? { ...sized, preferredAlignBytes: { ...sized.preferredAlignBytes, longDouble: preferred } } : sized;
}

function withRiscvAbi(target: Target, model: string, float: string): Target {
  const floatAbi = float === 'd' ? 'double' : float === 'f' ? 'single' : 'soft';
  const sized = withRiscvWidth(target, model === 'ilp32' ? 32 : 64);
  return defining(withoutMacros(sized, /^__riscv_float_abi_/), `__riscv_float_abi_${floatAbi}`);
}

function withMicrosoftBitFields(target: Target, match: RegExpExecArray): Target {
  if (match[1]) return target.bitFieldRule === 'microsoft' ? { ...target, bitFieldRule: 'sysv' } : target;
  return target.hasMsStruct ? { ...target, bitFieldRule: 'microsoft' } : notModelled(target, match);
}

const onX86 = gnuOn('x86', 'x86_64');

/** The first rule that matches a flag is the one that applies. */
const LAYOUT_FLAGS: readonly FlagRule[] = [
  rule(
    /^-f(no-)?short-enums$/,
    (target) => !isMsvc(target) && target.compiler !== 'sdcc',
    (target, [, no]) => ({ ...target, enumRule: no ? 'int' : 'smallest' }),
  ),
  rule(/^-f(no-)?short-wchar$/, isGnu, (target, [, no]) => withWchar(target, !no)),
  rule(/^--?f(no-)?(un)?signed-char$/, always, (target, [, no, un]) => withCharSign(target, !no === !un)),
  rule(/^-J$/, isMsvc, (target) => withCharSign(target, false)),

  rule(
    /^-fpack-struct$/,
    ({ compiler }) => compiler === 'gcc',
    (target) => ({ ...target, packsEveryRecord: true }),
  ),
  rule(/^-fno-pack-struct$/, isGnu, (target) =>
    target.compiler === 'gcc' ? { ...target, packsEveryRecord: false } : { ...target, defaultPackBytes: null },
  ),
  rule(/^-(?:fpack-struct=?|Zp)(1|2|4|8|16)?$/, always, (target, [, bytes]) => ({
    ...target,
    defaultPackBytes: Number(bytes ?? 1),
  })),
  rule(/^-(fpack-struct=|Zp)\d+$/, always, notModelled),

  rule(/^-m(no-)?ms-bitfields$/, isGnu, withMicrosoftBitFields),
  rule(/^-f(no-)?(ms|plan9)-extensions$/, isGnu, (target, [, no]) => ({
    ...target,
    microsoftExtensions: !no,
  })),
  rule(/^-stdlib=(libc\+\+|libstdc\+\+)$/, isGnu, (target, [, name]) => ({
    ...target,
    standardLibrary: name === 'libc++' ? name : 'libstdc++',
  })),

  rule(/^-m(no-)?align-double$/, gnuOn('x86'), (target, [, no]) => withDoubleAlignment(target, !no)),
  rule(/^-mlong-double-(64|80|128)$/, gnuOn('x86', 'x86_64', 'powerpc64'), (target, [, bits]) =>
    withLongDouble(target, bits),
  ),
  rule(/^-m(96|128)bit-long-double$/, gnuOn('x86'), (target, [, bits]) => {
    const layout: SizeAndAlign = bits === '96' ? [12, 4] : [16, 16];
    return withScalars(target, { longDouble: layout, float80: layout });
  }),
  rule(
    /^-(?:m(big|little)(?:-endian)?|E([BL]))$/,
    gnuOn('arm', 'aarch64', 'mips', 'powerpc64', 'riscv'),
    (target, [, word, letter]) => withEndian(target, word === 'big' || letter === 'B' ? 'big' : 'little'),
  ),

  rule(/^-mabi=(ilp32|lp64)([fd]?)$/, gnuOn('riscv'), (target, [, model, float]) => withRiscvAbi(target, model, float)),
  rule(/^-march=rv(32|64)/, gnuOn('riscv'), (target, [, bits]) => withRiscvWidth(target, bits === '32' ? 32 : 64)),
  rule(/^-mabi=aapcs(-linux)?$/, gnuOn('arm'), (target, [, linux]) => ({
    ...target,
    enumRule: linux ? 'int' : 'smallest',
  })),
  rule(/^-mabi=elfv([12])$/, gnuOn('powerpc64'), (target, [, version]) => withMacros(target, { _CALL_ELF: version })),
  rule(/^-mabi=(ilp32e|lp64e)$/, gnuOn('riscv'), notModelled),
  rule(/^-mabi=(apcs-gnu|atpcs|iwmmxt)$/, gnuOn('arm'), notModelled),
  rule(/^-mabi=ilp32$/, gnuOn('aarch64'), notModelled),
  rule(/^-m(abi=(n32|64|o64|eabi)|long64)$/, gnuOn('mips'), notModelled),
  rule(/^-mabi=ms$/, (target) => onX86(target) && target.system !== 'windows', notModelled),
  rule(/^-mabi=sysv$/, (target) => onX86(target) && target.system === 'windows', notModelled),

  rule(/^-(m16|miamcu|mandroid|mbionic)$/, onX86, notModelled),
  rule(/^-mstructure-size-boundary=(?!8$)/, always, (target, { input }) => notModelled(target, [input])),
  rule(/^-m(align-(power|natural|mac68k|int)|no-bit-align|int32)$/, isGnu, notModelled),
  rule(
    /^-f(short-double|no-bitfield-type-align|sso-struct=\w+-endian|c\+\+-abi=.*|clang-abi-compat=\d.*|abi-version=([1-9]|1[0-6]))$/,
    isGnu,
    notModelled,
  ),
  rule(
    /^-f(randomize-layout-seed.*|sanitize-address-field-padding=[12]|plugin=.*rand(struct|omize).*|override-record-layout=.*)$/,
    always,
    notModelled,
  ),
  rule(/^-vd[02]$/, isMsvc, notModelled),
];

const RULES = [...SMALL_TARGET_FLAGS, ...LAYOUT_FLAGS, ...MACRO_FLAGS];

const MEMBER_POINTER_MODELS: Readonly<Record<string, InheritanceModel>> = {
  '-vms': 'single',
  '-vmm': 'multiple',
  '-vmv': 'unspecified',
};

/** `/vms`, `/vmm` and `/vmv` count only beside `/vmg`, before it or after. */
function withMemberPointerModel(target: Target, names: readonly string[]): Target {
  const mode = names.findLast((name) => name === '-vmg' || name === '-vmb');
  if (mode === undefined || !isMsvc(target)) return target;
  const model = names.findLast((name) => /^-vm[smv]$/.test(name)) ?? '-vmv';
  return { ...target, memberPointerModel: mode === '-vmg' ? MEMBER_POINTER_MODELS[model] : null };
}

function applied(target: Target, flag: string): Target {
  for (const { pattern, appliesTo, apply } of RULES) {
    const match = pattern.exec(flag);
    if (match && appliesTo(target)) return apply(target, match);
  }
  return target;
}

/** Flags that select another row come first, wherever they stand. */
export function adjustTarget(target: Target, flags: readonly Flag[]): Target {
  const names = flags.filter(({ value }) => value === '').map(({ name }) => name);
  return withMemberPointerModel(names.reduce(applied, names.reduce(switched, target)), names);
}
