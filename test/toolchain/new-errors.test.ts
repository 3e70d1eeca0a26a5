import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compareErrors } from '../../scripts/new-errors/compare.js';
import { packagePath } from '../../src/engine/own-package.js';
import { describeMessage } from '../../src/verify/compare.js';
import { xcodeProject } from '../project/support.js';
import { tsxLoader } from '../support/cli.js';
import { readTree } from '../support/files.js';
import { scratch } from '../support/scratch.js';

const [suite, specs] = ['AppTests/BadgeTests.swift', 'AppTests/Specs.swift'];
const app = {
  'App.xcodeproj/project.pbxproj': xcodeProject({ AppTests: { files: [suite, specs] } }),
  [specs]: 'protocol BadgeSpecs { func testShows() }\n',
  [suite]: `@testable import App
import UIKit
import XCTest

final class BadgeTests: XCTestCase, BadgeSpecs {
    func testShows() { XCTAssertNotNil(UILabel().text) }

    func testRings() {
        let rang = expectation(description: "rang")
        DispatchQueue.global().async { rang.fulfill() }
        wait(for: [rang], timeout: 1)
    }
}
`,
};

test('of the errors after a move, only the new ones are named, also from inside a macro', async () => {
  const moved = `import Testing
import UIKit

struct BadgeTests: BadgeSpecs {
    @Test func shows() { #expect(UILabel().text != nil) }
    @Test func grows() { var all = [1]; #expect(all.popLast()) }
}
`;
  const { before, added } = await compareErrors(app, { ...app, [suite]: moved }, 'AppTests');
  expect(before, 'UILabel is unknown').toBeGreaterThan(0);
  expect(added.map(describeMessage)).toContain(
    `${suite}:4: type 'BadgeTests' does not conform to protocol 'BadgeSpecs'`,
  );
  expect(new Set(added.map(({ line }) => line))).toEqual(new Set([4, 6]));
});

test('the command finds nothing new in a right migration, and writes nothing', () => {
  const top = scratch(app);
  const args = ['--import', tsxLoader, packagePath('scripts/new-errors/main.ts'), join(top, 'AppTests')];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect([status, stdout + stderr]).toEqual([0, expect.stringMatching(/^2 tests moved\. .*new kinds: 0/)]);
  expect(readTree(top)).toEqual(app);
});
