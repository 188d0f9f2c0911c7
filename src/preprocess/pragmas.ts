// The pragmas that bear on layout or on preprocessing. All others are dropped.
import { basename } from 'node:path';
import type { Problem } from '../base/problem';
import type { InheritanceModel } from '../targets/target';
import { atomOf } from './atoms';
import { popMacro, pushMacro } from './definitions';
import { Lexer } from './lexer';
import { destringized } from './literals';
import type { PragmaState } from './model';
import { applyPack, noteMisspelledPop, packActionOfText, packPragma, supposePackAction } from './pack';
import type { Run } from './run';
import { joinTokens, textOf, type Token } from './token';

const MISSPELLED_POP = /^(pop|unpack|nopack|pop_?pack|pack_?pop|end_?pack|pack_?end|pack)$/i;
const INHERITANCE_MODELS = new Map<string, InheritanceModel | null>([
  ['best_case', null],
  ['single_inheritance', 'single'],
  ['multiple_inheritance', 'multiple'],
  ['virtual_inheritance', 'unspecified'],
  ['full_generality', 'unspecified'],
]);
const VTORDISP_MODES = new Map<string, PragmaState['vtordispMode']>(
  Object.entries({ 0: 0, 1: 1, 2: 2, off: 0, on: 1 }),
);

/** The name of the state that the pragma changes, if the target's compiler heeds it. `pack` is apart. */
function subjectOf(run: Run, words: readonly string[]): string | undefined {
  const { compiler, microsoftExtensions } = run.options.target;
  const isClangLike = compiler === 'clang' || compiler === 'msvc';
  switch (words[0]) {
    case 'ms_struct':
      return compiler === 'clang' ? words[0] : undefined;
    case 'options':
    case 'align':
      return compiler === 'clang' && words.includes('align') ? 'align' : undefined;
    case 'vtordisp':
    case 'pointers_to_members':
      return isClangLike && microsoftExtensions ? words[0] : undefined;
    case 'enum':
      return compiler === 'watcom' ? words[0] : undefined;
    case 'scalar_storage_order':
      return compiler === 'gcc' && run.options.language === 'c' ? words[0] : undefined;
    case 'clang':
      return compiler === 'clang' && words[1] === 'attribute' ? 'clang attribute' : undefined;
    case 'GCC':
      return compiler === 'gcc' && /^(optimize|pop_options|reset_options)$/.test(words[1]) ? 'GCC optimize' : undefined;
    default:
      return undefined;
  }
}

function notModelled(run: Run, tokens: readonly Token[]): Problem {
  const message = `'#pragma ${joinTokens(tokens).slice(0, 80)}' changes layouts in a way that is not modelled. Check these records with the compiler.`;
  return run.report(run.problem('assumed', 'unmodelled-pragma', message));
}

/** clang's `#pragma options align=MODE` shares the stack of `#pragma pack`. */
function alignPragma(run: Run, tokens: readonly Token[], condition: Problem | undefined): void {
  const mode = textOf(tokens.at(-1));
  if (mode === 'reset') {
    applyPack(run, run.state.packStack.length > 0 ? { verb: 'pop' } : { verb: 'set', packBytes: null }, condition);
  } else if (/^(packed|natural|native|power|mac68k)$/.test(mode)) {
    applyPack(run, { verb: 'push', packBytes: mode === 'packed' ? 1 : null }, condition);
    if (mode === 'mac68k') supposePackAction(run, 'set', notModelled(run, tokens));
  }
}

function enumPragma(run: Run, word: string): void {
  const { enumRuleStack, pragma } = run.state;
  if (word === 'pop' && enumRuleStack.length > 0) run.setPragma({ enumRule: enumRuleStack.pop() });
  if (word !== 'int' && word !== 'minimum' && word !== 'original') return;
  enumRuleStack.push(pragma.enumRule);
  run.setPragma({ enumRule: word === 'int' ? 'int' : word === 'minimum' ? 'smallest' : null });
}

function vtordispPragma(run: Run, operands: readonly string[]): void {
  const { vtordispStack, pragma } = run.state;
  if (operands[0] === 'push') vtordispStack.push(pragma.vtordispMode);
  const mode = operands[0] === 'pop' ? vtordispStack.pop() : VTORDISP_MODES.get(operands.at(-1) ?? '1');
  if (mode !== undefined) run.setPragma({ vtordispMode: mode });
}

function layoutPragma(run: Run, subject: string, tokens: readonly Token[], condition: Problem | undefined): void {
  const words = (subject === 'vtordisp' ? run.expander.expandLine(tokens, run.frame.offset) : tokens).map(textOf);
  const operands = words.slice(1).filter((word) => !'(,)'.includes(word));
  const last = operands.at(-1) ?? '';
  if (subject === 'align') return alignPragma(run, tokens, condition);
  if (subject === 'clang attribute' || subject === 'GCC optimize') {
    // These mostly concern functions.
    if (/\b(ms_struct|packed|aligned|pack-struct|short-enums)\b/.test(words.join(' '))) {
      run.setOpenDoubt(subject, notModelled(run, tokens));
    } else if (/^(pop|pop_options|reset_options)$/.test(last)) run.setOpenDoubt(subject, undefined);
    return;
  }
  let doubt = condition;
  if (subject === 'enum') enumPragma(run, last);
  else if (subject === 'vtordisp') vtordispPragma(run, operands);
  else if (subject === 'ms_struct' && /^(on|off|reset)$/.test(last)) run.setPragma({ msStruct: last === 'on' });
  else if (subject === 'pointers_to_members' && INHERITANCE_MODELS.has(last)) {
    const overridesFlag = last === 'best_case' && run.options.target.memberPointerModel !== null;
    if (overridesFlag) doubt = notModelled(run, tokens);
    run.setPragma({ memberPointerModel: INHERITANCE_MODELS.get(last) });
  } else if (subject === 'scalar_storage_order') {
    if (operands[0] !== 'default' && operands[0] !== run.options.target.endian) doubt = notModelled(run, tokens);
  }
  run.setOpenDoubt(subject, doubt);
}

/** What the built-in headers say about themselves. */
function ownPragma(run: Run, verb: string, text: string): void {
  const { frame, state } = run;
  if (verb === 'assumed') run.setOpenDoubt(`model ${frame.depth}`, run.problem('assumed', 'unconfirmed-model', text));
  if (verb === 'end') run.setOpenDoubt(`model ${frame.depth}`, undefined);
  if (verb === 'partial') {
    const names = new RegExp(`^(?:${text.trim().replaceAll('*', '\\w*').replace(/\s+/g, '|')})$`);
    state.gaps.push({ header: basename(frame.entry.path), names, reach: 'project', isStandIn: true });
  }
}

export function markOnceOnly(run: Run, entry = run.frame.entry): void {
  const { store } = run.setup.search;
  if (store.isBuiltIn(entry.path)) run.state.onceOnlyBuiltIns.add(entry.path);
  else run.state.onceOnly.add(store.realPathOf(entry));
}

export function runPragma(run: Run, tokens: readonly Token[]): void {
  const words = tokens.map(textOf);
  const name = words[0] ?? '';
  const condition = run.expansionDoubt ?? run.branchDoubt ?? run.frame.inclusionDoubt;
  const subject = subjectOf(run, words);
  if (subject) layoutPragma(run, subject, tokens, condition);
  else if (name === 'pack' && words[1] !== 'pop') packPragma(run, tokens.slice(1), condition);
  else if (name === 'once') markOnceOnly(run);
  else if (name === 'push_macro' && words[2]) pushMacro(run, atomOf(destringized(words[2])));
  else if (name === 'pop_macro' && words[2]) popMacro(run, atomOf(destringized(words[2])));
  else if (name === 'structlens' && run.frame.file.source.isBuiltIn)
    ownPragma(run, words[1], destringized(words[2] ?? ''));
  else if (MISSPELLED_POP.test(name)) noteMisspelledPop(run, joinTokens(tokens).slice(0, 80));
}

/** For a pragma in a branch that was skipped on a doubtful condition. */
export function supposePragma(run: Run, text: string, condition: Problem): void {
  const words = Lexer.ofLine(text).restOfLine().map(textOf);
  const subject = subjectOf(run, words);
  const action = words[0] === 'pack' ? packActionOfText(text) : undefined;
  if (action) supposePackAction(run, action, condition);
  else if (subject === 'align') supposePackAction(run, words.at(-1) === 'reset' ? 'pop' : 'push', condition);
  else if (subject && subject === words[0]) run.setOpenDoubt(subject, condition);
}
