// Function templates whose deduction would change once they are given the generated types.
import { bare } from '../../semantics/types';
import type { TemplateParameter } from '../../syntax/ast';
import {
  type DeclarationNode,
  descendants,
  enclosing,
  type ExpressionNode,
  type FunctionNode,
  type Node,
  type TypeNode,
  type VariableNode,
} from '../../uses/model';
import { freshName, identifiersIn } from '../names';
import { fileOf, indexesOf, spelled, tokenAt } from '../source';
import { declarationOf, isExpression, specifierOf } from '../tree';
import { type Conversion, quoted } from './conversion';
import { functionOf } from './survey';

export interface Deduced {
  parameter: TemplateParameter;
  declaration: DeclarationNode;
  /** Elsewhere than in the head, in this one function parameter, and in `std::forward<T>`. */
  isMentionedElsewhere: boolean;
}

function deducedAs(name: string, written: Node, owner: FunctionNode | undefined): Deduced | undefined {
  const declaration = owner && declarationOf(owner);
  const head = declaration?.syntax?.kind === 'simple' ? declaration.syntax.templateHeads.at(-1) : undefined;
  const parameter = head?.parameters.find((each) => each.name === name);
  if (!declaration || !parameter || declaration.parent?.kind !== 'template') return undefined;
  const { range } = declaration.parent;
  const isInside = (index: number, { start, end }: Node['range']): boolean => index >= start && index < end;
  const isMention = (index: number): boolean =>
    tokenAt(range, index) === name &&
    !isInside(index, parameter.range) &&
    !isInside(index, written.range) &&
    tokenAt(range, index - 2) !== 'forward' &&
    tokenAt(range, index - 2) !== '...';
  return { parameter, declaration, isMentionedElsewhere: indexesOf(range).some(isMention) };
}

/** For a function parameter that is declared as `T`, `T &` or the like. */
export function deducedParameterOf(parameter: VariableNode): Deduced | undefined {
  const specifier = specifierOf(parameter);
  return specifier && deducedAs(spelled(specifier.range), specifier, functionOf(parameter));
}

/** Once no parameter mentions `T`, it must have a default. Only the first declaration may give one. */
export function defaultToRecord(c: Conversion, { parameter, declaration }: Deduced): void {
  const owner = declaration.children.find((child) => child.kind === 'function')!;
  if (parameter.isPack) return c.block(owner, `A pack of ${quoted(owner)} would be deduced as proxies.`);
  if (parameter.fallback || owner.entity.declarations[0] !== owner) return;
  c.plan.wrap(parameter.range, '', ` = ${c.name('value', declaration)}`);
}

/** Whether an argument helps to deduce the arguments of a class template, as in `Holder held(v[0])`. */
export function deducesClass(argument: ExpressionNode): boolean {
  const holder = isExpression(argument.parent, 'list') ? argument.parent.parent : argument.parent;
  const written =
    holder?.kind === 'variable'
      ? specifierOf(holder)
      : isExpression(holder, 'construct')
        ? holder.children.find((child) => child.kind === 'type')
        : undefined;
  const made = written && bare(written.type);
  if (made?.kind !== 'record' || !made.symbol.instance) return false;
  const isInItself = enclosing(argument, 'function')?.entity.owner === made.symbol;
  return !isInItself && tokenAt(written!.range, written!.range.end - 1) === made.symbol.name;
}

export function blockDeduction(c: Conversion, argument: ExpressionNode): void {
  c.block(argument, `The class's arguments could no longer be deduced from ${quoted(argument)}. Write them out.`);
}

/** The template parameters that a function's parameter names inside the type, other than its element and length. */
export function otherParametersIn(type: TypeNode): string[] {
  const variable = parameterAround(type);
  const owner = variable && functionOf(variable);
  const kept = [elementNameOf(type), /\barray\s*<[^,]*,(.*)>$/.exec(spelled(type.range))?.[1].trim()];
  return identifiersIn(spelled(type.range)).filter((name) => !kept.includes(name) && deducedAs(name, type, owner));
}

function parameterAround(type: TypeNode): VariableNode | undefined {
  const variable =
    type.parent?.kind === 'declaration' ? type.parent.children.find((child) => child.kind === 'variable') : undefined;
  return variable?.entity.kind === 'parameter' ? variable : undefined;
}

function elementNameOf(type: TypeNode): string | undefined {
  return /vector\s*<\s*(\w+)\s*>+$|array\s*<\s*(\w+)\s*,/.exec(spelled(type.range))?.slice(1).find(Boolean);
}

/** For `std::vector<T>` in a function template that deduces `T` from a parameter of that type. */
export function deducedElementOf(type: TypeNode): (Deduced & { from: TypeNode }) | undefined {
  const name = elementNameOf(type);
  const template = enclosing(type, 'template');
  const owner =
    template &&
    (type.parent?.children.find((child) => child.kind === 'function') ??
      [...descendants(template)].find(
        (each): each is FunctionNode => each.kind === 'function' && [...descendants(each.parent!)].includes(type),
      ));
  const from = owner?.parameters
    .map(specifierOf)
    .find(
      (each) =>
        each &&
        bare(each.type).kind === 'record' &&
        name !== undefined &&
        elementNameOf(each) === name &&
        parameterAround(each),
    );
  const deduced = from && deducedAs(name!, from, owner);
  return deduced && { ...deduced, from };
}

/** Whether `std::vector<T>` can give way to a template parameter of its own, with no call choosing differently. */
export function canGeneralize(c: Conversion, type: TypeNode): boolean {
  const { survey } = c.facts;
  const deduced = deducedElementOf(type);
  const owner = deduced?.declaration.children.find((child) => child.kind === 'function');
  if (!deduced || !owner || !/vector/.test(spelled(type.range)) || owner.entity.name.startsWith('operator'))
    return false;
  const { name } = owner.entity;
  const isAlone =
    survey.functionsNamed(name).every((other) => survey.twinsOf(owner).includes(other)) &&
    !survey.unusedTemplates.some(({ range }) => identifiersIn(spelled(range)).includes(name));
  const isGivenArguments = survey.nodes.some(
    (node) =>
      isExpression(node, 'name', 'member') &&
      node.syntax.name.parts.some((part) => part.text === name && part.templateArguments),
  );
  return isAlone && !isGivenArguments;
}

/** `template <class T> f(std::vector<T> &)` becomes `template <class Vector, class T = …> f(Vector &)`. Gives the name. */
export function generalize(c: Conversion, type: TypeNode): string {
  const { parameter } = deducedElementOf(type)!;
  const used = new Set(identifiersIn(fileOf(type.range).text));
  const name = freshName(`${parameter.name}Vector`, (each) => used.has(each) || c.facts.naming.taken.has(each));
  c.plan.wrap(
    parameter.range,
    `${tokenAt(parameter.range, parameter.range.start)} ${name}, `,
    parameter.fallback ? '' : ` = typename ${name}::value_type`,
  );
  return name;
}
