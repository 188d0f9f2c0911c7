// Which files are C or C++, and which of the two.
import { COMMENT_OR_LITERAL } from '../base/comments';
import type { Language } from '../targets/target';

const CXX_SOURCE = /\.C$|\.(cc|cp|cpp|cxx|c\+\+|CC|CPP|CXX|ino|cppm|ixx)$/;
const CXX_HEADER = /\.(hh|hpp|hxx|h\+\+|inl|ipp|tcc|tpp)$/i;
const SAMPLE_LENGTH = 256 * 1024;
const CXX_SIGN = new RegExp(
  [
    /\bnamespace\s*(?:[\w:]+\s*)?\{/,
    /\busing\s+(?:namespace\b|\w+\s*=)/,
    /\btemplate\s*</,
    /(?:^|[;{}\s])class\s+(?:\w+\s+){0,3}\w+\s*[:{]/,
    /(?:^|[;{}\n\r])[ \t]*class\s+\w+\s*;/,
    /\bstruct\s+(?:\w+\s+){0,2}\w+\s*:\s*[\w:]/,
    /\benum\s+(?:class|struct)\s+\w/,
    /(?:^|[;{}\n\r])[ \t]*(?:public|private|protected)\s*:/,
    /\bvirtual\s+[\w~]/,
    /\boperator\s*(?:\(\s*\)|\[\s*\]|[-+*/<>=!&|^%]{1,3})\s*\(/,
    /\bstd::/,
    /\)\s*(?:const|noexcept|override)\s*[;{]/,
    /[(,]\s*const\s+\w+\s*&\s*\w*\s*[,)]/,
    /#\s*include\s*<\w+>/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
);
const INNERMOST_RECORD_BODY = /\b(?:struct|union)\b[\w\s]{0,200}\{([^{}]*)([{}])/g;
// Within a record: a default initializer, a static member, a reference, or a qualified or templated type.
const CXX_MEMBER = /(?:^|;)[^;#()[\]]*(?:[^=!<>]=[^=]|\bstatic\s|\w::\w|\w\s*&\s*\w+\s*;|\w<[\w\s,*]+>\s*\w+\s*[;[])/;
const METHOD_HEAD = /(?:^|;)\s*(?:\w+[\s*&]+)*~?(?![A-Z\d_]{2,}\b)\w+\s*\([^()]*\)\s*(?::[^;]*)?$/;

export function isSource(path: string): boolean {
  return path.endsWith('.c') || CXX_SOURCE.test(path);
}

export function isHeader(path: string): boolean {
  return /\.h$/i.test(path) || CXX_HEADER.test(path);
}

/** Undefined for `.h`, and for any other name that does not tell. */
export function languageByName(path: string): Language | undefined {
  if (path.endsWith('.c')) return 'c';
  return CXX_SOURCE.test(path) || CXX_HEADER.test(path) ? 'c++' : undefined;
}

/** C, unless the text has something that only C++ allows, outside its branches for `__cplusplus`. */
export function languageByContent(text: string): Language {
  if (/-\*-.*\bc\+\+.*-\*-/i.test(text.slice(0, 200))) return 'c++';
  const code = withoutCxxBranches(text.slice(0, SAMPLE_LENGTH).replace(COMMENT_OR_LITERAL, ' '));
  if (CXX_SIGN.test(code)) return 'c++';
  for (const [, body, stop] of code.matchAll(INNERMOST_RECORD_BODY)) {
    if (CXX_MEMBER.test(body) || (stop === '{' && METHOD_HEAD.test(body.slice(body.lastIndexOf(';') + 1))))
      return 'c++';
  }
  return 'c';
}

/** Drops macro definitions too: a C header may define one that only C++ callers use. */
function withoutCxxBranches(code: string): string {
  const branches: ('c++' | 'c' | 'either')[] = [];
  let kept = '';
  let from = 0;
  for (const match of code.matchAll(/^[ \t]*#[ \t]*(if|el|endif|define)(?:\\[ \t]*(?:\r\n?|\n)|.)*/gm)) {
    const [line, directive] = match;
    if (!branches.includes('c++')) kept += code.slice(from, match.index);
    from = match.index + line.length;
    if (directive === 'define') continue;
    const previous = directive === 'if' ? undefined : branches.pop();
    if (directive === 'endif') continue;
    const isForC = /(ifndef|!\s*defined)[\s(]*__cplusplus/.test(line);
    branches.push(isForC ? 'c' : /cplusplus|__OBJC__|#\s*if\s+0\b/.test(line) || previous === 'c' ? 'c++' : 'either');
  }
  return kept + code.slice(from);
}
