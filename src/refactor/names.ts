import type { SourceFile } from '../preprocess/model';

/** `wanted`, or else the first of `wanted2`, `wanted3`… that is free. */
export function freshName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${number}`;
  return name;
}

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])*'/g;

/** The text with comments and literals blanked, and every offset kept. */
export function codeOnly(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (found) => found.replace(/[^\r\n]/g, ' '));
}

export function identifiersIn(text: string): string[] {
  return codeOnly(text).match(/(?<![\w$])[A-Za-z_$][\w$]*/g) ?? [];
}

/** Every identifier in the files, in directives and inactive branches too: a name outside this set cannot clash. */
export function namesIn(files: Iterable<SourceFile>): Set<string> {
  const names = new Set<string>();
  for (const file of files) for (const name of identifiersIn(file.text)) names.add(name);
  return names;
}

/** The macros that the files define in any branch. */
export function macrosIn(files: Iterable<SourceFile>): Set<string> {
  const names = new Set<string>();
  for (const file of files)
    for (const found of file.text.matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)/gm)) names.add(found[1]);
  return names;
}

/** A name made from the record's, in its style: `Particle` gives `ParticleConstRef`, `body_t` gives `body_const_ref`. */
export function derivedName(recordName: string, words: readonly string[]): string {
  if (!/[A-Z]/.test(recordName)) return [recordName.replace(/(?<=.)_t?$/, ''), ...words].join('_');
  return recordName + words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
}

export function commentsIn(text: string): string[] {
  return text.match(COMMENT_OR_LITERAL)?.filter((found) => found.startsWith('/')) ?? [];
}
