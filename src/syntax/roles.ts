/** What a token does in the grammar. Keywords that act alike share a role. */
export const enum Role {
  Identifier,
  // The roles up to Friend may start a declaration's specifiers.
  TypeWord,
  BitInt,
  Auto,
  Record,
  Enum,
  Typename,
  Typeof,
  Decltype,
  /** A builtin that makes a type of its operands, such as `__underlying_type`. */
  TypeTransform,
  Const,
  Volatile,
  Atomic,
  Space,
  /** It changes nothing that we model: `restrict`, `_Nonnull`, `register`. */
  Inert,
  Storage,
  Typedef,
  Friend,
  // The roles up to Extension are attributes.
  GnuAttribute,
  Declspec,
  /** A keyword with an operand: `alignas(8)`, `__at(0x80)`. */
  OperandAttribute,
  /** A keyword alone: `__stdcall`, `_Packed`. */
  WordAttribute,
  /** `__extension__` or `export`, which may stand before any declaration. */
  Extension,

  Asm,
  StaticAssert,
  Namespace,
  Using,
  Template,
  Concept,
  Requires,
  Access,
  Operator,
  Noexcept,
  Throw,

  Number,
  Character,
  String,
  Boolean,
  Nullptr,
  This,
  Sizeof,
  Alignof,
  Cast,
  New,
  Delete,
  /** `co_await`, `__real__` and other operators that we do not model. */
  Exotic,

  // The roles up to Catch start a statement or a part of one.
  If,
  Else,
  Switch,
  While,
  Do,
  For,
  Return,
  Jump,
  Case,
  Default,
  Try,
  Catch,

  OpenParen,
  OpenBracket,
  OpenBrace,
  CloseParen,
  CloseBracket,
  CloseBrace,
  Semicolon,
  Comma,
  Colon,
  Scope,
  Question,
  Ellipsis,
  Dot,
  Arrow,
  Tilde,
  Not,
  Update,
  // The roles up to CompoundAssign may stand between two operands.
  Star,
  Amp,
  AmpAmp,
  Sign,
  Less,
  Greater,
  ShiftRight,
  Binary,
  Assign,
  CompoundAssign,

  Other,
  /** Past the last token of a range. */
  End,
}

export function isSpecifier(role: Role): boolean {
  return role >= Role.TypeWord && role <= Role.Friend;
}

export function isAttribute(role: Role): boolean {
  return role >= Role.GnuAttribute && role <= Role.Extension;
}

export function isLiteral(role: Role): boolean {
  return role >= Role.Number && role <= Role.This;
}

export function isStatementWord(role: Role): boolean {
  return role >= Role.If && role <= Role.Catch;
}

export function isOpener(role: Role): boolean {
  return role >= Role.OpenParen && role <= Role.OpenBrace;
}

export function isCloser(role: Role): boolean {
  return role >= Role.CloseParen && role <= Role.CloseBrace;
}

export function isInfix(role: Role): boolean {
  return role >= Role.Star && role <= Role.CompoundAssign;
}

export function isPointerOperator(role: Role): boolean {
  return role >= Role.Star && role <= Role.AmpAmp;
}

/** A `[` after it opens a lambda. */
export function precedesLambda(role: Role): boolean {
  return role === Role.Assign || role === Role.Comma || role === Role.Sign || role === Role.Return;
}

/** It can only start an operand, never join two. */
export function startsOperand(role: Role): boolean {
  return (
    role <= Role.TypeTransform ||
    (role >= Role.Number && role <= Role.Exotic) ||
    role === Role.Tilde ||
    role === Role.Not ||
    role === Role.Noexcept ||
    role === Role.Extension
  );
}
