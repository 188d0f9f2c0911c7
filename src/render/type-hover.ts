// The line that gives the size of a variable or a type, as Markdown.
import type { Problem } from '../base/problem';
import { hexOf, type HoverLinks, paragraphs, problemParagraphs } from './hover';
import { code, text } from './markdown';

/** A type on one target. Without a layout, `problems` says why. */
export interface TypeSize {
  target: string;
  /** With typedefs resolved. */
  type: string;
  layout?: { sizeBytes: number; alignBytes: number };
  problems: Problem[];
}

function sizeText({ layout, problems }: TypeSize): string {
  if (!layout) return 'size unknown';
  const { sizeBytes, alignBytes } = layout;
  const isAssumed = problems.some(({ severity }) => severity === 'assumed');
  return `size ${sizeBytes}${sizeBytes > 9 ? ` (${hexOf(sizeBytes)})` : ''}, align ${alignBytes}${isAssumed ? ', assumed' : ''}`;
}

/** `shown` are problems that another part of the hover gives. */
export function typeHover(
  label: string,
  sizes: readonly TypeSize[],
  shown: readonly Problem[],
  links: HoverLinks,
): string {
  const lines = sizes.map((size) => {
    const spelled = size.type === label ? '' : ` is ${code(size.type)}`;
    return `**${code(label)}**${spelled} on ${text(size.target)}: ${text(sizeText(size))}`;
  });
  const isNew = ({ message }: Problem): boolean => !shown.some((other) => other.message === message);
  const causes = sizes.map(({ target, problems }) => ({ target, problems: problems.filter(isNew) }));
  return paragraphs([lines.join('  \n'), ...problemParagraphs(causes, links)]);
}
