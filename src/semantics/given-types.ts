// `types` in structlens.json: sizes for the types that cannot be resolved.
import type { TokenRange } from '../syntax/ast';
import { assume } from './memo';
import { problemAt } from './problems';
import { prefixOf } from './spell-type';
import type { Scope } from './symbols';
import type { Type } from './types';

function normal(name: string): string {
  return name.replace(/^(struct|union|class|enum) |^::/, '').replaceAll(' ', '');
}

/** By the name as written, or as qualified by any scope around its use. */
export function givenType(written: string, from: Scope, range: TokenRange): Type | undefined {
  const { context } = from;
  const entries = Object.entries(context.givenTypes);
  for (let scope: Scope | undefined = from; scope && entries.length > 0; scope = scope.parent) {
    const wanted = normal(prefixOf(scope) + normal(written));
    const [name, given] = entries.find(([key]) => normal(key) === wanted) ?? [];
    if (!name || !given) continue;
    const message = `\`${name}\` is taken to have size ${given.size} and alignment ${given.align}, as "types" in structlens.json says. Make its definition reachable for an exact layout.`;
    assume(context, problemAt(range, 'given-type', message, 'assumed'));
    return { kind: 'opaque', name, sizeBytes: given.size, alignBytes: given.align };
  }
  return undefined;
}
