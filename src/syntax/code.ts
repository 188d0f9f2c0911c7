// Expressions and statements as plain data.
import type { Declaration, Name, NamePart, SimpleDeclaration, TokenRange } from './ast';

/**
 * What a name means where it stands, which settles `(a) - 1`, `a * b;` and `a < b > c`. It is asked for each longer
 * prefix of a qualified name. A `template` makes a type; a `value-template` is a function, a variable or a concept.
 */
export type NameOracle = (name: Name) => 'type' | 'template' | 'value-template' | 'value' | 'namespace' | 'unknown';

export type Designator = { kind: 'field'; name: NamePart } | { kind: 'index'; index: Expression; last?: Expression };

export interface ListItem {
  designators: Designator[];
  value: Expression;
  range: TokenRange;
}

export interface Requirement {
  kind: 'type' | 'expression' | 'nested';
  range: TokenRange;
  isNoexcept?: boolean;
  /** The concept after `->`. */
  result?: TokenRange;
}

/** A `requires` expression. Only a constraint can make use of it. */
export interface Requirements {
  parameters?: TokenRange;
  list: Requirement[];
}

/** A `type` is the tokens of a type name. */
export type Expression = { range: TokenRange } & (
  | { kind: 'number' | 'character'; text: string }
  /** Adjacent literals, each with its prefix and quotes. */
  | { kind: 'string'; texts: string[] }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'nullptr' | 'this' }
  | { kind: 'name'; name: Name }
  | { kind: 'parentheses'; inner: Expression }
  /** `and`, `not` and their kin arrive as symbols. */
  | { kind: 'unary'; operator: '+' | '-' | '!' | '~' | '*' | '&'; operand: Expression }
  | { kind: 'update'; operator: '++' | '--'; isPrefix: boolean; operand: Expression }
  /** The comma, `.*` and `->*` too. */
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'assignment'; operator: string; left: Expression; right: Expression }
  /** GNU's `a ?: b` has no `whenTrue`. */
  | { kind: 'conditional'; condition: Expression; whenTrue?: Expression; whenFalse: Expression }
  | { kind: 'member'; object: Expression; isArrow: boolean; name: Name }
  | { kind: 'subscript'; object: Expression; index: Expression }
  | { kind: 'call'; callee: Expression; arguments: Expression[] }
  /** `style` is `c` or the keyword, such as `static_cast`. */
  | { kind: 'cast'; style: string; type: TokenRange; operand: Expression }
  /** `T(a, b)`, `T{a, b}` and `(T){a, b}`. With braces, the one argument is the list. */
  | {
      kind: 'construct';
      style: 'parentheses' | 'braces' | 'compound-literal';
      type: TokenRange;
      arguments: Expression[];
    }
  | { kind: 'list'; items: ListItem[] }
  /** `__alignof__` is `preferred-alignof`. */
  | { kind: 'type-query'; operator: 'sizeof' | 'alignof' | 'preferred-alignof'; type: TokenRange }
  | { kind: 'value-query'; operator: 'sizeof' | 'alignof' | 'preferred-alignof'; operand: Expression }
  | { kind: 'sizeof-pack'; name: string }
  /** `__builtin_offsetof`. */
  | { kind: 'offsetof'; type: TokenRange; path: Designator[] }
  /** Calls that may take types: `__is_*`, `__has_*`, `__builtin_types_compatible_p`, `_Generic`, `typeid`, `noexcept`, `__builtin_va_arg`. */
  | { kind: 'builtin'; name: string; arguments: TokenRange[] }
  | { kind: 'pack-expansion'; pattern: Expression }
  /** The side that is absent is `...`. */
  | { kind: 'fold'; operator: string; left?: Expression; right?: Expression }
  /** `captures` and `parameters` are between their brackets; `body` has its braces. */
  | { kind: 'lambda'; captures: TokenRange; parameters?: TokenRange; trailingReturn?: TokenRange; body: TokenRange }
  /** `initializer` includes its brackets. */
  | { kind: 'new'; placement: Expression[]; type: TokenRange; count?: Expression; initializer?: TokenRange }
  | { kind: 'delete' | 'throw'; operand?: Expression }
  /** GNU's `({ … })`; `body` has its braces. */
  | { kind: 'statement-expression'; body: TokenRange }
  /** Valid, but beyond this syntax (`construct` names it), or not valid at all. */
  | { kind: 'unsupported'; construct: string; requirements?: Requirements }
);

/** What stands before a `;` or inside a condition's parentheses. */
export type Clause = { kind: 'declaration'; declaration: Declaration } | { kind: 'expression'; expression: Expression };

/** A function's control flow. Each TokenRange is a Clause or an expression, to be parsed in its own scope. */
export type Statement = { range: TokenRange } & (
  | { kind: 'block'; statements: Statement[] }
  | { kind: 'clause'; clause: TokenRange }
  | { kind: 'if'; init?: TokenRange; condition: TokenRange; then: Statement; otherwise?: Statement }
  | { kind: 'switch'; init?: TokenRange; condition: TokenRange; body: Statement }
  | { kind: 'while' | 'do'; condition: TokenRange; body: Statement }
  | { kind: 'for'; init?: TokenRange; condition?: TokenRange; step?: TokenRange; body: Statement }
  | { kind: 'range-for'; init?: TokenRange; variable: SimpleDeclaration; over: TokenRange; body: Statement }
  | { kind: 'return'; value?: TokenRange }
  /** A label stands alone in its block; what it labels comes next. `default` has no value. */
  | { kind: 'case'; value?: TokenRange }
  | { kind: 'label' | 'goto' | 'break' | 'continue' | 'empty' }
  | { kind: 'try'; body: Statement; handlers: { parameter: TokenRange; body: Statement }[] }
  | { kind: 'unsupported'; construct: string }
);
