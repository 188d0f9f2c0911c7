import type { JSX } from 'preact';
import { harmless } from '../../render/text';
import type { Block, MapGeometry, Row } from '../geometry';
import { fitLabel, fitText, lengthFor } from '../labels';
import { grouped } from '../wording';
import type { Link } from './link';

export interface MapProps {
  geometry: MapGeometry;
  /** What a screen reader says instead. */
  description: string;
  highBitFirst: boolean;
  /** The record's bytes, to write under the rows. */
  hex?: string;
  link?: Link;
}

const NARROWEST_TICK = 5;
const round = (pixels: number): number => Math.round(pixels * 10) / 10;

/** Every map in a document refers to this one pattern. */
export function Hatch(): JSX.Element {
  return (
    <defs>
      <pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <path class="hatch" d="M3 0V6" />
      </pattern>
    </defs>
  );
}

export function ByteMap(props: MapProps): JSX.Element {
  const { width, height } = props.geometry;
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  return (
    <svg class="map" role="img" aria-label={props.description} {...size}>
      <MapContent {...props} />
    </svg>
  );
}

export function MapContent({ geometry, highBitFirst, hex, link }: Omit<MapProps, 'description'>): JSX.Element {
  return (
    <>
      <Ruler geometry={geometry} highBitFirst={highBitFirst} />
      {geometry.rows.map((row) => (
        <g>
          <RowCaption row={row} geometry={geometry} />
          {row.blocks.map((block) =>
            block.piece.look === 'band' ? (
              <Band block={block} link={link} />
            ) : (
              <Cell block={block} row={row} geometry={geometry} link={link} />
            ),
          )}
          {hex && row.rowCount === 1 && <Data row={row} geometry={geometry} hex={hex} highBitFirst={highBitFirst} />}
        </g>
      ))}
    </>
  );
}

function Ruler({ geometry, highBitFirst }: Pick<MapProps, 'geometry' | 'highBitFirst'>): JSX.Element {
  const { left, bitWidth, rowBytes, showsBits } = geometry;
  let step = 1;
  while (step * 8 * bitWidth < 36) step *= 2;
  const bytes = Array.from({ length: rowBytes }, (_, byte) => ({ byte, x: round(left + byte * 8 * bitWidth) }));
  const bottom = showsBits ? 29 : 15;
  const ticks = bytes
    .filter(({ byte }) => byte % step === 0 || 8 * bitWidth >= NARROWEST_TICK)
    .map(({ byte, x }) => `M${x + 1} ${byte % step ? bottom - 2 : 3}V${bottom}`);
  const bits = Array.from({ length: showsBits ? rowBytes * 8 : 0 }, (_, bit) => bit);
  return (
    <g class="ruler">
      <path d={ticks.join('')} />
      {bytes.map(({ byte, x }) => byte % step === 0 && <text x={x + 4} y="11">{`+${byte}`}</text>)}
      {bits.map((bit) => (
        <text class="middle" x={round(left + (bit + 0.5) * bitWidth)} y="26">
          {highBitFirst ? 7 - (bit % 8) : bit % 8}
        </text>
      ))}
    </g>
  );
}

function RowCaption({ row, geometry }: { row: Row; geometry: MapGeometry }): JSX.Element {
  const { left, lineBytes, rowBytes, width } = geometry;
  const line = Math.floor(row.startBytes / lineBytes);
  const isLine = rowBytes === lineBytes && row.rowCount === 1;
  const y = row.y + Math.min(row.height, 42) / 2 + (isLine ? -2 : 4);
  const caption = `cache line ${line}`;
  return (
    <g class="caption">
      <text class="offset" x={round(left - 6)} y={y}>
        {row.rowCount > 1 ? '⋮' : row.startBytes}
      </text>
      {isLine && <text class="line" x={round(left - 6)} y={y + 12}>{`line ${line}`}</text>}
      {row.dividerY !== null && (
        <>
          <text class="divider" x={round(left + 1)} y={row.dividerY + 3}>
            {caption}
          </text>
          <path d={`M${round(left + lengthFor(caption))} ${row.dividerY}H${width - 1}`} />
        </>
      )}
    </g>
  );
}

function linked({ piece }: Block, link: Link | undefined): JSX.IntrinsicElements['g'] {
  const classes = [
    `block look-${piece.look} hue-${piece.hue}`,
    piece.isFlagged && 'flagged',
    link?.selected === piece.id && 'selected',
    link?.hovered === piece.id && 'hovered',
    link && 'linked',
  ];
  const events = link && {
    onClick: () => link.activate(piece.id),
    onMouseEnter: () => link.hover(piece.id),
    onMouseLeave: () => link.hover(null),
  };
  return { class: classes.filter(Boolean).join(' '), ...events };
}

function Cell(props: { block: Block; row: Row; geometry: MapGeometry; link?: Link }): JSX.Element {
  const { block, row, geometry, link } = props;
  const { piece, startsHere } = block;
  const inset = Math.min(1, block.width / 5);
  const [x, y, width, height] = [block.x + inset, block.y + 1, block.width - 2 * inset, block.height - 2].map(round);
  const folded = `${grouped(row.rowCount)} more ${geometry.rowBytes === geometry.lineBytes ? 'lines' : 'rows'}`;
  const name = harmless(piece.label);
  const label =
    row.rowCount > 1
      ? { text: fitText(`${name} · ${folded}`, width) || fitText(folded, width), detail: null, isUpright: false }
      : fitLabel(name, startsHere ? piece.details.map(harmless) : [], block.width, height);
  const nameClass = startsHere ? 'name' : 'name continued';
  // Padding is labelled whole or not at all, and an overview stays calm without upright stumps.
  const isCramped =
    piece.look === 'padding' ? label?.isUpright || label?.text !== name : geometry.isCompact && label?.isUpright;
  const [middleX, middleY] = [round(x + width / 2), round(y + height / 2)];

  return (
    <g {...linked(block, link)} data-block={piece.id}>
      <title>{piece.tooltip.split('\n').map(harmless).join('\n')}</title>
      <rect x={x} y={y} width={width} height={height} rx={Math.min(3, round(width / 3))} />
      {row.rowCount === 1 && <Ticks block={block} row={row} geometry={geometry} />}
      {piece.isFlagged && width >= 8 && <path class="flag" d={`M${round(x + width)} ${y}v8l-8 -8z`} />}
      {label?.text && (!isCramped || row.rowCount > 1) && (
        <text
          class={nameClass}
          x={middleX}
          y={middleY + (label.detail ? -2 : 4)}
          transform={label.isUpright ? `rotate(-90 ${middleX} ${middleY})` : undefined}
        >
          {label.text}
        </text>
      )}
      {label?.detail && (
        <text class={label.wraps ? nameClass : 'detail'} x={middleX} y={middleY + 11}>
          {label.detail}
        </text>
      )}
    </g>
  );
}

/** Marks off an array's elements, or the bits of a map of bits, along a block's lower edge. */
function Ticks({ block, row, geometry }: { block: Block; row: Row; geometry: MapGeometry }): JSX.Element | null {
  const { piece } = block;
  const stepBits = geometry.showsBits && piece.isBitField ? 1 : piece.elementBits;
  if (!stepBits || stepBits * geometry.bitWidth < NARROWEST_TICK) return null;
  const intoPiece = Math.max(0, row.startBytes * 8 - piece.offsetBits);
  const step = stepBits * geometry.bitWidth;
  let path = '';
  for (let x = step - (intoPiece % stepBits) * geometry.bitWidth; x < block.width - 1; x += step) {
    path += `M${round(block.x + x)} ${block.y + block.height - 1}v-3`;
  }
  return path ? <path class="ticks" d={path} /> : null;
}

function Band({ block, link }: { block: Block; link?: Link }): JSX.Element {
  const { piece, startsHere, endsHere } = block;
  const [left, right, y] = [block.x + 1.5, block.x + block.width - 1.5, block.y + block.height - 3.5].map(round);
  const name = harmless(piece.label);
  const marked = piece.isFlagged ? [`${name} straddles`, `${name}!`] : [];
  const text = marked.find((each) => lengthFor(each) <= block.width) ?? fitText(name, block.width);
  return (
    <g {...linked(block, link)} data-block={piece.id}>
      <title>{piece.tooltip.split('\n').map(harmless).join('\n')}</title>
      <path class="bracket" d={`M${left} ${startsHere ? y + 3 : y}V${y}H${right}${endsHere ? 'v3' : ''}`} />
      <text class={startsHere ? 'name' : 'name continued'} x={left + 1} y={y - 3}>
        {text}
      </text>
    </g>
  );
}

function Data(props: { row: Row; geometry: MapGeometry; hex: string; highBitFirst: boolean }): JSX.Element {
  const { row, geometry, hex, highBitFirst } = props;
  const bytes = hex.slice(row.startBytes * 2, (row.startBytes + geometry.rowBytes) * 2).match(/../g) ?? [];
  const bitsOf = (byte: string): string[] => {
    const highFirst = [...parseInt(byte, 16).toString(2).padStart(8, '0')];
    return highBitFirst ? highFirst : highFirst.reverse();
  };
  const digits = geometry.showsBits ? bytes.flatMap(bitsOf) : bytes;
  const step = geometry.bitWidth * (geometry.showsBits ? 1 : 8);
  return (
    <g class="data">
      {digits.map((digit, index) => (
        <text
          class={/^0+$/.test(digit) ? 'zero' : undefined}
          x={round(geometry.left + (index + 0.5) * step)}
          y={row.y + row.height + 11}
        >
          {digit}
        </text>
      ))}
    </g>
  );
}
