// The bridge to tree-sitter. Callers lift names, operands and bracketed groups out of their tokens and leave a skeleton
// of placeholders, such as `* ( * x ) [ ]`. The grammar gives it its structure. A header's thousands of declarations
// share a few dozen skeletons, so trees are cached by their text and tree-sitter seldom runs. The build saves the
// commonest: see scripts/skeletons.ts.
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

/** Reads a file that the build put in dist/. */
export type ReadAsset = (name: string) => Uint8Array;

export const SAVED_TREES = 'skeletons.txt';

const shapes = new Map<string, Shape | undefined>();
let starting: Promise<void> | undefined;
let readGrammar: (() => Uint8Array) | undefined;
let parser: Parser | undefined;
/** A line for each skeleton: its key, then its tree in JSON. Only those that are met get decoded. */
let savedTrees = '';

/** Starts tree-sitter. The grammar is loaded when it is first needed. */
export function initSyntax(readAsset: ReadAsset): Promise<void> {
  // Left to itself, the library hands the compiling to another thread and waits for it, which takes longer.
  const instantiateWasm = (imports: WebAssembly.Imports, done: (...made: object[]) => void): void => {
    const runtime = new WebAssembly.Module(readAsset('web-tree-sitter.wasm') as Uint8Array<ArrayBuffer>);
    done(new WebAssembly.Instance(runtime, imports), runtime);
  };
  starting ??= Parser.init({ instantiateWasm }).then(() => {
    readGrammar = () => readAsset('tree-sitter-c.wasm');
    savedTrees = new TextDecoder().decode(readAsset(SAVED_TREES));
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

function keyOf(kind: keyof typeof FRAMES, pieces: readonly string[]): string {
  return `\n${kind}\t${pieces.join('\t')} is `;
}

export function savedLine(kind: keyof typeof FRAMES, pieces: readonly string[]): string {
  const shape = parseSkeleton(kind, pieces);
  return shape ? `${keyOf(kind, pieces)}${JSON.stringify(shape)}\n` : '';
}

function savedTree(kind: keyof typeof FRAMES, pieces: readonly string[]): Shape | undefined {
  const key = keyOf(kind, pieces);
  const at = savedTrees.indexOf(key);
  if (at < 0) return undefined;
  return JSON.parse(savedTrees.slice(at + key.length, savedTrees.indexOf('\n', at + 1))) as Shape;
}

/** Undefined if the grammar rejects it. */
export function parseSkeleton(kind: keyof typeof FRAMES, pieces: readonly string[]): Shape | undefined {
  const text = FRAMES[kind].before + pieces.join('\n') + FRAMES[kind].after;
  if (text.length > CACHED_LENGTH) return parse(kind, pieces, text);
  if (!shapes.has(text)) {
    if (shapes.size >= CACHED_SKELETONS) shapes.clear();
    shapes.set(text, savedTree(kind, pieces) ?? parse(kind, pieces, text));
  }
  return shapes.get(text);
}
