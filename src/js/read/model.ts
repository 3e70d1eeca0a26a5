import type { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import type { AssertionReader } from '../assertions/reader.js';
import type { Origins } from '../project/origins.js';
import type { Project } from '../project/project.js';
import type { Values } from '../project/values.js';
import type { Routine } from '../syntax/nodes.js';
import type { Source } from '../syntax/source.js';
import type { TestObjects } from './test-object.js';

export type Dialect = 'xunit' | 'nodeunit' | 'testdeck';
export type HookKind = 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';

/** What decorators say about a suite, a test or a hook. */
export interface Options {
  mode?: 'skip' | 'only';
  /** The mode holds only where this is true. */
  condition?: ts.Expression;
  timeout?: ts.Expression;
  retries?: ts.Expression;
}

interface Code {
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
  /** These hold back every test in it. */
  reasons: Reason[];
}

/** What readers know of the project. */
export interface Knowledge {
  project: Project;
  origins: Origins;
  values: Values;
  assertions: AssertionReader;
  testObjects: TestObjects;
}

export const isTest = (member: Member): member is Test => member.kind === 'test';
export const isSuite = (member: Member): member is Suite => member.kind === 'suite';
export const isHook = (member: Member): member is Hook => !isTest(member) && !isSuite(member);

/** A test or hook, with the suites around it, outermost first. */
export interface Placed<T> {
  member: T;
  path: Suite[];
}

export function codeIn(suites: readonly Suite[], outer: Suite[] = []): Placed<Test | Hook>[] {
  return suites.flatMap((suite) => {
    const path = [...outer, suite];
    return suite.members.flatMap((member) => (isSuite(member) ? codeIn([member], path) : { member, path }));
  });
}

export function testsIn(suites: readonly Suite[]): Placed<Test>[] {
  return codeIn(suites).filter((placed): placed is Placed<Test> => isTest(placed.member));
}

export function isInherited(member: Test | Hook, { classes }: Suite): boolean {
  return classes.length > 0 && member.node.parent !== classes[0];
}
