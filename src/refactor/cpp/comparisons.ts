// C++20 also tries `==` and `<=>` with their operands reversed, so an overload that converts one operand is ambiguous.
import type { FunctionNode } from '../../uses/model';
import { referent } from '../tree';
import type { Conversion } from './conversion';
import type { FunctionText } from './function-text';
import { isConstMethod, stated } from './members';

const FIRST_REVERSING_STANDARD = 2020;

interface Overload {
  side: 'ref' | 'constRef';
  text: FunctionText;
}

/** Whether it is the record's own `==` or `<=>` with another record. */
export function isReversible({ facts: { program, kinds } }: Conversion, node: FunctionNode): boolean {
  const { owner, name } = node.entity;
  return (
    /^operator(==|<=>)$/.test(name) &&
    owner !== undefined &&
    program.isRecord(owner) &&
    isConstMethod(node) &&
    kinds.isRecord(referent(node.parameters[0].entity.type)) &&
    program.units.some(({ unit }) => unit.options.standardYear >= FIRST_REVERSING_STANDARD)
  );
}

/** A defaulted `<=>` brings a `==` with it. */
function impliesEquality({ facts }: Conversion, node: FunctionNode): boolean {
  return (
    node.entity.name === 'operator<=>' &&
    stated(node) === 'default' &&
    !facts.record.functions.some(({ entity }) => entity.name === 'operator==')
  );
}

function asEquality(text: FunctionText): FunctionText {
  const specifiers = text.leading.match(/\b(friend|constexpr)\s+/g) ?? [];
  return { ...text, leading: `${specifiers.join('')}bool `, name: 'operator==' };
}

/** What a defaulted friend compares, for two proxies. */
export function defaultedFriends(c: Conversion, node: FunctionNode, text: FunctionText): FunctionText[] {
  const { record, constRef } = c.facts.naming.names;
  return [text, ...(impliesEquality(c, node) ? [asEquality(text)] : [])].map((each) => ({
    ...each,
    leading: each.leading.replace(/\bconstexpr\s+/, ''),
    parameters: ['left', 'right'].map((name) => ({ declaration: `${constRef} ${name}`, fallback: '', name })),
    body: ` { return ${record}(left) ${each.name.replace(/^operator\s*/, '')} ${record}(right); }`,
  }));
}

/** An exact match for each pair of a proxy and a record or a proxy, beside those that take a const proxy. */
export function reversibleOverloads(c: Conversion, node: FunctionNode, carried: FunctionText): Overload[] {
  if (!isReversible(c, node)) return [];
  const { record, ref, constRef } = c.facts.naming.names;
  const overload = (text: FunctionText, side: Overload['side'], type: string, operands: string): Overload => ({
    side,
    text: {
      ...text,
      parameters: [{ declaration: `${type}other`, fallback: '', name: 'other' }],
      body: ` { return ${operands}(*this).${text.name}(${operands}(other)); }`,
    },
  });
  const exact = (text: FunctionText, operands: string): Overload[] => [
    overload(text, 'constRef', `const ${record} &`, operands),
    overload(text, 'ref', `const ${record} &`, operands),
    overload(text, 'ref', `const ${ref} &`, operands),
  ];
  const takesProxy = carried.parameters[0].declaration.includes(constRef);
  const own = takesProxy ? exact(carried, constRef) : [];
  if (!impliesEquality(c, node)) return own;
  const equality = asEquality(carried);
  const withConstProxy = (['constRef', 'ref'] as const).map((side) => overload(equality, side, `${constRef} `, record));
  return [...own, ...withConstProxy, ...exact(equality, record)];
}
