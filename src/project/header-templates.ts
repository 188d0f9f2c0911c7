// Headers that the build makes from a template, as configure makes config.h from config.h.in.
import { COMMENT_OR_LITERAL } from '../base/comments';
import { folderOf, isInside } from './paths';

const ENDINGS = ['.in', 'in', '.cmake', '.cmakein', '.cmake.in', '.in.cmake', '.meson'];
const TEMPLATE_FOLDER = /\/(?:cmake|config|build|src|inc|include)$/i;
const DEFINITION = /^[ \t]*#[ \t]*(?:define|undef|cmakedefine(?:01)?|mesondefine)[ \t]+(\w+)/gm;
/** An `#include`, or a placeholder that stands for a whole line, a directive or a macro's name. */
const OPEN_END = /^[ \t]*(?:#[ \t]*include|(?:#[ \t]*(?:(?:\w*define\w*|undef)[ \t]+)?\w*)?(?:@|\$\{))/m;

export function templateNames(header: string): string[] {
  return ENDINGS.map((ending) => header + ending);
}

/** False for the template of another part of the tree, such as a bundled library with a config.h of its own. */
export function servesIncluder(template: string, header: string, includer: string): boolean {
  const folder = folderOf(template);
  const isNamedInFull = header.includes('/') && template.includes(`/${header}`);
  return isNamedInFull || isInside(TEMPLATE_FOLDER.test(folder) ? folderOf(folder) : folder, includer);
}

/** Every macro that the generated header can define. Undefined if the template does not tell. */
export function macrosOfTemplate(text: string): string[] | undefined {
  const code = text.replace(COMMENT_OR_LITERAL, ' ');
  return OPEN_END.test(code) ? undefined : Array.from(code.matchAll(DEFINITION), ([, name]) => name);
}
