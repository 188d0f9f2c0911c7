// Turns a command line, in any compiler's dialect, into flags with one spelling each.

/** A flag that takes a value has it in `value`, whether it was joined to the flag or followed it. */
export interface Flag {
  name: string;
  value: string;
  /** The words that it came from. */
  words: readonly string[];
}

/** Longer names come before their prefixes. Each takes its value joined, after `=`, or as the next word. */
const VALUE_FLAGS: readonly (readonly [spelling: string, name: string])[] = [
  ['-include-pch', 'ignored'],
  ['-isystem-after', '-idirafter'],
  ['-cxx-isystem', '-isystem'],
  ['-isystem', '-isystem'],
  ['-imsvc', '-isystem'],
  ['-external:I', '-isystem'],
  ['-iquote', '-iquote'],
  ['-idirafter', '-idirafter'],
  ['-imacros', '-include'],
  ['-include', '-include'],
  ['-isysroot', '--sysroot'],
  ['--include-directory', '-I'],
  ['--include', '-include'],
  ['--define-macro', '-D'],
  ['--undefine-macro', '-U'],
  ['--sysroot', '--sysroot'],
  ['--target', '--target'],
  ['--language', '-x'],
  ['-FI', '-include'],
  ['-I', '-I'],
  ['-D', '-D'],
  ['-U', '-U'],
];

/** These take the next word, which must not be read as a flag. */
const SEPARATE_VALUE: Readonly<Record<string, string>> = {
  '-x': '-x',
  '-target': '--target',
  '-triple': '--target',
  '-arch': '-arch',
  '--std': '-std',
  ...Object.fromEntries(
    ['-o', '-MF', '-MQ', '-MJ', '-Xlinker', '-Xassembler', '-mllvm', '--param', '-iframework', '-iprefix'].map(
      (name) => [name, 'ignored'],
    ),
  ),
};

const WATCOM_VALUE_FLAGS: readonly (readonly [RegExp, string])[] = [
  [/^-i=?(.+)$/, '-I'],
  [/^-fi=?(.+)$/, '-include'],
  [/^-d(?![0-3][ist+]?$|b$|\+$)(.+)$/, '-D'],
  [/^-u(.+)$/, '-U'],
];

const SOURCE_FILE = /\.(c|cc|cpp|cxx|c\+\+|m|mm|o|obj|s)$/i;
const CL_SWITCH =
  /^\/(Zp\d*|Zc:\S+|Z[ae]|std:\S+|M[DT]d?|LDd|vm[bgsmv]|vd[012]|T[CP]|J|X|GR-?|EH\w+-?|arch:\S+|openmp\S*|permissive-?|d1\w+)$/;

/** A word that starts with a slash is either one of cl's flags or a POSIX path, such as /Users/me/x.c. */
function isSlashFlag(word: string): boolean {
  if (CL_SWITCH.test(word) || /^\/(FI|external:I|imsvc|clang:)/.test(word)) return true;
  if (/^\/[DU]([A-Za-z_$][\w$]*(\(.*\))?([=#].*)?)?$/s.test(word)) return true;
  return word.startsWith('/I') && !SOURCE_FILE.test(word);
}

/** Takes the wrappers off flags that a driver passes on. */
function unwrapped(words: readonly string[]): string[] {
  return words.flatMap((word) => {
    if (word === '-Xclang' || word === '-Xpreprocessor') return [];
    if (word.startsWith('-Wp,')) return word.split(',').slice(1);
    return [word.replace(/^(-Xclang=|[-/]clang:)/, '')];
  });
}

/** `isWatcom` lets in Watcom's lower-case `-i`, `-d` and `-u`, which mean other things to other compilers. */
export function readFlagWords(commandLine: readonly string[], isWatcom: boolean): Flag[] {
  const words = unwrapped(commandLine);
  const flags: Flag[] = [];
  for (let index = 0; index < words.length; index++) {
    const written = words[index];
    const hasSlash = isSlashFlag(written) || (isWatcom && /^\/\w+(=.*)?$/.test(written));
    const word = hasSlash ? `-${written.slice(1)}` : written;
    const next = words[index + 1] ?? '';
    const valued = VALUE_FLAGS.find(([spelling]) => word.startsWith(spelling));
    const takesNext =
      (Object.hasOwn(SEPARATE_VALUE, word) ? SEPARATE_VALUE[word] : undefined) ??
      (valued?.[0] === word ? valued[1] : undefined) ??
      // GCC's -MT names a make target, and cl's names a runtime library.
      (written === '-MT' && /^[^-/].*\.\w+$|^\/.*\/.*\.o$/.test(next) ? 'ignored' : undefined);
    if (takesNext) {
      flags.push({ name: takesNext, value: next, words: [written, next] });
      index++;
    } else if (valued) {
      const value = word.slice(valued[0].length);
      flags.push({
        name: valued[1],
        value: valued[0].startsWith('--') ? value.replace(/^=/, '') : value,
        words: [written],
      });
    } else {
      flags.push({ ...plainFlag(word, isWatcom), words: [written] });
    }
  }
  return flags;
}

function plainFlag(word: string, isWatcom: boolean): Omit<Flag, 'words'> {
  const standard = /^--?std[=:-](.+)$/.exec(word);
  if (standard) return { name: '-std', value: standard[1] };
  if (/^-x(c|objective-c|none)/.test(word)) return { name: '-x', value: word.slice(2) };
  if (word === '-TP' || word === '-TC') return { name: '-x', value: word === '-TP' ? 'c++' : 'c' };
  for (const [pattern, name] of isWatcom ? WATCOM_VALUE_FLAGS : []) {
    const match = pattern.exec(word);
    if (match) return { name, value: match[1] };
  }
  return { name: word, value: '' };
}
