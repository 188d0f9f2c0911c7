import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { harmless } from '../../render/text';
import type { Entry } from '../entries';
import { describe, offsetOf, sizeOf, typeText } from '../wording';
import type { Link } from './link';

export interface TableProps {
  entries: readonly Entry[];
  /** Without it the table is for reading only. */
  link?: Link;
  setOpen?(path: string, isOpen: boolean): void;
  /** Adds a column of decoded values. */
  decodedValue?(entry: Entry): string | undefined;
}

const DEEPEST_INDENT = 6;

/** It says all that the map shows, so it is also the way in for a keyboard or a screen reader. */
export function MemberTable(props: TableProps): JSX.Element {
  const { entries, link } = props;
  const focusable = entries.find((entry) => entry.id === link?.selected) ?? entries[0];
  const table = useRef<HTMLTableElement>(null);
  useLayoutEffect(() => scrollToSelected(table.current!), [link?.selected]);
  return (
    <table ref={table} class="members" role={link && 'treegrid'} aria-label="Members">
      <thead>
        <tr>
          <th class="number">Offset</th>
          <th class="number">Size</th>
          <th>Member</th>
          <th>{props.decodedValue ? 'Value' : 'Type'}</th>
        </tr>
      </thead>
      <tbody>
        {entries.map((entry) => (
          <MemberRow key={entry.id} {...props} entry={entry} isFocusable={entry === focusable} />
        ))}
      </tbody>
    </table>
  );
}

/** Only where the table scrolls by itself: moving the page would take the map from under the pointer. */
function scrollToSelected(table: HTMLElement): void {
  const row = table.querySelector('.selected')?.getBoundingClientRect();
  const frame = table.parentElement!.getBoundingClientRect();
  if (row) table.parentElement!.scrollTop += Math.min(0, row.top - frame.top) + Math.max(0, row.bottom - frame.bottom);
}

function MemberRow(props: TableProps & { entry: Entry; isFocusable: boolean }): JSX.Element {
  const { entry, link, setOpen } = props;
  const isSelected = link?.selected === entry.id;
  const classes = [
    `kind-${entry.kind} hue-${entry.hue}`,
    isSelected && 'selected',
    link?.hovered === entry.id && 'hovered',
  ];
  const interaction: JSX.IntrinsicElements['tr'] | undefined = link && {
    tabIndex: props.isFocusable ? 0 : -1,
    'aria-level': entry.depth + 1,
    'aria-selected': isSelected,
    'aria-expanded': entry.isOpen ?? undefined,
    onClick: () => link.activate(entry.id),
    onFocus: () => link.select(entry.id),
    onMouseEnter: () => link.hover(entry.id),
    onMouseLeave: () => link.hover(null),
    onKeyDown: (event) => {
      if (handleKey(event.key, event.currentTarget, props)) event.preventDefault();
    },
  };
  const toggle = (event: Event): void => {
    event.stopPropagation();
    setOpen?.(entry.path, !entry.isOpen);
  };
  return (
    <tr class={classes.filter(Boolean).join(' ')} data-member={entry.id} title={describe(entry)} {...interaction}>
      <td class="number">{offsetOf(entry)}</td>
      <td class="number">{sizeOf(entry)}</td>
      <td class={`member depth-${Math.min(DEEPEST_INDENT, entry.depth)}`}>
        <span class="swatch" aria-hidden="true" />
        <span class="label">{harmless(entry.label)}</span>
        {setOpen && entry.isOpen !== null && (
          <span class={entry.isOpen ? 'twisty open' : 'twisty'} aria-hidden="true" onClick={toggle} />
        )}
        {entry.tags.map((tag) => (
          <>
            {' '}
            <span class={tag.isWarning ? 'tag warning' : 'tag'}>{tag.text}</span>
          </>
        ))}
      </td>
      {props.decodedValue ? (
        <td class="value">{props.decodedValue(entry)}</td>
      ) : (
        <td class="type">{harmless(typeText(entry))}</td>
      )}
    </tr>
  );
}

/** The keys of a tree grid. True when the key was one of them. */
function handleKey(key: string, row: HTMLElement, { entry, link, setOpen }: TableProps & { entry: Entry }): boolean {
  const neighbours: Record<string, Element | null | undefined> = {
    ArrowDown: row.nextElementSibling,
    ArrowUp: row.previousElementSibling,
    Home: row.parentElement?.firstElementChild,
    End: row.parentElement?.lastElementChild,
  };
  if (key in neighbours) (neighbours[key] as HTMLElement | null)?.focus();
  else if (key === 'Enter' || key === ' ') link?.activate(entry.id);
  else if (entry.isOpen !== null && (key === 'ArrowRight' || key === 'ArrowLeft')) {
    setOpen?.(entry.path, key === 'ArrowRight');
  } else return false;
  return true;
}
