// Types as the language compares them: `const` and `volatile` gathered, typedefs gone.
import type { Problem } from '../base/problem';
import type { EnumSymbol, RecordSymbol, TemplateArgument, Value } from './symbols';
import { bare, type Type, type UnknownType } from './types';

export interface Cv {
  isConst: boolean;
  isVolatile: boolean;
}

/** An array has its element's. */
export function cvOf(type: Type): Cv & { space?: string } {
  const found: Cv & { space?: string } = { isConst: false, isVolatile: false };
  for (;;) {
    if (type.kind === 'qualified') {
      found.isConst ||= type.isConst;
      found.isVolatile ||= type.isVolatile;
      found.space ??= type.space;
    }
    if (type.kind === 'array') type = type.element;
    else if (type.kind === 'alias' || type.kind === 'qualified' || type.kind === 'assumed') type = type.of;
    else return found;
  }
}

export function qualified(of: Type, { isConst, isVolatile, space }: Cv & { space?: string }): Type {
  return isConst || isVolatile || space ? { kind: 'qualified', of, isConst, isVolatile, space } : of;
}

/** With exactly these qualifiers at its top, and no typedef there. */
export function withCv(type: Type, cv: Cv): Type {
  const inner = bare(type);
  if (inner.kind === 'array') return { ...inner, element: withCv(inner.element, cv) };
  return inner.kind === 'reference' || inner.kind === 'function' ? inner : qualified(inner, cv);
}

export function unqualified(type: Type): Type {
  return withCv(type, { isConst: false, isVolatile: false });
}

export function withoutReference(type: Type): Type {
  const inner = bare(type);
  return inner.kind === 'reference' ? inner.to : type;
}

/** As a value is passed: arrays and functions become pointers, and qualifiers go. */
export function decayed(type: Type): Type {
  const inner = bare(withCv(withoutReference(type), cvOf(withoutReference(type))));
  if (inner.kind === 'array') return { kind: 'pointer', to: inner.element };
  return inner.kind === 'function' ? { kind: 'pointer', to: inner } : inner;
}

export function referenceTo(type: Type, isRvalue: boolean): Type {
  const inner = bare(type);
  return inner.kind === 'reference'
    ? { ...inner, isRvalue: isRvalue && inner.isRvalue }
    : { kind: 'reference', to: type, isRvalue };
}

type TagKey = (symbol: RecordSymbol | EnumSymbol) => string;

const byId: TagKey = ({ id }) => `#${id}`;

/** Equal for equal types within a unit. */
export function typeKey(type: Type): string {
  return keyWith(type, byId);
}

function keyWith(type: Type, tagKey: TagKey): string {
  const normal = withCv(type, cvOf(type));
  const inner = bare(normal);
  const cv = normal.kind === 'qualified' ? `${normal.isConst ? 'c' : ''}${normal.isVolatile ? 'v' : ''} ` : '';
  switch (inner.kind) {
    case 'void':
    case 'nullptr':
      return cv + inner.kind;
    case 'record':
    case 'enum':
      return cv + tagKey(inner.symbol);
    case 'pointer':
      return `${cv}*${inner.space ?? ''}(${keyWith(inner.to, tagKey)})`;
    case 'reference':
      return `${inner.isRvalue ? '&&' : '&'}(${keyWith(inner.to, tagKey)})`;
    case 'member-pointer':
      return `${cv}${keyWith(inner.owner, tagKey)}::*(${keyWith(inner.to, tagKey)})`;
    case 'array':
      return `[${inner.count ?? ''}](${keyWith(inner.element, tagKey)})`;
    case 'function': {
      const { parameters, isVariadic } = inner.signature();
      const list = parameters.map((parameter) => keyWith(parameter.type, tagKey)).join();
      return `(${list}${isVariadic ? '...' : ''})${inner.qualifiers}->(${keyWith(inner.returns, tagKey)})`;
    }
    case 'atomic':
    case 'complex':
      return `${cv}${inner.kind}(${keyWith(inner.of, tagKey)})`;
    case 'vector':
      return `${cv}vector${inner.sizeBytes}(${keyWith(inner.element, tagKey)})`;
    default:
      return cv + inner.name;
  }
}

export function sameType(a: Type, b: Type): boolean {
  return typeKey(a) === typeKey(b);
}

function valueKey(value: Value, tagKey: TagKey): string {
  if (value.kind === 'list') return `{${value.items.map((item) => valueKey(item, tagKey)).join()}}`;
  return value.kind === 'address' ? value.text : `${keyWith(value.type, tagKey)}=${value.value}`;
}

export function argumentsKey(list: readonly TemplateArgument[], tagKey = byId): string {
  const keyOf = (argument: TemplateArgument): string => {
    if (argument.kind === 'type') return keyWith(argument.type, tagKey);
    return argument.kind === 'value' ? valueKey(argument.value, tagKey) : `template#${argument.template.id}`;
  };
  return list.map(keyOf).join(';');
}

/** An unknown type anywhere in it, behind pointers too. */
export function unknownIn(type: Type): UnknownType | undefined {
  const inner = bare(type);
  if (inner.kind === 'unknown') return inner;
  if (inner.kind === 'record') return inner.symbol.instance?.unknown;
  if (inner.kind === 'member-pointer') return unknownIn(inner.owner) ?? unknownIn(inner.to);
  if (inner.kind === 'function') {
    const types = [inner.returns, ...inner.signature().parameters.map((parameter) => parameter.type)];
    return types.map(unknownIn).find(Boolean);
  }
  if ('to' in inner) return unknownIn(inner.to);
  return 'element' in inner ? unknownIn(inner.element) : undefined;
}

export function assumedType(of: Type, problems: readonly Problem[]): Type {
  return problems.length > 0 ? { kind: 'assumed', of, problems } : of;
}
