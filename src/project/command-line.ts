// Compiler command lines: quoting in both styles, response files, and the compiler behind any launchers.
import type { FileSystem } from '../base/file-system';
import { readText } from './json-file';
import { resolvePath } from './paths';

const LAUNCHER = /(^|[\\/])(s?ccache|distcc|icecc|buildcache|env|xcrun)(\.exe)?$|^\w+=/i;
const RESPONSE_FILE_DEPTH = 16;

/** The POSIX shell's quoting. Nothing is expanded. */
export function splitPosix(command: string): string[] {
  const words = command.replace(/\\\r?\n/g, '').match(/(?:[^\s"'\\]+|\\.?|"(?:[^"\\]|\\.)*"?|'[^']*'?)+/gs) ?? [];
  return words.map((word) =>
    word.replace(
      /\\(.)|"((?:[^"\\]|\\.)*)"?|'([^']*)'?/gs,
      (_, escaped?: string, double?: string, single?: string) =>
        escaped ?? double?.replace(/\\(["\\$`])/g, '$1') ?? single ?? '',
    ),
  );
}

/** The Microsoft C runtime's quoting, where a backslash is special only before a quote. */
export function splitWindows(command: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let isQuoted = false;
  for (const [piece, backslashes] of command.matchAll(/(\\*)"|\\+|\s+|[^\s"\\]+/g)) {
    if (backslashes !== undefined) {
      const isEscaped = backslashes.length % 2 === 1;
      word = (word ?? '') + backslashes.slice(0, backslashes.length >> 1) + (isEscaped ? '"' : '');
      if (!isEscaped) isQuoted = !isQuoted;
    } else if (isQuoted || piece.trim()) word = (word ?? '') + piece;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** Replaces each `@file` by the words in it. One that cannot be read goes to `onMissing`. */
export function expandResponseFiles(
  words: readonly string[],
  folder: string,
  reader: { files: FileSystem; split(text: string): string[]; onMissing(path: string): void },
  open: readonly string[] = [],
): string[] {
  return words.flatMap((word) => {
    if (!/^@./.test(word)) return [word];
    const path = resolvePath(folder, word.slice(1));
    const text = open.includes(path) || open.length > RESPONSE_FILE_DEPTH ? undefined : readText(reader.files, path);
    if (text !== undefined) return expandResponseFiles(reader.split(text), folder, reader, [...open, path]);
    // CMake writes these during the build, and they only name C++ modules.
    if (!word.endsWith('.modmap')) reader.onMissing(path);
    return [];
  });
}

export function withoutLaunchers(words: readonly string[]): string[] {
  const first = words.findIndex((word) => !LAUNCHER.test(word));
  return first < 0 ? [] : words.slice(first);
}
