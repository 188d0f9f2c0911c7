// Scopes, and the entries that declarations make in them.
import type { Declaration, Declarator, EnumSpecifier, RecordSpecifier, TokenRange } from '../syntax/ast';
import { enumeratorsOf } from './enums';
import { lookUpName, scopeOfSymbol } from './lookup';
import { bodyOf } from './members';
import { attempt, unreadable, Unresolved } from './problems';
import { endOf, mentions, positionOf, wordAt } from './ranges';
import type { Context, Entry, Import, NamedSymbol, Scope, ScopePart, Site, TemplateSymbol } from './symbols';
import { nestedDefinitions, tagOfSpecifier, tagSymbol } from './tags';

const DECLARES_TYPE = ['typedef', 'using', 'enum', 'struct', 'class', 'union', 'template', 'constexpr'];
const NO_ENTRIES: Entry[] = [];

/** Every scope is made here, so that all have one shape. See docs/performance.md. */
function newScope(context: Context, parent: Scope | undefined, kind: Scope['kind'], parts: ScopePart[]): Scope {
  return {
    kind,
    context,
    parent,
    name: '',
    isInline: false,
    record: undefined,
    self: parent?.self,
    parts,
    entries: new Map(),
    tags: new Map(),
    imports: undefined,
    templateDepth: parent?.templateDepth ?? 0,
  };
}

export function fileScope(context: Context): Scope {
  const parts = context.preprocessed.lists.map((tokens) => ({
    index: context.parser.index({ tokens, start: 0, end: tokens.length }),
  }));
  return newScope(context, undefined, 'namespace', parts);
}

export function innerScope(parent: Scope, kind: Scope['kind'], parts: ScopePart[] = []): Scope {
  return newScope(parent.context, parent, kind, parts);
}

/** Names a template argument, a parameter or a local. It is visible throughout the scope. */
export function bind(scope: Scope, name: string, symbol: NamedSymbol): void {
  scope.entries.set(name, [{ position: -1, symbol }]);
}

/** Enters one declaration of a block. Call it in source order. */
export function declare(scope: Scope, declaration: Declaration): void {
  enter(scope, declaration, undefined);
  const found = importOf(scope, declaration);
  if (found) (scope.imports ??= []).push(found);
}

/** In source order. */
export function entriesOf(scope: Scope, name: string): readonly Entry[] {
  const known = scope.entries.get(name);
  if (known || scope.parts.length === 0) return known ?? NO_ENTRIES;
  scope.entries.set(name, []);
  for (const part of scope.parts) {
    if ('index' in part) {
      for (const chunk of part.index.declaring(name)) enter(scope, scope.context.parser.declaration(chunk), name);
    } else if (part.path[0].name === name) enterNamespace(scope, part);
  }
  return scope.entries.get(name) ?? NO_ENTRIES;
}

function add(scope: Scope, name: string, entry: Entry): void {
  const entries = scope.entries.get(name);
  if (entries) entries.push(entry);
  else scope.entries.set(name, [entry]);
}

function existing<Kind extends NamedSymbol['kind']>(
  scope: Scope,
  name: string,
  kind: Kind,
): Extract<NamedSymbol, { kind: Kind }> | undefined {
  const entry = scope.entries.get(name)?.find(({ symbol }) => symbol.kind === kind);
  return entry?.symbol as Extract<NamedSymbol, { kind: Kind }> | undefined;
}

/** With `only`, it enters that name alone. */
function enter(scope: Scope, declaration: Declaration, only: string | undefined): void {
  const wanted = (name: string): boolean => only === undefined || name === only;
  const position = endOf(declaration.range);
  switch (declaration.kind) {
    case 'simple':
      enterSpecifier({ scope, declaration }, only);
      for (const declarator of declaration.declarators) {
        const parts = declarator.name?.parts ?? [];
        if (parts.length === 1 && wanted(parts[0].text)) enterDeclarator({ scope, declaration }, declarator);
      }
      return;
    case 'namespace':
      if (declaration.path.length > 0 && wanted(declaration.path[0].name))
        enterNamespace(scope, namespacePart(declaration));
      return;
    case 'namespace-alias':
      if (!wanted(declaration.name)) return;
      return add(scope, declaration.name, {
        position,
        symbol: { kind: 'reference', follow: () => lookUpName(declaration.target, scope, 'qualifier') },
      });
    case 'using':
      for (const name of declaration.names) {
        const [last, before] = [name.parts[name.parts.length - 1], name.parts.at(-2)];
        // `using Base::Base` inherits constructors, and declares no name.
        if (!wanted(last.text) || (scope.kind === 'record' && before?.text === last.text)) continue;
        add(scope, last.text, { position, symbol: { kind: 'reference', follow: () => lookUpName(name, scope) } });
      }
      return;
    case 'concept':
      if (wanted(declaration.name))
        templateIn(scope, declaration.name, 'concept', declaration.range).concept = declaration;
      return;
    case 'invalid': {
      if (only === undefined) return;
      const problem = unreadable(scope.context, declaration);
      const template = existing(scope, only, 'template');
      if (template && mentions(declaration.range, 'template')) template.unreadable = problem;
      const isWeak = !DECLARES_TYPE.includes(wordAt(declaration.range));
      return add(scope, only, { position, symbol: { kind: 'unreadable', problem }, isWeak });
    }
  }
}

function enterSpecifier(site: Site, only: string | undefined): void {
  const { scope, declaration } = site;
  const specifier = declaration.specifiers.type;
  if (specifier.kind === 'enum') enterEnumerators(site, specifier, only);
  if (specifier.kind === 'record' && !scope.context.isCxx) {
    for (const inner of nestedDefinitions(scope, specifier, only)) {
      if (inner.specifier.kind === 'enum') enterEnumerators(inner, inner.specifier, only);
      enterTag(inner, inner.specifier, only);
    }
  }
  if (specifier.kind === 'record' || specifier.kind === 'enum') enterTag(site, specifier, only);
  const isAnonymous = specifier.kind === 'record' && !specifier.name && declaration.declarators.length === 0;
  if (isAnonymous && specifier.body && scope.context.isCxx && only !== undefined) {
    for (const entry of entriesOf(bodyOf(tagOfSpecifier(specifier, scope, declaration)), only)) add(scope, only, entry);
  }
}

function enterTag(site: Site, specifier: RecordSpecifier | EnumSpecifier, only: string | undefined): void {
  const { scope, declaration } = site;
  if (specifier.name?.parts.length !== 1 || specifier.name.global) return;
  const { text, range } = specifier.name.parts[0];
  if (only !== undefined && text !== only) return;
  const hasBody = specifier.kind === 'record' ? specifier.body : specifier.enumerators;
  const isWeak = !hasBody && declaration.declarators.length > 0;
  if (declaration.templateHeads.length > 0 && !isWeak) templateIn(scope, text, 'class', range).sites.push(site);
  else if (!(isWeak && scope.kind === 'record')) {
    const symbol = tagSymbol(scope, specifier);
    if (scope.kind === 'block' && hasBody) symbol.defined ??= { specifier, scope, declaration } as never;
    add(scope, text, { position: positionOf(range), symbol, isWeak });
  }
}

function enterEnumerators({ scope, declaration }: Site, specifier: EnumSpecifier, only: string | undefined): void {
  if (specifier.isScoped || !specifier.enumerators || declaration.templateHeads.length > 0) return;
  const { members } = enumeratorsOf(tagOfSpecifier(specifier, scope, declaration), { specifier, scope, declaration });
  for (const name of only === undefined ? members.entries.keys() : [only]) {
    for (const entry of members.entries.get(name) ?? []) add(scope, name, entry);
  }
}

function enterDeclarator({ scope, declaration }: Site, declarator: Declarator): void {
  const site = { scope, declaration, declarator };
  const { text: name, range } = declarator.name!.parts[0];
  const { storage, type } = declaration.specifiers;
  if (type.kind === 'none' && scope.record?.name === name) return;
  const isTypedef = storage.includes('typedef');
  const isFunction = declarator.derivations.at(-1)?.kind === 'function' && !isTypedef;
  // In `using T = Other<T>` the second T is an outer one.
  const position = isTypedef
    ? Math.max(endOf(declarator.range), endOf(type.range))
    : isFunction || declarator.initializer
      ? endOf(range)
      : endOf(declarator.range);
  if (declaration.templateHeads.length > 0 && !isFunction) {
    templateIn(scope, name, isTypedef ? 'alias' : 'variable', range, position).sites.push(site);
  } else if (isTypedef)
    add(scope, name, { position, symbol: { kind: 'typedef', name, scope, range, cells: [], site } });
  else {
    const kind = isFunction ? 'function' : 'variable';
    const known = existing(scope, name, kind);
    if (known) known.sites.push(site);
    else add(scope, name, { position, symbol: { kind, name, scope, range, cells: [], sites: [site] } });
  }
}

function templateIn(
  scope: Scope,
  name: string,
  form: TemplateSymbol['form'],
  range: TokenRange,
  position = positionOf(range),
): TemplateSymbol {
  let symbol = existing(scope, name, 'template');
  if (!symbol) {
    const id = scope.context.nextId++;
    symbol = { kind: 'template', id, name, form, scope, range, cells: [], sites: [], instances: new Map() };
    add(scope, name, { position, symbol });
  }
  return symbol;
}

type NamespacePart = Extract<ScopePart, { path: unknown }>;

export function namespacePart({
  path,
  isInline,
  body,
  range,
}: Extract<Declaration, { kind: 'namespace' }>): NamespacePart {
  const steps = path.length > 0 ? path : [{ name: '', isInline }];
  return { path: steps.map((step) => ({ name: step.name, isInline: step.isInline || isInline })), body, range };
}

function enterNamespace(scope: Scope, { path, body, range }: NamespacePart): void {
  const { name, isInline } = path[0];
  const rest = path.slice(1);
  let members = existing(scope, name, 'namespace')?.members;
  if (!members) {
    members = Object.assign(innerScope(scope, 'namespace'), { name, isInline });
    add(scope, name, { position: positionOf(range), symbol: { kind: 'namespace', members } });
  }
  members.parts.push(rest.length > 0 ? { path: rest, body, range } : { index: scope.context.parser.index(body) });
}

/** '' is the anonymous one. */
export function namespaceIn(scope: Scope, name: string): Scope | undefined {
  if (name === '') importsOf(scope);
  else entriesOf(scope, name);
  return existing(scope, name, 'namespace')?.members;
}

export function importsOf(scope: Scope): readonly Import[] {
  if (scope.imports) return scope.imports;
  const imports: Import[] = (scope.imports = []);
  for (const part of scope.parts) {
    const declarations =
      'index' in part
        ? part.index.transparent.map((chunk) => scope.context.parser.declaration(chunk))
        : [{ kind: 'namespace', isInline: false, ...part } as const];
    for (const declaration of declarations) {
      const found = importOf(scope, declaration);
      if (found) imports.push(found);
    }
  }
  return imports;
}

function importOf(scope: Scope, declaration: Declaration): Import | undefined {
  if (declaration.kind === 'namespace') {
    const part = namespacePart(declaration);
    const { name, isInline } = part.path[0];
    if (name === '') enterNamespace(scope, part);
    else if (!isInline) return undefined;
    return { position: positionOf(declaration.range), isMember: true, scope: () => namespaceIn(scope, name) };
  }
  if (declaration.kind !== 'using-namespace' && declaration.kind !== 'using-enum') return undefined;
  let target: Scope | undefined;
  const find = (): Scope | undefined => {
    const symbol = lookUpName(declaration.name, scope, 'qualifier');
    return symbol && scopeOfSymbol(symbol, scope, declaration.range);
  };
  return {
    position: endOf(declaration.range),
    isMember: declaration.kind === 'using-enum',
    scope() {
      const found = target ?? attempt(find);
      return (target = found instanceof Unresolved ? undefined : found);
    },
  };
}
