// Runs simple `constexpr` functions: locals of scalar, array and aggregate type, branches, loops and recursion.
import { LIMITS } from '../base/limits';
import type { SimpleDeclaration, TokenRange } from '../syntax/ast';
import type { Expression, Statement } from '../syntax/code';
import { binary, convert, integerValue, isTrue, truth } from './arithmetic';
import { assumeDoubts } from './doubts';
import { evaluate, evaluateRange, expandAll, notConstant, requireName } from './evaluate';
import { typeOf } from './expression-type';
import { lookUpMember, oracleFor } from './lookup';
import { fieldsOf } from './members';
import { type Candidate, frameOf, isUndeduced, resolveCall, writtenReturnType } from './overloads';
import { attempt, fail, Unresolved, unsupported } from './problems';
import { decayed, withoutReference } from './qualifiers';
import { wordAt } from './ranges';
import { resolveDeclarator } from './resolve-type';
import { BOOL, intType, VOID } from './scalars';
import { bind, declare, innerScope } from './scopes';
import { sizeValue } from './size-queries';
import type { Scope, Value } from './symbols';
import { bare, type Type } from './types';
import { initialized, initializerOf, libraryArray, typeOfSite, zeroOf } from './variables';

type Of<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;
/** How a statement ended, if not by running off its end. */
type Jump = 'break' | 'continue' | { value: Value } | undefined;

const MAX_CALL_DEPTH = 256;
/** Choosing the overload and binding the parameters take about as long as this many statements. */
const STEPS_PER_CALL = 100;
const parsed = new WeakMap<TokenRange, Expression>();

function count({ context: { calls } }: Scope, range: TokenRange): void {
  if (++calls.steps <= LIMITS.constexprSteps && calls.depth <= MAX_CALL_DEPTH) return;
  const limit = calls.depth > MAX_CALL_DEPTH ? `${MAX_CALL_DEPTH} nested calls` : `${LIMITS.constexprSteps} steps`;
  fail(range, 'limit', `This constexpr function passed the limit of ${limit}. Check that it ends.`);
}

/** A loop runs its clauses many times. Outside a template, they parse the same way each time. */
function expressionIn(range: TokenRange, scope: Scope): Expression {
  const expression = parsed.get(range) ?? scope.context.parser.expression(range, oracleFor(scope));
  if (scope.templateDepth === 0) parsed.set(range, expression);
  return expression;
}

function store(target: Expression, value: Value, scope: Scope): void {
  const { range } = target;
  if (target.kind === 'parentheses') return store(target.inner, value, scope);
  if (target.kind === 'name') {
    const symbol = requireName(target.name, scope);
    if (symbol.kind !== 'local' || !symbol.value) notConstant(range);
    if (bare(symbol.type).kind === 'reference') unsupported(range, 'a change made through a reference');
    symbol.value = value;
  } else if (target.kind === 'subscript' || (target.kind === 'member' && !target.isArrow)) {
    const whole = evaluate(target.object, scope);
    const owner = bare(whole.type);
    const isPointer = bare(typeOf(target.object, scope)).kind === 'pointer';
    if (whole.kind !== 'list' || isPointer) return notConstant(range);
    const index =
      target.kind === 'subscript'
        ? Number(integerValue(evaluate(target.index, scope), range).value)
        : owner.kind === 'record'
          ? fieldsOf(owner.symbol).findIndex(({ name }) => name === target.name.parts[0].text)
          : -1;
    store(target.object, { ...whole, items: whole.items.with(index, value) }, scope);
  } else notConstant(range);
}

/** The target is evaluated more than once, so it must have no effects of its own. */
function isSteady(target: Expression): boolean {
  const words = Array.from({ length: target.range.end - target.range.start }, (_, index) =>
    wordAt(target.range, index),
  );
  return !words.some((word) => word === '++' || word === '--' || /^([-+*/%&|^]|<<|>>)?=$/.test(word));
}

export function assign(expression: Of<'assignment' | 'update'>, scope: Scope): Value {
  const { operator, range } = expression;
  const target = expression.kind === 'update' ? expression.operand : expression.left;
  if (!isSteady(target)) unsupported(range, 'an assignment inside the target of another');
  const one: Value = { kind: 'integer', value: 1n, type: intType(scope.context.target) };
  const operand = expression.kind === 'update' ? one : evaluate(expression.right, scope);
  const before = evaluate(target, scope);
  const after = convert(
    operator === '=' ? operand : binary(operator.slice(0, -1), before, operand, scope, range),
    before.type,
    scope,
    range,
  );
  store(target, after, scope);
  return expression.kind === 'update' && !expression.isPrefix ? before : after;
}

/** Binds its variables, and returns the last one's value. */
function runDeclaration(declaration: SimpleDeclaration, scope: Scope): Value | undefined {
  if (declaration.specifiers.storage.includes('typedef') || declaration.declarators.length === 0)
    return void declare(scope, declaration);
  let value: Value | undefined;
  for (const declarator of declaration.declarators) {
    const { name, initializer, range } = declarator;
    const type = typeOfSite({ scope, declaration, declarator });
    if (!name || bare(type).kind === 'reference') unsupported(range, 'a local reference or binding');
    value = initializer ? initialized(type, initializerOf(initializer, scope), scope) : zeroOf(type, scope, range);
    bind(scope, name.parts[0].text, { kind: 'local', type, value });
  }
  return value;
}

function runClause(range: TokenRange | undefined, scope: Scope): Value | undefined {
  if (!range) return undefined;
  const known = parsed.get(range);
  const clause = known
    ? ({ kind: 'expression', expression: known } as const)
    : scope.context.parser.clause(range, oracleFor(scope));
  if (clause.kind === 'expression') {
    if (scope.templateDepth === 0) parsed.set(range, clause.expression);
    return evaluate(clause.expression, scope);
  }
  const { declaration } = clause;
  if (declaration.kind === 'simple') return runDeclaration(declaration, scope);
  return declaration.kind === 'invalid' ? unsupported(range, 'this statement') : void declare(scope, declaration);
}

function holds(condition: TokenRange | undefined, scope: Scope): boolean {
  const value = runClause(condition, scope);
  return !value || !condition || isTrue(convert(value, BOOL, scope, condition), condition);
}

function runSwitch(
  { init, condition, body }: Extract<Statement, { kind: 'switch' }>,
  scope: Scope,
  returns: Type,
): Jump {
  runClause(init, scope);
  const subject = runClause(condition, scope) ?? notConstant(condition);
  const statements = body.kind === 'block' ? body.statements : [body];
  const labelAt = (fits: (value: TokenRange | undefined) => boolean): number =>
    statements.findIndex((each) => each.kind === 'case' && fits(each.value));
  const matched = labelAt(
    (value) => value !== undefined && isTrue(binary('==', subject, evaluateRange(value, scope), scope, value), value),
  );
  const start = matched >= 0 ? matched : labelAt((value) => !value);
  const jump =
    start < 0
      ? undefined
      : run({ kind: 'block', statements: statements.slice(start), range: body.range }, scope, returns);
  return jump === 'break' ? undefined : jump;
}

function* rounds(
  loop: Extract<Statement, { kind: 'for' | 'while' | 'do' | 'range-for' }>,
  scope: Scope,
): Generator<Scope> {
  if (loop.kind === 'do') yield scope;
  if ('init' in loop) runClause(loop.init, scope);
  if (loop.kind !== 'range-for') {
    for (; holds(loop.condition, scope); runClause(loop.kind === 'for' ? loop.step : undefined, scope)) yield scope;
    return;
  }
  const {
    specifiers,
    declarators: [declarator],
  } = loop.variable;
  const over = expressionIn(loop.over, scope);
  const whole = over.kind === 'list' ? initialized(typeOf(over, scope), over, scope) : evaluate(over, scope);
  if (whole.kind !== 'list' || !declarator?.name) return unsupported(loop.over, 'a loop over this range');
  for (const item of whole.items) {
    const base = specifiers.type.kind === 'auto' ? (): Type => item.type : undefined;
    const type = resolveDeclarator(specifiers, declarator, scope, undefined, base);
    bind(scope, declarator.name.parts[0].text, { kind: 'local', type, value: convert(item, type, scope, loop.over) });
    yield scope;
  }
}

function run(statement: Statement, outer: Scope, returns: Type): Jump {
  count(outer, statement.range);
  const scope =
    'statements' in statement || 'condition' in statement || 'body' in statement ? innerScope(outer, 'block') : outer;
  switch (statement.kind) {
    case 'block':
      for (const inner of statement.statements) {
        const jump = run(inner, scope, returns);
        if (jump) return jump;
      }
      return undefined;
    case 'clause':
      return void runClause(statement.clause, scope);
    case 'if': {
      runClause(statement.init, scope);
      const branch = holds(statement.condition, scope) ? statement.then : statement.otherwise;
      return branch && run(branch, scope, returns);
    }
    case 'switch':
      return runSwitch(statement, scope, returns);
    case 'for':
    case 'while':
    case 'do':
    case 'range-for':
      for (const inner of rounds(statement, scope)) {
        const jump = run(statement.body, inner, returns);
        if (jump && jump !== 'continue') return jump === 'break' ? undefined : jump;
      }
      return undefined;
    case 'return': {
      if (!statement.value) return { value: { ...truth(false, scope), type: VOID } };
      const expression = expressionIn(statement.value, scope);
      return { value: isUndeduced(returns) ? evaluate(expression, scope) : initialized(returns, expression, scope) };
    }
    case 'break':
    case 'continue':
      return statement.kind;
    case 'case':
    case 'empty':
      return undefined;
    default:
      return unsupported(statement.range, 'this statement in a constexpr function');
  }
}

export function runFunction(candidate: Candidate, values: readonly Value[], range: TokenRange, object?: Value): Value {
  const { scope, declaration, declarator } = candidate.site;
  const body = declarator?.function?.body;
  if (!body || !declaration.specifiers.storage.includes('constexpr')) return notConstant(range);
  const { calls, parser } = scope.context;
  assumeDoubts(scope.context, declaration.range);
  const frame = frameOf(candidate, values);
  const owner = object && bare(object.type);
  if (object?.kind === 'list' && owner?.kind === 'record') {
    for (const [index, { name }] of fieldsOf(owner.symbol).entries()) {
      const value = object.items[index];
      // As references, so that nothing can change the copy unnoticed.
      if (name && value && !frame.entries.has(name))
        bind(frame, name, { kind: 'local', type: { kind: 'reference', to: value.type, isRvalue: false }, value });
    }
  }
  if (calls.depth++ === 0) calls.steps = 0;
  calls.steps += STEPS_PER_CALL;
  try {
    const jump = run(parser.block(body), frame, writtenReturnType(candidate));
    return typeof jump === 'object' ? jump.value : { ...truth(false, scope), type: VOID };
  } finally {
    calls.depth--;
  }
}

/** `size()` and `begin()` of a `std::array` or a `std::initializer_list`, whose constants are plain lists. */
function libraryCall({ object, name, range }: Of<'member'>, scope: Scope): Value | undefined {
  const owner = bare(typeOf(object, scope));
  if (owner.kind !== 'record' || !(libraryArray(owner.symbol) || owner.symbol.name === 'initializer_list'))
    return undefined;
  const whole = evaluate(object, scope);
  const method = name.parts[0].text;
  if (whole.kind === 'list' && method === 'size') return sizeValue(whole.items.length, scope, range);
  if (whole.kind !== 'list' || method !== 'begin') return unsupported(range, 'this method in a constant');
  return { ...whole, type: { kind: 'array', element: whole.items[0]?.type ?? VOID, count: whole.items.length } };
}

export function callValue(call: Of<'call'>, scope: Scope): Value {
  const { callee, range } = call;
  const modelled = callee.kind === 'member' && libraryCall(callee, scope);
  if (modelled) return modelled;
  const candidate = resolveCall(call, scope) ?? notConstant(range);
  const { site, parameters } = candidate;
  const given = expandAll(call.arguments, scope);
  const values = parameters.map(({ type, fallback }, index) => {
    if (!given[index]) return initialized(type, expressionIn(fallback ?? notConstant(range), site.scope), site.scope);
    // An array passed by reference is often there for its bound alone.
    const isArray =
      ['array', 'pointer'].includes(bare(withoutReference(type)).kind) &&
      bare(typeOf(...given[index])).kind === 'array';
    return isArray ? arrayOrAddress(...given[index]) : initialized(type, ...given[index]);
  });
  const needsObject = callee.kind === 'member' && !site.declaration.specifiers.storage.includes('static');
  return runFunction(candidate, values, range, needsObject ? evaluate(callee.object, scope) : undefined);
}

function arrayOrAddress(argument: Expression, scope: Scope): Value {
  const value = attempt(() => evaluate(argument, scope));
  return value instanceof Unresolved ? { kind: 'address', text: 'array', type: typeOf(argument, scope) } : value;
}

/** What a class constant gives through its one conversion operator, as `std::integral_constant` has. */
export function convertedObject(object: Value, range: TokenRange): Value {
  const owner = bare(object.type);
  const operator = owner.kind === 'record' ? lookUpMember(owner.symbol, 'operator cast') : undefined;
  if (operator?.kind !== 'function' || operator.sites.length > 1) return unsupported(range, 'this conversion');
  const [site] = operator.sites;
  const body = site.declarator?.function?.body;
  const [only] = body
    ? (site.scope.context.parser.block(body) as Extract<Statement, { kind: 'block' }>).statements
    : [];
  const isStateless = object.kind === 'list' && object.items.length === 0;
  return only?.kind === 'return' && only.value && isStateless
    ? evaluateRange(only.value, site.scope)
    : unsupported(range, 'this conversion');
}

/** The type of a function that returns `auto`, where its body is one `return`. */
export function firstReturnType(candidate: Candidate): Type {
  const { scope, declarator, declaration } = candidate.site;
  const body = declarator?.function?.body;
  const block = body && scope.context.parser.block(body);
  const [only] = block?.kind === 'block' ? block.statements : [];
  if (only?.kind !== 'return' || !only.value || declarator?.derivations.length !== 1)
    return unsupported(declaration.range, 'the return type of this function');
  const frame = frameOf(candidate);
  return decayed(typeOf(expressionIn(only.value, frame), frame));
}
