// Struct of arrays for C. An array of the record becomes a struct of arrays, and every pointer into one becomes a view:
// a struct with a pointer into each column. So `ps[i].x` is `ps.x[i]` for both, and `p->x` is `p.x[0]`.
import { UserError } from '../../base/problem';
import { bare, type Type } from '../../semantics/types';
import { type Entity, type Node, type RecordNode } from '../../uses/model';
import { createEffects } from '../effects';
import type { SoaRequest } from '../model';
import { derivedName, freshName, identifiersIn, macrosIn, namesIn } from '../names';
import type { Plan } from '../plan';
import { nodesOf, type Program } from '../program';
import { locationOf, spanOf, spelled, subrange } from '../source';
import { isExpression } from '../tree';
import { traceValues } from '../values';
import { columnsOf } from './columns';
import { type Analysis, createConversion, type Rule } from './conversion';
import { declarationEdits } from './declarations';
import { blockEscapes, blockSharedCountMacros, blockUnevenMacroUses } from './escapes';
import { expressionEdits } from './expressions';
import { Flow, type Slot } from './flow';
import { type Helper, Helpers } from './helpers';
import { isSingleAllocation } from './library';
import { LibraryCalls, sizesOf } from './library-calls';
import { placeHelpers } from './placement';
import { isAddress, isVoidPointer, Shapes } from './shapes';

const CONTAINER_ALONE: Helper[] = ['at', 'get', 'set', 'malloc', 'calloc', 'realloc', 'free'];

const rule: Rule = (conversion, node) => {
  if (node.kind === 'expression') return expressionEdits(conversion, node);
  return node.kind === 'declaration' ? declarationEdits(conversion, node) : undefined;
};

type Findings = Pick<Analysis, 'nodes' | 'shapes' | 'flow' | 'library'>;

/** Declared arrays, and allocations of more than one record. */
function allArrays({ nodes, shapes, flow, library }: Findings): Slot[] {
  return nodes.flatMap((node): Slot[] => {
    if (node.kind === 'variable') return shapes.ofEntity(node.entity)?.kind === 'storage' ? [node.entity.key] : [];
    if (!isExpression(node, 'call') || !isVoidPointer(node.type)) return [];
    const receiver = flow.receiverOf(node);
    const operation = library.of(node)?.operation;
    const isArray = operation?.endsWith('alloc') && !isSingleAllocation({ shapes }, sizesOf(node, operation));
    return isArray && receiver?.shape?.kind === 'pointer' && receiver.slot ? [receiver.slot] : [];
  });
}

function chosenArrays({ nodes, shapes }: Findings, only: NonNullable<SoaRequest['only']>, recordName: string): Slot[] {
  const isChosen = (node: Node, entity: Entity): boolean => {
    if ('name' in only) return entity.name === only.name;
    const { file, offset, length } = locationOf(
      node.kind === 'variable' ? (node.declarator.name ?? node).range : subrange(node.range, node.range.end - 1),
    );
    return file === only.file && offset <= only.offset && only.offset <= offset + length;
  };
  const keys = nodes.flatMap((node) => {
    const entity = node.kind === 'variable' || node.kind === 'expression' ? node.entity : undefined;
    return entity && isAddress(shapes.ofEntity(entity)) && isChosen(node, entity) ? [entity.key] : [];
  });
  if (keys.length > 0) return keys;
  throw new UserError(`No array of ${recordName} is ${'name' in only ? `named '${only.name}'` : 'at the cursor'}.`);
}

function createNaming(program: Program): Analysis['nameFor'] {
  const taken = namesIn(program.files);
  const given = new Map<string, string>();
  return (wanted, key) => {
    if (!given.has(key))
      given.set(
        key,
        freshName(wanted, (name) => taken.has(name)),
      );
    taken.add(given.get(key)!);
    return given.get(key)!;
  };
}

function createHelpers(
  program: Program,
  request: SoaRequest,
  plan: Plan,
  record: RecordNode,
  findings: Findings,
  nameFor: Analysis['nameFor'],
): Helpers {
  const { nodes, shapes, flow, library } = findings;
  const { report } = program;
  const variable = record.parent?.parent?.children.find((child) => child.kind === 'variable');
  const stem = record.symbol.name || report.aliases[0] || `${variable?.entity.name ?? 'record'}_item`;
  const tagFor = (word: string): string => nameFor(derivedName(report.aliases[0] ?? stem, [word]), `tag ${word}`);
  let spelling = record.symbol.name ? `struct ${stem}` : report.aliases[0];
  if (!spelling) {
    spelling = `struct ${nameFor(stem, 'record')}`;
    plan.replace(subrange(record.range, record.range.start), spelling);
  }
  const inRecord = new Set(identifiersIn(spelled(record.range)));
  const macros = macrosIn(program.files);
  const member = (word: string): string => freshName(word, (name) => inRecord.has(name) || macros.has(name));
  const columns = columnsOf(record, request, plan, { tag: tagFor, member });
  const neededBytes = Math.max(...report.members.map(({ facts }) => facts.alignBytes ?? 1));
  const converted = nodes.filter((node) => flow.isConverted(node.kind === 'variable' ? node.entity.key : node));
  return new Helpers({
    record: spelling,
    columns,
    alignBytes:
      Math.max(request.alignBytes ?? 0, report.align ?? 0) > neededBytes
        ? Math.max(request.alignBytes ?? 0, report.align ?? 0)
        : undefined,
    heapAlignBytes: converted.reduce(
      (most, node) => Math.max(most, library.of(node)?.alignBytes ?? 0),
      report.align ?? 0,
    ),
    flattens: converted.some(
      (node) =>
        node.kind === 'variable' &&
        shapes.ofEntity(node.entity)!.kind === 'storage' &&
        shapes.ofEntity(node.entity)!.counts.length > 1,
    ),
    takesAllocator: new Set(
      converted.flatMap((node) => (library.of(node)?.wrapper ? [library.of(node)!.operation] : [])),
    ),
    nameFor(words, isMacro) {
      const viewWords = words.slice(0, words.indexOf('soa') + 1);
      const name = [derivedName(report.aliases[0] ?? stem, viewWords), ...words.slice(viewWords.length)].join('_');
      return nameFor(
        isMacro ? name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toUpperCase() : name,
        `helper ${isMacro} ${name}`,
      );
    },
    takenNames: new Set([...macros, ...inRecord, ...identifiersIn(spelling), ...columns.map(({ name }) => name)]),
  });
}

export function convertC(program: Program, request: SoaRequest, plan: Plan): void {
  const { report, recordName, units } = program;
  const nodes = nodesOf(program);
  const record = nodes.find((node): node is RecordNode => node.kind === 'record' && program.isRecord(node.symbol));
  const span = record && spanOf(record.range);
  if (!record || !span) return plan.block(report.at, `${recordName} is defined by a macro. Write it out here.`);
  if (/^[ \t]*#[ \t]*(if|include)/m.test(span.file.text.slice(span.start, span.end)))
    return plan.block(
      report.at,
      `The fields of ${recordName} depend on a directive, and its columns would not follow it.`,
    );
  if (report.size === null)
    return plan.block(report.at, `The layout of ${recordName} is unknown. ${report.problems[0]?.message ?? ''}`.trim());
  if (units[0].unit.options.standardYear < 1999) return plan.block(report.at, 'The rewritten code needs C99 or later.');

  const isRecord = (type: Type): boolean => {
    const found = bare(type);
    return found.kind === 'record' && program.isRecord(found.symbol);
  };
  const values = traceValues(nodes);
  const library = new LibraryCalls(nodes);
  const shapes = new Shapes(isRecord, nodes, values, library);
  const findings = { nodes, shapes, library, flow: new Flow(nodes, shapes, library) };
  if (!request.containerOnly) {
    const arrays = request.only ? chosenArrays(findings, request.only, recordName) : allArrays(findings);
    if (arrays.length === 0)
      return plan.block(report.at, `No array of ${recordName} is declared or allocated in these files.`);
    for (const array of arrays) findings.flow.convert(array);
  }

  const nameFor = createNaming(program);
  const helpers = createHelpers(program, request, plan, record, findings, nameFor);
  if (helpers.spec.columns.length === 0) return plan.block(report.at, `${recordName} has no fields.`);
  const conversion = createConversion(
    { ...findings, program, plan, values, effects: createEffects(nodes), helpers, nameFor },
    rule,
  );
  if (request.containerOnly) {
    for (const helper of CONTAINER_ALONE) if (helper !== 'set' || helpers.isAssignable) helpers.name(helper);
  } else {
    blockEscapes(conversion);
    for (const root of units.flatMap(({ roots }) => roots)) {
      const edits = conversion.editsOf(root);
      if (edits.length > 0) blockUnevenMacroUses(conversion, root, edits);
      for (const { span, text } of edits) plan.edit(span, text);
    }
    blockSharedCountMacros(conversion);
  }
  placeHelpers(conversion, record, request.containerOnly ?? false);
}
