import { expect, test } from 'vitest';
import { migrateTree, testCase, testTarget } from './support.js';

const mock = `import XCTest

final class Mailbox {
    private var arrival: XCTestExpectation?

    func deliver() { arrival?.fulfill() }

    func collect() {
        let arrived = XCTestExpectation(description: "arrived")
        arrival = arrived
        BODY
    }
}
`;

test.each([
  'XCTAssertEqual(XCTWaiter().wait(for: [arrived], timeout: 1), .completed)',
  '_ = XCTWaiter.wait(for: [arrived], timeout: 1)',
])('a mock that does %s serves both frameworks, and ends as one run would leave it', async (body) => {
  const suites = ['A', 'B', 'C'].map((name) => [
    `${name}.swift`,
    testCase(name, 'func testIt() { Mailbox().collect() }'),
  ]);
  const files = testTarget({ 'Mailbox.swift': mock.replace('BODY', body), ...Object.fromEntries(suites) });
  const options = { swiftVersion: '6.1' };
  let tree = files;
  for (const name of ['A', 'B', 'C']) {
    const step = await migrateTree(tree, { ...options, paths: [`Tests/T/${name}.swift`] });
    expect(step.decisions).toEqual({ [`T.${name}/testIt`]: 'moves' });
    expect(step.after[`Tests/T/${name}.swift`]).toContain('await Mailbox().collect()');
    expect(step.after['Tests/T/Mailbox.swift'].match(/func collect/g)).toHaveLength(name === 'C' ? 1 : 2);
    tree = step.after;
  }
  expect(tree['Tests/T/Mailbox.swift']).toBe((await migrateTree(files, options)).after['Tests/T/Mailbox.swift']);
});

test('a helper that a subclass overrides cannot become async', async () => {
  const classes = `import XCTest
class Driver { func settle() { _ = XCTWaiter.wait(for: [], timeout: 1) } }
final class QuickDriver: Driver { override func settle() {} }
`;
  const files = testTarget({
    'Driver.swift': classes,
    'A.swift': testCase('A', 'func testIt() { Driver().settle() }'),
  });
  expect((await migrateTree(files)).decisions).toEqual({ 'T.A/testIt': 'wait-in-callback' });
});

test.each(['timeout', 'limit', 'Self.patience', 'Limits.short'])(
  '%s is as good a timeout as a number',
  async (name) => {
    const members = [
      'let timeout = 1.0, limit = 1.0',
      'static let patience = 1.0',
      `func testIt() {\nlet done = expectation(description: "done")\ndone.fulfill()\nwait(for: [done], timeout: ${name})\n}`,
    ];
    const files = testTarget({
      'Limits.swift': 'enum Limits { static let short = 1.0 }\n',
      'A.swift': testCase('A', ...members),
    });
    expect((await migrateTree(files)).after['Tests/T/A.swift']).toContain(
      `await confirmation("done", timeout: ${name})`,
    );
  },
);
