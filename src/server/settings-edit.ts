// Writes a remedy into the text of structlens.json, keeping its comments and its formatting.
import { isAbsolute, relative } from 'node:path';
import { applyEdits, findNodeAtLocation, type JSONPath, modify, parse, type ParseError, parseTree } from 'jsonc-parser';
import { UserError } from '../base/problem';
import { lineEndAt } from '../base/text';
import type { SettingsChange } from '../protocol/requests';

/** `root` is the folder of the file, whose text is empty if it does not exist yet. */
export function withChange(text: string, change: SettingsChange, root: string): string {
  const eol = lineEndAt(text);
  const start = text.trim() ? text : `{}${eol}`;
  const errors: ParseError[] = [];
  const settings: { flags?: unknown } | undefined = parse(start, errors, { allowTrailingComma: true });
  if (errors.length > 0 || typeof settings !== 'object' || !settings || Array.isArray(settings))
    throw new UserError('structlens.json is not a valid JSON object. Correct it, then apply the fix again.');

  const indent = /^[ \t]+(?=")/m.exec(start)?.[0] ?? '  ';
  const formattingOptions = { eol, insertSpaces: indent[0] === ' ', tabSize: indent.length };
  const put = (path: JSONPath, value: unknown): string =>
    applyEdits(start, modify(start, path, value, { formattingOptions }));

  if (change.kind === 'type-size') return put(['types', change.type], { size: change.size, align: change.align });
  const flag = change.kind === 'define' ? `-D${change.macro}=${change.value}` : `-I${shortPath(root, change.folder)}`;
  if (!Array.isArray(settings.flags)) return put(['flags'], [flag]);
  if (settings.flags.includes(flag)) return start;
  return afterLastComment(start, flag, eol) ?? put(['flags', -1], flag);
}

/** The library would put the new flag between the last one and the comment at the end of its line. */
function afterLastComment(text: string, flag: string, eol: string): string | undefined {
  const last = findNodeAtLocation(parseTree(text)!, ['flags'])?.children?.at(-1);
  if (!last) return undefined;
  const end = last.offset + last.length;
  const match = /^([ \t]*,)?[ \t]*\/\/.*/.exec(text.slice(end));
  if (!match) return undefined;
  const [rest, comma = ''] = match;
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', last.offset) + 1))![0];
  const added = `${comma ? '' : ','}${rest}${eol}${indent}${JSON.stringify(flag)}${comma}`;
  return text.slice(0, end) + added + text.slice(end + rest.length);
}

/** Relative where the project holds it, with forward slashes, so that the file serves on every machine. */
function shortPath(root: string, folder: string): string {
  const inside = isAbsolute(folder) ? relative(root, folder) || '.' : folder;
  return (inside.startsWith('..') ? folder : inside).replaceAll('\\', '/');
}
