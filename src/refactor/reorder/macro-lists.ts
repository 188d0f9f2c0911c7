// A list that a macro gives, as in `#define EMPTY {0, 1.5}`. Its items change places in the macro's definition.
import { TokenFlag, type TextSpan } from '../../preprocess/model';
import { locate } from '../../preprocess/origins';
import type { ExpressionNode } from '../../uses/model';
import { codeOnly, identifiersIn } from '../names';
import type { Program } from '../program';
import { fileOf, tokenAt } from '../source';
import { itemsOf } from '../tree';
import { inactiveSpans } from '../unseen';

/** Whether each use of the macro is in code that has been read. Another header may serve files that never see the record. */
function hasOnlyKnownUses(program: Program, name: string, { file }: TextSpan): boolean {
  const isInactive = inactiveSpans(program).some((span) =>
    identifiersIn(span.file.text.slice(span.start, span.end)).includes(name),
  );
  const isInSource = program.units.some(({ unit }) => unit.preprocessed.mainFile.path === file.path);
  return !isInactive && (isInSource || file.path === program.report.at.file);
}

/** Undefined unless the user's files define it exactly once. */
function bodyOf({ files }: Program, name: string): TextSpan | undefined {
  const pattern = new RegExp(`^([ \\t]*#[ \\t]*define[ \\t]+${name}\\b(?:\\([^)]*\\))?)((?:.*\\\\\\r?\\n)*.*)`, 'gm');
  const bodies = files.flatMap((file) =>
    [...codeOnly(file.text).matchAll(pattern)].map(({ 0: all, 1: head, index }) => ({
      file,
      start: index + head.length,
      end: index + all.length,
    })),
  );
  return bodies.length === 1 ? bodies[0] : undefined;
}

const knownBodies = new WeakMap<Program, Map<string, TextSpan | undefined>>();

function editableBodyOf(program: Program, name: string): TextSpan | undefined {
  const known = knownBodies.get(program) ?? new Map<string, TextSpan | undefined>();
  knownBodies.set(program, known);
  if (!known.has(name)) {
    const body = /^\w+$/.test(name) ? bodyOf(program, name) : undefined;
    known.set(name, body && hasOnlyKnownUses(program, name, body) ? body : undefined);
  }
  return known.get(name);
}

/** The indexes of the opening braces that came from the same use of a macro as the list's own. */
function bracesOfExpansion({ range }: ExpressionNode): number[] {
  const { flags, offsets } = range.tokens;
  const isExpanded = (index: number): boolean =>
    (flags[index] & (TokenFlag.FromMacroBody | TokenFlag.FromMacroArgument)) !== 0;
  const braces: number[] = [];
  let index = range.start;
  while (isExpanded(index - 1)) index--;
  for (; isExpanded(index); index++)
    if (offsets[index] === offsets[range.start] && tokenAt(range, index) === '{') braces.push(index);
  return braces;
}

function itemSpans({ file, end }: TextSpan, opening: number): TextSpan[] {
  const code = codeOnly(file.text.slice(opening, end)).replace(/\\(?=\r?\n)/g, ' ');
  const spans: TextSpan[] = [];
  let [depth, from] = [0, 1];
  for (const { 0: mark, index } of code.matchAll(/[()[\]{},]/g)) {
    depth += Number('([{'.includes(mark)) - Number(')]}'.includes(mark));
    if (depth > 1 || (depth === 1 && mark !== ',')) continue;
    // Literals are blank in `code`, so the item's ends are found in the text.
    const written = file.text.slice(opening + from, opening + index).replace(/\\(?=\r?\n)/g, ' ');
    const start = opening + from + written.length - written.trimStart().length;
    if (written.trim() !== '') spans.push({ file, start, end: start + written.trim().length });
    if (depth === 0) return spans;
    from = index + 1;
  }
  return [];
}

/** Undefined unless the definition spells out the list's braces and each of its commas. */
export function itemsInDefinition(program: Program, list: ExpressionNode): TextSpan[] | undefined {
  const { tokens, start } = list.range;
  if (!(tokens.flags[start] & TokenFlag.FromMacroBody)) return undefined;
  const { offset, length } = locate(tokens, start);
  const name = fileOf(list.range).text.slice(offset, offset + length);
  const body = editableBodyOf(program, name);
  if (!body) return undefined;
  const code = codeOnly(body.file.text.slice(body.start, body.end));
  const written = [...code.matchAll(/\{/g)];
  const braces = bracesOfExpansion(list);
  if (written.length !== braces.length || /__VA_|__COUNTER__/.test(code)) return undefined;
  const spans = itemSpans(body, body.start + written[braces.indexOf(start)].index);
  return spans.length > 0 && spans.length === itemsOf(list).length ? spans : undefined;
}
