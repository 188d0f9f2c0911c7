// Comments that set or waive rules for one record: `// structlens: max-size=64 no-padding=off -- a reason`.
import { COMMENT_OR_LITERAL } from '../../base/comments';
import { nearestWord } from '../../base/words';
import type { RecordReport } from '../../semantics/report';
import { RULE_NAMES, type RuleEntry } from './model';

export interface RuleComment {
  /** Of the words from `structlens:` on. */
  offset: number;
  length: number;
  /** Where the whole comment starts and ends. */
  start: number;
  end: number;
  entry: RuleEntry;
  /** Why it cannot be understood. */
  fault?: string;
}

const DIRECTIVE = /^([ \t/*!<]*)(structlens:(.*?))[ \t]*(?:\*\/)?$/gm;
const NUMBER_RULES: readonly string[] = ['size', 'max-size', 'max-padding'];
const KEYS: readonly string[] = [...RULE_NAMES, 'severity', 'allow-assumed'];

export function ruleComments(text: string): RuleComment[] {
  if (!text.includes('structlens:')) return [];
  return [...text.matchAll(COMMENT_OR_LITERAL)]
    .filter(([comment]) => comment[0] === '/')
    .flatMap(({ 0: comment, index: start }) =>
      [...comment.matchAll(DIRECTIVE)].map(({ 1: lead, 2: whole, 3: words, index }) => ({
        offset: start + index + lead.length,
        length: whole.length,
        start,
        end: start + comment.length,
        ...readWords(words),
      })),
    );
}

function readWords(text: string): Pick<RuleComment, 'entry' | 'fault'> {
  const words = text
    .split(/\s--/)[0]
    .replace(/\s*=\s*/g, '=')
    .split(/,?\s+|,$/)
    .filter(Boolean);
  if (words.join() === 'off') return { entry: Object.fromEntries(RULE_NAMES.map((name) => [name, false])) };
  const entry: Record<string, unknown> = {};
  for (const word of words) {
    const [key, written] = word.split('=');
    if (!KEYS.includes(key))
      return { entry: {}, fault: `\`${key}\` is no rule. Did you mean \`${nearestWord(key, KEYS)}\`?` };
    entry[key] = valueOf(key, written);
    if (entry[key] !== undefined) continue;
    const example = NUMBER_RULES.includes(key) ? `${key}=64` : key === 'severity' ? 'severity=warning' : key;
    return {
      entry: {},
      fault: `\`${word}\` is not understood. Write \`${example}\`, or \`RULE=off\` to waive a rule.`,
    };
  }
  return words.length ? { entry } : { entry, fault: 'The comment names no rule.' };
}

function valueOf(key: string, written: string | undefined): unknown {
  if (key === 'severity') return ['error', 'warning', 'note'].find((severity) => severity === written);
  if (written === 'off' || written === 'false') return false;
  if (NUMBER_RULES.includes(key)) return /^(\d+|0x[\da-f]+)$/i.test(written ?? '') ? Number(written) : undefined;
  if (written === undefined || written === 'true') return true;
  return key === 'same-size' && written.includes(',') ? written.split(',') : undefined;
}

/** The record whose first or last line the comment ends; else the one that it stands above; else the one around it. */
export function recordOfComment(
  { start, end }: RuleComment,
  text: string,
  records: readonly RecordReport[],
): RecordReport | undefined {
  const lineStart = Math.max(text.lastIndexOf('\n', start), text.lastIndexOf('\r', start)) + 1;
  const endOf = ({ extent }: RecordReport): number => extent.offset + extent.length;
  const isOnLine = (offset: number): boolean => offset >= lineStart && offset <= start;
  const beside = records.find((record) => isOnLine(record.extent.offset) || isOnLine(endOf(record) - 1));
  if (beside) return beside;
  const next = records.find((record) => record.extent.offset >= end);
  const between = next && text.slice(lineStart, next.extent.offset).replace(COMMENT_OR_LITERAL, '');
  if (between !== undefined && !/[;{}]/.test(between)) return next;
  return records.findLast((record) => record.extent.offset <= start && start < endOf(record));
}
