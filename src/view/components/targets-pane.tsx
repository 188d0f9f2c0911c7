import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ComparedMember, Comparison } from '../../analysis/compare-model';
import { harmless, offsetText } from '../../render/text';
import { grouped, shortAmount } from '../wording';
import { Cards } from './cards';
import { Notice, Prose } from './controls';
import { TABLE_PAGE_ROWS, type PaneProps } from './pane';

const MOST_CAUSES = 8;
const VERDICTS = {
  same: 'The layout is the same on these targets.',
  different: 'The layout differs between these targets.',
  unknown: 'The layout is unknown on some of these targets.',
};
const STATES = { same: '', cause: 'differs', shifted: 'shifted', unknown: 'unknown' };

export function TargetsPane(props: PaneProps): JSX.Element {
  const { data, choices, act } = props;
  const { comparison } = data;
  const sides = useMemo(
    () =>
      data.targets.map(({ report, cacheLineBytes }) => ({
        title: report.target,
        report,
        lineBytes: choices.lineBytes ?? cacheLineBytes,
      })),
    [data, choices.lineBytes],
  );
  return (
    <>
      <div class="toolbar spread">
        <p>{comparison ? VERDICTS[comparison.verdict] : 'Choose two or more targets to see them side by side.'}</p>
        <button class={comparison ? undefined : 'primary'} onClick={() => act({ kind: 'choose-targets' })}>
          Choose Targets…
        </button>
      </div>
      {comparison && (
        <>
          <Cards {...props} sides={sides} />
          {comparison.causes.slice(0, MOST_CAUSES).map(({ message, fix }) => (
            <Notice title="Cause." isWarning>
              <Prose text={harmless(`${message} ${fix}`)} />
            </Notice>
          ))}
          {comparison.causes.length > MOST_CAUSES && (
            <p class="quiet">{`${comparison.causes.length - MOST_CAUSES} more causes are marked in the table.`}</p>
          )}
          <ComparisonTable comparison={comparison} />
        </>
      )}
    </>
  );
}

function ComparisonTable({ comparison }: { comparison: Comparison }): JSX.Element {
  const hidden = comparison.members.length - TABLE_PAGE_ROWS;
  return (
    <div class="scrolls" tabIndex={0} role="region" aria-label="Offset and size of each member on each target">
      <table class="comparison">
        <thead>
          <tr>
            <th>Member</th>
            {comparison.targets.map((target) => (
              <th>{harmless(target)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {comparison.members.slice(0, TABLE_PAGE_ROWS).map((member) => (
            <tr>
              <th scope="row">
                {harmless(member.path)}{' '}
                {STATES[member.state] && (
                  <span class={member.state === 'shifted' ? 'tag' : 'tag warning'}>{STATES[member.state]}</span>
                )}
              </th>
              {member.places.map((_, target) => (
                <td>{placeText(member, target)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {hidden > 0 && <p class="quiet footnote">{`${grouped(hidden)} more members: see structlens compare.`}</p>}
    </div>
  );
}

function placeText(member: ComparedMember, target: number): string {
  const place = member.places[target];
  if (!place) return 'absent';
  const isBitField = member.kind === 'bitfield';
  const size = place.sizeBits === null ? '?' : isBitField ? `${place.sizeBits} b` : shortAmount(place.sizeBits);
  return `${size} at ${offsetText(place.offsetBits, isBitField)}`;
}
