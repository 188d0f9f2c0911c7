// `#pragma pack`, by each compiler's own rules, and the notes on its traps.
import { basename } from 'node:path';
import type { Problem, SourceLocation } from '../base/problem';
import type { Compiler } from '../targets/target';
import { doubtIfTested } from './doubts';
import { integerValue } from './literals';
import type { Run } from './run';
import type { PackAction, UnitState } from './state';
import { atomIn, isIdentifier, textOf, type Token } from './token';

export interface PackRequest {
  verb: 'push' | 'pop' | 'set' | 'show';
  label?: string;
  /** Null restores the default. */
  packBytes?: number | null;
}

const VALID_BYTES = [1, 2, 4, 8, 16];
/** The orders in which each compiler takes a label and a number. */
const GCC_FORMS = /^(n?|push(,n|,l|,l,n|,n,l)?|pop(,l)?)$/;
const CLANG_FORMS = /^(n?|show|(push|pop)(,l)?(,n)?)$/;
const WATCOM_FORMS = /^(n?|push(,n)?|pop)$/;

/** A string is the reason why the compiler ignores the pragma. */
function parseRequest(words: readonly string[], compiler: Compiler): PackRequest | string {
  const close = words.indexOf(')');
  if (words[0] !== '(' || close < 0) return 'its arguments are not in parentheses';
  if (close + 1 < words.length && (compiler === 'clang' || compiler === 'msvc')) return "text follows its ')'";
  const request: PackRequest = { verb: 'set' };
  let bytes: number | undefined;
  const form = words.slice(1, close).map((word, index) => {
    if (index === 0 && (word === 'push' || word === 'pop' || word === 'show')) return (request.verb = word);
    if (word === ',') return word;
    const number = integerValue(word);
    if (number) bytes = Number(number.value);
    else request.label = word;
    return number ? 'n' : /^[\p{L}_$]/u.test(word) ? 'l' : '?';
  });
  if (!(compiler === 'gcc' ? GCC_FORMS : compiler === 'watcom' ? WATCOM_FORMS : CLANG_FORMS).test(form.join(''))) {
    const isMacroLike = compiler === 'gcc' && form.join('') === 'l';
    return isMacroLike ? 'GCC does not expand macros in it' : 'it does not take these arguments';
  }
  if (bytes === undefined) return request.verb === 'set' ? { verb: 'set', packBytes: null } : request;
  const wanted = bytes;
  if (compiler === 'watcom') return { ...request, packBytes: VALID_BYTES.find((valid) => valid >= wanted) ?? 16 };
  if (wanted !== 0 && !VALID_BYTES.includes(wanted)) return 'the value must be 1, 2, 4, 8 or 16';
  return { ...request, packBytes: wanted || null };
}

const PACK_HEADER =
  /(?:^|[^a-z])(?:un|no|psh|push|pop|begin|end|start|stop|set|struct|pragma)?pack(?:ed|ing|on|off|push|pop|begin|end|start|stop|struct)?(?:[^a-z]|$)|^[be]pstruct\./;
const PACK_ENDING_HEADER = /unpack|nopack|pop|end|off|stop|restore|reset|close|default|post|suffix|^epstruct/;

/** What a header does to the packing, if its name says that this is its job. */
export function packActionOfHeader(path: string): PackAction | undefined {
  const name = basename(path.replaceAll('\\', '/')).toLowerCase();
  return PACK_HEADER.test(name) ? (PACK_ENDING_HEADER.test(name) ? 'pop' : 'push') : undefined;
}

export function packActionOfText(text: string): PackAction | undefined {
  const match = /\bpack\s*\(\s*(push|pop|show|\))?/.exec(text);
  if (!match || match[1] === 'show') return undefined;
  return match[1] === ')' ? 'reset' : ((match[1] as PackAction | undefined) ?? 'set');
}

function doubtAfter(state: UnitState, action: PackAction, condition: Problem | undefined): Problem | undefined {
  const { packDoubt, packDoubtStack } = state;
  if (action === 'push') packDoubtStack.push({ saved: packDoubt, condition });
  if (action === 'push') return condition ?? packDoubt;
  if (action === 'set') return condition;
  if (action === 'reset') {
    // A `pack()` undoes a `pack(n)` under the same condition, whichever way that goes.
    const isUndone = condition?.message === packDoubt?.message || !packDoubt;
    return isUndone && state.pragma.packBytes === null ? undefined : condition;
  }
  const pushed = packDoubtStack.pop();
  if (!pushed) return packDoubt;
  const isPaired = pushed.condition?.message === condition?.message || pushed.condition?.code === 'missing-header';
  return isPaired ? pushed.saved : (condition ?? pushed.condition);
}

/** Follows the doubt over the packing through an action that is certain, or rests on `condition`. */
export function supposePackAction(run: Run, action: PackAction, condition: Problem | undefined): void {
  if (run.options.target.packTakenAt === 'ignored') return;
  run.state.packDoubt = doubtAfter(run.state, action, condition);
  run.setOpenDoubt('pack', run.state.packDoubt);
}

/** The pragma, or the line that includes a header such as pshpack1.h. Undefined in the system's own headers. */
function placeInUserCode(run: Run): SourceLocation | undefined {
  let { frame } = run;
  while (frame.includer && packActionOfHeader(frame.entry.path)) frame = frame.includer;
  return frame.isSystem || packActionOfHeader(frame.entry.path) ? undefined : run.here(frame);
}

function note(run: Run, code: string, message: string, at: SourceLocation | undefined): void {
  if (at) run.report(run.problem('note', code, message, at));
}

function pop(run: Run, label: string | undefined, at: SourceLocation | undefined): void {
  const { state } = run;
  const { packStack } = state;
  let index = packStack.findLastIndex((saved) => label === undefined || saved.label === label);
  if (index < 0) {
    const pushed = label === undefined ? 'nothing was pushed' : `nothing was pushed as '${label}'`;
    if (!state.packDoubt)
      note(
        run,
        'pack-pop-unmatched',
        `This pops the packing, but ${pushed}. Add the push, or use '#pragma pack()'.`,
        at,
      );
    // Given an unknown label, GCC pops one entry, and clang and MSVC none.
    if (run.options.target.compiler === 'gcc') index = packStack.length - 1;
    if (index < 0) return;
  }
  const [saved, ...above] = packStack.splice(index);
  state.packDoubtStack.length = Math.max(0, state.packDoubtStack.length - above.length);
  state.packSetAt = saved.setAt;
  run.setPragma({ packBytes: saved.packBytes });
}

export function applyPack(run: Run, { verb, label, packBytes }: PackRequest, condition: Problem | undefined): void {
  const { state } = run;
  const at = placeInUserCode(run);
  if (verb === 'push')
    state.packStack.push({ label, packBytes: state.pragma.packBytes, setAt: state.packSetAt, pushedAt: at });
  if (verb === 'pop') pop(run, label, at);
  if (verb === 'push' || verb === 'pop') supposePackAction(run, verb, condition);
  if (packBytes === undefined) return;
  const wasDefault = state.pragma.packBytes === null;
  const undoesOwnCondition = state.packDoubt !== undefined && state.packDoubt.message === condition?.message;
  state.packSetAt = at;
  run.setPragma({ packBytes });
  supposePackAction(run, packBytes === null && (wasDefault || undoesOwnCondition) ? 'reset' : 'set', condition);
}

export function packPragma(run: Run, written: readonly Token[], condition: Problem | undefined): void {
  const { compiler, packTakenAt } = run.options.target;
  if (packTakenAt === 'ignored') {
    return note(
      run,
      'pack-ignored',
      "This target's compiler ignores '#pragma pack', and never pads.",
      placeInUserCode(run),
    );
  }
  const tokens = compiler === 'gcc' ? written : run.expander.expandLine(written, run.frame.offset);
  const request = parseRequest(tokens.map(textOf), compiler);
  // A name where the value belongs may be a macro from a missing header.
  const last = tokens.at(-2) ?? -1;
  const mayBeValue = compiler !== 'gcc' && isIdentifier(last) && !/^(push|pop|show)$/.test(textOf(last));
  const valueDoubt = run.expansionDoubt ?? (mayBeValue ? doubtIfTested(run, atomIn(last)) : undefined);
  if (typeof request === 'string') {
    const message = `The compiler ignores this '#pragma pack', because ${request}. Write 'pack(push, N)', 'pack(pop)', 'pack(N)' or 'pack()'.`;
    note(run, 'pack-ignored', message, placeInUserCode(run));
  } else {
    applyPack(run, request, condition);
  }
  if (valueDoubt && valueDoubt !== condition && (typeof request === 'string' || request.verb !== 'pop')) {
    supposePackAction(run, 'set', valueDoubt);
  }
}

export function noteMisspelledPop(run: Run, spelling: string): void {
  const { packStack, pragma } = run.state;
  if (packStack.length === 0 && pragma.packBytes === null) return;
  const wanted = packStack.length > 0 ? 'pack(pop)' : 'pack()';
  const message = `Compilers ignore '#pragma ${spelling}', so the packing stays on for what follows. Write '#pragma ${wanted}'.`;
  note(run, 'pack-pop-misspelled', message, placeInUserCode(run));
}

/** At the end of a header, which began with `packBefore`. */
export function noteLeak(run: Run, packBefore: number | null): void {
  const { pragma, packSetAt, packDoubt } = run.state;
  if (pragma.packBytes === packBefore || packDoubt || packSetAt?.file !== run.frame.entry.path) return;
  const packing = pragma.packBytes === null ? 'The default packing' : `Packing to ${pragma.packBytes}`;
  const message = `${packing} is still in force at the end of this header, so it changes the records of every file that includes it. Enclose the records in '#pragma pack(push, N)' and '#pragma pack(pop)'.`;
  note(run, 'pack-leaks', message, packSetAt);
}

export function noteUnpopped(run: Run): void {
  if (run.state.packDoubt) return;
  const message =
    "This pushes the packing, and nothing pops it. Add '#pragma pack(pop)' after the records that need it.";
  for (const { pushedAt } of run.state.packStack) note(run, 'pack-not-popped', message, pushedAt);
}
