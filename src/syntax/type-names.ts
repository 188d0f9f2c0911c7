// Type names and parameters: specifiers with one declarator.
import type { TypeName } from './ast';
import { afterAttributes } from './attributes';
import type { NameOracle } from './code';
import { Fault, orUndefined, type Cursor } from './cursor';
import { readDeclarator } from './declarators';
import { readName, startsName } from './names';
import { looksLikeArguments } from './parameters-or-arguments';
import { isSpecifier, Role } from './roles';
import { readSpecifiers, type Context } from './specifiers';

function readTyped(cursor: Cursor, context: Context): TypeName {
  const start = cursor.at;
  const lifted = readSpecifiers(cursor, context);
  const declarator = readDeclarator(cursor, context, lifted);
  return { specifiers: lifted.specifiers, declarator, range: cursor.since(start) };
}

/** All that is left of the cursor. `int(N + 1)` is no type. */
export function readTypeName(cursor: Cursor, oracle?: NameOracle): TypeName {
  const typeName = readTyped(cursor, { place: 'type' });
  cursor.expectEnd();
  const outer = typeName.declarator.derivations.at(-1);
  if (outer?.kind === 'function' && looksLikeArguments(cursor.over(outer.parameters), oracle)) {
    throw new Fault('a parameter has no type', outer.parameters.start);
  }
  return typeName;
}

/** All that is left of the cursor, with a default argument. */
export function readParameter(cursor: Cursor): TypeName {
  cursor.accept(Role.This);
  const parameter = readTyped(cursor, { place: 'parameter' });
  if (cursor.accept(Role.Assign)) {
    parameter.declarator.initializer = { style: 'equals', range: cursor.requiredRange('a value') };
    parameter.range.end = parameter.declarator.range.end = cursor.at = cursor.end;
  }
  cursor.expectEnd();
  return parameter;
}

function isPlainVoid({ specifiers: { type }, declarator }: TypeName): boolean {
  return type.kind === 'keywords' && type.words[0] === 'void' && declarator.derivations.length === 0;
}

export function readParameters(cursor: Cursor): { parameters: TypeName[]; isVariadic: boolean } {
  const items = cursor.items();
  const last = items.at(-1);
  let isVariadic = last !== undefined && last.is(Role.Ellipsis) && last.is(Role.End, 1);
  if (isVariadic) items.pop();
  const parameters = items.map(readParameter);
  // `(int...)` lacks its comma, where `(Types...)` is a pack.
  const final = parameters.at(-1);
  if (final?.declarator.isPack && final.specifiers.type.kind === 'keywords') {
    final.declarator.isPack = false;
    isVariadic = true;
  }
  return { parameters: parameters.length === 1 && isPlainVoid(parameters[0]) ? [] : parameters, isVariadic };
}

/** The rest of the cursor as a type name, unless it is an expression. The cursor does not move. */
export function asTypeName(cursor: Cursor, oracle: NameOracle): TypeName | undefined {
  const first = cursor.copy(afterAttributes(cursor.source, cursor.at, cursor.end));
  let isKnown = true;
  if (startsName(first) && !first.is(Role.TypeTransform)) {
    const name = orUndefined(() => readName(first, { opens: (prefix) => oracle(prefix) !== 'value' }));
    const meaning = name && oracle(name);
    if (meaning !== 'type' && meaning !== 'template' && meaning !== 'unknown') return undefined;
    isKnown = meaning !== 'unknown';
    // An unknown name is a type only where no expression could go on as it does.
    if (!isKnown && (first.atEnd() || first.is(Role.OpenBracket))) return undefined;
  } else if (!isSpecifier(first.role())) {
    return undefined;
  }
  const typeName = orUndefined(() => readTypeName(cursor.copy(), oracle));
  const derivations = typeName?.declarator.derivations ?? [];
  const isCall = !isKnown && derivations.length === 1 && derivations[0].kind === 'function';
  return isCall ? undefined : typeName;
}
