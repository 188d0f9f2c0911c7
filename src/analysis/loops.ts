// Finds the loops that step through an array of a record, and the fields that each touches.
import { locate } from '../preprocess/origins';
import { positionOf, textOf } from '../semantics/ranges';
import type { RecordSymbol } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import { visitsElements } from '../uses/library/algorithms';
import {
  declaredName,
  descendants,
  enclosing,
  type Entity,
  type ExpressionNode,
  type Node,
  type StatementNode,
  type Uses,
} from '../uses/model';
import { isExpression, operatorOf, withoutParentheses } from '../uses/tree';
import { definitionOf, Follower, isRecord, type Traffic } from './field-traffic';
import type { Loop } from './loop-use';

const LOOPS = ['for', 'range-for', 'while', 'do'];
const CONTIGUOUS = ['vector', 'array', 'span', 'valarray', 'unique_ptr', 'shared_ptr'];
/** The algorithms that only look at elements through the function that they are given. */
const VISITORS =
  /^(ranges::)?(for_each|transform|accumulate|reduce|inner_product|(all|any|none)_of|count_if|find_if|m(in|ax|inmax)_element)/;

interface Visit {
  traffic: Traffic;
  follower: Follower;
}

function isLoop(node: Node): node is StatementNode {
  return node.kind === 'statement' && LOOPS.includes(node.syntax.kind);
}

function functionNameOf(node: Node): string {
  let above: Node | undefined = node;
  while (above && !(above.kind === 'function' && above.declarator)) above = above.parent;
  const { name = '', owner } = above?.kind === 'function' ? above.entity : {};
  return owner?.name ? `${owner.name}::${name}` : name;
}

/** `cells` for `cells.begin()`, `std::begin(cells)`, `&cells[0]` or `cells + 1`. */
function arrayBehind(node: ExpressionNode): ExpressionNode {
  const [first, second] = node.children.filter((child) => child.kind === 'expression');
  if (isExpression(node, 'call') && /^(ranges::)?c?r?begin$|^data$/.test(node.libraryFunction ?? '')) return second;
  if (isExpression(node, 'call') && isExpression(first, 'member') && !first.entity)
    return first.children[0] as ExpressionNode;
  if (operatorOf(node) === '&' && isExpression(first, 'subscript')) return first.children[0] as ExpressionNode;
  return isExpression(node, 'binary', 'parentheses', 'update') ? arrayBehind(first) : node;
}

class LoopFinder {
  private readonly mentions = new Map<Entity, ExpressionNode[]>();
  private readonly changing = new Map<StatementNode, Set<Entity>>();
  /** By loop, then by array. */
  readonly visits = new Map<Node, Map<string, Visit>>();

  constructor(
    private readonly uses: Uses,
    private readonly record: RecordSymbol,
    nodes: readonly Node[],
  ) {
    for (const node of nodes) {
      if (!isExpression(node, 'name') || !node.entity) continue;
      if (!this.mentions.has(node.entity)) this.mentions.set(node.entity, []);
      this.mentions.get(node.entity)!.push(node);
    }
  }

  private visit(loop: Node, array: ExpressionNode): Visit {
    if (!this.visits.has(loop)) this.visits.set(loop, new Map());
    const [byArray, text] = [this.visits.get(loop)!, textOf(array.range)];
    if (!byArray.has(text)) {
      const traffic = { reads: new Set<string>(), writes: new Set<string>(), isWhole: false };
      byArray.set(text, {
        traffic,
        follower: new Follower(
          this.record,
          this.uses.fields(this.record),
          (entity) => this.mentions.get(entity) ?? [],
          traffic,
        ),
      });
    }
    return byArray.get(text)!;
  }

  /** An array of the record, or a pointer or an iterator into one. */
  private leadsToElements(type: Type): boolean {
    const found = bare(type);
    if (found.kind === 'pointer' || found.kind === 'array')
      return isRecord(found.kind === 'array' ? found.element : found.to, this.record);
    const { name = '', arguments: [element, container] = [] } = this.uses.library(type) ?? {};
    if (name.endsWith('iterator'))
      return container ? this.leadsToElements(container) : element !== undefined && isRecord(element, this.record);
    return (
      CONTIGUOUS.includes(name) &&
      (isRecord(element, this.record) || (name.endsWith('_ptr') && this.leadsToElements(element)))
    );
  }

  /** The variables that differ from one round to the next. A pointer counts only when it is stepped. */
  private changingIn(loop: StatementNode): Set<Entity> {
    let found = this.changing.get(loop);
    if (found) return found;
    this.changing.set(loop, (found = new Set()));
    for (const node of descendants(loop)) {
      const isStep = isExpression(node, 'update') || (isExpression(node, 'assignment') && operatorOf(node) !== '=');
      const target =
        isStep || isExpression(node, 'assignment')
          ? (node.children[0] as ExpressionNode).entity
          : node.kind === 'variable'
            ? node.entity
            : undefined;
      if (target && (isStep || !this.leadsToElements(target.type))) found.add(target);
    }
    return found;
  }

  /** The innermost loop in whose rounds the expression differs. */
  private loopMoving(expression: Node): StatementNode | undefined {
    const entities = [...descendants(expression)].flatMap((node) => (node.kind === 'expression' && node.entity) || []);
    for (let above = expression.parent; above && above.kind !== 'function'; above = above.parent) {
      const loop = above;
      if (isLoop(loop) && entities.some((entity) => this.changingIn(loop).has(entity))) return loop;
    }
    return undefined;
  }

  private rangeFor(loop: StatementNode): void {
    const { over, variable } = loop;
    if (!over || !variable || !this.leadsToElements(over.type)) return;
    this.visit(loop, over).follower.variable(variable.entity);
  }

  private algorithm(call: ExpressionNode): void {
    const range = call.children
      .slice(1)
      .find((each): each is ExpressionNode => each.kind === 'expression' && this.leadsToElements(each.type));
    if (!range || !(call.callbacks || visitsElements(call.libraryFunction ?? ''))) return;
    const { follower, traffic } = this.visit(call, arrayBehind(range));
    traffic.isWhole ||= !call.callbacks || !VISITORS.test(call.libraryFunction ?? '');
    for (const parameter of (call.callbacks ?? []).flatMap((callback) => callback.function.parameters ?? [])) {
      const type = bare(parameter.type);
      if (isRecord(type.kind === 'reference' ? type.to : type, this.record)) follower.variable(parameter);
    }
  }

  /** `a[i]`, `a.at(i)`, `*p` and `p->x`. */
  private access(node: ExpressionNode): void {
    const { syntax } = node;
    const [first, second] = node.children as ExpressionNode[];
    const isAt = syntax.kind === 'call' && syntax.callee.kind === 'member' && syntax.callee.name.parts[0].text === 'at';
    const isArrow = syntax.kind === 'member' && syntax.isArrow;
    if (!isAt && !isArrow && syntax.kind !== 'subscript' && !(syntax.kind === 'unary' && syntax.operator === '*'))
      return;
    const object = isAt ? (first.children[0] as ExpressionNode) : first;
    if (!this.leadsToElements(object.type)) return;
    const isIndexed = isAt || syntax.kind === 'subscript';
    const base = arrayBehind(object);
    if (!isIndexed && base === object && !isExpression(object, 'name')) return;
    const loop = this.loopMoving(
      isIndexed && second && !isExpression(object, 'subscript') ? second : isIndexed ? node : object,
    );
    if (!loop) return;
    const start = isIndexed
      ? undefined
      : base.entity?.declarations.find((each) => each.kind === 'variable')?.initializers[0];
    const { follower } = this.visit(loop, isIndexed ? rowsOf(object) : start ? arrayBehind(start) : base);
    if (isArrow) follower.member(node);
    else follower.element(node);
  }

  /** `a + i`, as a pointer that is kept or passed on. */
  private offset(sum: ExpressionNode): void {
    const [array, index] = sum.children as ExpressionNode[];
    const loop = sum.destination && this.leadsToElements(array.type) && this.loopMoving(index);
    if (loop) this.visit(loop, arrayBehind(array)).follower.pointer(sum);
  }

  /** `grid.at(x, y)`, where the function ends by returning an element of an array. */
  private accessor(call: ExpressionNode): void {
    const last = definitionOf(call.callee)?.body?.children.at(-1)?.children[0];
    const element = last?.kind === 'expression' && last.destination?.kind === 'return' && withoutParentheses(last);
    const array = element && isExpression(element, 'subscript') && (element.children[0] as ExpressionNode);
    const loop = array && this.leadsToElements(array.type) && this.loopMoving(call);
    if (loop) this.visit(loop, rowsOf(array)).follower.element(call);
  }

  read(node: Node): void {
    if (isLoop(node)) this.rangeFor(node);
    else if (node.kind === 'expression' && node.callee?.declarations.length && isRecord(node.type, this.record))
      this.accessor(node);
    else if (isExpression(node, 'binary') && operatorOf(node) === '+') this.offset(node);
    else if (isExpression(node, 'call') && node.libraryFunction) this.algorithm(node);
    else if (node.kind === 'expression') this.access(node);
  }
}

/** `grid` for `grid[y]`. */
function rowsOf(node: ExpressionNode): ExpressionNode {
  return isExpression(node, 'subscript') ? rowsOf(node.children[0] as ExpressionNode) : node;
}

/** In source order: one for each loop and each array that it steps through. A standard algorithm counts as a loop. */
export function loopsOver(uses: Uses, roots: readonly Node[], record: RecordSymbol): Loop[] {
  const nodes = roots.flatMap((root) => [...descendants(root)]);
  const finder = new LoopFinder(uses, record, nodes);
  for (const node of nodes) finder.read(node);
  const loops = new Map<string, Loop>();
  for (const [node, byArray] of [...finder.visits].sort(([a], [b]) => positionOf(a.range) - positionOf(b.range))) {
    const { tokens, start, end } =
      node.kind === 'statement' ? { ...node.range, end: node.range.start + 1 } : node.children[0].range;
    for (const [array, { traffic }] of byArray) {
      const [reads, writes] = [[...traffic.reads], [...traffic.writes]];
      if (reads.length + writes.length === 0 && !traffic.isWhole) continue;
      // The instances of a template share their tokens.
      loops.set(`${positionOf(node.range)} ${array}`, {
        at: locate(tokens, start, end),
        functionName: functionNameOf(node),
        array,
        reads,
        writes,
        usesWholeElement: traffic.isWhole,
      });
    }
  }
  return [...loops.values()];
}

/** Several units may hold one header's loops. */
export function distinctLoops(loops: readonly Loop[]): Loop[] {
  return [...new Map(loops.map((loop) => [`${loop.at.file}:${loop.at.offset} ${loop.array}`, loop])).values()];
}

/**
 * The declarations worth searching: those that name the record or one of its members, then those that name what these
 * declare, as a loop does that only passes each element to a function.
 */
export function* rootsWithLoops(
  uses: Uses,
  inFile: (path: string) => boolean,
  record: RecordSymbol,
  aliases: readonly string[],
): Generator<Node> {
  const words = [record.name, ...aliases, ...uses.fields(record).map(({ name }) => name)].filter(Boolean);
  const [roots, declared] = [new Set<Node>(), new Set<string>()];
  for (const root of uses.rootsMentioning(inFile, words)) {
    roots.add(root);
    for (const node of descendants(root)) {
      const isOuter =
        node.kind === 'alias' || node.kind === 'function' || (node.kind === 'variable' && !enclosing(node, 'function'));
      const name = isOuter && declaredName(node.declarator)?.text;
      if (name) declared.add(name);
    }
    yield root;
  }
  for (const root of uses.rootsMentioning(inFile, [...declared])) if (!roots.has(root)) yield root;
}
