// Suites, tests and hooks, as the readers of every dialect describe them.
import type { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import type { Target } from '../project/target.js';
import type { Access, Routine } from '../syntax/nodes.js';
import type { Source } from '../syntax/source.js';
import type { Assertion } from './assertions/assertion.js';
import type { AssertionReader } from './assertions/reader.js';
import type { OldOptions, OldRunner } from './old-runner.js';
import type { Origins } from './origins.js';
import type { Project } from './project.js';
import type { TestObjectApi, TestObjects } from './test-object.js';
import type { Values } from './values.js';

export type HookKind = 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';

/** How a suite, a test or a hook is to be run. */
export interface Options {
  mode?: 'skip' | 'only';
  /** The mode holds only where this is true. */
  condition?: ts.Expression;
  /** It is skipped unless this is true. */
  runsIf?: ts.Expression;
  /** QUnit's `todo`. */
  mustFail?: boolean;
  timeout?: ts.Expression;
  retries?: ts.Expression;
}

/** How Mocha or QUnit declares a suite, a test or a hook: by a call, which is edited where it stands. */
export interface Declaration {
  /** Absent for a hook among a QUnit module's options. */
  call: ts.CallExpression | undefined;
  /** The call with the `.timeout(…)` and the like that follow it. */
  chain?: ts.Expression;
  /** What is given as its function, and that function if it is written there. */
  value: ts.Node | undefined;
  routine: Routine | undefined;
  /** Each `this` that stands for shared data. For a function that is declared elsewhere and has one, `value`. */
  receivers: ts.Node[];
  /** Each `this.skip()`. */
  skips: ts.CallExpression[];
  /** Each `this.test` and `this.currentTest`. */
  currentTests: Access[];
  /** Statements that have gone into its options. */
  settings: ts.Statement[];
  /** The statements that belong to a QUnit module without a function. */
  following?: ts.Statement[];
  /** The rows of `QUnit.test.each`. */
  dataset?: ts.Expression;
}

/** A mention of one of Mocha's functions, and the new runner's name for it. */
export interface Renaming {
  node: ts.Expression;
  name: HookKind | 'describe' | 'it' | 'test';
  variant: 'skip' | undefined;
}

interface Code {
  declaration?: Declaration;
  /** The class member, property or statement that declares it. */
  node: ts.Node;
  routine: Routine;
  /** The parameter that takes `done`, or nodeunit's `test` object. */
  callback: ts.ParameterDeclaration | undefined;
  options: Options;
  /** A method that others call, override or inherit stays one, and the new test or hook calls it. */
  staysMethod?: boolean;
  /** A nodeunit function that is shared or built elsewhere stays as it is, and this expression yields it. */
  borrowed?: ts.Expression;
  /** The statement that declares the function, where the suite only names it. */
  definition?: ts.Statement;
}

export interface Row {
  value: ts.Expression;
  name: ts.Expression | undefined;
  mode: Options['mode'];
}

export interface Test extends Code {
  kind: 'test';
  name: string;
  /** A title that is worked out at run time. */
  title?: ts.Expression;
  parameters?: { rows: Row[]; parameter: ts.ParameterDeclaration | undefined; naming: ts.Expression | undefined };
  /** A later test of the same name took its place, so it never ran. */
  isShadowed?: boolean;
  reasons: Reason[];
}

export interface Hook extends Code {
  kind: HookKind;
}

export interface Suite {
  kind: 'suite';
  declaration?: Declaration;
  /** Empty for the exports of a nodeunit file, which get no `describe`. */
  name: string;
  node: ts.Node;
  members: Member[];
  options: Options;
  /** These hold back every test in it. */
  reasons: Reason[];
  /** The class, then its base classes. Empty in nodeunit. */
  classes: ts.ClassLikeDeclaration[];
  /** The object that lists a nodeunit group's members, and the statement that holds it if that is not `node`. */
  literal?: ts.ObjectLiteralExpression;
  definition?: ts.Statement;
}

export type Member = Test | Hook | Suite;

export interface SuiteFile {
  source: Source;
  dialect: Dialect;
  suites: Suite[];
  /** Statements that are only there to hand suites to the old runner. */
  registrations: ts.Statement[];
  renamings?: Renaming[];
  /** These hold back every test in it. */
  reasons: Reason[];
}

/** What a reader finds in a file. */
export type Reading = Omit<SuiteFile, 'dialect'>;

/** A way of writing suites. Each has a folder in `dialects`, and this is all that the core knows of it. */
export interface Dialect {
  id: string;
  /** Absent for a runner of the project's own. */
  oldRunner?: OldRunner;
  /** Tests that calls declare are edited where they stand. The others are written anew. */
  declaredBy: 'calls' | 'classes' | 'exports';
  /** Whether only its shape tells a suite from other code, so that a file which calls any runner has none. */
  isGuessed?: boolean;
  /** Whether its tests are only counted, and all stay. */
  isForeign?: boolean;
  read(source: Source, codebase: Codebase, place: Place): Reading | undefined;
  /** Matches the packages that a moved file no longer imports. */
  packages?: RegExp;
  /** The globals that it gives a test file. */
  globals?: readonly string[];
  /** Another dialect's globals, whose calls cannot move with one of its files. */
  strayGlobals?: readonly string[];

  /** Whether its `describe` and `it` differ from a new runner's in details only, and it brings no assertions. */
  isLikeNewRunners?: boolean;
  /** Whether a second call of `done` is ignored, where other runners fail the test. */
  mayRepeatDone?: boolean;
  /** Present if a test takes one object that both asserts and ends it, which `TestObjects` follows. */
  testObject?: TestObjectApi;
  /** Whether what a function of the project asserts is read from its definition. */
  hasHomeGrownAssertions?: boolean;
  /** Whether a test is a method whose name starts with `test`. */
  hasPrefixedNames?: boolean;
  /** Which functions see the same `this`, where calls declare them. */
  sharesThis?: 'perSuite' | 'perTest';

  /** The assertions that may become `expect`, if all of them are its own. */
  assertionsIn?(file: SuiteFile, target: Target): Assertion[];
  /** The files of base classes that no suite on the old runner extends once these have moved. */
  retiredBases?(moving: readonly SuiteFile[], codebase: Codebase): Source[];
  /** What a moved file, or a retired base, has only for the old runner. */
  leftoversIn?(source: Source, file: SuiteFile | undefined, codebase: Codebase): readonly ts.Node[];
  /** The flags without which the old runner cannot load the file, where its command lacks them. */
  impliedFlags?(file: SuiteFile, options: OldOptions | undefined): string[];
}

/** What the package around a file tells a reader. */
export interface Place {
  /** The old runner that the file's `describe` and `it` belong to, or the name of one that we do not read. */
  globalsOwner: OldRunner | string | undefined;
  /** What runs the file in a browser or an application, if no command of this runner does in Node. */
  hostFor(runner: OldRunner): string | undefined;
}

/** What readers know of the project. */
export interface Codebase {
  project: Project;
  origins: Origins;
  values: Values;
  assertions: AssertionReader;
  testObjects: TestObjects;
}

export const isTest = (member: Member): member is Test => member.kind === 'test';
export const isSuite = (member: Member): member is Suite => member.kind === 'suite';
export const isHook = (member: Member): member is Hook => !isTest(member) && !isSuite(member);

/** Whether calls declare the file's tests, so that they are edited where they stand. */
export const isDeclaredByCalls = (file: SuiteFile | undefined): boolean => file?.dialect.declaredBy === 'calls';

export function suitesIn(suites: readonly Suite[], outer: Suite[] = []): WithSuites<Suite>[] {
  return suites.flatMap((member) => [
    { member, path: outer },
    ...suitesIn(member.members.filter(isSuite), [...outer, member]),
  ]);
}

/** A test or hook, with the suites around it, outermost first. */
export interface WithSuites<T> {
  member: T;
  path: Suite[];
}

export function codeIn(suites: readonly Suite[], outer: Suite[] = []): WithSuites<Test | Hook>[] {
  return suites.flatMap((suite) => {
    const path = [...outer, suite];
    return suite.members.flatMap((member) => (isSuite(member) ? codeIn([member], path) : { member, path }));
  });
}

export function testsIn(suites: readonly Suite[]): WithSuites<Test>[] {
  return codeIn(suites).filter((placed): placed is WithSuites<Test> => isTest(placed.member));
}

export function isInherited(member: Test | Hook, { classes }: Suite): boolean {
  return classes.length > 0 && member.node.parent !== classes[0];
}
