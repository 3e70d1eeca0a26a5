// Chooses and reads the files that the selected tests can reach.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import type { Reason } from '../../engine/result.js';
import { memoize } from '../collections.js';
import { HELPER_MODULE_FILES } from '../project/evidence.js';
import type { Part } from '../project/groups.js';
import { isFolder, type Module } from '../project/module.js';
import { reason } from '../reasons.js';
import { cutSupport, SUPPORT_FILE } from '../support/block.js';
import { findSyntaxError } from '../syntax/grammar.js';
import { SwiftSyntaxError } from '../syntax/lexer.js';
import { DeclaredOperators, useOperators } from '../syntax/precedence.js';
import { importsModule } from '../syntax/skim.js';
import { Lines, SourceFile } from '../syntax/source.js';
import { Catalog, type CatalogFile } from './catalog.js';
import { type LinkedModule, type Membership, ModuleGraph } from './modules.js';
import { narrow, type Narrowed, WORTH_NARROWING } from './narrowing.js';

/** A file of tests or of their helpers. */
export interface TestFile extends Membership {
  source: SourceFile;
  isSelected: boolean;
  /** Why it cannot change, if it cannot. */
  whyFixed: string | undefined;
  /** The generated support code in it, which `source` leaves out. */
  support: string | undefined;
}

/** A test file that has to be left alone. Its text, if it has any, still tells which names it may use or declare. */
export interface BrokenFile extends Membership {
  reason: Reason;
  text: string | undefined;
}

export interface Sources {
  files: TestFile[];
  broken: BrokenFile[];
  /** The LinuxMain.swift files that list these modules' tests. */
  linuxMains: string[];
  catalog: Catalog;
  /** Every target of the project, loaded or not. */
  targets: Module[];
  /** Set if only the files that the selection can reach are loaded. */
  narrowed: Narrowed | undefined;
  /** The unparsed test files that are not loaded, but may run in one process with one that is. */
  neighbours(): { module: LinkedModule; text: string }[];
  workspace: Workspace;
}

function syntaxReason(path: string, text: string, { offset, message }: { offset: number; message: string }): Reason {
  return reason('syntax-error', `The file does not parse: ${message}.`, new Lines(path, text).locate(offset));
}

class Loader {
  constructor(
    private readonly workspace: Workspace,
    private readonly graph: ModuleGraph,
  ) {}

  private get modules(): LinkedModule[] {
    return this.graph.modules;
  }

  private readonly read = memoize((path: string) => this.workspace.read(path));

  private text(path: string): string {
    const text = this.read(path);
    return typeof text === 'string' ? text : '';
  }

  /** In any encoding the ASCII names survive, and those are what other files can depend on. */
  private roughText(path: string): string | undefined {
    try {
      return readFileSync(join(this.workspace.root, path), 'latin1').replaceAll('\0', '');
    } catch {
      return undefined;
    }
  }

  private readonly operators = new DeclaredOperators(() =>
    [...new Set(this.relevantModules().flatMap(({ sees }) => [...sees]))].flatMap(({ files }) =>
      files.map((path) => this.text(path)),
    ),
  );

  private readonly parse = memoize((path: string): SourceFile | Reason => {
    const text = this.read(path);
    if (typeof text !== 'string') return text;
    try {
      const source = new SourceFile(path, cutSupport(text).rest);
      useOperators(source.root, this.operators);
      return source;
    } catch (error) {
      if (error instanceof SwiftSyntaxError) return syntaxReason(path, text, error);
      throw error;
    }
  });

  /** Test code may be rewritten, so its tokens also have to make sense. */
  private parseStrictly(path: string): SourceFile | Reason {
    const source = this.parse(path);
    if (!(source instanceof SourceFile)) return source;
    // Support code may have been edited by hand, and is written back with the rest.
    const text = this.text(path);
    const fault = findSyntaxError(text, text === source.text ? source.root : undefined);
    return fault?.isCertain ? syntaxReason(path, text, fault) : source;
  }

  private usesTestFramework(path: string): boolean {
    const text = this.text(path);
    return path.endsWith(SUPPORT_FILE) || importsModule(text, 'XCTest') || importsModule(text, 'Testing');
  }

  private readonly testCodeOf = memoize((module: LinkedModule): string[] => {
    if (module.isTest) return module.files;
    const importers = module.files.filter((path) => this.usesTestFramework(path));
    return importers.length > 0 && module.files.length <= HELPER_MODULE_FILES ? module.files : importers;
  });

  private linuxMainsOf(modules: Iterable<LinkedModule>): string[] {
    const names = new Set([...modules].map(({ importName }) => importName));
    return this.workspace.files.filter((path) => {
      if (posix.basename(path) !== 'LinuxMain.swift') return false;
      const folder = posix.dirname(path);
      const main = this.parse(path);
      if (main instanceof SourceFile && main.importedModules.some((name) => names.has(name))) return true;
      return folder !== '.' && [...modules].some(({ files }) => files[0]?.startsWith(`${folder}/`));
    });
  }

  /** The selected modules, their helper modules, and every module whose tests a change to those could touch. */
  private relevantModules(): LinkedModule[] {
    const hasTestCode = (module: LinkedModule): boolean => this.testCodeOf(module).length > 0;
    const selected = this.modules.filter((module) => module.files.some((path) => this.workspace.isSelected(path)));
    const relevant = new Set(selected.filter(hasTestCode));
    if (this.linuxMainsOf(relevant).length > 0)
      this.modules.filter(({ isTest }) => isTest).forEach((one) => relevant.add(one));
    // The selected tests may come to share the support code that another target of their project has.
    const projects = new Set([...relevant].map(({ project }) => project));
    for (const module of this.modules)
      if (projects.has(module.project) && module.files.some((path) => path.endsWith(SUPPORT_FILE)))
        relevant.add(module);
    for (const module of relevant) {
      for (const seen of module.sees) if (hasTestCode(seen)) relevant.add(seen);
      for (const other of this.modules) if (other.sees.has(module) && hasTestCode(other)) relevant.add(other);
    }
    return this.modules.filter((module) => relevant.has(module));
  }

  private neighboursOf(loaded: LinkedModule[]): ReturnType<Sources['neighbours']> {
    const homes = new Set(loaded.map(({ home }) => home));
    return this.modules
      .filter((module) => module.isTest && !module.isAppleOnly && homes.has(module.home) && !loaded.includes(module))
      .flatMap((module) => module.files.map((path) => ({ module, text: this.text(path) })));
  }

  private catalogOf(modules: LinkedModule[]): Catalog {
    const seen = new Set(modules.flatMap(({ sees }) => [...sees]));
    // Nothing says what a folder of tests is built with.
    if (modules.some(isFolder)) for (const other of this.modules) if (isFolder(other) && !other.isTest) seen.add(other);
    const files = [...seen].flatMap((module) => {
      const testCode = new Set(this.testCodeOf(module));
      return module.files.map((path): CatalogFile => {
        const text = this.text(path);
        return {
          text: cutSupport(text).rest,
          module,
          isTestCode: testCode.has(path),
          parse: () => {
            const source = this.parse(path);
            return source instanceof SourceFile ? source : undefined;
          },
        };
      });
    });
    return new Catalog(files);
  }

  private whyFixed(path: string, { target, targets }: Membership): string | undefined {
    const other = targets.find(
      (one) => one.isUITest !== target.isUITest || (one.isTest !== target.isTest && !isFolder(one)),
    );
    if (other) return `is also compiled into ${other.declaredName}, which cannot import Swift Testing`;
    if (target.isUITest) return `is part of ${target.declaredName}, which cannot import Swift Testing`;
    if (targets.some(({ isNameUnknown }) => isNameUnknown)) return 'is in a module whose name could not be told';
    // The engine reports a selected file that it cannot write.
    const isOutOfReach = !this.workspace.isSelected(path) && this.workspace.disk?.canWrite(path) === false;
    return isOutOfReach ? 'lies outside this repository' : undefined;
  }

  /** Nothing where all of the test code has to be indexed, or might as well be. */
  private narrow(paths: string[]): Narrowed | undefined {
    const files = paths.map((path) => ({
      path,
      text: this.text(path),
      isSelected: this.workspace.isSelected(path),
      group: this.graph.membershipOf(path)?.module,
    }));
    const others = files.reduce((size, { text, isSelected }) => size + (isSelected ? 0 : text.length), 0);
    return others < WORTH_NARROWING ? undefined : narrow(files);
  }

  load(mayNarrow: boolean): Sources {
    const modules = this.relevantModules();
    const catalog = this.catalogOf(modules);
    // UI tests that build with a module which imports Testing already have nothing to lose.
    for (const module of modules.filter(({ linkedByUITests }) => linkedByUITests))
      if (module.files.some((path) => importsModule(this.text(path), 'Testing'))) delete module.linkedByUITests;
    const all = [...new Set(modules.flatMap(this.testCodeOf))];
    const linuxMains = this.linuxMainsOf(modules);
    const narrowed = mayNarrow && linuxMains.length === 0 ? this.narrow(all) : undefined;
    const paths = narrowed ? all.filter((path) => narrowed.loaded.has(path)) : all;
    const skipped = all.flatMap((path) => {
      const module = narrowed?.loaded.has(path) === false ? this.graph.membershipOf(path)?.module : undefined;
      return module ? [{ module, text: this.text(path) }] : [];
    });
    const sources: Sources = {
      files: [],
      broken: [],
      linuxMains,
      narrowed,
      catalog,
      targets: this.graph.targets,
      workspace: this.workspace,
      neighbours: () => [...skipped, ...this.neighboursOf(modules)],
    };
    for (const path of paths) {
      this.workspace.progress('Reading Swift files', sources.files.length + sources.broken.length + 1, paths.length);
      const membership = this.graph.membershipOf(path);
      if (!membership) continue;
      const source = this.parseStrictly(path);
      if (source instanceof SourceFile)
        sources.files.push({
          source,
          ...membership,
          isSelected: this.workspace.isSelected(path),
          whyFixed: this.whyFixed(path, membership),
          support: cutSupport(this.text(path)).block,
        });
      else sources.broken.push({ ...membership, reason: source, text: this.text(path) || this.roughText(path) });
    }
    return sources;
  }
}

/** Reads the test code that the selection can touch. */
export function loadSources({ workspace, modules }: Part, mayNarrow: boolean): Sources {
  return new Loader(workspace, new ModuleGraph(modules)).load(mayNarrow);
}
