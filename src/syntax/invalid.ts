// What can still be said of a declaration that could not be read.
import { afterAngles } from './angles';
import type { InvalidDeclaration } from './ast';
import { afterAttributes } from './attributes';
import { Fault, type Cursor } from './cursor';
import { readIdentifier } from './names';
import { isPointerOperator, isSpecifier, Role } from './roles';
import { after, firstFrom, isUnpaired, looksLikeMacro, textAt } from './source';
import { wrapsPointer, type Context } from './specifiers';
import { scanTagHead } from './tags';

/** The positions of the tokens that are outside brackets, attributes and template arguments. */
function outerPositions({ source, at: start, end }: Cursor): number[] {
  const positions: number[] = [];
  for (let at = afterAttributes(source, start, end); at < end; at = afterAttributes(source, at, end)) {
    positions.push(at);
    const role: Role = source.roles[at];
    at = after(source, at);
    if (source.dialect.isCxx && (role === Role.Identifier || role === Role.Template)) at = afterAngles(source, at, end);
  }
  return positions;
}

/** Among the names up to the fault, the one that is most like a macro. */
function findSuspect(cursor: Cursor, outer: number[], fault: Fault): number | undefined {
  const { source } = cursor;
  const inner = [fault.at - 1, fault.at].filter((at) => at >= cursor.at && !outer.includes(at));
  const near = [...outer.filter((at) => at <= fault.at), ...inner];
  const names = near.filter((at) => cursor.roleAt(at) === Role.Identifier);
  const weigh = (at: number): number => {
    const text = textAt(source, at);
    const next = cursor.roleAt(at + 1);
    const standsBeforeKeyword = isSpecifier(next) || next === Role.End;
    const isInvoked = next === Role.OpenParen && (at === cursor.at || cursor.roleAt(at + 2) === Role.Number);
    if (!looksLikeMacro(source, at)) return at === cursor.at && (isInvoked || isSpecifier(next)) ? 1 : 0;
    const hasMacroWord = /API|EXPORT|IMPORT|CALL|PACK|ALIGN|DECL|ATTR|INLINE|DEPRECATED|OBJECT/i.test(text);
    return 2 + Number(text.includes('_')) + 2 * Number(hasMacroWord) + 2 * Number(standsBeforeKeyword || isInvoked);
  };
  const best = names.reduce((a, b) => (weigh(b) > weigh(a) ? b : a), names[0]);
  return best !== undefined && weigh(best) > 0 ? best : undefined;
}

/**
 * Whether it is an ordinary method: a type, a name and parameters, then at most one stray macro. A stray macro in
 * front might stand for `virtual` or for whole members, and `char ALIGN(8) data;` only looks like a method.
 */
function isPlainMethod(cursor: Cursor, outer: number[], context: Context): boolean {
  const { source } = cursor;
  const roles = outer.map((at) => cursor.roleAt(at));
  const words = outer.map((at) => textAt(source, at));
  const open = roles.findIndex((role, index) => role === Role.OpenParen && roles[index - 1] !== Role.Decltype);
  if (open < 2 || words.some((word) => ['virtual', 'override', 'final'].includes(word))) return false;
  const operator = roles.indexOf(Role.Operator);
  const name = operator >= 0 && operator < open ? operator : open - 1;
  if (name === operator) {
    if (roles[name + 1] === Role.Assign) return false;
  } else if (roles[name] !== Role.Identifier || looksLikeMacro(source, outer[name])) return false;
  if (words[name] === context.recordName || wrapsPointer(source, outer[open], cursor.end)) return false;
  const head = roles.slice(0, name);
  const names = head.filter((role, index) => role === Role.Identifier && head[index + 1] !== Role.Scope).length;
  const hasKeywordType = head.some((role) => role === Role.TypeWord || role === Role.Auto || role === Role.Decltype);
  if (names !== (hasKeywordType ? 0 : 1)) return false;
  const mayBeInHead = (role: Role): boolean =>
    role <= Role.Friend || isPointerOperator(role) || role === Role.Scope || role === Role.Template;
  if (!head.every(mayBeInHead)) return false;
  const arrow = roles.indexOf(Role.Arrow, open);
  const tail = outer.slice(open, arrow < 0 ? undefined : arrow);
  const strays = tail.filter((at) => cursor.roleAt(at) <= Role.Decltype || cursor.roleAt(at) === Role.Comma);
  return strays.length <= 1 && strays.every((at) => looksLikeMacro(source, at));
}

function findRecord(cursor: Cursor, outer: number[]): InvalidDeclaration['record'] {
  const { source } = cursor;
  for (const keyword of outer) {
    if (source.roles[keyword] !== Role.Record || source.roles[keyword - 1] === Role.Enum) continue;
    const { name, brace } = scanTagHead(source, keyword, cursor.end);
    if (brace < 0) continue;
    const isTypedef = outer.some((at) => source.roles[at] === Role.Typedef);
    const aliases = outer.filter((at) => isTypedef && at > brace && source.roles[at] === Role.Identifier);
    const alias = aliases.find((at) => source.roles[at + 1] === Role.Comma) ?? aliases.at(-1);
    const best = name >= 0 ? name : (aliases.find((at) => !looksLikeMacro(source, at)) ?? alias);
    return {
      keyword: textAt(source, keyword) as 'struct',
      name: best === undefined ? undefined : readIdentifier(cursor.copy(best)),
      range: cursor.range(keyword, Math.min(cursor.end, after(source, brace))),
    };
  }
  return undefined;
}

/** A record inside namespaces that are nested too deeply would otherwise go unreported. */
function landmarksIn({ source: { landmarks }, at, end }: Cursor): number[] {
  return landmarks.slice(firstFrom(landmarks, at), firstFrom(landmarks, end));
}

export function invalidDeclaration(cursor: Cursor, context: Context, fault: Fault): InvalidDeclaration {
  const { source } = cursor;
  const outer = outerPositions(cursor);
  const unclosed = outer.find((at) => isUnpaired(source, at) && source.roles[at] <= Role.OpenBrace);
  if (unclosed !== undefined && !fault.isLimit)
    fault = new Fault(`${cursor.quote(unclosed)} is never closed`, unclosed);
  const at = Math.max(cursor.at, Math.min(fault.at, cursor.end - 1));
  const suspect = fault.isLimit || unclosed !== undefined ? undefined : findSuspect(cursor, outer, fault);
  const isHarmless = context.place === 'member' && unclosed === undefined && isPlainMethod(cursor, outer, context);
  return {
    kind: 'invalid',
    reason: fault.reason,
    at: cursor.range(at, Math.min(at + 1, cursor.end)),
    suspectMacro: suspect === undefined ? undefined : textAt(source, suspect),
    mayAffectLayout: !cursor.isCxx || !isHarmless,
    record: findRecord(cursor, outer) ?? (fault.isLimit ? findRecord(cursor, landmarksIn(cursor)) : undefined),
    range: cursor.range(),
  };
}
