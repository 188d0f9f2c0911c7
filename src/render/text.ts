// Building blocks of plain-text output, for terminals and hovers alike.

export type Paint = (text: string) => string;
export type Palette = Record<'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan', Paint>;

export interface TextStyle {
  /** Columns to stay within: long types are shortened and sentences wrapped. The default is no limit. */
  width?: number;
  palette?: Palette;
  /** How to show a path. The default is its last part. */
  showPath?(path: string): string;
}

const asIs: Paint = (text) => text;
export const PLAIN: Palette = { bold: asIs, dim: asIs, red: asIs, green: asIs, yellow: asIs, cyan: asIs };

// Ranges, since Unicode properties take milliseconds to compile.
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const COMBINING = /[\u0300-\u036f]/;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{3ffff}]/u;

/** Spells out what a terminal would obey: control characters, line breaks and changes of writing direction. */
export function harmless(text: string): string {
  return text.replace(CONTROLS, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function widthOf(text: string): number {
  if (!/[\u0300-\uffff]/.test(text)) return text.length;
  return [...text].reduce((sum, char) => sum + (COMBINING.test(char) ? 0 : WIDE.test(char) ? 2 : 1), 0);
}

export function padEnd(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

export function shorten(text: string, width: number): string {
  return widthOf(text) <= width ? text : `${[...text].slice(0, width - 1).join('')}…`;
}

/** Breaks at spaces. The first line starts with `lead`, and the others are indented to match. */
export function wrap(lead: string, text: string, width = Infinity): string[] {
  const lines: string[] = [];
  let line = '';
  for (const word of text.split(' ')) {
    if (line && lead.length + widthOf(line) + 1 + widthOf(word) > width) {
      lines.push(line);
      line = word;
    } else line = line ? `${line} ${word}` : word;
  }
  return [...lines, line].map((each, index) => (index ? ' '.repeat(lead.length) : lead) + each);
}

/** Left-aligned columns, two spaces apart. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => widest(rows.map((row) => row[column])));
  return rows.map((row) =>
    row
      .map((cell, column) => padEnd(cell, widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

export function placeText(at: { file: string; line: number }, style: TextStyle): string {
  return harmless(`${style.showPath?.(at.file) ?? at.file.replace(/^.*[\\/]/, '')}:${at.line}`);
}

/** `18`, or `18:3` for bit 3 of byte 18. */
export function offsetText(offsetBits: number | null, withBit: boolean): string {
  if (offsetBits === null) return '?';
  const [byte, bit] = [Math.floor(offsetBits / 8), offsetBits % 8];
  return withBit || bit ? `${byte}:${bit}` : `${byte}`;
}

/** `4` for bytes, `3b` for bits. */
export function sizeText(sizeBits: number | null, inBits: boolean): string {
  if (sizeBits === null) return '?';
  return inBits || sizeBits % 8 ? `${sizeBits}b` : `${sizeBits / 8}`;
}
