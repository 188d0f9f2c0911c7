// What a record's body and base clause declare.
import type { Problem } from '../base/problem';
import type { Access, Declarator, RecordSpecifier, SimpleDeclaration, TokenRange } from '../syntax/ast';
import { missingHeaderIn } from './doubts';
import { lookUp } from './lookup';
import { memoized } from './memo';
import { expansionScopes, identifiersIn } from './packs';
import { attempt, fail, ILL_FORMED, notFound, problemAt, unreadable, Unresolved } from './problems';
import { fileOf, positionOf, textOf, wordAt } from './ranges';
import { orUnknown, resolveDeclarator, resolveName, resolveSpecifiers } from './resolve-type';
import { innerScope } from './scopes';
import { spellType } from './spell-type';
import type { Definition, RecordSymbol, Scope, Site } from './symbols';
import { definitionOf } from './tags';
import { bare, type Type } from './types';

export interface Base {
  type: Type;
  isVirtual: boolean;
  /** It names a template parameter, so unqualified lookup does not look into it. */
  isDependent: boolean;
  access: Access;
  range: TokenRange;
}

/** A non-static data member. */
export interface Field {
  /** Null for an anonymous member or an unnamed bit-field. */
  name: string | null;
  site: Site;
  /** Its name, or its type where it has none. */
  range: TokenRange;
  access: Access;
}

export interface Method extends Site {
  declarator: Declarator;
  /** As in NamePart: `~Node`, `operator=`. */
  name: string;
  isConstructor: boolean;
  access: Access;
}

export interface Contents {
  fields: Field[];
  methods: Method[];
  /** What could not be read and may bear on the layout, by position. */
  blockers: { position: number; problem: Problem }[];
  accessChanges: { position: number; access: Access }[];
}

/** It throws for a record that is only declared. */
export function requireDefinition(record: RecordSymbol, use: TokenRange = record.range): Definition<RecordSpecifier> {
  const definition = definitionOf(record);
  if (definition) return definition;
  const { context } = record.scope;
  const name = spellType({ kind: 'record', symbol: record });
  const cause = `\`${name}\` is declared but not defined.`;
  const isLeftUndefined = record.instance && !fileOf(record.range).isBuiltIn;
  if (isLeftUndefined && context.preprocessed.missingHeaders.length === 0) fail(use, ILL_FORMED, `${cause} Define it.`);
  const type = name.replace(/^(struct|union) /, '');
  throw new Unresolved(notFound(context, use, 'incomplete-type', cause, { kind: 'type-size', type }));
}

const bodies = new WeakMap<RecordSymbol, Scope>();

export function bodyOf(record: RecordSymbol, use?: TokenRange): Scope {
  // Asked each time, so that whoever looks inside inherits what the choice of definition rested on.
  const { specifier, scope } = requireDefinition(record, use);
  let body = bodies.get(record);
  if (!body) {
    const index = scope.context.parser.index(specifier.body as TokenRange, record.name);
    body = innerScope(scope, 'record', [{ index }]);
    body.record = record;
    body.self = undefined;
    bodies.set(record, body);
  }
  return body;
}

function defaultAccess({ keyword }: RecordSpecifier): Access {
  return keyword === 'class' ? 'private' : 'public';
}

/** Whether the tokens name a template's parameter, or a member of its instance. */
export function isDependent(range: TokenRange, scope: Scope): boolean {
  if (scope.templateDepth === 0) return false;
  return identifiersIn(range).some(({ text, position }) => {
    const symbol = attempt(() => lookUp(text, scope, position));
    if (!symbol || symbol instanceof Unresolved) return false;
    return symbol.kind === 'argument' || ('cells' in symbol && symbol.scope.templateDepth > 0);
  });
}

export const basesOf = memoized((record: RecordSymbol): Base[] => {
  const { specifier, scope } = requireDefinition(record);
  return specifier.bases.flatMap(({ name, isVirtual, isPack, access = defaultAccess(specifier) }) =>
    (isPack ? expansionScopes(name.range, scope) : [scope]).map((inner) => ({
      type: orUnknown(
        () => textOf(name.range),
        () => resolveName(name, inner, 'qualifier'),
      ),
      isVirtual,
      isDependent: isDependent(name.range, scope),
      access,
      range: name.range,
    })),
  );
});

function undefinedMacro(range: TokenRange, { context }: Scope): Problem {
  const macro = textOf(range);
  const cause = `\`${macro}\` looks like a macro that is not defined, and it may declare members.`;
  return notFound(context, range, 'undefined-macro', cause, { kind: 'define', macro });
}

/** For a declaration with no declarator: whether it is a member, or why that cannot be told. */
function isAnonymousMember({ scope, declaration }: Site): boolean | Problem {
  const { type, storage } = declaration.specifiers;
  const { isCxx, target } = scope.context;
  if (storage.includes('typedef') || storage.includes('static')) return false;
  if (type.kind === 'record' && !type.name) return true;
  const allowsNamed = !isCxx && target.microsoftExtensions;
  if (type.kind !== 'name') return type.kind === 'record' && allowsNamed;
  const { kind } = bare(resolveSpecifiers(declaration.specifiers, scope));
  return kind === 'unknown' ? undefinedMacro(type.range, scope) : kind === 'record' && allowsNamed;
}

/** `STDMETHOD(Read)(int);` and `API ~Node();` read as methods with a return type, when the macro is not defined. */
function mayHideVirtual({ scope, declaration: { specifiers } }: Site, takesNoType: boolean): boolean {
  const isSuspect =
    specifiers.type.kind === 'name' && (takesNoType || /METHOD|VIRT/.test(wordAt(specifiers.type.range)));
  return isSuspect && bare(resolveSpecifiers(specifiers, scope)).kind === 'unknown';
}

function addDeclaration(
  contents: Contents,
  declaration: SimpleDeclaration,
  scope: Scope,
  recordName: string,
  access: Access,
): void {
  const { type, storage } = declaration.specifiers;
  const block = (problem: Problem): unknown =>
    contents.blockers.push({ position: positionOf(declaration.range), problem });
  if (storage.includes('typedef')) return;
  const isData = !storage.includes('static') && declaration.templateHeads.length === 0;
  if (declaration.declarators.length === 0 && isData) {
    const site = { scope, declaration };
    const verdict = isAnonymousMember(site);
    const range = { ...type.range, end: type.range.start + 1 };
    if (verdict === true) contents.fields.push({ name: null, site, range, access });
    else if (verdict) block(verdict);
  }
  for (const declarator of declaration.declarators) {
    const part = declarator.name?.parts.at(-1);
    const site = { scope, declaration, declarator };
    const hasNoType = type.kind === 'none' || (type.kind === 'keywords' && type.words.length === 0);
    if (part && declarator.derivations.at(-1)?.kind === 'function') {
      const isConstructor = hasNoType && part.text === recordName;
      const needsNoType = isConstructor || /^(~|operator )/.test(part.text);
      if (hasNoType && !(needsNoType && scope.context.isCxx)) block(undefinedMacro(part.range, scope));
      else if (!hasNoType && mayHideVirtual(site, part.text.startsWith('~') || part.text === recordName))
        block(undefinedMacro(type.range, scope));
      else if (scope.context.isCxx)
        contents.methods.push({ scope, declaration, declarator, name: part.text, isConstructor, access });
      else block(problemAt(part.range, 'syntax', 'A C record cannot hold a function. If this is C++, pass -x c++.'));
    } else if (part && hasNoType && !declarator.width) block(undefinedMacro(part.range, scope));
    else if (part && storage.includes('virtual'))
      contents.methods.push({ scope, declaration, declarator, name: part.text, isConstructor: false, access });
    else if (isData) contents.fields.push({ name: part?.text ?? null, site, range: part?.range ?? type.range, access });
    else if (!scope.context.isCxx)
      block(
        problemAt(declaration.range, 'syntax', 'A C record cannot have a static member. If this is C++, pass -x c++.'),
      );
  }
}

export function methodBodies({ methods }: Contents): TokenRange[] {
  return methods.flatMap(({ declarator }) => declarator.function?.body ?? []);
}

export const contentsOf = memoized((record: RecordSymbol): Contents => {
  const { specifier, scope: outer } = requireDefinition(record);
  const { context } = outer;
  const body = specifier.body as TokenRange;
  // A C record is no scope: the tags defined in it belong to the one around it.
  const scope = context.isCxx ? bodyOf(record) : outer;
  const contents: Contents = { fields: [], methods: [], blockers: [], accessChanges: [] };
  let access = defaultAccess(specifier);
  contents.accessChanges.push({ position: -1, access });
  const { isBuiltIn } = fileOf(body);
  for (const chunk of context.parser.index(body, record.name).chunks) {
    // A typedef matters here only if it cannot be read, and the library's models are full of sound ones.
    if (isBuiltIn && wordAt(chunk) === 'typedef') continue;
    const declaration = context.parser.declaration(chunk);
    const position = positionOf(chunk);
    if (declaration.kind === 'simple') addDeclaration(contents, declaration, scope, record.name, access);
    else if (declaration.kind === 'access')
      contents.accessChanges.push({ position, access: (access = declaration.access) });
    else if (declaration.kind === 'invalid' && declaration.mayAffectLayout) {
      contents.blockers.push({ position, problem: unreadable(context, declaration) });
    }
  }
  const missing =
    context.preprocessed.missingHeaders.length > 0 && missingHeaderIn(context, body, methodBodies(contents));
  if (missing) contents.blockers.push(missing);
  contents.blockers.sort((a, b) => a.position - b.position);
  return contents;
});

/** The contents, provided that nothing in them was unreadable. */
export function wholeContentsOf(record: RecordSymbol): Contents {
  const contents = contentsOf(record);
  if (contents.blockers.length > 0) throw new Unresolved(contents.blockers[0].problem);
  return contents;
}

export function accessAt(record: RecordSymbol, position: number): Access {
  return contentsOf(record).accessChanges.findLast((change) => change.position <= position)?.access ?? 'public';
}

export function fieldsOf(record: RecordSymbol): Field[] {
  return contentsOf(record).fields;
}

export function typeOfField({ site: { scope, declaration, declarator } }: Field): Type {
  return resolveDeclarator(declaration.specifiers, declarator, scope, declaration);
}

/** The class behind a type, or behind an array's element. It throws for an unknown type. */
export function classIn(type: Type): RecordSymbol | undefined {
  let inner = bare(type);
  while (inner.kind === 'array') inner = bare(inner.element);
  if (inner.kind === 'unknown') throw new Unresolved(inner.problem);
  return inner.kind === 'record' ? inner.symbol : undefined;
}

/** The direct bases that are classes, as against types known by their size alone. */
export function baseClassesOf(record: RecordSymbol): RecordSymbol[] {
  return basesOf(record)
    .map(({ type }) => classIn(type))
    .filter((base) => base !== undefined);
}

/** Every base, direct or not, once. */
export function ancestorsOf(record: RecordSymbol): RecordSymbol[] {
  const found = new Set(baseClassesOf(record));
  for (const base of found) for (const further of baseClassesOf(base)) found.add(further);
  return [...found];
}
