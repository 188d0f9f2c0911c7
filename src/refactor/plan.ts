// Collects the edits and the blockers of one refactoring. A header is seen once for each unit that includes it, and a
// template once for each instance, so asking twice for the same edit makes it once.
import type { SourceLocation } from '../base/problem';
import { lineEndAt } from '../base/text';
import type { SourceFile, TextSpan } from '../preprocess/model';
import { locateOffset } from '../preprocess/origins';
import type { TokenRange } from '../syntax/ast';
import { applyEdits } from './edits';
import type { Blocker, FileEdits, Gain, RefactorResult, TextEdit } from './model';
import { isStringified, locationOf, spanOf, spelled } from './source';

interface PlannedEdit extends TextEdit {
  /** Orders edits that start at one offset: closing text, inner first; then opening text, outer first; then the rest. */
  order: [side: number, depth: number];
}

export interface PlanScope {
  recordName: string;
  /** Why the file may not be changed, as a sentence; undefined if it may. */
  whyReadOnly(path: string): string | undefined;
}

function compareEdits(a: PlannedEdit, b: PlannedEdit): number {
  return a.start - b.start || a.order[0] - b.order[0] || a.order[1] - b.order[1];
}

export class Plan {
  private readonly files = new Map<string, { file: SourceFile; edits: Map<string, PlannedEdit> }>();
  private readonly notes = new Set<string>();

  constructor(
    private readonly scope: PlanScope,
    private readonly blockers = new Map<string, Blocker>(),
  ) {}

  /** For a changed copy of some code: its edits are only read back with `textOf`, and its blockers count here. */
  fork(): Plan {
    return new Plan({ ...this.scope, whyReadOnly: () => undefined }, this.blockers);
  }

  get isBlocked(): boolean {
    return this.blockers.size > 0;
  }

  /** The first reason for a line is the one that is reported. */
  block(where: TokenRange | SourceLocation, reason: string): void {
    const at = 'tokens' in where ? locationOf(where) : where;
    const key = `${at.file}:${at.line}`;
    if (!this.blockers.has(key)) this.blockers.set(key, { at, reason });
  }

  note(text: string): void {
    this.notes.add(text);
  }

  /** Line breaks in `text` become the file's own. */
  edit(span: TextSpan, text: string, order: PlannedEdit['order'] = [span.end > span.start ? 3 : 1, 0]): void {
    const { file, start, end } = span;
    if (file.text.slice(start, end) === text) return;
    const obstacle = this.scope.whyReadOnly(file.path);
    if (obstacle) return this.block(locateOffset(file, start, end - start), obstacle);
    if (!this.files.has(file.path)) this.files.set(file.path, { file, edits: new Map() });
    const edit = { start, end, text: text.replace(/\r\n?|\n/g, lineEndAt(file.text, start)), order };
    this.files.get(file.path)!.edits.set(JSON.stringify(edit), edit);
  }

  insert(file: SourceFile, offset: number, text: string): void {
    this.edit({ file, start: offset, end: offset }, text);
  }

  /** The text of the tokens, or a blocker if a macro hides it. */
  editable(range: TokenRange): TextSpan | undefined {
    const span = spanOf(range);
    if (span && !isStringified(range)) return span;
    const cause = span ? 'a macro also turns it into a string' : 'it comes from a macro';
    this.block(range, `\`${spelled(range)}\` must change, but ${cause}. Write it out here.`);
    return undefined;
  }

  replace(range: TokenRange, text: string): void {
    const span = this.editable(range);
    if (span) this.edit(span, text);
  }

  /** Wrappings nest, and other edits may lie inside them. Of two on the same tokens, the higher `layer` is outside. */
  wrap(range: TokenRange, before: string, after: string, layer = 0): void {
    const span = this.editable(range);
    if (!span) return;
    const depth = span.end - span.start + layer / 16;
    this.edit({ ...span, end: span.start }, before, [2, -depth]);
    this.edit({ ...span, start: span.end }, after, [0, depth]);
  }

  /** The span as it will read, with the edits planned so far. */
  textOf({ file, start, end }: TextSpan): string {
    const isInside = (edit: PlannedEdit): boolean =>
      edit.start >= start &&
      edit.end <= end &&
      !(edit.end === start && edit.order[0] < 2) &&
      !(edit.start === end && edit.order[0] > 0);
    const edits = this.resolved(file.path, isInside);
    const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    return applyEdits(file.text.slice(start, end), shifted);
  }

  /** Like `textOf`, and forgets the edits inside, so that the span can be replaced or moved whole. */
  take(span: TextSpan): string {
    const text = this.textOf(span);
    const edits = this.files.get(span.file.path)?.edits;
    for (const [key, edit] of edits ?? []) {
      const isAtEdge = (edit.end === span.start && edit.order[0] < 2) || (edit.start === span.end && edit.order[0] > 0);
      if (edit.start >= span.start && edit.end <= span.end && !isAtEdge) edits!.delete(key);
    }
    return text;
  }

  /** In order, with touching edits joined. Edits that overlap become a blocker. */
  private resolved(path: string, isWanted: (edit: PlannedEdit) => boolean = () => true): TextEdit[] {
    const entry = this.files.get(path);
    const joined: TextEdit[] = [];
    for (const { start, end, text } of [...(entry?.edits.values() ?? [])].filter(isWanted).sort(compareEdits)) {
      const last = joined.at(-1);
      if (last && start < last.end) {
        const reason = 'This code is used in several ways, which need different changes. Give each use its own copy.';
        this.block(locateOffset(entry!.file, start, end - start), reason);
      } else if (last?.end === start) joined[joined.length - 1] = { start: last.start, end, text: last.text + text };
      else joined.push({ start, end, text });
    }
    return joined;
  }

  result(gain: Gain): RefactorResult {
    const { recordName } = this.scope;
    const files = [...this.files.keys()]
      .sort()
      .map((path): FileEdits => ({ path, original: this.files.get(path)!.file.text, edits: this.resolved(path) }))
      .filter(({ edits }) => edits.length > 0);
    if (!this.isBlocked) return { kind: 'rewrite', recordName, files, gain, notes: [...this.notes] };
    const blockers = [...this.blockers.values()].sort(
      ({ at: a }, { at: b }) => a.file.localeCompare(b.file) || a.offset - b.offset,
    );
    return { kind: 'refusal', recordName, blockers, offersContainer: false };
  }
}
