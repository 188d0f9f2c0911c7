// Where the generated types and functions go: after the declaration that defines the record.
import { enclosing, type Node, type RecordNode } from '../../uses/model';
import { lines, paragraphs } from '../container/text';
import {
  afterTrailingComment,
  beforeLeadingComments,
  fileOf,
  indentationAt,
  inStyleOf,
  lineStopAt,
  locationOf,
} from '../source';
import { ancestorsOf } from '../tree';
import { codeOnly } from '../names';
import type { Conversion } from './conversion';
import { firstEarlyUse } from './early-uses';

/** What programs that do without a header are likely to declare for themselves. */
const DECLARED_BY: Record<string, RegExp> = {
  'stddef.h': /^(size_t|ptrdiff_t|wchar_t)$/,
  'string.h':
    /^(r?index|b(zero|copy|cmp)|ffs|mem(cpy|move|set|cmp|chr)|str(n?(len|cpy|cat|cmp|dup|casecmp)|r?chr|str|tok|sep))$/,
  'stdlib.h':
    /^(l?abs|l?div|s?rand(om)?|system|exit|abort|ato[ifl]|[mc]alloc|realloc|free|qsort|bsearch|getenv|select|u?int|ulong|ushort|(key|id|mode|time|timer|dev|off)_t)$/,
};

function blockClashes({ program, plan }: Conversion, header: string): void {
  for (const { unit, roots, record } of program.units) {
    if (!record || unit.preprocessed.files.some(({ path }) => path.endsWith(`/${header}`))) continue;
    for (const node of roots.flatMap((root) => root.children)) {
      const name = 'declarator' in node ? node.declarator?.name?.parts[0].text : undefined;
      if (name && DECLARED_BY[header].test(name))
        plan.block(
          node.range,
          `The rewritten code needs <${header}>, which declares \`${name}\` too. Rename this one.`,
        );
    }
  }
}

/** They join the file's last unconditional #include before the record, or else stand above the record. */
function addIncludes(conversion: Conversion, root: Node): void {
  const file = fileOf(root.range);
  const { offset } = locationOf(root.range);
  const above = codeOnly(file.text.slice(0, offset));
  const included = new Set<string>();
  const open: (number | undefined)[] = [undefined];
  const headersAt: string[][] = [[]];
  for (const { 1: directive, 2: header, index } of above.matchAll(
    /^[ \t]*#[ \t]*(if|el|endif|include)\w*[ \t]*(?:<(.*)>)?/gm,
  )) {
    if (directive === 'el' || directive === 'endif')
      [open, headersAt].forEach((stack) => stack.length > 1 && stack.pop());
    if (directive === 'if' || directive === 'el') {
      open.push(undefined);
      headersAt.push([]);
    }
    if (directive !== 'include' || header === undefined) continue;
    open[open.length - 1] = lineStopAt(file.text, index);
    headersAt.at(-1)!.push(header);
  }
  for (const header of headersAt.flat()) included.add(header);
  const missing = [...conversion.helpers.headers].filter((header) => !included.has(header)).sort();
  if (missing.length === 0) return;
  for (const header of missing) blockClashes(conversion, header);
  const text = lines(missing.map((header) => `#include <${header}>`));
  const after = open.findLast((each) => each !== undefined);
  if (after === undefined) conversion.plan.insert(file, beforeLeadingComments(file.text, offset), `${text}\n\n`);
  else conversion.plan.insert(file, after, `\n${text}`);
}

export function placeHelpers(conversion: Conversion, record: RecordNode, isAlone: boolean): void {
  const { helpers, plan, program, afterDefinition } = conversion;
  const declaration = enclosing(record, 'declaration')!;
  const root = [...ancestorsOf(record)].at(-1)!;
  const isLocal = enclosing(record, 'function') !== undefined;
  if (isLocal && helpers.hasFunctions)
    return plan.block(
      program.report.at,
      `${program.recordName} needs helper functions, which cannot be defined inside a function. Move it to file scope.`,
    );
  if (!isLocal && declaration !== root && afterDefinition !== undefined)
    return plan.block(
      program.report.at,
      `${program.recordName} is defined inside another struct, with its array. Move its definition out.`,
    );
  const anchor = isLocal ? declaration : root;
  const early = isLocal || isAlone ? undefined : firstEarlyUse(conversion, anchor);
  addIncludes(conversion, root);

  const file = fileOf(anchor.range);
  if (early) {
    const start = beforeLeadingComments(file.text, locationOf(early.range).offset);
    plan.insert(file, start, `${inStyleOf(file.text, 0, helpers.takeViews(), '')}\n\n`);
  }
  const generated = helpers.text();
  const indentation = indentationAt(file.text, locationOf(anchor.range).offset);
  const styled = generated && inStyleOf(file.text, 0, generated, indentation);
  const { offset, length } = locationOf(afterDefinition === undefined ? anchor.range : record.range);
  if (afterDefinition !== undefined)
    plan.insert(file, offset + length, paragraphs(';', styled || false, indentation + afterDefinition));
  else if (styled) {
    const end = afterTrailingComment(file.text, offset + length);
    const isFollowed = /^[ \t]*\S|^\r?\n[ \t]*\S/.test(file.text.slice(end, end + 200));
    plan.insert(file, end, `\n\n${styled}${isFollowed ? '\n' : ''}`);
  }
}
