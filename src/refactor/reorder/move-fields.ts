// Moves as few of the record's declarations as the new order needs. Methods, nested types and blank lines stay.
import type { TextSpan } from '../../preprocess/model';
import type { Access } from '../../syntax/ast';
import type { DeclarationNode } from '../../uses/model';
import { codeOnly, commentsIn, identifiersIn } from '../names';
import {
  afterTrailingComment,
  fileOf,
  indentationAt,
  lineStartAt,
  lineStopAt,
  locationOf,
  spanOf,
  subrange,
} from '../source';
import {
  accessAt,
  directivesBefore,
  endOf,
  isConditional,
  namesDeclaredBy,
  namesNeededBy,
  type Piece,
  pieceOf,
  withSemicolon,
} from './pieces';
import type { Field, Subject } from './subject';

/** Fields of one declaration that follow one another in the new order. */
interface Run extends Piece {
  declaration: DeclarationNode;
  fields: Field[];
}

/** A place between members where declarations can be put. */
interface Gap {
  offset: number;
  /** It is at the start of a member, not at the end of one. */
  isBefore: boolean;
  access: Access;
  indentation: string;
  runs: Run[];
}

function runsOf(subject: Subject, order: readonly number[]): Run[] {
  const runs: Run[] = [];
  for (const field of order.map((index) => subject.fields[index])) {
    if (runs.at(-1)?.declaration === field.declaration) runs.at(-1)!.fields.push(field);
    else runs.push({ ...pieceOf(subject, field.declaration), declaration: field.declaration, fields: [field] });
  }
  return runs;
}

/** The heaviest subsequence that is in source order already. Fixed runs outweigh all others. */
function stayingRuns(runs: readonly Run[]): Set<Run> {
  const best: { weight: number; chain: Run[] }[] = [];
  for (const run of runs) {
    const earlier = best.filter(({ chain }) => chain.at(-1)!.declaration.range.start < run.declaration.range.start);
    const { weight, chain } = earlier.reduce((a, b) => (b.weight > a.weight ? b : a), { weight: 0, chain: [] });
    best.push({ weight: weight + (run.isFixed ? runs.length : 1), chain: [...chain, run] });
  }
  return new Set(best.reduce((a, b) => (b.weight > a.weight ? b : a)).chain);
}

/** A declaration of several fields that part ways is written once for each run. The first one has its comments. */
function textOfRun(subject: Subject, run: Run, hasComments: boolean): string {
  const { plan } = subject;
  const { span, declaration, fields } = run;
  const all = subject.fields.filter((field) => field.declaration === declaration);
  if (fields.length === all.length && fields.every((field, index) => field === all[index])) return plan.textOf(span);
  const { range, specifiers } = declaration;
  const type = specifiers!.type;
  if ((type.kind === 'record' && type.body) || (type.kind === 'enum' && type.enumerators))
    plan.block(
      range,
      'These fields must part, but their declaration also defines their type. Define the type on its own.',
    );
  const spans = all.map(({ variable }) => plan.editable(variable!.declarator.range));
  const prefix = plan.editable(subrange(range, range.start, all[0].variable!.declarator.range.start));
  if (!prefix || !spans.every((each) => each !== undefined)) return '';
  const { text } = span.file;
  const declarators = fields.map((field) => plan.textOf(spans[all.indexOf(field)])).join(', ');
  const annotations = codeOnly(text.slice(span.start, prefix.start)).trim().replace(/\s+/g, ' ');
  const head = hasComments ? text.slice(span.start, prefix.start) : annotations && `${annotations} `;
  const inner = spans
    .slice(1)
    .flatMap(({ start }, index) =>
      fields.includes(all[index]) ? commentsIn(text.slice(spans[index].end, start)) : [],
    );
  const tail = text.slice(endOf(withSemicolon(declaration)), span.end);
  const ownsTail =
    commentsIn(text.slice(spans[0].end, spans.at(-1)!.start)).length > 0 ? fields.includes(all.at(-1)!) : hasComments;
  return `${head}${plan.textOf(prefix)} ${declarators};${inner.map((comment) => ` ${comment}`).join('')}${ownsTail ? tail : ''}`;
}

/** Takes the spans out, with the lines or the spaces that they leave empty. */
function remove({ plan }: Subject, spans: readonly TextSpan[]): void {
  const joined: TextSpan[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && span.file.text.slice(last.end, span.start).trim() === '') last.end = span.end;
    else joined.push({ ...span });
  }
  for (const span of joined) {
    const { text } = span.file;
    const [above, below] = [text.slice(0, span.start), text.slice(span.end)];
    const [before, after] = [above.slice(above.trimEnd().length), /^\s*/.exec(below)![0]];
    const breaksIn = (space: string): number => space.split('\n').length;
    const isLast = below[after.length] === '}';
    const isFirst = /[{:]$/.test(above.trimEnd());
    const keepsAfter =
      isLast || (!isFirst && breaksIn(after) > breaksIn(before)) || (breaksIn(before) === 1 && breaksIn(after) > 1);
    const needsBreak = breaksIn(before) > 1 && breaksIn(after) === 1;
    const isBackward =
      (keepsAfter ||
        (breaksIn(after) === breaksIn(before) && /^(public|protected|private|#)/.test(below.trimStart()))) &&
      !needsBreak;
    const own = isBackward
      ? { start: span.start - before.length, end: span.end }
      : { start: span.start, end: span.end + after.length };
    plan.take(span);
    plan.edit({ ...span, ...own }, '');
  }
}

function insert(subject: Subject, gap: Gap, texts: ReadonlyMap<Run, string>): void {
  const { record, plan } = subject;
  const file = fileOf(record.range);
  const { text } = file;
  const { offset, length } = locationOf(record.range);
  const label =
    /^([ \t]*)(?:public|protected|private)\s*:/m.exec(text.slice(offset, offset + length))?.[1] ??
    indentationAt(text, offset);
  const rest = gap.isBefore
    ? text.slice(lineStartAt(text, gap.offset), gap.offset)
    : text.slice(gap.offset, lineStopAt(text, gap.offset));
  const isInline = rest.trim() !== '';
  const parts: { text: string; indentation: string }[] = [];
  let { access } = gap;
  for (const run of [...gap.runs, undefined]) {
    const wanted = run?.access ?? gap.access;
    const isLastOfSection =
      !run &&
      !gap.isBefore &&
      /^\s*(\}|(public|protected|private)\s*:)/.test(codeOnly(text.slice(gap.offset, offset + length)));
    if (wanted !== access && !isLastOfSection) parts.push({ text: `${wanted}:`, indentation: label });
    if (run) parts.push({ text: texts.get(run)!, indentation: gap.indentation });
    access = wanted;
  }
  const endsInComment = (part: string): boolean =>
    commentsIn(part.slice(part.lastIndexOf('\n') + 1)).some((comment) => comment.startsWith('//'));
  if (isInline) {
    const padded = parts.map((part) => part.text + (endsInComment(part.text) ? `\n${gap.indentation}` : ''));
    plan.insert(file, gap.offset, gap.isBefore ? `${padded.join(' ')} ` : ` ${padded.join(' ')}`);
    return;
  }
  const lines = parts.map((part) => part.indentation + part.text).join('\n');
  if (!gap.isBefore) plan.insert(file, gap.offset, `\n${lines}`);
  else plan.insert(file, gap.offset, `${lines.trimStart()}\n${gap.indentation}`);
}

/** A run may not pass a directive that changes its meaning, or a member that needs it. */
function checkMove(subject: Subject, run: Run, to: number): void {
  const { plan, record, fields } = subject;
  const { span, declaration } = run;
  const names = identifiersIn(span.file.text.slice(span.start, span.end));
  const crossed = directivesBefore(subject, Math.max(to, span.start)).slice(
    directivesBefore(subject, Math.min(to, span.start)).length,
  );
  const isGoverned = crossed.some(
    ([line, name]) =>
      /^(pragma|include)/.test(name) || (/^(define|undef)$/.test(name) && names.includes(identifiersIn(line)[1])),
  );
  if (run.isFixed || isGoverned || isConditional(subject, to))
    plan.block(
      declaration.range,
      `\`${run.fields[0].name}\` would have to move, but a directive or a macro holds it in place.`,
    );
  const declared = namesDeclaredBy(declaration);
  for (const member of record.children) {
    const { offset } = locationOf(member.range);
    const isPassed = offset > span.start && offset < to && !fields.some((field) => field.declaration === member);
    if (isPassed && declared.some((name) => namesNeededBy(member).has(name)))
      plan.block(
        member.range,
        `This needs the declaration of \`${run.fields[0].name}\`, which would move below it. Move this further down.`,
      );
  }
}

export function moveFields(subject: Subject, order: readonly number[]): void {
  const { record, plan, fields } = subject;
  if (!spanOf(subrange(record.range, record.syntax.body!.end)))
    return plan.block(record.range, `${subject.program.recordName} is defined by a macro. Write it out here.`);
  const { text } = fileOf(record.range);
  const runs = runsOf(subject, order);
  const staying = stayingRuns(runs);
  const gaps = new Map<string, Gap>();
  const gapAt = (offset: number, isBefore: boolean, access: Access, start: number): Gap => {
    const key = `${offset} ${isBefore}`;
    if (!gaps.has(key)) gaps.set(key, { offset, isBefore, access, indentation: indentationAt(text, start), runs: [] });
    return gaps.get(key)!;
  };
  const others = record.children.filter(
    (member) => member.kind !== 'type' && !fields.some(({ declaration }) => declaration === member),
  );

  let last: Gap | undefined;
  runs.forEach((run, index) => {
    if (staying.has(run) && run.span.start >= (last?.offset ?? 0)) {
      last = gapAt(run.span.end, false, run.access, run.span.start);
      return;
    }
    staying.delete(run);
    const next = runs.slice(index + 1).find((each) => staying.has(each) && each.span.start >= (last?.offset ?? 0));
    const fitsNext =
      next &&
      !next.isFixed &&
      (!last || isConditional(subject, last.offset) || (last.access !== run.access && next.access === run.access));
    if (fitsNext) last = gapAt(next.span.start, true, next.access, next.span.start);
    last ??= gapAt(
      afterTrailingComment(text, endOf(subrange(record.range, record.syntax.body!.start - 1))),
      false,
      accessAt(subject, 0),
      run.span.start,
    );
    const needed = namesNeededBy(run.declaration);
    const provider = others.findLast(
      (member) =>
        member.range.start < run.declaration.range.start && namesDeclaredBy(member).some((name) => needed.has(name)),
    );
    const floor = provider && afterTrailingComment(text, endOf(withSemicolon(provider)));
    if (floor && floor > last.offset)
      last = gapAt(floor, false, accessAt(subject, provider.range.start), locationOf(provider.range).offset);
    checkMove(subject, run, last.offset);
    last.runs.push(run);
  });

  const keeperOf = ({ declaration }: Run): Run => {
    const own = runs.filter((run) => run.declaration === declaration);
    return own.find((run) => staying.has(run)) ?? own[0];
  };
  const texts = new Map(runs.map((run) => [run, run.isFixed ? '' : textOfRun(subject, run, keeperOf(run) === run)]));
  for (const run of staying) {
    if (run.isFixed || texts.get(run) === plan.textOf(run.span)) continue;
    plan.take(run.span);
    plan.edit(run.span, texts.get(run)!);
  }
  remove(
    subject,
    runs.filter((run) => keeperOf(run) === run && !staying.has(run)).map(({ span }) => span),
  );
  for (const gap of gaps.values()) if (gap.runs.length > 0) insert(subject, gap, texts);
}
