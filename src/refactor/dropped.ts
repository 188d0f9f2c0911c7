// Arguments that a macro throws away, as a logging macro or `assert` does when it is switched off. They give no tokens,
// so they would keep their old form, and go wrong once the macro is switched on.
import type { TextSpan } from '../preprocess/model';
import { codeOnly } from './names';
import type { Program } from './program';
import { inactiveSpans } from './unseen';

const DIRECTIVE_OR_NAME = /^[ \t]*#(?:.*\\\r?\n)*.*|(?<![\w$])[A-Za-z_$][\w$]*/gm;

function tokenOffsetsByPath({ units, files }: Program): Map<string, Set<number>> {
  const found = new Map(files.map(({ path }) => [path, new Set<number>()]));
  for (const list of new Set(units.flatMap(({ unit }) => unit.preprocessed.lists))) {
    const sets = list.files.map(({ path }) => found.get(path));
    for (let index = 0; index < list.length; index++) sets[list.fileIndexes[index]]?.add(list.offsets[index]);
  }
  return found;
}

/** Each place in active code where one of the names gives no token. */
export function droppedNames(program: Program, names: ReadonlySet<string>): (TextSpan & { name: string })[] {
  const offsets = tokenOffsetsByPath(program);
  const inactive = inactiveSpans(program);
  return program.files.flatMap((file) =>
    [...codeOnly(file.text).matchAll(DIRECTIVE_OR_NAME)]
      .filter(({ 0: name, index }) => names.has(name) && !offsets.get(file.path)!.has(index))
      .filter(
        ({ index }) =>
          !inactive.some((span) => span.file.path === file.path && span.start <= index && index < span.end),
      )
      .map(({ 0: name, index }) => ({ file, start: index, end: index + name.length, name })),
  );
}
