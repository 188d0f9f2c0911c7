import type { Preprocessed } from '../preprocess/model';
import type { CompileOptions } from '../targets/options';
import type { AssertionReport, RecordReport } from './report';
import type { RecordSymbol } from './symbols';

/** Sizes from `types` in structlens.json, by qualified name. */
export type GivenTypes = Readonly<Record<string, { size: number; align: number }>>;

/** One translation unit on one target. It works out only what it is asked, and remembers it. */
export interface Unit {
  options: CompileOptions;
  preprocessed: Preprocessed;
  /** The records defined in the chosen files, in source order: nested and local ones too, anonymous members not. */
  records(inFile: (path: string) => boolean): RecordSymbol[];
  /** By tag, typedef, variable of an unnamed record, qualified name or template instance, wherever it is defined. */
  findRecords(name: string): RecordSymbol[];
  report(record: RecordSymbol): RecordReport;
  assertions(inFile: (path: string) => boolean): AssertionReport[];
}
