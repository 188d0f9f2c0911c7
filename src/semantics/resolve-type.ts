// From specifiers and declarators to types. What cannot be resolved becomes an unknown type, so that a pointer to it
// still has a size.
import type { Problem } from '../base/problem';
import type {
  Attribute,
  Declarator,
  Derivation,
  FunctionDerivation,
  Name,
  NamePart,
  SimpleDeclaration,
  Specifiers,
  TokenRange,
  TypeName,
} from '../syntax/ast';
import { assumeUnmodelled, requestedTypeAlignment, withTypeAttributes } from './attributes';
import { assumeDoubts } from './doubts';
import { enumUnderlyingType } from './enums';
import { evaluateInteger } from './evaluate';
import { declaredTypeOf, typeOf } from './expression-type';
import { attributesOf } from './declared-attributes';
import { givenType } from './given-types';
import { lookUpName, oracleFor, type Want } from './lookup';
import { assume, collecting, memoized } from './memo';
import { expansionScopes } from './packs';
import { attempt, excerpt, fail, ILL_FORMED, notFound, UNKNOWN_TYPE, Unresolved, unsupported } from './problems';
import { assumedType, decayed, qualified, referenceTo, unqualified } from './qualifiers';
import { textOf } from './ranges';
import { absentType, namedInteger, typeOfKeywords, typeOfWord, VOID } from './scalars';
import type { NamedSymbol, Scope, TypedefSymbol } from './symbols';
import { tagOfSpecifier } from './tags';
import { bare, type FunctionType, type Type } from './types';

const CONVENTIONS = [
  'cdecl',
  'stdcall',
  'fastcall',
  'thiscall',
  'vectorcall',
  'pascal',
  'watcall',
  'ms_abi',
  'sysv_abi',
];
/** The code of the unknown type that stands for `auto` until an initializer settles it. */
export const UNDEDUCED = 'undeduced';

export function orUnknown(name: () => string, resolve: () => Type): Type {
  const type = attempt(resolve);
  return type instanceof Unresolved ? { kind: 'unknown', name: name(), problem: type.problem } : type;
}

export const typeOfTypedef = memoized(({ name, site }: TypedefSymbol): Type => {
  const { scope, declaration, declarator } = site;
  const { specifiers } = declaration;
  const { type } = specifiers;
  // The body of a record that it defines is that record's own concern.
  const body =
    type.kind === 'record' && type.body ? [{ ...type.body, start: type.body.start - 1, end: type.body.end + 1 }] : [];
  assumeDoubts(scope.context, declaration.range, body);
  const attributes = attributesOf(site);
  assumeUnmodelled(attributes, scope);
  const of = resolveDeclarator(specifiers, declarator, scope, declaration);
  const alignBytes = requestedTypeAlignment(attributes, scope);
  return alignBytes === null ? { kind: 'alias', name, of } : { kind: 'alias', name, of, alignBytes };
});

export function typeOfSymbol(symbol: NamedSymbol, range: TokenRange): Type {
  if (symbol.kind === 'record') return { kind: 'record', symbol };
  if (symbol.kind === 'enum') return { kind: 'enum', symbol };
  if (symbol.kind === 'typedef') return typeOfTypedef(symbol);
  if (symbol.kind === 'argument' && symbol.argument?.kind === 'type') return symbol.argument.type;
  if (symbol.kind === 'unreadable') throw new Unresolved(symbol.problem);
  if (symbol.kind === 'template') unsupported(range, 'template arguments that are deduced from an initializer');
  return fail(range, ILL_FORMED, `\`${excerpt(range)}\` is not a type.`);
}

/** The names that a compiler knows with no declaration. */
export function builtInType({ text, range, templateArguments }: NamePart, scope: Scope): Type | undefined {
  const { target, isCxx } = scope.context;
  if (text === 'size_t' && isCxx && target.compiler === 'msvc') return namedInteger(target, target.sizeType);
  const [operand] = (text === '__underlying_type' && templateArguments) || [];
  const enumType = operand && bare(resolveTypeRange(operand, scope));
  if (enumType?.kind === 'enum') return enumUnderlyingType(enumType.symbol);
  const type = text.startsWith('_') ? typeOfWord(text, target) : undefined;
  return type === null
    ? orUnknown(
        () => text,
        () => absentType(range, text, target),
      )
    : type;
}

export function resolveName(name: Name, scope: Scope, want?: Want): Type {
  const symbol = attempt(() => lookUpName(name, scope, want));
  const type = !symbol || symbol instanceof Unresolved ? symbol : attempt(() => typeOfSymbol(symbol, name.range));
  if (type && !(type instanceof Unresolved)) return type;
  const [first] = name.parts;
  const builtIn = !type && name.parts.length === 1 && builtInType(first, scope);
  const text = textOf(name.range).replace(/^typename /, '');
  const found = builtIn || givenType(text, scope, name.range);
  if (found) return found;
  const cause = `Unknown type \`${text}\`.`;
  throw (
    type ?? new Unresolved(notFound(scope.context, name.range, UNKNOWN_TYPE, cause, { kind: 'type-size', type: text }))
  );
}

export function typeOfDecltype(operand: TokenRange, scope: Scope): Type {
  return declaredTypeOf(scope.context.parser.expression(operand, oracleFor(scope)), scope);
}

function resolveSpecifier({ type }: Specifiers, scope: Scope, declaration?: SimpleDeclaration): Type {
  const { context } = scope;
  switch (type.kind) {
    case 'record':
      return { kind: 'record', symbol: tagOfSpecifier(type, scope, declaration) };
    case 'enum':
      return { kind: 'enum', symbol: tagOfSpecifier(type, scope, declaration) };
    case 'keywords': {
      if (!type.bitIntWidth) return typeOfKeywords(type.words, type.range, context);
      const [widthBits, signed] = [Number(evaluateInteger(type.bitIntWidth, scope)), !type.words.includes('unsigned')];
      if (widthBits < 1 || widthBits > 65535) fail(type.range, 'bad-width', 'A _BitInt has 1 to 65535 bits.');
      return {
        kind: 'integer',
        name: `${signed ? '' : 'unsigned '}_BitInt(${widthBits})`,
        scalar: 'bitInt',
        signed,
        widthBits,
      };
    }
    case 'name':
      return resolveName(type.name, scope);
    case 'atomic':
      return { kind: 'atomic', of: resolveTypeRange(type.operand, scope) };
    case 'decltype':
      return typeOfDecltype(type.operand, scope);
    case 'typeof':
    case 'typeof_unqual': {
      const oracle = oracleFor(scope);
      const found = context.parser.isType(type.operand, oracle)
        ? resolveTypeRange(type.operand, scope)
        : typeOf(context.parser.expression(type.operand, oracle), scope);
      if (type.kind === 'typeof') return found;
      const inner = bare(found);
      return inner.kind === 'atomic' ? inner.of : unqualified(found);
    }
    case 'auto':
      return fail(type.range, UNDEDUCED, '`auto` has no initializer to take its type from. Write the type out.');
    case 'none':
      return VOID;
  }
}

/** The type before any declarator. `auto` is an unknown type. */
export function resolveSpecifiers(specifiers: Specifiers, scope: Scope, declaration?: SimpleDeclaration): Type {
  const type = orUnknown(
    () => excerpt(specifiers.type.range),
    () => resolveSpecifier(specifiers, scope, declaration),
  );
  return qualified(specifiers.isAtomic ? { kind: 'atomic', of: type } : type, specifiers);
}

export function resolveDeclarator(
  specifiers: Specifiers,
  declarator: Declarator | undefined,
  scope: Scope,
  declaration?: SimpleDeclaration,
  base = (): Type => resolveSpecifiers(specifiers, scope, declaration),
): Type {
  const { context } = scope;
  const attributes = declarator?.attributes.length
    ? [...specifiers.attributes, ...declarator.attributes]
    : specifiers.attributes;
  let [type, assumptions] = collecting(context, () => {
    const named = base();
    if (attributes.length === 0) return named;
    return orUnknown(
      () => excerpt(specifiers.type.range),
      () => withTypeAttributes(named, attributes, scope),
    );
  });
  for (const step of declarator?.derivations ?? []) {
    // The size of a pointer does not rest on what it points to: those assumptions wait behind it.
    const isPlain = step.kind === 'array' || (step.kind === 'pointer' && !pointersAreAlike(scope));
    const inner = isPlain ? type : assumedType(type, assumptions);
    const [derived, own] = collecting(context, () => derive(inner, step, scope, attributes));
    const kept = (problem: Problem): boolean => isPlain || problem.severity === 'note';
    [type, assumptions] = [derived, [...assumptions.filter(kept), ...own]];
  }
  for (const problem of assumptions) assume(context, problem);
  return type;
}

/** False where the type pointed to can change the size of a plain pointer. */
export function pointersAreAlike({ context: { target } }: Scope): boolean {
  const { pointer, functionPointer } = target.scalars;
  return pointer[0] === functionPointer[0] && (pointer[0] >= 4 || Object.keys(target.addressSpaces).length === 0);
}

function derive(type: Type, step: Derivation, scope: Scope, attributes: readonly Attribute[]): Type {
  switch (step.kind) {
    case 'pointer':
      return orUnknown(
        () => 'pointer',
        () => {
          const pointer: Type = { kind: 'pointer', to: withConvention(type, step.attributes), space: step.space };
          const alignBytes =
            scope.context.target.compiler === 'gcc' ? requestedTypeAlignment(step.attributes, scope) : null;
          const aligned: Type = alignBytes === null ? pointer : { kind: 'alias', name: '', of: pointer, alignBytes };
          const { isConst, isVolatile } = step;
          return qualified(step.isAtomic ? { kind: 'atomic', of: aligned } : aligned, { isConst, isVolatile });
        },
      );
    case 'member-pointer': {
      const owner = orUnknown(
        () => excerpt(step.owner.range),
        () => resolveName(step.owner, scope),
      );
      return qualified({ kind: 'member-pointer', owner, to: type }, step);
    }
    case 'reference':
      return referenceTo(type, step.isRvalue);
    case 'array': {
      const { bound } = step;
      if (!bound || bound.start === bound.end) return { kind: 'array', element: type, count: null };
      return orUnknown(
        () => `[${excerpt(bound)}]`,
        () => ({ kind: 'array', element: type, count: elementCount(bound, scope) }),
      );
    }
    case 'function':
      return withConvention(functionType(type, step, scope), attributes);
  }
}

function elementCount(bound: TokenRange, scope: Scope): number {
  const count = evaluateInteger(bound, scope);
  const cause = `The array bound \`${excerpt(bound)}\` is ${count} on ${scope.context.target.id}`;
  if (count < 0n) fail(bound, ILL_FORMED, `${cause}. A bound cannot be negative.`);
  if (count > Number.MAX_SAFE_INTEGER)
    fail(bound, 'too-large', `${cause}, which is too large. Make the array smaller.`);
  return Number(count);
}

function withConvention(type: Type, attributes: readonly Attribute[]): Type {
  const convention = attributes.find(({ name }) => CONVENTIONS.includes(name))?.name;
  return convention && type.kind === 'function' ? { ...type, convention } : type;
}

function functionType(returns: Type, step: FunctionDerivation, scope: Scope): Type {
  const words = [step.isConst && 'const', step.isVolatile && 'volatile', step.referenceQualifier];
  let signature: ReturnType<FunctionType['signature']> | undefined;
  const { trailingReturn } = step;
  const type: Type = {
    kind: 'function',
    returns: trailingReturn ? resolveTypeRange(trailingReturn, scope) : returns,
    qualifiers: words.filter(Boolean).join(' '),
    signature: () => (signature ??= collecting(scope.context, () => resolveParameters(step.parameters, scope))[0]),
  };
  return step.space ? qualified(type, { isConst: false, isVolatile: false, space: step.space }) : type;
}

function resolveParameters(range: TokenRange, scope: Scope): ReturnType<FunctionType['signature']> {
  const list = scope.context.parser.parameters(range);
  const unreadable = (): { type: Type }[] => [
    {
      type: orUnknown(
        () => excerpt(range),
        () => unsupported(range, 'these parameters'),
      ),
    },
  ];
  if (!list) return { parameters: unreadable(), isVariadic: false };
  const parameters = list.parameters.flatMap((parameter): { name?: string; type: Type }[] => {
    const scopes = parameter.declarator.isPack ? attempt(() => expansionScopes(parameter.range, scope)) : [scope];
    if (scopes instanceof Unresolved) return unreadable();
    const name = parameter.declarator.name?.parts[0].text;
    return scopes.map((inner) => ({ name, type: parameterType(resolveTypeName(parameter, inner)) }));
  });
  return { parameters, isVariadic: list.isVariadic };
}

/** An array or a function is passed as a pointer, and `const` on the parameter itself is no part of the signature. */
export function parameterType(type: Type): Type {
  const { kind } = bare(type);
  if (kind === 'array' || kind === 'function') return decayed(type);
  return type.kind === 'qualified' ? type.of : type;
}

export function resolveTypeName({ specifiers, declarator }: TypeName, scope: Scope): Type {
  return resolveDeclarator(specifiers, declarator, scope);
}

export function resolveTypeRange(range: TokenRange, scope: Scope): Type {
  const name = scope.context.parser.typeName(range);
  if (name) return resolveTypeName(name, scope);
  return orUnknown(
    () => excerpt(range),
    () => unsupported(range, 'this as a type'),
  );
}
