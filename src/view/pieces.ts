// What a map draws: spans of bits, each with a look and a lane.
import { elementStraddles, periodOf, type Span } from '../analysis/cache-lines';
import { counted } from '../base/words';
import { ALL_LANES, type Entry, type Lanes } from './entries';
import { describe, isBitField, shortAmount, sizeOf, typeText } from './wording';

export interface Piece extends Span {
  /** The entry that it shows. */
  id: string;
  /** A `band` is a bracket over the blocks of a base or an array element. An `open` piece runs on past the record. */
  look: 'field' | 'hidden' | 'padding' | 'idle' | 'open' | 'band';
  label: string;
  /** Second lines to choose from, best first. */
  details: string[];
  tooltip: string;
  hue: number;
  /** For a band: how many bands lie around it. */
  lanes: Lanes;
  isFlagged: boolean;
  isBitField: boolean;
  /** For an array: where to tick off its elements. */
  elementBits: number | null;
}

export function piecesOf(entries: readonly Entry[]): Piece[] {
  const bands: Entry[] = [];
  const pieces = entries.flatMap((entry): Piece[] => {
    while (bands.length > 0 && bands.at(-1)!.depth >= entry.depth) bands.pop();
    if (entry.offsetBits === null || entry.kind === 'group') return [];
    const piece = pieceOf(entry, entry.offsetBits);
    const isArray = (entry.member?.facts.dimensions.length ?? 0) > 0;
    if (entry.kind !== 'base' && (entry.sizeBits === null || (entry.sizeBits === 0 && isArray))) {
      const details = entry.sizeBits === null ? ['size unknown', '?'] : ['flexible array', '[]'];
      return [{ ...piece, look: 'open', sizeBits: 1, details, elementBits: null }];
    }
    if (!entry.sizeBits) return [];
    if (entry.kind !== 'base') return [piece];
    // Bands run across all lanes, so a base inside one member of a union has none.
    if (entry.lanes[1] !== Infinity) return [];
    const label = entry.member?.kind === 'virtual-base' ? `virtual ${entry.label}` : entry.label;
    return [{ ...piece, look: 'band', label, lanes: [bands.push(entry) - 1, bands.length] }];
  });
  return withRoomForOpenEnd(pieces);
}

function pieceOf(entry: Entry, offsetBits: number): Piece {
  const facts = entry.member?.facts;
  const isPadding = entry.kind === 'padding';
  const size = sizeOf(entry);
  return {
    id: entry.id,
    look: isPadding || entry.kind === 'hidden' ? (entry.kind as Piece['look']) : 'field',
    label: isPadding ? size : isBitField(entry) ? entry.label : entry.path,
    details: entry.kind === 'field' && !isBitField(entry) ? [typeText(entry), size] : isPadding ? [] : [size],
    tooltip: describe(entry),
    offsetBits,
    sizeBits: entry.sizeBits ?? 0,
    hue: entry.hue,
    lanes: entry.lanes,
    isFlagged: entry.tags.some((tag) => tag.isWarning),
    isBitField: isBitField(entry),
    elementBits: facts?.dimensions.length && facts.elementSizeBytes ? facts.elementSizeBytes * 8 : null,
  };
}

/** A flexible array lies over the tail padding, so the two share the height. A marker in mid-record is not drawn. */
function withRoomForOpenEnd(pieces: Piece[]): Piece[] {
  const lastField = pieces.findLast((piece) => piece.look !== 'padding');
  const drawn = pieces.filter((piece) => piece.look !== 'open' || piece === lastField || piece.lanes[1] !== Infinity);
  if (lastField?.look !== 'open' || lastField.lanes[1] !== Infinity) return drawn;
  const tail = drawn.filter((piece) => piece.look === 'padding' && piece.offsetBits >= lastField.offsetBits);
  if (tail.length === 0) return drawn;
  return drawn.map((piece): Piece => {
    if (piece === lastField) return { ...piece, lanes: [0, 1] };
    return tail.includes(piece) ? { ...piece, lanes: [1, 2] } : piece;
  });
}

export function plainPiece(id: string, label: string, span: Span, hue: number): Piece {
  const drawn = { hue, lanes: ALL_LANES, isFlagged: false, isBitField: false, elementBits: null };
  return { id, look: 'field', label, details: [], tooltip: label, ...span, ...drawn };
}

export interface ArrayShape {
  sizeBytes: number;
  lineBytes: number;
  startBytes: number;
  /** About how many lines to fill. */
  lines: number;
}

const MOST_PIECES = 600;
const FEWEST_ELEMENTS = 2;

/** The first elements of an array, each under a band. Where that would be too much to draw, each is one block. */
export function arrayPieces(
  element: readonly Piece[],
  { sizeBytes, lineBytes, startBytes, lines }: ArrayShape,
): Piece[] {
  const filling = Math.floor((lines * lineBytes - startBytes) / sizeBytes);
  const count = Math.max(FEWEST_ELEMENTS, Math.min(filling, Math.max(periodOf(sizeBytes, lineBytes), 16)));
  const blocks = element.filter((piece) => piece.look !== 'band' && piece.look !== 'open');
  const showsFields = blocks.length * count <= MOST_PIECES;

  return Array.from({ length: count }, (_, index): Piece[] => {
    const offsetBits = (startBytes + index * sizeBytes) * 8;
    const isFlagged = elementStraddles(index, sizeBytes, lineBytes, startBytes);
    const tooltip = `element ${index}, at ${counted(offsetBits / 8, 'byte')}${isFlagged ? ', straddles' : ''}`;
    const span = { offsetBits, sizeBits: sizeBytes * 8 };
    const whole = { ...plainPiece(`[${index}]`, `[${index}]`, span, index % 2), tooltip, isFlagged };
    if (!showsFields) return [{ ...whole, details: [shortAmount(span.sizeBits)] }];
    const inside = (piece: Piece): Piece => ({
      ...piece,
      offsetBits: offsetBits + piece.offsetBits,
      label: piece.look === 'padding' ? '' : piece.label,
      details: [],
      isFlagged: false,
    });
    return [{ ...whole, look: 'band', lanes: [0, 1] }, ...blocks.map(inside)];
  }).flat();
}
