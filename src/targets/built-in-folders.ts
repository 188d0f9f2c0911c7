import { cLibraryOf, type CLibrary } from './c-library';
import type { CompileOptions } from './options';
import type { Cpu } from './target';

/** Relative to `include/`, in search order. */
export interface BuiltInFolders {
  /** Searched before the system folders: what a compiler owns, and the models of the C++ library. */
  before: string[];
  /** Searched last: stand-ins for an SDK that is not installed. */
  after: string[];
}

const SDK_FOLDERS: Readonly<Record<CLibrary, readonly string[]>> = {
  glibc: ['linux', 'sockets', 'unix', 'posix'],
  darwin: ['darwin', 'sockets', 'unix', 'posix'],
  wasi: ['unix', 'posix'],
  newlib: ['unix', 'posix'],
  mingw: ['windows', 'posix'],
  ucrt: ['windows'],
  avr: ['avr'],
  watcom: [],
  sdcc: [],
};

const INTRINSICS_FOLDERS: Readonly<Partial<Record<Cpu, string[]>>> = {
  x86_64: ['x86'],
  x86: ['x86'],
  aarch64: ['arm'],
  arm: ['arm'],
};

export function builtInFolders({ target, language }: CompileOptions): BuiltInFolders {
  const library = cLibraryOf(target);
  const intrinsics = library === 'watcom' ? [] : (INTRINSICS_FOLDERS[target.cpu] ?? []);
  const cxx = language === 'c++' ? [...(target.standardLibrary ? ['cxx'] : []), 'cxx-c'] : [];
  return { before: [...cxx, 'compiler', ...intrinsics], after: [...SDK_FOLDERS[library], 'libc'] };
}
