// The entry to this folder.
import { atomOf } from '../preprocess/atoms';
import type { Chunk } from '../syntax/ast';
import { locate } from '../preprocess/origins';
import { collecting } from '../semantics/memo';
import { fileOf } from '../semantics/ranges';
import type { Scope } from '../semantics/symbols';
import type { Unit } from '../semantics/unit';
import { chunkNode, namespaceBody } from './declarations';
import { dataMembersOf } from './entities';
import { libraryOf } from './library/classes';
import { Linker } from './link';
import type { Node, Uses } from './model';
import { cached, createState } from './state';

const known = new WeakMap<Unit, Uses>();

function holds(chunk: Chunk, path: string, offset: number): boolean {
  if (fileOf(chunk).path !== path || chunk.tokens.offsets[chunk.start] > offset) return false;
  const place = locate(chunk.tokens, chunk.start, chunk.end);
  return offset <= place.offset + place.length;
}

function createUses(unit: Unit): Uses {
  const { context, parts } = unit.scope;
  const linker = new Linker(createState(unit));
  const topChunks = (): Chunk[] => parts.flatMap((part) => ('index' in part ? part.index.chunks : []));

  /** What the types rest on is the concern of layouts, which must not inherit it from here. */
  function build(chunks: readonly Chunk[], scope: Scope): Node[] {
    return collecting(context, () => {
      const nodes = chunks.map((chunk) => chunkNode(chunk, scope));
      for (const node of nodes) linker.add(node);
      linker.addInstances();
      return nodes;
    })[0];
  }

  function rootAt(chunks: readonly Chunk[], scope: Scope, path: string, offset: number): Node | undefined {
    const chunk = chunks.findLast((each) => holds(each, path, offset));
    const declaration = chunk && context.parser.declaration(chunk);
    if (declaration?.kind !== 'namespace') return chunk && build([chunk], scope)[0];
    const body = namespaceBody(declaration, scope);
    return rootAt(body.chunks, body.scope, path, offset);
  }

  function* rootsMentioning(
    chunks: readonly Chunk[],
    scope: Scope,
    inFile: (path: string) => boolean,
    atoms: ReadonlySet<number>,
  ): Generator<Node> {
    for (const chunk of chunks) {
      if (
        !inFile(fileOf(chunk).path) ||
        !chunk.tokens.atoms.subarray(chunk.start, chunk.end).some((atom) => atoms.has(atom))
      )
        continue;
      const declaration = context.parser.declaration(chunk);
      const body = declaration.kind === 'namespace' && namespaceBody(declaration, scope);
      yield* body ? rootsMentioning(body.chunks, body.scope, inFile, atoms) : build([chunk], scope);
    }
  }

  return {
    rootsMentioning: (inFile, words) => rootsMentioning(topChunks(), unit.scope, inFile, new Set(words.map(atomOf))),
    roots: (inFile) =>
      build(
        topChunks().filter((chunk) => inFile(fileOf(chunk).path)),
        unit.scope,
      ),
    rootAt: (path, offset) => rootAt(topChunks(), unit.scope, path, offset),
    library: libraryOf,
    fields: dataMembersOf,
  };
}

export function usesOf(unit: Unit): Uses {
  return cached(known, unit, () => createUses(unit));
}
