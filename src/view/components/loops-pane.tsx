import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { fieldsOfLoop, loopUse, type LineUse, type Loop } from '../../analysis/loop-use';
import { harmless } from '../../render/text';
import { entriesOf, type Entry } from '../entries';
import { arrayPieces, piecesOf, plainPiece, type Piece } from '../pieces';
import { fileAndLine, grouped, percent } from '../wording';
import { LineMap } from './array-pane';
import { Meter } from './controls';
import { TABLE_PAGE_ROWS, type PaneProps } from './pane';

const LINES_SHOWN = 4;
const COLUMNS_SHOWN = 6;

export function LoopsPane(props: PaneProps): JSX.Element {
  const { data, report, record, lineBytes, choices, choose, act } = props;
  const loop = choices.hot ? undefined : (data.loops[choices.loop] ?? data.loops[0]);
  const hot = useMemo(() => choices.hot ?? (loop ? fieldsOfLoop(report, loop) : []), [report, loop, choices.hot]);
  const columns = useMemo(() => entriesOf(report, { lineBytes, opens: () => false }), [report, lineBytes]);
  if (!report.size) return <p class="quiet">The estimate needs elements of a known size above zero.</p>;

  const use = loopUse(report, hot, lineBytes);
  const hotColumns = new Set(hot.map((path) => path.split('.')[0]));
  const fields = columns.filter((entry) => entry.kind === 'field' && entry.sizeBits);
  const tick = (path: string): void =>
    choose({ hot: hotColumns.has(path) ? hot.filter((each) => each.split('.')[0] !== path) : [...hot, path] });

  return (
    <>
      {data.loops.length > 0 && (
        <fieldset class="loops">
          <legend>Loops over its arrays</legend>
          {data.loops.map((each, index) => (
            <LoopChoice
              {...props}
              loop={each}
              isChosen={each === loop}
              onChoose={() => choose({ loop: index, hot: null })}
            />
          ))}
        </fieldset>
      )}
      <fieldset class="hot">
        <legend>
          {data.loops.length > 0 ? 'Hot fields' : 'No loop over its arrays was found. Tick the hot fields'}
        </legend>
        {fields.slice(0, TABLE_PAGE_ROWS).map((entry) => (
          <label class={`chip hue-${entry.hue}`}>
            <input type="checkbox" checked={hotColumns.has(entry.path)} onChange={() => tick(entry.path)} />
            <span>{harmless(entry.path)}</span>
          </label>
        ))}
        {fields.length > TABLE_PAGE_ROWS && (
          <span class="quiet">{`and ${grouped(fields.length - TABLE_PAGE_ROWS)} more`}</span>
        )}
      </fieldset>
      {use && (
        <>
          <div class="cards wide" aria-live="polite">
            <Share title="Today" use={use.today} lineBytes={lineBytes} pieces={todayPieces(props, hot)} />
            <Share
              title="As a struct of arrays"
              use={use.asColumns}
              lineBytes={lineBytes}
              pieces={columnPieces(
                fields.filter((entry) => hotColumns.has(entry.path)),
                lineBytes,
              )}
            />
          </div>
          {use.asColumns.share <= use.today.share && <p>Columns would gain nothing for these fields.</p>}
        </>
      )}
      <div class="toolbar">
        <button class="primary" onClick={() => act({ kind: 'convert-to-soa', record, hot: choices.hot ?? [] })}>
          Convert to Struct of Arrays…
        </button>
        <button disabled={hot.length === 0} onClick={() => act({ kind: 'reorder', record, hot })}>
          Put Hot Fields First…
        </button>
      </div>
      <p class="quiet footnote">
        This is a static estimate, not a measurement. It supposes that the loop visits every element in turn and uses
        the same fields in each.
      </p>
    </>
  );
}

function LoopChoice(props: PaneProps & { loop: Loop; isChosen: boolean; onChoose(): void }): JSX.Element {
  const { report, lineBytes, loop, act } = props;
  const use = loopUse(report, fieldsOfLoop(report, loop), lineBytes);
  const touches = [
    loop.usesWholeElement && 'uses whole elements',
    loop.reads.length > 0 && `reads ${loop.reads.join(', ')}`,
    loop.writes.length > 0 && `writes ${loop.writes.join(', ')}`,
  ];
  return (
    <div class={props.isChosen ? 'loop chosen' : 'loop'}>
      <label>
        <input type="radio" name="loop" checked={props.isChosen} onChange={props.onChoose} />
        <span>
          <code>{harmless(loop.functionName)}</code> over <code>{harmless(loop.array)}</code>
          <span class="quiet touches">{harmless(touches.filter(Boolean).join('; '))}</span>
        </span>
      </label>
      {use && <span class="gain">{`${percent(use.today.share)} → ${percent(use.asColumns.share)}`}</span>}
      <button class="link" title="Go to the loop" onClick={() => act({ kind: 'reveal', at: loop.at })}>
        {harmless(fileAndLine(loop.at))}
      </button>
    </div>
  );
}

function Share(props: { title: string; use: LineUse; lineBytes: number; pieces: Piece[] }): JSX.Element {
  const { title, use, lineBytes, pieces } = props;
  const fetched = use.fetchedBytes < 1000 ? +use.fetchedBytes.toFixed(1) : grouped(Math.round(use.fetchedBytes));
  return (
    <section class="card">
      <h2>{title}</h2>
      <p class="headline">
        <b>{percent(use.share)}</b>{' '}
        <span class="quiet">{`of each fetched line is used: ${grouped(use.usedBytes)} of ${fetched} B an element`}</span>
      </p>
      <Meter share={use.share} />
      <LineMap pieces={pieces} lineBytes={lineBytes} description={`${title}: the hot fields in their cache lines`} />
    </section>
  );
}

function todayPieces({ report, lineBytes }: PaneProps, hot: readonly string[]): Piece[] {
  const entries = entriesOf(report, { lineBytes, opens: (path) => hot.some((each) => each.startsWith(`${path}.`)) });
  const isHot = ({ path }: Entry): boolean =>
    hot.some((each) => each === path || each.startsWith(`${path}.`) || path.startsWith(`${each}.`));
  const hotIds = new Set(entries.filter(isHot).map((entry) => entry.id));
  const element = piecesOf(entries).map((piece): Piece =>
    (piece.look === 'field' || piece.look === 'hidden') && !hotIds.has(piece.id) ? { ...piece, look: 'idle' } : piece,
  );
  const shape = { sizeBytes: report.size ?? 1, lineBytes, startBytes: 0, lines: LINES_SHOWN };
  return arrayPieces(element, shape).map((piece) => ({ ...piece, isFlagged: false }));
}

/** The first line of each column. */
function columnPieces(columns: readonly Entry[], lineBytes: number): Piece[] {
  const lineBits = lineBytes * 8;
  return columns.slice(0, COLUMNS_SHOWN).flatMap((entry, row): Piece[] => {
    const elementBits = Math.ceil((entry.sizeBits ?? 8) / 8) * 8;
    const line = plainPiece(entry.id, `${entry.path}[]`, { offsetBits: row * lineBits, sizeBits: lineBits }, entry.hue);
    const elements = Array.from({ length: Math.ceil(lineBits / elementBits) }, (_, index) => {
      const sizeBits = Math.min(elementBits, lineBits - index * elementBits);
      return plainPiece(
        entry.id,
        String(index),
        { offsetBits: line.offsetBits + index * elementBits, sizeBits },
        entry.hue,
      );
    });
    return [{ ...line, look: 'band', lanes: [0, 1] }, ...elements];
  });
}
