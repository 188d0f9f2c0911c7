import { grown } from './typed-arrays';

/** Most names are no macro in any unit, and this spares them a look-up. */
let everBound = new Uint8Array(1 << 16);

export function mayBeBound(atom: number): boolean {
  return atom < everBound.length && everBound[atom] === 1;
}

/** A map from atoms, with a snapshot that costs only what has changed since the last one. Null unbinds. */
export class NameTable<T> {
  private changes = new Map<number, T | null>();
  private ownsShared = false;

  constructor(private shared = new Map<number, T | null>()) {}

  get(atom: number): T | undefined {
    const changed = this.changes.get(atom);
    return (changed === undefined ? this.shared.get(atom) : changed) ?? undefined;
  }

  set(atom: number, value: T | null): void {
    if (atom >= everBound.length) everBound = grown(everBound, atom * 2);
    everBound[atom] = 1;
    this.changes.set(atom, value);
  }

  /** If this table has changed since it gave an earlier snapshot, that one is no longer valid. */
  snapshot(): NameTable<T> {
    if (this.changes.size > this.shared.size) {
      for (const [atom, value] of this.shared) if (!this.changes.has(atom)) this.changes.set(atom, value);
      this.shared = this.changes;
      this.ownsShared = true;
    } else if (this.changes.size > 0) {
      if (!this.ownsShared) this.shared = new Map(this.shared);
      this.ownsShared = true;
      this.changes.forEach((value, atom) => this.shared.set(atom, value));
    }
    this.changes = new Map();
    return new NameTable(this.shared);
  }
}
