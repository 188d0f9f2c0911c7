import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { harmless } from '../../render/text';
import type { Action } from '../actions';
import type { ReportRow } from '../page-data';
import { keyOf, listRows, type ListedRow, type ReportChoices, type SortKey } from '../report-rows';
import { fileAndLine, grouped, paddingShare, percent, shortAmount } from '../wording';
import { Meter, pageOf, Pager } from './controls';
import { Figure } from './summary';

export interface Report {
  target: string;
  rows: ReportRow[];
  filesDone: number;
  filesTotal: number;
  stage: 'running' | 'done' | 'cancelled';
}

interface ReportProps {
  report: Report;
  choices: ReportChoices;
  choose(changes: Partial<ReportChoices>): void;
  act(action: Action): void;
}

const PAGE_ROWS = 200;
const MOST_EMBEDDERS = 3;
const COLUMNS: [SortKey, string][] = [
  ['name', 'Record'],
  ['size', 'Size'],
  ['waste', 'Padding'],
  ['share', 'Share'],
  ['embedded', 'Embedded in'],
];

export function ReportPage({ report, choices, choose, act }: ReportProps): JSX.Element {
  const { rows } = report;
  const { sort, isReversed, filter } = choices;
  const listed = useMemo(() => listRows(rows, { sort, isReversed, filter }), [rows, sort, isReversed, filter]);
  const { first, items } = pageOf(listed, choices.page, PAGE_ROWS);
  const direction = (sort === 'name') === isReversed ? 'descending' : 'ascending';
  return (
    <>
      <header class="summary">
        <div class="title">
          <h1>Layout report</h1>
          <p class="context">{harmless(report.target)}</p>
        </div>
        <dl class="figures">
          <Figure term="Records" value={grouped(rows.length)} />
          <Figure term="With padding" value={grouped(rows.filter((row) => row.paddingBits).length)} />
          <Figure term="Not exact" value={grouped(rows.filter((row) => row.status !== 'exact').length)} />
        </dl>
      </header>
      <div class="toolbar spread">
        <input
          type="search"
          aria-label="Filter by name or file"
          placeholder="Filter by name or file"
          value={filter}
          onInput={(event) => choose({ filter: event.currentTarget.value, page: 0 })}
        />
        <Progress report={report} act={act} />
      </div>
      <Pager first={first} total={listed.length} pageSize={PAGE_ROWS} onPage={(page) => choose({ page })} />
      <div class="scrolls">
        <table class="report" aria-label="Records" aria-busy={report.stage === 'running'}>
          <thead>
            <tr>
              {COLUMNS.map(([key, title]) => (
                <th class={`by-${key}`} aria-sort={key === sort ? direction : undefined}>
                  <button onClick={() => choose({ sort: key, isReversed: key === sort && !isReversed, page: 0 })}>
                    {title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {items.map((row) => (
              <Line key={keyOf(row)} row={row} act={act} />
            ))}
          </tbody>
        </table>
      </div>
      {items.length === 0 && report.stage !== 'running' && (
        <p class="quiet">{rows.length > 0 ? 'No record matches the filter.' : 'No records were found.'}</p>
      )}
    </>
  );
}

function Progress({ report, act }: Pick<ReportProps, 'report' | 'act'>): JSX.Element {
  const { stage, filesDone, filesTotal } = report;
  const files = filesTotal > 0 ? `${grouped(filesDone)} of ${grouped(filesTotal)} files` : '';
  const isRunning = stage === 'running';
  return (
    <div class="progress">
      {isRunning && <progress aria-label="Files read" max={filesTotal || 1} value={filesDone} />}
      {isRunning && <span class="quiet">{files || 'Finding files'}</span>}
      <span class="quiet" role="status">
        {stage === 'cancelled' && `Cancelled${files && ` after ${files}`}`}
        {stage === 'done' && 'Complete'}
      </span>
      <button onClick={() => act({ kind: isRunning ? 'cancel-report' : 'refresh-report' })}>
        {isRunning ? 'Cancel' : 'Refresh'}
      </button>
    </div>
  );
}

function Line({ row, act }: { row: ListedRow; act: ReportProps['act'] }): JSX.Element {
  const opener = ({ name, at }: ReportRow): JSX.Element => (
    <button class="link" title="Show its layout" onClick={() => act({ kind: 'show-record', record: { name, at } })}>
      {harmless(name)}
    </button>
  );
  const [named, others] = [row.embeddedIn.slice(0, MOST_EMBEDDERS), row.embeddedIn.slice(MOST_EMBEDDERS)];
  return (
    <tr data-record={row.name}>
      <th scope="row">
        {opener(row)} {row.status !== 'exact' && <span class="tag warning">{row.status}</span>}
        <span class="quiet place" title={row.at.file}>
          {harmless(fileAndLine(row.at))}
        </span>
      </th>
      <td class="number">{row.size === null ? '?' : shortAmount(row.size * 8)}</td>
      <td class="number">{row.paddingBits === null ? '?' : shortAmount(row.paddingBits)}</td>
      <td class="number by-share">
        {row.paddingBits ? <Meter share={paddingShare(row)} /> : null}
        {row.paddingBits ? percent(paddingShare(row)) : ''}
      </td>
      <td class="embedders">
        {named.map(opener)}
        {others.length > 0 && (
          <details>
            <summary>{`${grouped(others.length)} more`}</summary>
            {others.slice(0, PAGE_ROWS).map(opener)}
          </details>
        )}
      </td>
    </tr>
  );
}
