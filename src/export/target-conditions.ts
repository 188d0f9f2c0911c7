// Preprocessor conditions that hold when a compiler builds for a given target.
import type { CompileOptions } from '../targets/options';
import { predefinedMacros } from '../targets/predefined';
import type { Target } from '../targets/target';

/** The first of these that a target defines names its CPU. */
const CPU_MACROS = [
  ...['__SDCC_mcs51', '__SDCC_stm8', '__I86__', '__386__', '_M_X64', '_M_ARM64', '_M_IX86'],
  ...['__x86_64__', '__i386__', '__aarch64__', '__arm__', '__riscv', '__mips__', '__powerpc64__', '__wasm__'],
  ...['__XTENSA__', '__MSP430__', '__AVR__', '__XC16__', '__RL78__'],
];
const PLATFORM_MACROS = ['__WATCOMC__', '__SDCC', '_MSC_VER', '__MINGW32__', '__APPLE__', '__linux__'];
const BI_ENDIAN_CPUS: readonly Target['cpu'][] = ['arm', 'aarch64', 'mips', 'powerpc64'];
/** Of the macros that a flag changes, these tell most plainly that the layout may change too. */
const TELLING_MACRO =
  /^__SIZEOF_|^__SDCC_MODEL_|^__(SMALL|MEDIUM|COMPACT|LARGE|HUGE)__$|^__SW_|CHAR_(UN)?SIGNED|_ENUM$/;

function termsOf({ macros, compiler, cpu, endian, scalars }: Target): string[] {
  const [cpuMacro, platform] = [CPU_MACROS, PLATFORM_MACROS].map((names) => names.find((name) => name in macros));
  const terms = [cpuMacro, platform].flatMap((name) => (name ? [`defined(${name})`] : []));
  if (!platform) terms.push('!defined(__linux__)', '!defined(_WIN32)', '!defined(__APPLE__)');
  if (compiler !== 'gcc' && compiler !== 'clang') return terms;
  terms.push(`__SIZEOF_POINTER__ == ${scalars.pointer[0]}`);
  if (BI_ENDIAN_CPUS.includes(cpu)) terms.push(`__BYTE_ORDER__ == __ORDER_${endian.toUpperCase()}_ENDIAN__`);
  return terms;
}

function tellingMacros(options: CompileOptions): Map<string, string> {
  const macros = new Map(Object.entries(predefinedMacros(options)).filter(([name]) => TELLING_MACRO.test(name)));
  for (const name of macros.keys()) if (name.startsWith('__STRUCTLENS')) macros.delete(name);
  for (const { name, body } of options.defines) if (body !== null && /^\w+$/.test(name)) macros.set(name, body);
  return macros;
}

/** A term that holds for `own` and not for `other`. */
function differenceOf(own: CompileOptions, other: CompileOptions): string | undefined {
  const [mine, theirs] = [tellingMacros(own), tellingMacros(other)];
  for (const [name, body] of mine) {
    if (!theirs.has(name)) return `defined(${name})`;
    if (body !== theirs.get(name) && [body, theirs.get(name)!].every((text) => /^\d+$/.test(text)))
      return `${name} == ${body}`;
  }
  const absent = [...theirs.keys()].find((name) => !mine.has(name));
  return absent && `!defined(${absent})`;
}

/** A condition for each. Two are equal where no macro tells the targets apart, as with packing flags. */
export function conditionsOf(targets: readonly CompileOptions[]): string[] {
  const shared = targets.map(({ target }) => termsOf(target).join(' && '));
  return targets.map((own, index) => {
    const alike = targets.filter((other, at) => other !== own && shared[at] === shared[index]);
    return [shared[index], ...new Set(alike.flatMap((other) => differenceOf(own, other) ?? []))].join(' && ');
  });
}
