import { lookUp } from '../../semantics/lookup';
import { attempt, Unresolved } from '../../semantics/problems';
import { typeOfTypedef } from '../../semantics/resolve-type';
import type { RecordSymbol } from '../../semantics/symbols';
import { chunksDeclaring, definitionOf } from '../../semantics/tags';
import { bare, type Type } from '../../semantics/types';

/** The typedefs of a record and of pointers to it, from its definition and from the declarations that name its tag. */
export function typedefsOf(record: RecordSymbol): Type[] {
  const { scope, name } = record;
  const mentions = name === '' || record.instance ? [] : chunksDeclaring(scope, name);
  const declarations = [
    definitionOf(record)?.declaration,
    ...mentions.map((chunk) => scope.context.parser.declaration(chunk)),
  ];
  const names = declarations.flatMap((declaration) => {
    if (declaration?.kind !== 'simple' || !declaration.specifiers.storage.includes('typedef')) return [];
    return declaration.declarators.flatMap((declarator) => declarator.name?.parts[0].text ?? []);
  });
  return [...new Set(names)].flatMap((each) => {
    const type = attempt(() => {
      const symbol = lookUp(each, scope, Infinity);
      return symbol?.kind === 'typedef' ? typeOfTypedef(symbol) : undefined;
    });
    if (!type || type instanceof Unresolved) return [];
    const named = bare(type);
    const meant = named.kind === 'pointer' ? bare(named.to) : named;
    return meant.kind === 'record' && meant.symbol === record ? [type] : [];
  });
}
