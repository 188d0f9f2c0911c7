import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { harmless } from '../../render/text';
import type { RecordReport } from '../../semantics/report';
import { entriesOf } from '../entries';
import { autoRowBytes } from '../figures';
import { piecesOf } from '../pieces';
import { grouped, shortAmount } from '../wording';
import { Measured } from './controls';
import { useLink } from './link';
import { TABLE_PAGE_ROWS, type PaneProps } from './pane';
import { RecordMaps } from './record-maps';
import { Problems } from './summary';

export interface Side {
  title: string;
  report: RecordReport;
  lineBytes: number;
}

/** Versions of one record side by side: at one scale, a field in one colour, and marked in all at once. */
export function Cards({ sides, report, choices, choose, act }: PaneProps & { sides: readonly Side[] }): JSX.Element {
  const drawn = useMemo(
    () =>
      sides.map((side) => {
        const all = entriesOf(side.report, { lineBytes: side.lineBytes, colouredLike: report });
        const entries = all.slice(0, TABLE_PAGE_ROWS);
        return { ...side, entries, pieces: piecesOf(entries), hidden: all.length - entries.length };
      }),
    [sides, report],
  );
  const link = useLink(
    drawn.flatMap((side) => side.entries),
    choices.selected,
    (selected) => choose({ selected }),
    act,
  );
  const rowBytesAt = (width: number): number | null => {
    const isRegister = drawn.every((side) => (side.report.size ?? 0) <= 8);
    if (choices.rowBytes !== null || isRegister) return choices.rowBytes;

    return Math.max(
      ...drawn.map((side) =>
        autoRowBytes(side.report, side.pieces, { width, lineBytes: side.lineBytes, rowBytes: null }),
      ),
    );
  };
  return (
    <div class="cards">
      {drawn.map((side) => (
        <section class="card">
          <h2>{harmless(side.title)}</h2>
          <Headline report={side.report} />
          {side.report.status !== 'exact' && side.report.target !== report.target && (
            <Problems problems={side.report.problems} act={act} />
          )}
          <Measured>
            {(width) => <RecordMaps {...side} width={width} rowBytes={rowBytesAt(width)} link={link} />}
          </Measured>
          {side.hidden > 0 && <p class="quiet footnote">{`${grouped(side.hidden)} more members are not drawn.`}</p>}
        </section>
      ))}
    </div>
  );
}

function Headline({ report }: { report: RecordReport }): JSX.Element {
  if (report.size === null) return <p class="headline quiet">Size unknown</p>;
  const facts = [
    `align ${report.align}`,
    report.paddingBits ? `${shortAmount(report.paddingBits)} padding` : 'no padding',
    report.endian === 'big' && 'big-endian',
    report.status === 'assumed' && 'assumed',
  ];
  return (
    <p class="headline">
      <b>{shortAmount(report.size * 8)}</b> <span class="quiet">{facts.filter(Boolean).join(' · ')}</span>
    </p>
  );
}
