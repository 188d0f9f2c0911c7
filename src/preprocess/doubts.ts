// Which undefined names a missing header might have defined.
import type { Problem } from '../base/problem';
import { spellingOf } from './atoms';
import type { HeaderName } from './include-search';
import type { Run } from './run';
import type { Gap } from './state';

/** Names that a compiler defines or not, according to its target and flags. */
const COMPILER_MACRO = new RegExp(
  `^(?:${[
    /__\w+__/,
    /__(?:cplusplus|cpp_(?!lib)|has_|is_|clang|GNUC|GXX_|GCC_|STDC|STRUCTLENS_|INTEL_|SUNPRO_|IAR_|TI_|SDCC|SW_)\w*/,
    /__(?:ARM_|AVR|MSP430|XC|riscv|mips|sparc|powerpc|ppc|wasm|alpha|hppa|ia64|loongarch|CC_ARM|ARMCC_|ghs|CUDA|PGI|NVCOMPILER)\w*/,
    /__(?:i[3-6]86|x86_64|amd64|arm|arm64|linux|unix|sun|sgi|hpux|SVR4|VMS|vax|EXCEPTIONS|TANDEM|MINGW_?)/,
    /_(?:M_|MSC_|MSVC_|MIPS|ARCH_|CALL_|ABI)\w*/,
    /_(?:WIN(?:16|32|64|32_WCE)|I?LP(?:32|64)|AIX|DOS|DEBUG|DLL|MT|OPENMP|MANAGED|CPPRTTI|CPPUNWIND|CRAY|X86_)/,
    /_(?:CHAR_UNSIGNED|(?:NATIVE_)?WCHAR_T_DEFINED|INTEGRAL_MAX_BITS|Pragma)/,
    /linux|unix|sun|sgi|hpux|vax|i386|mips|sparc|macintosh|MSDOS|M_I[38]\w+|SDCC\w*|c_plusplus/,
    /RC_INVOKED|__midl|__WIDL|SWIG|DOXYGEN|Q_MOC_RUN/,
  ]
    .map((pattern) => pattern.source)
    .join('|')})$`,
);
/** Spelled like a compiler's, yet defined by the headers of a C library or a vendor. */
const LIBRARY_MACRO = /^__(?:GLIBC|GLIBC_MINOR|GLIBCXX|UCLIBC|BIONIC|NEWLIB|(?:LITTLE|BIG)_ENDIAN_BITFIELD)__$/;
const WINDOWS_MACRO = /^(?:WIN(?:32|64|NT)|_WINDOWS|_?UNICODE|_WIN32_WINNT|WINVER)$/;
/** What a project defines before a system header, to change the layouts in it. */
const FEATURE_MACRO =
  /^(?:_?UNICODE|_USE_32BIT_TIME_T|_WIN32_WINNT|_WIN32_IE|FD_SETSIZE|_GLIBCXX_DEBUG|_GLIBCXX_USE_CXX11_ABI|_ITERATOR_DEBUG_LEVEL|_HAS_ITERATOR_DEBUGGING)$/;
const FEATURE_MACRO_OF_32_BITS = /^_(?:FILE_OFFSET|TIME)_BITS$/;
const CONFIGURATION_HEADER = /conf|cfg|pch|stdafx|precomp|targetver|prefix|feature|platform|option|setting/i;

export function gapOfMissing(run: Run, { name, isAngled }: HeaderName): Gap {
  // Only the C++ library has such names, and it keeps to reserved macros.
  const isStandard = isAngled && /^(?!c)[a-z_]+$|^c(?:harconv|hrono|o[a-z_]+)$/.test(name);
  const reach = run.frame.isSystem ? 'system' : CONFIGURATION_HEADER.test(name) ? 'features' : 'project';
  return { header: name, names: isStandard ? /^_(?:_cpp_lib|GLIBCXX|LIBCPP)/ : undefined, reach, isStandIn: false };
}

function isSettledByTarget(run: Run, name: string): boolean {
  if (WINDOWS_MACRO.test(name)) return run.options.target.system !== 'windows';
  return COMPILER_MACRO.test(name) && !LIBRARY_MACRO.test(name);
}

function mayDefine(run: Run, gap: Gap, name: string): boolean {
  if (gap.names && !gap.names.test(name)) return false;
  if (run.frame.file.source.isBuiltIn && gap.reach === 'system') return false;
  if (!run.frame.isSystem || gap.reach === 'system') return gap.isStandIn || !isSettledByTarget(run, name);
  if (gap.reach === 'project') return false;
  const { scalars } = run.options.target;
  return FEATURE_MACRO.test(name) || (scalars.pointer[0] === 4 && FEATURE_MACRO_OF_32_BITS.test(name));
}

/** Why the compiler might see another definition of a name that a condition tests, if it might. */
export function doubtIfTested(run: Run, atom: number): Problem | undefined {
  const { gaps, nameDoubts, gapsAtUndef } = run.state;
  const inherited = nameDoubts.get(atom);
  if (inherited) return inherited.problem;
  if (gaps.length === 0 || run.macroNamed(atom)) return undefined;
  const name = spellingOf(atom);
  const first = gapsAtUndef.get(atom) ?? 0;
  const gap = gaps.find((candidate, index) => index >= first && mayDefine(run, candidate, name));
  if (!gap || run.options.defines.some((flag) => flag.name === name && flag.body === null)) return undefined;
  const cause = gap.isStandIn
    ? `the real '${gap.header}' may define it, which the built-in one does not`
    : `the missing header '${gap.header}' may define it`;
  const remedy = gap.template
    ? `Configure the build, which makes it from ${gap.template}`
    : "Add that header's folder with -I";
  const message = `'${name}' is taken as undefined, but ${cause}. ${remedy}, or settle the macro with -D or -U.`;
  return {
    ...run.problem('assumed', 'doubtful-condition', message),
    remedy: { kind: 'include-path', header: gap.header },
  };
}
