// The inheritance graph in the Itanium C++ ABI, section 2.4: which base is primary, and who holds each shared one.
import type { Target } from '../targets/target';
import { type Part, takesNoRoom } from './empty-subobjects';
import type { BaseInput, PlacedBase, RecordLayout } from './model';

/** A base that is placed as one piece, with the virtual bases that lie inside it because they are primary there. */
export interface BasePiece {
  layout: RecordLayout;
  isVirtual: boolean;
  parts: Part[];
}

export interface BasePlan {
  /** It shares the class's virtual table pointer, and goes first. */
  primary: BasePiece | null;
  /** In declaration order, with the primary base if it is one of them. */
  nonVirtual: BasePiece[];
  /** Those that go at the end. */
  virtual: BasePiece[];
  virtualBaseOrder: RecordLayout[];
}

/** It holds a virtual table pointer and nothing else, apart from virtual bases. clang judges by size, GCC by contents. */
function isNearlyEmpty(layout: RecordLayout, target: Target): boolean {
  if (!layout.itanium?.isDynamic) return false;
  if (target.compiler !== 'gcc') return layout.baseSizeBytes === target.scalars.pointer[0];
  const filled = layout.bases.filter((base) => !base.layout.isEmpty);
  return (
    layout.input.fields.every(takesNoRoom) &&
    filled.length <= 1 &&
    filled.every((base) => isNearlyEmpty(base.layout, target)) &&
    layout.bases.every((base) => !base.layout.isEmpty || liesWhollyAtZero(base))
  );
}

function liesWhollyAtZero({ layout, offsetBytes }: PlacedBase): boolean {
  return offsetBytes === 0 && layout.bases.every(liesWhollyAtZero) && layout.fieldOffsetsBits.every((bits) => !bits);
}

function pieceOf(layout: RecordLayout, isVirtual: boolean): BasePiece {
  return { layout, isVirtual, parts: [{ layout, offsetBytes: 0, count: 1, isComplete: false }] };
}

interface Holder {
  piece: BasePiece;
  offsetBytes: number;
}

/** A virtual base that is primary for several subobjects lies in the first of them, in inheritance graph order. */
function findHolders(
  bases: readonly BaseInput[],
  nonVirtual: readonly BasePiece[],
  virtual: ReadonlyMap<RecordLayout, BasePiece>,
): Map<RecordLayout, Holder> {
  const holders = new Map<RecordLayout, Holder>();
  const visited = new Set<RecordLayout>();
  function visit(layout: RecordLayout, holder: Holder): void {
    // A second subobject of one class finds every claim already made.
    if (layout.virtualBases.length === 0 || visited.has(layout)) return;
    visited.add(layout);
    const primary = layout.itanium?.primaryVirtualBase;
    if (primary && !holders.has(primary)) holders.set(primary, holder);
    let position = 0;
    for (const base of layout.input.cxx?.bases ?? []) {
      if (base.isVirtual) visitPiece(virtual.get(base.layout));
      else visit(base.layout, { ...holder, offsetBytes: holder.offsetBytes + layout.bases[position++].offsetBytes });
    }
  }
  function visitPiece(piece: BasePiece | undefined): void {
    if (piece) visit(piece.layout, { piece, offsetBytes: 0 });
  }
  let position = 0;
  for (const base of bases) visitPiece(base.isVirtual ? virtual.get(base.layout) : nonVirtual[position++]);
  return holders;
}

export function planBases(bases: readonly BaseInput[], target: Target): BasePlan {
  const inOrder = bases.flatMap(({ layout, isVirtual }) => [
    ...(isVirtual ? [layout] : []),
    ...(layout.itanium?.virtualBaseOrder ?? []),
  ]);
  const virtualBaseOrder = [...new Set(inOrder)];
  const nonVirtual = bases.filter((base) => !base.isVirtual).map((base) => pieceOf(base.layout, false));
  const virtual = new Map(virtualBaseOrder.map((layout) => [layout, pieceOf(layout, true)]));
  const holders = findHolders(bases, nonVirtual, virtual);

  const nearlyEmpty = [...virtual.values()].filter((piece) => isNearlyEmpty(piece.layout, target));
  const primary =
    nonVirtual.find((piece) => piece.layout.itanium?.isDynamic) ??
    nearlyEmpty.find((piece) => !holders.has(piece.layout)) ??
    nearlyEmpty.at(0) ??
    null;
  if (primary?.isVirtual) holders.delete(primary.layout);

  for (const [layout, first] of holders) {
    let { piece, offsetBytes } = first;
    for (let outer; piece.isVirtual && (outer = holders.get(piece.layout)); piece = outer.piece)
      offsetBytes += outer.offsetBytes;
    piece.parts.push({ layout, offsetBytes, count: 1, isComplete: false });
  }
  const atEnd = [...virtual.values()].filter((piece) => piece !== primary && !holders.has(piece.layout));
  return { primary, nonVirtual, virtual: atEnd, virtualBaseOrder };
}
