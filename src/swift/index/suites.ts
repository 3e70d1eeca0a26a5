// Finds the test classes, their relatives, and the tests that XCTest runs for each.
import { testId } from '../../engine/result.js';
import { wordAfterMark } from '../syntax/skim.js';
import { byName, type LegacyTest, Suite, type TypeInfo } from './model.js';
import type { Types } from './test-types.js';

/** The comment that marks a base class's Swift Testing copy, followed by the class's name. */
export const TWIN_MARK = 'testshift:twin-of';

function runsOf(suite: Suite): LegacyTest[] {
  const methods = new Map(suite.chain.flatMap((ancestor) => [...byName(ancestor.tests)]));
  return [...methods].map(([name, units]) => ({
    id: testId(suite.unit.file.target.importName, { suite: suite.name, name }),
    suite,
    name,
    methods: units,
    isInherited: units[0]?.owner?.type !== suite.type,
  }));
}

/** A class on a base from outside the project counts too, so that its tests are reported and its helpers kept. */
function isTestClass(type: TypeInfo, seen = new Set<TypeInfo>()): boolean {
  const [base] = type.supertypes;
  if (type.declaration?.declaration.kind !== 'class' || !base || seen.has(type)) return false;
  if (base.isTestCase) return true;
  if (base.declaration) return isTestClass(base, seen.add(type));
  return /(TestCase|Tests?|Spec)$/.test(base.name);
}

export function findSuites(types: Types): Suite[] {
  const suites = types.all.flatMap((type) =>
    type.declaration && isTestClass(type) ? [new Suite(type, type.declaration)] : [],
  );
  for (const suite of suites) {
    suite.type.suite = suite;
    for (const unit of suite.type.parts.flatMap((part) => part.withMembers)) unit.suite = suite;
  }
  for (const suite of suites) {
    suite.parent = suite.type.supertypes[0]?.suite;
    suite.parent?.children.push(suite);
  }
  for (const suite of suites) suite.runs = runsOf(suite);
  const sources = new Set(types.all.flatMap(({ declaration }) => declaration?.source ?? []));
  const marked = new Set([...sources].filter(({ text }) => text.includes(TWIN_MARK)));
  for (const type of types.all) {
    const unit = type.declaration;
    if (unit?.declaration.kind !== 'class' || type.suite || !marked.has(unit.source)) continue;
    const comments = unit.source.commentsOn(unit.declaration, unit.declaration.keyword.start);
    const original = wordAfterMark(comments, TWIN_MARK);
    const suite = original === undefined ? undefined : types.named(original, unit.file).suite;
    if (suite) suite.twin = type;
    type.original = suite;
  }
  return suites;
}
