// The Microsoft ABI's inheritance model of a class, which sets the size of pointers to its members.
import { atomOf } from '../preprocess/atoms';
import type { TokenRange } from '../syntax/ast';
import type { InheritanceModel } from '../targets/target';
import { hasVirtualBases, isPolymorphic } from './class-traits';
import { pragmasAt } from './doubts';
import { baseClassesOf, classIn } from './members';
import { assume } from './memo';
import { problemAt, unsupported } from './problems';
import { positionOf } from './ranges';
import { attributesOfRecord } from './record-attributes';
import type { RecordSymbol, Scope } from './symbols';
import { definitionOf } from './tags';
import type { Type } from './types';

function bestModel(record: RecordSymbol): InheritanceModel {
  if (hasVirtualBases(record)) return 'virtual';
  for (let bases = baseClassesOf(record); bases.length > 0; record = bases[0], bases = baseClassesOf(record)) {
    if (bases.length > 1 || (isPolymorphic(record) && !isPolymorphic(bases[0]))) return 'multiple';
  }
  return 'single';
}

/** Whether `Name::*` is written before the position. */
function isPointedIntoBefore({ name, scope }: RecordSymbol, position: number): boolean {
  const [owner, colons, star] = [name, '::', '*'].map((text) => atomOf(text));
  return scope.context.preprocessed.lists.some(({ atoms, base, length }) => {
    const end = Math.min(length, position - base);
    for (let at = atoms.indexOf(owner); at >= 0 && at < end; at = atoms.indexOf(owner, at + 1)) {
      if (atoms[at + 1] === colons && atoms[at + 2] === star) return true;
    }
    return false;
  });
}

export function inheritanceModel(owner: Type, scope: Scope, use: TokenRange): InheritanceModel {
  const { context } = scope;
  const record = classIn(owner);
  const keyword = record && attributesOfRecord(record).find(({ name }) => name.endsWith('_inheritance'));
  if (keyword) return keyword.name.replace('_inheritance', '') as InheritanceModel;
  const forced = pragmasAt(context, positionOf(use)).memberPointerModel ?? context.target.memberPointerModel;
  if (forced) return forced;
  if (!record) return unsupported(use, 'a pointer into a class that is known by its size alone');
  const definition = definitionOf(record);
  const doubt = (cause: string): void => {
    const message = `${cause} Name its model with __single_inheritance or its kin.`;
    assume(context, problemAt(use, 'inheritance-model', message, 'assumed'));
  };
  if (!definition) {
    if (context.preprocessed.missingHeaders.length > 0)
      doubt(`\`${record.name}\` is taken to be incomplete here, but a header is missing.`);
    return 'unspecified';
  }
  const definedAt = positionOf(definition.specifier.range);
  if (record.instance) return bestModel(record);
  if (positionOf(use) < definedAt && scope.templateDepth === 0) return 'unspecified';
  if (!isPointedIntoBefore(record, definedAt)) return bestModel(record);
  doubt(
    `A pointer into \`${record.name}\` is declared before the class, which is taken to fix the largest representation.`,
  );
  return 'unspecified';
}
