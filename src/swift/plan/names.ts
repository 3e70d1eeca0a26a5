import { memoizeWeakly, wordSet } from '../collections.js';
import type { Suite } from '../index/suites.js';
import type { Unit } from '../index/units.js';
import { receiverOf } from '../syntax/calls.js';
import type { SourceFile } from '../syntax/source.js';
import { isLabel, isMemberName } from '../syntax/statements.js';
import { walk } from '../syntax/tokens.js';

const RESERVED =
  wordSet(`associatedtype class deinit enum extension fileprivate func import init inout internal let open operator
  private precedencegroup protocol public rethrows static struct subscript typealias var break case catch continue default defer
  do else fallthrough for guard if in repeat return throw switch where while as await async false is nil self super throws true
  try any some each actor macro consume copy discard borrowing consuming package
  description hash hashValue confirmation fulfillment expect require setUp tearDown withKnownIssue withTearDown outcome
  expectError expectNoError expectAsyncError expectNoAsyncError requireValue isApproximatelyEqual`);

/** `testURLParsing` gives `urlParsing`; nothing where the rest would be no plain identifier. */
export function withoutTestPrefix(name: string): string | undefined {
  const rest = /^test(?:_+|(?=\p{Lu}))(\p{L}[\p{L}\p{N}_]*)$/u.exec(name)?.[1];
  const lowered = rest?.replace(
    /^(?:NaN|IPv|OAuth|WiFi|MacOS)(?!\p{Ll})|^\p{Lu}+?(?=s?(?:[\p{N}_]|$)|s\p{Lu})|^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}/u,
    (head) => head.toLowerCase(),
  );
  return lowered === undefined || RESERVED.has(lowered) || lowered.startsWith('test') ? undefined : lowered;
}

/** Of the wanted names, those that a new method would hide or collide with: members of the family, and bare names in their code. */
export function namesInUse(root: Suite): Set<string> {
  const wanted = new Set(
    root.withDescendants.flatMap(({ tests }) => tests.flatMap(({ name }) => withoutTestPrefix(name) ?? [])),
  );
  const names = new Set<string>();
  const types = new Set(root.withDescendants.flatMap(({ type, twin }) => [...type.lineage, ...(twin ? [twin] : [])]));
  for (const member of [...types].flatMap(({ members }) => members)) {
    for (const name of member.declaration.names) names.add(name);
    for (const unit of member.suite ? member.withMembers : []) {
      if (![...unit.words].some((word) => wanted.has(word) && !names.has(word))) continue;
      walk(unit.tokens, (token) => {
        if (!wanted.has(token.text) || isLabel(token)) return;
        if (!isMemberName(token) || receiverOf(token)?.text === 'self') names.add(token.text);
      });
    }
  }
  return names;
}

export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count += 1) name = `${wanted}${count}`;
  return name;
}

/** For the Swift Testing copy of a base class: `StoreTestCase` gives `StoreSuite`. */
export function twinNameFor(name: string): string {
  return `${name.replace(/(?<=.)(TestCase|Tests?|Case)$/, '')}Suite`;
}

/** For the half of a split class that stays: `SorterTests` gives `SorterLegacyTests`. */
export function legacyNameFor(name: string): string {
  return name.replace(/(TestCase|Tests?)?$/, 'Legacy$1');
}

const SNAPSHOT = /\b(assert|verify)\w*Snapshots?\b/;
const takesSnapshots = memoizeWeakly(({ text }: SourceFile) => text.includes('Snapshot') && SNAPSHOT.test(text));

/** Whether files on disk may be named after the running test. */
export function derivesFromTestName(unit: Unit): boolean {
  return (
    unit.usesOf('test-name').length > 0 ||
    unit.mentions('#function') ||
    (takesSnapshots(unit.source) && [...unit.words].some((word) => SNAPSHOT.test(word)))
  );
}
