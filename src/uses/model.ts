// The user's code as one typed tree for each unit: every declaration, statement and expression, with what each name
// means. Refactorings work from allow-lists over it, so nothing may be left out: what cannot be read or typed is there
// as an `unreadable` node or an unknown type.
import type { Declaration, Declarator, NamePart, RecordSpecifier, Specifiers, TokenRange } from '../syntax/ast';
import type { Expression, Statement } from '../syntax/code';
import type { RecordSymbol } from '../semantics/symbols';
import type { Type } from '../semantics/types';

interface NodeBase {
  range: TokenRange;
  parent: Node | undefined;
  /** In source order. */
  children: Node[];
}

/** A variable, field, parameter, binding, enumerator or function. All its declarations in a unit share the object. */
export interface Entity {
  kind: 'variable' | 'field' | 'parameter' | 'binding' | 'enumerator' | 'function';
  /** Unqualified; '' for an unnamed parameter or a lambda. A constructor bears its class's name. */
  name: string;
  /**
   * The same in every unit for the same thing, and different for overloads, for statics of different files and for
   * each instance of a template. A parameter's is its function's key and its position.
   */
  key: string;
  /** With `auto` deduced and a reference kept. A parameter's array has become a pointer. */
  type: Type;
  /** The class of a field, a method or a static member. */
  owner?: RecordSymbol;
  /** A static member, a static local or a global, as against a field, a method or an automatic variable. */
  isStatic: boolean;
  /** Those in the user's files, in source order. Empty for what a system header declares. */
  declarations: (VariableNode | FunctionNode)[];
  /** A function's. */
  parameters?: Entity[];
}

/**
 * A type as written, wherever it stands: a declaration's specifier, a template argument, a cast, `sizeof`, `new`, a
 * base, a trailing return, or a qualifier (`std::vector<T>` in `std::vector<T>::iterator`, `T` in `T::count`). The
 * range has no `const` and no declarator. Its children are its qualifier, its template arguments, the operand of
 * `decltype` or `typeof`, and the record that it defines. A whole type name also has its declarator's bounds and
 * parameters, which lie after the range.
 */
export interface TypeNode extends NodeBase {
  kind: 'type';
  /** What the range alone names; for `auto`, what was deduced for it. */
  type: Type;
  /** With the qualifiers and the declarator, where it is a whole type name: `const T *` in a cast or an argument. */
  whole?: Type;
  isAuto: boolean;
}

/**
 * One declaration; a parameter, a range-for's variable and an init-capture each have their own. Its children are a
 * TypeNode for the specifier, then a node for each declarator. Friends are here too, as their own simple declarations.
 * A namespace's children are its declarations; a `static_assert`'s, its condition; an enum's, its values.
 */
export interface DeclarationNode extends NodeBase {
  kind: 'declaration';
  syntax?: Declaration;
  /** Absent unless it declares variables, functions, typedefs or a type. */
  specifiers?: Specifiers;
  isFriend: boolean;
}

/** The definition of a struct, union or class. Its children are its bases and its members' declarations. */
export interface RecordNode extends NodeBase {
  kind: 'record';
  syntax: RecordSpecifier;
  symbol: RecordSymbol;
}

/** A typedef or `using A = T`. Its children are its array bounds and the parameters of its function types. */
export interface AliasNode extends NodeBase {
  kind: 'alias';
  declarator: Declarator;
  type: Type;
}

/** A variable, field or parameter. Its children are its bounds, the parameters of function types, and `initializers`. */
export interface VariableNode extends NodeBase {
  kind: 'variable';
  declarator: Declarator;
  /** For a structured binding, the unnamed whole. */
  entity: Entity;
  /** One for `= x` and for braces (a list); the arguments for parentheses. A default argument counts. */
  initializers: ExpressionNode[];
  /** The user's constructor that makes it. */
  callee?: Entity;
  bindings?: Entity[];
}

/** `x(a, b)` or `x{a, b}` in a constructor's list. Its children are the arguments; braces are one list. */
export interface MemberInitializerNode extends NodeBase {
  kind: 'member-initializer';
  /** Absent for a base or a delegation. */
  field?: Entity;
  type: Type;
  callee?: Entity;
}

export interface Capture {
  /** A local or parameter of an enclosing function. `this` and init-captures are not listed. */
  entity: Entity;
  byReference: boolean;
  /** `x` or `&x`; absent when `[=]` or `[&]` captures it. */
  range?: TokenRange;
}

/**
 * A declaration or definition of a function, or a lambda, whose parent is its expression. Its children are its
 * qualifier, init-captures, parameters' declarations, trailing return, member initializers and body.
 */
export interface FunctionNode extends NodeBase {
  kind: 'function';
  /** Absent for a lambda. */
  declarator?: Declarator;
  entity: Entity;
  parameters: VariableNode[];
  /** With `auto` deduced and a reference kept. */
  returns: Type;
  body?: StatementNode;
  captures?: Capture[];
}

/**
 * A function template, a generic lambda, a class template or one of its members defined outside it. Its children are
 * the instances that the unit uses, each a whole typed copy (a declaration, or a lambda's function) over the same
 * tokens. A library algorithm instantiates a generic lambda or functor with the elements that it would pass.
 */
export interface TemplateNode extends NodeBase {
  kind: 'template';
  /** False when some use could not be deduced, so that an instance may be missing. */
  isComplete: boolean;
}

/** Its children are its clauses (declarations or expressions) and its statements. */
export interface StatementNode extends NodeBase {
  kind: 'statement';
  syntax: Statement;
  /** A range-for's parts. The variable has no initializer; its `auto` is deduced from the elements. */
  variable?: VariableNode;
  over?: ExpressionNode;
  /** That of `if`, `switch` or a loop, when it is an expression. */
  condition?: ExpressionNode;
}

/** What an expression's value initializes. The type keeps its reference. */
export type Destination = { type: Type } & (
  | { kind: 'variable'; entity: Entity }
  /** An argument of a function, operator, lambda or constructor that is declared; with no entity, through a pointer. */
  | { kind: 'parameter'; entity?: Entity }
  | { kind: 'return'; function: FunctionNode }
  /**
   * An item of a list, or a member initializer's one argument. `path` leads from the list's own type to what is
   * initialized, after designators; it has several steps where inner braces were left out or a designator has several.
   * An item for `std::vector`, `std::array` or a base has an index. The path is empty for the whole, as in `T b{a}`.
   */
  | { kind: 'part'; path: (Entity | number)[] }
);

/**
 * Its children are its operands and the types in it. A lambda's one child is its function or its template. A pack
 * expansion or a fold has its pattern once for each element.
 */
export interface ExpressionNode extends NodeBase {
  kind: 'expression';
  syntax: Expression;
  /**
   * Never a reference, with its `const`, and before an array decays. A list has the type that it initializes, also as
   * the argument of a library method (`push_back({…})`) or on the right of `=`. Members of the standard containers,
   * smart pointers, `optional` and `pair`, and the results of the standard algorithms, are typed.
   */
  type: Type;
  category: 'lvalue' | 'xvalue' | 'prvalue';
  /** For a name or a member: what it means, after overload resolution. A field's bare name in a method counts. */
  entity?: Entity;
  /** The declared function that a call, an overloaded operator, a subscript, a construction or a list runs. */
  callee?: Entity;
  /** For a call of a standard or system function: its name without `std::`, however it was reached: `sort`, `ranges::sort`. */
  libraryFunction?: string;
  /**
   * For a call of a standard algorithm, or a construction of a standard container: the user's lambdas, functions and
   * `operator()`s among its arguments, as instantiated for it.
   */
  callbacks?: { argument: ExpressionNode; function: Entity }[];
  /** For a subscript: the value of its index, if that is a constant. */
  constantIndex?: () => number | undefined;
  /** Parentheses pass theirs on to no one: it is on the outermost node. */
  destination?: Destination;
}

/** Tokens that could not be parsed, or a construct beyond the syntax. */
export interface UnreadableNode extends NodeBase {
  kind: 'unreadable';
  /** A clause, as in InvalidDeclaration. */
  reason: string;
}

export type Node =
  | TypeNode
  | DeclarationNode
  | RecordNode
  | AliasNode
  | VariableNode
  | MemberInitializerNode
  | FunctionNode
  | TemplateNode
  | StatementNode
  | ExpressionNode
  | UnreadableNode;

/** A class of the standard library, whatever inline namespace the model puts it in. */
export interface LibraryType {
  /** `vector`, `array`, `unique_ptr`, `function`. Any container's iterator is `iterator` or `reverse_iterator`. */
  name: string;
  /** Its type arguments. An iterator has two: its element, `const` for a `const_iterator`, and its container. */
  arguments: Type[];
  /** The `N` of `std::array`. */
  count?: number;
}

/** From `usesOf(unit)` in uses/create-uses.ts, which remembers it for the unit. */
export interface Uses {
  /** The top-level declarations written in the chosen files, in source order. Each is built when first asked for. */
  roots(inFile: (path: string) => boolean): Node[];
  /** The one declaration of a file or namespace that holds this place. Nothing else is built for it. */
  rootAt(path: string, offset: number): Node | undefined;
  /** The declarations of the chosen files and their namespaces that hold one of the words, built one at a time. */
  rootsMentioning(inFile: (path: string) => boolean, words: readonly string[]): Generator<Node>;
  library(type: Type): LibraryType | undefined;
  /** The non-static data members in order, the same objects that expressions have. */
  fields(record: RecordSymbol): Entity[];
}

/** The node for one of an expression's operands: `operand(node, node.syntax.left)`. */
export function operand(node: Node, syntax: Expression): ExpressionNode {
  return node.children.find((child) => child.kind === 'expression' && child.syntax === syntax) as ExpressionNode;
}

/** The identifier that a declarator declares. */
export function declaredName(declarator: Declarator | undefined): NamePart | undefined {
  return declarator?.name?.parts.at(-1);
}

/** Parents before children, in source order. */
export function* descendants(root: Node): Generator<Node> {
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop() as Node;
    yield node;
    for (let index = node.children.length - 1; index >= 0; index--) pending.push(node.children[index]);
  }
}

/** The nearest node of a kind above this one. */
export function enclosing<Kind extends Node['kind']>(
  node: Node,
  kind: Kind,
): Extract<Node, { kind: Kind }> | undefined {
  let above = node.parent;
  while (above && above.kind !== kind) above = above.parent;
  return above as Extract<Node, { kind: Kind }> | undefined;
}
