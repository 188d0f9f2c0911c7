// The entities for variables, fields and enumerators, and the keys that name a thing alike in every unit.
import type { SourceLocation } from '../base/problem';
import type { Declarator, TokenRange } from '../syntax/ast';
import { valueOfEnumerator } from '../semantics/enums';
import { locationOf } from '../semantics/member-reports';
import { basesOf, type Field, fieldsOf, typeOfField } from '../semantics/members';
import { argumentsKey, cvOf } from '../semantics/qualifiers';
import { endOf, fileOf } from '../semantics/ranges';
import { resolveDeclarator } from '../semantics/resolve-type';
import { prefixOf, qualifiedName, spellArguments } from '../semantics/spell-type';
import type { Context, EnumeratorSymbol, RecordSymbol, Scope, Site, VariableSymbol } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import { typeOfVariable } from '../semantics/variables';
import type { Entity } from './model';
import { isUnknown, optional, orUnknown, recordOf, resolved } from './operands';
import { cached, type Frame, stateOf } from './state';
import { variableNodeOf } from './variables';

export interface FieldEntity {
  entity: Entity;
  site: Site;
  isPublic: boolean;
  /** An unnamed bit-field, which is no member. */
  isPadding: boolean;
}

const fieldEntities = new WeakMap<RecordSymbol, FieldEntity[]>();
const declaredFields = new WeakMap<Entity, Field>();

export function isSystemCode(range: TokenRange, { options }: Context): boolean {
  const { isBuiltIn, path } = fileOf(range);
  return isBuiltIn || options.systemFolders.some((folder) => path.startsWith(`${folder}/`));
}

/** All the tokens of a macro's body have one origin, so they are counted too. */
export function placeKey(range: TokenRange): string {
  const { tokens, start } = range;
  let first = start;
  while (first > 0 && tokens.offsets[first - 1] === tokens.offsets[start]) first--;
  return `${fileOf(range).path}:${tokens.offsets[start]}${first < start ? `+${start - first}` : ''}`;
}

/** What tells a member of this scope from its namesakes. `range` is the member's. */
export function scopeKey(scope: Scope, range: TokenRange, isInternal = false): string {
  let place = isInternal ? fileOf(range).path : '';
  for (let at: Scope = scope; at.parent; at = at.parent) {
    const isLocal = at.record && (at.record.name === '' || at.record.scope.kind === 'block');
    if (isLocal) return `${placeKey(at.record!.range)} ${prefixOf(scope)}`;
    if (at.kind === 'namespace' && at.name === '') place = fileOf(scope.record?.range ?? range).path;
  }
  return `${place && `${place} `}${prefixOf(scope)}`;
}

/** Two things of one unit may still be spelled alike, as are two local classes given to one template. */
export function uniqueKey(key: string, scope: Scope): string {
  const { keys } = stateOf(scope);
  let unique = key;
  for (let count = 2; keys.has(unique); count++) unique = `${key} #${count}`;
  keys.add(unique);
  return unique;
}

/** The one entity that `identity` has in its scope. */
export function entityIn(scope: Scope, identity: string, make: () => Entity): Entity {
  return cached(
    cached(stateOf(scope).entities, scope, () => new Map<string, Entity>()),
    identity,
    make,
  );
}

export function newEntity(kind: Entity['kind'], name: string, key: string, type: Type, isStatic = false): Entity {
  return { kind, name, key, type, isStatic, declarations: [] };
}

export function frameOf(scope: Scope): Frame {
  let owner: Scope | undefined = scope;
  while (owner && !owner.record) owner = owner.parent;
  return { scope, key: owner?.record ? qualifiedName(owner.record) : '', isInstance: scope.templateDepth > 0 };
}

export function fieldEntitiesOf(record: RecordSymbol): FieldEntity[] {
  return cached(fieldEntities, record, () => {
    const prefix = `${scopeKey(record.scope, record.range)}${record.name ? qualifiedName(record) : placeKey(record.range)}`;
    return (optional(() => fieldsOf(record)) ?? []).map((field, index) => {
      const { name, site, access } = field;
      const key = uniqueKey(`${prefix}.${name ?? index}`, record.scope);
      const entity = {
        ...newEntity(
          'field',
          name ?? '',
          key,
          resolved(site.scope, () => typeOfField(field)),
        ),
        owner: record,
      };
      declaredFields.set(entity, field);
      return { entity, site, isPublic: access === 'public', isPadding: !name && site.declarator?.width !== undefined };
    });
  });
}

export function dataMembersOf(record: RecordSymbol): Entity[] {
  return fieldEntitiesOf(record).flatMap(({ entity, isPadding }) => (isPadding ? [] : [entity]));
}

export function isMutable(field: Entity): boolean {
  return declaredFields.get(field)!.site.declaration.specifiers.storage.includes('mutable');
}

/** Its name, as in its record's report. */
export function placeOfField(field: Entity): SourceLocation {
  return locationOf(declaredFields.get(field)!.range);
}

export function baseTypesOf(record: RecordSymbol): Type[] {
  return record.scope.context.isCxx ? (optional(() => basesOf(record)) ?? []).map(({ type }) => type) : [];
}

/** The record and its bases, nearest first, each with its distance. */
export function lineageOf(record: RecordSymbol): Map<RecordSymbol, number> {
  const found = new Map([[record, 0]]);
  for (const [derived, distance] of found) {
    for (const base of baseTypesOf(derived).map(recordOf)) if (base && !found.has(base)) found.set(base, distance + 1);
  }
  return found;
}

/** The way to a field of the record itself, through anonymous members. */
export function pathToField(record: RecordSymbol, name: string, seen = new Set([record])): Entity[] | undefined {
  for (const field of dataMembersOf(record)) {
    if (field.name === name) return [field];
    const inner = field.name === '' ? recordOf(field.type) : undefined;
    const path = inner && !seen.has(inner) && pathToField(inner, name, seen.add(inner));
    if (path) return [field, ...path];
  }
  return undefined;
}

/** In the record or its bases. Lookup by name does not see into anonymous members. */
export function fieldNamed(record: RecordSymbol, name: string): Entity | undefined {
  for (const each of lineageOf(record).keys()) {
    const path = pathToField(each, name);
    if (path) return path.at(-1);
  }
  return undefined;
}

export function entityOfEnumerator(symbol: EnumeratorSymbol, use: TokenRange): Entity {
  const { name, scope, range, owner } = symbol;
  return entityIn(scope, name, () => {
    const type: Type = scope.context.isCxx
      ? { kind: 'enum', symbol: owner }
      : orUnknown(() => valueOfEnumerator(symbol, use).type);
    return newEntity('enumerator', name, `${placeKey(range)} ${name}`, type, true);
  });
}

function hasInternalLinkage({ scope, sites }: VariableSymbol, type: Type): boolean {
  const storage = sites.flatMap(({ declaration }) => declaration.specifiers.storage);
  if (scope.record || storage.includes('static')) return !scope.record;
  const isConstant = cvOf(type).isConst || storage.includes('constexpr');
  return scope.context.isCxx && isConstant && !storage.includes('extern') && !storage.includes('inline');
}

/** A block's `extern` declaration names a member of the namespace around it. */
export function homeOf(scope: Scope): Scope {
  while (scope.kind !== 'namespace' && !scope.record) scope = scope.parent as Scope;
  return scope;
}

export function namespaceOf(scope: Scope): Scope {
  while (scope.kind !== 'namespace') scope = scope.parent as Scope;
  return scope;
}

function needsInitializer(site: Site, type: Type): site is Site & { declarator: Declarator } {
  const isOpen = site.declaration.specifiers.type.kind === 'auto' || isUnknown(type) || lacksBound(type);
  return site.declarator?.initializer !== undefined && isOpen;
}

function lacksBound(type: Type): boolean {
  const found = bare(type);
  return found.kind === 'array' && found.count === null;
}

/** An array whose elements take the full typer to count, as with inner braces left out, starts with no bound. */
function startingTypeOf(symbol: VariableSymbol, scope: Scope): Type {
  const type = resolved(scope, () => typeOfVariable(symbol));
  const site = isUnknown(type) ? symbol.sites.find(({ declarator }) => declarator?.initializer) : undefined;
  if (!site) return type;
  const { declaration, declarator } = site;
  const written = resolved(scope, () => resolveDeclarator(declaration.specifiers, declarator, site.scope, declaration));
  return lacksBound(written) ? written : type;
}

export function entityOfVariable(symbol: VariableSymbol): Entity {
  const { name, range, sites, instance } = symbol;
  const scope = symbol.scope.kind === 'block' ? namespaceOf(symbol.scope) : homeOf(symbol.scope);
  const isField = scope.record && !instance && !sites[0].declaration.specifiers.storage.includes('static');
  const field = isField && pathToField(scope.record!, name)?.at(-1);
  if (field) return field;
  let isNew = false;
  const entity = entityIn(scope, `variable ${name}${instance ? argumentsKey(instance.arguments) : ''}`, () => {
    isNew = true;
    const type = startingTypeOf(symbol, scope);
    const prefix = scopeKey(scope, range, hasInternalLinkage(symbol, type));
    const key = uniqueKey(`${prefix}${name}${instance ? `<${spellArguments(instance.arguments)}>` : ''}`, scope);
    return { ...newEntity('variable', name, key, type, true), owner: scope.record };
  });
  // Building its declaration deduces the type.
  for (const site of isNew ? sites : [])
    if (needsInitializer(site, entity.type)) variableNodeOf(entity, site, frameOf(site.scope));
  return entity;
}

/** The position from which a declarator's name can be seen. */
export function visibleFrom(declarator: Declarator): number {
  return endOf(declarator.name?.range ?? declarator.range);
}
