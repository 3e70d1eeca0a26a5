// Keeps the comments that tell a linter of a file's globals in line with the globals that it uses.
import { ts } from 'ts-morph';
import type { Dialect } from '../index/model.js';
import { globalReferences } from '../syntax/scope.js';
import { Source } from '../syntax/source.js';

interface Directive {
  start: number;
  end: number;
  isEnvironment: boolean;
  opening: string;
  /** Each as written, such as `assert: true`. */
  entries: string[];
  closing: string;
}

const nameIn = (entry: string): string => /^[\w$]*/.exec(entry)![0];

function directivesOf({ ast, text }: Source): Directive[] {
  const comments = ast.statements.flatMap(({ pos }) => ts.getLeadingCommentRanges(text, pos) ?? []);
  return comments.flatMap(({ pos, end }) => {
    const [, opening, kind, list, closing] =
      /^(\/\*\s*(eslint-env|globals?)\s+)(.*?)(\s*(?:\s--\s.*)?\*\/)$/s.exec(text.slice(pos, end)) ?? [];
    const entries = list?.match(/[^\s,:]+(\s*:\s*\w+)?/g);
    return entries
      ? { start: pos, end, isEnvironment: kind === 'eslint-env', opening: opening!, entries, closing: closing! }
      : [];
  });
}

/** The globals that the file's own comments declare. */
export function declaredGlobals(source: Source): string[] {
  return directivesOf(source).flatMap(({ isEnvironment, entries }) => (isEnvironment ? [] : entries.map(nameIn)));
}

/** Takes out of those comments what the file no longer uses, and puts `added` into the first. */
export function withMendedGlobals(
  before: Source,
  text: string,
  dialect: Dialect | undefined,
  added: readonly string[] = [],
): string {
  if (!/\/\*\s*(eslint-env|globals?)\s/.test(text)) return text;
  const after = Source.parse(before.path, text);
  const uses = (source: Source, name: string): boolean => globalReferences(source, name).length > 0;
  const own = dialect?.globals ?? [];
  const directives = directivesOf(after);
  const first = directives.find(({ isEnvironment }) => !isEnvironment);
  for (const directive of directives.toReversed()) {
    const { start, end, isEnvironment, opening, entries, closing } = directive;
    const isStale = (name: string): boolean =>
      isEnvironment
        ? name === dialect?.oldRunner?.id && own.length > 0 && !own.some((one) => uses(after, one))
        : !uses(after, name) && (uses(before, name) || own.includes(name));
    const left = [...entries.filter((entry) => !isStale(nameIn(entry))), ...(directive === first ? added : [])];
    if (left.join() === entries.join()) continue;
    const rest =
      left.length > 0
        ? opening + left.join(', ') + closing + text.slice(end)
        : text.slice(end).replace(/^[ \t]*\n?/, '');
    text = text.slice(0, start) + (text.slice(0, start).endsWith('\n\n') ? rest.replace(/^\n/, '') : rest);
  }
  return text.replace(/^\n+/, '');
}
