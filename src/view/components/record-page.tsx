import type { JSX } from 'preact';
import type { Tab } from '../actions';
import { ArrayPane } from './array-pane';
import { ByteChoice } from './controls';
import { DecodePane, type Decoding } from './decode-pane';
import { LayoutPane } from './layout-pane';
import { LoopsPane } from './loops-pane';
import { OrderPane } from './order-pane';
import type { PaneProps } from './pane';
import { Problems, Summary } from './summary';
import { TargetsPane } from './targets-pane';

type PageProps = Pick<PaneProps, 'data' | 'choices' | 'choose' | 'act'> & { decoding: Decoding | null };

const TABS: { tab: Tab; title: string; Pane(props: PaneProps & PageProps): JSX.Element }[] = [
  { tab: 'layout', title: 'Layout', Pane: LayoutPane },
  { tab: 'array', title: 'Array', Pane: ArrayPane },
  { tab: 'loops', title: 'Loops', Pane: LoopsPane },
  { tab: 'order', title: 'Best order', Pane: OrderPane },
  { tab: 'targets', title: 'Targets', Pane: TargetsPane },
  { tab: 'decode', title: 'Decode', Pane: DecodePane },
];

export function RecordPage(props: PageProps): JSX.Element {
  const { data, choices, choose, act } = props;
  const [{ report, cacheLineBytes }] = data.targets;
  const lineBytes = choices.lineBytes ?? cacheLineBytes;
  const { Pane, tab } = TABS.find((each) => each.tab === choices.tab) ?? TABS[0];
  return (
    <>
      <Summary report={report} lineBytes={lineBytes} act={act} />
      <Problems problems={report.problems} act={act} />
      <div class="bar">
        <Tabs present={tab} onChoose={(tab) => choose({ tab })} />
        <div class="options">
          {(tab === 'layout' || tab === 'order' || tab === 'targets') && (
            <ByteChoice
              label="Row"
              value={choices.rowBytes}
              choices={[1, 2, 4, 8, 16, 32, 64, 128]}
              unset="Auto"
              onChange={(rowBytes) => choose({ rowBytes })}
            />
          )}
          <ByteChoice
            label="Line"
            value={choices.lineBytes}
            choices={[16, 32, 64, 128, 256]}
            unset={`${cacheLineBytes} B (target)`}
            onChange={(lineBytes) => choose({ lineBytes })}
          />
        </div>
      </div>
      <div id="pane" role="tabpanel" aria-labelledby={`tab-${tab}`}>
        <Pane {...props} report={report} record={{ name: report.name, at: report.at }} lineBytes={lineBytes} />
      </div>
    </>
  );
}

function Tabs({ present, onChoose }: { present: Tab; onChoose(tab: Tab): void }): JSX.Element {
  const onKeyDown = (event: KeyboardEvent): void => {
    const index = TABS.findIndex((each) => each.tab === present);
    const next = { ArrowRight: (index + 1) % TABS.length, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const { tab } = TABS.at(next)!;
    onChoose(tab);
    document.getElementById(`tab-${tab}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Views of the record" onKeyDown={onKeyDown}>
      {TABS.map(({ tab, title }) => (
        <button
          id={`tab-${tab}`}
          role="tab"
          aria-selected={tab === present}
          aria-controls="pane"
          tabIndex={tab === present ? 0 : -1}
          onClick={() => onChoose(tab)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
