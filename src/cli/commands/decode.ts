import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { UserError } from '../../base/problem';
import { counted, listed } from '../../base/words';
import { type Extent, requireBytes } from '../../export/decode/decode';
import { parseHex } from '../../export/decode/hex';
import { decodeRecord } from '../../export/decode/values';
import type { Subject } from '../../export/model';
import { inexactness, withoutRepeats } from '../../export/subjects';
import { disk } from '../../host/disk';
import { decodedJson, decodedText, type PlacedRecord } from '../../render/decoded';
import { acceptanceHint, blockerLines } from '../export-blockers';
import { type Invocation, type Opened, openProject } from '../invocation';
import { noSuchRecord } from '../no-such-record';
import { EXIT_DONE, EXIT_FINDING, print, say, styleOf } from '../terminal';

interface Options {
  type: string;
  hex?: string;
  file?: string;
  offset?: string;
  count?: string;
  acceptAssumptions?: boolean;
  format: 'text' | 'json';
}

/** A file is read a record at a time, since it may be a disk image. */
interface Input {
  length: number;
  read(offset: number, length: number): Uint8Array;
  notes: string[];
}

const NAMES_SHOWN = 5;

export async function run(invocation: Invocation<Options>): Promise<number> {
  const { type, hex, file, format, acceptAssumptions } = invocation.options;
  if ((hex === undefined) === (file === undefined)) throw new UserError('Give the bytes with either --hex or --file.');
  const extent: Extent = {
    offset: wholeNumber('--offset', invocation.options.offset ?? '0', 0),
    count: wholeNumber('--count', invocation.options.count ?? '1', 1),
  };
  const subject = chosenRecord(await openProject(invocation), type);
  const { report } = subject;
  const blockers = inexactness(report, acceptAssumptions);
  if (blockers.length > 0) {
    say([...blockerLines(blockers), 'Refused: nothing was decoded.', ...acceptanceHint(blockers)]);
    return EXIT_FINDING;
  }
  const size = report.size!;
  if (size === 0 && extent.count > 1) throw new UserError(`${report.name} has no bytes, so --count can only be 1.`);
  const input = hex === undefined ? fileInput(file!) : hexInput(hex, subject);
  requireBytes(subject, extent, input.length);

  const end = extent.offset + extent.count * size;
  function* records(): Iterable<PlacedRecord> {
    for (let index = 0, offset = extent.offset; index < extent.count; index++, offset += size) {
      yield { offset, ...decodeRecord(subject, input.read(offset, size)) };
    }
  }
  print(format === 'json' ? decodedJson(report, records()) : decodedText(report, records(), styleOf(1)));
  const leftOver =
    input.length > end ? [`Not decoded: the last ${counted(input.length - end, 'byte')}, from offset ${end}.`] : [];
  say([...input.notes, ...leftOver]);
  return EXIT_DONE;
}

function wholeNumber(option: string, text: string, least: number): number {
  const value = /^(\d+|0x[0-9a-f]+)$/i.test(text) ? Number(text) : NaN;
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new UserError(`${option} takes a whole number from ${least}, in decimal or as 0x…, not '${text}'.`);
}

function chosenRecord(opened: Opened, type: string): Subject {
  const { service, files } = opened;
  const targets = service.targetsFor(files[0]);
  if (targets.length > 1)
    throw new UserError(`Bytes come from one target. Choose ${listed(targets, 'or')} with --target.`);
  const [subject, ...others] = withoutRepeats(files.flatMap((path) => service.subjects(path, targets[0], { type })));
  if (!subject) throw noSuchRecord(opened, type);
  if (others.length === 0) return subject;
  const names = [subject, ...others]
    .slice(0, NAMES_SHOWN)
    .map(({ report }) => `${report.name} (line ${report.at.line})`);
  throw new UserError(
    `'${type}' means ${others.length + 1} records, such as ${listed(names)}. Name one, and one file.`,
  );
}

function inMemory(bytes: Uint8Array, notes: string[] = []): Input {
  return { length: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length), notes };
}

function hexInput(hex: string, { report }: Subject): Input {
  const { bytes, hadWords } = parseHex(
    hex === '-' ? reading('standard input', () => readFileSync(0, 'utf8')) : hex,
    report.endian,
  );
  return inMemory(bytes, hadWords ? [`Numbers wider than a byte were taken as ${report.endian}-endian words.`] : []);
}

function fileInput(path: string): Input {
  if (path === '-') return inMemory(reading('standard input', () => readFileSync(0)));
  const stat = disk.stat(path);
  if (!stat) throw new UserError(`Cannot read ${path}: no such file.`);
  if (stat.kind !== 'file')
    throw new UserError(`Cannot read ${path}: it is not a file. For a pipe, use --file - and standard input.`);
  const read = (offset: number, length: number): Uint8Array => {
    const [bytes, descriptor] = [new Uint8Array(length), openSync(path, 'r')];
    try {
      if (readSync(descriptor, bytes, 0, length, offset) < length) throw new Error('it became shorter');
    } finally {
      closeSync(descriptor);
    }
    return bytes;
  };
  return { length: stat.sizeBytes, read: (offset, length) => reading(path, () => read(offset, length)), notes: [] };
}

function reading<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new UserError(`Cannot read ${what}: ${(error as Error).message.split(',')[0]}.`);
  }
}
