// The declarations among which a call chooses: by name, by the arguments' namespaces, and among a class's members.
import type { SimpleDeclaration, TemplateHead } from '../syntax/ast';
import { lookUpMember } from '../semantics/lookup';
import { bodyOf } from '../semantics/members';
import { definitionsFromOutside } from '../semantics/out-of-line';
import { positionOf } from '../semantics/ranges';
import { entriesOf, importsOf } from '../semantics/scopes';
import type { FunctionSymbol, RecordSymbol, Scope, Site } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import { isAuto } from './declared-types';
import { baseTypesOf, homeOf, lineageOf, namespaceOf } from './entities';
import { optional, recordOf } from './operands';
import { isTemplate, nameOf, type Overload } from './signatures';
import { type At, cached } from './state';

interface SpecialMembers {
  constructors: Overload[];
  conversions: Overload[];
  friends: Overload[];
  hasVirtuals: boolean;
}

const specialMembers = new WeakMap<RecordSymbol, SpecialMembers>();

/** The function's own head: one more than its qualifier takes up. `template <>` is none. */
export function ownHead({ templateHeads, declarators }: SimpleDeclaration): TemplateHead | undefined {
  const taken = declarators[0]?.name?.parts.slice(0, -1).filter((part) => part.templateArguments).length ?? 0;
  const head = templateHeads.length > taken ? templateHeads.at(-1) : undefined;
  return head?.parameters.length ? head : undefined;
}

export function overloadAt({ scope, declaration, declarator }: Site, home: Scope): Overload {
  return { scope, declaration, declarator: declarator!, home, head: ownHead(declaration) };
}

/** A call needs the definition of a template, to instantiate it, and that of a function whose type is `auto`. */
function withDefinitions(overloads: Overload[]): Overload[] {
  const wanting = overloads.find(
    (overload) =>
      !overload.declarator.function?.body && (isTemplate(overload) || isAuto(overload.declaration.specifiers)),
  );
  if (!wanting) return overloads;
  const { home, declarator } = wanting;
  const member = { kind: 'function', name: nameOf(wanting), scope: home, range: declarator.range, cells: [] };
  const outside = optional(() => definitionsFromOutside(member)) ?? [];
  return [
    ...overloads,
    ...outside.filter(({ declarator }) => declarator?.function).map((site) => overloadAt(site, home)),
  ];
}

function overloadsOf({ scope, sites }: FunctionSymbol): Overload[] {
  const home = scope.kind === 'block' ? namespaceOf(scope) : homeOf(scope);
  return withDefinitions(sites.map((site) => overloadAt(site, home)));
}

/** A scope's own, those of its using-declarations, and those of the namespaces that it opens. */
function symbolsIn(scope: Scope, name: string, found: Set<FunctionSymbol>, seen = new Set<Scope>()): void {
  if (seen.has(scope)) return;
  seen.add(scope);
  for (const entry of entriesOf(scope, name)) {
    const named = entry.symbol;
    const symbol = named.kind === 'reference' ? optional(() => named.follow()) : named;
    if (symbol?.kind === 'function') found.add(symbol);
  }
  for (const imported of scope.context.isCxx ? importsOf(scope) : []) {
    const inner = imported.scope();
    if (inner) symbolsIn(inner, name, found, seen);
  }
}

/** Every overload that is seen together with the one that lookup found, starting from `from`. */
export function overloadSet(symbol: FunctionSymbol, from: Scope): Overload[] {
  for (let scope: Scope | undefined = from; scope && !symbol.scope.record; scope = scope.parent) {
    const found = new Set<FunctionSymbol>();
    symbolsIn(scope, symbol.name, found);
    if (found.has(symbol)) return [...found].flatMap(overloadsOf);
  }
  const found = new Set([symbol]);
  symbolsIn(symbol.scope, symbol.name, found);
  return [...found].flatMap(overloadsOf);
}

export function methodsNamed(record: RecordSymbol, name: string): Overload[] {
  const symbol = optional(() => lookUpMember(record, name));
  if (symbol?.kind !== 'function') return [];
  const found = new Set([symbol]);
  // A using-declaration may be what led to a base.
  const holder = [...lineageOf(record).keys()].find((each) => optional(() => entriesOf(bodyOf(each), name))?.length);
  symbolsIn(holder ? bodyOf(holder) : symbol.scope, name, found);
  return [...found].flatMap(overloadsOf);
}

/** What lookup by name does not find. */
export function specialMembersOf(record: RecordSymbol): SpecialMembers {
  return cached(specialMembers, record, () => {
    const found: SpecialMembers = { constructors: [], conversions: [], friends: [], hasVirtuals: false };
    const scope = record.scope.context.isCxx ? optional(() => bodyOf(record)) : undefined;
    if (!scope) return found;
    const inherited: Overload[] = [];
    for (const chunk of scope.parts.flatMap((part) => ('index' in part ? part.index.chunks : []))) {
      const member = scope.context.parser.declaration(chunk);
      if (member.kind === 'using' && member.names.some(({ parts }) => parts.at(-1)?.text === parts.at(-2)?.text)) {
        for (const base of baseTypesOf(record).map(recordOf))
          inherited.push(...(base ? specialMembersOf(base).constructors : []));
      }
      const declaration = member.kind === 'ignored' ? member.friend : member;
      if (declaration?.kind !== 'simple') continue;
      found.hasVirtuals ||= declaration.specifiers.storage.includes('virtual');
      for (const declarator of declaration.declarators.filter(
        (each) => each.function && each.name?.parts.length === 1,
      )) {
        const overload = overloadAt(
          { scope, declaration, declarator },
          member === declaration ? scope : namespaceOf(scope),
        );
        if (member !== declaration) found.friends.push(overload);
        else if (nameOf(overload) === 'operator cast') found.conversions.push(overload);
        else if (nameOf(overload) === record.name) found.constructors.push(overload);
      }
    }
    return { ...found, constructors: [...withDefinitions(found.constructors), ...inherited] };
  });
}

function associate(type: Type, records: Set<RecordSymbol>, namespaces: Set<Scope>): void {
  const found = bare(type);
  if ('to' in found) return associate(found.to, records, namespaces);
  if (found.kind === 'array') return associate(found.element, records, namespaces);
  if (found.kind !== 'record' && found.kind !== 'enum') return;
  namespaces.add(namespaceOf(found.symbol.scope));
  if (found.symbol.scope.record) records.add(found.symbol.scope.record);
  if (found.kind === 'enum' || records.has(found.symbol)) return;
  for (const record of lineageOf(found.symbol).keys()) {
    records.add(record);
    namespaces.add(namespaceOf(record.scope));
  }
  for (const argument of found.symbol.instance?.arguments ?? []) {
    if (argument.kind === 'type') associate(argument.type, records, namespaces);
  }
}

/** Argument-dependent lookup. */
export function associatedOverloads(name: string, types: readonly Type[]): Overload[] {
  const [records, namespaces, symbols] = [new Set<RecordSymbol>(), new Set<Scope>(), new Set<FunctionSymbol>()];
  for (const type of types) associate(type, records, namespaces);
  for (const scope of namespaces) symbolsIn(scope.isInline && scope.parent ? scope.parent : scope, name, symbols);
  const friends = [...records].flatMap((record) => specialMembersOf(record).friends);
  return [...[...symbols].flatMap(overloadsOf), ...friends.filter((friend) => nameOf(friend) === name)];
}

/** A call outside a template sees only the functions that were declared before it. */
export function isVisible({ scope, declarator }: Overload, at: At): boolean {
  for (let from: Scope | undefined = at.scope; from; from = from.parent) if (from.kind === 'template') return true;
  return scope.kind !== 'namespace' || positionOf(declarator.range) <= positionOf(at.range);
}
