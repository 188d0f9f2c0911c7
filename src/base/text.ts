// Text as people save it: decoding, edits that keep every other byte, and line tables.
import { Buffer, isAscii, isUtf8 } from 'node:buffer';
import { decodeShiftJis, decodeWindows1252, shiftJisWidth } from './code-pages';
import { UserError } from './problem';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' | 'shift_jis';

export interface DecodedText {
  /** Without a byte-order mark or a final Ctrl-Z, and with line ends as they were saved. */
  text: string;
  encoding: Encoding;
  /** The size of the byte-order mark, or 0. */
  markBytes: number;
}

/** Replaces `length` UTF-16 units of decoded text at `offset`. */
export interface TextChange {
  offset: number;
  length: number;
  text: string;
}

const CTRL_Z = 0x1a;
const SAMPLE_LENGTH = 4096;

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Source code is mostly ASCII, so in UTF-16 one byte of most pairs is zero. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index & 1] += byte === 0 ? 1 : 0));
  const isHighByte = (side: number): boolean => zeros[side] * 4 > sample.length && zeros[1 - side] * 10 < zeros[side];
  return isHighByte(1) ? 'utf-16le' : isHighByte(0) ? 'utf-16be' : undefined;
}

function decodeUtf16(bytes: Buffer, encoding: Encoding): string {
  const pairs = bytes.subarray(0, bytes.length & ~1);
  return (encoding === 'utf-16be' ? Buffer.from(pairs).swap16() : pairs).toString('utf16le');
}

function decodeBytes(bytes: Buffer): DecodedText {
  const marked =
    bytes[0] === 0xff && bytes[1] === 0xfe
      ? 'utf-16le'
      : bytes[0] === 0xfe && bytes[1] === 0xff
        ? 'utf-16be'
        : undefined;
  const wide = marked ?? unmarkedUtf16(bytes);
  if (wide) {
    const markBytes = marked ? 2 : 0;
    return { text: decodeUtf16(bytes.subarray(markBytes), wide), encoding: wide, markBytes };
  }
  const markBytes = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  const body = markBytes ? bytes.subarray(markBytes) : bytes;
  if (isAscii(body)) return { text: body.toString('latin1'), encoding: 'utf-8', markBytes };
  if (isUtf8(body)) return { text: body.toString('utf8'), encoding: 'utf-8', markBytes };
  const japanese = decodeShiftJis(body);
  if (japanese !== undefined) return { text: japanese, encoding: 'shift_jis', markBytes };
  return { text: decodeWindows1252(body), encoding: 'windows-1252', markBytes };
}

/** Takes what `FileSystem.readFile` gives. It never fails: any bytes are at least Windows-1252. */
export function decodeText(content: Uint8Array | string): DecodedText {
  const decoded: DecodedText =
    typeof content !== 'string'
      ? decodeBytes(asBuffer(content))
      : content.startsWith('\ufeff')
        ? { text: content.slice(1), encoding: 'utf-8', markBytes: 3 }
        : { text: content, encoding: 'utf-8', markBytes: 0 };
  let end = decoded.text.length;
  while (end > 0 && decoded.text.charCodeAt(end - 1) === CTRL_Z) end--;
  return end === decoded.text.length ? decoded : { ...decoded, text: decoded.text.slice(0, end) };
}

/** A stray NUL is white space to a compiler; many control characters mean that this is no source file. */
export function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  // eslint-disable-next-line no-control-regex
  const controls = sample.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > 2 && controls * 50 > sample.length;
}

function inOrder(changes: readonly TextChange[], textLength: number): TextChange[] {
  const sorted = changes.toSorted((a, b) => a.offset - b.offset || a.length - b.length);
  let end = 0;
  for (const change of sorted) {
    if (change.offset < end || change.offset + change.length > textLength) {
      throw new RangeError(`The edit at offset ${change.offset} overlaps another or lies outside the text.`);
    }
    end = change.offset + change.length;
  }
  return sorted;
}

/** Changes may come in any order and must not overlap. Insertions at one offset keep their order. */
export function changeText(text: string, changes: readonly TextChange[]): string {
  let result = '';
  let kept = 0;
  for (const change of inOrder(changes, text.length)) {
    result += text.slice(kept, change.offset) + change.text;
    kept = change.offset + change.length;
  }
  return result + text.slice(kept);
}

/** A refactoring moves text and adds ASCII, so the file itself supplies the bytes of every other character. */
function codePageEncoder(body: Uint8Array, { text, encoding }: DecodedText): Encoder {
  const starts = new Uint32Array(text.length + 1);
  const known = new Map<string, Uint8Array>();
  for (let index = 0; index < text.length; index++) {
    const start = starts[index];
    starts[index + 1] = start + (encoding === 'shift_jis' ? shiftJisWidth(body[start]) : 1);
    if (body[start] >= 0x80) known.set(text[index], body.subarray(start, starts[index + 1]));
  }
  const encodeCharacter = (character: string): number[] => {
    const bytes = character < '\x80' ? [character.charCodeAt(0)] : known.get(character);
    if (bytes) return [...bytes];
    throw new UserError(`Cannot write '${character}' to a file saved as ${encoding}. Save the file as UTF-8 first.`);
  };
  return {
    byteLength: (start, end) => starts[end] - starts[start],
    encode: (added) => Uint8Array.from([...added].flatMap(encodeCharacter)),
  };
}

interface Encoder {
  /** The bytes that a stretch of the decoded text takes in the file. */
  byteLength(start: number, end: number): number;
  encode(added: string): Uint8Array;
}

function encoderFor(body: Uint8Array, decoded: DecodedText): Encoder {
  const byteLength = (start: number, end: number): number => (end - start) * 2;
  switch (decoded.encoding) {
    case 'utf-8':
      return { byteLength: (start, end) => Buffer.byteLength(decoded.text.slice(start, end)), encode: Buffer.from };
    case 'utf-16le':
      return { byteLength, encode: (added) => Buffer.from(added, 'utf16le') };
    case 'utf-16be':
      return { byteLength, encode: (added) => Buffer.from(added, 'utf16le').swap16() };
    default:
      return codePageEncoder(body, decoded);
  }
}

/** Applies changes, given in offsets of the decoded text, to a file's content. Every other byte stays as it was. */
export function changeBytes(content: Uint8Array | string, changes: readonly TextChange[]): Uint8Array {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  const decoded = decodeText(bytes);
  const encoder = encoderFor(bytes.subarray(decoded.markBytes), decoded);
  const parts = [bytes.subarray(0, decoded.markBytes)];
  let kept = 0;
  let keptByte = decoded.markBytes;
  for (const change of inOrder(changes, decoded.text.length)) {
    const startByte = keptByte + encoder.byteLength(kept, change.offset);
    parts.push(bytes.subarray(keptByte, startByte), encoder.encode(change.text));
    kept = change.offset + change.length;
    keptByte = startByte + encoder.byteLength(change.offset, kept);
  }
  parts.push(bytes.subarray(keptByte));
  return Buffer.concat(parts);
}

/** The line end to use in text added at `offset`: that of the line there, else the file's first, else LF. */
export function lineEndAt(text: string, offset = 0): string {
  const pattern = /\r\n?|\n/g;
  pattern.lastIndex = text[offset] === '\n' && text[offset - 1] === '\r' ? offset - 1 : offset;
  return (pattern.exec(text) ?? pattern.exec(text))?.[0] ?? '\n';
}

/** The offset of each line. LF, CRLF and CR all end one. */
export function lineStartsOf(text: string): number[] {
  const starts = [0];
  if (text.includes('\r')) {
    for (const pattern = /\r\n?|\n/g; pattern.test(text);) starts.push(pattern.lastIndex);
  } else {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  }
  return starts;
}

/** Both count from 1. */
export function positionAt(lineStarts: readonly number[], offset: number): { line: number; column: number } {
  let low = 0;
  for (let high = lineStarts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (lineStarts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - lineStarts[low] + 1 };
}

/** The inverse of `positionAt`. A line past the end counts as the last one. */
export function offsetAt(lineStarts: readonly number[], line: number, column: number): number {
  return lineStarts[Math.max(0, Math.min(line, lineStarts.length) - 1)] + column - 1;
}
