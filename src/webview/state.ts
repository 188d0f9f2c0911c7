// The page's state, and how each message from the host changes it.
import { touches } from '../base/problem';
import type { Subject, ToPage } from '../protocol/view-messages';
import type { Decoding } from '../view/components/decode-pane';
import { listedEntries } from '../view/components/layout-pane';
import { TABLE_PAGE_ROWS, type Choices } from '../view/components/pane';
import type { Report } from '../view/components/report-page';
import type { LayoutData } from '../view/page-data';
import { keyOf, type ReportChoices } from '../view/report-rows';

/** What outlives a reload. It holds no layout: numbers from before a reload could be stale. */
export interface Saved {
  subject: Subject | null;
  choices: Choices;
  reportChoices: ReportChoices;
}

export interface State extends Saved {
  content:
    | { kind: 'message'; text: string }
    | { kind: 'layout'; data: LayoutData; decoding: Decoding | null }
    | { kind: 'report'; report: Report };
}

const FOR_NEW_RECORD = { selected: null, page: 0, opened: [], hot: null, loop: 0 } satisfies Partial<Choices>;

export function initialState(saved: Partial<Saved> | undefined): State {
  return {
    content: { kind: 'message', text: 'Reading the layout…' },
    subject: saved?.subject ?? null,
    choices: {
      tab: 'layout',
      lineBytes: null,
      rowBytes: null,
      arrayStartBytes: 0,
      hex: '',
      ...FOR_NEW_RECORD,
      ...saved?.choices,
    },
    reportChoices: { sort: 'waste', isReversed: false, filter: '', page: 0, ...saved?.reportChoices },
  };
}

export function receive(state: State, message: ToPage): State {
  const { content } = state;
  switch (message.kind) {
    case 'message':
      return { ...state, content: message };
    case 'layout': {
      const { name, at } = message.data.targets[0].report;
      const before = state.subject?.kind === 'record' ? state.subject.record : undefined;
      const isSame = before?.name === name && before.at.file === at.file;
      return {
        ...state,
        content: { kind: 'layout', data: message.data, decoding: null },
        subject: { kind: 'record', record: { name, at } },
        choices: { ...state.choices, ...(isSame ? {} : FOR_NEW_RECORD), tab: message.tab ?? state.choices.tab },
      };
    }
    case 'cursor':
      return content.kind === 'layout' ? followCursor(state, content.data, message) : state;
    case 'decoded':
    case 'decode-failed':
      if (content.kind !== 'layout' || message.hex !== state.choices.hex) return state;
      return { ...state, content: { ...content, decoding: message } };
    case 'report-started': {
      const report: Report = { target: message.target, rows: [], filesDone: 0, filesTotal: 0, stage: 'running' };
      return { ...state, content: { kind: 'report', report }, subject: { kind: 'report' } };
    }
    case 'report-rows':
      return changeReport(state, ({ rows }) => ({
        rows: message.rows.length
          ? [...new Map([...rows, ...message.rows].map((row) => [keyOf(row), row])).values()]
          : rows,
        filesDone: message.filesDone,
        filesTotal: message.filesTotal,
      }));
    case 'report-ended':
      return changeReport(state, () => ({ stage: message.cancelled ? 'cancelled' : 'done' }));
  }
}

function changeReport(state: State, change: (report: Report) => Partial<Report>): State {
  if (state.content.kind !== 'report') return state;
  const { report } = state.content;
  return { ...state, content: { kind: 'report', report: { ...report, ...change(report) } } };
}

/**
 * Of the members on the cursor's line: the first whose name does not end before the cursor, else the last. None while
 * the cursor is on the record's name.
 */
function followCursor(state: State, data: LayoutData, cursor: Extract<ToPage, { kind: 'cursor' }>): State {
  const [{ report, cacheLineBytes }] = data.targets;
  const entries = listedEntries(report, cacheLineBytes, state.choices.opened);
  const isOnName = touches(report.at, cursor.file, cursor.offset);
  const onLine = entries.filter(
    ({ member }) => !isOnName && member?.at?.file === cursor.file && member.at.line === cursor.line,
  );
  const reach = ({ member }: (typeof entries)[number]): number => member!.at!.offset + member!.at!.length;
  onLine.sort((a, b) => reach(a) - reach(b));
  const found = onLine.find((entry) => reach(entry) >= cursor.offset) ?? onLine.at(-1);
  // A base that occurs twice declares its members once: a click on the second must not select the first.
  const present = onLine.find((entry) => entry.id === state.choices.selected);
  if (present && found && reach(present) === reach(found)) return state;
  const page = found ? Math.floor(entries.indexOf(found) / TABLE_PAGE_ROWS) : state.choices.page;
  return { ...state, choices: { ...state.choices, selected: found?.id ?? null, page } };
}
