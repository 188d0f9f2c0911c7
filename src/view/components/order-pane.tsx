import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { ownFields, type BetterOrder } from '../../analysis/best-order';
import { labelOf } from '../../analysis/members';
import { counted, listed } from '../../base/words';
import { harmless } from '../../render/text';
import { shortAmount } from '../wording';
import { Cards } from './cards';
import { Prose } from './controls';
import type { PaneProps } from './pane';

const MOST_NAMED = 8;

export function OrderPane(props: PaneProps): JSX.Element {
  const best = props.data.bestOrder;
  if (best.kind === 'better') return <Better {...props} best={best} />;
  const where =
    props.data.targets.length > 1 ? ' on one of the chosen targets without making it larger on another' : '';
  return (
    <p>
      {best.kind === 'not-possible' ? best.reason : `No order of its fields was found that makes it smaller${where}.`}
    </p>
  );
}

function Better(props: PaneProps & { best: BetterOrder }): JSX.Element {
  const { data, report, record, lineBytes, best, act } = props;
  const sides = useMemo(
    () => [
      { title: 'Present order', report, lineBytes },
      { title: 'Best order', report: best.reports[0], lineBytes },
    ],
    [report, best, lineBytes],
  );
  const fields = ownFields(report);
  const moved = best.moved.map((index) => `\`${harmless(labelOf(fields[index]))}\``);
  const what = moved.length > MOST_NAMED ? counted(moved.length, 'field') : listed(moved);
  const savings = data.targets.map(({ report: before }, index) => {
    const saved = (before.size ?? 0) - (best.reports[index].size ?? 0);
    return `${saved ? shortAmount(saved * 8) : 'nothing'}${data.targets.length > 1 ? ` on ${before.target}` : ''}`;
  });
  return (
    <>
      <div class="toolbar spread">
        <p>
          <Prose text={`Moving ${what} saves ${listed(savings)}.`} />
        </p>
        <button class="primary" onClick={() => act({ kind: 'reorder', record, hot: [] })}>
          Reorder Fields…
        </button>
      </div>
      <Cards {...props} sides={sides} />
    </>
  );
}
