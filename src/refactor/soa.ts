// Converts a record's arrays to a struct of arrays, in whichever language the program is written.
import { UserError } from '../base/problem';
import { listed, nearestWord } from '../base/words';
import { convertC } from './c/convert';
import { fieldNames, splittableFields } from './candidate';
import { convertCpp } from './cpp/convert';
import { soaGain } from './gain';
import type { RefactorResult, SoaRequest } from './model';
import { Plan } from './plan';
import type { Program } from './program';

const LARGEST_ALIGNMENT = 4096;

function checkChoices(program: Program, { split = [], cold = [], alignBytes }: SoaRequest): void {
  const names = fieldNames(program);
  for (const name of [...split, ...cold].filter((each) => !names.includes(each))) {
    const nearest = nearestWord(name, names);
    const hint = nearest ? `Did you mean '${nearest}'?` : `It has ${listed(names)}.`;
    throw new UserError(`${program.recordName} has no field named '${name}'. ${hint}`);
  }
  for (const name of split) {
    if (cold.includes(name)) throw new UserError(`'${name}' cannot be both split and cold.`);
    if (!splittableFields(program).includes(name))
      throw new UserError(
        `'${name}' cannot be split: that takes a short array of numbers or pointers, with one bound.`,
      );
  }
  if (
    alignBytes !== undefined &&
    !(Number.isInteger(Math.log2(alignBytes)) && alignBytes >= 1 && alignBytes <= LARGEST_ALIGNMENT)
  )
    throw new UserError(`The alignment must be a power of two, up to ${LARGEST_ALIGNMENT}.`);
}

function planConversion(program: Program, request: SoaRequest): Plan {
  const plan = new Plan(program);
  const { report, recordName, units } = program;
  const languages = new Set(units.filter(({ record }) => record).map(({ unit }) => unit.options.language));
  if (report.kind === 'union') plan.block(report.at, `${recordName} is a union, whose members cannot lie apart.`);
  else if (languages.size > 1 && !request.containerOnly)
    plan.block(report.at, `${recordName} is compiled both as C and as C++, which need different rewrites.`);
  else (languages.has('c') ? convertC : convertCpp)(program, request, plan);
  return plan;
}

export function convertProgram(program: Program, request: SoaRequest): RefactorResult {
  checkChoices(program, request);
  const result = planConversion(program, request).result(soaGain(program));
  if (result.kind === 'rewrite' || request.containerOnly) return result;
  return { ...result, offersContainer: !planConversion(program, { ...request, containerOnly: true }).isBlocked };
}
