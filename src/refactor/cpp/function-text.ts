// The text of a function that is declared in the record's body, in the pieces from which copies of it are made.
import type { TextSpan } from '../../preprocess/model';
import type { TokenRange } from '../../syntax/ast';
import { descendants, type FunctionNode, type Node } from '../../uses/model';
import type { Plan } from '../plan';
import { indentationAt, indentUnitOf, subrange, tokenAt } from '../source';
import { declarationOf, isExpression } from '../tree';
import type { Conversion } from './conversion';
import { signatureOf } from './members';

export interface FunctionText {
  /** `template <…>` and the space after it, or ''. */
  head: string;
  /** The specifiers and the return type, up to the name. */
  leading: string;
  name: string;
  parameters: { declaration: string; fallback: string; name: string }[];
  /** After the parameters: qualifiers, `noexcept`, a trailing return type. */
  trailing: string;
  /** With a constructor's initializers, and the space before it. '' for a declaration. */
  body: string;
}

/** With its template heads. */
export function wholeOf(node: FunctionNode): Node {
  const declaration = declarationOf(node)!;
  return declaration.parent?.kind === 'template' ? declaration.parent : declaration;
}

/** The first token of the body or of a constructor's initializers; else of `= default` or the semicolon. */
export function tailOf(node: FunctionNode): number {
  const { body, memberInitializers, definition } = node.declarator!.function!;
  if (memberInitializers.length > 0) return memberInitializers[0].range.start - 1;
  return body?.start ?? wholeOf(node).range.end - (definition ? 3 : 1);
}

/** From the end of one token to the end of a later one. */
export function spanAfter(plan: Plan, range: TokenRange, after: number, through: number): TextSpan | undefined {
  const [first, last] = [plan.editable(subrange(range, after)), plan.editable(subrange(range, through))];
  return first && last && { ...first, start: first.end, end: last.end };
}

export function functionText(plan: Plan, node: FunctionNode): FunctionText | undefined {
  const { range } = wholeOf(node);
  const syntax = declarationOf(node)!.syntax;
  const [name, list] = [node.declarator!.name!.range, signatureOf(node)!.parameters];
  const [whole, named] = [plan.editable(range), plan.editable(name)];
  const tail = tailOf(node);
  const [trailing, body] = [
    spanAfter(plan, range, list.end, tail - 1),
    spanAfter(plan, range, tail - 1, range.end - 1),
  ];
  if (!whole || !named || !trailing || !body || syntax?.kind !== 'simple') return undefined;
  if (syntax.declarators.length > 1 || /\bR"/.test(whole.file.text.slice(whole.start, whole.end))) {
    plan.block(name, `\`${node.entity.name}\` must be copied, which a raw string or a shared declaration prevents.`);
    return undefined;
  }
  const before = plan.textOf({ ...whole, end: named.start });
  const head =
    syntax.templateHeads.length > 0 ? /^template\s*<(?:[^<>]|<(?:[^<>]|<[^<>]*>)*>)*>\s*/.exec(before)![0] : '';
  const textOf = (part: TokenRange | undefined): string => {
    const span = part && plan.editable(part);
    return span ? plan.textOf(span) : '';
  };
  const written = new Map(node.parameters.map((parameter) => [parameter.range.start, parameter]));
  const parameters = [...written.values()].map(({ parent, declarator: { initializer }, entity }) => ({
    declaration: textOf({ ...parent!.range, end: initializer ? initializer.range.start - 1 : parent!.range.end }),
    fallback: initializer ? ` = ${textOf(initializer.range)}` : '',
    name: entity.name,
  }));
  const isDefined = node.declarator!.function!.body !== undefined;
  return {
    head,
    leading: before.slice(head.length),
    name: plan.textOf(named),
    parameters,
    trailing: plan.textOf(trailing),
    body: isDefined ? plan.textOf(body) : '',
  };
}

export function signature({ head, leading, name, parameters, trailing }: FunctionText): string {
  return `${head}${leading}${name}(${parameters.map((each) => each.declaration + each.fallback).join(', ')})${trailing}`;
}

function withScope({ facts: { record } }: Conversion, text: string): string {
  return text.replace(/(?<![\w$:])[A-Za-z_$][\w$]*/g, (word) =>
    record.scopeNames.has(word) ? `${record.name}::${word}` : word,
  );
}

/** A second declaration of a friend, which may repeat neither attributes nor defaults. */
export function friendDeclaration(c: Conversion, text: FunctionText): string {
  const parameters = text.parameters.map(({ declaration, name }) => ({
    declaration: withScope(
      c,
      declaration.slice(0, declaration.endsWith(name) && name ? -name.length : undefined).trim(),
    ),
    fallback: '',
    name: '',
  }));
  const [head, leading] = [text.head.replace(/\s*=[^,>]*/g, ''), text.leading.replace(/\[\[[^]*?\]\]\s*/g, '')];
  return `${signature({ ...text, head, leading: withScope(c, leading), parameters, trailing: withScope(c, text.trailing) })};`;
}

/** The definition outside its class, one level further out than it was. `owner` is '' for a friend. */
export function definitionOutside(c: Conversion, node: FunctionNode, text: FunctionText, owner: string): string {
  const { file, start } = c.plan.editable(wholeOf(node).range)!;
  const leading = withScope(c, text.leading.replace(/\[\[[^]*?\]\]\s*|\b(static|friend|explicit|inline)\s+/g, ''));
  const parameters = text.parameters.map((each) => ({ ...each, fallback: '' }));
  const name = owner ? `${owner}::${text.name}` : text.name;
  const head = text.head.replace(/\s*=[^,>]*/g, '');
  const moved = signature({ ...text, head, leading: `inline ${leading}`, name, parameters }) + text.body;
  const step = indentationAt(file.text, start).length > 0 ? indentUnitOf(file.text) : '';
  return moved.replaceAll(`\n${step}`, '\n');
}

/** Outside the record, its types and static members need its name before them. */
export function qualifyScopeNames(c: Conversion, root: Node): void {
  const { record } = c.facts;
  for (const node of descendants(root)) {
    if (node.kind !== 'type' && !isExpression(node, 'name')) continue;
    const { range } = node;
    const isLocal =
      node.kind === 'expression' &&
      node.syntax.name.parts.length === 1 &&
      node.entity &&
      !node.entity.owner &&
      node.entity.kind !== 'enumerator';
    if (!record.scopeNames.has(tokenAt(range, range.start)) || isLocal || tokenAt(range, range.start - 1) === '::')
      continue;
    c.plan.wrap(subrange(range, range.start), `${record.name}::`, '', -2);
  }
}
