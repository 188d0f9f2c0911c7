// Reorders a record's fields, and everything that depends on their order. What the code needs of the order is found
// first, so that the search only offers orders that keep the program's behaviour.
import { bestOrder, type BetterOrder, fieldIndexesOf, ownFields } from '../../analysis/best-order';
import { leavesOf } from '../../analysis/members';
import { UserError } from '../../base/problem';
import { counted, listed, nearestWord } from '../../base/words';
import type { Gain, RefactorResult, ReorderRequest } from '../model';
import { Plan } from '../plan';
import type { Program } from '../program';
import { layoutConstraints } from './layout-uses';
import { moveFields } from './move-fields';
import { directivesBefore, sourceConstraints } from './pieces';
import { updatePositions } from './positions';
import { sequenceConstraints } from './sequence';
import { type Constraint, type Subject, subjectOf } from './subject';

const NO_GAIN: Gain = { summary: 'no change', details: [], isWorthwhile: false };

function hotIndexesOf({ report, recordName }: Program, hot: readonly string[]): number[] {
  const names = leavesOf(ownFields(report)).map(({ path }) => path);
  for (const name of hot.filter((each) => fieldIndexesOf(report, [each]).length === 0)) {
    const nearest = nearestWord(name, names);
    throw new UserError(`${recordName} has no field named '${name}'.${nearest ? ` Did you mean '${nearest}'?` : ''}`);
  }
  return fieldIndexesOf(report, hot);
}

function gainOf({ reports }: Program, best: BetterOrder, hot: readonly string[]): Gain {
  const sizes = reports.map(({ size }, index) => `${size} → ${best.reports[index].size} bytes`);
  const shown = Math.max(
    0,
    reports.findIndex(({ size }, index) => best.reports[index].size! < size!),
  );
  const moved = best.moved.map((index) => ownFields(reports[0])[index].name ?? 'an unnamed member');
  return {
    summary: hot.length > 0 ? `${listed(hot)} first, ${sizes[shown]}` : sizes[shown],
    details: [
      ...(reports.length > 1 ? reports.map(({ target }, index) => `${sizes[index]} on ${target}.`) : []),
      `${counted(moved.length, 'move')}: ${listed(moved)}.`,
    ],
    isWorthwhile: true,
  };
}

function brokenBy(order: readonly number[], constraints: readonly Constraint[]): Constraint[] {
  return constraints.filter(({ pair: [a, b] }) => a < b !== order.indexOf(a) < order.indexOf(b));
}

/** A list that is right for the fields of this configuration may be wrong for those of another. */
function blockListsOfConditionalRecord(subject: Subject, order: readonly number[]): void {
  const { plan, program } = subject;
  const { offset, length } = program.report.extent;
  if (!directivesBefore(subject, offset + length).some(([, name]) => name.startsWith('if'))) return;
  const trial = new Plan(program);
  updatePositions({ ...subject, plan: trial, nodes: subject.nodes.filter(({ kind }) => kind !== 'function') }, order);
  const result = trial.result(NO_GAIN);
  if (result.kind === 'rewrite' && result.files.length > 0)
    plan.block(
      program.report.at,
      `The fields of ${program.recordName} depend on #if, and some code gives or takes them by position. Use designators and names there.`,
    );
}

export function reorderFields(program: Program, { hot = [] }: ReorderRequest): RefactorResult {
  const { report, recordName, subjects } = program;
  const plan = new Plan(program);
  const wishes = { hot: hotIndexesOf(program, hot) };
  const ideal = bestOrder(subjects, wishes);
  if (ideal.kind === 'not-possible')
    plan.block(report.at, [ideal.reason, report.problems[0]?.message].filter(Boolean).join(' '));
  if (ideal.kind === 'already-best')
    plan.note(
      hot.length > 0
        ? `The hot fields of ${recordName} come first already.`
        : `No order of its fields makes ${recordName} smaller.`,
    );
  const subject = ideal.kind === 'better' && subjectOf(program, plan);
  if (!subject) return plan.result(NO_GAIN);

  const constraints = [...layoutConstraints(subject), ...sourceConstraints(subject), ...sequenceConstraints(subject)];
  const broken = brokenBy(ideal.order, constraints);
  const best =
    broken.length === 0 ? ideal : bestOrder(subjects, { ...wishes, keepOrder: constraints.map(({ pair }) => pair) });
  if (best.kind !== 'better') {
    for (const { at, reason } of broken) plan.block(at, `${reason} No better order allows for that.`);
    return plan.result(NO_GAIN);
  }
  if (best.reports[0].size! > ideal.reports[0].size!)
    plan.note(
      `${counted(ideal.reports[0].size!, 'byte')} would be possible, but some fields keep their order. ${broken[0].reason}`,
    );
  blockListsOfConditionalRecord(subject, best.order);
  updatePositions(subject, best.order);
  moveFields(subject, best.order);
  return plan.result(gainOf(program, best, hot));
}
