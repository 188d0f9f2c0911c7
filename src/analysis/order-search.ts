// The search for an order of groups, on models. First the smallest sizes are found: greedily, then by branch and
// bound. Then the fewest moves that reach them, one move fewer at a time. Both searches are exact on records of ordinary
// length; a step budget ends them on long ones, which keep the best order found so far.
import type { TargetModel } from './order-model';

export interface OrderProblem {
  models: readonly TargetModel[];
  /** For each group, the groups that must come after it. */
  followers: readonly (readonly number[])[];
  /** These groups come before all others. */
  hot: ReadonlySet<number>;
}

const SEARCHED_GROUPS = 100;
const STEPS = 20_000;

/** The order with the fewest moves, then the one that it was derived from. Empty when every order grows a target. */
export function searchOrders(problem: OrderProblem): number[][] {
  const identity = problem.followers.map((_, group) => group);
  const limits = sizesOf(problem, identity);
  const within = (sizes: number[]): boolean => sizes.every((size, target) => size <= limits[target]);
  const hotIsFirst = [...problem.hot].every((group) => group < problem.hot.size);
  if (hotIsFirst && sum(new Placement(problem).leastSizes()) === sum(limits)) return [identity];

  const greedy = [greedyOrder(problem, false), greedyOrder(problem, true)];
  const start = [...(hotIsFirst ? [identity] : []), ...greedy]
    .filter((order) => within(sizesOf(problem, order)))
    .sort((a, b) => sum(sizesOf(problem, a)) - sum(sizesOf(problem, b)) || movedIn(a).length - movedIn(b).length)
    .at(0);
  if (identity.length > SEARCHED_GROUPS) return start ? [start] : [];

  const smallest = smallestOrder(problem, start, within);
  if (!smallest) return [];
  const total = sum(sizesOf(problem, smallest));
  const reaches = (sizes: number[]): boolean => within(sizes) && sum(sizes) <= total;
  return [fewestMoves(problem, movedIn(smallest).length, reaches) ?? smallest, smallest];
}

/** The fewest entries of a permutation that must move to make it: all but a longest rising subsequence. */
export function movedIn(order: readonly number[]): number[] {
  const tails: number[] = [];
  const previous = new Map<number, number | undefined>();
  for (const entry of order) {
    let low = 0;
    for (let high = tails.length; low < high;) {
      const middle = (low + high) >> 1;
      if (tails[middle] < entry) low = middle + 1;
      else high = middle;
    }
    previous.set(entry, tails[low - 1]);
    tails[low] = entry;
  }
  const kept = new Set<number>();
  for (let entry = tails.at(-1); entry !== undefined; entry = previous.get(entry)) kept.add(entry);
  return order.filter((entry) => !kept.has(entry));
}

/** An order being built from its start. */
class Placement {
  readonly order: number[] = [];
  readonly isPlaced: boolean[];
  /** Groups of one kind can stand in for each other. */
  readonly kinds: string[];
  private readonly waitsFor: number[];
  private readonly ends: number[][];
  private readonly leftBits: number[];
  private placedMask = 0n;

  constructor(private readonly problem: OrderProblem) {
    const { models, followers, hot } = problem;
    this.isPlaced = followers.map(() => false);
    this.waitsFor = followers.map(() => 0);
    for (const follower of followers.flat()) this.waitsFor[follower]++;
    this.kinds = followers.map((after, group) =>
      after.length || this.waitsFor[group]
        ? `#${group}`
        : [hot.has(group), ...models.map((model) => model.shapes[group].key)].join(' '),
    );
    this.ends = [models.map((model) => model.startBits)];
    this.leftBits = models.map((model) => sum(model.shapes.map((shape) => shape.leastBits)));
  }

  get isComplete(): boolean {
    return this.order.length === this.isPlaced.length;
  }

  allows(group: number): boolean {
    const { hot } = this.problem;
    return !this.isPlaced[group] && this.waitsFor[group] === 0 && (hot.has(group) || this.order.length >= hot.size);
  }

  paddingBefore(group: number): number {
    const ends = this.ends[this.order.length];
    return sum(
      this.problem.models.map(
        ({ shapes }, target) => shapes[group].place(ends[target]) - ends[target] - shapes[group].leastBits,
      ),
    );
  }

  push(group: number): void {
    const ends = this.ends[this.order.length];
    this.ends.push(this.problem.models.map((model, target) => model.shapes[group].place(ends[target])));
    this.order.push(group);
    this.account(group, -1);
  }

  pop(): void {
    this.ends.pop();
    this.account(this.order.pop()!, 1);
  }

  /** No completion is smaller. Once complete, the sizes themselves. */
  leastSizes(): number[] {
    const ends = this.ends[this.order.length];
    return this.problem.models.map((model, target) => model.finish(ends[target] + this.leftBits[target]));
  }

  /** Equal for placements with the same future. */
  stateKey(): string {
    return `${this.placedMask} ${this.ends[this.order.length].join()}`;
  }

  private account(group: number, sign: 1 | -1): void {
    this.isPlaced[group] = sign < 0;
    this.placedMask ^= 1n << BigInt(group);
    for (const follower of this.problem.followers[group]) this.waitsFor[follower] += sign;
    this.problem.models.forEach((model, target) => (this.leftBits[target] += sign * model.shapes[group].leastBits));
  }
}

/** Always takes a group that adds the least padding: the most aligned one, or else the earliest. */
function greedyOrder(problem: OrderProblem, prefersAligned: boolean): number[] {
  const placement = new Placement(problem);
  const weights = problem.followers.map((_, group) =>
    prefersAligned ? sum(problem.models.map((model) => model.shapes[group].alignBits)) : 0,
  );
  const queues = new Map(familiesOf(placement.kinds).map((groups) => [placement.kinds[groups[0]], groups.reverse()]));
  while (!placement.isComplete) {
    let best = { group: -1, padding: Infinity };
    for (const queue of queues.values()) {
      const group = queue.at(-1);
      if (group === undefined || !placement.allows(group)) continue;
      const padding = placement.paddingBefore(group);
      if ((padding - best.padding || weights[best.group] - weights[group] || group - best.group) < 0) {
        best = { group, padding };
      }
    }
    placement.push(queues.get(placement.kinds[best.group])!.pop()!);
  }
  return placement.order;
}

function smallestOrder(
  problem: OrderProblem,
  start: number[] | undefined,
  within: (sizes: number[]) => boolean,
): number[] | undefined {
  const placement = new Placement(problem);
  const seen = new Set<string>();
  let best = start;
  let bestTotal = start ? sum(sizesOf(problem, start)) : Infinity;
  let steps = STEPS;

  const extend = (): void => {
    const sizes = placement.leastSizes();
    if (steps-- <= 0 || !within(sizes) || sum(sizes) >= bestTotal) return;
    if (placement.isComplete) {
      best = [...placement.order];
      bestTotal = sum(sizes);
      return;
    }
    const state = placement.stateKey();
    if (seen.has(state)) return;
    seen.add(state);
    const tried = new Set<string>();
    placement.kinds.forEach((kind, group) => {
      if (!placement.allows(group) || tried.has(kind)) return;
      tried.add(kind);
      placement.push(group);
      extend();
      placement.pop();
    });
  };
  extend();
  return best;
}

/**
 * An order that `reaches` accepts and that takes fewer than `knownMoves`. It builds a sequence of kinds: the groups that
 * stay are what that sequence has in common with the present one, and the others fill the remaining places.
 */
function fewestMoves(
  problem: OrderProblem,
  knownMoves: number,
  reaches: (sizes: number[]) => boolean,
): number[] | undefined {
  const placement = new Placement(problem);
  const { kinds } = placement;
  const families = familiesOf(kinds).map((groups) => ({
    groups,
    placed: 0,
    /** For each position: how many of the groups lie before it. */
    before: [...kinds, ''].map((_, position) => groups.filter((group) => group < position).length),
  }));
  const staying = new Map<number, number>();
  const failedWith = new Map<string, number>();
  let steps = STEPS;

  /** `toStay` more groups, all from `next` on, must keep their places. */
  const extend = (next: number, toStay: number): boolean => {
    let canStay = 0;
    for (const { groups, placed, before } of families) canStay += groups.length - Math.max(placed, before[next]);
    if (canStay < toStay || steps-- <= 0 || !reaches(placement.leastSizes())) return false;
    if (placement.isComplete) return true;
    const state = `${next} ${placement.stateKey()}`;
    if ((failedWith.get(state) ?? Infinity) <= toStay) return false;

    const place = placement.order.length;
    const nextOf = ({ groups, before }: (typeof families)[number]): number => groups[before[next]] ?? kinds.length;
    for (const family of families.toSorted((a, b) => nextOf(a) - nextOf(b))) {
      const standIn = family.groups.at(family.placed);
      if (standIn === undefined || !placement.allows(standIn)) continue;
      const match = family.groups.at(family.before[next]);
      placement.push(standIn);
      family.placed++;
      if (match !== undefined && extend(match + 1, toStay - 1)) {
        staying.set(place, match);
        return true;
      }
      if (match !== next && extend(next, toStay)) return true;
      family.placed--;
      placement.pop();
    }
    failedWith.set(state, toStay);
    return false;
  };

  let best: number[] | undefined;
  for (let moves = knownMoves; moves > 0 && extend(0, kinds.length - moves + 1); moves = movedIn(best).length) {
    const stays = new Set(staying.values());
    const movers = new Map(
      families.map(({ groups }) => [kinds[groups[0]], groups.filter((group) => !stays.has(group))]),
    );
    best = placement.order.map((standIn, place) => staying.get(place) ?? movers.get(kinds[standIn])!.shift()!);
    staying.clear();
    while (placement.order.length > 0) placement.pop();
    for (const family of families) family.placed = 0;
  }
  return best;
}

/** The groups of each kind, in their present order. */
function familiesOf(kinds: readonly string[]): number[][] {
  const families = new Map<string, number[]>(kinds.map((kind) => [kind, []]));
  kinds.forEach((kind, group) => families.get(kind)!.push(group));
  return [...families.values()];
}

function sizesOf({ models }: OrderProblem, order: readonly number[]): number[] {
  return models.map((model) =>
    model.finish(order.reduce((end, group) => model.shapes[group].place(end), model.startBits)),
  );
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
