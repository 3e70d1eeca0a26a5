// Calls between the Swift and the Objective-C of a test target. The Objective-C side always stays on XCTest.
import { memoize, memoizeWeakly } from '../collections.js';
import { objectiveCChecksIn } from '../project/objective-c.js';
import { textOf } from '../project/paths.js';
import type { CallNode } from '../syntax/nodes.js';
import { nodeOf, nodesIn } from '../syntax/tree.js';
import type { Sources } from './load.js';
import type { Unit } from './model.js';
import type { LinkedModule } from './modules.js';
import { referenceAt } from './references.js';

class MixedTargets {
  constructor(private readonly sources: Sources) {}

  private textsOf(targets: Sources['targets']): string[] {
    const files = new Set(targets.flatMap(({ objectiveCFiles }) => objectiveCFiles));
    return [...files].map((path) => textOf(this.sources.workspace, path));
  }

  private readonly testTexts = memoize(() => this.textsOf(this.sources.targets.filter(({ isTest }) => isTest)));

  private readonly checksSeenBy = memoize(({ sees }: LinkedModule): string[] =>
    this.textsOf([...sees].flatMap(({ targets }) => targets)).flatMap(objectiveCChecksIn),
  );

  /** Whether tests in Objective-C may call it. Their name for it starts with Swift's, unless `@objc` gives another. */
  isCalledFromObjectiveC({ name, declaration, scopes, suite }: Unit): boolean {
    const isExposed = !suite && scopes.some((scope) => scope.mentions('@objc', '@objcMembers'));
    const isRenamed = declaration.attribute('@objc')?.arguments !== undefined;
    return isExposed && this.testTexts(undefined).some((text) => isRenamed || text.includes(name));
  }

  /** Swift may drop the end of such a name, as in `assertValid(_:)` for `assertValidUser:`. */
  checkCalledBy(unit: Unit): CallNode | undefined {
    const checks = unit.declaration.isType ? [] : this.checksSeenBy(unit.module);
    return nodesIn(checks.length > 0 ? nodeOf(unit.declaration.statement) : undefined, 'call').find(
      ({ name, callee }) =>
        'token' in callee &&
        checks.some((check) => check.startsWith(name) && check[name.length] === check[name.length]?.toUpperCase()) &&
        !referenceAt(unit, callee.token)?.isCertain,
    );
  }
}

export const mixedTargetsOf = memoizeWeakly((sources: Sources) => new MixedTargets(sources));
