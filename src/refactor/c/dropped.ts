// Arguments that a macro throws away, as a logging macro or `assert` does when it is switched off. They give no tokens,
// so they would keep their old form, and stop compiling once the macro is switched on.
import { locateOffset } from '../../preprocess/origins';
import { codeOnly } from '../names';
import type { Plan } from '../plan';
import type { Program } from '../program';
import { covers, inactiveSpans, type WatchedName } from '../unseen';

const DIRECTIVE_OR_NAME = /^[ \t]*#(?:.*\\\r?\n)*.*|(?<![\w$])[A-Za-z_$][\w$]*/gm;

function tokenOffsetsByPath({ units, files }: Program): Map<string, Set<number>> {
  const found = new Map(files.map(({ path }) => [path, new Set<number>()]));
  for (const list of new Set(units.flatMap(({ unit }) => unit.preprocessed.lists))) {
    const sets = list.files.map(({ path }) => found.get(path));
    for (let index = 0; index < list.length; index++) sets[list.fileIndexes[index]]?.add(list.offsets[index]);
  }
  return found;
}

export function blockDroppedArguments(program: Program, plan: Plan, watched: readonly WatchedName[]): void {
  const offsets = tokenOffsetsByPath(program);
  const inactive = inactiveSpans(program);
  const names = new Set(watched.map(({ name }) => name));
  for (const file of program.files) {
    for (const { 0: name, index } of codeOnly(file.text).matchAll(DIRECTIVE_OR_NAME)) {
      if (!names.has(name) || offsets.get(file.path)!.has(index)) continue;
      const isInactive = inactive.some(
        (span) => span.file.path === file.path && span.start <= index && index < span.end,
      );
      if (!isInactive && watched.some((each) => each.name === name && covers(each, file.path, index)))
        plan.block(
          locateOffset(file, index, name.length),
          `\`${name}\` is given to a macro that leaves it out, so this use cannot be checked. Switch the macro on with -D or -U.`,
        );
    }
  }
}
