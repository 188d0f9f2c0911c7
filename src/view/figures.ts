// Chooses the maps for a record: one of bytes and, where bit-fields are too narrow in it, one of bits.
import { endBits } from '../analysis/members';
import type { RecordReport } from '../semantics/report';
import { bitRowBytesFor, mapGeometry, rowBytesFor, type MapGeometry } from './geometry';
import type { Piece } from './pieces';

export interface FigureOptions {
  width: number;
  lineBytes: number;
  /** Null chooses by the record's size and the width. */
  rowBytes: number | null;
  hasData?: boolean;
}

const DATA_BYTE_WIDTH = 20;

export function autoRowBytes(report: RecordReport, pieces: readonly Piece[], options: FigureOptions): number {
  const blocks = pieces.filter((piece) => piece.look !== 'band');
  const record = {
    sizeBytes: extentBytes(report, pieces),
    alignBytes: report.align ?? 8,
    lanes: new Set(blocks.map((piece) => piece.lanes[0])).size,
  };
  return rowBytesFor(record, options.lineBytes, options.width, options.hasData ? DATA_BYTE_WIDTH : undefined);
}

export function figuresOf(
  report: RecordReport,
  pieces: readonly Piece[],
  options: FigureOptions,
): { bytes: MapGeometry; bits: MapGeometry | null } {
  const bitFields = pieces.filter((piece) => piece.isBitField);
  const sizeBytes = extentBytes(report, pieces);
  const bitRowBytes = bitRowBytesFor(sizeBytes, options.width);
  // A register is drawn in bits from the start.
  const isRegister = bitFields.length > 0 && sizeBytes <= 8;
  const rowBytes = options.rowBytes ?? (isRegister ? bitRowBytes : autoRowBytes(report, pieces, options));
  const bytes = mapGeometry(pieces, { ...options, rowBytes });
  if (bytes.showsBits || bitFields.length === 0) return { bytes, bits: null };
  return { bytes, bits: mapGeometry(pieces, { ...options, rowBytes: bitRowBytes, spans: bitFields }) };
}

function extentBytes(report: RecordReport, pieces: readonly Piece[]): number {
  return report.size ?? Math.ceil(pieces.reduce((most, piece) => Math.max(most, endBits(piece)), 0) / 8);
}
