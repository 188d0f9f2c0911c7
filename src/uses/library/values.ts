// Constants and literals of the standard library that the model does not declare.
import { DOUBLE } from '../../semantics/scalars';
import type { Scope } from '../../semantics/symbols';
import { lvalue, type Operand, prvalue, recordType, withConst } from '../operands';
import type { At } from '../state';
import { isInLibrary, memberType, standardType } from './classes';

const MANIPULATORS =
  /^((no)?(boolalpha|showbase|showpoint|showpos|skipws|uppercase|unitbuf)|fixed|scientific|hexfloat|defaultfloat|left|right|internal|dec|hex|oct|ws|ends)$/;
const TAGS = /^(execution::\w+|placeholders::_\d+|launch::\w+|ignore|nothrow|piecewise_construct|in_place|\w+_lock)$/;
const DURATIONS: Readonly<Record<string, string>> = {
  h: 'hours',
  min: 'minutes',
  s: 'seconds',
  ms: 'milliseconds',
  us: 'microseconds',
  ns: 'nanoseconds',
};

/** `name` is without `std::`; `owner` is the scope that its qualifier names. */
export function libraryValue(name: string | undefined, owner: Scope | undefined, at: At): Operand | undefined {
  if (owner?.record && isInLibrary(owner)) {
    const flags = memberType(recordType(owner.record), 'fmtflags');
    return flags || owner.record.name.endsWith('_ordering')
      ? lvalue(withConst(flags ?? recordType(owner.record)))
      : undefined;
  }
  if (name === undefined) return undefined;
  if (MANIPULATORS.test(name)) return prvalue(standardType('manipulator', [], at));
  if (TAGS.test(name))
    return lvalue(withConst(standardType(name.startsWith('execution') ? 'execution_policy' : `${name}_t`, [], at)));
  return /^numbers::\w+$/.test(name) && !name.endsWith('_v') ? lvalue(withConst(DOUBLE)) : undefined;
}

/** `"text"s`, `"text"sv`, `10ms`. */
export function literalWithSuffix(literal: string, at: At): Operand | undefined {
  const suffix = /^"[^]*"(s|sv)$/.exec(literal)?.[1];
  if (suffix) return prvalue(standardType(suffix === 's' ? 'string' : 'string_view', [], at));
  const unit = /^[\d'.]+(h|min|[mun]?s)$/.exec(literal)?.[1];
  return unit === undefined ? undefined : prvalue(standardType(`chrono::${DURATIONS[unit]}`, [], at));
}
