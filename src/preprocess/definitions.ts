// `#define`, `#undef`, and the macros that a unit starts with.
import type { Problem } from '../base/problem';
import type { CompileOptions } from '../targets/options';
import { predefinedMacros } from '../targets/predefined';
import { atomOf } from './atoms';
import { builtInMacrosOf } from './features';
import { type Macro, macroAt } from './macro';
import { NameTable } from './name-table';
import { packActionOfText } from './pack';
import type { Run } from './run';
import { atomIn, isIdentifier } from './token';

export function startingMacros(options: CompileOptions): NameTable<Macro> {
  const table = new NameTable<Macro>();
  const define = (head: string, body: string | null): void => {
    const name = head.split('(', 1)[0];
    const text = `${head} ${body}`;
    table.set(atomOf(name), body === null ? null : macroAt(text, name.length, text.length));
  };
  const predefined = predefinedMacros(options);
  for (const [name, macro] of builtInMacrosOf(options, predefined)) table.set(atomOf(name), macro);
  for (const head in predefined) define(head, predefined[head]);
  for (const { name, body } of options.defines) define(name, body);
  return table.snapshot();
}

/** `text` is one of the definitions that the name may have. */
export function doubtDefinition(run: Run, atom: number, problem: Problem, text: string): void {
  const { nameDoubts } = run.state;
  const action = /_Pragma|__pragma/.test(text) ? packActionOfText(text) : undefined;
  nameDoubts.set(atom, { problem, packAction: action ?? nameDoubts.get(atom)?.packAction });
}

function bind(run: Run, atom: number, macro: Macro | null): void {
  const { macros, nameDoubts, gaps, gapsAtUndef } = run.state;
  macros.set(atom, macro);
  const doubt = run.branchDoubt;
  if (doubt) doubtDefinition(run, atom, doubt, macro?.text.slice(macro.start, macro.end) ?? '');
  else if (nameDoubts.get(atom)) nameDoubts.set(atom, null);
  if (!macro && gaps.length > 0) gapsAtUndef.set(atom, gaps.length);
}

function readName(run: Run): number | undefined {
  const name = run.frame.lexer.next();
  if (isIdentifier(name)) return atomIn(name);
  run.report(run.problem('note', 'bad-directive', "This directive is ignored, because a macro's name must follow it."));
  return undefined;
}

export function define(run: Run): void {
  const { lexer, file } = run.frame;
  const atom = readName(run);
  if (atom === undefined) return;
  const start = lexer.position;
  let macro = file.definitions.get(start);
  if (!macro) {
    lexer.skipLine();
    file.definitions.set(start, (macro = macroAt(lexer.text, start, lexer.position)));
  }
  lexer.position = macro.end;
  bind(run, atom, macro);
}

export function undefine(run: Run): void {
  const atom = readName(run);
  if (atom !== undefined) bind(run, atom, null);
}

export function pushMacro({ state }: Run, atom: number): void {
  state.pushedMacros.push({ atom, macro: state.macros.get(atom), doubt: state.nameDoubts.get(atom) });
}

export function popMacro(run: Run, atom: number): void {
  const { pushedMacros, macros, nameDoubts } = run.state;
  const index = pushedMacros.findLastIndex((pushed) => pushed.atom === atom);
  if (index < 0) return;
  const [{ macro, doubt }] = pushedMacros.splice(index, 1);
  macros.set(atom, macro ?? null);
  nameDoubts.set(atom, doubt ?? null);
}
