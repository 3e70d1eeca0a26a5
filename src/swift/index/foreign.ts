// Calls that leave the project, and the evidence that one of them may report a failure to XCTest alone.
import { memoize } from '../collections.js';
import { bindingOf } from '../syntax/bindings.js';
import type { CallNode, Node } from '../syntax/nodes.js';
import { argumentOf, isName, roleOf } from '../syntax/roles.js';
import { exportedNames, seemsToDeclare } from '../syntax/skim.js';
import type { Token } from '../syntax/tokens.js';
import { callAt } from '../syntax/tree.js';
import { isCapitalized } from '../syntax/words.js';
import type { Catalog } from './catalog.js';
import { Checkouts } from './checkouts.js';
import { librariesAmong, type Library } from './libraries.js';
import { isLibraryWord, LibraryCalls } from './library-calls.js';
import { LibraryVersions } from './library-versions.js';
import type { Sources, TestFile } from './load.js';
import type { Unit } from './model.js';
import type { LinkedModule } from './modules.js';
import type { Use } from './use-kinds.js';
import { obstacle } from './uses.js';
import { STANDARD_FUNCTIONS, SYSTEM_FUNCTION, SYSTEM_MODULES } from './vocabulary.js';

const SOUNDS_LIKE_A_CHECK =
  /^_?(XCT|[aA]ssert|expect|[vV]erify|FBSnapshot)|^(fail|require|check|waitUntil|should)([A-Z]|$)/;
const CHECKING_METHOD = /^(assert[A-Z]|verify$|XCT)/;
const CHECKING_METHOD_OF_TEST_MODULE = /^(assert|verify|expect|check|should|must|confirm|ensure|require)([A-Z]|$)/;
/** These assertions of Combine, the standard library and NIO report to no framework. */
const TRAPPING_METHOD = /^assert(NoFailure|Isolated|(Not)?InEventLoop|Success|Failure)$/;
const NAMED_FOR_TESTS = /Test(s|ing|Case)?($|[A-Z_])|^XCT|Assert|Mock/;

/** The imported modules whose source is not in the project. */
export function outsideModules({ source, module }: TestFile): string[] {
  const known = new Set([...module.sees].map(({ importName }) => importName));
  return source.importedModules.filter((name) => !known.has(name) && !SYSTEM_MODULES.has(name));
}

/** What a file can call outside the project. */
interface Surroundings {
  libraries: Library[];
  /** The checks that downloaded sources show, each with its module. */
  checks: Map<string, string>;
  /** The modules whose source could not be read. */
  unread: string[];
  /** Those of them that are there for tests. */
  suspects: string[];
}

export class Outside {
  private readonly checkouts: Checkouts;
  private readonly libraryCalls: LibraryCalls;
  private readonly catalog: Catalog;
  private readonly support: string[];

  constructor(
    { workspace, catalog, files }: Sources,
    private readonly trusted: ReadonlySet<string>,
  ) {
    this.catalog = catalog;
    this.support = files.flatMap(({ support }) => support ?? []);
    this.checkouts = new Checkouts(workspace);
    this.libraryCalls = new LibraryCalls(new LibraryVersions(workspace), this.checkouts);
  }

  private readonly exportsOf = memoize((module: LinkedModule): string[] =>
    this.catalog.files
      .filter((file) => file.module === module && file.text.includes('@_exported'))
      .flatMap(({ text }) => exportedNames(text)),
  );

  private readonly isSupport = memoize((name: string): boolean =>
    this.support.some((block) => seemsToDeclare(block, name)),
  );

  /** Whether the project has code under test, and none of that imports the module. */
  private readonly isOnlyForTests = memoize((name: string): boolean => {
    const files = this.catalog.files.filter(({ isTestCode }) => !isTestCode);
    return files.length > 0 && !files.some(({ text }) => text.includes(`import ${name}`));
  });

  private readonly surroundingsOf = memoize((file: TestFile): Surroundings => {
    const { module, source } = file;
    const seen = [...module.sees];
    const exported = seen
      .filter((one) => one === module || source.importedModules.includes(one.importName))
      .flatMap(this.exportsOf)
      .filter((name) => !SYSTEM_MODULES.has(name) && !seen.some(({ importName }) => importName === name));
    const modules = [...new Set([...outsideModules(file), ...exported])];
    const around: Surroundings = { libraries: librariesAmong(modules), checks: new Map(), unread: [], suspects: [] };
    for (const name of modules) {
      const isKnown = librariesAmong([name]).length > 0;
      const checkout = isKnown ? undefined : this.checkouts.find(name, module.home);
      for (const check of checkout?.checks ?? []) around.checks.set(check, name);
      if (checkout?.checks) continue;
      around.unread.push(name);
      const isUnderTest = source.imports.some((one) => one.name === name && one.attribute('@testable'));
      if (!isKnown && (checkout ?? (NAMED_FOR_TESTS.test(name) || (!isUnderTest && this.isOnlyForTests(name)))))
        around.suspects.push(name);
    }
    return around;
  });

  /** Whether a call in the file can leave the project for anything but the system. */
  isReachedFrom(file: TestFile): boolean {
    const { unread, checks } = this.surroundingsOf(file);
    return unread.length + checks.size > 0;
  }

  /** Reads a word of a library that the table has, and tells whether it was one. */
  readLibraryWord(token: Token, unit: Unit): boolean {
    if (!isLibraryWord(token.text)) return false;
    const isTrusted = this.trusted.has(token.text);
    const { libraries } = this.surroundingsOf(unit.file);
    return libraries.filter((library) => this.libraryCalls.read(token, unit, library, isTrusted)).length > 0;
  }

  /** For a word that the test code does not declare for certain. */
  readHelper(token: Token, unit: Unit): Use | undefined {
    const name = token.text;
    if (/^(init|Self)$/.test(name) || STANDARD_FUNCTIONS.has(name) || this.trusted.has(name) || this.isSupport(name))
      return undefined;
    const call = callAt(token);
    const message = call && !bindingOf(call.callee) && this.suspicionOf(call, unit);
    return message ? obstacle(unit, token, 'outside-helper', `It calls ${name}, which ${message}.`) : undefined;
  }

  private suspicionOf(call: CallNode, unit: Unit): string | undefined {
    const { checks, unread, suspects } = this.surroundingsOf(unit.file);
    const { name, callee } = call;
    const isMethod = callee.kind === 'member';
    // A method of some type of the project does not explain a call that has no receiver.
    const isOfProject = (): boolean =>
      this.catalog.declares(name) && (isMethod || hasUnknownMembers(unit) || this.isGlobal(name));
    const from = (modules: string[]): string | undefined =>
      modules.length === 0 || isOfProject()
        ? undefined
        : `comes from outside the project (${modules.join(', ')}) and may report only to XCTest`;
    if (checks.has(name))
      return isOfProject() ? undefined : `in the source of ${checks.get(name)} reports only to XCTest`;
    if (isMethod && TRAPPING_METHOD.test(name)) return undefined;
    if (argumentOf(call, 'file') && argumentOf(call, 'line')) return from(unread);
    if ((isMethod ? CHECKING_METHOD : SOUNDS_LIKE_A_CHECK).test(name)) return from(unread);
    if (isMethod) return CHECKING_METHOD_OF_TEST_MODULE.test(name) ? from(suspects) : undefined;
    const isExplained =
      isCapitalized(name) || name.startsWith('$') || isName(callee, 'self') || SYSTEM_FUNCTION.test(name);
    return isExplained || isPassedOn(call) || hasUnknownMembers(unit) ? undefined : from(suspects);
  }

  private readonly isGlobal = memoize(
    (name: string): boolean =>
      this.catalog.filesDeclaring(name, 'type').length + this.catalog.filesDeclaring(name, 'global').length > 0 ||
      this.catalog
        .filesDeclaring(name, 'function')
        .some((file) => file.parse()?.declarations.some((one) => one.name === name) ?? true),
  );
}

/** A call whose value goes to another, or into a collection, is there for that value. */
function isPassedOn(node: Node): boolean {
  const { parent } = node;
  if (!parent || parent.kind === 'block') return false;
  const isCollected = ['array', 'dictionary', 'tuple', 'literal', 'subscript'].includes(parent.kind);
  return isCollected || roleOf(node).kind === 'argument' || isPassedOn(parent);
}

/** Whether the unit is in a type that has members from outside the test code, other than XCTestCase's. */
function hasUnknownMembers({ scopes }: Unit): boolean {
  return scopes.some(
    ({ type }) => type && !type.suite && !type.isTestCase && type.lineage.some((one) => !one.declaration),
  );
}
