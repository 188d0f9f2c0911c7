// From a name to its symbol. A name sees only what was declared before it, so each lookup carries a token position.
import type { Name, NamePart, TokenRange } from '../syntax/ast';
import type { NameOracle } from '../syntax/code';
import { UNCHECKED } from './doubts';
import { enumeratorsOf } from './enums';
import { assume, collecting } from './memo';
import { accessAt, basesOf, bodyOf } from './members';
import { attempt, fail, ILL_FORMED, Unresolved, unsupported } from './problems';
import { fileOf, positionOf, wordAt } from './ranges';
import { builtInType, typeOfDecltype, typeOfSymbol } from './resolve-type';
import { entriesOf, importsOf } from './scopes';
import { spellType } from './spell-type';
import type { Entry, NamedSymbol, RecordSymbol, Scope } from './symbols';
import { definitionOf, enumDefinitionOf } from './tags';
import { instantiate } from './templates';
import { bare } from './types';

/** `tag` follows `struct` or `enum`; `qualifier` precedes `::`. */
export type Want = 'any' | 'tag' | 'qualifier';

interface Search {
  name: string;
  position: number;
  want: Want;
  weak?: NamedSymbol;
  /** Why a base that might have declared the name could not be searched. */
  failure?: Unresolved;
  /** Bases that depend on a template parameter: the standard hides them, MSVC does not. */
  hiddenBases?: RecordSymbol[];
}

const VALUES = ['variable', 'function', 'enumerator', 'local'];

function choose(entries: readonly Entry[], search: Search, position: number, isCxx: boolean): NamedSymbol | undefined {
  let tag: NamedSymbol | undefined;
  let unreadable: NamedSymbol | undefined;
  for (const entry of entries) {
    if (entry.position > position) continue;
    const symbol = entry.symbol.kind === 'reference' ? entry.symbol.follow() : entry.symbol;
    if (!symbol) continue;
    const isTag = symbol.kind === 'record' || symbol.kind === 'enum';
    if (search.want !== 'any' && VALUES.includes(symbol.kind)) continue;
    if (search.want === 'tag' ? symbol.kind === 'typedef' : isTag && !isCxx) continue;
    if (entry.isWeak) search.weak ??= symbol;
    else if (symbol.kind === 'unreadable') unreadable ??= symbol;
    else if (isTag) tag ??= symbol;
    else return symbol;
  }
  return tag ?? unreadable;
}

/** The scope's own names and those that it imports; with `directives`, through `using namespace` too. */
function findIn(
  scope: Scope,
  search: Search,
  position: number,
  directives: boolean,
  seen?: Set<Scope>,
): NamedSymbol | undefined {
  const own = choose(entriesOf(scope, search.name), search, position, scope.context.isCxx);
  if (own || !scope.context.isCxx) return own;
  for (const found of importsOf(scope)) {
    if (found.position > position || !(found.isMember || directives)) continue;
    const imported = found.scope();
    if (!imported || (seen ??= new Set([scope])).has(imported)) continue;
    const symbol = findIn(imported, search, position, directives, seen.add(imported));
    if (symbol) return symbol;
  }
  return undefined;
}

function findInRecord(
  record: RecordSymbol,
  search: Search,
  position: number,
  isQualified: boolean,
  seen = new Set<RecordSymbol>(),
): NamedSymbol | undefined {
  const own = findIn(bodyOf(record), search, position, false);
  if (own) return own;
  if (record.name === search.name) return record;
  const bases = attempt(() => collecting(record.scope.context, () => basesOf(record))[0]);
  if (bases instanceof Unresolved) return void (search.failure ??= bases);
  for (const base of bases) {
    const type = bare(base.type);
    if (type.kind === 'unknown' && (isQualified || !base.isDependent)) search.failure ??= new Unresolved(type.problem);
    if (type.kind !== 'record' || seen.has(type.symbol)) continue;
    if (base.isDependent && !isQualified) (search.hiddenBases ??= []).push(type.symbol);
    else {
      const found = attempt(() => findInRecord(type.symbol, search, Infinity, true, seen.add(type.symbol)));
      if (found instanceof Unresolved) search.failure ??= found;
      else if (found) return found;
    }
  }
  return undefined;
}

export function lookUp(name: string, from: Scope, position: number, want: Want = 'any'): NamedSymbol | undefined {
  const search: Search = { name, position, want };
  const withDirectives: Scope[] = [];
  // A method's body sees the whole of its class.
  let inBody = false;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const found = scope.record
      ? findInRecord(scope.record, search, inBody ? Infinity : position, false)
      : findIn(scope, search, position, false);
    if (found) return found;
    inBody ||= scope.kind === 'block';
    if (scope.imports?.length) withDirectives.push(scope);
    const nominated = scope.kind === 'namespace' && findNominated(scope, withDirectives, search);
    if (nominated) return nominated;
  }
  for (const base of search.hiddenBases ?? []) {
    const found = attempt(() => findInRecord(base, search, Infinity, true));
    if (found && !(found instanceof Unresolved)) return found;
  }
  return search.weak;
}

/** `using namespace N` shows N's names in the nearest namespace that encloses both N and the directive. */
function findNominated(level: Scope, withDirectives: readonly Scope[], search: Search): NamedSymbol | undefined {
  for (const scope of withDirectives) {
    for (const directive of importsOf(scope)) {
      const nominated = directive.position <= search.position ? directive.scope() : undefined;
      const found = nominated && isWithin(nominated, level) && findIn(nominated, search, search.position, true);
      if (found) return found;
    }
  }
  return undefined;
}

export function isWithin(inner: Scope | undefined, outer: Scope): boolean {
  while (inner && inner !== outer) inner = inner.parent;
  return inner === outer;
}

export function rootOf(scope: Scope): Scope {
  while (scope.parent) scope = scope.parent;
  return scope;
}

/** A member of a class or of its bases. It throws when a base that cannot be searched might hold it. */
export function lookUpMember(record: RecordSymbol, name: string, want: Want = 'any'): NamedSymbol | undefined {
  const search: Search = { name, position: Infinity, want };
  const found = findInRecord(record, search, Infinity, true) ?? search.weak;
  if (!found && search.failure) throw search.failure;
  return found;
}

export function noSuchMember(record: RecordSymbol, { text, range }: NamePart): never {
  const cause = `\`${spellType({ kind: 'record', symbol: record })}\` has no member \`${text}\``;
  if (record.isClosure) unsupported(range, 'a member of a lambda');
  // A model of the library declares less than the library does, so its silence proves nothing.
  if (fileOf(record.range).isBuiltIn && !fileOf(range).isBuiltIn && text !== 'type') {
    fail(range, 'unsupported', `The built-in model of ${cause}. Give the size under "types" in structlens.json.`);
  }
  return fail(range, ILL_FORMED, `${cause}. Check the name and the template arguments.`);
}

function hasSeveralBases(record: RecordSymbol): boolean {
  return (definitionOf(record)?.specifier.bases.length ?? 0) > 1;
}

function lookUpIn(owner: Scope, part: NamePart, from: Scope, want: Want): NamedSymbol | undefined {
  if (!owner.record) {
    const search: Search = { name: part.text, position: positionOf(part.range), want };
    return findIn(owner, search, owner.kind === 'enum' ? Infinity : search.position, true) ?? search.weak;
  }
  const found = lookUpMember(owner.record, part.text, want) ?? noSuchMember(owner.record, part);
  const declaredIn = 'cells' in found ? found.scope.record : undefined;
  // Two bases may declare the name, and then it is ambiguous.
  if (declaredIn !== owner.record && hasSeveralBases(owner.record)) assume(from.context, UNCHECKED);
  if (declaredIn && 'range' in found && !isWithin(from, bodyOf(declaredIn))) {
    if (accessAt(declaredIn, positionOf(found.range)) !== 'public') assume(from.context, UNCHECKED);
  }
  return found;
}

/** The scope that `symbol::` opens. */
export function scopeOfSymbol(symbol: NamedSymbol, from: Scope, range: TokenRange): Scope {
  if (symbol.kind === 'namespace') return symbol.members;
  const named = typeOfSymbol(symbol, range);
  const type = bare(named);
  if (type.kind === 'unknown') throw new Unresolved(type.problem);
  if (type.kind === 'record') return bodyOf(type.symbol, range);
  if (type.kind === 'enum') return enumeratorsOf(type.symbol, enumDefinitionOf(type.symbol)).members;
  if (type.kind === 'opaque') unsupported(range, `a member of \`${type.name}\`, which is known by its size alone`);
  return fail(range, ILL_FORMED, `\`${spellType(named)}\` is not a class, so it has no members.`);
}

/** The template behind a name that is given arguments: a class's own name stands for its template there. */
export function asTemplate(symbol: NamedSymbol): NamedSymbol {
  if (symbol.kind === 'record' && symbol.instance) return symbol.instance.template;
  return symbol.kind === 'argument' && symbol.argument?.kind === 'template' ? symbol.argument.template : symbol;
}

/**
 * What a name means, with its templates instantiated; undefined when its first part, or a namespace's member, is not
 * declared. With `keepTemplate`, the last part's arguments are left to the caller.
 */
export function lookUpName(name: Name, from: Scope, want: Want = 'any', keepTemplate = false): NamedSymbol | undefined {
  let owner = name.global ? rootOf(from) : undefined;
  for (const [index, part] of name.parts.entries()) {
    const isLast = index === name.parts.length - 1;
    const partWant = isLast ? want : 'qualifier';
    let symbol: NamedSymbol | undefined;
    if (part.decltype)
      symbol = { kind: 'argument', argument: { kind: 'type', type: typeOfDecltype(part.decltype, from) } };
    else if (owner) symbol = lookUpIn(owner, part, from, partWant);
    else symbol = lookUp(part.text, from, positionOf(part.range), partWant);
    if (!symbol) return undefined;
    if (symbol.kind === 'unreadable') throw new Unresolved(symbol.problem);
    if (part.templateArguments) {
      symbol = asTemplate(symbol);
      if (symbol.kind === 'template' && !(isLast && keepTemplate)) {
        symbol = instantiate(symbol, part.templateArguments, from, name.range);
      }
    }
    if (isLast) return symbol;
    owner = scopeOfSymbol(symbol, from, name.range);
  }
  return undefined;
}

function meaningOf(symbol: NamedSymbol): ReturnType<NameOracle> {
  switch (symbol.kind) {
    case 'namespace':
      return 'namespace';
    case 'record':
    case 'enum':
    case 'typedef':
      return 'type';
    case 'template':
      return symbol.form === 'class' || symbol.form === 'alias' ? 'template' : 'value-template';
    case 'function':
      return symbol.sites.some(({ declaration }) => declaration.templateHeads.length > 0) ? 'value-template' : 'value';
    case 'argument':
      return (symbol.argument ?? symbol.pack?.[0])?.kind ?? 'unknown';
    default:
      return 'value';
  }
}

export function oracleFor(scope: Scope): NameOracle {
  return (name) => {
    const last = name.parts[name.parts.length - 1];
    const [symbol] = collecting(scope.context, () => attempt(() => lookUpName(name, scope, 'any', true)));
    if (symbol instanceof Unresolved) return 'unknown';
    if (!symbol) return name.parts.length === 1 && builtInType(last, scope) ? 'type' : 'unknown';
    const isGivenArguments =
      last.templateArguments || wordAt({ ...last.range, end: last.range.tokens.length }, 1) === '<';
    const meaning = meaningOf(isGivenArguments ? asTemplate(symbol) : symbol);
    if (!last.templateArguments) return meaning;
    return meaning === 'template' ? 'type' : meaning === 'value-template' ? 'value' : meaning;
  };
}
