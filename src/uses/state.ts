// What the building of one unit's tree remembers, and what it carries down into each declaration.
import type { SimpleDeclaration, TokenRange } from '../syntax/ast';
import type { Context, Scope } from '../semantics/symbols';
import type { Unit } from '../semantics/unit';
import type { Entity, ExpressionNode, FunctionNode, Node, TemplateNode } from './model';
import type { Signature } from './signatures';

/** A function or lambda whose body is being built. */
export interface Body {
  node: FunctionNode;
  /** Around a lambda. */
  outer?: Body;
  lambda?: { captureDefault: string; isMutable: boolean };
  /** Until the first `return` settles an `auto`. */
  deduceReturn?: (value: ExpressionNode | undefined) => void;
}

export interface Frame {
  scope: Scope;
  /** The key of the enclosing function or class, which the keys of locals and lambdas extend. */
  key: string;
  isInstance: boolean;
  body?: Body;
}

/** Where a question about types is asked. */
export interface At {
  scope: Scope;
  range: TokenRange;
}

export interface State {
  unit: Unit;
  /** Functions and variables outside functions, by the scope that they are members of. */
  entities: Map<Scope, Map<string, Entity>>;
  keys: Set<string>;
  /** The instances in use, for each declaration of a function template. */
  instances: Map<SimpleDeclaration, Signature[]>;
  /** Function templates with a use that could not be deduced. */
  undeduced: Set<SimpleDeclaration>;
  /** Each template's node, with a function that builds the instances it still lacks. */
  templates: Map<TemplateNode, () => Node[]>;
  /** Bodies being built for the sake of their return types, one inside another. */
  depth: number;
}

const states = new WeakMap<Context, State>();

export function createState(unit: Unit): State {
  const state: State = {
    unit,
    entities: new Map(),
    keys: new Set(),
    instances: new Map(),
    undeduced: new Set(),
    templates: new Map(),
    depth: 0,
  };
  states.set(unit.scope.context, state);
  return state;
}

export function stateOf({ context }: Scope): State {
  return states.get(context) as State;
}

/** The value for a key, made on first use. */
export function cached<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Builds a body while another waits for it. */
export function nested<T>(state: State, build: () => T): T {
  state.depth++;
  try {
    return build();
  } finally {
    state.depth--;
  }
}
