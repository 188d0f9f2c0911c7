// The bridge to tree-sitter. Callers lift names, operands and bracketed groups out of their tokens and leave a skeleton
// of placeholders, such as `* ( * x ) [ ]`. The grammar gives it its structure. A header's thousands of declarations
// share a few dozen skeletons, so trees are cached by their text and tree-sitter seldom runs.
//
// With names and template arguments lifted, the C grammar can parse every C++ skeleton too, and it loads in a fraction
// of the C++ grammar's time.
import { Language, Parser, type TreeCursor } from 'web-tree-sitter';

/** A named node. `first` and `last` are indexes of the skeleton's pieces. */
export interface Shape {
  type: string;
  first: number;
  last: number;
  children: Shape[];
}

/** The text around a skeleton that makes it a translation unit, and the way from the root down to the skeleton. */
const FRAMES = {
  declarator: { before: 'typedef int ', after: ' ;', path: [0, 1] },
  expression: { before: 'int x = ( ', after: ' ) ;', path: [0, 1, 1, 0] },
  block: { before: 'void x ( ) { ', after: ' }', path: [0, 2] },
};

const CACHED_SKELETONS = 10_000;
const CACHED_LENGTH = 1_000;

export type ReadWasm = (name: string) => Uint8Array;

const shapes = new Map<string, Shape | undefined>();
let starting: Promise<void> | undefined;
let readGrammar: (() => Uint8Array) | undefined;
let parser: Parser | undefined;

/** Starts tree-sitter. The grammar is loaded when it is first needed. */
export function initSyntax(readWasm: ReadWasm): Promise<void> {
  starting ??= Parser.init({ wasmBinary: readWasm('web-tree-sitter.wasm') }).then(() => {
    readGrammar = () => readWasm('tree-sitter-c.wasm');
  });
  return starting;
}

function createParser(): Parser {
  if (!readGrammar) throw new Error('initSyntax must finish before anything is parsed.');
  const grammar = new WebAssembly.Module(readGrammar() as Uint8Array<ArrayBuffer>);
  return new Parser().setLanguage(Language.loadSync(grammar));
}

/** Copies without recursion: a sum of 10,000 terms is a tree of that depth. */
function copyTree(cursor: TreeCursor, pieceAt: Int32Array): Shape {
  const copyNode = (): Shape => ({
    type: cursor.nodeType,
    first: pieceAt[cursor.startIndex],
    last: pieceAt[cursor.endIndex - 1],
    children: [],
  });
  const root = copyNode();
  const parents = [root];
  cursor.gotoFirstChild();
  for (;;) {
    if (cursor.nodeIsNamed) {
      const shape = copyNode();
      parents[parents.length - 1].children.push(shape);
      if (cursor.gotoFirstChild()) {
        parents.push(shape);
        continue;
      }
    }
    while (!cursor.gotoNextSibling()) {
      parents.pop();
      if (parents.length === 0) return root;
      cursor.gotoParent();
    }
  }
}

function parse(kind: keyof typeof FRAMES, pieces: readonly string[], text: string): Shape | undefined {
  parser ??= createParser();
  const tree = parser.parse(text);
  if (!tree) return undefined;
  const cursor = tree.walk();
  try {
    if (tree.rootNode.hasError) return undefined;
    const pieceAt = new Int32Array(text.length);
    let offset = FRAMES[kind].before.length;
    pieces.forEach((piece, index) => pieceAt.fill(index, offset, (offset += piece.length + 1)));
    const root = copyTree(cursor, pieceAt);
    return FRAMES[kind].path.reduce<Shape | undefined>((shape, child) => shape?.children[child], root);
  } finally {
    cursor.delete();
    tree.delete();
  }
}

/** Undefined if the grammar rejects it. */
export function parseSkeleton(kind: keyof typeof FRAMES, pieces: readonly string[]): Shape | undefined {
  const text = FRAMES[kind].before + pieces.join('\n') + FRAMES[kind].after;
  if (text.length > CACHED_LENGTH) return parse(kind, pieces, text);
  if (!shapes.has(text)) {
    if (shapes.size >= CACHED_SKELETONS) shapes.clear();
    shapes.set(text, parse(kind, pieces, text));
  }
  return shapes.get(text);
}
