// Puts the items of a comma-separated list into another order. Their comments go with them.
import type { TextSpan } from '../../preprocess/model';
import type { TokenRange } from '../../syntax/ast';
import { codeOnly } from '../names';
import type { Plan } from '../plan';
import { lineStartAt, lineStopAt } from '../source';

/** One of the present items, perhaps with text around it, or a new item. */
export type NewItem = { index: number; before?: string; after?: string } | string;

const COMMENT = String.raw`(?:\/\*(?:(?!\*\/)[^])*\*\/)`;
const COMMENTS_BEFORE = new RegExp(String.raw`(?:${COMMENT}[ \t]*)+$`);
const COMMENTS_AFTER = new RegExp(String.raw`^(?:[ \t]*${COMMENT})+(?=[ \t]*[,})\]])`);

/** With the comments on the lines above it, and those beside it that no comma parts from it. */
function withOwnComments(span: TextSpan, floor: number | undefined): TextSpan {
  const { file, start, end } = span;
  const gap = file.text.slice(floor ?? lineStartAt(file.text, start), start);
  const code = codeOnly(gap);
  const afterCode = code.trimEnd().length;
  const nextLine = gap.slice(afterCode).search(/[\r\n]/);
  const own =
    nextLine < 0
      ? (COMMENTS_BEFORE.exec(gap.slice(afterCode))?.[0] ?? '')
      : gap.slice(afterCode + nextLine).trimStart();
  const isWhole = codeOnly(own).trim() === '';
  const trailing = COMMENTS_AFTER.exec(file.text.slice(end, lineStopAt(file.text, end)))?.[0] ?? '';
  return { file, start: isWhole ? start - own.length : start, end: end + trailing.length };
}

/** The comment that ends the item's last line, with the space before it; empty if there is none. */
function lineCommentOf({ file, end }: TextSpan): TextSpan {
  const stop = lineStopAt(file.text, end);
  return { file, start: end + codeOnly(file.text.slice(end, stop)).trimEnd().length, end: stop };
}

/**
 * `wanted` names each present item once. Edits inside the items move with them. `written` has their text, if that is in
 * a macro's definition.
 */
export function rearrange(
  plan: Plan,
  items: readonly TokenRange[],
  wanted: readonly NewItem[],
  written?: readonly TextSpan[],
): void {
  const isUnchanged = wanted.every(
    (item, index) => typeof item !== 'string' && item.index === index && !item.before && !item.after,
  );
  if (isUnchanged) return;
  const found = written ?? items.map((item) => plan.editable(item));
  if (!found.every((span) => span !== undefined)) return;
  const { file } = found[0];
  if (
    found.some(
      (span, index) =>
        span.file !== file ||
        (index > 0 && !/^[\s\\]*,[\s\\]*$/.test(codeOnly(file.text.slice(found[index - 1].end, span.start)))),
    )
  )
    return plan.block(
      items[0],
      'These items must change places, but a directive or a macro stands between them. Write them out here, or use designators.',
    );

  const spans = found.map((span, index) => withOwnComments(span, found[index - 1]?.end));
  const texts = found.map((span) => plan.take(span));
  const comments = spans.map(lineCommentOf);
  const hasOwnLines = comments.every(({ end }, index) => end < (spans[index + 1]?.start ?? Infinity));
  const slice = (start: number, end: number): string => file.text.slice(start, end);
  let added = '';
  let slot = 0;
  for (const item of wanted) {
    if (typeof item === 'string') {
      added += `${item}, `;
      continue;
    }
    const { index, before = '', after = '' } = item;
    const [leading, trailing] = [
      slice(spans[index].start, found[index].start),
      slice(found[index].end, spans[index].end),
    ];
    plan.edit(spans[slot], added + leading + before + texts[index] + after + trailing);
    if (hasOwnLines) plan.edit(comments[slot], slice(comments[index].start, comments[index].end));
    added = '';
    slot++;
  }
}

/** Sorts the items by rank; those of equal rank keep their order. */
export function sortItems(
  plan: Plan,
  items: readonly TokenRange[],
  ranks: readonly number[],
  written?: readonly TextSpan[],
): void {
  const indexes = items.map((_, index) => index).sort((a, b) => ranks[a] - ranks[b]);
  rearrange(
    plan,
    items,
    indexes.map((index) => ({ index })),
    written,
  );
}
