// The text of a record. Every record is packed and its padding is written out, so no option of the compiler moves a field.
import { counted } from '../../base/words';
import { commentText } from '../c-text';
import type { BitOrder } from '../shapes';
import {
  type BitProperty,
  bytes,
  type Declaration,
  leafSlots,
  type PascalRecord,
  type PascalType,
  type Slot,
  system,
} from './model';
import { escaped, NameSet, type UnitNames } from './names';
import { endOfSlots } from './slots';

export interface RecordText {
  /** What follows `NAME = `. */
  lines: string[];
  /** For the implementation section. */
  methods: string[];
}

interface Property extends BitProperty {
  storage: string;
  getter: string;
  setter: string;
}

/** The methods of a record with bit-fields use these. */
const USED_IN_METHODS = ['StructLensGetBits', 'StructLensSetBits', 'StructLensSigned', 'Self', 'System'];
/** Past this depth, variant parts are not indented further. */
const MAX_INDENT = 8;

export function withRemarks(line: string, ...remarks: (string | false | undefined)[]): string {
  const given = remarks.filter(Boolean);
  return given.length > 0 ? `${line} // ${commentText(given.join('; '))}` : line;
}

export function renaming(name: string, original: string): string | false {
  return name !== original && `${original} in C`;
}

export function recordText(record: PascalRecord, names: UnitNames): RecordText {
  const leaves = leafSlots(record.slots);
  const hasMethods = leaves.some(({ kind }) => kind === 'bits');
  const local = new NameSet(hasMethods ? USED_IN_METHODS : []);
  const members = leaves.flatMap((slot): { name: string }[] =>
    slot.kind === 'bits' ? slot.properties : slot.isInvented ? [] : [slot],
  );
  const claimed = local.claimAll(members.map(({ name }) => name));
  const memberNames = new Map(members.map((member, index) => [member, claimed[index]]));
  const hiding = new NameSet(claimed);
  const spell = (type: PascalType): string => names.spell(type, hiding);
  const properties: (Property & { original: string })[] = [];
  const fields: string[] = [];
  const counts = { _pad: 0, _skip: 0, _bits: 0 };

  const add = (depth: number, line: string): void => void fields.push('  '.repeat(Math.min(depth, MAX_INDENT)) + line);

  function addBytes(depth: number, stem: keyof typeof counts, count: number): string {
    if (count <= 0) return '';
    const name = local.claim(`${stem}${counts[stem]++}`);
    add(depth, `${name}: ${spell(bytes(count))};`);
    return name;
  }

  function addLeaf(depth: number, slot: Exclude<Slot, { kind: 'union' }>): void {
    if (slot.kind === 'field') {
      const name = memberNames.get(slot) ?? local.claim(slot.name);
      return add(
        depth,
        withRemarks(
          `${escaped(name)}: ${spell(slot.type)};`,
          !slot.isInvented && renaming(name, slot.name),
          slot.remark,
        ),
      );
    }
    const storage = addBytes(depth, '_bits', slot.sizeBytes);
    for (const property of slot.properties) {
      const name = memberNames.get(property)!;
      const [getter, setter] = [local.claim(`get_${name}`), local.claim(`set_${name}`)];
      properties.push({ ...property, name, original: property.name, storage, getter, setter });
    }
  }

  /** A variant part must come last, so what follows a union is one more variant, which skips the union's bytes. */
  function addSlots(
    depth: number,
    slots: readonly Slot[],
    start: number,
    end: number,
    stem: '_pad' | '_skip' = '_pad',
  ): void {
    let at = start;
    for (const [index, slot] of slots.entries()) {
      addBytes(depth, index === 0 ? stem : '_pad', slot.offsetBytes - at);
      at = slot.offsetBytes;
      const slotEnd = at + slot.sizeBytes;
      if (slot.kind !== 'union' && slotEnd <= (slots[index + 1]?.offsetBytes ?? Infinity)) {
        addLeaf(depth, slot);
        at = slotEnd;
        continue;
      }
      const arms = slot.kind === 'union' ? slot.arms : [[slot]];
      const rest = slots.slice(index + 1);
      const hasRest = rest.length > 0 || end > slotEnd;
      add(depth, `case ${spell(system('Integer'))} of`);
      for (const [label, arm] of [...arms, ...(hasRest ? [rest] : [])].entries()) {
        const first = fields.length;
        if (arm === rest) addSlots(depth + 2, rest, at, end, rest.length > 0 ? '_skip' : '_pad');
        else addSlots(depth + 2, arm, at, endOfSlots(arm, at));
        const only = fields.length === first + 1 && !fields[first].includes('//') ? fields.pop()!.trim() : undefined;
        add(depth + 1, only ? `${label}: (${only.slice(0, -1)});` : `${label}: (`);
        if (only) continue;
        fields.splice(first, 0, fields.pop()!);
        add(depth + 1, ');');
      }
      return;
    }
    addBytes(depth, '_pad', end - at);
  }

  addSlots(1, record.slots, 0, record.sizeBytes);
  if (!hasMethods) return { lines: ['packed record', ...fields, 'end;'], methods: [] };

  const value = hiding.has('Value') ? local.claim('Value') : 'Value';
  const headings = (property: Property, owner = ''): string[] => [
    `function ${owner}${property.getter}: ${spell(property.type)};`,
    `procedure ${owner}${property.setter}(${value}: ${spell(property.type)});`,
  ];
  const lines = [
    'packed record',
    'private',
    ...properties.flatMap((property) => headings(property)).map((line) => `  ${line}`),
    'public',
    ...properties.map(({ name, original, type, getter, setter, widthBits }) =>
      withRemarks(
        `  property ${escaped(name)}: ${spell(type)} read ${getter} write ${setter};`,
        renaming(name, original),
        counted(widthBits, 'bit'),
      ),
    ),
    'public',
    ...fields,
    'end;',
  ];
  // A method's parameter and its result hide types too.
  const inMethod = new NameSet([...claimed, value]);
  const methods = properties.flatMap((property) => {
    const [getter, setter] = headings(property, `${escaped(names.nameOf(record))}.`);
    const place = `${property.storage}, ${property.firstBit}, ${property.widthBits}`;
    const bits = `StructLensGetBits(${place})`;
    const number = `${names.spell(baseOf(property.type), inMethod)}(${property.signed ? `StructLensSigned(${bits}, ${property.widthBits})` : bits})`;
    const given = `${names.spell(system('UInt64'), inMethod)}(${value})`;
    return [
      ...routine(getter, `Result := ${property.isBoolean ? `${bits} <> 0` : number};`),
      ...routine(setter, `StructLensSetBits(${place}, ${given});`),
    ];
  });
  return { lines, methods };
}

function baseOf(type: PascalType): PascalType {
  return type.kind === 'alias' ? baseOf(type.of) : type;
}

function routine(heading: string, statement: string): string[] {
  return [heading, 'begin', `  ${statement}`, 'end;', ''];
}

/** A record of no size, whose elements lie where it does. */
export function flexibleText(array: Extract<Declaration, { kind: 'flexible' }>, names: UnitNames): RecordText {
  const local = new NameSet(['Get', 'Put', 'Items', 'Index', 'Value']);
  const [element, pointer, index, byte] = [array.element, array.pointer, system('NativeInt'), system('PAnsiChar')].map(
    (type) => names.spell(type, local),
  );
  const headings = (owner: string): string[] => [
    `function ${owner}Get(Index: ${index}): ${element};`,
    `procedure ${owner}Put(Index: ${index}; const Value: ${element});`,
  ];
  const [getter, setter] = headings(`${escaped(names.nameOf(array))}.`);
  const item = `${pointer}(${byte}(@Self) + Index * ${array.strideBytes})^`;
  return {
    lines: [
      'packed record',
      'private',
      ...headings('').map((line) => `  ${line}`),
      'public',
      `  property Items[Index: ${index}]: ${element} read Get write Put; default;`,
      'end;',
    ],
    methods: [...routine(getter, `Result := ${item};`), ...routine(setter, `${item} := Value;`)],
  };
}

/** They go a byte at a time, so they give the target's values on a machine of either byte order. */
export function bitRoutines(order: BitOrder): string {
  const [inByte, inValue] = order === 'big' ? ['(8 - Bit - Taken)', '(Width - Done - Taken)'] : ['Bit', 'Done'];
  const loop = (...statements: string[]): string => `  At := System.PByte(System.PAnsiChar(@Storage) + First shr 3);
  Bit := First and 7;
  Done := 0;
  while Done < Width do
  begin
    Taken := 8 - Bit;
    if Taken > Width - Done then Taken := Width - Done;
    Mask := (1 shl Taken) - 1;
    ${statements.join('\n    ')}
    System.Inc(At);
    Done := Done + Taken;
    Bit := 0;
  end;`;
  const variables = 'var\n  At: System.PByte;\n  Bit, Done, Taken, Mask: System.Integer;';
  return `function StructLensGetBits(const Storage; First, Width: System.Integer): System.UInt64;
${variables}
begin
  Result := 0;
${loop(`Result := Result or (System.UInt64((At^ shr ${inByte}) and Mask) shl ${inValue});`)}
end;

procedure StructLensSetBits(var Storage; First, Width: System.Integer; Value: System.UInt64);
${variables}
begin
${loop(`At^ := At^ and not (Mask shl ${inByte});`, `At^ := At^ or ((System.Byte(Value shr ${inValue}) and Mask) shl ${inByte});`)}
end;

function StructLensSigned(Bits: System.UInt64; Width: System.Integer): System.Int64;
var
  Sign: System.UInt64;
begin
  Sign := System.UInt64(1) shl (Width - 1);
  Result := System.Int64((Bits xor Sign) - Sign);
end;
`;
}
