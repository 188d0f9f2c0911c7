// Standard output and error. Writes are synchronous, so that no exit cuts a long result short.
import { fstatSync, writeSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { UserError } from '../base/problem';
import { harmless, type Palette, PLAIN, type TextStyle } from '../render/text';

export const EXIT_DONE = 0;
/** A finding, a difference or a refused refactoring. */
export const EXIT_FINDING = 1;
/** Wrong usage, wrong settings or unreadable input. */
export const EXIT_TROUBLE = 2;

type Descriptor = 1 | 2;

const CHUNK_LENGTH = 1 << 16;
const closed = new Set<Descriptor>();

/** Node's stream objects take milliseconds to set up, so a pipe or a file goes without. */
export function terminalAt(descriptor: Descriptor): NodeJS.WriteStream | undefined {
  const stream = fstatSync(descriptor).isCharacterDevice()
    ? [process.stdout, process.stderr][descriptor - 1]
    : undefined;
  return stream?.isTTY ? stream : undefined;
}

function write(descriptor: Descriptor, text: string): void {
  // Only the stream knows how to give a Windows console its text.
  const console = process.platform === 'win32' ? terminalAt(descriptor) : undefined;
  if (console) return void console.write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length && !closed.has(descriptor);) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      // The reader has all that it wants, as with `| head`.
      else if (code === 'EPIPE' || code === 'EOF' || descriptor === 2) closed.add(descriptor);
      else throw new UserError(`Cannot write the output: ${message}`);
    }
  }
}

/** To standard output. The pieces carry their own line breaks. */
export function print(pieces: string | Iterable<string>): void {
  let pending = '';
  for (const piece of typeof pieces === 'string' ? [pieces] : pieces) {
    pending += piece;
    if (pending.length < CHUNK_LENGTH) continue;
    write(1, pending);
    pending = '';
    if (closed.has(1)) return;
  }
  write(1, pending);
}

/** To standard error, as it is. */
export function printAside(text: string): void {
  write(2, text);
}

export function say(lines: readonly string[]): void {
  printAside(lines.map((line) => `${harmless(line)}\n`).join(''));
}

export function complain(message: string): void {
  printAside(`structlens: ${message.split('\n').map(harmless).join('\n')}\n`);
}

/** Relative to the working folder if it lies inside, and with forward slashes. */
export function showPath(path: string): string {
  const inner = relative(process.cwd(), path);
  return (!inner || inner.split(sep)[0] === '..' || isAbsolute(inner) ? path : inner).replaceAll(sep, '/');
}

/** Loading the library sets up `process.stdout`. */
function colours(): Palette {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require('picocolors') as typeof import('picocolors')).createColors(true);
}

export function styleOf(descriptor: Descriptor): TextStyle {
  const terminal = terminalAt(descriptor);
  const hasColour = terminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return { width: terminal?.columns || undefined, palette: hasColour ? colours() : PLAIN, showPath };
}
