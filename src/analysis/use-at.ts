// What the name under a cursor is a use of: a member, or a type.
import { type Problem, type SourceLocation, touches } from '../base/problem';
import { TokenFlag } from '../preprocess/model';
import { locate } from '../preprocess/origins';
import { textOf } from '../semantics/ranges';
import type { RecordSymbol } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import type { Unit } from '../semantics/unit';
import type { TokenRange } from '../syntax/ast';
import type { Designator, Expression } from '../syntax/code';
import { usesOf } from '../uses/create-uses';
import { fieldNamed } from '../uses/entities';
import { libraryOf } from '../uses/library/classes';
import {
  declaredName,
  descendants,
  enclosing,
  type Entity,
  type ExpressionNode,
  type Node,
  type TypeNode,
} from '../uses/model';
import { pointeeOf, recordOf } from '../uses/operands';
import { isExpression, withoutParentheses } from '../uses/tree';

/** A field of `holder`, or an element of it. An index that is not a constant counts as 0. */
export type Step = { holder: Type } & ({ field: Entity } | { index: number; element: Type });

export type Use = { at: SourceLocation } & (
  | { kind: 'member'; /** From the outermost record. The first and the last are fields. */ steps: Step[] }
  /** `label` is the variable, the type or the `sizeof` as the source spells it. */
  | { kind: 'variable' | 'type' | 'query'; type: Type; label: string }
);

/** What a type rests on, apart from what its own layout does. */
export function assumptionsIn(type: Type): Problem[] {
  if (type.kind === 'assumed') return [...type.problems, ...assumptionsIn(type.of)];
  if (type.kind === 'alias' || type.kind === 'qualified') return assumptionsIn(type.of);
  return 'to' in type ? assumptionsIn(type.to) : type.kind === 'array' ? assumptionsIn(type.element) : [];
}

function indexOf(index: Expression): number {
  return index.kind === 'number' ? Number(/^(0|[1-9]\d*|0x[\da-f]+)[ul]*$/i.exec(index.text)?.[1] ?? 0) : 0;
}

/** The steps that lead to the expression's object without leaving the record that holds it. */
function stepsTo(expression: ExpressionNode): Step[] {
  const node = withoutParentheses(expression);
  const [object] = node.children as ExpressionNode[];
  const { entity } = node;
  if (
    isExpression(node, 'subscript') &&
    (bare(object.type).kind === 'array' || libraryOf(object.type)?.name === 'array')
  ) {
    const before = stepsTo(object);
    return before.length > 0
      ? [...before, { holder: object.type, index: node.constantIndex?.() ?? 0, element: node.type }]
      : [];
  }
  if (entity?.kind !== 'field' || !entity.owner) return [];
  const own: Type = { kind: 'record', symbol: entity.owner };
  if (!isExpression(node, 'member')) {
    const owner = enclosingClassOf(node);
    const isSelf = owner && fieldNamed(owner, entity.name) === entity;
    return [{ holder: isSelf ? { kind: 'record', symbol: owner } : own, field: entity }];
  }
  if (node.syntax.isArrow) return [{ holder: pointeeOf(object.type) ?? own, field: entity }];
  const before = stepsTo(object);
  const last = before.at(-1);
  // The pair in a map is not the record that the reader has in mind.
  const isHeld =
    last !== undefined &&
    !(
      'field' in last &&
      (bare(last.field.type).kind === 'reference' || (before.length === 1 && libraryOf(last.holder)))
    );
  return [...(isHeld ? before : []), { holder: object.type, field: entity }];
}

function enclosingClassOf(node: Node): RecordSymbol | undefined {
  let method = enclosing(node, 'function');
  while (method && !method.declarator) method = enclosing(method, 'function');
  return method?.entity.owner;
}

class Search {
  constructor(
    private readonly path: string,
    private readonly offset: number,
  ) {}

  /** The range's place, if the cursor is in it and it is not a macro's doing. */
  private place({ tokens, start, end }: TokenRange): SourceLocation | undefined {
    if (start === end || tokens.offsets[start] > this.offset || tokens.flags[start] & TokenFlag.FromMacroBody)
      return undefined;
    const at = locate(tokens, start, end > start + 1 ? end : undefined);
    return touches(at, this.path, this.offset) ? at : undefined;
  }

  private designated(type: Type, designators: readonly Designator[]): Use | undefined {
    const steps: Step[] = [];
    for (const designator of designators) {
      const record = recordOf(type);
      const field = designator.kind === 'field' && record ? fieldNamed(record, designator.name.text) : undefined;
      const next = designator.kind === 'index' ? pointeeOf(type) : field?.type;
      if (!next) return undefined;
      if (designator.kind === 'index' && steps.length > 0)
        steps.push({ holder: type, index: indexOf(designator.index), element: next });
      else if (field) steps.push({ holder: type, field });
      const at = designator.kind === 'field' && field && this.place(designator.name.range);
      if (at) return { kind: 'member', steps, at };
      type = next;
    }
    return undefined;
  }

  private query(node: ExpressionNode): Use | undefined {
    const [operand] = node.children as (TypeNode | ExpressionNode)[];
    const at = this.place({ ...node.range, end: node.range.start + 1 });
    const type = (operand.kind === 'type' && operand.whole) || operand.type;
    return (
      at && {
        kind: 'query',
        type,
        label: textOf(
          operand.kind === 'type' && 'type' in node.syntax
            ? node.syntax.type
            : withoutParentheses(operand as ExpressionNode).range,
        ),
        at,
      }
    );
  }

  private inExpression(node: ExpressionNode): Use | undefined {
    const { syntax, entity } = node;
    if (syntax.kind === 'list')
      return syntax.items.map(({ designators }) => this.designated(node.type, designators)).find(Boolean);
    if (syntax.kind === 'offsetof') return this.designated((node.children[0] as TypeNode).type, syntax.path);
    if (syntax.kind === 'type-query' || syntax.kind === 'value-query') return this.query(node);
    const at =
      (syntax.kind === 'name' || syntax.kind === 'member') && entity && this.place(syntax.name.parts.at(-1)!.range);
    if (!at || entity.kind === 'function' || entity.kind === 'enumerator') return undefined;
    return entity.kind === 'field'
      ? { kind: 'member', steps: stepsTo(node), at }
      : { kind: 'variable', type: entity.type, label: entity.name, at };
  }

  private inType(node: TypeNode): Use | undefined {
    const isDefinition =
      node.children.some((child) => child.kind === 'record') ||
      (bare(node.type).kind === 'enum' && /[{]/.test(textOf(node.range)));
    const isNamed = node.isAuto || !['integer', 'float', 'void'].includes(node.type.kind);
    const at = !isDefinition && isNamed && this.place(node.range);
    return at ? { kind: node.isAuto ? 'variable' : 'type', type: node.type, label: textOf(node.range), at } : undefined;
  }

  useIn(node: Node): Use | undefined {
    if (node.kind === 'expression') return this.inExpression(node);
    if (node.kind === 'type') return this.inType(node);
    if (node.kind === 'member-initializer') {
      const { field, range } = node;
      const at = field?.owner && this.place({ ...range, end: range.start + 1 });
      return (
        at && {
          kind: 'member',
          steps: [{ holder: { kind: 'record', symbol: enclosingClassOf(node) ?? field.owner! }, field }],
          at,
        }
      );
    }
    if (node.kind !== 'alias' && (node.kind !== 'variable' || node.entity.kind === 'field')) return undefined;
    const name = declaredName(node.declarator);
    const at = name && this.place(name.range);
    return (
      at && {
        kind: node.kind === 'alias' ? 'type' : 'variable',
        type: node.kind === 'alias' ? node.type : node.entity.type,
        label: name.text,
        at,
      }
    );
  }

  /** The innermost. In a template, that of its first instance. */
  useUnder(root: Node): Use | undefined {
    let found: Use | undefined;
    for (const node of descendants(root)) {
      const use = this.useIn(node);
      if (use && (!found || use.at.length < found.at.length)) found = use;
    }
    return found;
  }
}

/** It builds only the declaration around the offset, unless that place is in a template, whose uses are elsewhere. */
export function useAt(unit: Unit, path: string, offset: number): Use | undefined {
  const uses = usesOf(unit);
  const root = uses.rootAt(path, offset);
  if (!root) return undefined;
  const isAround = ({ kind, range }: Node): boolean =>
    kind === 'template' && touches(locate(range.tokens, range.start, range.end), path, offset);
  if ([...descendants(root)].some(isAround)) uses.roots((file) => file === path);
  return new Search(path, offset).useUnder(root);
}

/** The record that a type is, or leads to as a pointer, a reference or an array. */
export function recordBehind(type: Type): RecordSymbol | undefined {
  const found = bare(type);
  if (found.kind === 'pointer' || found.kind === 'reference') return recordBehind(found.to);
  return found.kind === 'array' ? recordBehind(found.element) : recordOf(found);
}

/** The user's record that a use is about. For a container or a smart pointer, that is what it holds. */
export function recordUsed(unit: Unit, use: Use): RecordSymbol | undefined {
  let record = recordBehind(use.kind === 'member' ? use.steps[0].holder : use.type);
  for (let library; record && (library = usesOf(unit).library({ kind: 'record', symbol: record }));) {
    record = library.arguments[0] && recordBehind(library.arguments[0]);
  }
  return record?.unreadable ? undefined : record;
}
