// A record's page in SVG alone: heading, maps and table, placed by hand since SVG lays out no text.
import type { JSX } from 'preact';
import { recordSummary, recordTitle } from '../../render/record-table';
import { harmless, shorten, widest, widthOf, wrap } from '../../render/text';
import { entriesOf, type Entry } from '../entries';
import { figuresOf } from '../figures';
import { CHAR_WIDTH } from '../labels';
import type { TargetLayout } from '../page-data';
import { piecesOf } from '../pieces';
import { fileAndLine, offsetOf, sizeOf, typeText } from '../wording';
import { MapContent } from './byte-map';
import { bitOrderNote } from './record-maps';

interface Part {
  content: JSX.Element;
  width: number;
  height: number;
}

const LINE = 18;
const GAP = 28;
const TITLE_CHAR_WIDTH = 9.8;
const WIDEST_COLUMN = 44;

export function pictureOf({ report, cacheLineBytes: lineBytes }: TargetLayout, mapWidth: number): Part {
  const entries = entriesOf(report, { lineBytes });
  const { bytes, bits } = figuresOf(report, piecesOf(entries), { width: mapWidth, lineBytes, rowBytes: null });
  const maps = [bytes, bits].flatMap((geometry): Part[] => {
    if (!geometry?.rows.length) return [];
    const content = <MapContent geometry={geometry} highBitFirst={report.highBitFirst} />;
    return [{ content, width: mapWidth, height: geometry.height + 10 }];
  });
  const left = stacked([...maps, ...(bits || bytes.showsBits ? [textLine(bitOrderNote(report), 'soft')] : [])]);
  const table = tableOf(entries);
  const tableX = left.width ? left.width + GAP : 0;
  const width = Math.max(mapWidth, tableX + table.width);

  const title = shorten(recordTitle(report), Math.floor(width / TITLE_CHAR_WIDTH));
  const sentences = (text: string, look: string): Part[] =>
    wrap('', harmless(text), Math.floor(width / CHAR_WIDTH)).map((line) => textLine(line, look));
  const body = (
    <>
      <g transform="translate(0 10)">{left.content}</g>
      <g transform={`translate(${tableX} 8)`}>{table.content}</g>
    </>
  );
  return stacked([
    { ...textLine(title, 'heading'), height: LINE + 4 },
    ...sentences(`${recordSummary(report, lineBytes)} · ${report.target} · ${fileAndLine(report.at)}`, 'soft'),
    ...report.problems.flatMap(({ severity, message, at }) =>
      sentences(`${severity}: ${fileAndLine(at)}: ${message}`, 'alert'),
    ),
    { content: body, width, height: Math.max(left.height, table.height) + 10 },
  ]);
}

function textLine(text: string, look: string): Part {
  const content = (
    <text class={look} y="13">
      {text}
    </text>
  );
  return { content, width: Math.ceil(widthOf(text) * CHAR_WIDTH), height: LINE };
}

function stacked(parts: readonly Part[]): Part {
  let height = 0;
  const placed = parts.map((part) => {
    height += part.height;
    return <g transform={`translate(0 ${height - part.height})`}>{part.content}</g>;
  });
  return { content: <>{placed}</>, width: parts.reduce((most, part) => Math.max(most, part.width), 0), height };
}

function tableOf(entries: readonly Entry[]): Part {
  const cut = (text: string): string => shorten(harmless(text), WIDEST_COLUMN);
  const rows = entries.map((entry) => ({
    entry,
    cells: [
      offsetOf(entry),
      sizeOf(entry),
      cut(entry.label),
      cut(typeText(entry)),
      entry.tags.map((tag) => tag.text).join(', '),
    ],
  }));
  const span = (texts: string[]): number => Math.ceil(widest(texts) * CHAR_WIDTH);
  const offsetEnd = span(['Offset', ...rows.map(({ cells }) => cells[0])]);
  const sizeEnd = offsetEnd + 14 + span(['Size', ...rows.map(({ cells }) => cells[1])]);
  const nameX = sizeEnd + 14;
  const indented = rows.map(({ entry, cells }) => '  '.repeat(entry.depth) + cells[2]);
  const typeX = nameX + 30 + span(['Member', ...indented]);
  const tagX = typeX + 14 + span(['Type', ...rows.map(({ cells }) => cells[3])]);

  const line = (cells: string[], entry?: Entry): Part => {
    const x = nameX + Math.round((entry?.depth ?? 0) * 2 * CHAR_WIDTH);
    const hasSwatch = entry && entry.kind !== 'base' && entry.kind !== 'group';
    const texts = [
      { class: 'soft end', x: offsetEnd },
      { class: 'soft end', x: sizeEnd },
      { class: entry && entry.kind !== 'padding' ? 'plain' : 'soft', x: x + 16 },
      { class: 'soft', x: typeX },
      { class: 'alert', x: tagX },
    ];
    const content = (
      <>
        {hasSwatch && (
          <g class={`block look-${entry.kind} hue-${entry.hue}`}>
            <rect x={x} y="4" width="10" height="10" rx="2" />
          </g>
        )}
        {cells.map((cell, column) => cell && <text {...texts[column]} y="13" children={cell} />)}
      </>
    );
    return { content, width: tagX + span([cells[4] ?? '']), height: LINE };
  };
  if (rows.length === 0) return stacked([]);
  return stacked([line(['Offset', 'Size', 'Member', 'Type']), ...rows.map(({ cells, entry }) => line(cells, entry))]);
}
