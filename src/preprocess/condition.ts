// From the tokens of an `#if` to its value.
import { BadExpression, evaluate, type Term, truth, type Value } from './arithmetic';
import { doubtIfTested } from './doubts';
import { FROM_MACRO } from './expander';
import { characterValue, type IntegerValue, integerValue } from './literals';
import { TokenKind } from './model';
import type { Run } from './run';
import {
  atomIn,
  bare,
  CLOSE_PAREN,
  isIdentifier,
  kindOf,
  Marker,
  OPEN_PAREN,
  textOf,
  type Token,
  tokenOf,
} from './token';

const DEFINED = tokenOf('defined', TokenKind.Identifier);
const WORD_OPERATORS = new Map(
  Object.entries({ and: '&&', or: '||', not: '!', not_eq: '!=', bitand: '&', bitor: '|', xor: '^', compl: '~' }),
);
const integers = new Map<number, IntegerValue | undefined>();

export function isDefined(run: Run, name: Token): Value {
  if (!isIdentifier(name)) throw new BadExpression("a macro's name is missing");
  return truth(run.macroNamed(atomIn(name)) !== undefined, doubtIfTested(run, atomIn(name)));
}

function readDefined(run: Run): Value {
  const first = run.expander.nextUnexpanded();
  if (bare(first) !== OPEN_PAREN) return isDefined(run, first);
  const value = isDefined(run, run.expander.nextUnexpanded());
  if (bare(run.expander.nextUnexpanded()) !== CLOSE_PAREN) throw new BadExpression("')' is missing after 'defined'");
  return value;
}

function nameTerm(run: Run, token: Token): Term {
  const { language, standardYear } = run.options;
  const name = textOf(token);
  const hasBooleans = language === 'c++' || standardYear >= 2023;
  if (hasBooleans && (name === 'true' || name === 'false')) return truth(name === 'true');
  const operator = language === 'c++' ? WORD_OPERATORS.get(name) : undefined;
  return operator ?? truth(false, doubtIfTested(run, atomIn(token)));
}

function termOf(run: Run, token: Token): Term {
  const kind = kindOf(token);
  if (kind === TokenKind.Identifier) return bare(token) === DEFINED ? readDefined(run) : nameTerm(run, token);
  let literal: IntegerValue | undefined;
  if (kind === TokenKind.Character) literal = characterValue(textOf(token), run.options.target);
  if (kind === TokenKind.Number) {
    literal = integers.get(atomIn(token));
    if (!literal) integers.set(atomIn(token), (literal = integerValue(textOf(token))));
  }
  return literal ? { value: literal.value, isUnsigned: literal.isUnsigned, doubt: undefined } : textOf(token);
}

/** A call of an undefined macro is an error. It counts as 0, and is harmless where the rest decides the condition. */
function skipUnknownCall(run: Run, name: Token, callee: Value): void {
  for (let depth = 1; depth > 0;) {
    const token = run.expander.nextUnexpanded();
    if (token === Marker.End) throw new BadExpression("')' is missing");
    depth += bare(token) === OPEN_PAREN ? 1 : bare(token) === CLOSE_PAREN ? -1 : 0;
  }
  const message = `This condition calls '${textOf(name)}', which is not a macro here, so the call is taken as 0. Include the header that defines it, or define it with -D.`;
  callee.doubt ??= {
    ...run.problem('assumed', 'bad-directive', message),
    remedy: { kind: 'define', macro: textOf(name) },
  };
}

function readTerms(run: Run): Term[] {
  const terms: Term[] = [];
  let previous: Token = Marker.End;
  for (let token = run.expander.next(); token !== Marker.End; token = run.expander.next()) {
    const last = terms.length > 0 ? terms[terms.length - 1] : '';
    if (bare(token) === OPEN_PAREN && isIdentifier(previous) && typeof last !== 'string') {
      skipUnknownCall(run, previous, last);
    } else {
      const term = termOf(run, token);
      if (typeof term !== 'string') term.doubt ??= run.expansionDoubt;
      terms.push(term);
      // A doubtful macro casts its doubt on all of its replacement.
      if (typeof term !== 'string' && !(token & FROM_MACRO)) run.expansionDoubt = undefined;
    }
    previous = token;
  }
  return terms;
}

export function evaluateCondition(run: Run, tokens: readonly Token[]): Value {
  const terms = run.expander.withLine(tokens, run.frame.offset, () => {
    try {
      return readTerms(run);
    } catch (error) {
      if (error instanceof BadExpression) return error;
      throw error;
    }
  });
  if (terms instanceof BadExpression) throw terms;
  return evaluate(terms);
}
