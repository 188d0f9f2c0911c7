// Parses text with no preprocessor, and prints the result compactly.
import { readAsset } from '../../src/host/assets';
import { spellingOf } from '../../src/preprocess/atoms';
import { tokenize } from '../../src/preprocess/fragment';
import { initSyntax, parserFor } from '../../src/syntax/create-parser';
import { compileOptions } from '../../src/targets/flags';
import { findTarget } from '../../src/targets/catalog';

export function startSyntax() {
  return initSyntax(readAsset);
}

export function parserOf(
  language = 'c++',
  target = 'x86_64-linux-gnu',
  flags = language === 'c++' ? ['-std=gnu++20'] : [],
) {
  return parserFor(compileOptions({ target: findTarget(target), language, flags, directory: '/' }));
}

export function rangeOf(source) {
  const tokens = tokenize(source);
  return { tokens, start: 0, end: tokens.length };
}

export function text({ tokens, start, end }) {
  const words = Array.from(tokens.atoms.subarray(start, end), spellingOf);
  return words.reduce((all, word) => all + (/\w$/.test(all) && /^\w/.test(word) ? ' ' : '') + word, '');
}

export function printName({ global, parts }) {
  const printPart = (part) =>
    (part.decltype ? `decltype(${text(part.decltype)})` : part.text) +
    (part.templateArguments ? `<${part.templateArguments.map(text).join(' | ')}>` : '');
  return (global ? '::' : '') + parts.map(printPart).join('::');
}

const words = (...all) => all.flat().filter(Boolean).join(' ');
const printAttributes = (attributes = []) =>
  attributes.map((each) => `@${each.name}${each.arguments.length ? `(${each.arguments.map(text)})` : ''}`);
const printQualifiers = (it) =>
  words(it.isConst && 'const', it.isVolatile && 'volatile', it.isAtomic && 'atomic', it.space);

function printType(type) {
  const tag = type.name && printName(type.name);
  switch (type.kind) {
    case 'keywords':
      return (type.words.join(' ') || 'implicit') + (type.bitIntWidth ? `(${text(type.bitIntWidth)})` : '');
    case 'name':
      return tag;
    case 'record': {
      const bases = type.bases.map((base) =>
        words(':', base.access, base.isVirtual && 'virtual', printName(base.name), base.isPack && '...'),
      );
      return `(${words(type.keyword, tag, type.isFinal && 'final', bases, type.body && '{}', printAttributes(type.attributes))})`;
    }
    case 'enum': {
      const list = type.enumerators?.map(({ name, value }) => name.text + (value ? `=${text(value)}` : ''));
      const underlying = type.underlying && `: ${text(type.underlying)}`;
      return `(${words('enum', type.isScoped && 'class', tag, underlying, list && `{${list}}`, printAttributes(type.attributes))})`;
    }
    default:
      return type.operand ? `${type.kind}(${text(type.operand)})` : type.kind;
  }
}

function printDerivation(it) {
  const qualifiers = printQualifiers(it);
  switch (it.kind) {
    case 'pointer':
      return words('*', qualifiers, printAttributes(it.attributes));
    case 'member-pointer':
      return words(`${printName(it.owner)}::*`, qualifiers);
    case 'reference':
      return it.isRvalue ? '&&' : '&';
    case 'array':
      return `[${it.bound ? text(it.bound) : ''}]`;
    default:
      return words(
        `(${text(it.parameters)})`,
        qualifiers,
        it.referenceQualifier,
        it.trailingReturn && `-> ${text(it.trailingReturn)}`,
      );
  }
}

/** The derivations in the order that they apply, then the name. */
function printDeclarator(it) {
  const tail = it.function;
  return words(
    it.derivations.map(printDerivation),
    it.isPack && '...',
    it.space,
    it.name && printName(it.name),
    it.bindings && `[${it.bindings.map((part) => part.text)}]`,
    printAttributes(it.attributes),
    it.width && `: ${text(it.width)}`,
    it.initializer && `${it.initializer.style} ${text(it.initializer.range)}`,
    tail?.overrides && 'override',
    tail?.constraint && `requires ${text(tail.constraint)}`,
    tail?.definition,
    tail?.memberInitializers.map((each) => `: ${printName(each.name)}`),
    tail?.body && '{}',
  );
}

export function printTyped({ specifiers, declarator, declarators = [declarator] }) {
  const { storage, attributes, type } = specifiers;
  const rest = declarators.map(printDeclarator).join(', ');
  return words(storage, printAttributes(attributes), printQualifiers(specifiers), printType(type), rest);
}

function printHead({ parameters, constraint }) {
  const list = parameters.map((it) =>
    words(it.kind, it.isPack && '...', it.name, it.fallback && `= ${text(it.fallback)}`),
  );
  return words(`template<${list.join(', ')}>`, constraint && `requires ${text(constraint)}`);
}

export function printDeclaration(it) {
  switch (it.kind) {
    case 'simple':
      return words(it.templateHeads.map(printHead), printTyped(it));
    case 'invalid':
      return words('invalid', it.suspectMacro, !it.mayAffectLayout && 'harmless');
    case 'namespace':
      return words(
        'namespace',
        it.path.map((part) => (part.isInline ? 'inline ' : '') + part.name).join('::'),
        `{${text(it.body)}}`,
      );
    case 'namespace-alias':
      return `namespace ${it.name} = ${printName(it.target)}`;
    case 'using':
      return `using ${it.names.map(printName).join(', ')}`;
    case 'concept':
      return `${printHead(it.head)} concept ${it.name} = ${text(it.value)}`;
    case 'static-assert':
      return words('assert', text(it.condition), it.message && `"${it.message}"`);
    default:
      return words(it.kind, it.access, it.name && printName(it.name));
  }
}

const printDesignator = (it) =>
  it.kind === 'field'
    ? `.${it.name.text}`
    : `[${printExpression(it.index)}${it.last ? `...${printExpression(it.last)}` : ''}]`;

/** In prefix form: `(+ a (* b c))`. */
export function printExpression(it) {
  if (it.kind === 'name') return printName(it.name);
  if (it.kind === 'number' || it.kind === 'character') return it.text;
  if (it.kind === 'list') {
    return `{${it.items.map((item) => words(item.designators.map(printDesignator).join(''), printExpression(item.value))).join(', ')}}`;
  }
  const printPart = (part) => {
    if (typeof part !== 'object') return String(part);
    if (part.tokens) return `\`${text(part)}\``;
    if (part.parts) return printName(part);
    if (part.list) return part.list.map(({ range }) => `\`${text(range)}\``).join(' ');
    return part.range ? printExpression(part) : printDesignator(part);
  };
  const hidesKind = ['binary', 'unary', 'assignment'].includes(it.kind);
  const parts = Object.entries(it).filter(
    ([key, value]) => key !== 'range' && value !== undefined && !(key === 'kind' && hidesKind),
  );
  return `(${parts.flatMap(([key, value]) => (typeof value === 'boolean' && key !== 'value' ? (value ? [key] : []) : [value].flat().map(printPart))).join(' ')})`;
}

export function printStatement(it) {
  if (it.kind === 'block') return `{${it.statements.map(printStatement).join(' ')}}`;
  if (it.kind === 'clause') return `${text(it.clause)};`;
  const printPart = (part) => {
    if (typeof part === 'string') return part;
    if (part.tokens) return `\`${text(part)}\``;
    if (part.parameter) return `\`${text(part.parameter)}\` ${printStatement(part.body)}`;
    return part.kind === 'simple' ? `\`${printDeclaration(part)}\`` : printStatement(part);
  };
  const parts = Object.entries(it).filter(([key, value]) => key !== 'range' && value !== undefined);
  return `(${parts.flatMap(([, value]) => [value].flat().map(printPart)).join(' ')})`;
}

/** Names tell what they are: `T…` and `…type` are types, `Box…` templates, `fn…` function templates, `u…` unknown. */
export function oracleByName({ parts }) {
  const { text: word, templateArguments } = parts.at(-1);
  if (word.startsWith('Box')) return templateArguments ? 'type' : 'template';
  if (word.startsWith('fn')) return templateArguments ? 'value' : 'value-template';
  if (word.startsWith('T') || word.endsWith('type')) return 'type';
  return /^(u|__)/.test(word) ? 'unknown' : 'value';
}

/**
 * Parses all that can be reached from a file's tokens, and calls `visit` with every node. `failed` is told of each
 * parameter list or type name that is rejected.
 */
export function parseEverything(parser, whole, oracle, visit, failed = undefined) {
  const scope = (range, recordName?) => {
    for (const chunk of parser.index(range, recordName).chunks) walk(parser.declaration(chunk));
  };
  const expression = (range) => range && walk(parser.expression(range, oracle));
  const clause = (range) => range && walk(parser.clause(range, oracle));
  const typeName = (range) => range && walk(parser.typeName(range) ?? failed?.(range));
  const either = (range) => (parser.isType(range, oracle) ? typeName(range) : expression(range));
  const argument = (range) => {
    const pattern = text({ ...range, start: range.end - 1 }) === '...' ? { ...range, end: range.end - 1 } : range;
    return parser.typeName(pattern) ? typeName(pattern) : expression(pattern);
  };

  function walk(node) {
    if (!node || typeof node !== 'object' || node.tokens) return;
    if (Array.isArray(node)) return node.forEach(walk);
    visit(node);
    if (node.kind === 'namespace') scope(node.body);
    else if (node.kind === 'record' && node.body) scope(node.body, node.name?.parts.at(-1).text ?? '');
    else if (node.body?.tokens) walk(parser.block(node.body));
    if (node.kind === 'function' || node.kind === 'lambda') {
      if (node.parameters) walk(parser.parameters(node.parameters) ?? failed?.(node.parameters));
    }
    if (node.style === 'parentheses' && !node.kind) walk(parser.expressions(node.range, oracle));
    else if (node.style === 'equals' || (node.style === 'braces' && !node.kind)) expression(node.range);
    for (const key of ['bound', 'width', 'over', 'step', 'value', 'constraint'])
      if (node[key]?.tokens) expression(node[key]);
    for (const key of ['clause', 'init', 'condition']) if (node[key]?.tokens) clause(node[key]);
    for (const key of ['type', 'underlying', 'trailingReturn']) if (node[key]?.tokens) typeName(node[key]);
    if (node.operand?.tokens) either(node.operand);
    if (node.fallback) argument(node.fallback);
    node.templateArguments?.forEach(argument);
    Object.values(node).forEach(walk);
  }
  scope(whole);
}
