// `__has_attribute` and its kin: which of them each compiler has, and what they answer.
import type { CompileOptions } from '../targets/options';
import * as lists from './feature-lists';
import { builtInMacro, type Macro } from './macro';

const CLANG_OPERATORS =
  '__has_include __has_include_next __has_embed __has_attribute __has_builtin __has_constexpr_builtin __has_feature __has_extension __has_declspec_attribute __has_warning __is_identifier __building_module __is_target_arch __is_target_os __is_target_vendor __is_target_environment';

function operatorsOf({ target, language }: CompileOptions, gccVersion: number): string {
  const cxxOnly = language === 'c++' ? '__has_cpp_attribute' : '';
  switch (target.compiler) {
    case 'clang':
      return `${CLANG_OPERATORS} ${cxxOnly || '__has_c_attribute'}`;
    case 'gcc':
      return [
        '__has_include __has_include_next __has_attribute __has_cpp_attribute',
        gccVersion >= 10 ? '__has_builtin' : '',
        gccVersion >= 11 ? '__has_c_attribute' : '',
        gccVersion >= 14 ? '__has_feature __has_extension' : '',
      ].join(' ');
    case 'msvc':
      return `__has_include ${cxxOnly}`;
    default:
      return '';
  }
}

function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

export function builtInMacrosOf(options: CompileOptions, predefined: Record<string, string>): [string, Macro][] {
  const { compiler, microsoftExtensions } = options.target;
  const gccVersion = Number(predefined.__GNUC__ ?? 0);
  const values = ['__LINE__ __FILE__ __DATE__ __TIME__'];
  if (compiler !== 'watcom') values.push('__COUNTER__ __TIMESTAMP__');
  if (compiler !== 'watcom' && compiler !== 'msvc') values.push('__INCLUDE_LEVEL__ __BASE_FILE__');
  if (compiler === 'clang' || gccVersion >= 12) values.push('__FILE_NAME__');
  // MinGW's GCC has Microsoft's anonymous members, but not this keyword.
  const microsoftPragma = microsoftExtensions && compiler !== 'gcc' ? '__pragma' : '';
  // The built-in headers need `__has_include_next` under every compiler, so they have their own name for it.
  const operators = `_Pragma __structlens_has_next ${microsoftPragma} ${operatorsOf(options, gccVersion)}`;
  return [
    ...wordsOf(values.join(' ')).map((name): [string, Macro] => [name, builtInMacro(name, false)]),
    ...wordsOf(operators).map((name): [string, Macro] => [name, builtInMacro(name, true)]),
  ];
}

const sets = new Map<string, Set<string>>();

function isIn(list: string, name: string): boolean {
  let set = sets.get(list);
  if (!set) sets.set(list, (set = new Set(wordsOf(list))));
  return set.has(name);
}

function isX86({ target }: CompileOptions): boolean {
  return '__i386__' in target.macros || '__x86_64__' in target.macros;
}

function hasAttribute(options: CompileOptions, name: string): boolean {
  const { compiler, system } = options.target;
  if (compiler === 'msvc') return false;
  if (name === 'dllimport' || name === 'dllexport' || name === 'selectany') return system === 'windows';
  if (isIn(lists.ATTRIBUTES, name)) return true;
  if (compiler === 'clang') return isIn(lists.CLANG_ATTRIBUTES, name);
  const isCxxOnly = options.language === 'c++' && isIn(lists.GCC_CXX_ATTRIBUTES, name);
  return isCxxOnly || isIn(lists.GCC_ATTRIBUTES, name) || (isX86(options) && isIn(lists.GCC_X86_ATTRIBUTES, name));
}

function standardAttribute({ language, target }: CompileOptions, name: string): number {
  if (name === 'no_unique_address' && target.compiler === 'msvc') return 0;
  const versions = (language === 'c' ? lists.C_ATTRIBUTES : lists.CXX_ATTRIBUTES).get(name);
  return versions?.[target.compiler === 'gcc' ? 0 : 1] ?? 0;
}

function attributeAnswer(options: CompileOptions, operator: string, operand: string): number {
  const { compiler } = options.target;
  const [name, scope] = operand.split('::').map(withoutUnderscores).reverse();
  if (scope === 'msvc') return compiler === 'msvc' && name === 'no_unique_address' ? 201803 : 0;
  if (scope) return Number((scope === 'gnu' || scope === compiler) && hasAttribute(options, name));
  if (compiler !== 'gcc') {
    return operator === '__has_attribute' ? Number(hasAttribute(options, name)) : standardAttribute(options, name);
  }
  const isStandardOnly = operator === '__has_c_attribute' && options.language === 'c';
  return standardAttribute(options, name) || Number(!isStandardOnly && hasAttribute(options, name));
}

function withoutUnderscores(name: string): string {
  return name.replace(/^__(.+)__$/, '$1');
}

function hasFeature({ language, standardYear, target }: CompileOptions, name: string, isExtension: boolean): boolean {
  if (name === 'blocks') return target.system === 'darwin';
  if (isIn(lists.FEATURES, name) || (isExtension && isIn(lists.EXTENSIONS, name))) return true;
  if (isIn(lists.C11_FEATURES, name)) return isExtension || (language === 'c' && standardYear >= 2011);
  if (language === 'c') return false;
  if (isIn(lists.CXX_FEATURES, name) || isIn(lists.TYPE_TRAITS, name)) return true;
  return isIn(lists.CXX11_FEATURES, name)
    ? standardYear >= 2011
    : isIn(lists.CXX14_FEATURES, name) && standardYear >= 2014;
}

function hasBuiltin({ language, target }: CompileOptions, name: string): boolean {
  const isClang = target.compiler === 'clang';
  if (name.startsWith('__builtin_')) {
    const stem = name.slice('__builtin_'.length);
    if (isIn(lists.BUILTINS, stem) || isIn(isClang ? lists.CLANG_BUILTINS : lists.GCC_BUILTINS, stem)) return true;
    return isIn(language === 'c' ? lists.C_BUILTINS : lists.CXX_BUILTINS, stem);
  }
  if (/^__(sync|atomic)_/.test(name) || (isClang && name.startsWith('__c11_atomic_'))) return true;
  if (isClang && name === '__is_destructible') return true;
  const trait = name.slice(2);
  return (
    language === 'c++' &&
    (isIn(lists.TYPE_TRAITS, trait) ||
      isIn(lists.COMMON_TYPE_TRAITS, trait) ||
      (isClang && isIn(lists.CLANG_TYPE_TRAITS, trait)))
  );
}

function isTarget({ target }: CompileOptions, name: string): boolean {
  if (target.system === 'darwin' && /^(apple|darwin|macosx?)$/.test(name)) return true;
  return `__${name}__` in target.macros || name === target.system;
}

export function featureAnswer(options: CompileOptions, operator: string, operand: string): number {
  switch (operator) {
    case '__has_attribute':
    case '__has_cpp_attribute':
    case '__has_c_attribute':
      return attributeAnswer(options, operator, operand);
    case '__has_declspec_attribute':
      return Number(options.target.microsoftExtensions && isIn(lists.DECLSPECS, operand));
    case '__has_feature':
    case '__has_extension':
      return Number(hasFeature(options, withoutUnderscores(operand), operator === '__has_extension'));
    case '__has_builtin':
    case '__has_constexpr_builtin':
      // clang gives the date of their present form, which libraries test.
      if (/^__builtin_operator_(new|delete)$/.test(operand)) return options.target.compiler === 'clang' ? 201802 : 0;
      return Number(hasBuiltin(options, operand));
    case '__has_warning':
      return 1;
    case '__is_identifier':
      return Number(
        !isIn(lists.KEYWORDS, operand) && !(options.language === 'c++' && isIn(lists.CXX_KEYWORDS, operand)),
      );
    case '__building_module':
      return 0;
    default:
      return Number(isTarget(options, operand));
  }
}
