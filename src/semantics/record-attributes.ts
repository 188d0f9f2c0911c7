// The attributes and the packing that govern a record.
import type { Attribute, RecordSpecifier, TokenRange } from '../syntax/ast';
import { pragmasAt } from './doubts';
import { assume } from './memo';
import { headersMissingBefore, notFound } from './problems';
import { endOf, mentions, positionOf } from './ranges';
import type { Definition, RecordSymbol, Scope } from './symbols';
import { chunksDeclaring, definitionOf } from './tags';

const ATTRIBUTE_WORDS = [
  '__attribute__',
  '__attribute',
  '__declspec',
  '[',
  'alignas',
  ...['single', 'multiple', 'virtual'].map((model) => `__${model}_inheritance`),
];
const PACKING_MACRO =
  /^(__packed(__)?|_*([A-Z0-9]+_+)*(PACKED|ALIGNED\d*)(_+(STRUCT|END|ATTR|ATTRIBUTE))?_*|__\w*aligned\w*)$/;
const ANY_MACRO = /^(__\w+|[A-Z][A-Z0-9]*_[A-Z0-9_]+)$/;

/** Those of its definition, and of the declarations before it where the compiler keeps them. */
export function attributesOfRecord(record: RecordSymbol): Attribute[] {
  const { context } = record.scope;
  const definition = definitionOf(record);
  const own = definition?.specifier.attributes ?? [];
  const isGcc = context.target.compiler === 'gcc';
  const isSpecialization = definition?.specifier.name?.parts.at(-1)?.templateArguments !== undefined;
  if (record.name === '' || isSpecialization || (isGcc && !context.isCxx)) return own;
  const end = definition ? positionOf(definition.specifier.range) : Infinity;
  const earlier = chunksDeclaring(record.scope, record.name).flatMap((chunk) => {
    const mayHaveSome =
      !chunk.hasRecordBody && endOf(chunk) <= end && ATTRIBUTE_WORDS.some((word) => mentions(chunk, word));
    const declaration = mayHaveSome ? context.parser.declaration(chunk) : undefined;
    // GCC reads them only where the tag is declared alone.
    if (declaration?.kind !== 'simple' || (isGcc && declaration.declarators.length > 0)) return [];
    const { type } = declaration.specifiers;
    if (type.kind !== 'record') return [];
    const name = type.name?.parts.at(-1);
    return name?.text === record.name && !name.templateArguments ? type.attributes : [];
  });
  return [...earlier, ...own];
}

/** Watcom's `_Packed` covers the records that are defined inside the marked one. */
export function isInsidePacked({ specifier, scope }: Definition<RecordSpecifier>): boolean {
  const { parser } = scope.context;
  const position = positionOf(specifier.range);
  const holder = <T extends TokenRange>(ranges: readonly T[]): T | undefined =>
    ranges.find((range) => positionOf(range) <= position && position < endOf(range));
  let file: Scope = scope;
  while (file.parent) file = file.parent;
  let chunk = holder(file.parts.flatMap((part) => ('index' in part ? (holder(part.index.chunks) ?? []) : [])));
  while (chunk) {
    const declaration = parser.declaration(chunk);
    const type = declaration.kind === 'simple' ? declaration.specifiers.type : undefined;
    if (type?.kind !== 'record' || !type.body) break;
    if (type.attributes.some(({ name }) => name === '_Packed')) return true;
    chunk = holder(parser.index(type.body, type.name?.parts.at(-1)?.text ?? '').chunks);
  }
  return specifier.attributes.some(({ name }) => name === '_Packed');
}

/** The `#pragma pack` in force where the target's compiler reads it. */
export function pragmaPackOf({ specifier, scope: { context } }: Definition<RecordSpecifier>): number | null {
  const body = specifier.body as TokenRange;
  const { packTakenAt } = context.target;
  if (packTakenAt === 'ignored') return null;
  return pragmasAt(context, packTakenAt === 'close' ? endOf(body) : positionOf(body) - 1).packBytes;
}

/** With `PACKED` undefined, `struct PACKED { … } x;` and `struct S { … } PACKED;` are valid, and unpacked. */
export function assumeNoStrayMacro({ specifier, scope, declaration }: Definition<RecordSpecifier>): void {
  const { context } = scope;
  const isVariable = !declaration?.specifiers.storage.includes('typedef') && scope.kind === 'namespace';
  const [first] = declaration?.declarators ?? [];
  const after = first?.derivations.length === 0 && !first.initializer ? first.name?.parts[0] : undefined;
  for (const part of [specifier.name?.parts.at(-1), after]) {
    if (!part) continue;
    const mayBeMissing = part === after && isVariable && specifier.name && ANY_MACRO.test(part.text);
    const isSuspect =
      PACKING_MACRO.test(part.text) || (mayBeMissing && headersMissingBefore(context, part.range).length > 0);
    if (!isSuspect) continue;
    const cause = `\`${part.text}\` is read as a name, but it looks like an attribute macro that is not defined.`;
    const problem = notFound(context, part.range, 'undefined-macro', cause, { kind: 'define', macro: part.text });
    assume(context, { ...problem, severity: 'assumed' });
  }
}
