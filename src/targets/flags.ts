// Compiler flags, read into the options of a translation unit.
import { isAbsolute, join, resolve, win32 } from 'node:path';
import { withAssumption } from './adjust';
import { lookUpTarget } from './catalog';
import { type Flag, readFlagWords } from './flag-words';
import { adjustTarget, isTargetSwitch } from './layout-flags';
import { macrosRemovedBy } from './macro-flags';
import type { CompileOptions } from './options';
import type { Language, Target } from './target';

export interface OptionsRequest {
  target: Target;
  flags: readonly string[];
  /** What relative paths in the flags start from. */
  directory: string;
  /** Used as given. `readFlags` tells what the flags ask for. */
  language: Language;
  /** The user chose the target, so a `--target=` or `-arch` among the flags does not replace it. */
  keepTarget?: boolean;
}

/** What flags say that has to be known before, or besides, a unit's options. */
export interface FlagFacts {
  /** From `-x`, `/TP` or `/TC`, else from the language that `-std=` names. */
  language: Language | null;
  /** As `--target=` spells it, or as `-arch` implies it. */
  targetName: string | null;
  sysroot: string | null;
  /** From `-idirafter`: searched after the system's folders. */
  afterFolders: string[];
  /** False under `-nostdinc`, `-nostdlibinc` and `/X`. */
  usesSystemHeaders: boolean;
}

function valuesOf(flags: readonly Flag[], name: string): string[] {
  return flags.filter((flag) => flag.name === name && flag.value !== '').map((flag) => flag.value);
}

function absolute(directory: string, path: string): string {
  const isForWindows = [directory, path].some((each) => win32.isAbsolute(each) && !isAbsolute(each));
  return isForWindows ? win32.resolve(directory, path) : resolve(directory, path);
}

function sysrootOf(flags: readonly Flag[], directory: string): string | null {
  const sysroot = valuesOf(flags, '--sysroot').at(-1);
  return sysroot === undefined ? null : absolute(directory, sysroot);
}

function foldersOf(flags: readonly Flag[], name: string, directory: string): string[] {
  const sysroot = sysrootOf(flags, directory);
  return valuesOf(flags, name).map((folder) => {
    const inside = /^(?:=|\$SYSROOT)(.*)$/.exec(folder)?.[1];
    return inside !== undefined && sysroot !== null ? join(sysroot, inside) : absolute(directory, inside ?? folder);
  });
}

function languageOf(flags: readonly Flag[]): Language | null {
  const named = valuesOf(flags, '-x').findLast((name) => /^(objective-)?c(\+\+)?(-header)?$/.test(name));
  const standards = valuesOf(flags, '-std').map((name) => (name.includes('++') ? 'c++' : 'c'));
  if (named) return named.includes('++') ? 'c++' : 'c';
  return new Set(standards).size === 1 ? standards[0] : null;
}

function targetNameOf(flags: readonly Flag[]): string | null {
  const arch = valuesOf(flags, '-arch').at(0);
  return valuesOf(flags, '--target').at(-1) ?? (arch ? `${arch}-apple-darwin` : null);
}

export function readFlags(commandLine: readonly string[], directory: string): FlagFacts {
  const flags = readFlagWords(commandLine, false);
  return {
    language: languageOf(flags),
    targetName: targetNameOf(flags),
    sysroot: sysrootOf(flags, directory),
    afterFolders: foldersOf(flags, '-idirafter', directory),
    usesSystemHeaders: !flags.some(({ name }) => ['-nostdinc', '-nostdlibinc', '-X'].includes(name)),
  };
}

/** For a compile command that is read for another target than its own: drops `--target=`, `-m32`, `--sysroot` and their kin. */
export function withoutTargetFlags(commandLine: readonly string[]): string[] {
  return readFlagWords(commandLine, false)
    .filter(({ name }) => !['--target', '-arch', '--sysroot'].includes(name) && !isTargetSwitch(name))
    .flatMap((flag) => flag.words);
}

const DRAFT_YEARS: Readonly<Record<string, number>> = {
  '9x': 1999,
  '0x': 2011,
  '1x': 2011,
  '1y': 2014,
  '1z': 2017,
  '18': 2017,
  '2a': 2020,
  '2x': 2023,
  '2b': 2023,
  '2c': 2026,
  '2y': 2026,
  '90': 1989,
  '03': 1998,
  latest: 2023,
};

function yearOf(standard: string): number | undefined {
  const iso = /^iso9899:(\d{4})/.exec(standard)?.[1];
  const version = iso?.slice(2) ?? /^(?:c|gnu|sdcc)(?:\+\+)?(\d\w|latest)/.exec(standard)?.[1];
  if (version === undefined) return undefined;
  const digits = Number(version);
  return DRAFT_YEARS[version] ?? (Number.isNaN(digits) ? undefined : digits + (digits >= 89 ? 1900 : 2000));
}

function defaultYear(target: Target, language: Language): number {
  if (target.compiler === 'watcom') return language === 'c' ? 1989 : 1998;
  return target.compiler === 'sdcc' ? 2011 : 2017;
}

function standardOf(
  flags: readonly Flag[],
  target: Target,
  language: Language,
): Pick<CompileOptions, 'standardYear' | 'gnuMode'> {
  let standard = { standardYear: defaultYear(target, language), gnuMode: true };
  for (const { name, value } of flags) {
    const year = name === '-std' && value.includes('++') === (language === 'c++') ? yearOf(value) : undefined;
    if (year) standard = { standardYear: year, gnuMode: /^(gnu|sdcc)/.test(value) };
    else if (name === '-ansi') standard = { standardYear: language === 'c' ? 1989 : 1998, gnuMode: false };
    else if (name === '-za99' && language === 'c') standard = { ...standard, standardYear: 1999 };
  }
  return standard;
}

function definesOf(flags: readonly Flag[]): CompileOptions['defines'] {
  return flags
    .filter(({ name, value }) => (name === '-D' || name === '-U') && value !== '')
    .map(({ name, value }) => {
      if (name === '-U') return { name: value, body: null };
      const split = value.search(/[=#]/);
      return split < 0 ? { name: value, body: '1' } : { name: value.slice(0, split), body: value.slice(split + 1) };
    });
}

function startingTarget({ target, flags, keepTarget }: OptionsRequest): Target {
  const name = keepTarget ? null : targetNameOf(readFlagWords(flags, false));
  if (name === null) return target;
  return (
    lookUpTarget(name) ??
    withAssumption(
      target,
      `The flags name the target '${name}', which is not known, so ${target.id} stands in for it. Choose a target, or define one in structlens.json.`,
    )
  );
}

export function compileOptions(request: OptionsRequest): CompileOptions {
  const { directory, language } = request;
  const start = startingTarget(request);
  const flags = readFlagWords(request.flags, start.compiler === 'watcom');
  const target = adjustTarget(start, flags);
  return {
    target,
    language,
    ...standardOf(flags, target, language),
    quoteFolders: foldersOf(flags, '-iquote', directory),
    includeFolders: foldersOf(flags, '-I', directory),
    systemFolders: foldersOf(flags, '-isystem', directory),
    forcedIncludes: valuesOf(flags, '-include'),
    directory,
    defines: [
      ...flags.flatMap(({ name }) => macrosRemovedBy(name)).map((name) => ({ name, body: null })),
      ...definesOf(flags),
    ],
  };
}
