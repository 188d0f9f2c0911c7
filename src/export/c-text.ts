// What the generated C headers share: the names of records in C and in C++, and text that stays text.
import { accessAt } from '../semantics/members';
import { attempt, Unresolved } from '../semantics/problems';
import { endOf, positionOf } from '../semantics/ranges';
import { prefixOf, qualifiedName } from '../semantics/spell-type';
import type { RecordSymbol, Scope } from '../semantics/symbols';
import { definitionOf } from '../semantics/tags';
import type { Unit } from '../semantics/unit';
import type { Blocker, Subject } from './model';

/** How code that follows the user's header names a record. Null in a language that has no name for it. */
export interface TypeNames {
  c: string | null;
  cxx: string | null;
}

export function identifierOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}_]+$|^[^\p{L}\p{N}_]+/gu, '').replace(/[^\p{L}\p{N}_]+/gu, '_');
}

/** One line that cannot end a comment, start one, or be joined to the next line. */
export function commentText(text: string): string {
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, ' ').replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ');
}

export function comment(...lines: readonly string[]): string {
  return `/* ${lines.map(commentText).join('\n * ').replaceAll(' * \n', ' *\n')} */`;
}

export function stringLiteral(text: string): string {
  return `"${text.replace(/[^ -~]/g, '_').replace(/["\\?]/g, '\\$&')}"`;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => (line === '' || line.startsWith('#') ? line : `  ${line}`));
}

/** The variable that an unnamed record at file scope is the type of. */
export function variableOf({ symbol, report }: Subject): string | undefined {
  if (symbol.name !== '' || report.aliases.length > 0 || symbol.scope.kind !== 'namespace') return undefined;
  const declaration = symbol.defined?.declaration;
  if (!declaration || declaration.specifiers.storage.includes('typedef')) return undefined;
  const name = declaration.declarators.find((each) => each.name && each.derivations.length === 0)?.name;
  return name && prefixOf(symbol.scope) + name.parts[0].text;
}

/** It has no name of its own, and is exported as a part of the record that has a member of its type. */
export function isMemberType(subject: Subject): boolean {
  const { symbol, report } = subject;
  return symbol.name === '' && report.aliases.length === 0 && outerRecordOf(subject) !== undefined;
}

const recordsByFile = new WeakMap<Unit, Map<string, RecordSymbol[]>>();

/** The record in whose body it is written, which in C is not its scope. */
function outerRecordOf({ unit, symbol }: Pick<Subject, 'unit' | 'symbol'>): RecordSymbol | undefined {
  if (symbol.scope.record || unit.options.language === 'c++') return symbol.scope.record;
  const { extent } = unit.report(symbol);
  const byFile = recordsByFile.get(unit) ?? new Map<string, RecordSymbol[]>();
  const inFile = byFile.get(extent.file) ?? unit.records((path) => path === extent.file);
  recordsByFile.set(unit, byFile.set(extent.file, inFile));
  const position = positionOf(definitionOf(symbol)!.specifier.range);
  return inFile.findLast((other) => {
    const found = attempt(() => definitionOf(other));
    const body = found instanceof Unresolved ? undefined : found?.specifier.body;
    return body && positionOf(body) <= position && position < endOf(body);
  });
}

/** It is inside a function, or a private part of a class. */
function isHidden(symbol: RecordSymbol): boolean {
  for (let scope: Scope | undefined = symbol.scope; scope; scope = scope.parent) {
    if (scope.kind === 'block') return true;
    if (scope.record) return accessAt(scope.record, positionOf(symbol.range)) !== 'public' || isHidden(scope.record);
  }
  return false;
}

/** C++ puts the tag of a C record that is defined inside another into that one's scope. */
function cxxPathOf(unit: Unit, symbol: RecordSymbol): string | null {
  const own = symbol.name || unit.report(symbol).aliases[0];
  const outer = outerRecordOf({ unit, symbol });
  const prefix = outer ? cxxPathOf(unit, outer) : '';
  return own === undefined || prefix === null ? null : prefix ? `${prefix}::${own}` : own;
}

export function typeNamesOf(subject: Subject): TypeNames {
  const { unit, symbol, report } = subject;
  const isCxx = unit.options.language === 'c++';
  if (isHidden(symbol) || isMemberType(subject)) return { c: null, cxx: null };
  const variable = variableOf(subject);
  if (variable) {
    const gnu = ['gcc', 'clang'].includes(unit.options.target.compiler) && !isCxx ? `__typeof__(${variable})` : null;
    return { c: gnu, cxx: gnu ?? `decltype(${variable})` };
  }
  // The keyword gets past a function of the same name, as with `struct stat`.
  const keyword = symbol.name === '' ? '' : `${report.kind} `;
  const name = qualifiedName(symbol);
  if (/[(…]/.test(name.replace(/<[^…]*>/, ''))) return { c: null, cxx: null };
  if (isCxx) return { c: null, cxx: keyword + name };
  const path = cxxPathOf(unit, symbol);
  return { c: keyword + name, cxx: path && keyword + path };
}

export function namelessBlockers(subject: Subject): Blocker[] {
  const { c, cxx } = typeNamesOf(subject);
  const { name, at } = subject.report;
  const reason = `${name} cannot be named from another header: it is local, private or unnamed. Give it a public name.`;
  return c === null && cxx === null ? [{ kind: 'unsupported', at, reason }] : [];
}

/** The lines for each language that has a name for the record. `write` is called once if the names are the same. */
export function inEachLanguage(subject: Subject, names: TypeNames, write: (type: string) => string[]): string[] {
  const { c, cxx } = names;
  if (subject.unit.options.language === 'c++' || c === cxx) return write(cxx!);
  if (c === null) return ['#ifdef __cplusplus', ...write(cxx!), '#endif'];
  if (cxx === null) return ['#ifndef __cplusplus', ...write(c), '#endif'];
  return ['#ifdef __cplusplus', ...write(cxx), '#else', ...write(c), '#endif'];
}

/**
 * Sets aside the macros that have the name of a member, such as glibc's `sa_handler`, which stands for a whole path.
 * `members` are the names that the lines use.
 */
export function shieldedFromMacros(
  subjects: readonly Subject[],
  members: ReadonlySet<string>,
  lines: string[],
): string[] {
  const files = new Set(subjects.flatMap(({ unit }) => unit.preprocessed.files));
  const macros = new Set<string>();
  for (const { text } of files) {
    for (const [, name] of text.matchAll(/#[ \t]*define[ \t]+(\w+)(?![\w(])/g)) if (members.has(name)) macros.add(name);
  }
  if (macros.size === 0) return lines;
  return [
    comment('These members have the name of a macro.'),
    ...[...macros].flatMap((name) => [`#pragma push_macro("${name}")`, `#undef ${name}`]),
    '',
    ...lines,
    ...[...macros].map((name) => `#pragma pop_macro("${name}")`),
    '',
  ];
}

/** The guard rests on the content, so that headers for different records can be included together. */
export function headerText(banner: readonly string[], stem: string, lines: readonly string[]): string {
  const body = lines.join('\n');
  let hash = 0x811c9dc5;
  for (let index = 0; index < body.length; index++) hash = Math.imul(hash ^ body.charCodeAt(index), 0x01000193);
  const guard = `STRUCTLENS_${stem}_${(hash >>> 0).toString(16).toUpperCase()}`;
  return `${comment(...banner)}\n#ifndef ${guard}\n#define ${guard}\n\n${body}\n#endif\n`;
}
