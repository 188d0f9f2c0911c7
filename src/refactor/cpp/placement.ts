// Puts the generated text into the user's files.
import type { SourceFile, TextSpan } from '../../preprocess/model';
import type { Node } from '../../uses/model';
import { generateContainer } from '../container/generate';
import type { ContainerSpec } from '../container/spec';
import { withUsersText } from '../container/text';
import { codeOnly } from '../names';
import {
  afterTrailingComment,
  beforeLeadingComments,
  indentationAt,
  indentUnitOf,
  inStyleOf,
  lineStartAt,
  spanOf,
  spelled,
  subrange,
} from '../source';
import { ancestorsOf } from '../tree';
import type { Conversion } from './conversion';
import { homeOf, withSemicolon } from './hoisting';
import { isPublic } from './members';

function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStartAt(text, offset), offset).trim() === '';
}

/** `lines` are indented already. */
function insertBefore(c: Conversion, { file, start }: TextSpan, lines: string, layer: number): void {
  const isFirst = startsLine(file.text, start);
  const offset = isFirst ? beforeLeadingComments(file.text, start) : start;
  c.plan.edit({ file, start: offset, end: offset }, isFirst ? `${lines}\n\n` : `\n${lines}\n`, [1, -layer]);
}

function insertAfter(c: Conversion, { file, end }: TextSpan, lines: string, gap: string): void {
  const offset = afterTrailingComment(file.text, end);
  c.plan.insert(file, offset, gap + lines + (/^[\r\n]|^$/.test(file.text.slice(offset, offset + 1)) ? '' : '\n'));
}

/** The `#include` lines before an offset that are compiled whenever the code there is. */
function includesBefore(file: SourceFile, offset: number): { header: string; end: number }[] {
  const levels: { header: string; end: number }[][] = [[]];
  const code = codeOnly(file.text.slice(0, offset));
  for (const { 0: line, 1: directive, index } of code.matchAll(/^[ \t]*#[ \t]*(if|el|endif|include).*/gm)) {
    if (directive === 'if') levels.push([]);
    else if (directive === 'el') levels[levels.length - 1] = [];
    else if (directive === 'endif' && levels.length > 1) levels.pop();
    else if (directive === 'include') {
      const isInBraces = code.slice(0, index).split('{').length > code.slice(0, index).split('}').length;
      if (!isInBraces)
        levels.at(-1)!.push({ header: /<(.*)>/.exec(line)?.[1] ?? '', end: index + line.trimEnd().length });
    }
  }
  return levels.flat();
}

/** The offset of the `extern "C" {` that is open at a place. */
function openLinkageAt(text: string, offset: number): number | undefined {
  const open: (number | undefined)[] = [];
  for (const { 0: found, index } of codeOnly(text.slice(0, offset)).matchAll(/\bextern\s+\{|[{}]/g)) {
    if (found === '}') open.pop();
    else open.push(found !== '{' && /^extern\s*"C"/.test(text.slice(index)) ? index : undefined);
  }
  return open.find((each) => each !== undefined);
}

function addIncludes(c: Conversion, beside: Node, headers: readonly string[]): void {
  const root = [beside, ...ancestorsOf(beside)].at(-1)!;
  const span = spanOf(subrange(root.range, root.range.start)) ?? spanOf(beside.range)!;
  const present = includesBefore(span.file, span.start);
  const lines = headers
    .filter((header) => !present.some((each) => each.header === header))
    .map((header) => `#include <${header}>`);
  if (lines.length === 0) return;
  const last = present.findLast(({ header }) => header !== '') ?? present.at(-1);
  if (last)
    insertAfter(
      c,
      { ...span, end: span.file.text.slice(last.end).search(/[\r\n]|$/) + last.end },
      lines.join('\n'),
      '\n',
    );
  else if (openLinkageAt(span.file.text, span.start) === undefined) insertBefore(c, span, lines.join('\n'), 2);
  else insertBefore(c, span, ['extern "C++" {', ...lines, '}'].join('\n'), 2);
}

/** Templates cannot have C linkage. */
function styled({ file, start }: TextSpan, generated: string): string {
  const text = openLinkageAt(file.text, start) === undefined ? generated : `extern "C++" {\n${generated}\n}`;
  return withUsersText(text, (plain) => inStyleOf(file.text, start, plain));
}

function addToRecord(c: Conversion, span: TextSpan, members: string): void {
  const { node } = c.facts.record;
  const { file } = span;
  const brace = spanOf(subrange(node.range, node.syntax.body!.end))!.start;
  const outer = indentationAt(file.text, span.start);
  const label = /^([ \t]*)(public|private|protected)\s*:/m.exec(file.text.slice(span.start, brace))?.[1] ?? outer;
  const last = node.children.at(-1)!;
  const lines = inStyleOf(file.text, span.start, members, outer + indentUnitOf(file.text)).replace(
    /^[ \t]*(?=(public|private):)/gm,
    label,
  );
  const text =
    !isPublic(node, last) && /^\s*private:/.test(lines) && !/\bprotected\b/.test(spelled(node.range))
      ? lines.replace(/^.*\r?\n/, '')
      : lines;
  if (startsLine(file.text, brace)) c.plan.insert(file, lineStartAt(file.text, brace), `\n${text}\n`);
  else c.plan.edit({ file, start: brace, end: brace }, `\n${text}\n${outer}`);
}

/** Removes a declaration with its comments, and gives it with the indentation of another place. */
function takeLines(c: Conversion, span: TextSpan, destination: TextSpan): string {
  const { text } = span.file;
  const isFirst = startsLine(text, span.start);
  const start = isFirst ? beforeLeadingComments(text, span.start) : span.start;
  const whole = { ...span, start, end: afterTrailingComment(text, span.end) };
  const taken = c.plan.take(whole);
  const rest = /^[ \t]*(\r\n?|\n)/.exec(text.slice(whole.end))?.[0] ?? '';
  c.plan.edit({ ...whole, end: whole.end + (isFirst ? rest.length : 0) }, '');
  const indentation = isFirst ? indentationAt(text, span.start) : '';
  return taken.replace(new RegExp(`^${indentation}`, 'gm'), indentationAt(text, destination.start));
}

export function placeContainer(c: Conversion, spec: ContainerSpec): void {
  const { record, naming } = c.facts;
  const { headers, declarations, text, recordMembers } = generateContainer(spec);
  const span = spanOf(withSemicolon(record.declaration))!;
  const edited = c.plan.textOf(span);
  const isNeededEarly =
    recordMembers !== '' || Object.values(naming.names).some((name) => name !== record.name && edited.includes(name));
  addIncludes(c, record.declaration, headers);
  if (recordMembers) addToRecord(c, span, recordMembers);
  const home = homeOf(record.node);
  const before = home && c.plan.editable(subrange(home.range, home.range.start));
  if (before) {
    const early = isNeededEarly ? [styled(before, declarations)] : [];
    const parts = [...early, takeLines(c, span, before), styled(before, text(!isNeededEarly))];
    insertBefore(c, before, parts.join('\n\n'), 1);
  } else {
    if (isNeededEarly) insertBefore(c, span, styled(span, declarations), 1);
    insertAfter(c, span, styled(span, text(!isNeededEarly)), '\n\n');
  }
  for (const forward of c.demands.forwards) {
    const at = c.plan.editable(forward.range);
    if (!at) continue;
    if (spec.features.has('array')) addIncludes(c, forward, ['cstddef']);
    insertAfter(c, at, styled(at, declarations), '\n');
  }
}
