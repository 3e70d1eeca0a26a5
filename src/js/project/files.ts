import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import type { Workspace } from '../../engine/language.js';
import { isScript } from './candidates.js';
import { isTypeScriptPath } from '../syntax/source.js';

const extensions = ['.ts', '.tsx', '.js', '.jsx', '.cts', '.mts', '.cjs', '.mjs', '.d.ts'];

/** The project's files as text: their tsconfig.json, and which file a module's name leads to. */
export class ProjectFiles {
  readonly scripts: readonly string[];
  private readonly files: Set<string>;
  private readonly configurations = new Map<string, Configuration>();
  private readonly specifiers = new Map<string, { specifier: string; path: string | undefined }[]>();
  private foldersAbove: string[] | undefined;
  private packageFolders: Map<unknown, string> | undefined;

  /** `formerPaths` holds, for each file that is split off another, the path of that one. */
  constructor(
    readonly workspace: Workspace,
    private readonly formerPaths: ReadonlyMap<string, string> = new Map(),
  ) {
    this.scripts = workspace.files.filter(isScript);
    this.files = new Set(workspace.files);
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  /** Like `has`, but looks on disk: for a file above the root or an installed one, which is only read. */
  admits(path: string): boolean {
    const isUnlisted = /^\.\.\/|(^|\/)node_modules\//.test(path);
    if (isUnlisted && typeof this.workspace.read(path) === 'string') this.files.add(path);
    return this.has(path);
  }

  /** The first of these files in the folder, or else in the nearest one above it, up to the top of the repository. */
  findUp(names: readonly string[], folder: string): string | undefined {
    const above = (this.foldersAbove ??= [...(this.workspace.disk?.foldersAbove().keys() ?? [])]);
    const parts = folder === '.' ? [] : folder.split('/');
    return [...parts.map((_, depth) => parts.slice(0, parts.length - depth).join('/')), '.', ...above]
      .flatMap((one) => names.map((name) => posix.join(one, name)))
      .find((path) => this.admits(path));
  }

  formerPath(path: string): string {
    return this.formerPaths.get(path) ?? path;
  }

  text(path: string): string | undefined {
    const text = this.has(path) ? this.workspace.read(path) : undefined;
    return typeof text === 'string' ? text : undefined;
  }

  /** The project's file that a module specifier names. */
  resolve(importer: string, specifier: string): string | undefined {
    const { aliases, baseUrl } = this.configuration(importer);
    const stems = isRelative(specifier)
      ? this.withMain(posix.join(posix.dirname(importer), specifier))
      : [
          ...aliases.flatMap((alias) => expand(alias, specifier)),
          ...(baseUrl ? [posix.join(baseUrl, specifier)] : []),
          ...this.inOwnPackages(specifier),
        ];
    const order = isTypeScriptPath(importer) ? extensions : ['.js', ...extensions];
    return stems
      .flatMap((stem) => [
        ...(isTypeScriptPath(importer) ? [stem.replace(/\.([cm]?)js(x?)$/, '.$1ts$2')] : []),
        stem,
        ...order.map((extension) => stem + extension),
        ...order.map((extension) => posix.join(stem, `index${extension}`)),
      ])
      .find((path) => this.has(path) && extensions.includes(posix.extname(path)));
  }

  /** The modules that a file seems to load, going by its text, so that nothing needs parsing. */
  specifiersIn(path: string): { specifier: string; path: string | undefined }[] {
    if (!this.specifiers.has(path)) {
      const matches = (this.text(path) ?? '').matchAll(/\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g);
      const names = new Set([...matches].map((match) => match[1]!));
      this.specifiers.set(
        path,
        [...names].map((specifier) => ({ specifier, path: this.resolve(path, specifier) })),
      );
    }
    return this.specifiers.get(path)!;
  }

  /** These files, and the project's files that they seem to load, however indirectly. */
  reachedFrom(paths: readonly string[]): string[] {
    const reached = new Set(paths);
    for (const importer of reached) for (const { path } of this.specifiersIn(importer)) if (path) reached.add(path);
    return [...reached];
  }

  /** What the nearest tsconfig.json says. */
  configuration(path: string): Configuration {
    const folder = posix.dirname(path);
    if (!this.configurations.has(folder)) {
      const file = posix.join(folder, 'tsconfig.json');
      const found = this.has(file) || folder === '.' ? this.readConfiguration(file, []) : this.configuration(folder);
      this.configurations.set(folder, found);
    }
    return this.configurations.get(folder)!;
  }

  /** The JSON of a file that may hold comments, or an empty object. */
  json(path: string): Record<string, unknown> {
    return asRecord(ts.parseConfigFileTextToJson(path, this.text(path) ?? '{}').config);
  }

  private readConfiguration(file: string, children: string[]): Configuration {
    const { extends: parentName, compilerOptions } = this.json(file);
    const folder = posix.dirname(file);
    const parentFile = typeof parentName === 'string' && posix.join(folder, parentName.replace(/(\.json)?$/, '.json'));
    const parent =
      parentFile && !children.includes(parentFile)
        ? this.readConfiguration(parentFile, [...children, file])
        : undefined;
    const own = asRecord(compilerOptions);
    const baseUrl = typeof own.baseUrl === 'string' ? posix.join(folder, own.baseUrl) : parent?.baseUrl;
    const aliases = Object.entries(asRecord(own.paths)).flatMap(([pattern, targets]) =>
      [targets].flat().map((target): Alias => [pattern, posix.join(baseUrl ?? folder, String(target))]),
    );
    return {
      file: this.has(file) ? file : undefined,
      options: { ...parent?.options, ...own },
      baseUrl,
      outDir: typeof own.outDir === 'string' ? posix.join(folder, own.outDir) : parent?.outDir,
      aliases: own.paths ? aliases : (parent?.aliases ?? []),
    };
  }

  /** `require('..')` loads the file that package.json names. */
  private withMain(stem: string): string[] {
    const manifest = posix.join(stem, 'package.json');
    const { main } = this.has(manifest) ? this.json(manifest) : {};
    return typeof main === 'string' ? [posix.join(stem, main), stem] : [stem];
  }

  /** Where a specifier may lead in a monorepo's own packages, whose built files stand for their sources. */
  private inOwnPackages(specifier: string): string[] {
    this.packageFolders ??= new Map(
      this.workspace.files
        .filter((path) => path.endsWith('/package.json'))
        .map((path) => [this.json(path).name, posix.dirname(path)]),
    );
    const [, name, inner = ''] = /^((?:@[^/]+\/)?[^/]+)(?:\/(.*))?$/.exec(specifier) ?? [];
    const folder = name && !isBuiltin(specifier) && this.packageFolders.get(name);
    return folder
      ? [posix.join(folder, inner), posix.join(folder, 'src', inner.replace(/^(lib|dist|build|out)(\/|$)/, ''))]
      : [];
  }
}

export type Alias = [pattern: string, target: string];

export interface Configuration {
  file: string | undefined;
  options: Record<string, unknown>;
  baseUrl: string | undefined;
  outDir: string | undefined;
  aliases: Alias[];
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

export function asRecord(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

export function expand([pattern, target]: Alias, specifier: string): string[] {
  const [prefix, suffix] = pattern.split('*') as [string, string?];
  if (suffix === undefined) return pattern === specifier ? [target] : [];
  if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return [];
  return [target.replace('*', () => specifier.slice(prefix.length, specifier.length - suffix.length))];
}

/** Both are relative to the project's root, which is the folder `.`. */
export function isInFolder(path: string, folder: string): boolean {
  return folder === '.' || path.startsWith(`${folder}/`);
}

/** The major version that the package asks for, unless its range allows several. */
export function majorVersionOf(
  name: string,
  { dependencies }: { dependencies: ReadonlyMap<string, string> },
): number | undefined {
  const [, digits] = /^[~^=v]?(\d+)[^|]*$/.exec(dependencies.get(name) ?? '') ?? [];
  return digits === undefined ? undefined : Number(digits);
}
