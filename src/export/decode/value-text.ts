// Values as people read them.
import type { Member, Value } from './values';

type Integer = Extract<Value, { kind: 'integer' }>;

const ESCAPES: Readonly<Record<number, string>> = { 0: '\\0', 9: '\\t', 10: '\\n', 13: '\\r', 92: '\\\\' };

function codeOf({ value, widthBits }: Integer): number {
  return Number(BigInt.asUintN(widthBits, value));
}

function character(item: Integer, quote: string): string {
  const code = codeOf(item);
  if (code === quote.charCodeAt(0)) return `\\${quote}`;
  if (code >= 0x20 && code < 0x7f && code !== 92) return String.fromCharCode(code);
  const [mark, digits] = code <= 0xff ? ['x', 2] : code <= 0xffff ? ['u', 4] : ['U', 8];
  return ESCAPES[code] ?? `\\${mark}${code.toString(16).padStart(digits, '0')}`;
}

function isCharacter(value: Value | undefined): value is Integer {
  return value?.kind === 'integer' && (value.role === 'char' || value.role === 'wide-char');
}

/** In hex, with as many digits as its width takes. */
export function integerHex({ value, widthBits }: Integer): string {
  return `0x${BigInt.asUintN(widthBits, value)
    .toString(16)
    .padStart(Math.ceil(widthBits / 4), '0')}`;
}

function integerText(item: Integer): string {
  const { value, role, enumerator } = item;
  if (role === 'pointer') return integerHex(item);
  if (role === 'bool') return value > 1n ? `${value} (not a bool)` : String(value === 1n);
  if (role === 'enum') return enumerator ? `${enumerator} (${value})` : `${value} (no enumerator)`;
  return isCharacter(item) && value >= 0x20n && value < 0x7fn ? `${value} '${character(item, "'")}'` : String(value);
}

/** A list stops after `most` items. A string leaves out only the zeros at its end. */
export function valueText(value: Value, most = Infinity): string {
  const list = <T>(items: readonly T[], text: (item: T) => string): string =>
    [...items.slice(0, most).map(text), ...(items.length > most ? ['…'] : [])].join(', ');
  const fewer = Math.max(1, most / 4);
  switch (value.kind) {
    case 'integer':
      return integerText(value);
    case 'float':
      return value.text;
    case 'bytes':
      return `<${value.hex.replace(/..(?=.)/g, '$& ')}>`;
    case 'record':
      return `{${list(value.members, (member) => `${member.name}: ${valueText(member.value, fewer)}`)}}`;
    case 'array': {
      if (!isCharacter(value.items[0])) return `[${list(value.items, (item) => valueText(item, fewer))}]`;
      const items = value.items as Integer[];
      const length = items.findLastIndex((item) => item.value !== 0n) + 1;
      const shown = items.slice(0, Math.min(length, 8 * most));
      return `"${shown.map((item) => character(item, '"')).join('')}${shown.length < length ? '…' : ''}"`;
    }
  }
}

function holdsRecords(value: Value): boolean {
  return value.kind === 'record' || (value.kind === 'array' && value.items.length > 0 && holdsRecords(value.items[0]));
}

/** The members at every depth, named by their paths: `pos.x`, `rows[1].id`. An array of scalars stays whole. */
export function flatMembers(members: readonly Member[], prefix = ''): Member[] {
  const opened = (member: Member): Member[] => {
    const { name, value, offsetBits } = member;
    if (value.kind === 'record') return flatMembers(value.members, `${name}.`);
    if (value.kind !== 'array' || !holdsRecords(value)) return [member];
    return value.items.flatMap((item, index) =>
      opened({ ...member, name: `${name}[${index}]`, offsetBits: offsetBits + index * value.strideBits, value: item }),
    );
  };
  return members.flatMap((member) => opened({ ...member, name: prefix + member.name }));
}
