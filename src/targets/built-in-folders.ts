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
  glibc: ['linux', 'posix'],
  darwin: ['darwin', 'posix'],
  wasi: ['posix'],
  newlib: ['posix'],
  mingw: ['windows', 'posix'],
  ucrt: ['windows'],
  avr: ['avr'],
  watcom: [],
  sdcc: [],
};

export function builtInFolders({ target, language }: CompileOptions): BuiltInFolders {
  const cxxFolders = language === 'c++' ? [...(target.standardLibrary ? ['cxx'] : []), 'cxx-c'] : [];
  return { before: [...cxxFolders, 'compiler'], after: [...SDK_FOLDERS[cLibraryOf(target)], 'libc'] };
}
