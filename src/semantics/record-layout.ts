// Gathers what the layout engine needs of a record, and runs it.
import type { Problem } from '../base/problem';
import type { BaseInput, ClassInput, FieldInput, RecordInput, RecordLayout } from '../layout/model';
import { layOutRecord } from '../layout/record';
import { honoursMsStruct } from '../layout/type-rules';
import type { RecordSpecifier } from '../syntax/ast';
import { assumeUnmodelled, findAttribute, requestedAlignment, requestedTypeAlignment } from './attributes';
import { hasNoUniqueAddress, hasVirtualBases, isProvided, isVirtual, traitsOf } from './class-traits';
import { assumeDoubts, pragmasAt } from './doubts';
import { evaluateInteger } from './evaluate';
import { type Base, basesOf, type Contents, contentsOf, type Field, methodBodies, requireDefinition } from './members';
import { assume, memoized } from './memo';
import { attempt, fail, problemAt, Unresolved } from './problems';
import { cvOf } from './qualifiers';
import { fileOf, positionOf } from './ranges';
import { assumeNoStrayMacro, attributesOfRecord, isInsidePacked, pragmaPackOf } from './record-attributes';
import { attributesOf } from './declared-attributes';
import { resolveDeclarator, resolveSpecifiers } from './resolve-type';
import { keptLayoutOf, shareLayout } from './shared-layouts';
import type { Context, Definition, RecordSymbol, Scope } from './symbols';
import { layoutOfType, plainLayout } from './type-layout';
import { bare, type Type } from './types';
import { virtualsOf } from './virtuals';

export interface LaidField {
  field: Field;
  type: Type;
  /** What its specifiers name, before its declarator. */
  specified: Type;
  /** Absent when its size is unknown. */
  input?: FieldInput;
}

export interface LaidRecord {
  symbol: RecordSymbol;
  bases: { base: Base; layout?: RecordLayout }[];
  fields: LaidField[];
  /** Where there are failures, it covers the fields before the first of them, or is absent. */
  layout?: RecordLayout;
  failures: Problem[];
}

const MAX_FAILURES = 8;

/** Undefined for a base that is known by its size alone. */
export function ownerOf(layout: RecordLayout, { owners }: Context): LaidRecord | undefined {
  const owner = owners.get(layout);
  return owner && laidOut(owner);
}

function widthOf({ field: { site, range }, type }: LaidField): number | null {
  const written = site.declarator?.width;
  if (!written) return null;
  const { kind } = bare(type);
  if (kind !== 'integer' && kind !== 'enum' && kind !== 'opaque')
    fail(range, 'bad-width', 'A bit-field must have an integer or enum type.');
  const width = evaluateInteger(written, site.scope);
  if (width < 0n || width > 65535n || (width === 0n && site.declarator?.name)) {
    fail(
      written,
      'bad-width',
      `A bit-field cannot be ${width} bits wide${width === 0n ? ' and have a name' : ''}. Correct the width.`,
    );
  }
  return Number(width);
}

function fieldInput(laid: LaidField): FieldInput {
  const { field, type } = laid;
  const { scope, declarator } = field.site;
  const attributes = attributesOf(field.site);
  assumeUnmodelled(attributes, scope);
  const layout = layoutOfType(type, scope, field.range);
  const cv = layout.record?.isEmpty && scope.context.target.compiler === 'gcc' ? cvOf(type) : undefined;
  return {
    type: cv ? { qualifiers: (cv.isConst ? 'c' : '') + (cv.isVolatile ? 'v' : ''), ...layout } : layout,
    named: field.name !== null || !declarator?.width,
    widthBits: widthOf(laid),
    alignBytes: requestedAlignment(attributes, scope),
    packed: findAttribute(attributes, 'packed', scope) !== undefined,
    packBytes: pragmasAt(scope.context, positionOf(field.range)).packBytes,
    noUniqueAddress: attributes.length > 0 && hasNoUniqueAddress(field),
  };
}

function typedField(field: Field): LaidField {
  const { scope, declaration, declarator } = field.site;
  const { specifiers } = declaration;
  let specified: Type | undefined;
  const base = (): Type => (specified = resolveSpecifiers(specifiers, scope, declaration));
  const type = resolveDeclarator(specifiers, declarator, scope, declaration, base);
  return { field, type, specified: specified ?? type };
}

const PLAIN_CLASS: ClassInput = {
  bases: [],
  declaresVirtual: false,
  introducesVirtual: false,
  overriddenBases: [],
  declaresConstructorOrDestructor: false,
  isPod: true,
  isPackable: true,
  emptyBases: false,
  vtordispMode: 1,
};

function baseLayout({ type, range }: Base, scope: Scope): RecordLayout {
  const { record, sizeBytes, alignBytes } = layoutOfType(type, scope, range);
  if (record) return record;
  const bytes = { type: plainLayout([sizeBytes, alignBytes]), named: true, widthBits: null, alignBytes: null };
  const fields = [{ ...bytes, packed: false, packBytes: null, noUniqueAddress: false }];
  const input = { isUnion: false, fields, cxx: PLAIN_CLASS, packed: false, alignBytes: null };
  return layOutRecord({ ...input, packBytes: null, structRules: null }, scope.context.target);
}

const NOT_POD = { isPodForLayout: false, isPodForPacking: false };

/** True under every target's rule. It settles most library classes, and those that hold them, without their traits. */
function isPlainlyNotPod({ methods }: Contents, bases: readonly BaseInput[], fields: readonly FieldInput[]): boolean {
  const spoils = (layout: RecordLayout | null): boolean =>
    layout?.input.cxx?.isPod === false && !layout.input.cxx.isPackable;
  return (
    bases.some(({ layout }) => spoils(layout)) ||
    fields.some(({ type }) => !type.isAtomic && spoils(type.record)) ||
    methods.some((method) => method.name.startsWith('~') && isProvided(method))
  );
}

function classInput(record: RecordSymbol, bases: BaseInput[], fields: FieldInput[], isWhole: boolean): ClassInput {
  const contents = contentsOf(record);
  const { methods } = contents;
  const { specifier, scope } = requireDefinition(record);
  const { context } = scope;
  const declaresVirtual = methods.some(isVirtual);
  // Matching signatures is slow, and only this case needs it.
  const virtuals =
    isWhole && context.target.cxxAbi === 'microsoft' && hasVirtualBases(record) ? virtualsOf(record) : undefined;
  const podTraits = (): typeof NOT_POD => (isPlainlyNotPod(contents, bases, fields) ? NOT_POD : traitsOf(record));
  const traits = isWhole ? attempt(podTraits) : undefined;
  return {
    bases,
    declaresVirtual: virtuals?.declaresVirtual ?? declaresVirtual,
    introducesVirtual: virtuals?.introducesVirtual ?? declaresVirtual,
    overriddenBases: virtuals?.overridden.map(layoutOfRecord) ?? [],
    declaresConstructorOrDestructor: methods.some(({ isConstructor, name }) => isConstructor || name.startsWith('~')),
    // Only a member that "types" gives a size to can leave the traits unknown, and the record is `assumed` for it.
    isPod: traits instanceof Unresolved || (traits?.isPodForLayout ?? true),
    isPackable: traits instanceof Unresolved || (traits?.isPodForPacking ?? true),
    emptyBases: attributesOfRecord(record).some(({ name }) => name === 'empty_bases'),
    vtordispMode: pragmasAt(context, positionOf(specifier.range)).vtordispMode,
  };
}

function recordInput(
  record: RecordSymbol,
  definition: Definition<RecordSpecifier>,
  fields: FieldInput[],
  cxx: ClassInput | null,
): RecordInput {
  const { specifier, scope } = definition;
  const { target } = scope.context;
  const attributes = attributesOfRecord(record);
  assumeUnmodelled(attributes, scope);
  const has = (name: string): boolean => findAttribute(attributes, name, scope) !== undefined;
  const isMicrosoft = has('ms_struct') || pragmasAt(scope.context, positionOf(specifier.range)).msStruct;
  return {
    isUnion: specifier.keyword === 'union',
    fields,
    cxx,
    packed: has('packed'),
    alignBytes: requestedTypeAlignment(attributes, scope),
    packBytes: target.compiler === 'watcom' && isInsidePacked(definition) ? 1 : pragmaPackOf(definition),
    structRules: !honoursMsStruct(target) ? null : has('gcc_struct') ? 'gcc' : isMicrosoft ? 'microsoft' : null,
  };
}

/** It throws only when the record has no definition to read. */
export const laidOut: (record: RecordSymbol) => LaidRecord = memoized((record: RecordSymbol): LaidRecord => {
  const definition = requireDefinition(record);
  const { specifier, scope } = definition;
  const { context } = scope;
  const contents = contentsOf(record);
  const failures: Problem[] = [];
  const tried = <T>(work: () => T): T | undefined => {
    const result = attempt(work);
    if (!(result instanceof Unresolved)) return result;
    if (failures.length < MAX_FAILURES && !failures.some(({ message }) => message === result.problem.message))
      failures.push(result.problem);
    return undefined;
  };
  // Skipped text after the closing brace may be an attribute.
  if (context.preprocessed.doubts.length > 0)
    assumeDoubts(context, { ...specifier.range, end: specifier.range.end + 1 }, methodBodies(contents));
  assumeNoStrayMacro(definition);

  const bases = (tried(() => basesOf(record)) ?? []).map((base) => ({
    base,
    layout: tried(() => baseLayout(base, scope)),
  }));
  // In C++ a typedef of a function type declares a method.
  const isMethod = ({ type }: LaidField): boolean => context.isCxx && bare(type).kind === 'function';
  const declared = contents.fields.map(typedField);
  const fields = declared.filter((field) => !isMethod(field));
  const unseen = declared.find(({ field }) => field.site.declaration.specifiers.storage.includes('virtual'));
  if (unseen)
    failures.push(
      problemAt(
        unseen.field.range,
        'unsupported',
        'A virtual function that is declared through a typedef is not modelled. Write its parameters out.',
      ),
    );
  const hasBases = failures.length === 0;
  failures.push(...contents.blockers.slice(0, MAX_FAILURES).map(({ problem }) => problem));
  for (const field of fields) {
    // Each further member of an endless template would run to the limit again.
    if (failures.at(-1)?.code === 'limit') break;
    field.input = tried(() => fieldInput(field));
  }
  const laid: LaidRecord = { symbol: record, bases, fields, failures };
  if (!hasBases) return laid;

  const blockedAt = contents.blockers[0]?.position ?? Infinity;
  const firstUnknown = fields.findIndex(({ field, input }) => !input || positionOf(field.range) >= blockedAt);
  const known = fields.slice(0, firstUnknown < 0 ? undefined : firstUnknown).map(({ input }) => input as FieldInput);
  const baseInputs = bases.map(({ base, layout }) => ({ layout: layout as RecordLayout, isVirtual: base.isVirtual }));
  const layout = tried(() => {
    const cxx = context.isCxx ? classInput(record, baseInputs, known, failures.length === 0) : null;
    return layOutRecord(recordInput(record, definition, known, cxx), context.target);
  });
  if (!layout) return laid;
  const isRejected = layout.caveats.some(({ severity }) => severity === 'unknown');
  // Microsoft pads after a table pointer by the alignment of every field, the unknown ones too.
  if (failures.length > 0)
    return isRejected || (layout.microsoft && layout.hidden.length > 0) ? laid : { ...laid, layout };
  for (const { severity, message } of layout.caveats) {
    if (severity === 'unknown') failures.push(problemAt(record.range, 'rejected', message));
    else assume(context, problemAt(record.range, 'unconfirmed-layout', message, severity));
  }
  if (isRejected) return laid;
  laid.layout = keptLayoutOf(record) ?? layout;
  context.owners.set(laid.layout, record);
  if (fileOf(specifier.range).isBuiltIn) shareLayout(record, laid.layout);
  return laid;
});

export function layoutOfRecord(record: RecordSymbol): RecordLayout {
  const kept = keptLayoutOf(record);
  if (kept) return kept;
  const { layout, failures } = laidOut(record);
  if (!layout || failures.length > 0) throw new Unresolved(failures[0]);
  return layout;
}

export interface FoundField extends LaidField {
  offsetBits: number;
  layout: RecordLayout;
}

/** A field by name, through anonymous members and non-virtual bases. */
export function findField(layout: RecordLayout, name: string, context: Context): FoundField | undefined {
  const shifted = (found: FoundField | undefined, bits: number): FoundField | undefined =>
    found && { ...found, offsetBits: found.offsetBits + bits };
  for (const [index, laid] of (ownerOf(layout, context)?.fields ?? []).entries()) {
    const offsetBits = layout.fieldOffsetsBits[index];
    if (laid.field.name === name) return { ...laid, offsetBits, layout };
    const inner = laid.field.name === null && laid.input?.type.record;
    const found = inner ? shifted(findField(inner, name, context), offsetBits) : undefined;
    if (found) return found;
  }
  return layout.bases.map((base) => shifted(findField(base.layout, name, context), 8 * base.offsetBytes)).find(Boolean);
}

/** A field's alignment after packing and attributes. */
export function fieldAlignment(
  input: FieldInput,
  offsetBits: number,
  layout: RecordLayout,
  { context: { target } }: Scope,
): number {
  const isPacked = input.packed || layout.input.packed || target.packsEveryRecord;
  const pack = layout.input.packBytes ?? target.defaultPackBytes ?? Infinity;
  const declared = Math.max(
    input.alignBytes ?? 1,
    layout.microsoft && input.type.alignIsDeclared ? input.type.alignBytes : 1,
  );
  const natural = Math.min(isPacked ? 1 : input.type.alignBytes, pack);
  let alignBytes = Math.min(
    Math.max(natural, layout.microsoft ? declared : Math.min(declared, pack)),
    layout.alignBytes,
  );
  while (input.widthBits === null && alignBytes > 1 && offsetBits % (8 * alignBytes) !== 0)
    alignBytes = Math.ceil(alignBytes / 2);
  return alignBytes;
}
