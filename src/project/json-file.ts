// Settings files: JSON with comments and trailing commas, in any encoding, with a place for every fault.
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type { FileSystem } from '../base/file-system';
import { type Problem, type SourceLocation, startOf } from '../base/problem';
import { decodeText, lineStartsOf, positionAt } from '../base/text';

export type KeyPath = readonly (string | number)[];

export interface JsonFile {
  value: unknown;
  /** The key that the path ends in, or the nearest enclosing one that exists. */
  locate(keys: KeyPath): SourceLocation;
}

/** Reports a fault in a settings file. */
export type Complain = (problem: Problem) => void;

export function settingsProblem(message: string, at: SourceLocation): Problem {
  return { severity: 'unknown', code: 'settings', message, at };
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

/** Undefined for anything but a readable, ordinary file. */
export function readText(files: FileSystem, path: string): string | undefined {
  const content = files.stat(path)?.kind === 'file' ? files.readFile(path) : undefined;
  return content === undefined ? undefined : decodeText(content).text;
}

/** For a file that people write, where a key given twice would silently lose its first value. */
export function readJson(files: FileSystem, path: string, complain: Complain): JsonFile | undefined {
  const text = readText(files, path);
  if (text !== undefined) return parseWithPlaces(path, text, complain);
  complain(settingsProblem('The file cannot be read.', startOf(path)));
  return undefined;
}

/** For a file that a program writes. It may be huge, so places are worked out only when one is needed. */
export function readGeneratedJson(files: FileSystem, path: string, complain: Complain): JsonFile | undefined {
  const reread = (): JsonFile | undefined => readJson(files, path, () => undefined);
  try {
    return {
      value: JSON.parse(readText(files, path) ?? ''),
      locate: (keys) => reread()?.locate(keys) ?? startOf(path),
    };
  } catch {
    return readJson(files, path, complain);
  }
}

function parseWithPlaces(file: string, text: string, complain: Complain): JsonFile | undefined {
  let lineStarts: number[] | undefined;
  const place = ({ offset, length }: { offset: number; length: number }): SourceLocation => {
    lineStarts ??= lineStartsOf(text);
    return { file, ...positionAt(lineStarts, offset), offset, length };
  };
  const fail = (message: string, at: SourceLocation): undefined => void complain(settingsProblem(message, at));
  try {
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { allowTrailingComma: true });
    if (!root) return fail('This is not valid JSON: it holds no value.', startOf(file));
    if (errors.length) {
      const reason = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
      return fail(`This is not valid JSON: ${reason.toLowerCase()}.`, place(errors[0]));
    }
    const repeated = repeatedKey(root);
    if (repeated) return fail(`The key "${repeated.value}" is given twice. Keep one of them.`, place(repeated));
    const locate = (keys: KeyPath): SourceLocation => {
      const node = findNodeAtLocation(root, [...keys]);
      if (!node) return locate(keys.slice(0, -1));
      return place(node.parent?.type === 'property' ? node.parent.children![0] : node);
    };
    return { value: getNodeValue(root), locate };
  } catch (error) {
    if (error instanceof RangeError) return fail('The JSON is nested too deeply to read.', startOf(file));
    throw error;
  }
}

function repeatedKey(node: Node): Node | undefined {
  const seen = new Set<string>();
  for (const child of node.children ?? []) {
    const key = child.type === 'property' ? child.children![0] : undefined;
    if (key && seen.has(key.value)) return key;
    if (key) seen.add(key.value);
    const inner = repeatedKey(child);
    if (inner) return inner;
  }
  return undefined;
}
