// Code that relies on where the fields lie. Some of it only pins a few fields; the rest stops the reordering.
import { locateOffset } from '../../preprocess/origins';
import { spellType } from '../../semantics/spell-type';
import type { RecordSymbol } from '../../semantics/symbols';
import { bare, type Type } from '../../semantics/types';
import type { TokenRange } from '../../syntax/ast';
import { enclosing, type Entity, type Node } from '../../uses/model';
import { blockByteUses } from '../bytes';
import { droppedNames } from '../dropped';
import { followFieldAddresses } from '../field-address';
import { blockLayoutAssertions, fieldsOf, recordIn, withHolders } from '../holders';
import { codeOnly } from '../names';
import { lineStopAt, spanOf, spelled } from '../source';
import { isExpression, isUnary, operandsOf, operatorOf, referent, withParentheses } from '../tree';
import { inactiveSpans } from '../unseen';
import { isSizeof, measured } from '../values';
import { barrier, type Constraint, type Subject } from './subject';

/** What could give values by position, or depend on the bytes, in text that cannot be typed. */
const POSITIONAL =
  /[=(,]\s*\{\s*[^\s.}]|\breturn\s*\{|[\w)>]\s*\{[^;{}]+[,}]|\bauto\s*&*\s*\[|\b(sizeof|offsetof)\b|\)\s*:\s*\w+\s*[({]/;

type Changes = (record: RecordSymbol) => boolean;

function plainName(type: Type): string {
  return spellType(bare(type), { canonical: true });
}

function commonStart({ program }: Subject, a: RecordSymbol, b: RecordSymbol): number {
  const [first, second] = [a, b].map((record) => fieldsOf(program, record).map(({ type }) => plainName(type)));
  const count = first.findIndex((type, index) => type !== second[index]);
  return count < 0 ? first.length : count;
}

/** Whether `inner` is a base of `outer` or lies at its start. The fields on the way there are pinned. */
function startsWith(
  subject: Subject,
  outer: RecordSymbol,
  inner: RecordSymbol,
  pin: (record: RecordSymbol) => void,
): boolean {
  const leadsThere = (record: RecordSymbol | undefined): boolean =>
    record !== undefined && (record === inner || startsWith(subject, record, inner, pin));
  if (subject.basesOf(outer).some(leadsThere)) return true;
  const fields = fieldsOf(subject.program, outer);
  const isFirst = fields
    .slice(0, outer.keyword === 'union' ? undefined : 1)
    .some(({ type }) => leadsThere(recordIn(type)));
  if (isFirst) pin(outer);
  return isFirst;
}

/** As in `*(int *)record`, which C allows for the first field. */
function startsWithScalar(
  subject: Subject,
  record: RecordSymbol,
  type: Type,
  pin: (record: RecordSymbol) => void,
): boolean {
  const [first] = fieldsOf(subject.program, record);
  if (!first || subject.basesOf(record).length > 0) return false;
  const inner = recordIn(first.type);
  const isFirst = inner ? startsWithScalar(subject, inner, type, pin) : plainName(first.type) === plainName(type);
  if (isFirst) pin(record);
  return isFirst;
}

/** Whether the address is only used to reach the one object that it points at. */
function isOnlyDereferenced(address: Node): boolean {
  const cast = isExpression(address.parent, 'cast') ? withParentheses(address.parent) : undefined;
  return isUnary(cast?.parent, '*');
}

function blockUnseen(subject: Subject, changes: Changes): void {
  const { program, plan, nodes } = subject;
  const holds = (type: Type): boolean => {
    const found = bare(referent(type));
    const record = recordIn(found.kind === 'pointer' ? found.to : found.kind === 'function' ? found.returns : found);
    return (
      record !== undefined &&
      (changes(record) || (record.instance?.arguments ?? []).some((each) => each.kind === 'type' && holds(each.type)))
    );
  };
  const takes = (entity: Entity): boolean =>
    holds(entity.type) || (entity.parameters ?? []).some(({ type }) => holds(type));
  const names = new Set<string>();
  const scopes: Node[] = [];
  for (const node of nodes) {
    if (node.kind === 'record' && changes(node.symbol)) names.add(node.symbol.name);
    else if (node.kind === 'alias' && holds(node.type)) names.add(node.declarator.name?.parts[0].text ?? '');
    else if ((node.kind === 'variable' || node.kind === 'function') && takes(node.entity)) names.add(node.entity.name);
    if ((node.kind === 'function' && holds(node.returns)) || (node.kind === 'variable' && holds(node.entity.type)))
      scopes.push(node);
  }
  const spans = scopes.flatMap(({ range }) => spanOf(range) ?? []);
  const isRelevant = (code: string): boolean => code.split(/[^\w$]+/).some((word) => word !== '' && names.has(word));
  for (const { file, start, end } of inactiveSpans(program)) {
    const code = codeOnly(file.text.slice(start, end));
    const isInside = spans.some((span) => span.file.path === file.path && span.start < start && end < span.end);
    for (const { 0: statement, index } of code.matchAll(/[^;]+/g)) {
      const found = POSITIONAL.exec(statement) ?? (isInside ? /^\s*\{/m.exec(statement) : null);
      if (found && (isRelevant(statement) || (isInside && found[0].includes('{'))))
        plan.block(
          locateOffset(file, start + index + found.index, found[0].length),
          `An inactive #if branch may depend on the order of ${program.recordName}'s fields, and cannot be checked. Remove the branch, or activate it with -D.`,
        );
    }
  }
  for (const { file, start, end } of droppedNames(program, names)) {
    if (/^[^;{]*\{\s*[^\s.}]/.test(codeOnly(file.text.slice(end, lineStopAt(file.text, end)))))
      plan.block(
        locateOffset(file, start, end - start),
        `This list may initialize ${program.recordName}, but a macro leaves it out. Switch the macro on with -D or -U.`,
      );
  }
  for (const node of nodes) {
    if (node.kind === 'unreadable' && isRelevant(spelled(node.range)))
      plan.block(
        node.range,
        `This code may depend on the order of ${program.recordName}'s fields, and cannot be read: ${node.reason}.`,
      );
  }
}

/** `sizeof(T) <= 64` still holds, since a record never grows. */
function isUpperBound(measure: Node): boolean {
  const node = measure.kind === 'expression' ? withParentheses(measure) : measure;
  return isSizeof(measure) && /^<=?$/.test(operatorOf(node.parent)) && operandsOf(node.parent!)[0] === node;
}

/** Blocks what no order can serve, and gives what the rest asks for. */
export function layoutConstraints(subject: Subject): Constraint[] {
  const { program, plan, nodes, fields } = subject;
  const changes = withHolders(program, subject.isRecord, subject.basesOf);
  const pins: Constraint[] = [];
  const pin = (record: RecordSymbol, count: number, at: TokenRange): void => {
    const reason = `This reaches the start of ${program.recordName} through another type.`;
    for (let index = 0; index < count && subject.isRecord(record); index++)
      pins.push(...barrier(subject, index, at, reason));
  };
  const mayOverlay = (record: RecordSymbol, type: Type, at: Node): boolean => {
    const other = recordIn(type);
    const pinFirst = (each: RecordSymbol): void => pin(each, 1, at.range);
    if (!other) return isOnlyDereferenced(at) && startsWithScalar(subject, record, type, pinFirst);
    if (startsWith(subject, record, other, pinFirst) || startsWith(subject, other, record, pinFirst)) return true;
    const count = commonStart(subject, record, other);
    pin(record, count, at.range);
    return count > 0 && [record, other].some((each) => fieldsOf(program, each).length === count);
  };
  blockByteUses({ nodes, changes, mayOverlay }, plan);
  blockLayoutAssertions(nodes, changes, plan, isUpperBound);
  blockUnseen(subject, changes);

  const addresses = followFieldAddresses(
    nodes,
    () => false,
    (type) => recordIn(type) !== undefined && changes(recordIn(type)!),
  );
  for (const node of nodes) {
    if (node.kind === 'expression' && subject.indexOf(node.entity) >= 0) {
      const reason = addresses.misuse(node);
      if (reason) plan.block(node.range, reason);
    } else if (isExpression(node, 'offsetof') && subject.isRecord(recordIn(measured(node)!))) {
      // An offset that is added to a pointer follows its field. One that is used as a size counts the fields before it.
      const { parent } = withParentheses(node);
      const [step] = node.syntax.path;
      const index = fields.findIndex(({ name }) => step.kind === 'field' && step.name.text === name);
      const isSize =
        isExpression(parent, 'binary') && operandsOf(parent).every((each) => bare(each.type).kind === 'integer');
      if (isSize && index >= 0)
        pins.push(...barrier(subject, index, node.range, 'This offset is used as the size of the fields before it.'));
    } else if (
      node.kind === 'function' &&
      node.entity.name === 'operator<=>' &&
      node.declarator?.function?.definition === 'default'
    ) {
      if (subject.isRecord(enclosing(node, 'record')?.symbol ?? node.entity.owner))
        plan.block(node.range, 'A defaulted `<=>` compares the fields in their order. Write the comparison out.');
    } else if (node.kind === 'variable' && node.entity.owner?.keyword === 'union') {
      const held = recordIn(node.entity.type);
      if (!held || !changes(held)) continue;
      for (const sibling of fieldsOf(program, node.entity.owner).filter(({ key }) => key !== node.entity.key)) {
        const other = recordIn(sibling.type);
        const isBuffer = !other || fieldsOf(program, other).every(({ type }) => bare(type).kind === 'array');
        if (isBuffer)
          plan.block(
            node.range,
            `This member shares its bytes with \`${sibling.name}\`, and they would no longer lie as they do now.`,
          );
        else if (other !== held) pin(held, commonStart(subject, held, other), node.range);
      }
    }
  }
  return pins;
}
