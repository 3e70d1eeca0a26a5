// Keeps a rewritten file as acceptable to the project's linters as it was.
import type { Workspace } from '../../engine/language.js';
import { matchLines } from '../../engine/line-diff.js';
import { lineLimit, swiftLintLimit } from '../project/style.js';
import { breakLongLines } from '../syntax/line-breaks.js';
import { isAttributeLine, isNeeded, lintCommands, withoutRule } from '../syntax/lint-commands.js';
import type { SourceFile } from '../syntax/source.js';

/** A `disable:next` comment moves below the attributes that have come between it and its line. */
function followTargets(before: string[], lines: string[]): void {
  const old = new Set(before.flatMap((line, at) => (isAttributeLine(line) ? `${before[at - 1]}\n${line}` : [])));
  const commands = lintCommands(lines).filter(({ scope }) => scope === 'next');
  for (const start of new Set(commands.map(({ line }) => line))) {
    const comment = lines[start] ?? '';
    let end = start + 1;
    while (isAttributeLine(lines[end] ?? '') && !old.has(`${comment}\n${lines[end]}`)) end += 1;
    if (comment.trimStart().startsWith('//')) lines.splice(start, end - start, ...lines.slice(start + 1, end), comment);
  }
}

/** SwiftLint warns about a command that switches off a rule with nothing to object to. */
function withoutStaleCommands(before: string[], lines: string[], limit: number | undefined): string[] {
  const used = new Set(lintCommands(before).flatMap((one) => (isNeeded(one, before, limit) ? one.rule : [])));
  const kept: (string | undefined)[] = [...lines];
  for (const command of lintCommands(lines)) {
    if (!used.has(command.rule) || isNeeded(command, lines, limit)) continue;
    for (const at of command.scope === 'region' ? [command.line, command.to] : [command.line]) {
      const line = kept[at];
      if (line !== undefined) kept[at] = withoutRule(line, command.rule);
    }
  }
  // A comment that stood between two blank lines takes one of them along.
  const isDoubled = (at: number): boolean =>
    kept[at] === '' && at > 1 && kept[at - 1] === undefined && kept[at - 2] === '';
  return kept.flatMap((line, at) => (line === undefined || isDoubled(at) ? [] : line));
}

/** The long lines that are none of our doing: unchanged, in place of long ones, or under a comment that would lose its line. */
function toleratedLines(before: string[], lines: string[], limit: number): Set<string> {
  const origins = matchLines(before, lines);
  const commands = lintCommands(lines).filter(
    ({ scope, rule }) => scope !== 'region' || rule === 'line_length' || rule === 'all',
  );
  const replacesLong = (at: number): boolean => {
    let [first, last] = [at, at];
    while (origins[first] === -1) first -= 1;
    while (origins[last] === -1) last += 1;
    return before.slice((origins[first] ?? -1) + 1, origins[last]).some(({ length }) => length > limit);
  };
  const isTolerated = (line: string, at: number): boolean =>
    before.includes(line) || replacesLong(at) || commands.some(({ from, to }) => from <= at && at <= to);
  return new Set(lines.filter((line, at) => line.length > limit && isTolerated(line, at)));
}

export function inProjectStyle(code: string, { path, text }: SourceFile, workspace: Workspace): string {
  const limit = lineLimit(path, workspace);
  const hasCommands = code.includes('swiftlint:disable');
  if (limit === undefined && !hasCommands) return code;
  const before = text.split('\n');
  let lines = code.split('\n');
  if (hasCommands) {
    followTargets(before, lines);
    lines = withoutStaleCommands(before, lines, swiftLintLimit(path, workspace));
  }
  if (limit === undefined || lines.every(({ length }) => length <= limit)) return lines.join('\n');
  const tolerated = toleratedLines(before, lines, limit);
  return breakLongLines(lines.join('\n'), limit, (line) => tolerated.has(line));
}
