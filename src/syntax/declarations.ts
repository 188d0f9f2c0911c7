// Tells the kinds of declaration apart by their first words.
import { spellingOf } from '../preprocess/atoms';
import type { Access, Attribute, Declaration, Name, SimpleDeclaration, TemplateHead } from './ast';
import { afterAttributes, readAttributes } from './attributes';
import { attempt, nestingFault, type Cursor } from './cursor';
import { invalidDeclaration } from './invalid';
import { isSpecialName, readIdentifier, readName, simpleName } from './names';
import { Role } from './roles';
import { readSimpleDeclaration, readTerminator } from './simple-declarations';
import { after, findTooDeep } from './source';
import { readSpecifiers, type Context } from './specifiers';
import { readTemplateHead } from './templates';
import { readTypeName } from './type-names';

function untilSemicolon(cursor: Cursor): Cursor {
  return cursor.until((role) => role === Role.Semicolon);
}

function readNamespace(cursor: Cursor, context: Context): Declaration {
  const range = cursor.range();
  const isInline = cursor.acceptWord('inline');
  cursor.at++;
  readAttributes(cursor);
  if (cursor.is(Role.Assign, 1)) {
    const name = readIdentifier(cursor).text;
    cursor.at++;
    const target = readName(cursor);
    readTerminator(cursor, context);
    return { kind: 'namespace-alias', name, target, range };
  }
  const path: { name: string; isInline: boolean }[] = [];
  if (!cursor.is(Role.OpenBrace)) {
    do {
      const isPartInline = cursor.acceptWord('inline') || isInline;
      path.push({ name: readIdentifier(cursor).text, isInline: isPartInline });
    } while (cursor.accept(Role.Scope));
  }
  // An undefined macro here, such as one for visibility, cannot bear on a layout.
  cursor.until((role) => role === Role.OpenBrace || role === Role.Semicolon);
  if (!cursor.is(Role.OpenBrace)) throw cursor.expected('`{`');
  const brace = cursor.at;
  if (findTooDeep(cursor.source, brace, brace + 1) !== undefined) throw nestingFault(brace);
  const isClosed = cursor.source.jumps[brace] > 0;
  const body = cursor.range(brace + 1, Math.min(cursor.end, after(cursor.source, brace) - (isClosed ? 1 : 0)));
  return { kind: 'namespace', path, isInline, body, range };
}

/** The cursor is at the alias's name. */
function readAlias(cursor: Cursor, context: Context, start: number, templateHeads: TemplateHead[]): SimpleDeclaration {
  const name = simpleName(readIdentifier(cursor));
  const attributes = readAttributes(cursor);
  cursor.expect(Role.Assign, '`=`');
  const { specifiers, declarator } = readTypeName(untilSemicolon(cursor));
  const range = cursor.since(name.range.start);
  readTerminator(cursor, context);
  return {
    kind: 'simple',
    specifiers: { ...specifiers, storage: ['typedef'] },
    declarators: [{ ...declarator, name, attributes: [...attributes, ...declarator.attributes], range }],
    templateHeads,
    range: cursor.since(start),
  };
}

function readUsing(cursor: Cursor, context: Context, start: number, templateHeads: TemplateHead[]): Declaration {
  const range = cursor.range(start);
  cursor.at++;
  if (cursor.roleAt(afterAttributes(cursor.source, cursor.at + 1, cursor.end)) === Role.Assign) {
    return readAlias(cursor, context, start, templateHeads);
  }
  if (cursor.is(Role.Namespace) || cursor.is(Role.Enum)) {
    const kind = cursor.takeWord() === 'enum' ? 'using-enum' : 'using-namespace';
    const name = readName(cursor);
    readAttributes(cursor);
    readTerminator(cursor, context);
    return { kind, name, range };
  }
  const names: Name[] = [];
  do {
    cursor.accept(Role.Typename);
    names.push(readName(cursor));
    cursor.accept(Role.Ellipsis);
    readAttributes(cursor);
  } while (cursor.accept(Role.Comma));
  readTerminator(cursor, context);
  return { kind: 'using', names, range };
}

function readStaticAssert(cursor: Cursor, context: Context, start: number): Declaration {
  cursor.at++;
  const content = cursor.parentheses();
  readTerminator(cursor, context);
  // From the right, since the condition may hold commas between `<` and `>`.
  let text = content.end;
  while (text > content.at && content.roleAt(text - 1) === Role.String) text--;
  const hasText = text < content.end && content.roleAt(text - 1) === Role.Comma;
  const literals = Array.from(cursor.source.tokens.atoms.subarray(text, content.end), spellingOf);
  const message = hasText ? literals.map((literal) => literal.replace(/^\w*"|"$/g, '')).join('') : undefined;
  const condition = hasText ? cursor.over(cursor.range(content.at, text - 1)) : (content.items()[0] ?? content);
  return {
    kind: 'static-assert',
    condition: condition.requiredRange('a condition'),
    message,
    range: cursor.since(start),
  };
}

function readConcept(cursor: Cursor, context: Context, start: number, head: TemplateHead): Declaration {
  cursor.at++;
  const name = readIdentifier(cursor).text;
  readAttributes(cursor);
  cursor.expect(Role.Assign, '`=`');
  const value = untilSemicolon(cursor).requiredRange('a constraint');
  readTerminator(cursor, context);
  return { kind: 'concept', name, head, value, range: cursor.since(start) };
}

function isProperty(attribute: Attribute): boolean {
  return attribute.style === 'declspec' && attribute.name === 'property';
}

function isDeductionGuide({ specifiers, declarators: [first] }: SimpleDeclaration): boolean {
  const derivation = first?.derivations.at(-1);
  const hasArrow = derivation?.kind === 'function' && derivation.trailingReturn !== undefined;
  return specifiers.type.kind === 'none' && hasArrow && first.name !== undefined && !isSpecialName(first.name);
}

function readTypedDeclaration(cursor: Cursor, context: Context, start: number, heads: TemplateHead[]): Declaration {
  const lifted = readSpecifiers(cursor, context);
  const { type, attributes } = lifted.specifiers;
  const ignored = { kind: 'ignored', range: cursor.range(start) } as const;
  const isTag = type.kind === 'record' || type.kind === 'name';
  if (lifted.isFriend && isTag && cursor.is(Role.Ellipsis)) return ignored;
  const declaration = readSimpleDeclaration(cursor, context, { start, templateHeads: heads, lifted });
  if (lifted.isFriend) return { ...ignored, friend: declaration };
  return attributes.some(isProperty) || isDeductionGuide(declaration) ? ignored : declaration;
}

/** All that is left of the cursor. It throws a Fault. */
export function readDeclaration(cursor: Cursor, context: Context): Declaration {
  const start = cursor.at;
  const range = cursor.range();
  while (cursor.accept(Role.Extension));
  if (cursor.is(Role.Namespace, cursor.word() === 'inline' ? 1 : 0)) return readNamespace(cursor, context);
  cursor.checkDepth();
  if (cursor.is(Role.Access)) {
    const access = cursor.takeWord() as Access;
    cursor.expect(Role.Colon, '`:`');
    return { kind: 'access', access, range };
  }
  if (cursor.word() === 'extern' && cursor.is(Role.String, 1) && cursor.role(2) > Role.Extension) {
    cursor.at += 2;
    if (cursor.is(Role.Namespace)) return readNamespace(cursor, context);
  }
  if (cursor.is(Role.Storage) && cursor.is(Role.Template, 1)) return { kind: 'ignored', range };
  if (cursor.is(Role.Template) && !cursor.is(Role.Less, 1)) return { kind: 'ignored', range };
  const heads: TemplateHead[] = [];
  while (cursor.is(Role.Template)) heads.push(readTemplateHead(cursor));
  const first = cursor.copy(afterAttributes(cursor.source, cursor.at, cursor.end));
  if (first.is(Role.Using)) return readUsing(first, context, start, heads);
  if (first.is(Role.StaticAssert)) return readStaticAssert(first, context, start);
  if (first.is(Role.Concept) && heads.length > 0) return readConcept(first, context, start, heads[0]);
  if (first.is(Role.Semicolon) || first.is(Role.Asm)) return { kind: 'ignored', range };
  return readTypedDeclaration(cursor, context, start, heads);
}

/** It throws nothing: what cannot be read is `invalid`. */
export function parseDeclaration(cursor: Cursor, context: Context): Declaration {
  return attempt(
    () => readDeclaration(cursor.copy(), context),
    (fault) => invalidDeclaration(cursor, context, fault),
  );
}
