// What every rule of the C++ rewrite works with. The rules run over the program until their demands stop growing.
import type { Type } from '../../semantics/types';
import type { DeclarationNode, Node } from '../../uses/model';
import type { ContainerNames, Feature } from '../container/spec';
import type { FieldAddresses } from '../field-address';
import type { SoaRequest } from '../model';
import type { Plan } from '../plan';
import type { Program } from '../program';
import { spelled } from '../source';
import { isConst } from '../tree';
import type { Kinds } from './kinds';
import type { Naming } from './naming';
import type { RecordFacts } from './record';
import type { Slots } from './slots';
import type { Survey } from './survey';

/** What is known before any rule runs. */
export interface Facts {
  program: Program;
  request: SoaRequest;
  kinds: Kinds;
  survey: Survey;
  slots: Slots;
  record: RecordFacts;
  naming: Naming;
  addresses: FieldAddresses;
}

export class Demands {
  /** The groups of slots whose arrays and cursors are converted. */
  readonly groups: Set<string>;
  /** The parameters and results that are given proxies. */
  readonly receivers: Set<string>;
  /** The keys of the methods that the proxies have. */
  readonly methods: Set<string>;
  /** The keys of the static members that are reached through a proxy. */
  readonly statics: Set<string>;
  readonly features: Set<Feature>;
  /** The forward declarations of the record that the generated types must join. */
  readonly forwards: Set<DeclarationNode>;

  constructor(from?: Demands) {
    this.groups = new Set(from?.groups);
    this.receivers = new Set(from?.receivers);
    this.methods = new Set(from?.methods);
    this.statics = new Set(from?.statics);
    this.features = new Set(from?.features);
    this.forwards = new Set(from?.forwards);
  }

  /** Of those that bear on what the rules do. */
  get count(): number {
    return this.groups.size + this.receivers.size + this.methods.size;
  }
}

interface Change {
  node: Node;
  askedBy: Set<Node>;
  suits(twin: Node): boolean;
}

const EXCERPT_LENGTH = 40;

export function quoted({ range }: Node): string {
  const text = spelled(range);
  return `\`${text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text}\``;
}

/** One pass over the program; or with `method`, over that method as it will read inside a proxy. */
export class Conversion {
  /** What was declared with the record, and must follow the containers. */
  readonly movedDeclarations = new Set<string>();
  private readonly changes = new Map<Node, Map<string, Change>>();

  constructor(
    readonly facts: Facts,
    readonly demands: Demands,
    readonly plan: Plan,
    readonly method?: string,
  ) {}

  block(node: Node, reason: string): void {
    this.plan.block(node.range, reason);
  }

  isConverted(slot: string | undefined): boolean {
    return slot !== undefined && this.demands.groups.has(this.facts.slots.group(slot));
  }

  /** A generated name, as it is spelled at a place. */
  name(name: keyof ContainerNames, at: Node): string {
    const { naming, survey, record } = this.facts;
    if (naming.sightAt(at) === 'none')
      this.block(
        at,
        `${quoted(at)} must change, but comes before ${record.name} is declared. Move it after ${record.name}.`,
      );
    for (const twin of survey.twinsOf(at)) {
      const forward = naming.forwardDeclarationFor(twin);
      if (forward) this.demands.forwards.add(forward);
    }
    if (name === 'pointer' || name === 'constPointer') this.demands.features.add('pointer');
    if (name === 'vector' || name === 'array') this.demands.features.add(name);
    return naming.prefixAt(at) + naming.names[name];
  }

  /** The proxy for an element of this type. */
  proxyName(element: Type, at: Node): string {
    return this.name(isConst(element) ? 'constRef' : 'ref', at);
  }

  /** Says that a node's text is edited. All its other meanings must ask for the same, or else be suited by it. */
  claim<Kind extends Node>(node: Kind, change: string, suits: (twin: Kind) => boolean = () => false): void {
    const twins = this.facts.survey.twinsOf(node);
    if (twins.length === 1) return;
    const asked = this.changes.get(twins[0]) ?? new Map<string, Change>();
    this.changes.set(twins[0], asked);
    if (!asked.has(change)) asked.set(change, { node, askedBy: new Set(), suits });
    asked.get(change)!.askedBy.add(node);
  }

  wrap(node: Node, before: string, after: string, layer = 0): void {
    this.claim(node, before + after);
    this.plan.wrap(node.range, before, after, layer);
  }

  replace(node: Node, text: string, range = node.range): void {
    this.claim(node, text);
    this.plan.replace(range, text);
  }

  /** Blocks the changes that suit only some meanings of their text. */
  finish(): void {
    for (const { node, askedBy, suits } of [...this.changes.values()].flatMap((asked) => [...asked.values()])) {
      if (this.facts.survey.twinsOf(node).every((twin) => askedBy.has(twin) || suits(twin))) continue;
      const { name } = this.facts.record;
      this.block(
        node,
        `${quoted(node)} must change for ${name}, but a template or a macro also uses it in another way. Give ${name} its own copy of this code.`,
      );
    }
  }
}
