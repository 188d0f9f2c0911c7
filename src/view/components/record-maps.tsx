import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { harmless } from '../../render/text';
import type { RecordReport } from '../../semantics/report';
import { figuresOf, type FigureOptions } from '../figures';
import { SMALL_RECORD_BYTES } from '../geometry';
import type { Piece } from '../pieces';
import { ByteMap } from './byte-map';
import { Measured } from './controls';
import type { Link } from './link';

interface MapsProps extends Omit<FigureOptions, 'hasData'> {
  report: RecordReport;
  pieces: readonly Piece[];
  hex?: string;
  link?: Link;
}

export function bitOrderNote(report: RecordReport): string {
  return `Bit-fields fill each byte from its ${report.highBitFirst ? 'highest bit, 7' : 'lowest bit, 0'}.`;
}

/** The byte map, and the bits under it where they need a map of their own. */
export function RecordMaps({ report, pieces, width, lineBytes, rowBytes, hex, link }: MapsProps): JSX.Element {
  const { bytes, bits } = useMemo(
    () => figuresOf(report, pieces, { width, lineBytes, rowBytes, hasData: hex !== undefined }),
    [report, pieces, width, lineBytes, rowBytes, hex],
  );
  if (bytes.rows.length === 0) return <></>;
  const shared = { highBitFirst: report.highBitFirst, hex, link };
  const name = harmless(report.name);
  const description = `Byte map of ${name} on ${report.target}, ${bytes.rowBytes} bytes to a row`;
  return (
    <>
      <ByteMap geometry={bytes} description={description} {...shared} />
      {bits && <h2>Bits</h2>}
      {bits && <ByteMap geometry={bits} description={`Bit-fields of ${name}, bit by bit`} {...shared} />}
      {(bits || bytes.showsBits) && <p class="quiet footnote">{bitOrderNote(report)}</p>}
    </>
  );
}

/** The maps with a table beside them, or under them where the pane is narrow. */
export function MapsBeside(
  props: Omit<MapsProps, 'width'> & { staticWidth?: number; children: ComponentChildren },
): JSX.Element {
  const isLarge = (props.report.size ?? 0) > SMALL_RECORD_BYTES;
  const hasBits = props.pieces.some((piece) => piece.isBitField);
  return (
    <div class={`beside ${isLarge ? 'large' : hasBits ? 'register' : ''}`}>
      {props.pieces.length > 0 && (
        <Measured class="maps" fallback={props.staticWidth}>
          {(width) => <RecordMaps {...props} width={width} />}
        </Measured>
      )}
      <div class="listing">{props.children}</div>
    </div>
  );
}
