// The C++ rewrite. The record stays as it is, and gets containers and proxies beside it. Then the arrays change their
// type, and each use of them either is known to keep its meaning, is edited so that it does, or blocks the rewrite.
import type { CarriedMembers } from '../container/spec';
import { followFieldAddresses } from '../field-address';
import type { SoaRequest } from '../model';
import { Plan } from '../plan';
import type { Program } from '../program';
import { Conversion, Demands, type Facts } from './conversion';
import { describeContainer } from './describe';
import { blockHiddenUses } from './hidden';
import { Kinds } from './kinds';
import { carryMembers, isWorthCarrying, methodsOf } from './methods';
import { Naming } from './naming';
import { placeContainer } from './placement';
import { checkRecord, describeRecord, findDefinition } from './record';
import { applyRules } from './rules';
import { checkLeftAlone, selectArrays } from './selection';
import { Slots } from './slots';
import { Survey } from './survey';
import { TypeTraits } from './traits';

function runPass(c: Conversion): CarriedMembers {
  const { request, program } = c.facts;
  if (!request.containerOnly) for (const root of program.units.flatMap(({ roots }) => roots)) applyRules(c, root);
  c.finish();
  return carryMembers(c);
}

/** Repeats a pass, with edits that are thrown away, until it demands nothing new. Gives whether it is blocked then. */
function settle(facts: Facts, demands: Demands, pass: (c: Conversion) => unknown): boolean {
  for (;;) {
    const [before, plan] = [demands.count, new Plan(facts.program)];
    pass(new Conversion(facts, demands, plan));
    if (demands.count === before) return plan.isBlocked;
  }
}

/** Adds each method that the proxies can have with no change to the rest of the program. */
function withSpareMethods(c: Conversion): Demands {
  let { demands } = c;
  for (const method of methodsOf(c)) {
    if (demands.methods.has(method.entity.key) || !isWorthCarrying(c, method)) continue;
    const trial = new Demands(demands);
    trial.methods.add(method.entity.key);
    const isBlocked = settle(c.facts, trial, carryMembers);
    if (!isBlocked && trial.count - trial.methods.size === demands.count - demands.methods.size) demands = trial;
  }
  return demands;
}

export function convertCpp(program: Program, request: SoaRequest, plan: Plan): void {
  const [kinds, survey] = [new Kinds(program), new Survey(program)];
  const definition = findDefinition(program, survey, plan);
  if (!definition) return;
  const traits = new TypeTraits(kinds, survey);
  const record = describeRecord(program, definition, traits);
  checkRecord(program, record, survey, traits, plan);
  if (plan.isBlocked) return;

  const slots = new Slots(kinds, survey.nodes);
  const naming = new Naming(program, record, survey, kinds);
  const facts = {
    program,
    request,
    kinds,
    survey,
    slots,
    record,
    naming,
    addresses: followFieldAddresses(survey.nodes, kinds.isRecord),
  };
  const first = new Conversion(facts, new Demands(), plan);
  if (request.containerOnly) first.demands.features.add('vector').add('array');
  const leftAlone = request.containerOnly ? new Map() : selectArrays(first);
  const isBlocked = settle(facts, first.demands, runPass);

  const c = new Conversion(facts, isBlocked ? first.demands : withSpareMethods(first), plan);
  const members = runPass(c);
  checkLeftAlone(c, leftAlone);
  if (!request.containerOnly) blockHiddenUses(c);
  if (!plan.isBlocked) placeContainer(c, describeContainer(c, traits, members));
}
