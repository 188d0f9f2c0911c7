import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { counted } from '../../base/words';
import { entriesOf, type Entry } from '../entries';
import { piecesOf } from '../pieces';
import { Notice, pageOf, Pager } from './controls';
import { useLink } from './link';
import { MemberTable } from './member-table';
import { TABLE_PAGE_ROWS, type Choices, type PaneProps } from './pane';
import { MapsBeside } from './record-maps';
import { Findings } from './summary';

/** The entries as the layout pane lists them. */
export function listedEntries(report: PaneProps['report'], lineBytes: number, opened: Choices['opened']): Entry[] {
  const isOpen = new Map(opened);
  return entriesOf(report, { lineBytes, opens: (path) => isOpen.get(path) });
}

export function LayoutPane({ data, report, lineBytes, choices, choose, act }: PaneProps): JSX.Element {
  const { opened, page } = choices;
  const all = useMemo(() => listedEntries(report, lineBytes, opened), [report, lineBytes, opened]);
  const { first, items: entries } = useMemo(() => pageOf(all, page, TABLE_PAGE_ROWS), [all, page]);
  const pieces = useMemo(() => piecesOf(entries), [entries]);
  const link = useLink(entries, choices.selected, (selected) => choose({ selected }), act);
  const setOpen = (path: string, isOpen: boolean): void => choose({ opened: [...new Map(opened).set(path, isOpen)] });
  const saved = data.bestOrder.kind === 'better' ? (report.size ?? 0) - (data.bestOrder.reports[0].size ?? 0) : 0;

  if (all.length === 0) return <p class="quiet">{report.size === null ? '' : 'It has no members.'}</p>;
  return (
    <>
      <Findings report={report} lineBytes={lineBytes} />
      <Pager first={first} total={all.length} pageSize={TABLE_PAGE_ROWS} onPage={(page) => choose({ page })} />
      <MapsBeside report={report} pieces={pieces} lineBytes={lineBytes} rowBytes={choices.rowBytes} link={link}>
        <MemberTable entries={entries} link={link} setOpen={setOpen} />
      </MapsBeside>
      {saved > 0 && (
        <Notice title={`Another order saves ${counted(saved, 'byte')}.`}>
          <button class="link" onClick={() => choose({ tab: 'order' })}>
            Show the best order
          </button>
        </Notice>
      )}
    </>
  );
}
