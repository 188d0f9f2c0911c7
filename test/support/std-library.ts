// The C++ libraries whose models are confirmed, and the questions that are put to each.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtInHeaderFlags, measure, optionsOf, ROOT } from './header-probes';

export const RECORDED_PATH = join(ROOT, 'test/recorded/std-library.json');

const fixture = readFileSync(join(ROOT, 'test/fixtures/headers/std-types.hpp'), 'utf8');
export const TYPES = [...fixture.matchAll(/^PROBE\((.*)\)$/gm)].map(([, type]) => type);

/** `Tail<T>` shows where a derived class puts its first member. */
export const PRELUDE = `${fixture.replace(/^PROBE.*\n/gm, '')}
template <class T, bool = __is_class(T) && !__is_final(T)> struct Tail : T { char last; };
template <class T> struct Tail<T, false> { T first; char last; };
`;

const CXX23 = ['-std=c++2b'];
const LIBCXX = '/usr/lib/llvm-22/include/c++/v1';
const clang = (triple, ...flags) => ['clang-22', `--target=${triple}`, ...flags];

function withGcc(target, { compiler = `${target}-g++`, triple = target, flags = CXX23, clangFlags = [] } = {}) {
  return { target, flags, real: [compiler], clang: clang(triple, ...clangFlags) };
}

function withLibcxx(target, triple, ...headerFlags) {
  const real = clang(triple, '-nostdinc++', ...headerFlags);
  return { target, flags: [...CXX23, '-stdlib=libc++'], real, clang: clang(triple) };
}

/** With no SDK here, libc++ is read over glibc's headers, and the types that hold the C library's are left out. */
function onDarwin(target) {
  const cHeaders = ['-nostdlibinc', '-D__linux__', '-U__APPLE__', '-U__MACH__', '-D_GNU_SOURCE', '-U__nonnull'];
  const glibc = target.startsWith('aarch64')
    ? ['/usr/aarch64-linux-gnu/include']
    : ['/usr/include/x86_64-linux-gnu', '/usr/include'];
  const library = withLibcxx(
    target,
    target,
    `-isystem${LIBCXX}`,
    ...cHeaders,
    ...glibc.map((path) => `-idirafter${path}`),
  );
  return { ...library, leftOut: new RegExp(`${SYSTEM_TYPES.source}|fast|mt19937$|_rand$|_engine$|ranlux24|knuth`) };
}

const SYSTEM_TYPES =
  /mutex$|^condition_var|thread|once_flag|fstream|filebuf|streampos|^latch|semaphore|random_device|^(time_t|tm|max_align_t)$/;

export const LIBRARIES = {
  'libstdc++ x86_64': withGcc('x86_64-linux-gnu'),
  'libstdc++ x86_64, old ABI': withGcc('x86_64-linux-gnu', { flags: ['-std=c++20', '-D_GLIBCXX_USE_CXX11_ABI=0'] }),
  'libstdc++ i686': withGcc('i686-linux-gnu'),
  'libstdc++ aarch64': withGcc('aarch64-linux-gnu'),
  'libstdc++ arm': withGcc('arm-linux-gnueabihf'),
  'libstdc++ riscv64': withGcc('riscv64-linux-gnu'),
  'libstdc++ mips': withGcc('mips-linux-gnu'),
  'libstdc++ powerpc64': withGcc('powerpc64-linux-gnu'),
  'libstdc++ MinGW x86_64': {
    ...withGcc('x86_64-windows-gnu', { compiler: 'x86_64-w64-mingw32-g++' }),
    leftOut: SYSTEM_TYPES,
  },
  'libstdc++ MinGW i686': {
    ...withGcc('i686-windows-gnu', { compiler: 'i686-w64-mingw32-g++' }),
    leftOut: SYSTEM_TYPES,
  },
  'libstdc++ arm-none-eabi': {
    ...withGcc('arm-none-eabi', { clangFlags: ['-fshort-enums'] }),
    // This libstdc++ is 12.2.1, which changed whether a map's entry is trivially copyable.
    leftOut: new RegExp(`${SYSTEM_TYPES.source}|^pair<const|::value_type$`),
  },
  'libc++ x86_64': withLibcxx('x86_64-linux-gnu', 'x86_64-linux-gnu', `-isystem${LIBCXX}`),
  'libc++ i686': withLibcxx('i686-linux-gnu', 'i686-linux-gnu', `-isystem${LIBCXX}`),
  'libc++ aarch64': withLibcxx('aarch64-linux-gnu', 'aarch64-linux-gnu', `-isystem${LIBCXX}`),
  'libc++ arm': withLibcxx('arm-linux-gnueabihf', 'arm-linux-gnueabihf', `-isystem${LIBCXX}`),
  'libc++ Apple arm64': onDarwin('aarch64-apple-darwin'),
  'libc++ Apple x86_64': onDarwin('x86_64-apple-darwin'),
  'libc++ wasm32': {
    ...withLibcxx(
      'wasm32',
      'wasm32-wasi',
      '-isystem/usr/lib/llvm-22/include/wasm32-wasi/c++/v1',
      '-nostdlibinc',
      '-isystem/usr/include/wasm32-wasi',
    ),
    leftOut: SYSTEM_TYPES,
  },
};

/** Size, alignment, where a derived class continues, and whether the type is trivially copyable. */
export function questionsAbout(name) {
  return [
    `sizeof(${name})`,
    `alignof(${name})`,
    `__builtin_offsetof(Tail<${name}>, last)`,
    `__is_trivially_copyable(${name})`,
  ];
}

/** The answers to `questionsAbout` for each type that compiles, joined by spaces. */
function answers(command, types) {
  const probes = types.map((type, at) => ({
    declarations: `using T${at} = ${type};`,
    values: questionsAbout(`T${at}`),
  }));
  const values = measure([...command, '-Wno-invalid-offsetof', '-xc++'], PRELUDE, probes);
  return Object.fromEntries(types.flatMap((type, at) => (values[at] ? [[type, values[at].join(' ')]] : [])));
}

export function realAnswers({ real, flags, leftOut }) {
  return answers(
    [...real, ...flags],
    TYPES.filter((type) => !leftOut?.test(type)),
  );
}

export function modelAnswers(library, types) {
  const options = optionsOf(library.target, 'c++', library.flags);
  return answers([...library.clang, ...library.flags, ...builtInHeaderFlags(options)], types);
}
