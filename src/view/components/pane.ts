import type { RecordReport } from '../../semantics/report';
import type { Action, RecordRef, Tab } from '../actions';
import type { LayoutData } from '../page-data';

/** What the user has chosen. It is kept over a reload. */
export interface Choices {
  tab: Tab;
  /** Null is the target's. */
  lineBytes: number | null;
  /** Null is automatic. */
  rowBytes: number | null;
  arrayStartBytes: number;
  /** The rest belongs to one record, and is cleared when another is shown. */
  selected: string | null;
  page: number;
  /** By path. */
  opened: [path: string, isOpen: boolean][];
  /** Paths ticked by hand. Null follows `loop`. */
  hot: string[] | null;
  loop: number;
  hex: string;
}

export interface PaneProps {
  data: LayoutData;
  /** On the first target. */
  report: RecordReport;
  record: RecordRef;
  lineBytes: number;
  choices: Choices;
  choose(changes: Partial<Choices>): void;
  act(action: Action): void;
}

export const TABLE_PAGE_ROWS = 400;
