// Bytes from text, as people type them and as xxd, hexdump, od, Wireshark, tcpdump and debuggers print them.
import { LIMITS } from '../../base/limits';
import { UserError } from '../../base/problem';

export interface ParsedHex {
  bytes: Uint8Array;
  /** The text had numbers wider than a byte, which were stored in the target's byte order. */
  hadWords: boolean;
}

interface Line {
  number: number;
  text: string;
}

interface Token {
  text: string;
  /** In its line, from 0. */
  start: number;
}

interface Address {
  value: bigint;
  /** Where the data starts. */
  end: number;
  /** No data looks like this, whereas `0000  01 02` might be four bytes. */
  isCertain: boolean;
  hasColon: boolean;
}

/** `00000010:`, `0x7ffe10 <frame+8>:`, `0x0012FF60`, and WinDbg's ``00000000`0012ff60``. */
const ADDRESS = /^\s*(0x)?([0-9a-f]{8}`[0-9a-f]{8}|[0-9a-f]{4,16})( <.*?>)?(:)?(?=\s|$)/i;
const PROMPT = /^\s*(\((gdb|lldb)\)|\d+:[ \w]+>|kd>|\$ )/;
const SET_OFF_BYTES = /^ {2,}[0-9a-f]{2} /i;
const TOKEN = /\\x[^\\\s,;:"'-]*|[^\\\s,;:"'{}[\]()-]+|\\/g;
const DIGITS = /^(0x|\\x|\$)?([0-9a-f]*)/i;

export function parseHex(text: string, endian: 'little' | 'big'): ParsedHex {
  const lines = withoutSourceCode(text)
    .split(/\r\n?|\n/)
    .map((line, index) => ({ number: index + 1, text: line }))
    .filter((line) => line.text.trim() !== '' && !PROMPT.test(line.text));
  const isOneLine = !/[\r\n]/.test(text.trim());
  const isOneToken = lines.length === 1 && tokensOf(lines[0].text, 0).length === 1;
  const bytes: number[] = [];
  let hadWords = false;

  function fail(line: Line, index: number, cause: string): never {
    const place = isOneLine ? `position ${index + 1}` : `line ${line.number}, column ${index + 1}`;
    throw new UserError(`Bad hex at ${place}: ${cause}`);
  }

  /** A group of several bytes is a number where a debugger printed it, and otherwise the bytes in order. */
  function bytesOf(line: Line, { text, start }: Token, address?: Address): number[] {
    const [whole, prefix = '', given] = DIGITS.exec(text.replace('`', ''))!;
    if (whole.length < text.replace('`', '').length) {
      const wrong = /[^0-9a-f`]/i.exec(text.slice(prefix.length))!;
      fail(line, start + prefix.length + wrong.index, `'${wrong[0]}' is not a hex digit.`);
    }
    const digits = prefix && given.length === 1 ? `0${given}` : given;
    if (digits === '' || digits.length % 2) {
      fail(
        line,
        start + text.length - 1,
        `'${text.slice(-20)}' has ${digits ? 'an odd number of' : 'no'} digits. A byte takes two.`,
      );
    }
    const values = digits.match(/../g)!.map((pair) => parseInt(pair, 16));
    const isPrefixed = prefix !== '' && prefix !== '\\x' && !isOneToken;
    const isWord = [2, 4, 8].includes(values.length) && (isPrefixed || address?.hasColon === false);
    hadWords ||= isWord;
    return isWord && endian === 'little' ? values.reverse() : values;
  }

  /** The bytes of a line, without the column that shows them as characters. */
  function dataOf(line: Line, address?: Address): number[] {
    const tokens = tokensOf(line.text, address?.end ?? 0);
    const data: number[] = [];
    for (const [index, token] of tokens.entries()) {
      for (const byte of bytesOf(line, token, address)) data.push(byte);
      if (
        address &&
        index + 1 < tokens.length &&
        isCharacterColumn(line.text.slice(token.start + token.text.length), data)
      )
        break;
    }
    return data;
  }

  /** Two addresses that are as far apart as the first line is long, or a lone one that is plainly not data. */
  function isDump(): boolean {
    const [first, second] = lines.filter(({ text }) => text.trim() !== '*').map(({ text }) => addressOf(text));
    if (!first || first.isCertain) return first !== undefined;
    const rest = lines[0].text.slice(first.end);
    let count: number;
    try {
      count = dataOf(lines[0], first).length;
    } catch {
      return SET_OFF_BYTES.test(rest);
    }
    if (second && count > 0 && (second.value - first.value === BigInt(count) || lines[1].text.trim() === '*'))
      return true;
    if (second)
      return second.value > first.value && (second.value - first.value) % 8n === 0n && SET_OFF_BYTES.test(rest);
    const hasColumn = count < tokensOf(rest, 0).reduce((sum, { text }) => sum + text.length / 2, 0);
    const isSetOff = /^\s{2,}\S/.test(rest) && !/^\s*\S+\s{2,}\S+\s{2,}\S/.test(rest);
    return (
      lines.length === 1 && isSetOff && (hasColumn || first.value === 0n || /^\s*0x\w{8,}\s+\w\w /.test(lines[0].text))
    );
  }

  const hasAddresses = isDump();
  hadWords = false;
  if (!hasAddresses) {
    for (const line of lines) for (const byte of dataOf(line)) bytes.push(byte);
    return { bytes: Uint8Array.from(bytes), hadWords };
  }
  const origin = addressOf(lines[0].text)?.value ?? 0n;
  let [previous, repeats] = [[] as number[], false];
  for (const line of lines) {
    if (line.text.trim() === '*') {
      repeats = true;
      continue;
    }
    const address =
      addressOf(line.text) ?? fail(line, 0, 'the lines before this one start with an address, and it does not.');
    const offset = Number(address.value - origin);
    // hexdump and xxd -a print a star for lines that repeat the one before.
    if (repeats && previous.length > 0 && offset <= LIMITS.hexBytes)
      while (bytes.length < offset) bytes.push(...previous);
    // After a last word that is only half there, hexdump gives the true length.
    if (line.text.slice(address.end).trim() === '' && offset >= 0 && offset < bytes.length && offset > bytes.length - 8)
      bytes.length = offset;
    if (offset !== bytes.length) {
      const expected = (origin + BigInt(bytes.length)).toString(16);
      fail(
        line,
        line.text.search(/\S/),
        `its address is 0x${address.value.toString(16)}, but the lines before end at 0x${expected}. Paste one unbroken dump.`,
      );
    }
    [previous, repeats] = [dataOf(line, address), false];
    for (const byte of previous) bytes.push(byte);
  }
  return { bytes: Uint8Array.from(bytes), hadWords };
}

/** Of a C array, as `xxd -i` and Wireshark write one, only what is between the braces is left, in its place. */
function withoutSourceCode(text: string): string {
  const blank = (part: string): string => part.replace(/[^\r\n]/g, ' ');
  const isDump = addressOf(text.trimStart()) !== undefined || PROMPT.test(text);
  if (isDump) return text;
  const plain = text.replace(/\/\*[^]*?(\*\/|$)|(\/\/|#).*/g, blank).replace(/^\s*b(?=['"])|\\$/gm, blank);
  const [open, close] = [plain.indexOf('{'), plain.lastIndexOf('}')];
  if (open < 0 || close < open || !plain.slice(0, open).trimEnd().endsWith('=')) return plain;
  return blank(plain.slice(0, open)) + plain.slice(open, close);
}

function addressOf(line: string): Address | undefined {
  const [whole, , digits, symbol, colon] = ADDRESS.exec(line) ?? [];
  if (whole === undefined) return undefined;
  const isCertain = Boolean(colon || symbol) || digits.includes('`');
  return { value: BigInt(`0x${digits.replace('`', '')}`), end: whole.length, isCertain, hasColon: Boolean(colon) };
}

function tokensOf(line: string, from: number): Token[] {
  return [...line.slice(from).matchAll(TOKEN)].map((match) => ({ text: match[0], start: from + match.index }));
}

/** Whether the rest of a line is `data` as characters. Those may look like hex themselves, so they are compared. */
function isCharacterColumn(rest: string, data: readonly number[]): boolean {
  if (!/^\s{2}/.test(rest) || data.length > 256) return false;
  const column = rest.trim();
  if (/^(\|.*\||>.*<)$/.test(column)) return true;
  const shown = [...column.replace(/\s/g, '')];
  const expected = data.filter((byte) => byte !== 0x20);
  const isShownAs = (byte: number, char: string): boolean =>
    byte > 0x20 && byte < 0x7f ? char === String.fromCharCode(byte) : /[^!-~]|[.?]/.test(char);
  if (shown.length === expected.length && expected.every((byte, index) => isShownAs(byte, shown[index]))) return true;
  // The bytes may have been edited since.
  return [...column].length === data.length && !/^([0-9a-f]{2})+(\s|$)/i.test(column) && /[^0-9a-z\s]/i.test(column);
}
