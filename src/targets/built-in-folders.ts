import { cLibraryOf, type CLibrary } from './c-library';
import type { CompileOptions } from './options';

/** Relative to `include/`, in search order. */
export interface BuiltInFolders {
  /** Searched before the system folders: what a compiler owns, and the models of the C++ library. */
  before: string[];
  /** Searched last: stand-ins for an SDK that is not installed. */
  after: string[];
}

const SDK_FOLDERS: Readonly<Record<CLibrary, readonly string[]>> = {
  glibc: ['linux', 'sockets', 'posix'],
  darwin: ['darwin', 'sockets', 'posix'],
  wasi: ['posix'],
  newlib: ['posix'],
  mingw: ['windows', 'posix'],
  ucrt: ['windows'],
  avr: ['avr'],
  watcom: [],
  sdcc: [],
};

const INTRINSICS_FOLDERS = {
  x86: ['__i386__', '__x86_64__', '_M_X64', '_M_IX86'],
  arm: ['__arm__', '__aarch64__', '_M_ARM64'],
};

export function builtInFolders({ target, language }: CompileOptions): BuiltInFolders {
  const library = cLibraryOf(target);
  const intrinsics = Object.entries(INTRINSICS_FOLDERS)
    .filter(([, names]) => library !== 'watcom' && names.some((name) => name in target.macros))
    .map(([folder]) => folder);
  const cxx = language === 'c++' ? [...(target.standardLibrary ? ['cxx'] : []), 'cxx-c'] : [];
  return { before: [...cxx, 'compiler', ...intrinsics], after: [...SDK_FOLDERS[library], 'libc'] };
}
