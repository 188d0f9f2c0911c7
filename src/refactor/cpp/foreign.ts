// Elements that become values of other types. A proxy needs one more conversion for that than an element did, and
// nothing can be written around the conversions that a loop or the standard library makes.
import { bare, type Type } from '../../semantics/types';
import type { ExpressionNode, Node, VariableNode } from '../../uses/model';
import { isReference, isScalar, referent } from '../tree';
import { type Conversion, quoted } from './conversion';
import { needConversions } from './element-uses';
import { isConverted } from './flow';
import { hasStorage, isConstructor } from './members';
import { copyWillDo } from './receivers';
import { functionOf } from './survey';

/** Those by which the constructors of another class take the record. */
export function convertingParameters({ facts: { kinds, survey } }: Conversion, type: Type): VariableNode[] {
  const found = bare(type);
  if (found.kind !== 'record' || kinds.library(found) || kinds.isRecord(found)) return [];
  return survey
    .functionsNamed(found.symbol.name)
    .filter(isConstructor)
    .flatMap(({ parameters: [first] }) => (first && kinds.isRecord(referent(first.entity.type)) ? [first] : []));
}

/** Whether the class can be made from a copy of an element, and is then the same. */
export function isMadeFromCopy(c: Conversion, type: Type): boolean {
  const parameters = convertingParameters(c, type);
  return parameters.length > 0 && parameters.every((each) => !isReference(each.entity.type) || copyWillDo(c, each));
}

function blockConversion(c: Conversion, at: Node): void {
  c.block(at, `${quoted(at)} converts each element to another type, which a proxy cannot do. Convert it by name.`);
}

/** For a parameter that an algorithm may give an element. */
export function checkImplicitConversion(c: Conversion, at: Node, type: Type): void {
  if (isScalar(referent(type))) needConversions(c);
  const isImplicit = (parameter: VariableNode): boolean => {
    const constructor = functionOf(parameter)!;
    const needsMore = constructor.parameters.slice(1).some(({ initializers }) => initializers.length === 0);
    return !hasStorage(constructor, 'explicit') && !needsMore;
  };
  if (convertingParameters(c, referent(type)).some(isImplicit)) blockConversion(c, at);
}

export function checkLoopVariable(c: Conversion, over: ExpressionNode, variable: VariableNode): void {
  const { kinds } = c.facts;
  const type = referent(variable.entity.type);
  if (!kinds.arrayKind(over.type) || !isConverted(c, over) || kinds.isRecord(type)) return;
  if (!isScalar(type) || !needConversions(c)) blockConversion(c, variable);
}

/** For an algorithm that copies elements to wherever its last iterators lead. */
export function checkOutputs(c: Conversion, operands: readonly ExpressionNode[]): void {
  const { kinds } = c.facts;
  if (!kinds.isCursor(operands[0].type) && !kinds.arrayKind(operands[0].type)) return;
  for (const output of operands.slice(1)) {
    const name = kinds.library(output.type)?.name;
    if (name ? !name.endsWith('iterator') : !['pointer', 'array'].includes(bare(output.type).kind)) continue;
    const [target] = kinds.partsOf(output.type);
    const [element] = name?.includes('insert') ? kinds.partsOf(target) : [target];
    if (!element || kinds.isRecord(element) || bare(element).kind === 'function') continue;
    if (!isScalar(element) || !needConversions(c)) blockConversion(c, output);
  }
}
