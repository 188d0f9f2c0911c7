// Which virtual functions a class overrides. The Microsoft ABI places vtordisp fields and table pointers by this.
import { isPolymorphic, isVirtual } from './class-traits';
import { baseClassesOf, type Method, wholeContentsOf } from './members';
import { memoized } from './memo';
import { typeKey } from './qualifiers';
import { resolveDeclarator } from './resolve-type';
import { VOID } from './scalars';
import type { RecordSymbol } from './symbols';
import { bare } from './types';

const DESTRUCTOR = '~';

export interface Virtuals {
  /** By signature, inherited ones too: the classes that first declared it, and whether it is still pure. */
  table: Map<string, { roots: RecordSymbol[]; isPure: boolean }>;
  declaresVirtual: boolean;
  introducesVirtual: boolean;
  /** The first declarers of what it overrides with a body, destructors aside. */
  overridden: RecordSymbol[];
}

function signatureOf({ name, scope, declaration, declarator }: Method): string {
  if (name.startsWith(DESTRUCTOR)) return DESTRUCTOR;
  const type = bare(resolveDeclarator(declaration.specifiers, declarator, scope, declaration, () => VOID));
  return name + (type.kind === 'function' ? typeKey({ ...type, returns: VOID }) : '');
}

export const virtualsOf: (record: RecordSymbol) => Virtuals = memoized((record: RecordSymbol): Virtuals => {
  const table: Virtuals['table'] = new Map();
  for (const base of baseClassesOf(record).filter(isPolymorphic)) {
    for (const [signature, { roots, isPure }] of virtualsOf(base).table) {
      const other = table.get(signature);
      table.set(signature, {
        roots: [...new Set([...(other?.roots ?? []), ...roots])],
        isPure: signature !== DESTRUCTOR && (isPure || other?.isPure === true),
      });
    }
  }
  const virtuals: Virtuals = { table, declaresVirtual: false, introducesVirtual: false, overridden: [] };
  for (const method of wholeContentsOf(record).methods) {
    if (method.isConstructor || method.declaration.templateHeads.length > 0) continue;
    const signature = signatureOf(method);
    const inherited = table.get(signature);
    if (!inherited && !isVirtual(method)) continue;
    const isPure = method.declarator.function?.definition === 'pure';
    virtuals.declaresVirtual = true;
    virtuals.introducesVirtual ||= !inherited && !method.declarator.function?.overrides;
    if (inherited && !isPure && signature !== DESTRUCTOR) virtuals.overridden.push(...inherited.roots);
    table.set(signature, { roots: inherited?.roots ?? [record], isPure });
  }
  return virtuals;
});
