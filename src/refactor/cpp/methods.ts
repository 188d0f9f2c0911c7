// Gives the proxies the record's methods, and moves the record's own behind the container where they need it.
import { spellType } from '../../semantics/spell-type';
import type { Type } from '../../semantics/types';
import { descendants, type FunctionNode, type Node } from '../../uses/model';
import type { CarriedMember, CarriedMembers } from '../container/spec';
import { freshName } from '../names';
import { afterTrailingComment, indentationAt, subrange } from '../source';
import {
  ancestorsOf,
  declarationOf,
  isConst,
  isExpression,
  isReference,
  isScalar,
  operandsOf,
  referent,
} from '../tree';
import { defaultedFriends, reversibleOverloads } from './comparisons';
import { Conversion } from './conversion';
import { isConverted, isProxy, isSelf, receivesProxy, returnsProxy, runsOnProxy } from './flow';
import {
  definitionOutside,
  friendDeclaration,
  type FunctionText,
  functionText,
  qualifyScopeNames,
  signature,
  spanAfter,
  tailOf,
  wholeOf,
} from './function-text';
import { hasStorage, isConstMethod, isConstructor, isPublic, signatureOf, specialMemberOf, stated } from './members';
import { applyRules } from './rules';

/** The methods that a proxy could have: each once, though a template has many instances. */
export function methodsOf({ facts: { record } }: Conversion): FunctionNode[] {
  return record.functions.filter(
    (node) =>
      !isConstructor(node) &&
      !specialMemberOf(node) &&
      !hasStorage(node, 'static') &&
      !declarationOf(node)!.isFriend &&
      stated(node) !== 'delete',
  );
}

/** Whether the function needs generated types that are not complete where it is defined. */
function needsLaterTypes(c: Conversion, node: FunctionNode, complete: 'none' | 'constRef' | 'both'): boolean {
  const { kinds, record, survey } = c.facts;
  if (record.isInClass) return false;
  const isLater = (type: Type): boolean => complete === 'none' || (complete === 'constRef' && !isConst(referent(type)));
  const isLaterParameter = (parameter: Node | undefined): boolean =>
    parameter?.kind === 'variable' &&
    kinds.isRecordReference(parameter.entity.type) &&
    receivesProxy(c, parameter) &&
    isLater(parameter.entity.type);
  return (
    (returnsProxy(c, node) && isLater(node.returns)) ||
    [...descendants(node)].some((each) => {
      if (each.kind === 'variable')
        return (
          (each.entity.kind === 'parameter' && isLaterParameter(each)) ||
          (kinds.holds(each.entity.type) && c.isConverted(each.entity.key))
        );
      if (each.kind !== 'expression') return false;
      const target = each.destination?.kind === 'parameter' && each.destination.entity;
      const isAddress = isExpression(each, 'this') && !isSelf(c, each) && c.isConverted(c.facts.slots.of(each));
      return (
        isConverted(c, each) ||
        isAddress ||
        (isProxy(c, each) && isLater(each.type)) ||
        (!!target && isLaterParameter(survey.variableOf(target)))
      );
    })
  );
}

/** A proxy is a handle, so all its methods are const. */
function asConst(text: FunctionText, node: FunctionNode): FunctionText {
  return isConstMethod(node) ? text : { ...text, trailing: ` const${text.trailing}` };
}

function forwarding(text: FunctionText, node: FunctionNode, to: string): FunctionText {
  const parameters = text.parameters.map((each, index) => {
    const name =
      each.name || freshName(`argument${index + 1}`, (taken) => text.parameters.some((other) => other.name === taken));
    return { ...each, name, declaration: each.name ? each.declaration : `${each.declaration} ${name}` };
  });
  const values = parameters.map(({ name, declaration }, index) => {
    const { type } = node.parameters[index].entity;
    if (declaration.includes('...')) return `std::forward<decltype(${name})>(${name})...`;
    if (declaration.includes('&&')) return `std::forward<decltype(${name})>(${name})`;
    return isReference(type) || isScalar(type) ? name : `std::move(${name})`;
  });
  const types = [...text.head.matchAll(/(\.\.\.)?\s*(\w+)\s*(?:=[^,>]*)?[,>]/g)].map(
    ([, pack = '', name]) => name + pack,
  );
  const name =
    types.length > 0 && !text.name.startsWith('operator') ? `template ${text.name}<${types.join(', ')}>` : text.name;
  return { ...text, parameters, body: ` { return ${to}.${name}(${values.join(', ')}); }` };
}

function hasOwnState(definition: FunctionNode): boolean {
  return [...descendants(definition)].some(
    (node) => node.kind === 'variable' && node.entity.isStatic && !hasStorage(node, 'constexpr'),
  );
}

/** Runs the rules over a method as it will read in a proxy. */
function carriedView(c: Conversion, instances: readonly FunctionNode[]): Conversion[] {
  const plan = c.plan.fork();
  return instances.map((instance) => {
    const view = new Conversion(c.facts, c.demands, plan, instance.entity.key);
    for (const node of c.facts.survey.declarationsOf(instance.entity)) {
      if (node.kind !== 'function') continue;
      applyRules(view, declarationOf(node)!);
      const name = node.declarator!.name!;
      for (const part of [...node.children, ...node.parent!.children.filter((each) => each.kind === 'type')]) {
        const isOutside = name.parts.length > 1 && part.range.start < name.range.end;
        if (!isOutside) qualifyScopeNames(view, part);
      }
    }
    return view;
  });
}

/** Puts the proxy's definition right after the record's own, where it sees the same names. */
function copyDefinition(c: Conversion, view: Conversion, definition: FunctionNode, proxy: string): void {
  const { range } = wholeOf(definition);
  const span = c.plan.editable(range);
  if (!span) return;
  view.plan.replace(definition.declarator!.name!.parts.at(-2)!.range, proxy);
  if (!isConstMethod(definition))
    view.plan.wrap(subrange(range, signatureOf(definition)!.parameters.end), '', ' const');
  const { file } = span;
  c.plan.insert(
    file,
    afterTrailingComment(file.text, span.end),
    `\n\n${indentationAt(file.text, span.start)}${view.plan.textOf(span)}`,
  );
}

/** The record's own definition, now with `text`, goes behind the container. */
function moveBehind(c: Conversion, node: FunctionNode, text: FunctionText, late: string[]): void {
  const { range } = wholeOf(node);
  const body = spanAfter(c.plan, range, tailOf(node) - 1, range.end - 1)!;
  c.plan.take(body);
  c.plan.edit(body, ';');
  late.push(definitionOutside(c, node, text, declarationOf(node)!.isFriend ? '' : c.facts.record.name));
}

class Carrier {
  readonly members: CarriedMembers = { ref: [], constRef: [], late: [] };
  private readonly moved = new Set<FunctionNode>();

  constructor(private readonly c: Conversion) {}

  private add(side: 'ref' | 'constRef', node: FunctionNode, text: FunctionText, isLate: boolean): void {
    const { record, naming } = this.c.facts;
    this.members[side].push({
      text: signature(text) + (isLate || !text.body ? ';' : text.body),
      isPublic: isPublic(record.node, node),
    });
    if (isLate && text.body) this.members.late.push(definitionOutside(this.c, node, text, naming.names[side]));
  }

  private hasMutableTwin(node: FunctionNode): boolean {
    const types = ({ parameters }: FunctionNode): string =>
      parameters.map(({ entity }) => spellType(entity.type, { canonical: true })).join();
    return methodsOf(this.c).some(
      (other) =>
        other.entity.name === node.entity.name &&
        !isConstMethod(other) &&
        types(other) === types(node) &&
        this.c.demands.methods.has(other.entity.key),
    );
  }

  /** A static local must stay one variable, so the record's own method calls the proxy's. */
  private shareState(node: FunctionNode, definition: FunctionNode, proxy: string): void {
    const { c } = this;
    const calls = c.facts.survey.nodes.filter(
      (each) => each.kind === 'expression' && each.callee?.key === node.entity.key,
    );
    if (calls.every((call) => runsOnProxy(c, call))) return;
    const text = functionText(c.plan, definition);
    if (!text || c.facts.kinds.isRecordReference(node.returns) || node.parameters.some(({ entity }) => !entity.name))
      return c.block(
        definition,
        `\`${node.entity.name}\` has a static variable, which its copy in the proxy would not share. Make that a static member.`,
      );
    const forwarder = forwarding(text, definition, `${proxy}(*this)`);
    const { range } = wholeOf(definition);
    this.moved.add(definition);
    if (definition === node && !c.facts.record.isInClass) return moveBehind(c, node, forwarder, this.members.late);
    const body = spanAfter(c.plan, range, tailOf(definition) - 1, range.end - 1)!;
    c.plan.take(body);
    c.plan.edit(body, forwarder.body);
  }

  private carry(instances: FunctionNode[]): void {
    const { c } = this;
    const { survey, naming, record } = c.facts;
    const [node] = instances;
    const side = isConstMethod(node) ? 'constRef' : 'ref';
    const definition = node.body ? node : survey.definitionOf(node.entity);
    if (signatureOf(node)!.referenceQualifier || (!definition && stated(node) !== 'default'))
      return c.block(
        node,
        `\`${node.entity.name}\` is called on an element, but ${definition ? 'has a reference qualifier' : 'its definition is not among the files'}.`,
      );
    const views = carriedView(c, instances);
    let text = functionText(views[0].plan, node);
    if (!text) return;
    if (!definition) {
      if (!record.isCopyable) c.block(node, `\`${node.entity.name}\` is defaulted, so it needs copies. Write it out.`);
      text = forwarding(text, node, `${record.name}(*this)`);
    } else if (definition !== node) copyDefinition(c, views[0], definition, naming.names[side]);
    const isLate = (complete: 'constRef' | 'both'): boolean =>
      instances.some((each, index) => needsLaterTypes(views[index], each, complete));
    this.add(side, node, asConst(text, node), isLate(side === 'ref' ? 'both' : 'constRef'));
    if (side === 'constRef' && !this.hasMutableTwin(node))
      this.add('ref', node, forwarding(text, node, `${naming.names.constRef}(*this)`), isLate('both'));
    for (const each of reversibleOverloads(c, node, text)) this.add(each.side, node, each.text, false);
    if (definition && hasOwnState(definition)) this.shareState(node, definition, naming.names[side]);
  }

  carryMethods(): void {
    const { survey } = this.c.facts;
    const methods = methodsOf(this.c).filter(({ entity }) => this.c.demands.methods.has(entity.key));
    for (const start of new Set(methods.map(({ range }) => range.start))) {
      const instances = survey.twinsOf(methods.find(({ range }) => range.start === start)!);
      const own = instances.filter((each) => this.c.facts.record.functions.includes(each));
      this.carry([...own, ...instances.filter((each) => !own.some(({ entity }) => entity.key === each.entity.key))]);
    }
  }

  /** `element.limit`, where `limit` is a static member. */
  carryStatics(): void {
    const { record, survey } = this.c.facts;
    for (const name of this.c.demands.statics) {
      const variable = survey.nodes.find(
        (node) => node.kind === 'variable' && node.entity.name === name && node.entity.owner === record.node.symbol,
      );
      const isValue =
        variable?.kind !== 'variable' ||
        (isConst(variable.entity.type) && isScalar(variable.entity.type) && variable.initializers.length > 0);
      const text = record.functions.some(({ entity }) => entity.name === name)
        ? `template <class... Arguments> static decltype(auto) ${name}(Arguments &&...arguments) { return ${record.name}::${name}(std::forward<Arguments>(arguments)...); }`
        : `static constexpr auto ${isValue ? '' : '&'}${name} = ${record.name}::${name};`;
      this.addToBoth({ text, isPublic: true });
    }
  }

  private addToBoth(member: CarriedMember): void {
    this.members.ref.push(member);
    this.members.constRef.push(member);
  }

  /** A friend is found only through the classes that declare it, so the proxies declare it too. */
  private shareFriend(node: FunctionNode): void {
    const { c } = this;
    const takesRecord = node.parameters.some(({ entity }) => c.facts.kinds.isRecord(referent(entity.type)));
    if (!takesRecord || node.declarator!.name!.parts.length > 1) return;
    const text = functionText(c.plan, node);
    if (!text) return;
    if (text.parameters.some(({ fallback }) => fallback)) return this.checkLoneFriend(node);
    if (stated(node) !== 'default') return this.addToBoth({ text: friendDeclaration(c, text), isPublic: true });
    for (const each of defaultedFriends(c, node, text)) {
      this.members.constRef.push({ text: signature(each) + each.body, isPublic: true });
      this.members.ref.push({ text: friendDeclaration(c, each), isPublic: true });
    }
  }

  /** A friend with a default argument may be declared only once. */
  private checkLoneFriend(node: FunctionNode): void {
    const { c } = this;
    const calls = c.facts.survey.nodes.filter((each) => 'callee' in each && each.callee?.key === node.entity.key);
    if (calls.some((call) => operandsOf(call).some((each) => isProxy(c, each))))
      c.block(
        node,
        `\`${node.entity.name}\` has a default argument, so the proxies cannot be its friends. Overload it instead.`,
      );
  }

  moveOriginals(): void {
    const { c } = this;
    const { record, survey } = c.facts;
    for (const node of new Map(record.functions.map((each) => [each.range.start, each])).values()) {
      const { isFriend } = declarationOf(node)!;
      const mustMove =
        node.body && !this.moved.has(node) && survey.twinsOf(node).some((twin) => needsLaterTypes(c, twin, 'none'));
      if (!mustMove) {
        if (isFriend) this.shareFriend(node);
        continue;
      }
      if (isFriend && node.parameters.some(({ initializers }) => initializers.length > 0)) this.checkLoneFriend(node);
      if (isFriend) qualifyScopeNames(c, node);
      const whole = functionText(c.plan, node);
      if (whole) moveBehind(c, node, whole, this.members.late);
    }
    for (const field of record.fields) {
      if (
        [...descendants(field)].some(
          (each) => each.kind === 'expression' && each !== field.initializers[0] && isConverted(c, each),
        )
      )
        c.block(
          field,
          `The initializer of \`${field.entity.name}\` uses a converted array, before its type is complete. Set it in a constructor.`,
        );
    }
  }
}

/** To be called after the rules have run over the record itself. */
export function carryMembers(c: Conversion): CarriedMembers {
  const carrier = new Carrier(c);
  carrier.carryMethods();
  carrier.carryStatics();
  carrier.moveOriginals();
  carrier.members.late.push(...c.movedDeclarations);
  return carrier.members;
}

/** Whether the proxies should have a method that nothing calls on them yet. */
export function isWorthCarrying(c: Conversion, method: FunctionNode): boolean {
  const definition = c.facts.survey.definitionOf(method.entity);
  if (!definition || hasOwnState(definition) || wholeOf(method).kind === 'template') return false;
  // An unused function in an unnamed namespace draws a warning.
  const isInternal = [...ancestorsOf(method)].some(
    (each) => each.kind === 'declaration' && each.syntax?.kind === 'namespace' && each.syntax.path.length === 0,
  );
  return (
    !(isInternal && definition !== method) && ![...descendants(definition)].some((node) => node.kind === 'unreadable')
  );
}
