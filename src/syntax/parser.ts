import type { Chunk, Declaration, DeclarationIndex, Name, TokenRange, TypeName } from './ast';
import type { Clause, Expression, NameOracle, Statement } from './code';

/** The syntax of one dialect. No method throws on bad input. Results that need no oracle are cached with their tokens. */
export interface Parser {
  /** `recordName` marks a record's body, where constructors bear that name ('' if it has none). */
  index(range: TokenRange, recordName?: string): DeclarationIndex;
  /** The same object for the same chunk. */
  declaration(chunk: Chunk): Declaration;
  /** Undefined unless the whole range is one type name. */
  typeName(range: TokenRange): TypeName | undefined;
  /** Undefined unless the whole range is one name. */
  name(range: TokenRange): Name | undefined;
  /** `(void)` has no parameters. A default argument is its declarator's initializer. */
  parameters(range: TokenRange): { parameters: TypeName[]; isVariadic: boolean } | undefined;
  /** Whether the range is a type name rather than an expression, as in `typeof(…)` and `alignas(…)`. */
  isType(range: TokenRange, oracle: NameOracle): boolean;
  /** Braces give a `list`. */
  expression(range: TokenRange, oracle: NameOracle): Expression;
  /** Expressions between commas, as in `T x(a, b)`. */
  expressions(range: TokenRange, oracle: NameOracle): Expression[];
  /** The range includes its braces. */
  block(range: TokenRange): Statement;
  clause(range: TokenRange, oracle: NameOracle): Clause;
}
