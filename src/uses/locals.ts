// The variables and parameters of a function, and the lambdas that capture them.
import type { TokenRange } from '../syntax/ast';
import { lookUp } from '../semantics/lookup';
import { expansionScopes, identifiersIn } from '../semantics/packs';
import { wordAt } from '../semantics/ranges';
import { innerScope } from '../semantics/scopes';
import type { NamedSymbol, Scope } from '../semantics/symbols';
import type { Entity } from './model';
import { lvalue, optional, type Outcome, untyped, withConst } from './operands';
import type { Body, Frame } from './state';

export type LocalSymbol = Extract<NamedSymbol, { kind: 'local' }>;

interface Local {
  /** One, unless it is a pack. */
  entities: Entity[];
  isPack: boolean;
  body?: Body;
  /** An init-capture of a lambda that is not `mutable`. */
  isConst?: boolean;
}

const locals = new WeakMap<NamedSymbol, Local>();

function enter(scope: Scope, name: string, position: number, symbol: LocalSymbol, local: Local): LocalSymbol {
  locals.set(symbol, local);
  scope.entries.set(name, [{ position, symbol }, ...(scope.entries.get(name) ?? [])]);
  return symbol;
}

/** `name` is what this declaration calls it. */
export function declareLocal(
  { scope, body }: Frame,
  name: string,
  entity: Entity,
  position = -1,
  isConst = false,
): LocalSymbol {
  const symbol = {
    kind: 'local' as const,
    get type() {
      return entity.type;
    },
  };
  return enter(scope, name, position, symbol, { entities: [entity], isPack: false, body, isConst });
}

export function declarePack({ scope, body }: Frame, name: string, entities: Entity[], range: TokenRange): void {
  const symbol: LocalSymbol = { kind: 'local', type: untyped(range, 'it is a pack') };
  enter(scope, name, -1, symbol, { entities, isPack: true, body });
}

export function localEntity(symbol: NamedSymbol | undefined): Entity | undefined {
  const local = symbol && locals.get(symbol);
  return local?.isPack ? undefined : local?.entities[0];
}

/** Records the captures that this use makes. A copy in a lambda that is not `mutable` is const. */
export function useLocal(symbol: LocalSymbol, frame: Frame): Outcome {
  const [local, entity] = [locals.get(symbol), localEntity(symbol)];
  if (!local || !entity) return lvalue(symbol.type);
  let isCopyConst: boolean | undefined;
  for (let body = frame.body; body?.lambda && body !== local.body && !entity.isStatic; body = body.outer) {
    const { captureDefault, isMutable } = body.lambda;
    const captures = body.node.captures ?? [];
    let capture = captures.find((each) => each.entity === entity);
    if (!capture && captureDefault) captures.push((capture = { entity, byReference: captureDefault === '&' }));
    if (capture && !capture.byReference) isCopyConst ??= !isMutable;
  }
  const { type } = lvalue(entity.type);
  return { ...lvalue(withConst(type, isCopyConst ?? local.isConst ?? false)), entity };
}

/** A frame for each element of the packs that the pattern names; undefined if it names none. */
export function expansionFrames(pattern: TokenRange, frame: Frame): Frame[] | undefined {
  const packs = new Map<string, Local>();
  for (const { text: name, position, index } of identifiersIn(pattern)) {
    if (index >= 2 && wordAt(pattern, index - 2) === '...' && wordAt(pattern, index - 1) === '(') continue;
    const symbol = optional(() => lookUp(name, frame.scope, position));
    const local = symbol && locals.get(symbol);
    if (local?.isPack) packs.set(name, local);
  }
  const [first] = packs.values();
  const scopes = optional(() => expansionScopes(pattern, frame.scope));
  return (first?.entities ?? scopes)?.map((_, index) => {
    const scope = innerScope(scopes?.[index] ?? frame.scope, 'block');
    for (const [name, { entities, body }] of packs) {
      if (entities[index]) declareLocal({ ...frame, scope, body }, name, entities[index]);
    }
    return { ...frame, scope };
  });
}

export function innerFrame(frame: Frame): Frame {
  return { ...frame, scope: innerScope(frame.scope, 'block') };
}
