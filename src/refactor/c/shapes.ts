// How a type leads to the record: through which pointers and arrays.
import { bare, type Type } from '../../semantics/types';
import type { Entity, ExpressionNode, Node } from '../../uses/model';
import { isExpression, operandsOf, withoutParentheses } from '../tree';
import { holderOf, type Values } from '../values';
import type { LibraryCalls } from './library-calls';

/**
 * - `record`: the record itself.
 * - `storage`: an array of it, of any rank. It becomes a struct of arrays.
 * - `pointer`: a pointer to it or to an array of it. It becomes a view: a struct of pointers, one into each column.
 * - `carrier`: pointers to such pointers, or arrays of them. They keep their form, and hold views.
 */
export type ShapeKind = 'record' | 'storage' | 'pointer' | 'carrier';

export interface Shape {
  kind: ShapeKind;
  /** How many pointers and arrays lie above the record. */
  depth: number;
  /** How many of them the struct of arrays or the view takes the place of. */
  coreDepth: number;
  /** The counts of the arrays directly above the record, outermost first. Null is `[]` or a variable length. */
  counts: (number | null)[];
  /** Of the record. */
  isConst: boolean;
  isVolatile: boolean;
}

function shapeOf(type: Type, isRecord: (type: Type) => boolean): Shape | undefined {
  const shape: Shape = { kind: 'record', depth: 0, coreDepth: 0, counts: [], isConst: false, isVolatile: false };
  for (let current = type; ;) {
    if (current.kind === 'qualified') {
      shape.isConst ||= current.isConst;
      shape.isVolatile ||= current.isVolatile;
    }
    if (current.kind === 'qualified' || current.kind === 'alias' || current.kind === 'assumed') current = current.of;
    else if (current.kind === 'array') {
      if (shape.kind === 'record') shape.kind = 'storage';
      shape.counts.push(current.count);
      shape.coreDepth++;
      shape.depth++;
      current = current.element;
    } else if (current.kind === 'pointer') {
      shape.kind = shape.depth === 0 ? 'pointer' : 'carrier';
      Object.assign(shape, { depth: shape.depth + 1, coreDepth: 1, counts: [], isConst: false });
      current = current.to;
    } else return isRecord(current) ? shape : undefined;
  }
}

export function isVoidPointer(type: Type): boolean {
  const found = bare(type);
  return found.kind === 'pointer' && bare(found.to).kind === 'void';
}

export function isAddress(shape: Shape | undefined): shape is Shape {
  return shape !== undefined && shape.kind !== 'record';
}

/** An array of the record or a pointer to it: something that leads straight to elements. */
export function isElements(shape: Shape | undefined): shape is Shape & { kind: 'storage' | 'pointer' } {
  return shape?.kind === 'storage' || shape?.kind === 'pointer';
}

export class Shapes {
  /** Locals such as `void *grown = realloc(items, …)`, which count as the pointer that they are later given to. */
  private readonly untyped = new Map<string, Shape>();

  constructor(
    private readonly isRecord: (type: Type) => boolean,
    nodes: readonly Node[],
    values: Values,
    library: LibraryCalls,
  ) {
    for (const node of nodes) {
      const holder = node.kind === 'expression' && library.of(node) ? holderOf(node) : undefined;
      if (holder?.kind !== 'variable' || holder.isStatic || !isVoidPointer(holder.type)) continue;
      const shapes = values.usesOf(holder.key).map(({ parent, destination }) => {
        const type = destination?.type ?? (isExpression(parent, 'cast', 'assignment') ? parent.type : undefined);
        return type && this.ofType(type);
      });
      const shape = shapes.find((each) => each?.kind === 'pointer');
      if (shape) this.untyped.set(holder.key, { ...shape, depth: 1, coreDepth: 1 });
    }
  }

  ofType(type: Type): Shape | undefined {
    return shapeOf(type, this.isRecord);
  }

  /** For a function, that of its result. */
  ofEntity({ key, type }: Entity): Shape | undefined {
    const found = bare(type);
    return this.untyped.get(key) ?? this.ofType(found.kind === 'function' ? found.returns : type);
  }

  of(expression: ExpressionNode): Shape | undefined {
    const node = withoutParentheses(expression);
    if (isExpression(node, 'assignment')) return this.of(operandsOf(node)[0]);
    return (node.entity && this.untyped.get(node.entity.key)) ?? this.ofType(node.type);
  }
}
