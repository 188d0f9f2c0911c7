import { LIMITS } from '../base/limits';
import { atomOf } from './atoms';
import { LimitReached } from './limit-reached';
import type { SourceFile, TokenList } from './model';
import { Bits, PUBLIC_FLAGS, type Token } from './token';
import { grown } from './typed-arrays';

const [OPEN_BRACE, OPEN_PAREN, OPEN_BRACKET, CLOSE_BRACE, CLOSE_PAREN, CLOSE_BRACKET, SEMICOLON] = [...'{([})];'].map(
  atomOf,
);
/** Punctuators get their atoms first, so one comparison passes over nearly every name. */
const LAST_BRACKET = Math.max(OPEN_BRACE, OPEN_PAREN, OPEN_BRACKET, CLOSE_BRACE, CLOSE_PAREN, CLOSE_BRACKET);
const EXTERN = atomOf('extern');
const NAMESPACE = atomOf('namespace');

/** Collects tokens, to be cut into lists. */
export class TokenBuffer {
  length = 0;
  private atoms: Int32Array;
  private kinds: Uint8Array;
  private flags: Uint8Array;
  private fileIndexes: Int32Array;
  private offsets: Int32Array;
  /** For each bracket that is open at `scanned`, whether it is that of a namespace or of `extern "C"`. */
  private openBrackets: boolean[] = [];
  private scanned = 0;

  constructor(capacity: number) {
    this.atoms = new Int32Array(capacity);
    this.kinds = new Uint8Array(capacity);
    this.flags = new Uint8Array(capacity);
    this.fileIndexes = new Int32Array(capacity);
    this.offsets = new Int32Array(capacity);
  }

  push(token: Token, fileIndex: number, offset: number): void {
    if (this.length === this.atoms.length) this.grow();
    const index = this.length++;
    this.atoms[index] = token >> Bits.AtomShift;
    this.kinds[index] = (token & Bits.Kind) >> Bits.KindShift;
    this.flags[index] = token & PUBLIC_FLAGS;
    this.fileIndexes[index] = fileIndex;
    this.offsets[index] = offset;
  }

  get isFull(): boolean {
    return this.length >= LIMITS.tokensPerUnit;
  }

  truncate(length: number): void {
    this.length = length;
    if (length >= this.scanned) return;
    this.scanned = 0;
    this.openBrackets = [];
  }

  /** Whether a list may end here: outside all brackets, and after a `;` or `}`. */
  isBetweenDeclarations(): boolean {
    if (this.length === 0) return true;
    const last = this.atoms[this.length - 1];
    return (last === SEMICOLON || last === CLOSE_BRACE) && this.scanBrackets().length === 0;
  }

  /** Whether a record, an enum, a function or an initializer is open. */
  isInsideDeclaration(): boolean {
    return this.scanBrackets().at(-1) === false;
  }

  private scanBrackets(): boolean[] {
    const { atoms, openBrackets, length } = this;
    for (let index = this.scanned; index < length; index++) {
      const atom = atoms[index];
      if (atom > LAST_BRACKET) continue;
      if (atom === OPEN_PAREN || atom === OPEN_BRACKET) openBrackets.push(false);
      else if (atom === OPEN_BRACE) openBrackets.push(this.opensScope(index));
      else if (atom === CLOSE_PAREN || atom === CLOSE_BRACKET || atom === CLOSE_BRACE) openBrackets.pop();
    }
    this.scanned = length;
    return openBrackets;
  }

  private opensScope(brace: number): boolean {
    const { atoms } = this;
    if (brace >= 2 && atoms[brace - 2] === EXTERN) return true;
    for (let index = brace - 1; index >= 0; index--) {
      const atom = atoms[index];
      if (atom === NAMESPACE) return true;
      if (atom === SEMICOLON || atom === OPEN_BRACE || atom === CLOSE_BRACE) break;
    }
    return false;
  }

  /** A copy, with no room to spare. */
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
    if (this.isFull) throw new LimitReached(`This file gives over ${LIMITS.tokensPerUnit} tokens`, 'tokensPerUnit');
    const capacity = Math.min(this.length * 2, LIMITS.tokensPerUnit);
    this.atoms = grown(this.atoms, capacity);
    this.kinds = grown(this.kinds, capacity);
    this.flags = grown(this.flags, capacity);
    this.fileIndexes = grown(this.fileIndexes, capacity);
    this.offsets = grown(this.offsets, capacity);
  }
}
