// Small parts that several panes use.
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { grouped } from '../wording';

/** Draws its content for the width that it has. Outside a browser, that is `fallback`. */
export function Measured(props: {
  class?: string;
  fallback?: number;
  children(width: number): ComponentChildren;
}): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(props.fallback ?? 0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(Math.floor(element.current?.getBoundingClientRect().width ?? 0));
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(element.current!);
    measure();
    return () => observer.disconnect();
  }, []);
  return (
    <div class={`measured ${props.class ?? ''}`} ref={element}>
      {width > 0 && props.children(Math.max(width, 160))}
    </div>
  );
}

/** A choice among numbers of bytes, or none. */
export function ByteChoice(props: {
  label: string;
  value: number | null;
  choices: readonly number[];
  unset: string;
  onChange(value: number | null): void;
}): JSX.Element {
  return (
    <label class="choice">
      {props.label}
      <select value={props.value ?? ''} onChange={(event) => props.onChange(Number(event.currentTarget.value) || null)}>
        <option value="">{props.unset}</option>
        {props.choices.map((bytes) => (
          <option value={bytes}>{`${bytes} B`}</option>
        ))}
      </select>
    </label>
  );
}

export function Meter({ share }: { share: number }): JSX.Element {
  return (
    <svg class="meter" viewBox="0 0 100 6" preserveAspectRatio="none" aria-hidden="true">
      <rect class="track" width="100" height="6" />
      <rect class="level" width={Math.min(100, share * 100).toFixed(1)} height="6" />
    </svg>
  );
}

/** Long lists are shown a page at a time, which keeps every edit quick. */
export function pageOf<T>(items: readonly T[], page: number, pageSize: number): { first: number; items: T[] } {
  const first = Math.max(0, Math.min(page, Math.ceil(items.length / pageSize) - 1)) * pageSize;
  return { first, items: items.slice(first, first + pageSize) };
}

export function Pager(props: {
  first: number;
  total: number;
  pageSize: number;
  onPage(page: number): void;
}): JSX.Element | null {
  const { first, total, pageSize, onPage } = props;
  if (total <= pageSize) return null;
  return (
    <nav class="toolbar" aria-label="Pages">
      <button disabled={first === 0} onClick={() => onPage(first / pageSize - 1)}>
        Previous
      </button>
      <button disabled={first + pageSize >= total} onClick={() => onPage(first / pageSize + 1)}>
        Next
      </button>
      <span class="quiet" role="status">
        {`Rows ${grouped(first + 1)}–${grouped(Math.min(total, first + pageSize))} of ${grouped(total)}`}
      </span>
    </nav>
  );
}

/** Plain text, with code between backticks. */
export function Prose({ text }: { text: string }): JSX.Element {
  return <>{text.split('`').map((part, index) => (index % 2 ? <code>{part}</code> : part))}</>;
}

export function Notice(props: { title: string; isWarning?: boolean; children: ComponentChildren }): JSX.Element {
  return (
    <div class={props.isWarning ? 'notice warning' : 'notice'} role="note">
      <strong>{props.title}</strong> {props.children}
    </div>
  );
}
