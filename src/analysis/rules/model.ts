// Layout rules as structlens.json and comments state them, and what checking them finds.
import type { SourceLocation } from '../../base/problem';

export type Severity = 'error' | 'warning' | 'note';

/** `false` waives a rule. */
export interface RuleValues {
  portable?: boolean;
  size?: number | false;
  'max-size'?: number | false;
  'no-padding'?: boolean;
  'max-padding'?: number | false;
  'optimal-order'?: boolean;
  'no-straddle'?: boolean;
  'no-false-sharing'?: boolean;
  'no-misaligned'?: boolean;
  'no-pointers'?: boolean;
  'no-vtable'?: boolean;
  'same-size'?: boolean | string[];
}

export type RuleName = keyof RuleValues;

export const RULE_NAMES: readonly RuleName[] = [
  'portable',
  'size',
  'max-size',
  'no-padding',
  'max-padding',
  'optimal-order',
  'no-straddle',
  'no-false-sharing',
  'no-misaligned',
  'no-pointers',
  'no-vtable',
  'same-size',
];

/** An element of `rules`, or a comment on a record. */
export interface RuleEntry extends RuleValues {
  records?: string | string[];
  files?: string | string[];
  targets?: string | string[];
  severity?: Severity;
  'allow-assumed'?: boolean;
}

export interface Finding {
  rule: RuleName | 'static-assert' | 'baseline' | 'unmatched-rule' | 'bad-comment' | 'unreadable-file';
  severity: Severity;
  /** Sentences in plain text, with code between backticks. */
  message: string;
  at: SourceLocation;
  record: string | null;
  /** The targets that it holds on. Empty when it is about none in particular. */
  targets: string[];
}
