// Code that the typed tree cannot vouch for: inactive branches, and text that did not parse.
// Only here are uses looked for by spelling, and only to refuse.
import type { TextSpan } from '../preprocess/model';
import { locateOffset } from '../preprocess/origins';
import { codeOnly } from './names';
import type { Plan } from './plan';
import { nodesOf, type Program } from './program';
import { indexesOf, subrange, tokenAt } from './source';

/** A name whose uses matter: everywhere, or for a local only within its function. */
export interface WatchedName {
  name: string;
  within?: TextSpan;
}

/** The branches that no unit takes. */
export function inactiveSpans({ units, files }: Program): TextSpan[] {
  const own = new Set(files.map((file) => file.path));
  const skipped = units.map(({ unit }) => unit.preprocessed.skipped.filter((span) => own.has(span.file.path)));
  const isSkippedEverywhere = (span: TextSpan): boolean =>
    units.every(
      ({ unit }, index) =>
        !unit.preprocessed.files.some((file) => file.path === span.file.path) ||
        skipped[index].some(
          ({ file, start, end }) => file.path === span.file.path && start <= span.start && end >= span.end,
        ),
    );
  const found = skipped.flat().filter(isSkippedEverywhere);
  return [...new Map(found.map((span) => [`${span.file.path}:${span.start}`, span])).values()];
}

export function covers({ within }: WatchedName, path: string, offset: number): boolean {
  return !within || (within.file.path === path && offset >= within.start && offset < within.end);
}

/** Adds the macros whose bodies mention a watched name, since a use can hide behind one. */
function withMacros(program: Program, watched: readonly WatchedName[]): WatchedName[] {
  const definitions = program.files.flatMap((file) => [
    ...codeOnly(file.text).matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)((?:.*\\\r?\n)*.*)/gm),
  ]);
  const all = [...watched];
  const seen = new Set(all.map(({ name }) => name));
  for (const { name, within } of all) {
    for (const [, macro, body] of definitions) {
      if (seen.has(macro) || !body.split(/\W+/).includes(name)) continue;
      seen.add(macro);
      all.push({ name: macro, within });
    }
  }
  return all;
}

/** Blocks each line of unseen code that mentions one of the names. */
export function blockUnseenUses(program: Program, plan: Plan, names: readonly WatchedName[]): void {
  const watched = new Map<string, WatchedName[]>();
  for (const each of withMacros(program, names)) watched.set(each.name, [...(watched.get(each.name) ?? []), each]);
  const isWatched = (name: string, path: string, offset: number): boolean =>
    watched.get(name)?.some((each) => covers(each, path, offset)) ?? false;

  for (const { file, start, end } of inactiveSpans(program)) {
    for (const { 0: name, index } of codeOnly(file.text.slice(start, end)).matchAll(/(?<![\w$])[A-Za-z_$][\w$]*/g)) {
      if (!isWatched(name, file.path, start + index)) continue;
      plan.block(
        locateOffset(file, start + index, name.length),
        `\`${name}\` is used in an inactive #if branch, which cannot be checked. Remove the branch, or activate it with -D.`,
      );
    }
  }
  for (const node of nodesOf(program)) {
    if (node.kind !== 'unreadable') continue;
    const { range } = node;
    const { files, fileIndexes, offsets } = range.tokens;
    for (const index of indexesOf(range)) {
      const name = tokenAt(range, index);
      if (!isWatched(name, files[fileIndexes[index]].path, offsets[index])) continue;
      plan.block(subrange(range, index), `\`${name}\` is used in code that cannot be read: ${node.reason}.`);
    }
  }
}
