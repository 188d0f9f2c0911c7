// Cuts pieces into rows and gives each part its box, in pixels. Only rows where something starts or ends are visited,
// and a long stretch between them is folded into one, so the work does not depend on the record's size.
import type { Span } from '../analysis/cache-lines';
import { endBits } from '../analysis/members';
import { canStandUpright, CHAR_WIDTH, lengthFor } from './labels';
import type { Piece } from './pieces';

export interface MapOptions {
  width: number;
  rowBytes: number;
  lineBytes: number;
  /** Only the rows that these touch are drawn. The default is the pieces themselves. */
  spans?: readonly Span[];
  /** Leaves room under each row for its bytes. */
  hasData?: boolean;
  /** Lower rows, for an overview. */
  isCompact?: boolean;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The part of a piece that lies in one row. */
export interface Block extends Box {
  piece: Piece;
  startsHere: boolean;
  endsHere: boolean;
}

export interface Row {
  startBytes: number;
  /** More than 1 for a fold. */
  rowCount: number;
  /** Of its blocks, without the bands above and the data below. */
  y: number;
  height: number;
  /** Where to rule off the cache line that it starts, when a line takes several rows. */
  dividerY: number | null;
  blocks: Block[];
}

export interface MapGeometry extends MapOptions {
  height: number;
  /** Where the rows start, after the offsets. */
  left: number;
  bitWidth: number;
  /** Bits are wide enough to number. */
  showsBits: boolean;
  rows: Row[];
}

export const SMALL_RECORD_BYTES = 128;
const LONGEST_UNFOLDED = 3;
const NUMBERED_BIT_WIDTH = 12;
const USUAL_GUTTER = 50;
const HEIGHT = { ruler: 18, bitRuler: 32, divider: 22, band: 17, data: 16, gap: 3, lane: 24, fold: 24, tallest: 132 };

/** A row per cache line, but words for a small record, and halves of a line where bytes would be too narrow. */
export function rowBytesFor(
  record: { sizeBytes: number; alignBytes: number; lanes: number },
  lineBytes: number,
  width: number,
  leastByteWidth = 8,
): number {
  let widest = lineBytes;
  while (widest > 4 && (width - USUAL_GUTTER) / widest < leastByteWidth) widest /= 2;
  if (record.sizeBytes > SMALL_RECORD_BYTES) return widest;
  const rowsAt = (rowBytes: number): number => Math.ceil(record.sizeBytes / rowBytes) * Math.max(1, record.lanes / 2);
  let rowBytes = Math.min(8, record.alignBytes, widest);
  while (rowBytes < Math.min(widest, record.sizeBytes) && (rowBytes < 4 || rowsAt(rowBytes) > 8)) rowBytes *= 2;
  return rowBytes;
}

/** The longest row, up to a 32-bit word, whose bits can be numbered. */
export function bitRowBytesFor(sizeBytes: number, width: number): number {
  let rowBytes = 4;
  const isTooLong = (): boolean => (width - USUAL_GUTTER) / (rowBytes * 8) < NUMBERED_BIT_WIDTH + 1;
  while (rowBytes > 1 && (isTooLong() || rowBytes >= 2 * sizeBytes)) rowBytes /= 2;
  return rowBytes;
}

export function mapGeometry(pieces: readonly Piece[], options: MapOptions): MapGeometry {
  const { rowBytes, lineBytes } = options;
  const rowBits = rowBytes * 8;
  const stretches = stretchesOf(options.spans ?? pieces, rowBits);
  const lastStart = (stretches.at(-1)?.first ?? 0) * rowBytes;
  const lineCaption = rowBytes === lineBytes ? `line ${lastStart / lineBytes}` : '';
  const left = Math.max(28, String(lastStart).length * CHAR_WIDTH + 9, lineCaption.length * 5.6 + 9);
  const bitWidth = (options.width - left - 1) / rowBits;
  const showsBits = bitWidth >= NUMBERED_BIT_WIDTH && pieces.some((piece) => piece.isBitField);
  const rulesLines = rowBytes < lineBytes && lastStart >= lineBytes;

  const waiting = pieces.toSorted((a, b) => b.offsetBits - a.offsetBits);
  let present: Piece[] = [];
  let y = showsBits ? HEIGHT.bitRuler : HEIGHT.ruler;
  let line = -1;

  const rows = stretches.map(({ first, count }): Row => {
    const start = first * rowBits;
    const end = start + rowBits;
    while (waiting.length > 0 && waiting.at(-1)!.offsetBits < end) present.push(waiting.pop()!);
    present = present.filter((piece) => endBits(piece) > start);
    const across = present.map((piece) => {
      const from = Math.max(piece.offsetBits, start);
      const to = piece.look === 'open' ? end : Math.min(endBits(piece), end);
      const [startsHere, endsHere] = [piece.offsetBits >= start, endBits(piece) <= end];
      return { piece, x: left + (from - start) * bitWidth, width: (to - from) * bitWidth, startsHere, endsHere };
    });

    const rowLine = Math.floor((first * rowBytes) / lineBytes);
    const startsLine = rulesLines && count === 1 && rowLine !== line;
    const dividerY = startsLine ? y + HEIGHT.divider / 2 - 1 : null;
    if (startsLine) [line, y] = [rowLine, y + HEIGHT.divider];

    const bands = across.filter(({ piece }) => piece.look === 'band');
    const bandBlocks = bands.map((band) => ({
      ...band,
      y: y + band.piece.lanes[0] * HEIGHT.band,
      height: HEIGHT.band,
    }));
    y += Math.max(0, ...bands.map(({ piece }) => piece.lanes[1])) * HEIGHT.band;

    const cells = across.filter(({ piece }) => piece.look !== 'band');
    const usual = count > 1 ? HEIGHT.fold : options.isCompact ? 34 : 42;
    const { blocks, height } = stack(cells, y, usual, { growsForLabels: showsBits, hasData: options.hasData });
    const row = {
      startBytes: first * rowBytes,
      rowCount: count,
      y,
      height,
      dividerY,
      blocks: [...bandBlocks, ...blocks],
    };
    y += height + HEIGHT.gap + (options.hasData && count === 1 ? HEIGHT.data : 0);
    return row;
  });
  return { ...options, height: y, left, bitWidth, showsBits, rows };
}

/** Gives the cells of a row their heights. Lanes that are empty in this row take no room. */
function stack(
  cells: readonly Omit<Block, 'y' | 'height'>[],
  top: number,
  usualHeight: number,
  needs: { growsForLabels: boolean; hasData?: boolean },
): { blocks: Block[]; height: number } {
  const lanes = [...new Set(cells.map(({ piece }) => piece.lanes[0]))].sort((a, b) => a - b);
  const indexes = new Map(lanes.map((lane, index) => [lane, index]));
  const laneHeight = lanes.length > 1 && !needs.hasData ? HEIGHT.lane : usualHeight;
  const heights = lanes.map(() => laneHeight);
  for (const { piece, width } of needs.growsForLabels ? cells : []) {
    const length = Math.ceil(lengthFor(piece.label)) + 6;
    const lane = indexes.get(piece.lanes[0])!;
    if (piece.look === 'field' && length > width + 4 && canStandUpright(width) && width < HEIGHT.tallest) {
      heights[lane] = Math.max(heights[lane], Math.min(HEIGHT.tallest, length));
    }
  }
  const tops = [top];
  for (const height of heights) tops.push(tops.at(-1)! + height);
  const blocks = cells.map((cell) => {
    const from = indexes.get(cell.piece.lanes[0])!;
    let to = from + 1;
    while (to < lanes.length && lanes[to] < cell.piece.lanes[1]) to++;
    return { ...cell, y: tops[from], height: tops[to] - tops[from] };
  });
  return { blocks, height: tops.at(-1)! - top };
}

/** The rows to draw, in order. One with a `count` above 1 stands for that many rows that are all alike. */
function stretchesOf(spans: readonly Span[], rowBits: number): { first: number; count: number }[] {
  const reaches = new Map<number, number>();
  for (const span of spans) {
    const [first, last] = [Math.floor(span.offsetBits / rowBits), Math.floor((endBits(span) - 1) / rowBits)];
    reaches.set(first, Math.max(last, reaches.get(first) ?? 0));
    reaches.set(last, reaches.get(last) ?? last);
  }
  const stretches: { first: number; count: number }[] = [];
  let reach = -1;
  let next = 0;
  for (const row of [...reaches.keys()].sort((a, b) => a - b)) {
    if (reach >= row && row - next > LONGEST_UNFOLDED) stretches.push({ first: next, count: row - next });
    else if (reach >= row) for (; next < row; next++) stretches.push({ first: next, count: 1 });
    stretches.push({ first: row, count: 1 });
    reach = Math.max(reach, reaches.get(row)!);
    next = row + 1;
  }
  return stretches;
}
