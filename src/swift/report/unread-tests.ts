// Counts the tests that are not XCTest methods in Swift that parses, so that a total never leaves them out.
import { type Reason, testId, type TestName, type TestOutcome } from '../../engine/result.js';
import { wordSet } from '../collections.js';
import type { BrokenFile, Sources } from '../index/load.js';
import type { Suite } from '../index/model.js';
import { objectiveCTestsIn } from '../project/objective-c.js';
import { textOf } from '../project/paths.js';
import { reason } from '../reasons.js';
import type { CallNode } from '../syntax/nodes.js';
import { seemingTestsIn } from '../syntax/seeming-tests.js';
import { Lines } from '../syntax/source.js';
import { ancestorsOf, nodeOf, nodesIn } from '../syntax/tree.js';

function kept(target: string, lines: Lines, found: (TestName & { offset: number })[], why: Reason): TestOutcome[] {
  const tests = found.map(({ suite, name, offset }): TestOutcome => {
    const location = lines.locate(offset);
    return { id: testId(target, { suite, name }), target, suite, name, location, status: 'kept', reasons: [why] };
  });
  return [...new Map(tests.map((test) => [test.id, test])).values()];
}

export function unreadTests({ text = '', reason, target }: BrokenFile): TestOutcome[] {
  const lines = new Lines(reason.location.file, text);
  return target.isTest ? kept(target.importName, lines, seemingTestsIn(text), reason) : [];
}

/** A file that two targets compile counts under the first. */
export function objectiveCTests({ targets, workspace }: Sources): TestOutcome[] {
  const owners = new Map(
    targets.toReversed().flatMap((one) => (one.isTest ? one.objectiveCFiles.map((file) => [file, one] as const) : [])),
  );
  return [...owners].flatMap(([file, { importName, isUITest }]) => {
    if (!workspace.isSelected(file)) return [];
    const lines = new Lines(file, textOf(workspace, file));
    const why = reason(isUITest ? 'ui-test' : 'objective-c', 'It is written in Objective-C.', lines.locate(0));
    return kept(importName, lines, objectiveCTestsIn(lines.text), why);
  });
}

const SPEC_CLASSES = wordSet('QuickSpec AsyncSpec');
const EXAMPLES = wordSet('it fit xit itBehavesLike fitBehavesLike xitBehavesLike');
const GROUPS = wordSet('describe fdescribe xdescribe context fcontext xcontext');

/** Each example counts once, also one that a loop makes or that stands for shared ones. */
export function quickExamples({ root, name: suite, unit, type, isSelected }: Suite): TestOutcome[] {
  if (!isSelected || !SPEC_CLASSES.has(root.type.supertypes[0]?.name ?? '')) return [];
  const why = reason('quick-spec', `${suite} is a Quick spec.`, unit.location);
  const seen = new Map<string, number>();
  return type.parts.flatMap(({ declaration, source }) => {
    const titleOf = ({ arguments: [first] }: CallNode): string =>
      first ? source.slice(first).replaceAll('"', '').replaceAll('\n', ' ') : '';
    const examples = nodesIn(nodeOf(declaration.statement), 'call')
      .filter(({ name, receiver }) => EXAMPLES.has(name) && !receiver)
      .map((call) => {
        const groups = ancestorsOf(call).flatMap((one) => (one.kind === 'call' && GROUPS.has(one.name) ? one : []));
        const title = [...groups.reverse(), call].map(titleOf).join(', ');
        const count = (seen.get(title) ?? 0) + 1;
        seen.set(title, count);
        return { suite, name: count > 1 ? `${title} (${count})` : title, offset: call.start };
      });
    return kept(unit.file.target.importName, source, examples, why);
  });
}
