// Markdown around users' text, which must never turn into a link, an image or markup.
import { harmless } from './text';

/** The language whose grammar, in syntaxes/, colours the tables. */
export const LAYOUT_LANGUAGE = 'structlens-layout';

// Besides markup: what starts a bare link, and an underscore that is not inside a word.
const ACTIVE = /[\\`*[\]<>&|~#$@]|:(?=\/\/)|(?<=www)\.|(?<![\p{L}\d])_|_(?![\p{L}\d])/giu;

export function text(plain: string): string {
  return harmless(plain).replace(ACTIVE, '\\$&');
}

export function code(plain: string): string {
  const fence = backticksBeyond(plain, 1);
  const space = fence.length > 1 || plain === '' ? ' ' : '';
  return `${fence}${space}${harmless(plain)}${space}${fence}`;
}

/** A message, which marks its code with backticks. */
export function sentence(message: string): string {
  return message
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? code(part) : text(part)))
    .join('');
}

export function layoutBlock(lines: readonly string[]): string {
  const body = lines.join('\n');
  const fence = backticksBeyond(body, 3);
  return `${fence}${LAYOUT_LANGUAGE}\n${body}\n${fence}`;
}

/** `label` is Markdown already. */
export function link(label: string, uri: string): string {
  return `[${label}](${uri.replace(/[()<> ]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`)})`;
}

function backticksBeyond(content: string, least: number): string {
  const runs: string[] = content.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), least));
}

/** For a notification, where `[a](b)` would be a link. */
export function asNotice(text: string): string {
  return `StructLens: ${text.replaceAll('](', '] (')}`;
}
