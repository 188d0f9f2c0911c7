// The targets and their data models.
import type { ScalarKind, Target } from '../targets/target';
import { columns, harmless, PLAIN, type TextStyle, wrap } from './text';

const SCALAR_COLUMNS: readonly (readonly [ScalarKind, string])[] = [
  ['int', 'int'],
  ['long', 'long'],
  ['longLong', 'llong'],
  ['pointer', 'ptr'],
  ['double', 'double'],
  ['longDouble', 'ldouble'],
  ['wchar', 'wchar'],
];

const LEGEND =
  'Sizes are in bytes, with the alignment after a slash where it differs. "enum" is the least size of an enum.';

export function targetsTable(targets: readonly Target[], style: TextStyle): string {
  const { bold, dim } = style.palette ?? PLAIN;
  const [heading, ...rows] = columns([
    ['target', ...SCALAR_COLUMNS.map(([, label]) => label), 'enum', 'endian', 'results', 'description'],
    ...targets.map((target) => [
      harmless(target.id),
      ...SCALAR_COLUMNS.map(([kind]) => [...new Set<number | string>(target.scalars[kind] ?? ['-'])].join('/')),
      `${target.enumRule === 'smallest' ? 1 : target.scalars.int[0]}`,
      target.endian,
      target.assumptions.length ? 'assumed' : 'exact',
      harmless(target.description),
    ]),
  ]);
  const assumptions = targets.flatMap((target) =>
    target.assumptions.flatMap((text) => wrap('', harmless(`${target.id}: ${text}`), style.width)),
  );
  return [bold(heading), ...rows, '', ...wrap('', LEGEND, style.width).map(dim), ...assumptions].join('\n');
}

/** An element of `targets --format json`. */
export function targetFacts(target: Target): object {
  const { id, description, verification, assumptions, endian, charIsSigned, enumRule, bitFieldRule } = target;
  const scalars = Object.entries(target.scalars).flatMap(([kind, row]) =>
    row ? [[kind, { size: row[0], align: row[1] }]] : [],
  );
  return {
    name: id,
    description,
    status: assumptions.length ? 'assumed' : 'exact',
    assumptions,
    verification,
    endian,
    charIsSigned,
    enumRule,
    bitFieldRule,
    cacheLine: target.cacheLineBytes,
    scalars: Object.fromEntries(scalars),
  };
}
