import type { Preprocessed } from '../preprocess/model';
import type { RecordSpecifier } from '../syntax/ast';
import type { CompileOptions } from '../targets/options';
import type { TypedMember } from './member-reports';
import type { AssertionReport, RecordReport } from './report';
import type { RecordSymbol, Scope } from './symbols';
import type { Type } from './types';

export type { TypedMember } from './member-reports';
export type { GivenTypes } from './symbols';

/** One translation unit on one target. It works out only what it is asked, and remembers it. */
export interface Unit {
  options: CompileOptions;
  preprocessed: Preprocessed;
  /** The file's. */
  scope: Scope;
  /** The records defined in the chosen files, in source order: nested and local ones too, anonymous members not. */
  records(inFile: (path: string) => boolean): RecordSymbol[];
  /** The innermost of those whose definition holds the offset. It reads only that declaration. */
  recordAt(path: string, offset: number): RecordSymbol | undefined;
  /** The one of those that the specifier defines. */
  recordDefinedAt(specifier: RecordSpecifier): RecordSymbol | undefined;
  /** By tag, typedef, variable of an unnamed record, qualified name or template instance, wherever it is defined. */
  findRecords(name: string): RecordSymbol[];
  report(record: RecordSymbol): RecordReport;
  /** As if its own fields, unnamed ones included, were declared in that order. */
  reordered(record: RecordSymbol, order: readonly number[]): RecordReport;
  /** The report's top-level members, unopened. Empty for a record that is not defined. */
  membersOf(record: RecordSymbol): TypedMember[];
  sizeOf(type: Type): { sizeBytes: number; alignBytes: number } | undefined;
  assertions(inFile: (path: string) => boolean): AssertionReport[];
}
