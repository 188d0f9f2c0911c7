// Pointers to the record that are declared before its definition. The view types move up to the first of them.
import { descendants, type Node } from '../../uses/model';
import { codeOnly, identifiersIn } from '../names';
import { namesDeclaredBy } from '../reorder/pieces';
import { fileOf, locationOf } from '../source';
import { positionOf } from '../tree';
import { declareColumn } from './columns';
import type { Conversion } from './conversion';

function isAt(root: Node, other: Node): boolean {
  const [a, b] = [locationOf(root.range), locationOf(other.range)];
  return a.file === b.file && a.offset === b.offset;
}

/** Whether the fields' types mean at `early` what they mean in `anchor`, the declaration that defines the record. */
function canMoveViews(conversion: Conversion, roots: readonly Node[], early: Node, anchor: Node): boolean {
  const file = fileOf(anchor.range);
  if (fileOf(early.range).path !== file.path || isAt(early, anchor)) return false;
  const needed = new Set(
    conversion.helpers.spec.columns.flatMap((column) =>
      identifiersIn(
        `${declareColumn(column, '*')} ${column.components?.text ?? ''}`.replace(/\bstruct\s+\w+\s*\*/, ''),
      ),
    ),
  );
  const between = roots.slice(roots.indexOf(early), roots.findIndex((root) => isAt(root, anchor)) + 1);
  const code = codeOnly(file.text.slice(locationOf(early.range).offset, locationOf(anchor.range).offset));
  const directives = [...code.matchAll(/^[ \t]*#[ \t]*(\w+)[ \t]*(\w*)/gm)];
  return (
    between.length > 0 &&
    directives.every(([, kind]) => kind === 'define') &&
    !directives.some(([, , name]) => needed.has(name)) &&
    !between.flatMap(namesDeclaredBy).some((name) => needed.has(name))
  );
}

/** The declaration that the view types must precede, if the place after the record is too late for them. */
export function firstEarlyUse(conversion: Conversion, anchor: Node): Node | undefined {
  const { program, flow, shapes } = conversion;
  let first: Node | undefined;
  for (const { roots } of program.units) {
    const own = roots.find((root) => isAt(root, anchor));
    for (const root of roots) {
      if (own && positionOf(root) > positionOf(own)) break;
      if (root === own && conversion.afterDefinition !== undefined) break;
      const early = [...descendants(root)].find(
        (node) =>
          (node.kind === 'variable' || node.kind === 'function') &&
          flow.isConverted(node.entity.key) &&
          shapes.ofEntity(node.entity),
      );
      if (!early) continue;
      const hasBody = root.children.some((child) => child.kind === 'function' && child.body);
      if (!hasBody && canMoveViews(conversion, roots, root, anchor)) first ??= root;
      else
        conversion.refuse(
          early,
          `This must become a view of ${program.recordName}'s columns, but the record is not defined yet. Move its definition before this line.`,
        );
    }
  }
  return first;
}
