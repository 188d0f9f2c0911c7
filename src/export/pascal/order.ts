// The order of a unit's declarations: pointers first, since they alone may name what comes later.
import { type Declaration, needsOf, type PascalType, type Procedure, system } from './model';

function reachable(starts: readonly PascalType[], next: (type: PascalType) => PascalType[]): Set<PascalType> {
  const found = new Set(starts);
  for (const type of found) for (const other of next(type)) found.add(other);
  return found;
}

/** A record may hold a pointer to a function that takes that record by value. Pascal cannot say so. */
function untie(procedure: Procedure): void {
  if (!reachable(needsOf(procedure), needsOf).has(procedure)) return;
  const remark = 'A function that passes by value a record which holds this pointer.';
  Object.assign(procedure, { kind: 'alias', of: system('Pointer'), remark });
}

export function inOrder(roots: readonly Declaration[]): Declaration[] {
  const all = [...reachable(roots, (type) => (type.kind === 'pointer' ? [type.to] : needsOf(type)))];
  for (const type of all) if (type.kind === 'procedure') untie(type);

  const ordered: Declaration[] = [];
  const entered = new Set<PascalType>();
  // With a stack of its own, since records may nest more deeply than calls can.
  const stack = [
    {
      type: undefined as PascalType | undefined,
      needs: [...all.filter(({ kind }) => kind === 'pointer'), ...all].reverse(),
    },
  ];
  while (stack.length > 0) {
    const { type, needs } = stack.at(-1)!;
    const need = needs.pop();
    if (!need) {
      stack.pop();
      if (type && 'rank' in type) ordered.push(type);
    } else if (!entered.has(need)) {
      entered.add(need);
      stack.push({ type: need, needs: needsOf(need).reverse() });
    }
  }
  return ordered;
}
