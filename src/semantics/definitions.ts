// Finds the records and the static assertions that a unit's declarations hold, those inside functions too.
import type { Chunk, Declaration, RecordSpecifier, SimpleDeclaration, TokenRange } from '../syntax/ast';
import type { Expression, Statement } from '../syntax/code';
import { lookUpName, oracleFor, scopeOfSymbol } from './lookup';
import { bodyOf } from './members';
import { attempt, problemAt, unreadable, Unresolved } from './problems';
import { endOf, mentions, positionOf } from './ranges';
import { parameterType, resolveTypeName } from './resolve-type';
import { bind, declare, innerScope, namespaceIn, namespacePart } from './scopes';
import type { RecordSymbol, Scope, Site } from './symbols';
import { newTag, tagOfSpecifier } from './tags';

export interface Definitions {
  records: { symbol: RecordSymbol; extent: TokenRange }[];
  assertions: { declaration: Extract<Declaration, { kind: 'static-assert' }>; scope: Scope }[];
}

const WORDS = ['struct', 'union', 'class', 'static_assert', '_Static_assert'];
const remembered = new WeakMap<Scope, Map<Chunk, Definitions>>();

function mayHoldSome(range: TokenRange): boolean {
  return WORDS.some((word) => mentions(range, word));
}

/** Every chunk of the namespace and of those inside it that holds a record's body or an assertion. */
export function* chunksWithDefinitions(scope: Scope, chunks = ownChunks(scope)): Generator<[Chunk, Scope]> {
  const { parser, isCxx } = scope.context;
  for (const chunk of chunks) {
    if (!chunk.hasRecordBody && !chunk.hasStaticAssert) continue;
    const declaration =
      isCxx && mentions({ ...chunk, end: Math.min(chunk.end, chunk.start + 2) }, 'namespace')
        ? parser.declaration(chunk)
        : undefined;
    if (declaration?.kind !== 'namespace') yield [chunk, scope];
    else {
      const inner = namespacePart(declaration).path.reduce<Scope | undefined>(
        (outer, { name }) => outer && namespaceIn(outer, name),
        scope,
      );
      if (inner) yield* chunksWithDefinitions(inner, parser.index(declaration.body).chunks);
    }
  }
}

function ownChunks(scope: Scope): readonly Chunk[] {
  return scope.parts.flatMap((part) => ('index' in part ? part.index.chunks : []));
}

/** The same symbols each time. */
export function definitionsIn(chunk: Chunk, scope: Scope): Definitions {
  let ofScope = remembered.get(scope);
  if (!ofScope) remembered.set(scope, (ofScope = new Map()));
  let found = ofScope.get(chunk);
  if (!found) {
    ofScope.set(chunk, (found = { records: [], assertions: [] }));
    visitDeclaration(scope.context.parser.declaration(chunk), scope, found);
  }
  return found;
}

function visitDeclaration(declaration: Declaration, scope: Scope, found: Definitions, isMember = false): void {
  if (declaration.kind === 'static-assert') found.assertions.push({ declaration, scope });
  if (declaration.kind === 'invalid' && declaration.record) {
    const { keyword, name, range: extent } = declaration.record;
    const range = name?.range ?? { ...extent, end: extent.start + 1 };
    const own = { problem: unreadable(scope.context, declaration), extent };
    const id = scope.context.nextId++;
    found.records.push({
      symbol: { kind: 'record', id, name: name?.text ?? '', scope, range, cells: [], keyword, unreadable: own },
      extent,
    });
  }
  if (declaration.kind !== 'simple') return;
  const { type } = declaration.specifiers;
  const isTemplate = declaration.templateHeads.some(({ parameters }) => parameters.length > 0);
  if (type.kind === 'record' && type.body) {
    if (isTemplate) found.records.push({ symbol: templateRecord(type, declaration, scope), extent: type.range });
    else visitRecord(type, declaration, scope, found, isMember);
  }
  for (const declarator of isTemplate ? [] : declaration.declarators) {
    const body = declarator.function?.body;
    if (body && mayHoldSome(body))
      visitStatement(scope.context.parser.block(body), functionScope({ scope, declaration, declarator }), found);
    const { initializer } = declarator;
    if (initializer && mentions(initializer.range, '{') && mayHoldSome(initializer.range)) {
      for (const value of scope.context.parser.expressions(initializer.range, oracleFor(scope)))
        visitExpression(value, scope, found);
    }
  }
}

function templateRecord(specifier: RecordSpecifier, declaration: SimpleDeclaration, scope: Scope): RecordSymbol {
  const symbol = newTag(scope, specifier);
  const message = `\`${symbol.name}\` is a template, so it has no layout until it has arguments. Ask for an instance, as in --type '${symbol.name}<…>'.`;
  const problem = problemAt(symbol.range, 'template', message);
  return {
    ...symbol,
    isTemplate: true,
    defined: { specifier, scope, declaration },
    unreadable: { problem, extent: specifier.range },
  };
}

function visitRecord(
  specifier: RecordSpecifier,
  declaration: SimpleDeclaration,
  scope: Scope,
  found: Definitions,
  isMember: boolean,
): void {
  const { parser, isCxx } = scope.context;
  const symbol = tagOfSpecifier(specifier, scope, declaration);
  const isAnonymousMember = isMember && !specifier.name && declaration.declarators.length === 0;
  if (!isAnonymousMember) found.records.push({ symbol, extent: specifier.range });
  const inner = isCxx ? attempt(() => bodyOf(symbol)) : scope;
  if (inner instanceof Unresolved) return;
  for (const chunk of parser.index(specifier.body as TokenRange, symbol.name).chunks) {
    if (chunk.hasRecordBody || chunk.hasStaticAssert) visitDeclaration(parser.declaration(chunk), inner, found, true);
  }
}

function bindParameters(range: TokenRange | undefined, scope: Scope): Scope {
  for (const parameter of (range && scope.context.parser.parameters(range)?.parameters) ?? []) {
    const name = parameter.declarator.name?.parts[0].text;
    if (name) bind(scope, name, { kind: 'local', type: parameterType(resolveTypeName(parameter, scope)) });
  }
  return scope;
}

function functionScope({ scope, declarator }: Site): Scope {
  const name = declarator?.name;
  const qualifier = name && name.parts.length > 1 ? { ...name, parts: name.parts.slice(0, -1) } : undefined;
  const owner =
    qualifier &&
    attempt(() => {
      const symbol = lookUpName(qualifier, scope, 'qualifier');
      return symbol && scopeOfSymbol(symbol, scope, qualifier.range);
    });
  const signature = declarator?.derivations.at(-1);
  const inner = innerScope(owner && !(owner instanceof Unresolved) ? owner : scope, 'block');
  return bindParameters(signature?.kind === 'function' ? signature.parameters : undefined, inner);
}

function visitClause(range: TokenRange | undefined, scope: Scope, found: Definitions): void {
  const clause = range && scope.context.parser.clause(range, oracleFor(scope));
  if (clause?.kind === 'declaration') {
    declare(scope, clause.declaration);
    visitDeclaration(clause.declaration, scope, found);
  } else if (clause && mayHoldSome(clause.expression.range)) visitExpression(clause.expression, scope, found);
}

function visitStatement(statement: Statement, outer: Scope, found: Definitions): void {
  if (statement.kind === 'clause') return visitClause(statement.clause, outer, found);
  if (!mayHoldSome(statement.range)) return;
  const scope = innerScope(outer, 'block');
  if ('init' in statement) visitClause(statement.init, scope, found);
  if (statement.kind === 'range-for') declare(scope, statement.variable);
  if (statement.kind === 'return') visitClause(statement.value, scope, found);
  const inner = [
    ...(statement.kind === 'block' ? statement.statements : []),
    ...(statement.kind === 'if' ? [statement.then, statement.otherwise] : []),
    ...('body' in statement ? [statement.body] : []),
    ...(statement.kind === 'try' ? statement.handlers.map(({ body }) => body) : []),
  ];
  for (const each of inner) if (each) visitStatement(each, scope, found);
}

/** Looks for the bodies of lambdas and statement expressions. */
function visitExpression(root: Expression, scope: Scope, found: Definitions): void {
  const bodies: Extract<Expression, { body: TokenRange }>[] = [];
  for (const pending: object[] = [root]; pending.length > 0;) {
    const node = pending.pop() as Expression;
    if (node.kind === 'lambda' || node.kind === 'statement-expression') bodies.push(node);
    else
      for (const part of Object.values(node))
        if (typeof part === 'object' && part && !('tokens' in part)) pending.push(part);
  }
  for (const node of bodies.sort((a, b) => positionOf(a.body) - endOf(b.body))) {
    const inner = bindParameters(node.kind === 'lambda' ? node.parameters : undefined, innerScope(scope, 'block'));
    visitStatement(scope.context.parser.block(node.body), inner, found);
  }
}
