import type { OptionalRule } from '../../../engine/settings.js';
import { memoize } from '../../collections.js';
import { isTestMethod, type LegacyTest, type Suite, type Unit } from '../../index/model.js';
import type { LinkedModule } from '../../index/modules.js';
import { isManifest } from '../../index/project.js';
import type { Analysis } from '../analysis.js';
import { ownExpectationsBeside } from '../waiting/mocks.js';
import { twinNameOf } from './async-twins.js';
import { type Erasure, erasureOf, excludedPlatformsOf, guardedVersionsOf } from './availability.js';
import { constantTypeOf } from './constants.js';
import { readAttachment } from './control.js';
import { readExpectedFailure } from './known-issues.js';
import { actionOf, reportingTraitsOf, relayedChecksIn } from './library-checks.js';
import { reachOf, rootsOf, usersOf } from './reach.js';
import { isShipped } from './shipped.js';
import { Sides } from './sides.js';

/** Which tests move, and what goes with them. The forms that they take are decided on top of this. */
export class Moves implements Analysis {
  readonly inputs: Analysis['inputs'];
  readonly obstacles: Analysis['obstacles'];
  readonly awaiting: Analysis['awaiting'];
  readonly actors: Analysis['actors'];
  readonly expectations: Analysis['expectations'];
  readonly forms: Analysis['forms'];
  readonly skips: Analysis['skips'];
  readonly state: Analysis['state'];
  readonly counterpartOf: Analysis['counterpartOf'];
  readonly sides: Sides;
  private readonly plainUnits: Set<Unit>;

  constructor(analysis: Analysis) {
    ({ inputs: this.inputs, obstacles: this.obstacles, awaiting: this.awaiting, forms: this.forms } = analysis);
    ({ expectations: this.expectations, skips: this.skips, state: this.state } = analysis);
    ({ actors: this.actors, counterpartOf: this.counterpartOf } = analysis);
    const { project, repairs } = this.inputs;
    this.sides = new Sides(project, this.obstacles, {
      becomesAsync: ({ declaration }) => this.awaiting.becomesAsync(declaration),
      isExclusive: (unit) => this.isExclusive(unit),
      isShared: (unit) => this.isShared(unit),
      orderedRuns: (suite) => this.state.orderedRuns(suite),
      whyIndivisible: (suite) => this.whyIndivisible(suite),
    });
    this.plainUnits = reachOf(project.runs.filter(({ id }) => repairs?.plain.has(id)).flatMap(rootsOf));
  }

  /** The members that a class has as a suite, or would have if it moved whole. */
  readonly membersOf = memoize((suite: Suite): Unit[] =>
    suite.members.filter(
      (member) => !isManifest(member) && (this.sides.modern.has(member) || !this.sides.modernSuites.has(suite)),
    ),
  );

  readonly expectedFailureOf = readExpectedFailure;
  readonly attachmentOf = readAttachment;
  readonly relayedChecksIn = relayedChecksIn;
  readonly actionOf = actionOf;
  readonly constantTypeOf = constantTypeOf;
  readonly excludedPlatformsOf = excludedPlatformsOf;
  readonly reportingTraitsOf = (suite: Suite): string[] => reportingTraitsOf(suite, this.inputs);
  readonly erasureOf = (property: Unit): Erasure | undefined => erasureOf(property, this.inputs.catalog);
  readonly guardedVersionsOf = (member: Unit): string | undefined => guardedVersionsOf(member, this.inputs.catalog);
  readonly isShipped = (module: LinkedModule): boolean => isShipped(module, this.inputs);
  readonly twinNameOf = memoize((unit: Unit): string => twinNameOf(unit, this.sides.legacy));

  /** Whether `--verify` has asked for the plainest form of this code. */
  isPlain(unit: Unit): boolean {
    return this.plainUnits.has(unit);
  }

  allows(rule: OptionalRule, unit: Unit): boolean {
    return !this.inputs.settings.skippedRules.has(rule) && !this.isPlain(unit);
  }

  /** Whether this run writes a text of the unit for Swift Testing alone. */
  isWrittenModern(unit: Unit): boolean {
    if (!this.sides.isCopied(unit)) return this.sides.modeOf(unit) === 'modern';
    return this.sides.modern.has(unit) && !unit.scopes.some((scope) => this.counterpartOf(scope));
  }

  /** A static member or nested type of a class that code outside the class names. */
  isShared(unit: Unit): boolean {
    const member = unit.scopes.find(({ owner }) => owner?.type?.suite);
    const mentions = member?.suite && this.inputs.project.outsideMentions.get(member.suite);
    if (!member || !mentions?.some(({ kind }) => kind === 'static') || isManifest(member)) return false;
    return (
      (member.declaration.isType && !member.declaration.isPrivate) ||
      member.declaration.kind === 'typealias' ||
      (member.declaration.isStatic && !member.declaration.has('override'))
    );
  }

  /** Whether one text of the unit cannot serve both frameworks. */
  isExclusive(unit: Unit): boolean {
    const isOneSided = ({ kind }: { kind: string }): boolean =>
      kind === 'expected-failure' ||
      ((kind === 'expectation-type' || kind === 'wait') && ownExpectationsBeside(unit).length === 0) ||
      (kind === 'skip' && this.skips.canCancel(unit));
    return (
      unit.uses.some(isOneSided) ||
      this.awaiting.becomesAsync(unit.declaration) ||
      this.awaiting.callsIn(unit).length > 0
    );
  }

  private whyIndivisible(suite: Suite): string | undefined {
    if (suite.children.length === 0 && this.inputs.settings.skippedRules.has('split')) return 'the split rule is off';
    if (this.inputs.project.outsideMentions.get(suite)?.some(({ kind }) => kind === 'instance'))
      return 'other code takes an instance of it';
    const variable = suite.members.find(
      (one) =>
        this.isShared(one) &&
        one.declaration.isStored &&
        one.declaration.kind === 'var' &&
        [...usersOf([one])].some((user) => user.suite?.root !== suite.root),
    );
    return variable && `other code may use its static ${variable.name}`;
  }

  /** The class's own run of a method, if that moves, so that the method itself gets `@Test`. */
  readonly movedRunOf = memoize((method: Unit): LegacyTest | undefined => {
    const run = isTestMethod(method) ? this.runsByName(method.suite as Suite).get(method.name) : undefined;
    return run && !this.sides.kept.has(run) && !method.suite?.twin ? run : undefined;
  });

  private readonly runsByName = memoize(({ runs }: Suite) => new Map(runs.map((run) => [run.name, run])));
}
