import { nodeAt, type SwiftRule } from '../../src/swift/rule-kit.js';

export const testName: SwiftRule = {
  id: 'test-name',
  summary:
    "XCTestCase's `name` becomes a support function that spells the running test's name as XCTest did. Tests that reach it keep their names.",
  optional: false,
  example: {
    before: 'let folder = temporaryFolder(name)',
    after: 'let folder = temporaryFolder(currentTestName(in: Self.self))',
  },
  rewrite(site) {
    for (const node of site.unit.usesOf('test-name').map(({ token }) => nodeAt(token)))
      site.at(node, () => site.editor.replace(node, `${site.support('currentTestName')}(in: Self.self)`));
  },
};
