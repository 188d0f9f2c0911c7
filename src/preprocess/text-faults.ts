// Faults that only show once a file has been read to its end.
import { locateOffset } from './origins';
import type { Run } from './run';

/** The two that can go unnoticed: one that joins lines, and one that starts a directive. Others are syntax errors. */
const SILENT_TRIGRAPH = /\?\?\/[ \t]*[\r\n]|\?\?=[ \t]*[a-z]/;

function hasTrigraphs({ options: { gnuMode, language, standardYear, target } }: Run): boolean {
  return !gnuMode && target.compiler !== 'msvc' && standardYear < (language === 'c' ? 2023 : 2017);
}

/** `start` is the position of the file's first token. */
export function reportTextFaults(run: Run, start: number): void {
  const { lexer, file, isSystem } = run.frame;
  if (lexer.unclosedComment >= 0) {
    const message = "This comment is never closed, so it hides the rest of the file. Add the '*/'.";
    run.report(run.problem('note', 'unclosed-comment', message, locateOffset(file.source, lexer.unclosedComment, 2)));
  }
  const trigraph = !isSystem && hasTrigraphs(run) ? SILENT_TRIGRAPH.exec(lexer.text) : null;
  if (trigraph) {
    const message = `Under this standard '${trigraph[0].slice(0, 3)}' is a trigraph, and trigraphs are not modelled. Write the character itself, or part the question marks.`;
    const problem = run.problem('assumed', 'trigraph', message, locateOffset(file.source, trigraph.index, 3));
    run.state.doubts.push({ start, end: run.position, problem: run.report(problem) });
  }
}
