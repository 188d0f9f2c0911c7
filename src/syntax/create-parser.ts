// The entry to this folder. docs/architecture.md tells how its parts fit.
import type { TokenList } from '../preprocess/model';
import type { CompileOptions } from '../targets/options';
import type { TokenRange } from './ast';
import { parseClause } from './clauses';
import { attempt, Cursor } from './cursor';
import { indexDeclarations, type SplitChunk, type SplitIndex } from './declaration-index';
import { parseDeclaration } from './declarations';
import { createDialect, dialectKey, type Dialect } from './dialect';
import { parseExpression, readItems, unreadable } from './expressions';
import { readName } from './names';
import type { Parser } from './parser';
import { createSource, type Source } from './source';
import { parseBlock } from './statements';
import { asTypeName, readParameters, readTypeName } from './type-names';

export { initSyntax, type ReadAsset } from './skeleton';

/** Keeps each result for as long as its tokens live. */
function cachedByRange<T>(compute: (range: TokenRange) => T): (range: TokenRange) => T {
  const lists = new WeakMap<TokenList, Map<number, T>>();
  return (range) => {
    let results = lists.get(range.tokens);
    if (!results) lists.set(range.tokens, (results = new Map()));
    const key = range.start * (range.tokens.length + 1) + range.end;
    if (!results.has(key)) results.set(key, compute(range));
    return results.get(key) as T;
  };
}

function createParser(dialect: Dialect): Parser {
  const sources = new WeakMap<TokenList, Source>();

  function cursorOver({ tokens, start, end }: TokenRange): Cursor {
    let source = sources.get(tokens);
    if (!source) sources.set(tokens, (source = createSource(tokens, dialect)));
    return new Cursor(source, start, end);
  }

  /** Undefined unless `read` takes the whole range. */
  function readWhole<T>(range: TokenRange, read: (cursor: Cursor) => T): T | undefined {
    const cursor = cursorOver(range);
    return attempt<T | undefined>(
      () => {
        const result = read(cursor.checkDepth());
        cursor.expectEnd();
        return result;
      },
      () => undefined,
    );
  }

  const slotOf = cachedByRange<{ index?: SplitIndex }>(() => ({ index: undefined }));

  return {
    index(range, recordName) {
      const slot = slotOf(range);
      if (slot.index && slot.index.recordName === recordName) return slot.index;
      return (slot.index = indexDeclarations(cursorOver(range).source, range, recordName));
    },
    declaration(chunk: SplitChunk) {
      const { recordName } = chunk;
      const place = recordName === undefined ? 'namespace' : 'member';
      return (chunk.declaration ??= parseDeclaration(cursorOver(chunk), { place, recordName }));
    },
    typeName: cachedByRange((range) => readWhole(range, readTypeName)),
    name: cachedByRange((range) => readWhole(range, (cursor) => readName(cursor))),
    parameters: cachedByRange((range) => readWhole(range, readParameters)),
    isType: (range, oracle) =>
      attempt(
        () => asTypeName(cursorOver(range).checkDepth(), oracle) !== undefined,
        () => false,
      ),
    expression: (range, oracle) => parseExpression(cursorOver(range), oracle),
    expressions: (range, oracle) =>
      attempt(
        () => readItems(cursorOver(range).checkDepth(), oracle),
        (fault) => [unreadable(fault, range)],
      ),
    block: cachedByRange((range) => parseBlock(cursorOver(range))),
    clause: (range, oracle) => parseClause(cursorOver(range), oracle),
  };
}

const parsers = new Map<string, Parser>();

/** The same parser, with its caches, for options of the same dialect. `initSyntax` must have finished before it parses. */
export function parserFor(options: CompileOptions): Parser {
  const key = dialectKey(options);
  let parser = parsers.get(key);
  if (!parser) parsers.set(key, (parser = createParser(createDialect(options))));
  return parser;
}
