// All that the generator needs to know of a record, as C++ text and plain facts.

export interface FieldSpec {
  name: string;
  /** Valid beside the record, with no `const` at its top and no declarator but stars. For an array, its element. */
  type: string;
  /** An array's bounds as written, and their values. */
  bounds: { text: string; count: number }[];
  /** An integer, a float, an enum or a pointer, or an array of those. */
  isScalar: boolean;
  /** Its bytes may be copied, and it has no destructor. */
  isTrivial: boolean;
  /** Trivial, and it can be declared with no initializer at no cost to behaviour. */
  isPlain: boolean;
  isConst: boolean;
  isMutable: boolean;
  /** A move of the record moves it. */
  isMoved: boolean;
  isPublic: boolean;
  /** The program may copy it before it has a value. */
  mayBeUnset: boolean;
  /** A bool or an enum, for which only a copy of bytes survives a value that was never set. */
  hasInvalidValues: boolean;
  /** The record's default constructor does not touch it, so that in a static array it stays zero. */
  isLeftUnset: boolean;
  bitField?: { width: string; promoted: string };
  /** An alignment asked for on the member, when consecutive values would not all have it. */
  alignBytes?: number;
  isCold: boolean;
  /** The count and type of its components, when each gets a column. */
  split?: { count: number; type: string };
}

export interface ContainerNames {
  record: string;
  /** The record's name, or an alias where a variable may hide that. */
  value: string;
  columns: string;
  ref: string;
  constRef: string;
  iterator: string;
  pointer: string;
  constPointer: string;
  vector: string;
  array: string;
  bitField: string;
  components: string;
}

/** Parts that are generated only when the program needs them. */
export type Feature =
  | 'vector'
  | 'array'
  | 'equality'
  | 'ordering'
  | 'erase_if'
  | 'pointer'
  | 'member-pointer'
  | 'copy-if-proxy'
  | 'constexpr';

/** The user's own text, with the indentation that it had in the record. */
export interface CarriedMember {
  text: string;
  isPublic: boolean;
}

/** The record's methods and friends, as text for the proxies. */
export interface CarriedMembers {
  ref: CarriedMember[];
  constRef: CarriedMember[];
  /** Definitions that must follow the containers. */
  late: string[];
}

export interface ContainerSpec {
  names: ContainerNames;
  fields: FieldSpec[];
  isAggregate: boolean;
  isCopyable: boolean;
  isAssignable: boolean;
  /** `trivial` leaves the fields as they are. */
  defaultConstructor: 'trivial' | 'runs' | 'none';
  /** The user's own `swap` takes two proxies. */
  hasOwnSwap: boolean;
  /** The record has friends, which must reach the proxies' private members too. */
  hasFriends: boolean;
  hasPrivateParts: boolean;
  declaresConstructor: boolean;
  recordAlignBytes: number;
  columnAlignBytes?: number;
  features: ReadonlySet<Feature>;
  members: CarriedMembers;
  /** Macros, the record's members and the names in its fields' types: the generator's own names must avoid them. */
  takenNames: ReadonlySet<string>;
}

/** For what copies or assigns a whole element, which the user's constexpr functions may do. */
export function constexprHint(spec: ContainerSpec): string {
  return spec.features.has('constexpr') && isTrivialRecord(spec) ? 'constexpr ' : '';
}

export function isTrivialRecord(spec: ContainerSpec): boolean {
  return spec.fields.every((field) => field.isTrivial);
}
