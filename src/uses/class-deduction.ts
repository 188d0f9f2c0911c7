// Class templates named with no arguments: `std::vector copy = cells`, `std::pair p{a, b}`, `Box box(3)`.
import type { Specifiers } from '../syntax/ast';
import { deduceCall } from '../semantics/deduce';
import { lookUpName } from '../semantics/lookup';
import { decayed } from '../semantics/qualifiers';
import { entriesOf } from '../semantics/scopes';
import type { TemplateArgument, TemplateSymbol } from '../semantics/symbols';
import { instanceOf, sitesOf, typeArgument } from '../semantics/templates';
import type { Type } from '../semantics/types';
import { elementOfRange, isInLibrary, isIterator, referentOf, SEQUENCES } from './library/classes';
import { itemsOf } from './lists';
import { isList, isUnknown, type Operand, optional, recordOf, recordType, sizeType } from './operands';
import { derivationOf } from './signatures';
import type { At } from './state';

const FROM_EACH = [
  'pair',
  'tuple',
  'optional',
  'lock_guard',
  'unique_lock',
  'shared_lock',
  'scoped_lock',
  'atomic',
  'reference_wrapper',
];
const FROM_FIRST = /^(complex|\w+_distribution)$/;

function libraryArguments(
  name: string,
  values: readonly Operand[],
  isBraced: boolean,
  at: At,
): TemplateArgument[] | undefined {
  const types = values.map(({ type }) => typeArgument(decayed(type)));
  if (FROM_EACH.includes(name)) return /lock$|guard$/.test(name) && name !== 'scoped_lock' ? types.slice(0, 1) : types;
  if (values.length === 0 || FROM_FIRST.test(name)) return types.slice(0, 1);
  if (name === 'array')
    return [
      types[0],
      { kind: 'value', value: { kind: 'integer', value: BigInt(values.length), type: sizeType(at.scope) } },
    ];
  const [first] = values;
  const element = isIterator(first.type) && values.length > 1 ? referentOf(first, at) : undefined;
  if (name === 'span') return [typeArgument((element ?? elementOfRange(first, at)).type)];
  if (!SEQUENCES.includes(name) && !name.endsWith('set')) return undefined;
  return isBraced ? types.slice(0, 1) : element ? [typeArgument(decayed(element.type))] : types.slice(1, 2);
}

/** By the first constructor that has as many parameters. Deduction guides are not read. */
function usersArguments(template: TemplateSymbol, values: readonly Operand[]): TemplateArgument[] | undefined {
  const { parser } = template.scope.context;
  const given = values.map(({ type, category }) => ({ type, isLvalue: category === 'lvalue' }));
  for (const { head, patterns, declaration, scope } of sitesOf(template)) {
    const { type } = declaration.specifiers;
    if (patterns || type.kind !== 'record' || !type.body) continue;
    for (const member of parser.index(type.body, template.name).chunks.map((chunk) => parser.declaration(chunk))) {
      const declarator =
        member.kind === 'simple' && member.templateHeads.length === 0 ? member.declarators[0] : undefined;
      if (!declarator?.function || declarator.name?.parts[0].text !== template.name) continue;
      const parameters = parser.parameters(derivationOf(declarator).parameters)?.parameters;
      const bound = parameters?.length === values.length && deduceCall(head, parameters, [], given, scope);
      if (!bound) continue;
      const symbols = head.parameters.map(({ name = '' }) => entriesOf(bound, name)[0]?.symbol);
      return symbols.flatMap((symbol) => (symbol?.kind === 'argument' ? (symbol.pack ?? symbol.argument ?? []) : []));
    }
  }
  return undefined;
}

export function deduceClass({ type }: Specifiers, args: readonly Operand[], at: At): Type | undefined {
  return optional(() => {
    const template = type.kind === 'name' ? lookUpName(type.name, at.scope) : undefined;
    if (template?.kind !== 'template' || template.form !== 'class') return undefined;
    const isBraced = args.length === 1 && isList(args[0]);
    const values = args.length === 1 && isList(args[0]) ? itemsOf(args[0]).map(({ value }) => value) : args;
    if (values.some((value) => isUnknown(value.type))) return undefined;
    if (values.length === 1 && recordOf(values[0].type)?.instance?.template === template)
      return decayed(values[0].type);
    const given = isInLibrary(template.scope)
      ? libraryArguments(template.name, values, isBraced, at)
      : usersArguments(template, values);
    const instance = given && instanceOf(template, given, at.range);
    return instance?.kind === 'record' ? recordType(instance) : undefined;
  });
}
