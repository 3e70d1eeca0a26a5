// Ties modules together by what their code imports and names, so that no helper is missed for want of a project file.
import type { Workspace } from '../../engine/language.js';
import { append, memoize, wordSet } from '../collections.js';
import { forEachName, mentionsAny, type Offer, outline } from '../syntax/offers.js';
import { importedNames, importsModule } from '../syntax/skim.js';
import { isFolder, isGuessed, type Module } from './module.js';
import { isWithin, textOf } from './paths.js';

/** A larger module that imports XCTest in a few files is a library, and only those files are test code. */
export const HELPER_MODULE_FILES = 100;

/** Imports that no folder of the project can be behind. */
const SYSTEM_MODULES = wordSet('AppKit Combine CoreData Darwin Dispatch Foundation Glibc SwiftUI Testing UIKit XCTest');

interface Source extends Offer {
  helper: Module;
  file: string;
}

type Offers = Map<string, Source[]>;

/** Any type may have a member of the same name, so that alone ties tests only to a file that is there to help them. */
function isHelperFile(text: string): boolean {
  return text.includes('extension XCTest') || (!text.includes('func test') && /XCT(?!est\b)|[aA]ssert/.test(text));
}

class Evidence {
  constructor(
    private readonly workspace: Workspace,
    private readonly modules: Module[],
  ) {}

  /** As it was before it borrowed any. */
  private readonly filesOf = memoize((module: Module) =>
    module.files.map((path) => ({ path, text: textOf(this.workspace, path) })),
  );

  private readonly importsOf = memoize(
    (module: Module) => new Set(this.filesOf(module).flatMap(({ text }) => importedNames(text))),
  );

  private readonly usesXCTest = memoize((module: Module): boolean =>
    this.filesOf(module).some(({ text }) => importsModule(text, 'XCTest')),
  );

  private readonly offersOfText = memoize((text: string) => outline(text).offers);

  /** A unit test cannot start an app, and a UI test cannot import one. */
  private isUITest(module: Module): boolean {
    const texts = this.filesOf(module).map(({ text }) => text);
    if (texts.some((text) => text.includes('@testable import'))) return false;
    const subject = module.importName.replace(/Tests?$/, '');
    if (/(?<!Swift)UI$/.test(subject)) return !this.importsOf(module).has(subject);
    const tests = texts.filter((text) => text.includes('func test'));
    return tests.length > 0 && tests.every((text) => text.includes('XCUIApplication'));
  }

  private testCodeOf(module: Module): ReturnType<Evidence['filesOf']> {
    const isSmall = module.isTest || module.files.length <= HELPER_MODULE_FILES;
    return this.filesOf(module).filter(({ text }) => isSmall || importsModule(text, 'XCTest'));
  }

  private offersOf(helpers: Module[], takes: (text: string) => boolean): Offers {
    const offers: Offers = new Map();
    for (const helper of helpers.filter(this.usesXCTest)) {
      for (const { path: file, text } of this.testCodeOf(helper).filter(({ text }) => takes(text)))
        for (const offer of this.offersOfText(text))
          if (!offer.isMember || isFolder(helper) || isHelperFile(text))
            append(offers, offer.name, { helper, file, ...offer });
    }
    return offers;
  }

  /** The offers whose names the module uses and does not declare. Of namesakes, those of a helper it needs anyway. */
  private takenBy(user: Module, offers: Offers): Source[] {
    const taken = new Map<string, Source[]>();
    const isUser = mentionsAny(offers.keys());
    for (const { text } of this.filesOf(user).filter(({ text }) => isUser(text))) {
      forEachName(text, (name, isMember) => {
        const sources = taken.has(name) ? undefined : offers.get(name);
        if (sources?.some((source) => source.isMember || !isMember)) taken.set(name, sources);
      });
    }
    for (const { text } of this.filesOf(user)) {
      if (taken.size > 0 && [...taken.keys()].some((name) => text.includes(name)))
        for (const { name, isMember } of this.offersOfText(text)) if (!isMember) taken.delete(name);
    }
    const foreign = [...taken.values()].filter((sources) => sources.every(({ helper }) => helper !== user));
    const needed = new Set(
      foreign.flatMap((sources) => (sources.length === 1 ? sources.map(({ helper }) => helper) : [])),
    );
    const weight = (helper: Module): number =>
      needed.has(helper) ? foreign.filter((sources) => sources.some((one) => one.helper === helper)).length : 0;
    return foreign.flatMap((sources) => {
      const most = Math.max(...sources.map(({ helper }) => weight(helper)));
      return sources.filter(({ helper }) => weight(helper) === most);
    });
  }

  unknownImportsOf(user: Module): string[] {
    return [...this.importsOf(user)].filter(
      (name) => !SYSTEM_MODULES.has(name) && !this.modules.some(({ importName }) => importName === name),
    );
  }

  /** The import that a folder must be behind, going by the words in its path. */
  private importNameOf(helper: Module, user: Module): string | undefined {
    if (this.importsOf(user).has(helper.importName)) return helper.importName;
    const path = helper.project.toLowerCase();
    const fits = this.unknownImportsOf(user).filter((name) =>
      name.split(/(?=[A-Z][a-z])|_/).every((word) => path.includes(word.toLowerCase())),
    );
    return fits.length === 1 ? fits[0] : undefined;
  }

  private linkOffer(user: Module, { helper, file, isPublic }: Source): void {
    const importName = isPublic && isFolder(helper) ? this.importNameOf(helper, user) : undefined;
    if (importName !== undefined) helper.importName = importName;
    if (importName !== undefined || this.importsOf(user).has(helper.importName)) {
      user.dependencies.push(helper.name);
      return;
    }
    // Without an import, the user has to compile the helper's file itself.
    if (!helper.isTest && isPublic && this.unknownImportsOf(user).length > 0) helper.isNameUnknown = true;
    const files = helper.isTest ? [file] : this.testCodeOf(helper).map(({ path }) => path);
    user.files = [...new Set([...user.files, ...files])];
    if (helper.isTest) user.dependencies.push(helper.name);
  }

  /** SwiftPM and Xcode both let a target import what another one made them build. */
  private linkImports(user: Module): void {
    for (const name of this.importsOf(user)) {
      const namesakes = this.modules.filter((other) => other !== user && other.importName === name);
      if (namesakes.some((other) => user.dependencies.includes(other.name))) continue;
      const near = namesakes.filter((other) => other.project === user.project);
      const known = namesakes.filter((other) => !isFolder(other));
      user.dependencies.push(
        ...([near, known].find((some) => some.length > 0) ?? namesakes).map((other) => other.name),
      );
    }
  }

  /** Tests that lie among those of a known target, which does not list them, would be part of that if of any. */
  private joinNeighbour(user: Module): void {
    const near = (other: Module): string[] => other.files.filter((file) => isWithin(file, user.project));
    const [host] = this.modules
      .filter((other) => !isFolder(other) && other.isTest && other.isUITest === user.isUITest)
      .sort((one, other) => near(other).length - near(one).length);
    const [file] = host ? near(host) : [];
    if (!host || file === undefined || user.project === '.') return;
    user.files = [...new Set([...user.files, file])];
    user.dependencies.push(host.name, ...host.dependencies);
  }

  link(): void {
    const { modules } = this;
    const folders = modules.filter(isFolder);
    for (const module of folders) module.isUITest = module.isTest && this.isUITest(module);
    const libraries = folders.filter((one) => !one.isTest && !this.usesXCTest(one)).map(({ name }) => name);
    // A file with tests that its project does not list is far more likely dead than overlooked.
    const toKnown = this.offersOf(folders, (text) => !text.includes('func test') && text.includes('XCT'));
    const toGuessed = memoize((isUITest: boolean) =>
      this.offersOf(
        modules.filter(
          (one) => (isFolder(one) || one.isTest) && (!one.isTest || one.isUITest === isUITest || !this.hasTests(one)),
        ),
        () => true,
      ),
    );
    const users = new Set(modules.filter((one) => one.isTest || (isGuessed(one) && this.usesXCTest(one))));
    for (const user of users) {
      this.linkImports(user);
      // Nothing says what a folder imports, so its tests may use any folder that has nothing to do with XCTest.
      if (isFolder(user)) user.dependencies.push(...libraries);
      const offers = isGuessed(user) && this.usesXCTest(user) ? toGuessed(user.isUITest) : toKnown;
      for (const source of this.takenBy(user, offers)) this.linkOffer(user, source);
      if (user.origin === 'folder' && user.isTest) this.joinNeighbour(user);
      for (const other of modules) if (user.dependencies.includes(other.name) && this.mayHelp(other)) users.add(other);
    }
  }

  private hasTests(module: Module): boolean {
    return this.filesOf(module).some(({ text }) => text.includes('func test'));
  }

  private mayHelp(module: Module): boolean {
    return module.files.length <= HELPER_MODULE_FILES && this.usesXCTest(module);
  }
}

/** The modules with the dependencies and shared files that their code shows. */
export function linkByEvidence(workspace: Workspace, declared: Module[]): Module[] {
  const modules = declared.map((one) => ({ ...one, files: [...one.files], dependencies: [...one.dependencies] }));
  new Evidence(workspace, modules).link();
  return modules;
}

/** Whether selected tests that no package describes import something that none of the modules is. */
export function importsUnknown(workspace: Workspace, modules: Module[]): boolean {
  const evidence = new Evidence(workspace, modules);
  return modules
    .filter(({ isTest, origin, files }) => isTest && origin !== 'package' && files.some(workspace.isSelected))
    .some((module) => evidence.unknownImportsOf(module).length > 0);
}
