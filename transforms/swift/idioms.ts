import { rewriteIdioms, type SwiftRule } from '../../src/swift/rule-kit.js';

export const idioms: SwiftRule = {
  id: 'idioms',
  summary:
    'Where the verdict cannot differ, a `guard` that fails becomes `try #require`, as does `XCTAssertNotNil(x)` before `x!`. An `if` that fails becomes `#expect`, and a `do` written to expect an error becomes `#expect(throws:)`.',
  optional: true,
  example: {
    before: 'guard let first = items.first else {\n    XCTFail("empty")\n    return\n}\nif !first.isPaid { XCTFail() }',
    after: 'let first = try #require(items.first, "empty")\n#expect(first.isPaid)',
  },
  rewrite(site) {
    if (site.plan.moves.allows('idioms', site.unit)) rewriteIdioms(site);
  },
};
