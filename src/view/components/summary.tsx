// The top of a record's page: its name, its figures, and what is wrong or unknown.
import type { JSX } from 'preact';
import { linesNeeded, straddlingFields } from '../../analysis/cache-lines';
import { falseSharing } from '../../analysis/false-sharing';
import type { Leaf } from '../../analysis/members';
import type { Problem, Remedy } from '../../base/problem';
import { listed } from '../../base/words';
import { harmless } from '../../render/text';
import type { RecordReport } from '../../semantics/report';
import type { Action } from '../actions';
import { fileAndLine, grouped, paddingShare, percent, shortAmount } from '../wording';
import { Notice, Prose } from './controls';

interface SummaryProps {
  report: RecordReport;
  lineBytes: number;
  /** Without it there is nothing to click. */
  act?(action: Action): void;
}

const MOST_NAMED = 6;
const SEVERITIES = { unknown: 'Unknown.', assumed: 'Assumed.', note: 'Note.' };

export function Summary({ report, lineBytes, act }: SummaryProps): JSX.Element {
  const { size, align, paddingBits } = report;
  const place = harmless(fileAndLine(report.at));
  return (
    <header class="summary">
      <div class="title">
        <h1>
          {!report.name.startsWith('(') && <span class="keyword">{`${report.kind} `}</span>}
          {harmless(report.name)}
        </h1>
        <p class="context">
          <Command text={place} hint="Go to the definition" act={act} action={{ kind: 'reveal', at: report.at }} />
          <Command text={report.target} hint="Select another target" act={act} action={{ kind: 'select-target' }} />
          {report.endian === 'big' && <span>big-endian</span>}
          {report.packBytes !== null && <span>{`pack ${report.packBytes}`}</span>}
          <span class={report.status === 'exact' ? 'tag' : 'tag warning'}>{report.status}</span>
        </p>
      </div>
      {size !== null && (
        <dl class="figures">
          <Figure term="Size" value={shortAmount(size * 8)} />
          <Figure term="Align" value={shortAmount((align ?? 1) * 8)} />
          <Figure
            term="Padding"
            value={paddingBits ? shortAmount(paddingBits) : 'none'}
            aside={paddingBits ? `(${percent(paddingShare(report))})` : undefined}
          />
          <Figure term="Cache lines" value={grouped(linesNeeded(size, lineBytes))} aside={`× ${lineBytes} B`} />
        </dl>
      )}
    </header>
  );
}

export function Figure({ term, value, aside }: { term: string; value: string; aside?: string }): JSX.Element {
  return (
    <div>
      <dt>{term}</dt>
      <dd>
        {value}
        {aside && <small>{` ${aside}`}</small>}
      </dd>
    </div>
  );
}

function Command(props: { text: string; hint: string; action: Action; act: SummaryProps['act'] }): JSX.Element {
  const { text, hint, action, act } = props;
  if (!act) return <span>{text}</span>;
  return (
    <button class="link" title={hint} onClick={() => act(action)}>
      {text}
    </button>
  );
}

export function Problems({ problems, act }: { problems: readonly Problem[]; act?: SummaryProps['act'] }): JSX.Element {
  return (
    <>
      {problems.map(({ severity, message, at, remedy }) => (
        <Notice title={SEVERITIES[severity]} isWarning={severity !== 'note'}>
          <Prose text={harmless(message)} />{' '}
          <Command text={harmless(fileAndLine(at))} hint="Go to the cause" act={act} action={{ kind: 'reveal', at }} />
          {remedy && act && (
            <button class="fix" onClick={() => act({ kind: 'apply-remedy', remedy, at })}>
              {remedyTitle(remedy)}
            </button>
          )}
        </Notice>
      ))}
    </>
  );
}

function remedyTitle(remedy: Remedy): string {
  switch (remedy.kind) {
    case 'include-path':
      return `Add an include path for ${remedy.header}…`;
    case 'define':
      return `Define ${remedy.macro}…`;
    case 'type-size':
      return `Give the size of ${remedy.type}…`;
  }
}

/** What the layout costs in the cache. */
export function Findings({ report, lineBytes }: SummaryProps): JSX.Element {
  const straddling = straddlingFields(report, lineBytes);
  const shared = falseSharing(report, lineBytes);
  const sharing = shared.slice(0, MOST_NAMED).map(({ line, members }) => {
    const who = members.length > 1 ? names(members) : `The elements of ${names(members)}`;
    return `${who} share cache line ${line}.`;
  });
  const further = shared.length > MOST_NAMED ? ` So do others, in ${shared.length - MOST_NAMED} more.` : '';
  return (
    <>
      {shared.length > 0 && (
        <Notice title="False sharing." isWarning>
          <Prose
            text={`${sharing.join(' ')}${further} If different threads write them, align each to ${lineBytes} bytes.`}
          />
        </Notice>
      )}
      {straddling.length > 0 && (
        <Notice title="Straddling." isWarning>
          <Prose text={`${names(straddling)} ${straddling.length > 1 ? 'each lie' : 'lies'} across two cache lines.`} />
        </Notice>
      )}
    </>
  );
}

function names(leaves: readonly Leaf[]): string {
  const named = leaves.slice(0, MOST_NAMED).map((leaf) => `\`${harmless(leaf.path)}\``);
  return listed(leaves.length > MOST_NAMED ? [...named, `${leaves.length - MOST_NAMED} more`] : named);
}
