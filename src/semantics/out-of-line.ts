// Definitions and specializations under a qualified name: `struct Outer::Inner {}`, `template <> struct std::hash<T> {}`.
import type { Chunk, Name, SimpleDeclaration } from '../syntax/ast';
import { lookUpName, scopeOfSymbol } from './lookup';
import { attempt, Unresolved } from './problems';
import { wordAt } from './ranges';
import { innerScope } from './scopes';
import { matchArguments } from './specializations';
import type { Declared, Scope, Site } from './symbols';
import { chunksDeclaring } from './tags';

/** The name that a declaration defines: its record's or enum's, or its one declarator's. */
export function definedName({ specifiers: { type }, declarators }: SimpleDeclaration): Name | undefined {
  const isTag = type.kind === 'record' || type.kind === 'enum';
  const hasBody = (type.kind === 'record' && type.body) || (type.kind === 'enum' && type.enumerators);
  return isTag && (hasBody || declarators.length === 0) ? type.name : declarators[0]?.name;
}

const qualifiedChunks = new WeakMap<Scope, Map<string, Chunk[]>>();

/** Those that may define `qualifier::name`. The blocks of a namespace, of which `std` has dozens, define no such name. */
function chunksQualifiedBy(scope: Scope, qualifier: string): Chunk[] {
  let byQualifier = qualifiedChunks.get(scope);
  if (!byQualifier) qualifiedChunks.set(scope, (byQualifier = new Map()));
  let chunks = byQualifier.get(qualifier);
  if (!chunks) {
    chunks = chunksDeclaring(scope, qualifier).filter((chunk) => wordAt(chunk) !== 'namespace');
    byQualifier.set(qualifier, chunks);
  }
  return chunks;
}

/** Each site's scope lies inside the member's own. Explicit specializations come first. */
export function definitionsFromOutside(member: Declared & { kind: string }): Site[] {
  const { context } = member.scope;
  if (!context.isCxx) return [];
  const sites: Site[] = [];
  const qualifiers = new Set<string>();
  for (let scope: Scope | undefined = member.scope; scope; scope = scope.parent) {
    const chunks = new Set<Chunk>();
    if (scope.kind === 'namespace')
      for (const name of qualifiers) for (const chunk of chunksQualifiedBy(scope, name)) chunks.add(chunk);
    for (const chunk of chunks) {
      if (member.kind === 'record' && !chunk.hasRecordBody) continue;
      const declaration = context.parser.declaration(chunk);
      if (declaration.kind !== 'simple') continue;
      const name = definedName(declaration);
      if (!name || name.parts.length < 2 || name.parts[name.parts.length - 1].text !== member.name) continue;
      const inner = attempt(() => scopeInside(member.scope, name, { scope: scope as Scope, declaration }));
      if (!inner || inner instanceof Unresolved) continue;
      const site = { scope: inner, declaration, declarator: declaration.declarators[0] };
      if (declaration.templateHeads[0]?.parameters.length === 0) sites.unshift(site);
      else sites.push(site);
    }
    const name = scope.record?.name ?? scope.name;
    if (name !== '') qualifiers.add(name);
  }
  return sites;
}

/** The scope for the definition's body, if its qualifier names `owner`. */
function scopeInside(owner: Scope, name: Name, { scope, declaration }: Site): Scope | undefined {
  const qualifier = { ...name, parts: name.parts.slice(0, -1) };
  const dependentAt = qualifier.parts.findIndex((part) => part.templateArguments);
  const head = declaration.templateHeads[0];
  let from = scope;
  if (dependentAt >= 0 && head?.parameters.length) {
    let enclosing: Scope | undefined = owner;
    while (enclosing && enclosing.record?.name !== qualifier.parts[dependentAt].text) enclosing = enclosing.parent;
    const instance = enclosing?.record?.instance;
    const bound =
      instance && matchArguments(instance, head, qualifier.parts[dependentAt].templateArguments ?? [], scope);
    if (!bound) return undefined;
    from = bound;
  }
  const symbol = lookUpName(qualifier, from, 'qualifier');
  const named = symbol && scopeOfSymbol(symbol, from, name.range);
  if (named !== owner && !(owner.isInline && named === owner.parent)) return undefined;
  // The definition may call the template's parameters by other names than the class does.
  return from === scope ? owner : Object.assign(innerScope(owner, 'template'), { entries: from.entries });
}
