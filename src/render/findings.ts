// The findings of `check` as text for a terminal, as GitHub annotations, as Markdown and as JSON.
import type { Finding, Severity } from '../analysis/rules/model';
import { lineStartsOf } from '../base/text';
import { counted } from '../base/words';
import { jsonText } from './json';
import { harmless, PLAIN, type TextStyle, widthOf } from './text';

export interface CheckReport {
  findings: readonly Finding[];
  fileCount: number;
  /** Records under a rule or in the baseline, and static assertions. */
  checkedCount: number;
  showPath(path: string): string;
  readText(path: string): string | undefined;
}

const EXCERPT_LENGTH = 160;
/** GitHub refuses a comment of more than 65,536 characters. */
const MARKDOWN_LENGTH = 60_000;

export function messageWithTargets({ message, targets }: Finding): string {
  return targets.length ? `${message} (on ${targets.join(', ')})` : message;
}

function countOf({ findings }: CheckReport, severity: Severity): number {
  return findings.filter((finding) => finding.severity === severity).length;
}

export function checkSummary(report: CheckReport): string {
  const files = counted(report.fileCount, 'file');
  const counts = (['error', 'warning', 'note'] as const)
    .filter((severity) => countOf(report, severity))
    .map((severity) => counted(countOf(report, severity), severity));
  if (counts.length) return `${counts.join(', ')} in ${files} checked.`;
  if (!report.checkedCount) return `Nothing to check in ${files}: no rule, baseline or static assertion applies there.`;
  return `No findings in ${files} checked.`;
}

export function* findingsText(report: CheckReport, style: TextStyle): Iterable<string> {
  const { bold, dim, red, yellow, cyan, green } = style.palette ?? PLAIN;
  let source = { file: '', text: '', lineStarts: [0] };
  for (const finding of report.findings) {
    const { at, severity, rule } = finding;
    const paint = { error: red, warning: yellow, note: cyan }[severity];
    const place = harmless(`${report.showPath(at.file)}:${at.line}:${at.column}:`);
    yield `${bold(place)} ${paint(`${severity}:`)} ${harmless(messageWithTargets(finding))} ${dim(`[${rule}]`)}\n`;
    if (!at.length) continue;
    if (source.file !== at.file) {
      const text = report.readText(at.file) ?? '';
      source = { file: at.file, text, lineStarts: lineStartsOf(text) };
    }
    const line = source.text.slice(source.lineStarts[at.line - 1], source.lineStarts[at.line]).trimEnd();
    const from = Math.max(0, at.column - 1 - EXCERPT_LENGTH / 2);
    const shown = (start: number, end: number): string =>
      harmless(line.slice(start, Math.min(end, from + EXCERPT_LENGTH)).replaceAll('\t', '    '));
    const marks = '^'.padEnd(widthOf(shown(at.column - 1, at.column - 1 + at.length)), '~');
    const number = `${at.line}`.padStart(5);
    yield `${dim(`${number} |`)} ${shown(from, Infinity)}\n`;
    yield `${dim(`${' '.repeat(number.length)} |`)} ${' '.repeat(widthOf(shown(from, at.column - 1)))}${paint(marks)}\n`;
  }
  yield `${report.findings.length ? `\n${bold(checkSummary(report))}` : green(checkSummary(report))}\n`;
}

/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
export function* findingsGithub(report: CheckReport): Iterable<string> {
  const data = (text: string): string => harmless(text).replaceAll('%', '%25');
  const property = (text: string): string => data(text).replaceAll(':', '%3A').replaceAll(',', '%2C');
  for (const finding of report.findings) {
    const { at, severity, rule } = finding;
    const place = `file=${property(report.showPath(at.file))},line=${at.line},col=${at.column}`;
    yield `::${severity === 'note' ? 'notice' : severity} ${place},title=${property(`StructLens ${rule}`)}::${data(messageWithTargets(finding))}\n`;
  }
  yield `${checkSummary(report)}\n`;
}

export function* findingsMarkdown(report: CheckReport): Iterable<string> {
  yield `## StructLens: ${countOf(report, 'error') ? 'failed' : 'passed'}\n\n${checkSummary(report)}\n`;
  if (report.findings.length)
    yield '\n| Severity | Place | Rule | Finding | Targets |\n| --- | --- | --- | --- | --- |\n';
  let length = 0;
  for (const [index, { severity, at, rule, message, targets }] of report.findings.entries()) {
    if (length > MARKDOWN_LENGTH)
      return yield `\nAnd ${report.findings.length - index} more. \`structlens check\` lists them all.\n`;
    const cells = [
      severity,
      markdownText(`${report.showPath(at.file)}:${at.line}`),
      rule,
      markdownMessage(message),
      markdownText(targets.join(', ')),
    ];
    const row = `| ${cells.join(' | ')} |\n`;
    length += row.length;
    yield row;
  }
}

function markdownText(text: string): string {
  return harmless(text).replace(
    /[\\`*[\]<>&|~!#@$]|:(?=\/\/)|(?<=www)\.|(?<![^\W_])_|_(?![^\W_])/g,
    (char) => `&#${char.charCodeAt(0)};`,
  );
}

/** A message has code between backticks. Each span is closed here, whatever the user's text held. */
function markdownMessage(message: string): string {
  const asCode = (text: string): string =>
    /[\\|<]|^\s*$/.test(text) ? `<code>${markdownText(text)}</code>` : `\`${harmless(text)}\``;
  return message
    .split('`')
    .map((part, index) => (index % 2 ? asCode(part) : markdownText(part)))
    .join('');
}

export function* findingsJson(report: CheckReport): Iterable<string> {
  const findings = report.findings.map(({ rule, severity, message, at, record, targets }) => {
    return {
      rule,
      severity,
      message,
      file: report.showPath(at.file),
      line: at.line,
      column: at.column,
      record,
      targets,
    };
  });
  const [errors, warnings, notes] = (['error', 'warning', 'note'] as const).map((severity) =>
    countOf(report, severity),
  );
  yield `${jsonText({ schemaVersion: 1, findings, summary: { files: report.fileCount, errors, warnings, notes } })}\n`;
}
