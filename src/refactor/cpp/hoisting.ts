// A class in a function can have no templates beside it, so its definition moves in front of the function.
import { declaredName, descendants, enclosing, type Node, type RecordNode } from '../../uses/model';
import { identifiersIn } from '../names';
import type { Program } from '../program';
import { indexesOf, spelled, tokenAt } from '../source';
import { declarationOf } from '../tree';

/** The declaration of the function that a record is defined in. */
export function homeOf(record: RecordNode): Node | undefined {
  const around = enclosing(record, 'function');
  return around && declarationOf(around);
}

/** In a function, the semicolon belongs to the statement around a declaration. */
export function withSemicolon(declaration: Node): Node['range'] {
  return (declaration.parent?.kind === 'statement' ? declaration.parent : declaration).range;
}

/** The names that a function declares before a place, for itself. Undefined if it opens a namespace there. */
function localNames(home: Node, before: Node): Set<string> | undefined {
  const names = new Set<string>();
  for (const node of descendants(home)) {
    if (node.range.start >= before.range.start) continue;
    if (node.kind === 'variable' || node.kind === 'alias') names.add(declaredName(node.declarator)?.text ?? '');
    if (node.kind !== 'declaration' || node === home) continue;
    if (node.syntax?.kind === 'using-namespace') return undefined;
    const type = node.specifiers?.type;
    const definesType = !type || type.kind === 'enum' || (type.kind === 'record' && type.body);
    if (definesType) for (const name of identifiersIn(spelled(node.range))) names.add(name);
  }
  return names;
}

/** Whether the definition means the same in front of its function, and nothing else there has its name. */
export function canHoist({ units }: Program, record: RecordNode): boolean {
  const [home, declaration] = [homeOf(record), enclosing(record, 'declaration')!];
  const { name } = record.symbol;
  const isAlone = declaration.children.length === 1 && declaration.parent?.parent?.kind === 'statement';
  if (!home || !name || !isAlone || enclosing(record, 'function')!.entity.owner || enclosing(home, 'function'))
    return false;
  const locals = localNames(home, declaration);
  const own = new Set([...descendants(record)].flatMap((node) => (node.kind === 'variable' ? [node.entity.name] : [])));
  const namesLocal = identifiersIn(spelled(record.range)).some((word) => locals?.has(word) && !own.has(word));
  const isElsewhere = ({ range }: Node): boolean =>
    indexesOf(range).some(
      (index) =>
        tokenAt(range, index) === name &&
        (range.tokens !== home.range.tokens || index < declaration.range.start || index >= home.range.end),
    );
  const isTaken = units.some(({ roots, unit }) => roots.some(isElsewhere) || unit.findRecords(name).length > 1);
  return locals !== undefined && !namesLocal && !isTaken;
}
