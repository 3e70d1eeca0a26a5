import { posix } from 'node:path';
import { Project as MorphProject, type ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import { isRelative, ProjectFiles } from '../project/files.js';
import { type ModuleUse, moduleUses } from '../syntax/modules.js';
import { isTypeScriptPath, Source, tooDeepAt } from '../syntax/source.js';

export interface Importer {
  path: string;
  /** Absent where the file cannot be parsed, and only its text suggests the import. */
  source?: Source;
  uses: ModuleUse[];
}

/** The project's scripts, each parsed when something first needs it. */
export class Project extends ProjectFiles {
  private readonly sources = new Map<string, Source | Reason>();
  private readonly importers = new Map<string, Importer[]>();
  private readonly moduleUses = new Map<Source, Map<string, ModuleUse[]>>();
  private readonly matches = new Map<string, Map<string, boolean>>();
  private mentions: Map<string, Set<string>> | undefined;
  private typeChecker: ts.TypeChecker | undefined;
  private readonly morph = new MorphProject({
    useInMemoryFileSystem: true,
    // Always strict about null, so that a type says when a value may be missing.
    compilerOptions: { lib: ['lib.es2023.d.ts'], types: [], strictNullChecks: true, allowJs: true, noEmit: true },
    resolutionHost: () => ({
      resolveModuleNames: (names, importer) =>
        names.map((name) => {
          const path = this.resolve(importer.slice(1), name);
          return path && isTypeScriptPath(path) ? { resolvedFileName: `/${path}` } : undefined;
        }),
    }),
  });

  load(path: string): Source | Reason {
    if (!this.sources.has(path)) {
      const text = this.workspace.read(path);
      this.sources.set(path, typeof text === 'string' ? this.parse(path, text) : text);
    }
    return this.sources.get(path)!;
  }

  importersOf(path: string): Importer[] {
    if (!this.importers.has(path)) {
      const found = [...(this.mentioning().get(path) ?? [])].flatMap((suspect): Importer[] => {
        const source = this.load(suspect);
        if (!(source instanceof Source)) return [{ path: suspect, uses: [] }];
        const uses = this.usesByTarget(source).get(path);
        return uses ? [{ path: suspect, source, uses }] : [];
      });
      this.importers.set(path, found);
    }
    return this.importers.get(path)!;
  }

  /** The project's files that this one imports. */
  importsOf(source: Source): string[] {
    return [...this.usesByTarget(source).keys()];
  }

  /** Those of the files whose text has a match, parsed. */
  sourcesMatching(paths: readonly string[], pattern: RegExp): Source[] {
    if (!this.matches.has(pattern.source)) this.matches.set(pattern.source, new Map());
    const known = this.matches.get(pattern.source)!;
    return paths
      .filter((path) => known.get(path) ?? known.set(path, pattern.test(this.text(path) ?? '')).get(path))
      .map((path) => this.load(path))
      .filter((source) => source instanceof Source);
  }

  /** The type checker, over `roots` and the TypeScript that they import. Later calls get the same one. */
  checker(roots: readonly Source[]): ts.TypeChecker {
    if (!this.typeChecker) {
      const reached = new Set(roots.filter(({ isTypeScript }) => isTypeScript));
      for (const importer of reached) {
        for (const path of this.importsOf(importer)) {
          const source = isTypeScriptPath(path) && this.load(path);
          if (source instanceof Source) reached.add(source);
        }
      }
      this.typeChecker = this.morph.getTypeChecker().compilerObject;
    }
    return this.typeChecker;
  }

  private parse(path: string, text: string): Source | Reason {
    try {
      const source = new Source(
        path,
        this.morph.createSourceFile(`/${path.replaceAll('../', '.above/')}`, text).compilerNode,
      );
      return source.fault() ?? source;
    } catch (error) {
      if (error instanceof RangeError) return tooDeepAt({ file: path, line: 1, column: 1 });
      throw error;
    }
  }

  private usesByTarget(source: Source): Map<string, ModuleUse[]> {
    if (!this.moduleUses.has(source)) {
      const table = new Map<string, ModuleUse[]>();
      for (const use of moduleUses(source)) {
        const path = this.resolve(source.path, use.specifier);
        if (path) table.set(path, [...(table.get(path) ?? []), use]);
      }
      this.moduleUses.set(source, table);
    }
    return this.moduleUses.get(source)!;
  }

  /** For each script, the others whose text mentions a path to it, so that few need parsing to find an importer. */
  private mentioning(): Map<string, Set<string>> {
    if (this.mentions) return this.mentions;
    const mentions = new Map<string, Set<string>>();
    const { scripts } = this;
    const names = new Set(scripts.flatMap(namesFor));
    for (const path of scripts) {
      for (const text of pathsMentioned(this.text(path) ?? '')) {
        if (!isRelative(text) && !names.has(namesFor(text)[0]!)) continue;
        // What is joined to `__dirname` has no dot in front.
        for (const target of [this.resolve(path, text), this.resolve(path, `./${text}`)]) {
          if (target && target !== path) mentions.set(target, (mentions.get(target) ?? new Set()).add(path));
        }
      }
    }
    return (this.mentions = mentions);
  }
}

/** Every quoted text that could be a module's path, in code or in a comment. */
function pathsMentioned(text: string): Set<string> {
  return new Set([...text.matchAll(/['"`]([\p{L}\p{N}_@~#$./ +-]{1,200})(?=['"`])/gu)].map((match) => match[1]!));
}

/** What the last part of a specifier for this file can be, without its extension. */
function namesFor(path: string): string[] {
  const name = posix.basename(path).replace(/\.([cm]?[jt]s|[jt]sx)$/, '');
  return name === 'index' ? [name, posix.basename(posix.dirname(path))] : [name];
}
