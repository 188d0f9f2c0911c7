// The layout report's rows: gathered, linked to the records that embed them, filtered and sorted.
import type { ReportRow } from './page-data';
import { paddingShare } from './wording';

export type SortKey = 'name' | 'size' | 'waste' | 'share' | 'embedded';

export interface ReportChoices {
  sort: SortKey;
  isReversed: boolean;
  filter: string;
  page: number;
}

export interface ListedRow extends ReportRow {
  embeddedIn: ReportRow[];
}

export function keyOf({ name, at }: ReportRow): string {
  return `${at.file}\n${at.offset}\n${name}`;
}

const byName = (a: ReportRow, b: ReportRow): number => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0);

/** Numbers come largest first. An unknown one is below zero. */
const ORDERS: Record<SortKey, (a: ListedRow, b: ListedRow) => number> = {
  name: byName,
  size: (a, b) => (b.size ?? -1) - (a.size ?? -1),
  waste: (a, b) => (b.paddingBits ?? -1) - (a.paddingBits ?? -1),
  share: (a, b) => paddingShare(b) - paddingShare(a),
  embedded: (a, b) => b.embeddedIn.length - a.embeddedIn.length,
};

export function listRows(rows: readonly ReportRow[], choices: Omit<ReportChoices, 'page'>): ListedRow[] {
  const listed = rows.map((row): ListedRow => ({ ...row, embeddedIn: [] }));
  const named = new Map<string, ListedRow[]>();
  for (const row of listed) {
    if (!named.has(row.name)) named.set(row.name, []);
    named.get(row.name)!.push(row);
  }
  for (const row of rows) {
    for (const name of row.embeds) {
      // Several files may each define a record of this name. One in the embedding record's own file is the one meant.
      const candidates = named.get(name) ?? [];
      const local = candidates.filter((candidate) => candidate.at.file === row.at.file);
      for (const inner of local.length > 0 ? local : candidates) inner.embeddedIn.push(row);
    }
  }
  const filter = choices.filter.trim().toLowerCase();
  const sign = choices.isReversed ? -1 : 1;
  return listed
    .filter((row) => !filter || row.name.toLowerCase().includes(filter) || row.at.file.toLowerCase().includes(filter))
    .sort((a, b) => sign * ORDERS[choices.sort](a, b) || byName(a, b));
}
