import { memoize } from '../../collections.js';
import type { LegacyTest, Suite, Unit } from '../../index/model.js';
import { semanticsOf } from '../../index/semantics.js';
import { type NameReference, refersTo } from '../../project/references.js';
import { hasSwift } from '../inputs.js';
import { overrideFamily, usersOf } from '../moves/reach.js';
import { findFolds, type Fold } from '../tables/folds.js';
import { endsEarly, type Loop, readLoop } from '../tables/loops.js';
import { staticsFinder } from '../tables/statics.js';
import type { TablePlan } from '../tables/variables.js';
import { derivesFromTestName, onlyNotesCaller } from './function-names.js';
import {
  commonNames,
  isNameInUse,
  legacyNameFor,
  namesInUse,
  sentenceFor,
  twinNameFor,
  unusedName,
  withoutTestPrefix,
} from './identifiers.js';
import { mayBeRequired, protocolMembers } from './signatures.js';
import { seesSuiteName } from './suite-names.js';

/** What each suite and test is called afterwards, and which tests gain parameters. */
export class Naming {
  /** Those that reach `#function` or a snapshot. */
  private readonly functionUsers: Set<Unit>;
  /** Those of them for which the parameters' labels matter too. */
  private readonly signatureUsers: Set<Unit>;
  /** Those that reach XCTestCase's `name`, which holds the name alone. */
  private readonly nameUsers: Set<Unit>;
  private readonly givenNames = new Set<string>();

  constructor(private readonly plan: TablePlan) {
    const { units } = plan.inputs.project;
    const deriving = units.filter(derivesFromTestName);
    this.functionUsers = usersOf(deriving);
    this.signatureUsers = usersOf(deriving.filter((unit) => !onlyNotesCaller(unit)));
    this.nameUsers = usersOf(units.filter((unit) => unit.usesOf('test-name').length > 0));
  }

  private readonly listingsOf = memoize(({ suite, name }: Unit): NameReference[] => {
    const test = { suite: suite?.name ?? '', name };
    return this.plan.inputs.nameReferences.filter((one) => one.test !== undefined && refersTo(one, test));
  });

  private readonly isNamedElsewhere = memoize((method: Unit): boolean => {
    const isListed = this.listingsOf(method).some(({ isCovered }) => !isCovered);
    const isSelected = method.suite?.members.some(
      (member) => member.mentions('#selector') && member.words.has(method.name) && member !== method,
    );
    return isListed || isSelected === true || method.referrers.length > 0 || this.signatureUsers.has(method);
  });

  private readsOwnName(method: Unit): boolean {
    const isInFixture = method.suite !== undefined && this.nameUsers.has(method.suite.unit);
    return isInFixture || this.nameUsers.has(method) || this.functionUsers.has(method);
  }

  private canBeRenamed(method: Unit): boolean {
    return this.isFreeToChange(method) && !this.readsOwnName(method) && this.listingsOf(method).length === 0;
  }

  /** Whether nothing but the runner depends on the method's signature. */
  private isFreeToChange(method: Unit): boolean {
    const run = this.plan.movedRunOf(method);
    const isInherited = (method.suite?.children.length ?? 0) > 0 || overrideFamily(method).length > 1;
    return (
      run !== undefined &&
      !isInherited &&
      !this.isNamedElsewhere(method) &&
      !mayBeRequired(method, this.plan.inputs.catalog)
    );
  }

  /** Whether a method may gain parameters. As cases, tests that pass state on would lose their order. */
  private canTakeArguments(method: Unit): boolean {
    const run = this.isFreeToChange(method) ? this.plan.movedRunOf(method) : undefined;
    return (
      run !== undefined &&
      // Cases share the name, and so whatever is named after it.
      (this.plan.inputs.settings.takeTurns || !this.readsOwnName(method)) &&
      !method.source.slice(method.declaration).includes(`"${method.name}()`) &&
      run.suite.type.lookUp(run.name).length === 1 &&
      !this.plan.state.orderedRuns(run.suite).includes(run)
    );
  }

  readonly loopOf = memoize((method: Unit): Loop | undefined =>
    method.mentions('for', 'forEach') && this.plan.allows('parameterize', method) && this.canTakeArguments(method)
      ? readLoop(method, this.plan)
      : undefined,
  );

  readonly staticsOf = staticsFinder(this.loopOf, () => this.plan);

  /** What the `fold` rule merges, or would if it were on. */
  readonly possibleFoldsOf = memoize((suite: Suite): Fold[] => {
    const canFold = (test: Unit): boolean =>
      this.canTakeArguments(test) &&
      this.canBeRenamed(test) &&
      !this.plan.isPlain(test) &&
      !this.loopOf(test) &&
      !test.mentions('#line') &&
      !endsEarly(test);
    return findFolds(suite.tests, canFold, semanticsOf(this.plan.inputs.catalog));
  });

  private readonly foldsByTest = memoize(
    (suite: Suite) =>
      new Map(this.possibleFoldsOf(suite).flatMap((fold) => fold.tests.map((test) => [test, fold] as const))),
  );

  foldOf(method: Unit): Fold | undefined {
    return method.suite && this.plan.allows('fold', method) ? this.foldsByTest(method.suite).get(method) : undefined;
  }

  private readonly takenNames = memoize(namesInUse);

  private claim(name: string | undefined, suite: Suite): string | undefined {
    const key = `${suite.unit.module.name}.${suite.name}.${name}`;
    if (name === undefined || this.givenNames.has(key)) return undefined;
    this.givenNames.add(key);
    return name;
  }

  /** A name without `test` for a method of the family, if one is free. */
  private claimName({ name, suite }: LegacyTest): string | undefined {
    const short = withoutTestPrefix(name);
    const isTaken = (one: string): boolean =>
      this.takenNames(suite.root).has(one) || protocolMembers(this.plan.inputs.catalog)(suite)?.has(one) === true;
    return short === undefined || isTaken(short) ? undefined : this.claim(short, suite);
  }

  private claimSentence(name: string, method: Unit, suite: Suite): string | undefined {
    const isWanted = this.plan.allows('sentences', method) && hasSwift(method.module, 2);
    const sentence = isWanted ? sentenceFor(name) : undefined;
    return sentence === undefined || suite.type.has(sentence) ? undefined : this.claim(sentence, suite);
  }

  /** A folded test is named for what the old names have in common. */
  private readonly foldNameOf = memoize(({ tests }: Fold): string => {
    const [first] = tests as [Unit];
    const suite = first.suite as Suite;
    const others = new Set(suite.tests.filter((test) => !tests.includes(test)).map(({ name }) => name));
    const shortened = new Set([...others].map(withoutTestPrefix));
    const statics = new Set(this.staticsOf(suite).names.values());
    for (const long of commonNames(tests.map(({ name }) => name))) {
      const name = (this.plan.allows('rename', first) ? withoutTestPrefix(long) : long) ?? long;
      const isFree = !others.has(long) && !shortened.has(name) && !statics.has(name);
      const claimed = isFree && !isNameInUse(suite.root, name) ? this.claim(name, suite) : undefined;
      if (claimed) return this.claimSentence(long, first, suite) ?? claimed;
    }
    return first.name;
  });

  /** Whether a subclass can run an inherited test by overriding it. Methods of extensions cannot be overridden. */
  isOverridable({ methods }: LegacyTest): boolean {
    return methods.every((method) => method.owner?.declaration.kind === 'class' && !method.declaration.has('final'));
  }

  /** The name of the `@Test` function. */
  readonly testNameOf = memoize((run: LegacyTest): string => {
    if (run.isInherited || run.suite.twin) {
      return this.isOverridable(run) ? run.name : (this.claimName(run) ?? `${run.name}In${run.suite.name}`);
    }
    const [method] = run.methods as [Unit];
    const fold = this.foldOf(method);
    if (fold) return this.foldNameOf(fold);
    if (!run.methods.every((one) => this.canBeRenamed(one))) return run.name;
    return (
      this.claimSentence(run.name, method, run.suite) ??
      (this.plan.allows('rename', method) ? this.claimName(run) : undefined) ??
      run.name
    );
  });

  private freshTypeName(wanted: string): string {
    const name = unusedName(wanted, (one) => this.plan.inputs.catalog.declares(one) || this.givenNames.has(one));
    this.givenNames.add(name);
    return name;
  }

  /** A base class that stays for some subclasses keeps its name, and so do tests that stay and can see it. */
  private readonly legacyKeepsName = memoize((suite: Suite): boolean => {
    const kept = suite.runs.filter((run) => this.plan.sides.kept.has(run));
    return suite.children.length > 0 || suite.twin !== undefined || seesSuiteName(kept, suite);
  });

  readonly modernNameOf = memoize((suite: Suite): string => {
    if (suite.twin) return suite.twin.name;
    return this.plan.sides.isDivided(suite) && this.legacyKeepsName(suite)
      ? this.freshTypeName(twinNameFor(suite.name))
      : suite.name;
  });

  /** Otherwise it is the half that stays, usually the smaller, that gets a new name. */
  readonly legacyNameOf = memoize((suite: Suite): string =>
    this.plan.sides.isDivided(suite) && !this.legacyKeepsName(suite)
      ? this.freshTypeName(legacyNameFor(suite.name))
      : suite.name,
  );
}
