// From what `--type` says to the records that it means.
import { matchesRecord } from '../base/names';
import { tokenize } from '../preprocess/fragment';
import type { Name, TokenRange } from '../syntax/ast';
import { chunksWithDefinitions, definitionsIn } from './definitions';
import { lookUpName, type Want } from './lookup';
import { attempt, Unresolved } from './problems';
import { fileOf, mentions, textOf } from './ranges';
import { typeOfSymbol } from './resolve-type';
import { qualifiedName, typedefNames } from './spell-type';
import type { NamedSymbol, RecordSymbol, Scope } from './symbols';
import { definitionOf } from './tags';
import { bare } from './types';
import { typeOfVariable } from './variables';

/** After every token of any unit, so that the name sees all declarations. */
const FRAGMENT_POSITION = 2 ** 30;

export function aliasesOf(record: RecordSymbol): string[] {
  const definition = record.instance || record.unreadable ? undefined : attempt(() => definitionOf(record));
  return definition instanceof Unresolved ? [] : typedefNames(definition?.declaration);
}

function recordBehind(symbol: NamedSymbol, range: TokenRange): RecordSymbol | undefined {
  if (!['record', 'typedef', 'variable'].includes(symbol.kind)) return undefined;
  let type = bare(symbol.kind === 'variable' ? typeOfVariable(symbol) : typeOfSymbol(symbol, range));
  while (symbol.kind === 'variable' && type.kind === 'array') type = bare(type.element);
  if (type.kind !== 'record' || (symbol.kind === 'variable' && type.symbol.name !== '')) return undefined;
  const record = type.symbol;
  // One that is only declared here is for another file to show.
  return record.instance || attempt(() => definitionOf(record)) ? record : undefined;
}

function resolved(name: Name, scope: Scope, wants: readonly Want[]): RecordSymbol[] {
  return wants.flatMap((want) => {
    const found = attempt(() => {
      const symbol = lookUpName(name, scope, want);
      return symbol && recordBehind(symbol, name.range);
    });
    if (!(found instanceof Unresolved)) return found ?? [];
    const template = name.parts.at(-1)?.templateArguments && attempt(() => lookUpName(name, scope, want, true));
    if (!template || template instanceof Unresolved || template.kind !== 'template') return [];
    const { range } = template;
    const unreadable = { problem: found.problem, extent: range };
    return {
      kind: 'record',
      id: scope.context.nextId++,
      name: textOf(name.range),
      scope,
      range,
      cells: [],
      keyword: 'struct',
      unreadable,
    };
  });
}

export function findRecords(text: string, file: Scope): RecordSymbol[] {
  const [, keyword, rest] = /^\s*(?:(struct|union|class)\s+)?([^]*)$/.exec(text) as string[];
  const tokens = { ...tokenize(rest, '--type'), base: FRAGMENT_POSITION };
  const name = file.context.parser.name({ tokens, start: 0, end: tokens.length });
  const wants: Want[] = file.context.isCxx ? ['qualifier', 'any'] : keyword ? ['tag'] : ['tag', 'any'];
  const inScope = (scope: Scope): RecordSymbol[] => {
    const found = name ? resolved(name, scope, wants) : [];
    return file.context.isCxx ? found.slice(0, 1) : found;
  };
  const direct = inScope(file);
  if (direct.length > 0) return [...new Set(direct)];

  // A local or unnamed record, a template, or a name whose namespace was left out.
  const word = name?.parts.at(-1)?.text ?? /(\w+)\W*$/.exec(rest)?.[1] ?? rest;
  const found = new Set<RecordSymbol>();
  const namespaces = new Set<Scope>();
  for (const [chunk, scope] of chunksWithDefinitions(file)) {
    if (fileOf(chunk).isBuiltIn) continue;
    for (let outer = scope; outer.parent; outer = outer.parent) namespaces.add(outer);
    if (!mentions(chunk, word)) continue;
    for (const { symbol } of definitionsIn(chunk, scope).records) {
      if (matchesRecord(rest, { name: qualifiedName(symbol), aliases: aliasesOf(symbol) })) found.add(symbol);
    }
  }
  return [...(found.size > 0 ? found : new Set([...namespaces].flatMap(inScope)))];
}
