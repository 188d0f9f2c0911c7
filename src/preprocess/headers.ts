// From an `#include` line to a file.
import type { Problem } from '../base/problem';
import { gapOfMissing } from './doubts';
import { type FoundHeader, type HeaderName, searchFor } from './include-search';
import { TokenKind } from './model';
import { packActionOfHeader, supposePackAction } from './pack';
import type { Frame, Run, Ungenerated } from './run';
import type { Gap } from './state';
import { joinTokens, kindOf, textOf, type Token } from './token';

function writtenName(tokens: readonly Token[]): HeaderName | undefined {
  const first = textOf(tokens[0]);
  if (first.startsWith('"') && kindOf(tokens[0]) === TokenKind.String)
    return { name: first.slice(1, -1), isAngled: false };
  const close = tokens.findIndex((token) => textOf(token) === '>');
  return first === '<' && close > 0 ? { name: joinTokens(tokens.slice(1, close)), isAngled: true } : undefined;
}

export function headerNameIn(run: Run, tokens: readonly Token[]): HeaderName | undefined {
  return writtenName(tokens) ?? writtenName(run.expander.expandLine(tokens, run.frame.offset));
}

const PLAIN_NAME = /[ \t]*(?:<([^>\r\n]*)>|"([^"\r\n]*)")/y;

/** A header's name is no string: backslashes and `//` in it mean nothing special. */
export function readHeaderName(run: Run): HeaderName | undefined {
  const { lexer } = run.frame;
  PLAIN_NAME.lastIndex = lexer.position;
  const match = PLAIN_NAME.exec(lexer.text);
  if (!match) return headerNameIn(run, lexer.restOfLine());
  lexer.position = PLAIN_NAME.lastIndex;
  lexer.skipLine();
  return { name: match[1] ?? match[2], isAngled: match[1] !== undefined };
}

/** MSVC also looks beside every file that is still open. */
function nearFolders(run: Run): string[] {
  if (run.options.target.compiler !== 'msvc') return [run.frame.folder];
  const folders = new Set<string>();
  for (let frame: Frame | undefined = run.frame; frame; frame = frame.includer) folders.add(frame.folder);
  return [...folders];
}

export function searchHeader(
  run: Run,
  header: HeaderName,
  isNext: boolean,
  acceptsAnyCase: boolean,
): FoundHeader | undefined {
  const { search } = run.setup;
  const { folderIndex, includer } = run.frame;
  if (header.name === '') return undefined;
  const first = header.isAngled ? search.path.firstAngled : 0;
  if (isNext && includer) return searchFor(search, header.name, [], Math.max(first, folderIndex + 1), acceptsAnyCase);
  return searchFor(search, header.name, header.isAngled ? [] : nearFolders(run), first, acceptsAnyCase);
}

/** `reason` says why a header that exists was not read. */
export function reportMissing(run: Run, header: HeaderName, reason?: string): void {
  const { name } = header;
  const message = reason
    ? `The header '${name}' is skipped: ${reason}.`
    : `The header '${name}' was not found. Add its folder with -I, in the flags of structlens.json or after '--'.`;
  const problem: Problem = run.problem('assumed', 'missing-header', message);
  if (!reason) problem.remedy = { kind: 'include-path', header: name };
  leaveGap(run, gapOfMissing(run, header), problem);
}

export function reportUngenerated(run: Run, header: HeaderName, { template, macros }: Ungenerated): void {
  const message = `The header '${header.name}' was not found: the build makes it from ${template}. Configure the build once, or add its folder with -I.`;
  const remedy = { kind: 'include-path', header: header.name } as const;
  const names = macros && new RegExp(`^(?:${macros.join('|')})$`);
  const gap: Gap = { header: header.name, names, reach: 'features', isStandIn: false, template };
  leaveGap(run, gap, { ...run.problem('assumed', 'missing-header', message), remedy });
}

function leaveGap(run: Run, gap: Gap, problem: Problem): void {
  const { header: name } = gap;
  const { state } = run;
  const action = packActionOfHeader(name);
  if (action) {
    const packing = `${problem.message} Its name suggests that it changes the packing.`;
    return supposePackAction(run, action, { ...run.report(problem), message: packing });
  }
  // In the middle of a declaration, it holds part of that declaration.
  if (run.output.isInsideDeclaration()) {
    state.doubts.push({ start: run.position, end: run.position, problem: { ...problem, severity: 'unknown' } });
  }
  if (state.missingHeaders.some((missing) => missing.header === name)) return;
  state.missingHeaders.push({ header: name, position: run.position, problem: run.report(problem) });
  state.gaps.push(gap);
}
