// Fits text into a box without measuring it, which a monospace font allows. So the command draws what the editor does.
import { widthOf } from '../render/text';

/** At least the advance of the usual monospace fonts, at the 11 pixels of styles/map.css. */
export const CHAR_WIDTH = 6.7;
const LINE_HEIGHT = 11;
const MARGIN = 5;
const FEWEST_CHARS = 3;

export interface Label {
  text: string;
  detail: string | null;
  /** The second line is the rest of the name. */
  wraps?: true;
  /** It reads upwards. */
  isUpright: boolean;
}

export function lengthFor(text: string): number {
  return widthOf(text) * CHAR_WIDTH + MARGIN;
}

/** The text, cut short with an ellipsis if need be. Empty where too little of it would remain. */
export function fitText(text: string, pixels: number): string {
  const room = Math.floor((pixels - MARGIN) / CHAR_WIDTH);
  if (widthOf(text) <= room || (widthOf(text) === 1 && pixels >= CHAR_WIDTH + 2)) return text;
  if (room < FEWEST_CHARS) return '';
  const chars = [...text].slice(0, room - 1);
  while (widthOf(chars.join('')) > room - 1) chars.pop();
  return `${chars.join('')}…`;
}

export function canStandUpright(width: number): boolean {
  return width >= LINE_HEIGHT + 1;
}

/** A name in two lines, parted where one of its words begins. */
function wrapped(name: string, width: number): Label | undefined {
  const fits = (at: number): boolean => Math.max(lengthFor(name.slice(0, at)), lengthFor(name.slice(at))) <= width;
  const at = [...name.matchAll(/(?<=[^_]_)|(?<=[a-z])(?=[A-Z])/g)].findLast(({ index }) => fits(index))?.index;
  return at ? { text: name.slice(0, at), detail: name.slice(at), wraps: true, isUpright: false } : undefined;
}

export function fitLabel(text: string, details: readonly string[], width: number, height: number): Label | null {
  // Of `position.x`, the last part tells neighbours apart.
  const last = text.slice(text.lastIndexOf('.') + 1);
  const fit = (pixels: number): string => (lengthFor(text) <= pixels ? text : fitText(last, pixels));
  const across = fit(width);
  const hasSecondLine = height >= 2 * LINE_HEIGHT + 8;
  const inTwoLines = hasSecondLine && lengthFor(last) > width ? wrapped(last, width) : undefined;
  if (inTwoLines) return inTwoLines;
  const upright = canStandUpright(width) ? fit(height) : '';
  const shown = (fitted: string): number => (fitted.endsWith('…') ? fitted.length - 1 : fitted ? Infinity : 0);
  if (shown(upright) > shown(across) + 1 || (upright && !across))
    return { text: upright, detail: null, isUpright: true };
  if (!across) return null;
  const detail = hasSecondLine ? details.find((each) => each && lengthFor(each) <= width) : undefined;
  return { text: across, detail: detail ?? null, isUpright: false };
}
