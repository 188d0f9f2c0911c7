// structlens.baseline.json: sorted, with a line for each member, so that a diff shows just what changed.
import type { BaselineRecord } from '../analysis/rules/baseline';
import type { FileSystem } from '../base/file-system';
import { type SourceLocation, UserError } from '../base/problem';
import { isObject, readGeneratedJson } from './json-file';
import { type Schema, validate } from './validate';

export const BASELINE_FILE = 'structlens.baseline.json';
const SCHEMA_VERSION = 1;

export interface Baseline {
  records: readonly BaselineRecord[];
  byFile: ReadonlyMap<string, readonly BaselineRecord[]>;
  locate(record: BaselineRecord): SourceLocation;
}

/** Writing the baseline again repairs this. One from a newer version must be left alone. */
export class DamagedBaseline extends UserError {}

const TEXT: Schema = { type: 'string' };
const COUNT: Schema = { type: 'integer', minimum: 0 };
const objectOf = (required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema => ({
  type: 'object',
  required: Object.keys(required),
  properties: { ...required, ...optional },
});
const MEMBER = objectOf({ name: TEXT, type: TEXT, offsetBits: COUNT, sizeBits: COUNT });
const RECORD = objectOf(
  { name: TEXT, file: TEXT, target: TEXT, size: COUNT, align: COUNT, members: { type: 'array', items: MEMBER } },
  { assumed: { type: 'boolean' } },
);
const SCHEMA = objectOf({
  schemaVersion: { type: 'integer', enum: [SCHEMA_VERSION] },
  records: { type: 'array', items: RECORD },
});

export function readBaseline(files: FileSystem, path: string): Baseline {
  const refuse = ({ message, at }: { message: string; at: SourceLocation }): never => {
    const remedy = "Restore it from version control, or write it again with 'structlens check --update-baseline'.";
    throw new DamagedBaseline(`${path}:${at.line}:${at.column}: The baseline is damaged. ${message} ${remedy}`);
  };
  const json = readGeneratedJson(files, path, refuse)!;
  const version = isObject(json.value) ? json.value.schemaVersion : undefined;
  if (typeof version === 'number' && version > SCHEMA_VERSION) {
    const versions = `Its schemaVersion is ${version}, and this version reads ${SCHEMA_VERSION}.`;
    throw new UserError(`${path} was written by a newer version of StructLens. ${versions} Update StructLens.`);
  }
  const [fault] = validate(json.value, SCHEMA);
  if (fault) refuse({ message: fault.message, at: json.locate(fault.keys) });

  const { records } = json.value as { records: BaselineRecord[] };
  const byFile = new Map<string, BaselineRecord[]>();
  for (const record of records) {
    if (!byFile.has(record.file)) byFile.set(record.file, []);
    byFile.get(record.file)!.push(record);
  }
  return { records, byFile, locate: (record) => json.locate(['records', records.indexOf(record), 'name']) };
}

export function baselineText(records: readonly BaselineRecord[]): string {
  const keyOf = ({ name, file, target }: BaselineRecord): string => `${name}\0${file}\0${target}`;
  const sorted = records.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  const pairs = (object: object): string =>
    Object.entries(object)
      .map(([key, value]) => `"${key}": ${JSON.stringify(value)}`)
      .join(', ');
  const list = (items: string[], indent: string): string =>
    items.length ? `[\n${items.join(',\n')}\n${indent}]` : '[]';
  const entries = sorted.map(({ name, file, target, members, ...numbers }) => {
    const lines = members.map((member) => `        { ${pairs(member)} }`);
    const body = [pairs({ name, file, target }), pairs(numbers), `"members": ${list(lines, '      ')}`];
    return `    {\n      ${body.join(',\n      ')}\n    }`;
  });
  return `{\n  "schemaVersion": ${SCHEMA_VERSION},\n  "records": ${list(entries, '  ')}\n}\n`;
}
