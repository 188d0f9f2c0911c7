// What names stand for, and the scopes that hold them. A symbol holds syntax only; its meaning is worked out on demand.
import type { Problem } from '../base/problem';
import type { RecordLayout } from '../layout/model';
import type { Preprocessed } from '../preprocess/model';
import type {
  Declarator,
  DeclarationIndex,
  EnumSpecifier,
  RecordSpecifier,
  SimpleDeclaration,
  TemplateHead,
  TokenRange,
} from '../syntax/ast';
import type { Parser } from '../syntax/parser';
import type { CompileOptions } from '../targets/options';
import type { Target } from '../targets/target';
import type { Type, UnknownType } from './types';

/** Sizes from `types` in structlens.json, by qualified name. */
export type GivenTypes = Readonly<Record<string, { size: number; align: number }>>;

interface SharedLayout {
  layout: RecordLayout;
  assumptions: readonly Problem[];
}

/** See shared-layouts.ts. */
export type SharedLayouts = Map<string, SharedLayout>;

/** The state of one unit's evaluation. */
export interface Context {
  options: CompileOptions;
  target: Target;
  isCxx: boolean;
  parser: Parser;
  preprocessed: Preprocessed;
  givenTypes: GivenTypes;
  sharedLayouts: SharedLayouts | undefined;
  /** The record that each layout is of. */
  owners: Map<RecordLayout, RecordSymbol>;
  /** What the answer being worked out rests on. See memo.ts. */
  assumptions: Problem[];
  /** Remembered answers in progress, one inside another. */
  depth: number;
  nextId: number;
  instanceCount: number;
  /** Of the outermost `constexpr` call in progress. */
  calls: { depth: number; steps: number };
}

/** Part of a namespace: a body, or the `b` of `namespace a::b {}` as seen from `a`. */
export type ScopePart =
  { index: DeclarationIndex } | { path: { name: string; isInline: boolean }[]; body: TokenRange; range: TokenRange };

export interface Scope {
  kind: 'namespace' | 'record' | 'enum' | 'template' | 'block';
  context: Context;
  parent?: Scope;
  /** A namespace's; '' for the file and for an anonymous one. */
  name: string;
  isInline: boolean;
  /** The record whose body it is. */
  record?: RecordSymbol;
  /** The type of `*this`, in a method. */
  self?: Type;
  /** Read one name at a time. Templates and blocks have none: their entries are added one by one. */
  parts: ScopePart[];
  entries: Map<string, Entry[]>;
  /** By tag, or by the position of a definition that is not the tag's first. */
  tags: Map<string | number, RecordSymbol | EnumSymbol>;
  /** Scopes whose names are visible here too. Filled on first use. */
  imports?: Import[];
  /** Template instances inside one another. */
  templateDepth: number;
}

export interface Import {
  position: number;
  /** An inline or anonymous namespace, or `using enum`: its names count as the scope's own. */
  isMember: boolean;
  scope(): Scope | undefined;
}

export interface Entry {
  /** The first token that can see it, counted over the whole unit. */
  position: number;
  symbol: NamedSymbol;
  /** It counts only when nothing else is found: `struct X` in passing, or a declaration that could not be read. */
  isWeak?: boolean;
}

/** One declarator in its scope, or a declaration that has none. */
export interface Site {
  scope: Scope;
  declaration: SimpleDeclaration;
  declarator?: Declarator;
}

export interface Declared {
  /** Unqualified; '' where it has none. */
  name: string;
  /** The scope that it is a member of. */
  scope: Scope;
  range: TokenRange;
  /** Remembered answers. See memo.ts. */
  cells: unknown[];
}

export interface Instance {
  template: TemplateSymbol;
  /** With defaults filled in and packs spread out. */
  arguments: TemplateArgument[];
  depth: number;
  /** An unknown type among the arguments. */
  unknown?: UnknownType;
}

/** A record's or an enum's body, with the scope in which it was written and the declaration that holds it. */
export interface Definition<Specifier> {
  specifier: Specifier;
  scope: Scope;
  declaration?: SimpleDeclaration;
}

export interface RecordSymbol extends Declared {
  kind: 'record';
  id: number;
  keyword: RecordSpecifier['keyword'];
  /** Set where no search is needed. Use `definitionOf`. */
  defined?: Definition<RecordSpecifier>;
  instance?: Instance;
  /** A template itself, or a record inside one, which has no arguments yet. */
  isTemplate?: boolean;
  /** A lambda's class. Its body is not modelled. */
  isClosure?: boolean;
  /** Why its declaration could not be read. */
  unreadable?: { problem: Problem; extent: TokenRange };
}

export interface EnumSymbol extends Declared {
  kind: 'enum';
  id: number;
  defined?: Definition<EnumSpecifier>;
}

export interface EnumeratorSymbol extends Declared {
  kind: 'enumerator';
  owner: EnumSymbol;
  index: number;
}

export interface TypedefSymbol extends Declared {
  kind: 'typedef';
  site: Site;
}

/** Fields too. */
export interface VariableSymbol extends Declared {
  kind: 'variable';
  sites: Site[];
  instance?: Instance;
}

/** Every overload of a name in one scope, templates included. */
export interface FunctionSymbol extends Declared {
  kind: 'function';
  sites: Site[];
}

export interface TemplateSymbol extends Declared {
  kind: 'template';
  id: number;
  form: 'class' | 'alias' | 'variable' | 'concept';
  /** Its declarations and specializations. */
  sites: Site[];
  concept?: { head: TemplateHead; value: TokenRange };
  /** A declaration that could not be read and may be a specialization. */
  unreadable?: Problem;
  instances: Map<string, NamedSymbol>;
}

export type Value = { type: Type } & (
  | { kind: 'integer'; value: bigint }
  | { kind: 'float'; value: number }
  /** The elements of an array, or the fields of an aggregate. */
  | { kind: 'list'; items: Value[] }
  /** The address of a function, an object or a member: good as a template argument and for nothing else. */
  | { kind: 'address'; text: string }
);

export type TemplateArgument =
  { kind: 'type'; type: Type } | { kind: 'value'; value: Value } | { kind: 'template'; template: TemplateSymbol };

export type NamedSymbol =
  | RecordSymbol
  | EnumSymbol
  | EnumeratorSymbol
  | TypedefSymbol
  | VariableSymbol
  | FunctionSymbol
  | TemplateSymbol
  | { kind: 'namespace'; members: Scope }
  /** A using-declaration or a namespace alias. Lookup follows it, and never returns it. */
  | { kind: 'reference'; follow(): NamedSymbol | undefined }
  /** A template parameter. Inside an expansion, a pack has the current element as its `argument`. */
  | { kind: 'argument'; argument?: TemplateArgument; pack?: TemplateArgument[] }
  /** A parameter or variable of a function. It has a value while a `constexpr` call runs. */
  | { kind: 'local'; type: Type; value?: Value }
  | { kind: 'unreadable'; problem: Problem };
