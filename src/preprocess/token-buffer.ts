import type { SourceFile, TokenList } from './model';
import { atomIn, kindOf, PUBLIC_FLAGS, type Token } from './token';
import { grown } from './typed-arrays';

/** Collects tokens, to be cut into lists. */
export class TokenBuffer {
  length = 0;
  private atoms: Int32Array;
  private kinds: Uint8Array;
  private flags: Uint8Array;
  private fileIndexes: Int32Array;
  private offsets: Int32Array;

  constructor(capacity: number) {
    this.atoms = new Int32Array(capacity);
    this.kinds = new Uint8Array(capacity);
    this.flags = new Uint8Array(capacity);
    this.fileIndexes = new Int32Array(capacity);
    this.offsets = new Int32Array(capacity);
  }

  push(token: Token, fileIndex: number, offset: number): void {
    const index = this.length++;
    if (index === this.atoms.length) this.grow();
    this.atoms[index] = atomIn(token);
    this.kinds[index] = kindOf(token);
    this.flags[index] = token & PUBLIC_FLAGS;
    this.fileIndexes[index] = fileIndex;
    this.offsets[index] = offset;
  }

  atomAt(index: number): number {
    return this.atoms[index];
  }

  /** Copies, so that the buffer can be used again. */
  toList(start: number, end: number, base: number, files: readonly SourceFile[]): TokenList {
    return {
      length: end - start,
      base,
      atoms: this.atoms.slice(start, end),
      kinds: this.kinds.slice(start, end),
      flags: this.flags.slice(start, end),
      fileIndexes: this.fileIndexes.slice(start, end),
      offsets: this.offsets.slice(start, end),
      files,
    };
  }

  private grow(): void {
    const capacity = this.length * 2;
    this.atoms = grown(this.atoms, capacity);
    this.kinds = grown(this.kinds, capacity);
    this.flags = grown(this.flags, capacity);
    this.fileIndexes = grown(this.fileIndexes, capacity);
    this.offsets = grown(this.offsets, capacity);
  }
}
