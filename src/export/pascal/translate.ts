// From C types to Pascal's. A record's members are translated from a queue, so that no chain of pointers is too long.
import { attempt, Unresolved } from '../../semantics/problems';
import { qualifiedName, spellType } from '../../semantics/spell-type';
import type { EnumSymbol, RecordSymbol } from '../../semantics/symbols';
import { definitionOf, enumDefinitionOf } from '../../semantics/tags';
import { bare, type FunctionType, type Type } from '../../semantics/types';
import type { Target } from '../../targets/target';
import { variableOf } from '../c-text';
import { fieldsOf } from '../fields';
import type { Subject } from '../model';
import { type IntegerShape, isLibraryModel, knownEnumerators, type Shape, shapeOf } from '../shapes';
import { bytes, type Declaration, type PascalRecord, type PascalType, Rank, system } from './model';
import { isSystemType, stemOf } from './names';
import { slotsOf } from './slots';
import { typedefsOf } from './typedefs';

const POINTER = system('Pointer');
const SYSTEM_POINTERS: Readonly<Record<string, string>> = {
  AnsiChar: 'PAnsiChar',
  WideChar: 'PWideChar',
  UInt8: 'PByte',
  Pointer: 'PPointer',
};
/** Pascal has a plain name of its own for these, and those with two underscores are the C library's business. */
const SEEN_THROUGH = /^(u?int(8|16|32|64)_t|wchar_t|char(16|32)_t|__.*)$/;

/** Pascal is compiled for flat 32-bit and 64-bit pointers. Any other is carried as a number. */
export function hasPascalPointers({ cpu, scalars }: Target): boolean {
  return cpu !== 'i86' && [4, 8].includes(scalars.pointer[0]) && scalars.pointer[0] === scalars.functionPointer[0];
}

/** The declarations that the subjects, which are of one target, ask for. Those that they need hang from them. */
export function translate(subjects: readonly Subject[]): Declaration[] {
  let { unit } = subjects[0];
  const { target } = unit.options;
  /** By keys that hold from one unit to the next, so that a header which several files include is declared once. */
  const known = new Map<string, PascalType>();
  const ids = new Map<PascalType, number>();
  const pending: (() => void)[] = [];
  const roots: Declaration[] = [];
  const accepted = new Set(subjects.flatMap(({ report }) => report.problems.map(({ message }) => message)));
  const recordKeys = new Map<RecordSymbol, string>();

  function remembered<T extends PascalType>(key: string, make: () => T): T {
    if (!known.has(key)) known.set(key, make());
    return known.get(key) as T;
  }

  function isReliable(record: RecordSymbol): boolean {
    const definition = attempt(() => definitionOf(record));
    if (!definition || definition instanceof Unresolved) return false;
    const { size, problems } = unit.report(record);
    return size !== null && problems.every(({ severity, message }) => severity === 'note' || accepted.has(message));
  }

  function recordKey(record: RecordSymbol): string {
    if (!recordKeys.has(record)) {
      const report = isReliable(record) ? unit.report(record) : undefined;
      const places = report?.members.map(({ name, offsetBits, type }) => `${name} ${offsetBits} ${type}`);
      recordKeys.set(
        record,
        JSON.stringify([qualifiedName(record), report?.at.file, report?.at.offset, report?.size, places]),
      );
    }
    return recordKeys.get(record)!;
  }

  function ofRecord(symbol: RecordSymbol, hint: string): Declaration {
    const name = qualifiedName(symbol);
    const named =
      name.includes('(') && !symbol.instance ? { wanted: hint, rank: Rank.Invented } : { wanted: name, rank: Rank.Tag };
    return remembered(recordKey(symbol), (): Declaration => {
      if (!isReliable(symbol) || isLibraryModel(symbol)) return { kind: 'opaque', ...named };
      const record: PascalRecord = { kind: 'record', ...named, sizeBytes: unit.report(symbol).size!, slots: [] };
      pending.push(() => {
        record.slots = slotsOf(unit, fieldsOf(unit, symbol), ({ type, name }) =>
          ofValue(type, `${named.wanted}_${name}`),
        );
        for (const typedef of typedefsOf(symbol)) keep(ofPointee(typedef, hint));
      });
      return record;
    });
  }

  function keep(type: PascalType | undefined): void {
    if (type && 'rank' in type) roots.push(type);
  }

  function ofInteger({ sizeBytes, signed, role }: Shape & IntegerShape): PascalType {
    if (role === 'char') return system('AnsiChar');
    if (role === 'wide-char' && sizeBytes === 2) return system('WideChar');
    if (role === 'bool' && sizeBytes === 1) return system('Boolean');
    return [1, 2, 4, 8].includes(sizeBytes) ? system(`${signed ? 'Int' : 'UInt'}${8 * sizeBytes}`) : bytes(sizeBytes);
  }

  /** An integer with constants: Pascal's own enums have no repeated values, and a size that the options decide. */
  function ofEnum(symbol: EnumSymbol, of: PascalType, hint: string): PascalType {
    const name = qualifiedName(symbol);
    const prefix = enumDefinitionOf(symbol).specifier.isScoped ? `${symbol.name}_` : '';
    const constants = knownEnumerators(symbol).map((each) => ({ ...each, name: prefix + each.name }));
    const named = name.includes('(') ? { wanted: hint, rank: Rank.Invented } : { wanted: name, rank: Rank.Tag };
    const key = `enum ${name} ${stemOf(of)} ${constants.map(({ name, value }) => name + value)}`;
    return remembered(key, () => ({ kind: 'alias', ...named, of, constants }));
  }

  function ofAlias(name: string, translated: PascalType): PascalType {
    const isPlain = translated.kind === 'system' && SEEN_THROUGH.test(name);
    const isOwnName = 'rank' in translated && translated.wanted === name;
    if (name === '' || isPlain || isOwnName || isSystemType(name)) return translated;
    const key = `typedef ${name} ${idOf(translated)}`;
    return remembered(key, (): Declaration => {
      const named = { wanted: name, rank: Rank.Typedef };
      const isOwnPointer = translated.kind === 'pointer' && translated.rank === Rank.Invented;
      return isOwnPointer ? { ...translated, ...named } : { kind: 'alias', ...named, of: translated };
    });
  }

  /** Of a type whose size is known. `hint` names it if it needs a name and has none. */
  function ofValue(type: Type, hint: string, isTypedef = false): PascalType {
    if (type.kind === 'qualified' || type.kind === 'assumed') return ofValue(type.of, hint, isTypedef);
    const shape = shapeOf(unit, type);
    if (type.kind === 'alias') {
      const isCharacter = shape.kind === 'integer' && shape.role === 'wide-char' && SEEN_THROUGH.test(type.name);
      return isCharacter ? ofInteger(shape) : ofAlias(type.name, ofValue(type.of, type.name || hint, type.name !== ''));
    }
    switch (shape.kind) {
      case 'integer':
        return shape.enum ? ofEnum(shape.enum, ofInteger(shape), hint) : ofInteger(shape);
      case 'float':
        return shape.format === 'single' || shape.format === 'double'
          ? system(shape.sizeBytes === 4 ? 'Single' : 'Double')
          : bytes(shape.sizeBytes);
      case 'pointer':
        return ofPointer(type.kind === 'atomic' ? bare(type.of) : type, shape.sizeBytes, hint, isTypedef);
      case 'record':
        return ofRecord(shape.symbol, hint);
      case 'bytes':
        return bytes(shape.sizeBytes);
      case 'array': {
        const element = ofValue(shape.element, isTypedef ? `${hint}_item` : hint);
        if (shape.count > 0) return { kind: 'array', element, count: shape.count };
        const strideBytes = shapeOf(unit, shape.element).sizeBytes;
        const item = withName(element);
        const wanted = `${stemOf(item)}_items`;
        const pointer = pointerTo(item);
        return remembered(`flexible ${idOf(item)}`, () => ({
          kind: 'flexible',
          wanted,
          rank: Rank.Invented,
          element: item,
          pointer,
          strideBytes,
        }));
      }
    }
  }

  function idOf(type: PascalType): string {
    if (type.kind === 'system') return type.name;
    if (type.kind === 'array') return `${idOf(type.element)}[${type.count}]`;
    if (!ids.has(type)) ids.set(type, ids.size);
    return String(ids.get(type));
  }

  /** Pascal takes only a name after `^`, and as the type of a parameter or a property. */
  function withName(type: PascalType): PascalType {
    if (type.kind !== 'array') return type;
    return remembered(`array ${idOf(type)}`, () => ({
      kind: 'alias',
      wanted: stemOf(type),
      rank: Rank.Invented,
      of: type,
    }));
  }

  function pointerTo(type: PascalType): PascalType {
    if (type.kind === 'system' && type.name in SYSTEM_POINTERS) return system(SYSTEM_POINTERS[type.name]);
    const to = withName(type);
    return remembered(`pointer ${idOf(to)}`, () => ({
      kind: 'pointer',
      wanted: `P${stemOf(to)}`,
      rank: Rank.Invented,
      to,
    }));
  }

  /** Undefined where nothing is known of it. A record without an exact layout is opaque. */
  function ofPointee(type: Type, hint: string): PascalType | undefined {
    if (type.kind === 'qualified' || (type.kind === 'assumed' && bare(type).kind === 'record'))
      return ofPointee(type.of, hint);
    const inner = bare(type);
    if (inner.kind === 'record' && (!isReliable(inner.symbol) || isLibraryModel(inner.symbol))) {
      return type.kind === 'alias' ? ofAlias(type.name, ofPointee(type.of, type.name)!) : ofRecord(inner.symbol, hint);
    }
    if (inner.kind === 'array' && !inner.count) return ofPointee(inner.element, hint);
    return isSized(type) ? ofValue(type, hint) : undefined;
  }

  function isSized(type: Type): boolean {
    if (type.kind === 'assumed')
      return (
        type.problems.every(({ severity, message }) => severity === 'note' || accepted.has(message)) && isSized(type.of)
      );
    if (type.kind === 'alias' || type.kind === 'qualified') return isSized(type.of);
    if (type.kind === 'array') return isSized(type.element);
    if (type.kind === 'record') return isReliable(type.symbol);
    return !['void', 'function', 'unknown'].includes(type.kind) && unit.sizeOf(type) !== undefined;
  }

  function ofPointer(type: Type, sizeBytes: number, hint: string, isTypedef: boolean): PascalType {
    if (!hasPascalPointers(target) || sizeBytes !== target.scalars.pointer[0]) {
      return ofInteger({ kind: 'integer', sizeBytes, signed: false, widthBits: 8 * sizeBytes, role: 'number' });
    }
    if (type.kind !== 'pointer' && type.kind !== 'reference') return POINTER;
    const to = bare(type.to);
    if (to.kind !== 'function') {
      const pointee = ofPointee(type.to, `${hint}_target`);
      return pointee ? pointerTo(pointee) : POINTER;
    }
    const typedef = type.to.kind === 'alias' && !isTypedef ? type.to.name : undefined;
    return ofFunction(to, typedef ?? hint, isTypedef || typedef !== undefined ? Rank.Typedef : Rank.Invented);
  }

  function ofFunction(type: FunctionType, wanted: string, rank: Rank): PascalType {
    const spelt = spellType(type);
    return remembered(`function ${wanted} ${spelt} ${type.convention}`, (): Declaration => {
      const named = { wanted, rank };
      const convention = conventionOf(type, target);
      const { parameters, isVariadic } = type.signature();
      const isVoid = bare(type.returns).kind === 'void';
      const listed = parameters.filter((each) => bare(each.type).kind !== 'void');
      const passed = [...listed.map((each) => each.type), ...(isVoid ? [] : [type.returns])];
      if (!convention || !passed.every(isPassable)) {
        const cause = convention ? 'a type that Pascal cannot pass' : 'a calling convention that Pascal lacks';
        return { kind: 'alias', ...named, of: POINTER, remark: `${spelt}, which has ${cause}` };
      }
      const translated = passed.map((each, index) => ofValue(each, `${wanted}_${listed[index]?.name ?? index + 1}`));
      const passesRecord = passed.some((each) => bare(each).kind === 'record');
      return {
        kind: 'procedure',
        ...named,
        parameters: listed.map(({ name }, index) => ({ name, type: translated[index] })),
        returns: isVoid ? undefined : translated.at(-1),
        directives: isVariadic ? ['cdecl', 'varargs'] : [convention],
        remark: passesRecord ? 'Explicit padding may change the registers in which a record is passed.' : undefined,
      };
    });
  }

  function isPassable(type: Type): boolean {
    if (!isSized(type)) return false;
    const shape = shapeOf(unit, type);
    if (shape.kind === 'float') return shape.format === 'single' || shape.format === 'double';
    return (
      shape.kind === 'record' ||
      ((shape.kind === 'integer' || shape.kind === 'pointer') && [1, 2, 4, 8].includes(shape.sizeBytes))
    );
  }

  for (const [index, subject] of subjects.entries()) {
    unit = subject.unit;
    const record = ofRecord(subject.symbol, variableOf(subject) ?? subject.report.name);
    const asked = subject.askedAs?.replace(/^(struct|union|class)\s+/, '');
    for (const type of [record, ...(asked && /^\w+$/.test(asked) ? [ofAlias(asked, record)] : [])]) {
      if ('rank' in type) type.rank = Rank.Asked;
      keep(type);
    }
    if (subjects[index + 1]?.unit !== unit) for (let job = pending.shift(); job; job = pending.shift()) job();
  }
  return roots;
}

/** Undefined where Pascal has no equal. Only 32-bit x86 has a choice, apart from the two ABIs of x86-64. */
function conventionOf({ convention }: FunctionType, { cpu, compiler, system }: Target): string | undefined {
  if (convention === 'stdcall' || convention === 'cdecl') return convention;
  if (cpu === 'x86')
    return convention === 'pascal' ? 'pascal' : convention || compiler === 'watcom' ? undefined : 'cdecl';
  const foreign = ['vectorcall', system === 'windows' ? 'sysv_abi' : 'ms_abi'];
  return cpu === 'x86_64' && foreign.includes(convention ?? '') ? undefined : 'cdecl';
}
