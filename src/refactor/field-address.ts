// The address of one element's field may go anywhere, unless it is used to reach other fields or other elements. This
// follows such an address through variables, parameters and returns, and finds the first place where that happens.
import { bare, type Type } from '../semantics/types';
import { type Entity, type ExpressionNode, descendants, type Node } from '../uses/model';
import { bytesOf, countOf } from './byte-counts';
import { locationOf, spelled } from './source';
import {
  argumentsOf,
  calleeOf,
  innermost,
  isExpression,
  isReference,
  isUnary,
  methodCallOf,
  nameOf,
  operandsOf,
  operatorOf,
  withoutParentheses,
  withParentheses,
} from './tree';
import { holderOf, measured, traceValues } from './values';

/** Functions that take a pointer and a count of bytes or items. */
const COUNTED = /^(__builtin_)?(mem(cpy|move|set|cmp)|bzero|bcopy|f?(read|write)|p(read|write)|send(to)?|recv(from)?)$/;
/** Functions that read or write several values from one address: SIMD loads and stores, and OpenGL's vectors. */
const TAKES_VECTOR =
  /^(_mm\d*_(mask\w*_?)?(load|store|stream)(?!\w*_s[sd]$|1_)\w*|v(ld|st)[1-4]q?_[a-z]\d+|gl\w+[234](x[234])?[a-z]{1,2}v|(Drag|Slider|Input)(Float|Int)[234]|Color(Edit|Picker)[34])$/;
const STEPPING = /^(next|prev|advance)$/;
const VIEW = /^(basic_string(_view)?|span)$/;
const RANGE_ALGORITHM =
  /^(copy|fill|accumulate|sort|equal|transform|inner_product|for_each|(min|max)_element|span)(_n)?$/;

interface Trail {
  /** The field. */
  type: Type;
  /** It points into an array or a struct inside the field, where arithmetic is in order. */
  isInner: boolean;
  seen: Set<string>;
}

export interface FieldAddresses {
  /** For an expression that names a field of an element: why its address is unsafe, as a sentence. */
  misuse(field: ExpressionNode): string | undefined;
}

function sameType(a: Type, b: Type): boolean {
  const [left, right] = [bare(a), bare(b)];
  if (left.kind === 'array' && right.kind === 'array')
    return left.count === right.count && sameType(left.element, right.element);
  if ('symbol' in left && 'symbol' in right) return left.symbol === right.symbol;
  return left.kind === right.kind && (!('scalar' in left) || left.scalar === (right as typeof left).scalar);
}

function isDivisor(inner: ExpressionNode): boolean {
  const node = withParentheses(inner);
  return operatorOf(node.parent) === '/' && operandsOf(node.parent!)[1] === node;
}

/** Whether it makes a string or a view from a pointer and a length. */
function makesView(node: Node): boolean {
  const made =
    node.kind === 'variable' ? bare(node.entity.type) : isExpression(node, 'construct', 'list') && bare(node.type);
  return !!made && made.kind === 'record' && VIEW.test(made.symbol.name);
}

/** `staysWhole` accepts the records that code may still get back to from a field, with `offsetof` or a cast. */
export function followFieldAddresses(
  nodes: readonly Node[],
  isRecord: (type: Type) => boolean,
  staysWhole: (type: Type) => boolean = () => false,
): FieldAddresses {
  const { usesOf, sourcesOf } = traceValues(nodes);

  function mentionsRecordSize(root: ExpressionNode, seen = new Set<string>()): boolean {
    return [...descendants(root)].some((node) => {
      const type = measured(node);
      // `sizeof a / sizeof a[0]` is a count.
      if (type) return isRecord(type) && !isDivisor(node as ExpressionNode);
      const key = node.kind === 'expression' && bare(node.type).kind === 'integer' ? node.entity?.key : undefined;
      if (key === undefined || seen.has(key)) return false;
      return sourcesOf(key).some((source) => mentionsRecordSize(source, seen.add(key)));
    });
  }

  function at(node: Node, what: string): string {
    const { file, line } = locationOf(node.range);
    return `${what} (${file.replace(/^.*[\\/]/, '')}:${line})`;
  }

  function followHolder(holder: Entity | undefined, trail: Trail, follow: typeof followPointer): string | undefined {
    if (!holder || trail.seen.has(holder.key)) return undefined;
    trail.seen.add(holder.key);
    return usesOf(holder.key)
      .map((use) => follow(use, trail))
      .find(Boolean);
  }

  function followArgument(node: ExpressionNode, call: Node, trail: Trail): string | undefined {
    const others = argumentsOf(call).filter((each) => each !== node);
    const sizes = others.filter((each) => bare(each.type).kind === 'integer');
    if (sizes.some((each) => mentionsRecordSize(each))) return at(call, "passed on with the record's size as a stride");
    const fitsField = (each: ExpressionNode): boolean => {
      const type = measured(withoutParentheses(each));
      return type !== undefined && sameType(type, trail.type);
    };
    const isOneField = sizes.some(fitsField);
    const name = isExpression(call, 'call') ? nameOf(calleeOf(call)) : '';
    if (!trail.isInner && TAKES_VECTOR.test(name))
      return at(call, `given to \`${name}\` as the first of several values`);
    if (COUNTED.test(name) && !holderOf(node)?.declarations.length) {
      const counts = /^(__builtin_)?f(read|write)$/.test(name)
        ? sizes
        : sizes.slice(/^(p|send|recv)/.test(name) ? 1 : -1).slice(0, 1);
      const [wanted, own] = [counts.reduce((product, each) => product * countOf(each), 1), bytesOf(trail.type)];
      const fits = wanted <= own || counts.every((each) => fitsField(each) || spelled(each.range) === '1');
      if (trail.isInner ? wanted > own : !fits) return at(call, `given to \`${name}\` with a size other than its own`);
    }
    const isLonger = (each: ExpressionNode): boolean => !fitsField(each) && countOf(each) !== 1;
    const library = (call.kind === 'expression' && call.libraryFunction) || '';
    if (!trail.isInner && (STEPPING.test(library) || (makesView(call) && sizes.some(isLonger))))
      return at(call, 'used to reach past the field');
    if (!trail.isInner && RANGE_ALGORITHM.test(library)) {
      return at(call, 'used as the start of a range');
    }
    const method = methodCallOf(call);
    if (method?.name === 'push_back' && !holderOf(node)?.declarations.length)
      return followHolder(method.object.entity, trail, followPointer);
    // A function that is told the field's own size may walk over its bytes.
    return followHolder(holderOf(node), isOneField ? { ...trail, isInner: true } : trail, followPointer);
  }

  function followCast(cast: ExpressionNode, trail: Trail): string | undefined {
    const target = bare(cast.type);
    const to = target.kind === 'pointer' ? bare(target.to) : undefined;
    if (to && staysWhole(to)) return undefined;
    const isBytes = !to || to.kind === 'void' || (to.kind === 'integer' && to.widthBits === 8);
    if (
      to &&
      (isRecord(to) ||
        (!isBytes && !trail.isInner && ['record', 'array', 'vector'].includes(to.kind) && !sameType(to, trail.type)))
    ) {
      return at(cast, 'cast to a pointer to something larger');
    }
    return followPointer(cast, trail);
  }

  function followPointer(pointer: ExpressionNode, trail: Trail): string | undefined {
    const node = withParentheses(pointer);
    const { parent } = node;
    if (!parent) return undefined;
    const operator = operatorOf(parent);
    const [first, second] = operandsOf(parent);
    const other = first === node ? second : first;
    const isOffset =
      isExpression(parent, 'subscript', 'update') ||
      (isExpression(parent, 'binary', 'assignment') && /^[+-]=?$/.test(operator));
    if (isOffset) {
      const isHolder =
        isExpression(parent, 'subscript') &&
        bare(parent.type).kind === 'pointer' &&
        bare(innermost(trail.type)).kind !== 'pointer';
      if (isHolder) return followPointer(parent, trail);
      const isDistance =
        operator === '-' && (bare(other.type).kind === 'pointer' || isExpression(withoutParentheses(other), 'cast'));
      if (isDistance || (other && spelled(other.range) === '0')) return undefined;
      if (
        other &&
        [...descendants(other)].some((each) => isExpression(each, 'offsetof') && staysWhole(measured(each)!))
      )
        return undefined;
      if (!trail.isInner || (other && mentionsRecordSize(other))) return at(parent, 'used to reach past the field');
      return isExpression(parent, 'subscript') ? undefined : followPointer(parent as ExpressionNode, trail);
    }
    if (isExpression(parent, 'cast') || (isExpression(parent, 'construct') && bare(parent.type).kind === 'integer'))
      return followCast(parent, trail);
    if (isExpression(parent, 'conditional') && first !== node) return followPointer(parent, trail);
    if (isExpression(parent, 'call', 'construct', 'list', 'new') || parent.kind === 'variable')
      return followArgument(node, parent, trail);
    return followHolder(holderOf(node), trail, followPointer);
  }

  function followField(field: ExpressionNode, trail: Trail): string | undefined {
    const node = withParentheses(field);
    const { parent } = node;
    if (isUnary(parent, '&') || (isExpression(parent, 'call') && parent.libraryFunction === 'addressof'))
      return followPointer(parent as ExpressionNode, trail);
    const inner = { ...trail, isInner: true };
    const isPart = isExpression(parent, 'member')
      ? !parent.syntax.isArrow
      : isExpression(parent, 'subscript') && operandsOf(parent)[0] === node;
    if (isPart && bare(node.type).kind !== 'pointer') {
      const call = nameOf(parent) === 'data' ? parent!.parent : undefined;
      return isExpression(call, 'call') ? followPointer(call, inner) : followField(parent as ExpressionNode, inner);
    }
    if (
      isExpression(parent, 'cast') &&
      parent.category === 'lvalue' &&
      /^(c|reinterpret_cast)$/.test(parent.syntax.style)
    ) {
      if (!trail.isInner && bare(parent.type).kind === 'record') return at(parent, 'cast to something larger');
    }
    if (node.destination && isReference(node.destination.type)) return followHolder(holderOf(node), trail, followField);
    return bare(node.type).kind === 'array' && !isExpression(parent, 'value-query')
      ? followPointer(node, inner)
      : undefined;
  }

  return {
    misuse(field) {
      const what = followField(field, { type: field.type, isInner: false, seen: new Set() });
      return (
        what && `The address of \`${spelled(field.range)}\` is ${what}, but the fields will no longer lie side by side.`
      );
    },
  };
}
