// The text of each field's declaration, with the comments, attributes and annotation macros that belong to it.
import type { TextSpan } from '../../preprocess/model';
import type { Access, TokenRange } from '../../syntax/ast';
import { type DeclarationNode, declaredName, descendants, type Node } from '../../uses/model';
import { codeOnly, identifiersIn } from '../names';
import { afterTrailingComment, fileOf, locationOf, spanOf, spelled, subrange, tokenAt } from '../source';
import { barrier, type Constraint, type Subject } from './subject';

/** A macro at the head of a class that speaks for the class, not for its first field. */
const CLASS_MACRO = /^(?:Q_OBJECT|Q_GADGET|(?:GENERATED|DECLARE|Q_DECLARE|Q_DISABLE|Q_PROPERTY|DISALLOW)\w*)\b.*$/gm;
const DIRECTIVE = /^[ \t]*#[ \t]*(\w*)(?:.*\\\r?\n)*.*/gm;

export interface Piece {
  span: TextSpan;
  access: Access;
  /** A directive governs it, or it is one of several that a macro gives. */
  isFixed: boolean;
}

export function withSemicolon({ range }: Node): TokenRange {
  return tokenAt(range, range.end - 1) !== ';' && tokenAt(range, range.end) === ';'
    ? subrange(range, range.start, range.end + 1)
    : range;
}

export function endOf(range: TokenRange): number {
  const { offset, length } = locationOf(subrange(range, range.end - 1));
  return offset + length;
}

export function accessAt({ record }: Subject, position: number): Access {
  const { body, keyword } = record.syntax;
  let access: Access = keyword === 'class' ? 'private' : 'public';
  for (let index = body!.start, depth = 0; index < position; index++) {
    const token = tokenAt(body!, index);
    depth += Number(token === '{') - Number(token === '}');
    if (depth === 0 && /^(public|protected|private)$/.test(token) && tokenAt(body!, index + 1) === ':')
      access = token as Access;
  }
  return access;
}

/** The directives in the record's body, before an offset. */
export function directivesBefore({ record }: Subject, offset: number): RegExpExecArray[] {
  const code = codeOnly(fileOf(record.range).text.slice(locationOf(record.range).offset, offset));
  return [...code.matchAll(DIRECTIVE)];
}

export function isConditional(subject: Subject, offset: number): boolean {
  return (
    directivesBefore(subject, offset).reduce(
      (depth, [, name]) => depth + Number(name.startsWith('if')) - Number(name === 'endif'),
      0,
    ) > 0
  );
}

/** It starts after the last blank line, directive or class macro that lies between it and the member before. */
function startAfter(text: string, floor: number, firstToken: number): number {
  const gap = text.slice(floor, firstToken);
  const code = codeOnly(gap);
  const solid = gap.replace(/\/\*[^]*?\*\//g, (comment) => '*'.repeat(comment.length));
  const breaks = [
    ...solid.matchAll(/\n[ \t]*\r?\n/g),
    ...code.matchAll(DIRECTIVE),
    ...code.replace(/^[ \t]+(.*)/gm, (line, rest) => rest.padEnd(line.length)).matchAll(CLASS_MACRO),
  ];
  const from = Math.max(0, ...breaks.map((found) => found.index + found[0].length));
  return floor + from + Math.max(0, `${gap.slice(from)}.`.search(/\S/));
}

export function pieceOf(subject: Subject, declaration: DeclarationNode): Piece {
  const range = withSemicolon(declaration);
  const file = fileOf(subject.record.range);
  const whole = spanOf(range);
  const { offset } = locationOf(range);
  const before = subrange(range, range.start - 1);
  const previousEnd = endOf(before);
  const end = (whole ?? spanOf(subrange(range, range.end - 1)))?.end;
  const access = accessAt(subject, range.start);
  if (
    end === undefined ||
    fileOf(range) !== file ||
    fileOf(before) !== file ||
    previousEnd > offset ||
    (!whole && !spanOf(before))
  )
    return { span: { file, start: offset, end: endOf(range) }, access, isFixed: true };
  const start = startAfter(file.text, Math.min(offset, afterTrailingComment(file.text, previousEnd)), offset);
  const lineEnd = afterTrailingComment(file.text, end);
  const inline = /^(?:[ \t]*\/\*(?:(?!\*\/).)*\*\/)*(?=[ \t]*\})/.exec(file.text.slice(end, end + 400))?.[0] ?? '';
  const stop = lineEnd > end ? continuedComment(file.text, lineEnd) : end + inline.length;
  return { span: { file, start, end: stop }, access, isFixed: isConditional(subject, offset) };
}

/** A trailing `//` comment may go on in the same column of the next lines. */
function continuedComment(text: string, lineEnd: number): number {
  const line = text.slice(text.lastIndexOf('\n', lineEnd - 1) + 1, lineEnd);
  const column = line.indexOf('//');
  const more =
    column > 0 ? new RegExp(`^(?:\\r?\\n {${column}}//.*)+`).exec(text.slice(lineEnd, lineEnd + 2000)) : null;
  return lineEnd + (more?.[0].length ?? 0);
}

/** The names that a member's declaration brings into the record, or in C into the scope around it. */
export function namesDeclaredBy(member: Node): string[] {
  if (member.kind === 'template') return member.children.flatMap(namesDeclaredBy);
  if (member.kind !== 'declaration') return [];
  const own = member.children.flatMap((child) =>
    child.kind === 'variable' || child.kind === 'alias' ? (declaredName(child.declarator)?.text ?? []) : [],
  );
  const types = [...descendants(member)].flatMap((node) => {
    const type = node.kind === 'declaration' && !node.isFriend ? node.specifiers?.type : undefined;
    if (type?.kind !== 'record' && type?.kind !== 'enum') return [];
    const enumerators = type.kind === 'enum' ? type.enumerators : undefined;
    const isDefined = type.kind === 'record' ? type.body : enumerators;
    const isAnnounced = node === member && member.children.length === 1;
    return [
      ...(type.name && (isDefined || isAnnounced) ? [spelled(type.name.range)] : []),
      ...(enumerators ?? []).map(({ name }) => name.text),
    ];
  });
  return [...own, ...types];
}

/** The names that must be declared before a member is: those outside its function bodies and default values. */
export function namesNeededBy(member: Node): Set<string> {
  const { range } = member;
  const later = member.children.flatMap((child) => {
    if (child.kind === 'function')
      return child.children.filter(({ kind }) => kind === 'statement' || kind === 'member-initializer');
    return child.kind === 'variable' && child.entity.kind === 'field' ? child.initializers : [];
  });
  const declared = [...descendants(member)].flatMap((node) =>
    'declarator' in node ? (declaredName(node.declarator) ?? []) : [],
  );
  let text = '';
  for (let index = range.start; index < range.end; index++) {
    if (![...later, ...declared].some((node) => node.range.start <= index && index < node.range.end))
      text += `${tokenAt(range, index)} `;
  }
  return new Set(identifiersIn(text));
}

/** What the declarations themselves ask for. */
export function sourceConstraints(subject: Subject): Constraint[] {
  const { fields } = subject;
  const pieces = fields.map(({ declaration }) => pieceOf(subject, declaration));
  const declared = fields.map(({ declaration }) => namesDeclaredBy(declaration));
  return fields.flatMap(({ name, declaration }, index) => {
    const { range: at } = declaration;
    const isShared = pieces[index].isFixed && !isConditional(subject, pieces[index].span.start);
    if (isShared)
      return barrier(
        subject,
        index,
        at,
        `\`${name}\` comes from a macro or another file with other fields, so it cannot move alone.`,
      );
    const needed = namesNeededBy(declaration);
    return fields.slice(0, index).flatMap((other, earlier): Constraint[] => {
      if (pieces[index].isFixed && pieces[earlier].isFixed)
        return [{ pair: [earlier, index], at, reason: `\`${name}\` is declared under #if, so it cannot move.` }];
      const isNeeded = other.declaration !== declaration && declared[earlier].some((each) => needed.has(each));
      return isNeeded
        ? [{ pair: [earlier, index], at, reason: `The declaration of \`${name}\` needs that of \`${other.name}\`.` }]
        : [];
    });
  });
}
