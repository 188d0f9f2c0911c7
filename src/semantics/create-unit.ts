import { touches } from '../base/problem';
import { locate } from '../preprocess/origins';
import type { Preprocessed, SourceFile } from '../preprocess/model';
import type { Chunk, DeclarationIndex, TokenRange } from '../syntax/ast';
import type { Parser } from '../syntax/parser';
import type { CompileOptions } from '../targets/options';
import { assertionReport } from './assertions';
import { chunksWithDefinitions, type Definitions, definitionsIn } from './definitions';
import { findRecords } from './find-records';
import { rowsOf } from './member-reports';
import { attempt, Unresolved } from './problems';
import { endOf, fileOf, firstNotBefore, positionOf } from './ranges';
import { laidOut } from './record-layout';
import { reportOf } from './record-report';
import type { RecordReport } from './report';
import { fileScope } from './scopes';
import { sharedLayoutsFor } from './shared-layouts';
import type { Context, GivenTypes, RecordSymbol, Scope } from './symbols';
import { layoutOfType } from './type-layout';
import type { Unit } from './unit';

function holdsOffset({ tokens, start, end }: TokenRange, path: string, offset: number): boolean {
  return touches(locate(tokens, start, end), path, offset);
}

export function createUnit(
  preprocessed: Preprocessed,
  parser: Parser,
  options: CompileOptions,
  givenTypes: GivenTypes,
): Unit {
  const context: Context = {
    options,
    target: options.target,
    isCxx: options.language === 'c++',
    parser,
    preprocessed,
    givenTypes,
    sharedLayouts: options.language === 'c++' ? sharedLayoutsFor(preprocessed, parser) : undefined,
    owners: new Map(),
    assumptions: [],
    depth: 0,
    nextId: 0,
    instanceCount: 0,
    calls: { depth: 0, steps: 0 },
  };
  const scope = fileScope(context);
  const reports = new Map<RecordSymbol, RecordReport>();
  const named = new Map<string, RecordSymbol[]>();
  const { lists } = preprocessed;
  const listedByPart: [Chunk, Scope][][] = [];
  const chunksOfPart = (part: number): [Chunk, Scope][] => {
    const { index } = scope.parts[part] as { index: DeclarationIndex };
    return (listedByPart[part] ??= [...chunksWithDefinitions(scope, index.chunks)]);
  };
  let listed: [Chunk, Scope][] | undefined;
  const chunks = (): [Chunk, Scope][] => (listed ??= lists.flatMap((_, part) => chunksOfPart(part)));

  /** `pick` says which part of each finding places it in a file. */
  function inFiles<T>(
    inFile: (path: string) => boolean,
    has: (chunk: Chunk) => boolean,
    list: (found: Definitions) => T[],
    pick: (item: T) => TokenRange,
  ): T[] {
    const verdicts = new Map<SourceFile, boolean>();
    const isChosen = (range: TokenRange): boolean => {
      const file = fileOf(range);
      if (!verdicts.has(file)) verdicts.set(file, inFile(file.path));
      return verdicts.get(file) === true;
    };
    return chunks()
      .filter(([chunk]) => has(chunk) && (isChosen(chunk) || isChosen({ ...chunk, start: chunk.end - 1 })))
      .flatMap((entry) => list(definitionsIn(...entry)).filter((item) => isChosen(pick(item))));
  }

  return {
    options,
    preprocessed,
    scope,
    records: (inFile) =>
      inFiles(
        inFile,
        (chunk) => chunk.hasRecordBody,
        (found) => found.records,
        ({ extent }) => extent,
      ).map(({ symbol }) => symbol),
    recordAt(path, offset) {
      const mayHold = ([chunk]: [Chunk, Scope]): boolean =>
        fileOf(chunk).path === path && chunk.tokens.offsets[chunk.start] <= offset && holdsOffset(chunk, path, offset);
      // The file being edited is the last part, and the headers before it need not be listed.
      let entry: [Chunk, Scope] | undefined;
      for (let part = lists.length - 1; part >= 0 && !entry; part--) entry = chunksOfPart(part).findLast(mayHold);
      return (
        entry && definitionsIn(...entry).records.findLast(({ extent }) => holdsOffset(extent, path, offset))?.symbol
      );
    },
    recordDefinedAt({ range }) {
      const position = positionOf(range);
      const entry = chunks()[firstNotBefore(chunks(), ([chunk]) => endOf(chunk) <= position)];
      const symbol =
        entry && definitionsIn(...entry).records.find(({ extent }) => positionOf(extent) === position)?.symbol;
      return symbol?.isTemplate ? undefined : symbol;
    },
    findRecords(name) {
      if (!named.has(name)) named.set(name, findRecords(name, scope));
      return named.get(name) as RecordSymbol[];
    },
    report(record) {
      if (!reports.has(record)) reports.set(record, reportOf(record));
      return reports.get(record) as RecordReport;
    },
    reordered: reportOf,
    membersOf(record) {
      const laid = attempt(() => laidOut(record));
      return laid instanceof Unresolved ? [] : rowsOf(laid).map(({ member }) => member);
    },
    sizeOf(type) {
      const layout = attempt(() => layoutOfType(type, scope, { tokens: lists[0], start: 0, end: 0 }));
      return layout instanceof Unresolved ? undefined : layout;
    },
    assertions: (inFile) =>
      inFiles(
        inFile,
        (chunk) => chunk.hasStaticAssert,
        (found) => found.assertions,
        ({ declaration }) => declaration.range,
      ).flatMap((each) => assertionReport(each) ?? []),
  };
}
