// Which of the attributes in a declaration apply to what it declares. Compilers drop some of them, each in its own way.
import type { Attribute } from '../syntax/ast';
import { mentions, wordAt } from './ranges';
import type { Site } from './symbols';

function isStandardSyntax({ style, range }: Attribute): boolean {
  return style === 'standard' || wordAt(range) === 'alignas';
}

function isAnonymousMember({ declaration, declarator }: Site): boolean {
  return !declarator && declaration.specifiers.type.kind === 'record';
}

/** In the order in which GCC applies them. One after a star belongs to the pointer's type. */
function keptByGcc(site: Site): Attribute[] {
  const { specifiers } = site.declaration;
  const { isCxx } = site.scope.context;
  const followsType = ({ range }: Attribute): boolean => range.start > specifiers.type.range.start;
  const isKept = (attribute: Attribute): boolean => {
    if (isAnonymousMember(site)) return !isCxx && attribute.name === 'alignas';
    return !(isCxx && isStandardSyntax(attribute) && followsType(attribute));
  };
  const kept = specifiers.attributes.filter(isKept);
  return [
    ...(site.declarator?.attributes ?? []),
    ...kept.filter(followsType),
    ...kept.filter((each) => !followsType(each)),
  ];
}

function keptByClang(site: Site): Attribute[] {
  const { declaration, declarator, scope } = site;
  const steps = declarator?.derivations ?? [];
  const afterStars = steps.flatMap((step) => (step.kind === 'pointer' ? step.attributes : []));
  const followsBound = ({ range }: Attribute): boolean =>
    steps.some((step) => step.kind === 'array' && step.bound && step.bound.end < range.start);
  const isKept = (attribute: Attribute): boolean => {
    // In `using Name = type`, only those before the `=` count.
    if (wordAt(declaration.range) === 'using') return !isAfterEquals(attribute, site);
    if (isAnonymousMember(site)) return !(scope.context.isCxx && isStandardSyntax(attribute));
    return attribute.style !== 'standard' || !followsBound(attribute);
  };
  return [...declaration.specifiers.attributes, ...(declarator?.attributes ?? []), ...afterStars].filter(isKept);
}

function isAfterEquals({ range }: Attribute, { declaration }: Site): boolean {
  return mentions({ ...declaration.range, end: range.start }, '=');
}

export function attributesOf(site: Site): Attribute[] {
  return site.scope.context.target.compiler === 'gcc' ? keptByGcc(site) : keptByClang(site);
}
