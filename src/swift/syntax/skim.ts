// Finds declarations in a text without parsing it.
import { firstIndexWhere } from '../collections.js';
import { type Declaration, declarationOf } from './declarations.js';
import { SwiftSyntaxError, tokenize } from './lexer.js';
import { COMMENT, parseSource, type SourceFile } from './source.js';
import { statementAround } from './statements.js';
import { findWords, type Token } from './tokens.js';

/** A declaration found by its keyword alone, which is far cheaper than reading the file. */
export interface Sighting {
  keyword: string;
  name: string;
  offset: number;
}

const SIGHTING =
  /\b(func|class|struct|enum|actor|protocol|typealias|extension|lazy var|static var|static let)(?:\s|\/\*.*?\*\/|\/\/.*\n)+`?(?!func\b|var\b)([\w\u00a1-\uffff]+)|^(?:public |nonisolated\(unsafe\) |@MainActor )*(var) (\w+)/gm;

/** May also report what a comment or string holds; `declarationAt` tells. */
export function skim(text: string): Sighting[] {
  return Array.from(text.matchAll(SIGHTING), (match) => ({
    keyword: match[1] ?? match[3] ?? '',
    name: match[2] ?? match[4] ?? '',
    offset: match.index,
  }));
}

type Found = Omit<Sighting, 'keyword'>;

export function skimOperators(text: string): Found[] {
  return Array.from(text.matchAll(/\bfunc\s+([^\s\w(`]+?)\s*(?:\(|<\w)/g), ({ 1: name = '', index }) => ({
    name,
    offset: index,
  }));
}

/** Each initializer by its first label, which is `_` if it has none and empty without parameters. */
export function skimInitializers(text: string): Found[] {
  const heads = text.matchAll(/(?<![.\w])init[?!]?(?:<[^(]*>)?\s*\(\s*`?(\w*)/g);
  return Array.from(heads, ({ 1: name = '', index }) => ({ name, offset: index }));
}

/** Each name after the colon of a type or an extension, at the offset of that declaration. */
export function skimInheritance(text: string): Found[] {
  const heads = text.matchAll(
    /\b(?:class|struct|enum|actor|protocol|extension)\s+[\w.`]+\s*(?:<[^{]*?>\s*)?:([^{}]{1,600})\{/g,
  );
  return [...heads].flatMap(({ 1: list = '', index }) =>
    (list.match(/\w+/g) ?? []).map((name) => ({ name, offset: index })),
  );
}

/** Locals as well as properties. */
export function skimVariables(text: string): Found[] {
  return Array.from(text.matchAll(/\b(?:var|let) `?(\w+)/g), ({ 1: name = '', index }) => ({ name, offset: index }));
}

/** What the line of a variable shows, by the offset of its keyword. */
export const VARIABLE_SEEMS = {
  global: (text: string, offset: number): boolean => /\S/.test(text.charAt(text.lastIndexOf('\n', offset) + 1)),
  /** Computed, observed, wrapped, lazy or static: to use it may do more than read memory of its owner. */
  active: (text: string, offset: number): boolean =>
    /\b(?:static|lazy) (?:\S+ )*$|@[A-Z]\w*(?:\(.*\))?\s+(?:\S+ )*$/.test(
      text.slice(Math.max(0, offset - 120), offset),
    ) || /^var [^\n]*\{/.test(text.slice(offset, offset + 300)),
  mutating: (text: string, offset: number): boolean =>
    /\blazy (\S+ )*$/.test(text.slice(Math.max(0, offset - 40), offset)) ||
    /^[^{=\n]*\{\s*(@\w+\s+)*mutating\s+(get|_read)\b/.test(text.slice(offset, offset + 300)),
};

/** `var name: Type`, if the variable has its type written. */
export function annotatedHeadAt(text: string, offset: number): string | undefined {
  return /^\w+ `?\w+`? *:[^=;{}\n/]+/.exec(text.slice(offset, offset + 200))?.[0].trim();
}

export function seemsToDeclare(text: string, name: string): boolean {
  return text.includes(name) && skim(text).some((found) => found.name === name);
}

/** The declaration that a sighting is, unless it stands in a comment or a string. */
export function declarationAt(file: SourceFile, offset: number): Declaration | undefined {
  let token: Token | undefined = file.root;
  while (token?.kind === 'group') token = token.children[firstIndexWhere(token.children, ({ end }) => end > offset)];
  const statement = token?.start === offset ? statementAround(token) : undefined;
  return statement && declarationOf(statement);
}

const SIGNATURE_TAIL = /(?:\s*(?:async|throws|rethrows)\b(?:\([^)]*\))?)*(?:\s*->[^{\n]*)?/y;

/** Reads one function's signature without the rest of its file. */
export function signatureAt(text: string, offset: number): Declaration | undefined {
  let end = text.indexOf('(', offset);
  if (end < 0) return undefined;
  for (let depth = 0; end < text.length;) {
    depth += text[end] === '(' ? 1 : text[end] === ')' ? -1 : 0;
    end += 1;
    if (depth === 0) break;
  }
  SIGNATURE_TAIL.lastIndex = end;
  end += SIGNATURE_TAIL.exec(text)?.[0].length ?? 0;
  const modifiers = /[\w @]*$/.exec(text.slice(Math.max(0, offset - 80), offset))?.[0] ?? '';
  const declaration = readHead(modifiers + text.slice(offset, end));
  return declaration?.kind === 'func' ? declaration : undefined;
}

/** Reads a declaration that was cut out of its file. Nothing if the cut left it broken. */
export function readHead(text: string): Declaration | undefined {
  try {
    return parseSource(text).declarations[0];
  } catch (error) {
    if (error instanceof SwiftSyntaxError) return undefined;
    throw error;
  }
}

/** For the function whose keyword stands at the offset. */
export function isMarkedNoAsync(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - 400), offset);
  const mark = before.lastIndexOf('noasync');
  return mark >= 0 && !/\b(func|var|init)\b|[{}]/.test(before.slice(mark).replace(/"[^"\n]*"/g, ''));
}

const GAP = `(?:[ \\t]|${COMMENT})+`;

export function importsModule(text: string, module: 'XCTest' | 'Testing'): boolean {
  return (
    text.includes(module) &&
    new RegExp(`^(?:[ \\t@\\w]|${COMMENT})*\\bimport${GAP}(\\w+${GAP})?${module}\\b`, 'm').test(text)
  );
}

const IMPORT =
  /^[ \t]*(?:[@\w]+(?:\(.*?\))? +)*?import +(?:(?:class|struct|enum|protocol|func|typealias|var|let) +)?(\w+)/;

/** The modules that a file seems to import. */
export function importedNames(text: string): string[] {
  const names: string[] = [];
  for (let at = text.indexOf('import '); at >= 0; at = text.indexOf('import ', at + 1)) {
    const lineStart = Math.max(text.lastIndexOf('\n', at) + 1, at - 200);
    const name = IMPORT.exec(text.slice(lineStart, at + 200))?.[1];
    if (name !== undefined) names.push(name);
  }
  return names;
}

/** The modules that a file seems to pass on to whoever imports its own. */
export function exportedNames(text: string): string[] {
  return Array.from(text.matchAll(/@_exported\b.*\bimport (?:[a-z]+ )?(\w+)/g), (match) => match[1] ?? '');
}

export function wordAfterMark(comments: string, mark: string): string | undefined {
  return new RegExp(`${mark} (\\S+)`).exec(comments)?.[1];
}

export function endsInBlankLine(text: string): boolean {
  return /\n\s*\n$/.test(text.slice(-200));
}

export function hasIgnoreComment(comments: string): boolean {
  return /\/[/*]+\s*testshift:ignore\b/.test(comments);
}

const CHECK = /#expect\b|#require\b|Issue\.record\b|([eE]xpect|[rR]equire)\w*(Error|Value|Equal|Than|Identical|Nil)\b/g;

/** How many of Swift Testing's checks, and of the generated ones, a text seems to have. */
export function countChecks(code: string): number {
  return code.match(CHECK)?.length ?? 0;
}

export function wordsInText(code: string, test: (word: string) => boolean): Token[] {
  return findWords(tokenize(code).children, test);
}
