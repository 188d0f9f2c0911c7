// The two legacy encodings that are told apart by content. Each gives one UTF-16 unit for a character.
import type { Buffer } from 'node:buffer';

// Some releases of Node decode Windows-1252 as Latin-1, which differs in this range.
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decodeWindows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_FROM_0X80[byte.charCodeAt(0) - 0x80]);
}

export function shiftJisWidth(firstByte: number): 1 | 2 {
  return (firstByte >= 0x81 && firstByte <= 0x9f) || (firstByte >= 0xe0 && firstByte <= 0xfc) ? 2 : 1;
}

/** Accented letters often pair up into valid Shift-JIS, but then they sit inside Latin words and spell no kana. */
function readsAsJapanese(text: string): boolean {
  let votes = 0;
  for (const { 0: run, index } of text.matchAll(/[\x80-\uffff]+/g)) {
    const touchesLetter = /[a-z]/i.test((text[index - 1] ?? '') + (text[index + run.length] ?? ''));
    if (/[\u3000-\u30ff]/.test(run)) votes += run.length;
    else votes += /[\u4e00-\u9fff]/.test(run) && (!touchesLetter || run.length > 2) ? 1 : -1;
  }
  return votes > 0;
}

/** Undefined unless the bytes are valid Shift-JIS and read as Japanese. */
export function decodeShiftJis(bytes: Buffer): string | undefined {
  try {
    const decoder = new TextDecoder('shift_jis', { fatal: true });
    // ASCII stays out of the decoder, which swaps Ctrl-Z with other control characters.
    const text = bytes
      .toString('latin1')
      .replace(/(?:[\x81-\x9f\xe0-\xfc][^]?|[\x80-\xff]){1,1000}/g, (run, at: number) =>
        decoder.decode(bytes.subarray(at, at + run.length)),
      );
    return readsAsJapanese(text) ? text : undefined;
  } catch {
    return undefined;
  }
}
