// The symbols of records and enums, and the search for their definitions.
import type { Chunk, EnumSpecifier, RecordSpecifier, SimpleDeclaration } from '../syntax/ast';
import { lookUp, lookUpName } from './lookup';
import { memoized } from './memo';
import { definitionsFromOutside } from './out-of-line';
import { attempt, fail, notFound, UNKNOWN_TYPE, unreadable, Unresolved } from './problems';
import { positionOf, textOf } from './ranges';
import { typeOfSymbol } from './resolve-type';
import { chooseSpecialization } from './specializations';
import type { Definition, EnumSymbol, RecordSymbol, Scope, Site } from './symbols';
import { bare } from './types';

type TagSpecifier = RecordSpecifier | EnumSpecifier;
type Tag = RecordSymbol | EnumSymbol;
type TagOf<Specifier> = Specifier extends RecordSpecifier ? RecordSymbol : EnumSymbol;
type TagSite = Site & { specifier: TagSpecifier };

function hasBody(specifier: TagSpecifier): boolean {
  return (specifier.kind === 'record' ? specifier.body : specifier.enumerators) !== undefined;
}

export function newTag<Specifier extends TagSpecifier>(scope: Scope, specifier: Specifier): TagOf<Specifier> {
  const part = specifier.name?.parts.at(-1);
  const [name, id] = [part?.text ?? '', scope.context.nextId++];
  const range = part?.range ?? { ...specifier.range, end: specifier.range.start + 1 };
  const tag: Tag =
    specifier.kind === 'record'
      ? { kind: 'record', id, name, scope, range, cells: [], keyword: specifier.keyword }
      : { kind: 'enum', id, name, scope, range, cells: [] };
  return tag as TagOf<Specifier>;
}

/** The one symbol that the specifier's tag has in this scope. */
export function tagSymbol(scope: Scope, specifier: TagSpecifier): Tag {
  const key = `${specifier.kind} ${specifier.name?.parts.at(-1)?.text}`;
  let tag = scope.tags.get(key);
  if (!tag) scope.tags.set(key, (tag = newTag(scope, specifier)));
  return tag;
}

/** The record or enum that a specifier defines or mentions. */
export function tagOfSpecifier<Specifier extends TagSpecifier>(
  specifier: Specifier,
  scope: Scope,
  declaration?: SimpleDeclaration,
): TagOf<Specifier> {
  const tag = hasBody(specifier) ? definedTag(specifier, scope, declaration) : mentionedTag(specifier, scope);
  return tag as TagOf<Specifier>;
}

function definedTag(specifier: TagSpecifier, scope: Scope, declaration: SimpleDeclaration | undefined): Tag {
  const position = positionOf(specifier.range);
  let tag = scope.tags.get(position);
  if (tag) return tag;
  const { name } = specifier;
  if (name) {
    const isPlain = name.parts.length === 1 && !name.parts[0].templateArguments;
    const named = isPlain ? tagSymbol(scope, specifier) : attempt(() => mentionedTag(specifier, scope));
    const found = named instanceof Unresolved ? named : attempt(() => anyDefinitionOf(named));
    if (found && !(found instanceof Unresolved) && positionOf(found.specifier.range) === position) tag = named as Tag;
  }
  // It has no tag, or the tag means something else: a second definition is its own record.
  if (!tag) (tag = newTag(scope, specifier)).defined = { specifier, scope, declaration } as never;
  scope.tags.set(position, tag);
  return tag;
}

function anyDefinitionOf(tag: Tag): Definition<TagSpecifier> | undefined {
  return tag.kind === 'record' ? definitionOf(tag) : searchEnum(tag);
}

function mentionedTag(specifier: TagSpecifier, scope: Scope): Tag {
  const { name, range } = specifier;
  if (!name) return fail(range, 'syntax', `\`${textOf(range)}\` has neither a name nor a body. Complete it.`);
  // At file scope in C a tag can mean only one thing, so nothing need be parsed until its layout is wanted.
  if (!scope.context.isCxx && !scope.parent) return tagSymbol(scope, specifier);
  const isPlain = name.parts.length === 1 && !name.global && !name.parts[0].templateArguments;
  const found = isPlain
    ? lookUp(name.parts[0].text, scope, positionOf(name.range), 'tag')
    : lookUpName(name, scope, 'tag');
  const type = found && bare(typeOfSymbol(found, name.range));
  if (type?.kind === 'unknown') throw new Unresolved(type.problem);
  if (type?.kind === specifier.kind) return type.symbol;
  if (!isPlain) {
    const remedy = { kind: 'type-size', type: textOf(name.range) } as const;
    throw new Unresolved(notFound(scope.context, range, UNKNOWN_TYPE, `Unknown type \`${remedy.type}\`.`, remedy));
  }
  while (scope.kind !== 'namespace') scope = scope.parent as Scope;
  return tagSymbol(scope, specifier);
}

/** In C, the records and enums defined inside a record belong to the scope around it. */
export function nestedDefinitions(scope: Scope, outer: RecordSpecifier, name: string | undefined): TagSite[] {
  const { parser } = scope.context;
  const found: TagSite[] = [];
  for (const pending = [outer]; pending.length > 0;) {
    const { body, name: tag } = pending.pop() as RecordSpecifier;
    if (!body) continue;
    const index = parser.index(body, tag?.parts.at(-1)?.text ?? '');
    for (const chunk of name === undefined ? index.chunks : index.declaring(name)) {
      const declaration = parser.declaration(chunk);
      if (declaration.kind !== 'simple') continue;
      const specifier = declaration.specifiers.type;
      if ((specifier.kind !== 'record' && specifier.kind !== 'enum') || !hasBody(specifier)) continue;
      found.push({ scope, declaration, specifier });
      if (specifier.kind === 'record') pending.push(specifier);
    }
  }
  return found;
}

export function chunksDeclaring(scope: Scope, name: string): Chunk[] {
  const chunks: Chunk[] = [];
  for (const part of scope.parts)
    if ('index' in part) for (const chunk of part.index.declaring(name)) chunks.push(chunk);
  return chunks;
}

/** The declarations of a tag in its own scope that `accepts` takes. It throws if only an unreadable one might. */
function search(tag: Tag, accepts: (specifier: TagSpecifier) => boolean): TagSite | undefined {
  const { scope, name } = tag;
  let failure: Unresolved | undefined;
  for (const chunk of chunksDeclaring(scope, name)) {
    if (tag.kind === 'record' && !chunk.hasRecordBody) continue;
    const declaration = scope.context.parser.declaration(chunk);
    if (declaration.kind === 'invalid') failure ??= new Unresolved(unreadable(scope.context, declaration));
    if (declaration.kind !== 'simple' || declaration.templateHeads.length > 0) continue;
    const specifier = declaration.specifiers.type;
    if (specifier.kind !== 'record' && specifier.kind !== 'enum') continue;
    const isIt = ({ specifier: candidate }: TagSite): boolean =>
      candidate.kind === tag.kind &&
      candidate.name?.parts.length === 1 &&
      candidate.name.parts[0].text === name &&
      accepts(candidate);
    const site = { scope, declaration, specifier };
    if (isIt(site)) return site;
    const inner =
      specifier.kind === 'record' && !scope.context.isCxx && nestedDefinitions(scope, specifier, name).find(isIt);
    if (inner) return inner;
  }
  if (failure) throw failure;
  return undefined;
}

/** Undefined for a record that is only declared. For an instance, the scope binds the template's parameters. */
export const definitionOf = memoized((record: RecordSymbol): Definition<RecordSpecifier> | undefined => {
  if (record.unreadable) throw new Unresolved(record.unreadable.problem);
  if (record.defined) return record.defined;
  const site = record.instance ? chooseSpecialization(record.instance, record.range) : memberDefinition(record);
  const specifier = site && ('specifier' in site ? (site as TagSite).specifier : site.declaration.specifiers.type);
  if (!site || specifier?.kind !== 'record' || !specifier.body) return undefined;
  return { specifier, scope: site.scope, declaration: site.declaration };
});

function memberDefinition(tag: Tag): Site | undefined {
  const own = search(tag, hasBody);
  // `template <> struct Outer<int>::Inner {}` replaces the definition inside the template.
  return own && tag.scope.templateDepth === 0 ? own : (definitionsFromOutside(tag)[0] ?? own);
}

const searchEnum = memoized((symbol: EnumSymbol): Definition<EnumSpecifier> | undefined => {
  if (symbol.defined) return symbol.defined;
  const isOpaque = (specifier: TagSpecifier): boolean =>
    specifier.kind === 'enum' && (specifier.isScoped || specifier.underlying !== undefined);
  const site = memberDefinition(symbol) ?? search(symbol, isOpaque);
  const specifier = site && ('specifier' in site ? (site as TagSite).specifier : site.declaration.specifiers.type);
  return site && specifier?.kind === 'enum'
    ? { specifier, scope: site.scope, declaration: site.declaration }
    : undefined;
});

/** Its definition, or else a declaration that states its underlying type. */
export function enumDefinitionOf(symbol: EnumSymbol): Definition<EnumSpecifier> {
  const found = searchEnum(symbol);
  if (found) return found;
  const cause = `\`enum ${symbol.name}\` is not defined.`;
  const remedy = { kind: 'type-size', type: symbol.name } as const;
  throw new Unresolved(notFound(symbol.scope.context, symbol.range, 'incomplete-type', cause, remedy));
}
