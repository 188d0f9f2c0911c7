// Pascal ignores case and reserves other words than C does. A name keeps its spelling where `&` allows that, and
// otherwise gains an underscore.
import { type Declaration, type PascalType, Rank } from './model';

/** Of Delphi and of Free Pascal. */
const RESERVED = wordSet(`and array as asm begin bitpacked case class const constructor destructor dispinterface div do
  downto else end except exports file finalization finally for function generic goto if implementation in inherited
  initialization inline interface is label library mod nil not object of on operator or out packed procedure program
  property raise record repeat resourcestring set shl shr specialize string then threadvar to try type unit until uses
  var while with xor`);

/** Words that can continue the declaration before them. `&` does them no harm. */
const DIRECTIVES =
  wordSet(`absolute abstract alias align assembler at automated cblock cdecl compilerproc constref cppdecl
  cvar default deprecated dispid dynamic enumerator experimental export external far far16 final forward hardfloat helper
  internconst internproc interrupt iocheck local message ms_abi_cdecl ms_abi_default mwpascal near noinline noreturn
  nostackframe oldfpccall otherwise overload override pascal platform private protected public published reference register
  reintroduce rtlproc safecall sealed softfloat static stdcall strict syscall sysv_abi_cdecl sysv_abi_default unimplemented unsafe varargs
  vectorcall virtual weakexternal winapi`);

/** A typedef with one of these names would change what the name means to every user of the unit. */
const SYSTEM_TYPES =
  wordSet(`ansichar ansistring boolean byte cardinal char comp currency double extended int8 int16 int32
  int64 integer longbool longint longword nativeint nativeuint pansichar pboolean pbyte pchar pdouble pinteger pointer ppointer
  pstring pword pwidechar real shortint single smallint string text uint8 uint16 uint32 uint64 variant widechar widestring word`);

/** The unit's own code needs these to mean what they usually do. */
const KEPT = [
  'system',
  'sizeof',
  'pointer',
  'ord',
  'self',
  'result',
  'true',
  'false',
  'structlensgetbits',
  'structlenssetbits',
  'structlenssigned',
];
/** Free Pascal's limit is 127. */
const MAX_NAME_LENGTH = 120;

function wordSet(words: string): Set<string> {
  return new Set(words.split(/\s+/));
}

export function isSystemType(name: string): boolean {
  return SYSTEM_TYPES.has(name.toLowerCase());
}

export function isReserved(name: string): boolean {
  return RESERVED.has(name.toLowerCase());
}

export function escaped(name: string): string {
  return isReserved(name) || DIRECTIVES.has(name.toLowerCase()) ? `&${name}` : name;
}

export function plainName(text: string): string {
  const name = text.replace(/\W+$/, '').replace(/\W+/g, '_').slice(0, MAX_NAME_LENGTH);
  return /^[a-z_]/i.test(name) ? name : `_${name}`;
}

/** Names that differ by more than case. */
export class NameSet {
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved.map((name) => name.toLowerCase()));
  }

  has(name: string): boolean {
    return this.taken.has(name.toLowerCase());
  }

  claim(wanted: string): string {
    const stem = plainName(wanted);
    let name = stem;
    for (let tries = 1; this.has(name); tries++) name = tries === 1 ? `${stem}_` : `${stem}_${tries}`;
    this.taken.add(name.toLowerCase());
    return name;
  }

  /** The first of each spelling keeps it, before any other is given a new one. */
  claimAll(wanted: readonly string[]): string[] {
    return wanted
      .map((name) => (this.has(plainName(name)) ? undefined : this.claim(name)))
      .map((name, index) => name ?? this.claim(wanted[index]));
  }
}

export interface UnitNames {
  /** Those to write: one that has the name and the meaning of another is left out. */
  declarations: Declaration[];
  constants: { name: string; original: string; value: bigint; owner: Declaration }[];
  /** Not escaped. */
  nameOf(declaration: Declaration): string;
  /** As it is written where `local` hides names of the unit's. */
  spell(type: PascalType, local?: NameSet): string;
}

function meaningOf(type: PascalType): PascalType {
  return type.kind === 'alias' && !type.constants ? meaningOf(type.of) : type;
}

function isSameType(first: PascalType, second: PascalType): boolean {
  const [a, b] = [meaningOf(first), meaningOf(second)];
  if (a.kind === 'pointer' && b.kind === 'pointer') return isSameType(a.to, b.to);
  if (a.kind === 'array' && b.kind === 'array') return a.count === b.count && isSameType(a.element, b.element);
  return a.kind === 'system' && b.kind === 'system' ? a.name === b.name : a === b;
}

/** What it adds to the name of a type that is made from it. */
export function stemOf(type: PascalType): string {
  if (type.kind === 'system') return type.name;
  if (type.kind === 'array') return `${stemOf(type.element)}_${type.count}`;
  return type.wanted;
}

/** `ordered` has each declaration after those that it needs. */
export function nameUnit(unitName: string, ordered: readonly Declaration[]): UnitNames {
  const global = new NameSet([...KEPT, unitName.split('.')[0]]);
  const names = new Map<Declaration, string>();
  const owners = new Map<string, Declaration[]>();
  const constants: UnitNames['constants'] = [];
  const twins = new Map<Declaration, Declaration>();

  // Of twins the one that is declared first stays, since every use comes after it.
  for (const declaration of ordered) {
    const key = stemOf(declaration).toLowerCase();
    const twin = owners.get(key)?.find((other) => isSameType(other, declaration));
    if (!twin) owners.set(key, [...(owners.get(key) ?? []), declaration]);
    else twins.set(declaration, twin);
    if (twin && declaration.rank < twin.rank) twin.rank = declaration.rank;
  }
  const declarations = ordered.filter((each) => !twins.has(each));
  const fromC = declarations.filter(({ rank }) => rank !== Rank.Invented).sort((a, b) => a.rank - b.rank);
  const enumerators = declarations.flatMap((owner) =>
    owner.kind === 'alias' ? (owner.constants ?? []).map((each) => ({ ...each, owner })) : [],
  );
  const claimed = global.claimAll([...fromC.map(stemOf), ...enumerators.map(({ name }) => name)]);
  fromC.forEach((declaration, index) => names.set(declaration, claimed[index]));
  enumerators.forEach((each, index) =>
    constants.push({ ...each, original: each.name, name: claimed[fromC.length + index] }),
  );
  for (const declaration of declarations.filter((each) => !names.has(each))) {
    const stem = stemOf(declaration);
    names.set(declaration, global.claim(isSystemType(stem) ? `${stem}_` : stem));
  }

  const declared = new NameSet([...names.values(), ...constants.map(({ name }) => name)]);
  const nameOf = (declaration: Declaration): string => names.get(twins.get(declaration) ?? declaration)!;
  const spell = (type: PascalType, local?: NameSet): string => {
    if (type.kind === 'array') return `array[0..${type.count - 1}] of ${spell(type.element, local)}`;
    const name = type.kind === 'system' ? type.name : nameOf(type);
    const home = type.kind === 'system' ? 'System' : unitName;
    const isHidden = local?.has(name) || (type.kind === 'system' && declared.has(name));
    return isHidden && !local?.has(home.split('.')[0]) ? `${home}.${escaped(name)}` : escaped(name);
  };
  return { declarations, constants, nameOf, spell };
}
