// Declarations as plain data. What only makes sense in a scope (a bound, an initializer, a template argument, a body)
// stays a TokenRange, which is parsed when it is needed. Every node knows its tokens, and so its place in the source.
import type { TokenList } from '../preprocess/model';

/** `end` is exclusive. */
export interface TokenRange {
  tokens: TokenList;
  start: number;
  end: number;
}

export interface NamePart {
  /** `vector`, `~Node`, `operator=`, `operator()`; `operator cast` for a conversion; '' for `decltype`. */
  text: string;
  /** The identifier alone. */
  range: TokenRange;
  /**
   * Present after `<…>`. A pack expansion keeps its final `...`. In `A<B<int>>` the argument ends with the whole `>>`
   * token, which the parser accepts there.
   */
  templateArguments?: TokenRange[];
  /** The operand, in `decltype(x)::member`. */
  decltype?: TokenRange;
}

export interface Name {
  /** It starts with `::`. */
  global: boolean;
  parts: NamePart[];
  range: TokenRange;
}

export interface Attribute {
  /**
   * With no surrounding underscores and no `gnu::` or `clang::`: `packed`, `aligned`, `align`, `msvc::no_unique_address`.
   * Keywords count too: `alignas`, `_Packed`, `single_inheritance`, and calling conventions such as `stdcall`.
   */
  name: string;
  style: 'gnu' | 'declspec' | 'standard' | 'keyword';
  arguments: TokenRange[];
  range: TokenRange;
}

export interface Qualifiers {
  isConst: boolean;
  isVolatile: boolean;
  isAtomic: boolean;
  /** A key of the target's `addressSpaces`. */
  space?: string;
}

export type Access = 'public' | 'protected' | 'private';

export interface BaseSpecifier {
  name: Name;
  isVirtual: boolean;
  access?: Access;
  isPack: boolean;
}

export interface RecordSpecifier {
  kind: 'record';
  keyword: 'struct' | 'union' | 'class';
  name?: Name;
  /** Those that belong to the type: after the keyword, after the closing brace, and a leading `_Packed` or `__declspec`. */
  attributes: Attribute[];
  isFinal: boolean;
  bases: BaseSpecifier[];
  /** Between the braces. */
  body?: TokenRange;
  range: TokenRange;
}

export interface Enumerator {
  name: NamePart;
  value?: TokenRange;
}

export interface EnumSpecifier {
  kind: 'enum';
  name?: Name;
  isScoped: boolean;
  underlying?: TokenRange;
  attributes: Attribute[];
  enumerators?: Enumerator[];
  range: TokenRange;
}

export type TypeSpecifier =
  | RecordSpecifier
  | EnumSpecifier
  /** As written, but `__signed__` is `signed`, `_Bool` is `bool` and `__complex__` is `_Complex`. None: implicit int. */
  | { kind: 'keywords'; words: string[]; bitIntWidth?: TokenRange; range: TokenRange }
  | { kind: 'name'; name: Name; range: TokenRange }
  /** The operand of `typeof` may be a type or an expression. */
  | { kind: 'typeof' | 'typeof_unqual' | 'decltype' | 'atomic'; operand: TokenRange; range: TokenRange }
  /** `auto`, `decltype(auto)`, `__auto_type`, or `Concept auto`. */
  | { kind: 'auto'; range: TokenRange }
  /** A constructor, a destructor or a conversion. */
  | { kind: 'none'; range: TokenRange };

export type Storage =
  'typedef' | 'static' | 'extern' | 'constexpr' | 'inline' | 'virtual' | 'explicit' | 'mutable' | 'thread_local';

export interface Specifiers extends Qualifiers {
  type: TypeSpecifier;
  /** `consteval` counts as `constexpr`. */
  storage: Storage[];
  /** Those that apply to every declarator. */
  attributes: Attribute[];
}

export interface FunctionDerivation extends Qualifiers {
  kind: 'function';
  /** Between the parentheses. */
  parameters: TokenRange;
  referenceQualifier?: '&' | '&&';
  trailingReturn?: TokenRange;
}

export type Derivation =
  /** `space` is the keyword that goes with this star, wherever it was written: `char __far *`, `char *__ptr32`. */
  | ({ kind: 'pointer'; attributes: Attribute[] } & Qualifiers)
  | ({ kind: 'member-pointer'; owner: Name } & Qualifiers)
  | { kind: 'reference'; isRvalue: boolean }
  | { kind: 'array'; bound?: TokenRange }
  | FunctionDerivation;

export interface Initializer {
  style: 'equals' | 'parentheses' | 'braces';
  /** After `=`; between the parentheses; or the braces with their content. */
  range: TokenRange;
}

export interface FunctionTail {
  /** `override` or `final`. */
  overrides: boolean;
  definition?: 'pure' | 'default' | 'delete';
  /** With its braces, and with the handlers of a function-try-block. */
  body?: TokenRange;
  /** A constructor's list. `arguments` includes its brackets. */
  memberInitializers: { name: Name; arguments: TokenRange; range: TokenRange }[];
  constraint?: TokenRange;
}

export interface Declarator {
  name?: Name;
  /** The names of a structured binding. */
  bindings?: NamePart[];
  /** In the order that they wrap the specifiers' type: `int *a[3]` is pointer, then array. */
  derivations: Derivation[];
  isPack: boolean;
  /** An address space that no star follows, so that it holds what is declared: `char *__xdata p`. */
  space?: string;
  attributes: Attribute[];
  width?: TokenRange;
  initializer?: Initializer;
  /** Present when it declares a function. */
  function?: FunctionTail;
  /** From its first token through its width, attributes and initializer. */
  range: TokenRange;
}

/** A type name, or a function's parameter. */
export interface TypeName {
  specifiers: Specifiers;
  declarator: Declarator;
  range: TokenRange;
}

export interface TemplateParameter {
  /** `Concept T` cannot be told from `size_t N` here: it arrives as a value, with the concept as its type. */
  kind: 'type' | 'value' | 'template';
  name?: string;
  isPack: boolean;
  type?: TypeName;
  fallback?: TokenRange;
  range: TokenRange;
}

export interface TemplateHead {
  /** Empty for `template <>`. */
  parameters: TemplateParameter[];
  constraint?: TokenRange;
}

/** Variables, fields, typedefs, functions, and records or enums alone. `using A = T` arrives as a typedef. */
export interface SimpleDeclaration {
  kind: 'simple';
  specifiers: Specifiers;
  declarators: Declarator[];
  /** Outermost first. */
  templateHeads: TemplateHead[];
  range: TokenRange;
}

export interface InvalidDeclaration {
  kind: 'invalid';
  /** What could not be read, as a clause: "`{` is never closed". */
  reason: string;
  /** The token at fault. */
  at: TokenRange;
  /** An identifier that looks like a macro which was never defined. */
  suspectMacro?: string;
  /** As a member of a class: false only when it surely adds no storage, no virtual function and no special member. */
  mayAffectLayout: boolean;
  /** The record that it seems to define. `name` is its tag, or else its typedef name. */
  record?: { keyword: 'struct' | 'union' | 'class'; name?: NamePart; range: TokenRange };
  range: TokenRange;
}

export type Declaration =
  | SimpleDeclaration
  | InvalidDeclaration
  /** `namespace a::b {}` arrives as `a` with a path of two. An anonymous one has an empty path. */
  | {
      kind: 'namespace';
      path: { name: string; isInline: boolean }[];
      isInline: boolean;
      body: TokenRange;
      range: TokenRange;
    }
  | { kind: 'namespace-alias'; name: string; target: Name; range: TokenRange }
  | { kind: 'using-namespace' | 'using-enum'; name: Name; range: TokenRange }
  | { kind: 'using'; names: Name[]; range: TokenRange }
  | { kind: 'concept'; name: string; head: TemplateHead; value: TokenRange; range: TokenRange }
  | { kind: 'static-assert'; condition: TokenRange; message?: string; range: TokenRange }
  | { kind: 'access'; access: Access; range: TokenRange }
  /** A friend, an explicit instantiation, a deduction guide, `asm`, a lone `;`, `__declspec(property)`. */
  | { kind: 'ignored'; friend?: SimpleDeclaration; range: TokenRange };

/** One declaration's tokens, found without parsing it. */
export interface Chunk extends TokenRange {
  /** It holds the body of a struct, union or class: its own, in a namespace, or inside a function's body. */
  hasRecordBody: boolean;
  /** It is or holds a `static_assert`. */
  hasStaticAssert: boolean;
}

/** The declarations of a file, a namespace or a record's body. The content of `extern "C" {}` is listed in place. */
export interface DeclarationIndex {
  chunks: readonly Chunk[];
  /**
   * In source order, the chunks that may declare the name here: as a declarator, a tag, an enumerator, a namespace, a
   * `using`, or the first part of a qualified definition (`struct Outer::Inner {}`). In C that includes tags and
   * enumerators nested in records. It may give too many, never too few; a chunk that does not parse is listed under
   * each name that it could have meant to declare.
   */
  declaring(name: string): readonly Chunk[];
  /** Those that bring in other names: `using namespace`, `using enum`, inline and anonymous namespaces. */
  transparent: readonly Chunk[];
}
