// Joins built nodes into the unit's tree: parents, each entity's declarations, and the instances of templates.
import { LIMITS } from '../base/limits';
import { positionOf } from '../semantics/ranges';
import { isInvoked } from './calls';
import { methodsNamed } from './candidates';
import { closureOf } from './lambdas';
import { libraryOf } from './library/classes';
import type { ExpressionNode, FunctionNode, Node, TemplateNode, VariableNode } from './model';
import { callableOf } from './names';
import { isUnknown, recordOf } from './operands';
import { markUndeduced } from './overloads';
import type { State } from './state';

/** They hand a function object on without calling it. */
const CARRIERS = ['move', 'forward', 'as_const', 'addressof'];

function addDeclaration(node: VariableNode | FunctionNode): void {
  const { declarations } = node.entity;
  declarations.push(node);
  declarations.sort((a, b) => positionOf(a.range) - positionOf(b.range));
}

function isGivenAway(node: ExpressionNode): boolean {
  const { parent, destination } = node;
  if (isInvoked(node) || CARRIERS.includes((parent?.kind === 'expression' && parent.libraryFunction) || ''))
    return false;
  if (destination) return libraryOf(destination.type) !== undefined;
  return (
    parent?.kind === 'variable' ||
    (parent?.kind === 'expression' && ['call', 'construct', 'list', 'new'].includes(parent.syntax.kind))
  );
}

/** A template that goes where the tree cannot follow may have instances that it lacks. */
function noteEscapes(node: ExpressionNode): void {
  if (isUnknown(node.type)) return markUndeduced(callableOf(node)?.overloads ?? []);
  const record = recordOf(node.type);
  if (!record || libraryOf(node.type) || !isGivenAway(node)) return;
  const closure = closureOf(node.type);
  if (closure?.template) closure.template.isComplete = false;
  else if (!closure) markUndeduced(methodsNamed(record, 'operator()'));
}

export class Linker {
  private readonly linked = new Set<Node>();
  private readonly templates: TemplateNode[] = [];
  private instanceCount = 0;

  constructor(private readonly state: State) {}

  add(root: Node): void {
    for (const pending = [root]; pending.length > 0;) {
      const node = pending.pop() as Node;
      if (this.linked.has(node)) continue;
      if (node.kind === 'declaration' || node === root) this.linked.add(node);
      if (node.kind === 'variable' || node.kind === 'function') addDeclaration(node);
      else if (node.kind === 'template') this.templates.push(node);
      else if (node.kind === 'expression') noteEscapes(node);
      for (const child of node.children) {
        child.parent = node;
        pending.push(child);
      }
    }
  }

  /** An instance may use further ones, so this goes round until none is new. */
  addInstances(): void {
    for (let round = 0, isGrowing = true; isGrowing; round++) {
      if (round > LIMITS.templateDepth || this.instanceCount > LIMITS.typedInstances) {
        for (const template of this.templates) template.isComplete = false;
        return;
      }
      isGrowing = false;
      for (const template of [...this.templates]) {
        for (const instance of this.state.templates.get(template)?.() ?? []) {
          instance.parent = template;
          template.children.push(instance);
          this.add(instance);
          this.instanceCount++;
          isGrowing = true;
        }
      }
    }
  }
}
