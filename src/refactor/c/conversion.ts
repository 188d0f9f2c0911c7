// The state of one conversion, and the rewritten text of any node. A rule makes its text from that of the operands, so
// only the outermost edits reach the plan, and a header gives the same ones in every unit.
import type { TextSpan } from '../../preprocess/model';
import type { TokenRange } from '../../syntax/ast';
import type { ExpressionNode, Node } from '../../uses/model';
import { applyEdits } from '../edits';
import type { Effects } from '../effects';
import { commentsIn } from '../names';
import type { Plan } from '../plan';
import type { Program } from '../program';
import { spanOf, spelled } from '../source';
import type { Values } from '../values';
import type { Flow } from './flow';
import type { Helpers } from './helpers';
import type { LibraryCalls } from './library-calls';
import type { Shape, Shapes } from './shapes';

export interface Edit {
  span: TextSpan;
  /** The tokens that it stands for; absent in a macro's definition. */
  range?: TokenRange;
  text: string;
}

export interface Analysis {
  program: Program;
  plan: Plan;
  nodes: readonly Node[];
  shapes: Shapes;
  flow: Flow;
  library: LibraryCalls;
  values: Values;
  effects: Effects;
  helpers: Helpers;
  /** A free name at file scope; the same one for the same `key`. */
  nameFor(wanted: string, key: string): string;
}

/** Undefined leaves the node to its children. */
export type Rule = (conversion: Conversion, node: Node) => Edit[] | undefined;

export interface Conversion extends Analysis {
  /** The shape of an expression that is being converted. */
  converted(node: ExpressionNode): Shape | undefined;
  editsOf(node: Node): Edit[];
  editsInside(node: Node): Edit[];
  /** The tokens as they will read. Edits that lie elsewhere are ignored. */
  render(range: TokenRange, edits: readonly Edit[]): string;
  textOf(node: Node): string;
  /** Comments that the new text lacks are put after it. */
  replace(range: TokenRange, text: string): Edit[];
  /** Blocks, and gives no edits. */
  refuse(node: { range: TokenRange }, reason: string): Edit[];
  /** Arrays whose length is taken in a macro's body, with the tokens that come of it. */
  countedInMacros: Set<ExpressionNode>;
  /** For `struct body {…} all[N]`: the specifiers that the variables need, once the definition stands alone. */
  afterDefinition?: string;
}

export function createConversion(analysis: Analysis, rule: Rule): Conversion {
  const { plan, shapes, flow } = analysis;
  const known = new Map<Node, Edit[]>();
  const conversion: Conversion = {
    ...analysis,
    countedInMacros: new Set(),
    converted: (node) => (flow.isConverted(node) ? shapes.of(node) : undefined),
    editsOf(node) {
      const edits = known.get(node) ?? rule(conversion, node) ?? conversion.editsInside(node);
      if (edits.length > 0) known.set(node, edits);
      return edits;
    },
    editsInside: (node) => node.children.flatMap(conversion.editsOf),
    render(range, edits) {
      const span = spanOf(range) ?? plan.editable(range);
      if (!span) return spelled(range);
      const inside = new Map(
        edits
          .filter((edit) => edit.span.file === span.file && edit.span.start >= span.start && edit.span.end <= span.end)
          .map(({ span: { start, end }, text }) => [
            `${start} ${end}`,
            { start: start - span.start, end: end - span.start, text },
          ]),
      );
      for (const edit of edits) if (!edit.range) plan.edit(edit.span, edit.text);
      const sorted = [...inside.values()].sort((a, b) => a.start - b.start || a.end - b.end);
      return applyEdits(span.file.text.slice(span.start, span.end), sorted);
    },
    textOf: (node) => conversion.render(node.range, conversion.editsOf(node)),
    replace(range, text) {
      const span = plan.editable(range);
      if (!span) return [];
      const lost = commentsIn(span.file.text.slice(span.start, span.end)).filter((comment) => !text.includes(comment));
      const kept = lost.map((comment) => (comment.startsWith('//') ? ` ${comment}\n` : ` ${comment}`));
      const wouldJoin = /^\w\W/.test(span.file.text.slice(span.start - 1, span.start + 1)) && /^\w/.test(text);
      return [{ span, range, text: (wouldJoin ? ' ' : '') + text + kept.join('') }];
    },
    refuse({ range }, reason) {
      plan.block(range, reason);
      return [];
    },
  };
  return conversion;
}
