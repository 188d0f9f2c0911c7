import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { arrayFit } from '../../analysis/cache-lines';
import { counted } from '../../base/words';
import { entriesOf } from '../entries';
import { mapGeometry } from '../geometry';
import { arrayPieces, piecesOf, type Piece } from '../pieces';
import { grouped, percent } from '../wording';
import { ByteMap } from './byte-map';
import { Measured } from './controls';
import type { PaneProps } from './pane';
import { Figure } from './summary';

const LINES_SHOWN = 8;

export function ArrayPane({ report, lineBytes, choices, choose }: PaneProps): JSX.Element {
  const sizeBytes = report.size ?? 0;
  const step = Math.min(report.align ?? 1, lineBytes);
  const startBytes = Math.floor((choices.arrayStartBytes % lineBytes) / step) * step;
  const element = useMemo(() => piecesOf(entriesOf(report, { lineBytes, opens: () => false })), [report, lineBytes]);
  if (sizeBytes === 0) return <p class="quiet">An array needs elements of a known size above zero.</p>;

  const fit = arrayFit(sizeBytes, lineBytes, startBytes);
  const straddling = `${fit.straddling} of every ${fit.period}`;
  const needed = counted(fit.leastLines, 'line');
  return (
    <>
      <div class="toolbar spread">
        <dl class="figures" aria-live="polite">
          <Figure
            term="Elements that straddle"
            value={fit.straddling === 0 ? 'none' : fit.straddling === fit.period ? 'all' : straddling}
            aside={fit.straddling % fit.period ? `(${percent(fit.straddling / fit.period)})` : undefined}
          />
          <Figure
            term="Lines to read one"
            value={
              fit.averageLines < 100 ? String(+fit.averageLines.toFixed(2)) : grouped(Math.round(fit.averageLines))
            }
            aside="on average"
          />
        </dl>
        <label class="choice">
          Start offset
          <input
            type="range"
            min={0}
            max={lineBytes - step}
            step={step}
            value={startBytes}
            disabled={step === lineBytes}
            onInput={(event) => choose({ arrayStartBytes: event.currentTarget.valueAsNumber })}
          />
          <span class="reading" aria-hidden="true">{`${startBytes} B`}</span>
        </label>
      </div>
      <LineMap
        pieces={arrayPieces(element, { sizeBytes, lineBytes, startBytes, lines: LINES_SHOWN })}
        lineBytes={lineBytes}
        description={`The first elements of an array of ${report.name}, a cache line to a row`}
      />
      <p class="quiet footnote">{`An element straddles when it lies on more than the ${needed} that its size needs.`}</p>
    </>
  );
}

/** A row for each cache line, whatever the width. */
export function LineMap(props: { pieces: readonly Piece[]; lineBytes: number; description: string }): JSX.Element {
  const { pieces, lineBytes, description } = props;
  return (
    <Measured>
      {(width) => (
        <ByteMap
          geometry={mapGeometry(pieces, { width, lineBytes, rowBytes: lineBytes, isCompact: true })}
          description={description}
          highBitFirst={false}
        />
      )}
    </Measured>
  );
}
