// Lifts attributes of every style. The grammar accepts few of them, and in few places.
import type { Attribute } from './ast';
import type { Cursor } from './cursor';
import { isAttribute, Role } from './roles';
import { after, textAt, type Source } from './source';

/** Compilers ignore `[[packed]]`: it must be `[[gnu::packed]]`. */
const NEEDS_GNU_SCOPE = /^(packed|aligned|mode|vector_size|ms_struct|gcc_struct)$/;

function bare(word: string): string {
  return word.replace(/^__(.+)__$/, '$1');
}

export function startsAttribute({ roles }: Source, at: number): boolean {
  return isAttribute(roles[at]) || (roles[at] === Role.OpenBracket && roles[at + 1] === Role.OpenBracket);
}

/** The position after the attributes that start at `at`, which are not read. */
export function afterAttributes(source: Source, at: number, end: number): number {
  const { roles } = source;
  while (at < end && startsAttribute(source, at)) {
    const role: Role = roles[at];
    at = after(source, at);
    if (role === Role.OperandAttribute && roles[at] === Role.Number) at++;
    else if (role <= Role.OperandAttribute && roles[at] === Role.OpenParen) at = after(source, at);
  }
  return Math.min(at, end);
}

function readArguments(cursor: Cursor): Attribute['arguments'] {
  if (!cursor.is(Role.OpenParen)) return [];
  const items = cursor.group().items();
  return items.map((item) => item.range());
}

function readList(list: Cursor, style: Attribute['style'], into: Attribute[]): void {
  const takeWord = (): string => {
    if (list.atEnd() || !/^[\p{L}_$]/u.test(textAt(list.source, list.at))) throw list.unexpected();
    return bare(textAt(list.source, list.at++));
  };
  let usedScope = '';
  if (style === 'standard' && list.accept(Role.Using)) {
    usedScope = takeWord();
    list.expect(Role.Colon, '`:`');
  }
  while (!list.atEnd()) {
    if (list.accept(Role.Comma) || list.accept(Role.Ellipsis)) continue;
    const start = list.at;
    let scope = usedScope;
    let name = takeWord();
    // Before C23, `::` is two tokens in C.
    if (list.accept(Role.Scope) || (list.accept(Role.Colon) && list.accept(Role.Colon))) {
      scope = name;
      name = takeWord();
    }
    if (!['', 'gnu', 'clang', '_Clang'].includes(scope)) name = `${scope}::${name}`;
    const attribute = { name, style, arguments: readArguments(list), range: list.since(start) };
    if (style !== 'standard' || scope !== '' || !NEEDS_GNU_SCOPE.test(name)) into.push(attribute);
  }
}

function readKeyword(cursor: Cursor): Attribute {
  const start = cursor.at;
  const hasOperand = cursor.is(Role.OperandAttribute);
  const word = cursor.takeWord();
  const name = word === '_Packed' ? word : word.replace(/^_+/, '');
  let operands: Attribute['arguments'] = [];
  if (name === 'alignas') operands = [cursor.parentheses().requiredRange('an alignment')];
  else if (hasOperand) operands = cursor.accept(Role.Number) ? [cursor.since(start + 1)] : readArguments(cursor);
  return { name, style: 'keyword', arguments: operands, range: cursor.since(start) };
}

/** Adds the attributes at the cursor to `into`, and returns it. */
export function readAttributes(cursor: Cursor, into: Attribute[] = []): Attribute[] {
  while (!cursor.atEnd() && startsAttribute(cursor.source, cursor.at)) {
    if (cursor.accept(Role.Extension)) continue;
    if (cursor.accept(Role.Declspec)) {
      readList(cursor.parentheses(), 'declspec', into);
    } else if (cursor.accept(Role.GnuAttribute)) {
      const outer = cursor.parentheses();
      readList(outer.parentheses(), 'gnu', into);
      outer.expectEnd();
    } else if (cursor.is(Role.OpenBracket)) {
      const outer = cursor.group();
      readList(outer.group(), 'standard', into);
      outer.expectEnd();
    } else {
      into.push(readKeyword(cursor));
    }
  }
  return into;
}
