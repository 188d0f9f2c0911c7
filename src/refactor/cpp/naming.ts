// The generated names, and how each place in the code can spell them.
import { prefixOf, qualifiedName } from '../../semantics/spell-type';
import { type DeclarationNode, enclosing, type Node } from '../../uses/model';
import type { ContainerNames } from '../container/spec';
import { derivedName, freshName, identifiersIn, macrosIn, namesIn } from '../names';
import type { Program } from '../program';
import { fileOf, spelled } from '../source';
import { ancestorsOf, positionOf } from '../tree';
import { homeOf } from './hoisting';
import type { Kinds } from './kinds';
import type { RecordFacts } from './record';
import type { Survey } from './survey';

/** How much of the generated types a place can see. In the record's own body they are declared. */
export type Sight = 'none' | 'declared' | 'complete';

/** They would hide what a method means by the same name. */
const PROXY_MEMBERS = /(?<![\w.:>])(take|assign|exchange)\b/g;

export class Naming {
  readonly names: ContainerNames;
  /** The generator's own members and variables must avoid these. */
  readonly taken: Set<string>;
  private readonly path: string[];
  private readonly forwardDeclarations: DeclarationNode[];
  private readonly directives: DeclarationNode[];

  constructor(
    program: Program,
    private readonly record: RecordFacts,
    private readonly survey: Survey,
    private readonly kinds: Kinds,
  ) {
    const used = namesIn(program.files);
    const name = (...words: string[]): string => freshName(derivedName(record.name, words), (each) => used.has(each));
    const isHidden = survey.nodes.some((node) => node.kind === 'variable' && node.entity.name === record.name);
    this.names = {
      record: record.name,
      value: isHidden ? name('value') : record.name,
      columns: name('columns'),
      ref: name('ref'),
      constRef: name('const', 'ref'),
      iterator: name('iterator'),
      pointer: name('pointer'),
      constPointer: name('const', 'pointer'),
      vector: name('vector'),
      array: name('array'),
      bitField: name('bit', 'field'),
      components: name('components'),
    };
    const bodies = record.functions.flatMap(({ entity }) => survey.definitionOf(entity) ?? []);
    this.taken = new Set([
      ...macrosIn(program.files),
      ...record.fields.flatMap((field) => identifiersIn(spelled(field.parent!.range))),
      ...record.functions.map(({ entity }) => entity.name),
      ...bodies.flatMap((body) => spelled(body.range).match(PROXY_MEMBERS) ?? []),
      ...record.scopeNames,
      record.name,
    ]);
    this.path = homeOf(record.node) ? [] : prefixOf(record.node.symbol.scope).split('::').slice(0, -1);
    const declarations = survey.nodes.filter((node) => node.kind === 'declaration');
    this.forwardDeclarations = record.isInClass ? [] : declarations.filter((node) => this.onlyDeclaresRecord(node));
    this.directives = declarations.filter(({ syntax }) => syntax?.kind === 'using-namespace');
  }

  private onlyDeclaresRecord({ syntax, children, isFriend }: DeclarationNode): boolean {
    if (
      isFriend ||
      syntax?.kind !== 'simple' ||
      syntax.specifiers.type.kind !== 'record' ||
      syntax.specifiers.type.body
    )
      return false;
    const isAlone = syntax.declarators.length === 0 || syntax.specifiers.storage.includes('typedef');
    return isAlone && children.some((child) => child.kind === 'type' && this.kinds.isRecord(child.type));
  }

  isInRecord(node: Node): boolean {
    return [...ancestorsOf(node)].some(
      (each) => each.kind === 'record' && this.kinds.isRecord({ kind: 'record', symbol: each.symbol }),
    );
  }

  /** Of this one meaning of the text. */
  private isAfterContainer(node: Node): boolean {
    const { record } = this.survey.unitOf(node);
    const definition = record && this.survey.recordNodeOf(record);
    if (!definition) return false;
    // A function's body sees the whole of the classes around it.
    const isInBody = [...ancestorsOf(node)].some((each) => each.kind === 'statement');
    const around = enclosing(definition, 'record');
    if (around && isInBody && [...ancestorsOf(node)].includes(around)) return true;
    return positionOf(node) >= definition.range.tokens.base + definition.range.end;
  }

  /** The forward declaration of the record that a place before the container relies on. */
  forwardDeclarationFor(node: Node): DeclarationNode | undefined {
    if (this.isAfterContainer(node) || this.isInRecord(node)) return undefined;
    const unit = this.survey.unitOf(node);
    const earlier = this.forwardDeclarations.filter(
      (each) => this.survey.unitOf(each) === unit && positionOf(each) < positionOf(node),
    );
    return earlier.findLast((each) => fileOf(each.range) === fileOf(node.range)) ?? earlier[0];
  }

  sightAt(node: Node): Sight {
    const file = fileOf(node.range);
    // A template's header may be included where the record is not.
    if (enclosing(node, 'template') && !file.text.includes(this.record.name) && !this.isInMainFile(node)) return 'none';
    const sights = this.survey.twinsOf(node).map((twin): Sight => {
      if (this.isAfterContainer(twin)) return 'complete';
      return this.isInRecord(twin) || this.forwardDeclarationFor(twin) ? 'declared' : 'none';
    });
    return sights.includes('none') ? 'none' : sights.includes('declared') ? 'declared' : 'complete';
  }

  private isInMainFile(node: Node): boolean {
    return this.survey.unitOf(node).unit.preprocessed.mainFile.path === fileOf(node.range).path;
  }

  /** The namespaces and classes around a place, outermost first. */
  private scopeAt(node: Node): string[] {
    const path: string[] = [];
    for (const above of ancestorsOf(node)) {
      const isAfterName =
        above.kind === 'function' && above.declarator?.name && node.range.start >= above.declarator.name.range.end;
      const owner = above.kind === 'record' ? above.symbol : isAfterName ? above.entity.owner : undefined;
      if (owner && !enclosing(above, 'function')) return qualifiedName(owner).split('::');
      if (above.kind === 'declaration' && above.syntax?.kind === 'namespace')
        path.unshift(...above.syntax.path.map(({ name }) => name));
    }
    return path;
  }

  /** Whether a place is in the record, or in its very namespace. */
  isBesideRecord(node: Node): boolean {
    return this.isInRecord(node) || this.scopeAt(node).join() === this.path.join();
  }

  /** The qualifier that a name beside the record needs at a place. */
  prefixAt(node: Node): string {
    const scope = this.scopeAt(node);
    const differs = this.path.findIndex((name, index) => scope[index] !== name);
    if (differs < 0) return '';
    const prefix = this.path.slice(differs).join('::');
    const ancestors = new Set<Node | undefined>([...ancestorsOf(node), undefined]);
    const isOpened = this.directives.some(
      (each) =>
        fileOf(each.range) === fileOf(node.range) &&
        positionOf(each) < positionOf(node) &&
        ancestors.has(
          each.parent?.kind === 'statement' && each.parent.syntax.kind === 'clause' ? each.parent.parent : each.parent,
        ) &&
        spelled(each.range).replace(/^using namespace |[\s;]/g, '') === prefix,
    );
    return isOpened ? '' : `${prefix}::`;
  }
}
