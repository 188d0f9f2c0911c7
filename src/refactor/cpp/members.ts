// The members of a class, as its definition lists them.
import { bare } from '../../semantics/types';
import type { FunctionDerivation } from '../../syntax/ast';
import { enclosing, type FunctionNode, type Node, type RecordNode, type VariableNode } from '../../uses/model';
import { tokenAt } from '../source';
import { declarationOf, referent } from '../tree';

export type SpecialMember = 'copy' | 'move' | 'copy-assignment' | 'move-assignment' | 'destructor';

function declaredIn(node: Node): Node[] {
  return node.children.flatMap((child) =>
    child.kind === 'declaration' || child.kind === 'template' ? declaredIn(child) : [child],
  );
}

/** Friends too, and each instance of a template. */
export function functionsIn(record: RecordNode): FunctionNode[] {
  return declaredIn(record).filter((node) => node.kind === 'function');
}

export function fieldsIn(record: RecordNode): VariableNode[] {
  return declaredIn(record).filter(
    (node): node is VariableNode => node.kind === 'variable' && !node.entity.isStatic && node.entity.name !== '',
  );
}

export function hasStorage(node: Node, storage: string): boolean {
  return declarationOf(node)?.specifiers?.storage.some((each) => each === storage) ?? false;
}

export function isInConstexprFunction(node: Node): boolean {
  const around = enclosing(node, 'function');
  return around !== undefined && hasStorage(around, 'constexpr');
}

export function signatureOf(node: FunctionNode): FunctionDerivation | undefined {
  return node.declarator?.derivations.findLast((derivation) => derivation.kind === 'function');
}

export function isConstMethod(node: FunctionNode): boolean {
  return signatureOf(node)?.isConst ?? false;
}

export function isConstructor({ entity }: FunctionNode): boolean {
  return entity.owner !== undefined && entity.name === entity.owner.name;
}

export function isDefaultConstructor(node: FunctionNode): boolean {
  return isConstructor(node) && node.parameters.every(({ initializers }) => initializers.length > 0);
}

/** `default`, `delete` or `pure`. */
export function stated(node: FunctionNode): string | undefined {
  return node.declarator?.function?.definition;
}

export function specialMemberOf(node: FunctionNode): SpecialMember | undefined {
  const { entity, parameters } = node;
  if (entity.name.startsWith('~')) return 'destructor';
  if (parameters.length !== 1) return undefined;
  const [type, source] = [bare(parameters[0].entity.type), bare(referent(parameters[0].entity.type))];
  if (source.kind !== 'record' || source.symbol !== entity.owner) return undefined;
  const kind = type.kind === 'reference' && type.isRvalue ? 'move' : 'copy';
  return isConstructor(node) ? kind : entity.name === 'operator=' ? `${kind}-assignment` : undefined;
}

/** Whether a member stands in a public section. */
export function isPublic({ syntax }: RecordNode, member: Node): boolean {
  let access = syntax.keyword === 'class' ? 'private' : 'public';
  for (let index = syntax.body!.start, depth = 0; index < member.range.start; index++) {
    const token = tokenAt(syntax.range, index);
    depth += Number(token === '{') - Number(token === '}');
    if (depth === 0 && /^(public|private|protected)$/.test(token) && tokenAt(syntax.range, index + 1) === ':')
      access = token;
  }
  return access === 'public';
}

/** The names that need the class's scope, though not an object: types, constants, and static members. */
export function scopeNamesOf(record: RecordNode): Set<string> {
  const names = declaredIn(record).flatMap((node) => {
    if (declarationOf(node)?.isFriend) return [];
    if (node.kind === 'alias') return [node.declarator.name!.parts[0].text];
    if (node.kind === 'variable' || node.kind === 'function')
      return hasStorage(node, 'static') ? [node.entity.name] : [];
    return [];
  });
  for (const member of record.children) {
    const type = member.kind === 'declaration' && !member.isFriend ? member.specifiers?.type : undefined;
    if (type?.kind === 'enum' && !type.isScoped) names.push(...(type.enumerators ?? []).map(({ name }) => name.text));
    const isDefined = type?.kind === 'enum' ? type.enumerators : type?.kind === 'record' && type.body;
    if (isDefined && type && 'name' in type && type.name) names.push(type.name.parts[0].text);
  }
  return new Set(names);
}
