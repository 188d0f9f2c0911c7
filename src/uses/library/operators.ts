// The operators of the standard library's classes, other than assignments and steps, which give their left side.
import { COMPARISONS } from '../../semantics/arithmetic';
import { unqualified } from '../../semantics/qualifiers';
import { BOOL } from '../../semantics/scalars';
import { adapt } from '../initialization';
import { differenceType, isConst, lvalue, type Operand, pointerTo, prvalue, withConst } from '../operands';
import type { At } from '../state';
import { elementIn, libraryBaseOf, libraryOf, memberType, POINTERS, standardType } from './classes';
import { pointedTo } from './methods';

/** Their arithmetic gives another of their kind. */
const NUMBERS = ['complex', 'valarray', 'bitset', 'duration', 'time_point', 'basic_string', 'path'];

function referent({ type, category }: Operand): Operand | undefined {
  const {
    name,
    arguments: [first],
  } = libraryOf(type)!;
  if (POINTERS.includes(name)) return lvalue(pointedTo(first));
  if (name === 'optional')
    return { type: withConst(first, isConst(type)), category: category === 'lvalue' ? 'lvalue' : 'xvalue' };
  if (/^(reverse_|move_)?iterator$/.test(name))
    return first && { type: first, category: name === 'move_iterator' ? 'xvalue' : 'lvalue' };
  return name.endsWith('iterator') ? lvalue(type) : undefined;
}

function subscript(object: Operand, index: Operand, at: At): Operand | undefined {
  const { name, arguments: given } = libraryOf(object.type)!;
  if (name === 'bitset') return isConst(object.type) ? prvalue(BOOL) : lvalue(BOOL);
  if (name.endsWith('map')) adapt(index, given[0], at);
  const element = name.endsWith('map') ? given[1] : elementIn(object.type);
  return element ? lvalue(element) : referent(object);
}

export function libraryOperator(operator: string, args: readonly Operand[], at: At): Operand | undefined {
  const operands = args.map((each) => ({ type: libraryBaseOf(each.type) ?? each.type, category: each.category }));
  const [left, right] = operands;
  const [name = '', other = ''] = operands.map(({ type }) => libraryOf(type)?.name);
  if (COMPARISONS.includes(operator)) return prvalue(BOOL);
  if (operator === '<=>') return prvalue(standardType('strong_ordering', [], at));
  if (name && operator === '[]') return subscript(left, args[1], at);
  if (name && !right && (operator === '*' || operator === '->')) {
    const target = referent(left);
    return target && operator === '->' ? prvalue(pointerTo(target.type)) : target;
  }
  if (/stream$/.test(name) && (operator === '<<' || operator === '>>')) return lvalue(left.type);
  if (operator === '-' && name === other && name.endsWith('iterator')) return prvalue(differenceType(at.scope));
  if (operator === '-' && name === other && name === 'time_point')
    return prvalue(memberType(left.type, 'duration') ?? left.type);
  if (operator === '/' && name === other && name === 'duration') return prvalue(libraryOf(left.type)!.arguments[0]);
  if (['!', '&&', '||'].includes(operator)) return undefined;
  const index = [name, other].findIndex((each) => NUMBERS.includes(each) || each.endsWith('iterator'));
  return index < 0 ? undefined : prvalue(unqualified(operands[other === 'time_point' ? 1 : index].type));
}
