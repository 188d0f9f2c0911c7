// The declarations of a file, a namespace or a record's body, listed by the names that they may declare.
import { atomOf } from '../preprocess/atoms';
import type { Chunk, Declaration, DeclarationIndex, TokenRange } from './ast';
import { trimmed } from './cursor';
import { Role } from './roles';
import { after, findTooDeep, firstFrom, type Source } from './source';
import { declareEnumerators, Splitter } from './splitter';
import { scanTagHead } from './tags';

export interface SplitChunk extends Chunk {
  /** Present in a record's body. */
  recordName: string | undefined;
  /** Once it is parsed. */
  declaration: Declaration | undefined;
}

type Declare = (atom: number) => void;

/** The members of an anonymous struct or union are names of the scope around it. */
function declareAnonymousMembers(source: Source, brace: number, declare: Declare): void {
  const { roles, tokens } = source;
  for (let at = brace + 1, end = after(source, brace); at < end; at++) {
    const next: Role = roles[at + 1];
    const isType = next <= Role.Friend || (next >= Role.Star && next <= Role.Less) || next === Role.Scope;
    if (roles[at] === Role.Identifier && !isType) declare(tokens.atoms[at]);
  }
}

/** Looks at the records, enums and assertions anywhere inside the chunk. `first` indexes the landmarks. */
function surveyLandmarks(source: Source, chunk: SplitChunk, first: number, declare: Declare | undefined): number {
  const { roles, landmarks, tokens, dialect } = source;
  // Nothing in so deep a chunk can be read, and one look is enough to report it.
  const isTooDeep = source.tooDeep.length > 0 && findTooDeep(source, chunk.start, chunk.end) !== undefined;
  let index = first;
  let bodyEnd = 0;
  let position = chunk.start;
  for (; index < landmarks.length && landmarks[index] < chunk.end; index++) {
    const at = landmarks[index];
    if (roles[at] === Role.StaticAssert) chunk.hasStaticAssert = true;
    if (roles[at] === Role.StaticAssert || roles[at - 1] === Role.Enum) continue;
    if (chunk.hasRecordBody && (isTooDeep || !declare)) continue;
    const { name, brace, next } = scanTagHead(source, at, chunk.end);
    if (brace >= 0 && roles[at] === Role.Record) chunk.hasRecordBody = true;
    if (!declare) continue;
    while (position < at) position = after(source, position);
    if (position === at && brace >= 0) bodyEnd = after(source, brace);
    else if (dialect.isCxx) {
      // `struct Node *next;` declares Node outside the class or the parameter list.
      const isReference = name >= 0 && brace < 0 && roles[next] >= Role.Star && roles[next] <= Role.AmpAmp;
      if (isReference && position > at) declare(tokens.atoms[name]);
    } else if (brace >= 0 && (at < bodyEnd || roles[chunk.end - 1] === Role.Semicolon)) {
      if (name >= 0) declare(tokens.atoms[name]);
      if (roles[at] === Role.Enum) declareEnumerators(source, brace, declare);
    }
  }
  return index;
}

/** The `{` of `extern "C" {` or `export {`, if one starts here; otherwise -1. */
function findLinkageBrace(roles: Uint8Array, start: number): number {
  if (roles[start] === Role.Extension) return roles[start + 1] === Role.OpenBrace ? start + 1 : -1;
  const isLinkage = roles[start] === Role.Storage && roles[start + 1] === Role.String;
  return isLinkage && roles[start + 2] === Role.OpenBrace ? start + 2 : -1;
}

const NO_CHUNKS: readonly Chunk[] = [];
let lastName = '';
let lastAtom = 0;

/** A lookup asks one index after another for the same name. */
function atomOfName(name: string): number {
  if (name !== lastName) lastAtom = atomOf(name);
  lastName = name;
  return lastAtom;
}

/** Up to this many names are searched one by one. */
const FEW_NAMES = 32;

export class SplitIndex implements DeclarationIndex {
  /** By name's atom, its last entry. */
  private lastEntries: Map<number, number> | undefined;
  /** By entry, the one before it with the same name; -1 for none. */
  private earlierEntries: Int32Array | undefined;

  /** Each entry is a name's atom in `atoms`, with the number of its chunk in `owners`. */
  constructor(
    readonly recordName: string | undefined,
    readonly chunks: readonly Chunk[],
    readonly transparent: readonly Chunk[],
    private readonly atoms: number[],
    private readonly owners: number[],
  ) {}

  declaring(name: string): readonly Chunk[] {
    const atom = atomOfName(name);
    const last = this.lastEntry(atom);
    if (last < 0) return NO_CHUNKS;
    const found: Chunk[] = [];
    for (let entry = last; entry >= 0; entry = this.earlierEntry(atom, entry)) {
      const chunk = this.chunks[this.owners[entry]];
      if (found.at(-1) !== chunk) found.push(chunk);
    }
    return found.reverse();
  }

  private lastEntry(atom: number): number {
    const { atoms } = this;
    if (atoms.length <= FEW_NAMES) return atoms.lastIndexOf(atom);
    if (!this.lastEntries) {
      const last = (this.lastEntries = new Map());
      const earlier = (this.earlierEntries = new Int32Array(atoms.length));
      for (let entry = 0; entry < atoms.length; entry++) {
        earlier[entry] = last.get(atoms[entry]) ?? -1;
        last.set(atoms[entry], entry);
      }
    }
    return this.lastEntries.get(atom) ?? -1;
  }

  private earlierEntry(atom: number, entry: number): number {
    return this.earlierEntries?.[entry] ?? (entry > 0 ? this.atoms.lastIndexOf(atom, entry - 1) : -1);
  }
}

export function indexDeclarations(source: Source, range: TokenRange, recordName: string | undefined): SplitIndex {
  const { roles, tokens, jumps } = source;
  const chunks: SplitChunk[] = [];
  const transparent: Chunk[] = [];
  const atoms: number[] = [];
  const owners: number[] = [];
  const declare: Declare = (atom) => {
    atoms.push(atom);
    owners.push(chunks.length);
  };
  const splitter = new Splitter(source, range.end, recordName !== undefined, declare);
  const linkageEnds: number[] = [];
  let landmark = firstFrom(source.landmarks, range.start);
  for (let start = range.start; start < range.end;) {
    const brace = findLinkageBrace(roles, start);
    if (brace >= 0) {
      if (jumps[brace] > 0) linkageEnds.push(jumps[brace] - 1);
      start = brace + 1;
    } else if (linkageEnds.length > 0 && start >= linkageEnds[linkageEnds.length - 1]) {
      if (start === linkageEnds.pop()) start++;
    } else {
      const end = Math.max(start + 1, splitter.scan(start));
      const chunk = {
        tokens,
        start,
        end,
        hasRecordBody: false,
        hasStaticAssert: false,
        recordName,
        declaration: undefined,
      };
      const isNamespace = roles[start] === Role.Namespace || roles[start + 1] === Role.Namespace;
      if (source.landmarks[landmark] < end) {
        landmark = surveyLandmarks(source, chunk, landmark, isNamespace ? undefined : declare);
      }
      if (splitter.anonymousBody >= 0) declareAnonymousMembers(source, splitter.anonymousBody, declare);
      if (splitter.isTransparent) transparent.push(chunk);
      chunks.push(chunk);
      start = end;
    }
  }
  return new SplitIndex(recordName, trimmed(chunks), transparent, trimmed(atoms), trimmed(owners));
}
