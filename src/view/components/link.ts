import { useState } from 'preact/hooks';
import type { Action } from '../actions';
import type { Entry } from '../entries';

/** What ties maps and tables together: they mark the same entry, and a click in any goes to its source. */
export interface Link {
  selected: string | null;
  hovered: string | null;
  select(id: string): void;
  hover(id: string | null): void;
  activate(id: string): void;
}

export function useLink(
  entries: readonly Entry[],
  selected: string | null,
  select: (id: string) => void,
  act: (action: Action) => void,
): Link {
  const [hovered, hover] = useState<string | null>(null);
  const activate = (id: string): void => {
    select(id);
    const at = entries.find((entry) => entry.id === id)?.member?.at;
    if (at) act({ kind: 'reveal', at });
  };
  return { selected, hovered, select, hover, activate };
}
