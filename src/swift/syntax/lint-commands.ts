// SwiftLint's `disable` comments, and the lines that each of them covers.
import { withoutStrings } from './source.js';

export interface LintCommand {
  line: number;
  scope: 'this' | 'next' | 'previous' | 'region';
  rule: string;
  /** The first and the last line that it covers. For a region, the last is that of its `enable`, if it has one. */
  from: number;
  to: number;
}

const COMMAND = /\/\/\s*swiftlint:(disable|enable)(?::(this|next|previous))?((?:[ \t]+\w+)+)/;
const OFFSETS = { this: 0, next: 1, previous: -1 };

/** What has to be in the covered lines for a rule to object, for the rules that a migration can satisfy. */
const TRIGGERS = new Map([
  ['implicitly_unwrapped_optional', /(:|->)[^=\n]*[\w)\]>]!(?!=)/],
  ['force_unwrapping', /[\w)\]>}`]!(?!=)/],
  ['force_cast', /\bas!/],
  ['force_try', /\btry!/],
  ['xct_specific_matcher', /XCTAssert/],
  ['xctfail_message', /XCTFail/],
  ['overridden_super_call', /\boverride\b/],
  ['static_over_final_class', /\bclass (func|var)\b/],
]);
/** These look only at XCTest's classes. */
const OF_TEST_CASES =
  /^(empty_xctest_method|balanced_xctest_lifecycle|single_test_class|test_case_accessibility|final_test_case)$/;

function commandOn(line: string): { verb: string; scope: LintCommand['scope']; rules: string[] } | undefined {
  const [, verb, scope = 'region', rules = ''] =
    (line.includes('swiftlint:') && COMMAND.exec(withoutStrings(line))) || [];
  return verb ? { verb, scope: scope as LintCommand['scope'], rules: rules.trim().split(/\s+/) } : undefined;
}

/** One for each rule that a comment switches off. */
export function lintCommands(lines: readonly string[]): LintCommand[] {
  const commands = lines.map(commandOn);
  return commands.flatMap((command, line) =>
    (command?.verb === 'disable' ? command.rules : []).map((rule): LintCommand => {
      const scope = command?.scope ?? 'region';
      if (scope !== 'region') return { line, scope, rule, from: line + OFFSETS[scope], to: line + OFFSETS[scope] };
      const end = commands.findIndex((one, at) => at > line && one?.verb === 'enable' && one.rules.includes(rule));
      return { line, scope, rule, from: line, to: end < 0 ? lines.length : end };
    }),
  );
}

/** Whether the rule may object to what the command covers; nothing where that cannot be told. */
export function isNeeded(
  { rule, from, to }: LintCommand,
  lines: readonly string[],
  limit?: number,
): boolean | undefined {
  const covered = lines.slice(from, to + 1);
  if (rule === 'line_length') return limit === undefined ? undefined : covered.some(({ length }) => length > limit);
  if (OF_TEST_CASES.test(rule)) return lines.some((line) => /\bXCTest(Case)?\b/.test(line));
  return TRIGGERS.get(rule)?.test(covered.map((line) => line.replace(COMMAND, '')).join('\n'));
}

/** The line without a rule in its command, or without the comment if that was the only one. Nothing if it is then empty. */
export function withoutRule(line: string, rule: string): string | undefined {
  const found = COMMAND.exec(line);
  if (!found) return line;
  const rest = found[0].replace(new RegExp(`[ \\t]+${rule}\\b`), '');
  if (COMMAND.test(rest)) return line.replace(found[0], () => rest);
  return line.slice(0, found.index).trimEnd() || undefined;
}

/** Whether a line holds attributes, and nothing that they belong to. */
export function isAttributeLine(line: string): boolean {
  return /^\s*(@\w+(\(.*\))?\s*)+$/.test(line) && !/\b(func|class|struct|var|let|init)\b/.test(withoutStrings(line));
}
