// Helpers for writing C++. Generated text is indented by two spaces, and marks its own identifiers as `§name`.
import { freshName } from '../names';
import type { FieldSpec } from './spec';

const LINE_WIDTH = 110;

export type Lines = string | false | undefined | readonly Lines[];

/** Flattens, and drops the parts that are switched off. */
export function lines(...parts: Lines[]): string {
  const kept = (part: Lines): string[] => (typeof part === 'string' ? [part] : part ? part.flatMap(kept) : []);
  return kept(parts).join('\n');
}

/** Joins with blank lines. */
export function paragraphs(...parts: Lines[]): string {
  return parts
    .map((part) => lines(part))
    .filter((text) => text !== '')
    .join('\n\n');
}

export function indented(...parts: Lines[]): string | undefined {
  return lines(parts).replace(/^(?=.)/gm, '  ') || undefined;
}

/** A function, on one line where it has one short statement. */
export function definition(head: string, ...body: Lines[]): string {
  const text = lines(body);
  const short = text === '' ? `${head} {}` : `${head} { ${text} }`;
  const fits = !text.includes('\n') && (text === '' || (!head.includes('\n') && short.length <= LINE_WIDTH));
  return fits ? short : lines(`${head} {`, indented(text), '}');
}

/** `opening a, b, c closing`, broken into lines where it is long. */
export function wrapped(opening: string, items: readonly string[], closing = ''): string {
  const rows = [opening];
  items.forEach((item, index) => {
    const text = item + (index < items.length - 1 ? ',' : closing);
    const row = rows[rows.length - 1];
    if (index > 0 && row.length + text.length >= LINE_WIDTH)
      rows.push(`${opening.startsWith(' ') ? '      ' : '    '}${text}`);
    else rows[rows.length - 1] = row + (index > 0 ? ' ' : '') + text;
  });
  return items.length > 0 ? rows.join('\n') : opening + closing;
}

export function withInitializers(head: string, initializers: readonly string[]): string {
  const short = `${head} : ${initializers.join(', ')}`;
  return short.length <= LINE_WIDTH ? short : lines(head, wrapped('    : ', initializers));
}

export function constOf(type: string): string {
  return type.endsWith('*') ? `${type}const` : `const ${type}`;
}

/** `float *x`, `double (&centre)[3]`: `declarator` is what stands where the field's name stood. */
export function declare(type: string, declarator: string, bounds: FieldSpec['bounds'] = []): string {
  const suffix = bounds.map((bound) => `[${bound.text}]`).join('');
  const inner = suffix && /^[*&]/.test(declarator) ? `(${declarator})` : declarator;
  return `${type}${type.endsWith('*') ? '' : ' '}${inner}${suffix}`;
}

export function times(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** Gives each `§name` a spelling that is not taken. */
export function resolveNames(text: string, taken: ReadonlySet<string>): string {
  return text.replace(/§(\w+)/g, (_, name: string) => freshName(name, (candidate) => taken.has(candidate)));
}

/** Marks the user's own text, so that nothing indents it or renames anything in it. */
export function usersText(text: string): string {
  return `«${encodeURIComponent(text)}»`;
}

/** Styles the generated text, and then puts the user's own in. */
export function withUsersText(text: string, style: (generated: string) => string): string {
  return style(text).replace(/«([^»]*)»/g, (_, encoded: string) => decodeURIComponent(encoded));
}
