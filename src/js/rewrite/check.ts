// The last look at a rewritten file.
import { isDeclaredByCalls } from '../index/model.js';
import { countModernTests } from '../index/read-suites.js';
import { globalReferences, isVariableName } from '../syntax/scope.js';
import type { Source } from '../syntax/source.js';
import type { Draft } from './draft.js';

/** The last look at a rewritten file: it parses, it holds every test, and no name has lost its declaration. */
export function faultInOutput(draft: Draft, output: Source): string | undefined {
  const { source, codebase, code } = draft;
  const fault = output.fault();
  if (fault) return `${fault.message} (line ${fault.location.line})`;

  const expected = code
    .flatMap(({ member }) => (member.kind === 'test' ? (draft.shape(member).tables?.length ?? 1) : []))
    .reduce((sum, count) => sum + count, draft.addedTests);
  const found =
    expected > 0
      ? countModernTests(output, codebase) - (isDeclaredByCalls(draft.file) ? 0 : countModernTests(source, codebase))
      : 0;
  if (found !== expected) return `holds ${found} tests instead of ${expected}`;

  const imported: readonly string[] = [...draft.runnerImports.values()];
  const isOwed = (name: string): boolean =>
    imported.includes(name)
      ? !draft.hasGlobals
      : source.named(name).some(isVariableName) && globalReferences(source, name).length === 0;
  const lost = [...output.identifiers.keys()].find((name) => isOwed(name) && globalReferences(output, name).length > 0);
  return lost && `uses ${lost} without declaring it`;
}
