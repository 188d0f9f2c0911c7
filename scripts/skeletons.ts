// Writes tree-sitter's trees of the commonest skeletons to dist/, so that a run which meets no other loads no grammar.
import { readFileSync, writeFileSync } from 'node:fs';
import { initSyntax, SAVED_TREES, savedLine } from '../src/syntax/skeleton';

const OPERATORS = '* / % + - << >> < <= > >= == != & ^ | && ||'.split(' ').map((operator) => [operator]);
const [NAME, ARRAY, FUNCTION] = [['x'], ['[ ]'], ['( )']];
const STARS = [[], ['*'], ['*', '*']];
const OPERANDS = [NAME, ['*', 'x']];

/** Each way to take one run of pieces from every list, in order. */
function sequences(...lists: string[][][]): string[][] {
  return lists.reduce((heads, list) => heads.flatMap((head) => list.map((pieces) => [...head, ...pieces])), [[]]);
}

const groups = sequences([['(']], STARS, [NAME], [[], ARRAY], [[')']]);
const declarators = sequences(STARS, [NAME, ...groups], [[], FUNCTION, ARRAY, [...ARRAY, ...ARRAY]]);
const binaries = sequences([NAME], OPERATORS, [NAME]);
const expressions = [
  ...sequences(OPERANDS, [[], ['. x']]),
  ...sequences(OPERANDS, OPERATORS, OPERANDS),
  ...sequences(binaries, OPERATORS, [NAME]),
  ...sequences([NAME, ...binaries], [['?', 'x', ':', 'x']]),
];

void initSyntax((name) => (name === SAVED_TREES ? new Uint8Array() : readFileSync(`dist/${name}`))).then(() => {
  const lines = [
    ...declarators.map((pieces) => savedLine('declarator', pieces)),
    ...expressions.map((pieces) => savedLine('expression', pieces)),
  ];
  writeFileSync(`dist/${SAVED_TREES}`, lines.join(''));
});
