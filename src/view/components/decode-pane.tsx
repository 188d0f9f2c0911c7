import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Decoded } from '../../analysis/decoded';
import { endBits } from '../../analysis/members';
import { counted } from '../../base/words';
import { harmless } from '../../render/text';
import { entriesOf, type Entry } from '../entries';
import { piecesOf } from '../pieces';
import { Notice, pageOf, Pager, Prose } from './controls';
import { useLink } from './link';
import { MemberTable } from './member-table';
import { TABLE_PAGE_ROWS, type PaneProps } from './pane';
import { MapsBeside } from './record-maps';

/** The host's answer for the bytes in the box. */
export type Decoding = { kind: 'decoded'; decoded: Decoded } | { kind: 'decode-failed'; message: string };

const SHORTENED_VALUES = [40, 24, 16, 10, 6];

export function DecodePane(props: PaneProps & { decoding: Decoding | null }): JSX.Element {
  const { report, choices, choose, decoding } = props;
  if (report.size === null) return <p class="quiet">Bytes can be decoded once the layout is known.</p>;
  return (
    <>
      <label class="hex">
        {`Paste ${counted(report.size, 'byte')} in hex, as a debugger, xxd or Wireshark prints them`}
        <textarea
          rows={3}
          spellcheck={false}
          value={choices.hex}
          onInput={(event) => choose({ hex: event.currentTarget.value })}
        />
      </label>
      <div role="status">
        {decoding?.kind === 'decode-failed' && (
          <Notice title="Not decoded." isWarning>
            <Prose text={harmless(decoding.message)} />
          </Notice>
        )}
      </div>
      {decoding?.kind === 'decoded' && <Values {...props} decoded={decoding.decoded} />}
    </>
  );
}

function Values({ report, lineBytes, choices, choose, act, decoded }: PaneProps & { decoded: Decoded }): JSX.Element {
  const { all, values } = useMemo(() => withValues(report, lineBytes, decoded), [report, lineBytes, decoded]);
  const { first, items: entries } = useMemo(() => pageOf(all, choices.page, TABLE_PAGE_ROWS), [all, choices.page]);
  const pieces = useMemo(
    () => piecesOf(entries).map((piece) => ({ ...piece, details: shortened(values.get(piece.id)) })),
    [entries, values],
  );
  const link = useLink(entries, choices.selected, (selected) => choose({ selected }), act);
  return (
    <>
      <Pager first={first} total={all.length} pageSize={TABLE_PAGE_ROWS} onPage={(page) => choose({ page })} />
      <MapsBeside report={report} pieces={pieces} lineBytes={lineBytes} rowBytes={null} hex={decoded.hex} link={link}>
        <MemberTable entries={entries} link={link} decodedValue={(entry) => values.get(entry.id)} />
      </MapsBeside>
    </>
  );
}

function withValues(
  report: PaneProps['report'],
  lineBytes: number,
  decoded: Decoded,
): { all: Entry[]; values: Map<string, string> } {
  const texts = new Map(decoded.values.map((value) => [`${value.offsetBits} ${value.path}`, harmless(value.text)]));
  const whole = new Set(decoded.values.map((value) => value.path));
  const isDirty = ({ kind, offsetBits, sizeBits }: Entry): boolean =>
    kind === 'padding' &&
    decoded.nonZeroPadding.some((span) => span.offsetBits < offsetBits! + sizeBits! && endBits(span) > offsetBits!);
  const all = entriesOf(report, { lineBytes, opens: (path) => !whole.has(path) }).map((entry) => ({
    ...entry,
    tags: isDirty(entry) ? [{ text: 'not zero', isWarning: true }] : [],
  }));
  const values = new Map<string, string>();
  for (const entry of all) {
    const text = texts.get(`${entry.offsetBits} ${entry.path}`);
    if (text !== undefined) values.set(entry.id, text);
  }
  return { all, values };
}

/** A string or a list may be cut short to fit its block. Part of a number would mislead. */
function shortened(value: string | undefined): string[] {
  if (value === undefined) return [];
  const lengths = /^["[{]/.test(value) ? SHORTENED_VALUES.filter((length) => length < value.length) : [];
  return [value, ...lengths.map((length) => `${value.slice(0, length - 1)}…`)];
}
