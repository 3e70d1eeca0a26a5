// Reads the targets of XcodeGen's project.yml.
import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { type Assignment, BuildSettings, compilationOf, readXcconfig } from './build-settings.js';
import { globsFrom } from './globs.js';
import { importNameOf, type Target } from './module.js';
import { isSource, isWithin, joinPath, placeIn, textOf } from './paths.js';
import { PLATFORMS } from './platforms.js';
import { isTable, listIn, readYaml, type Table, tableIn, textsIn } from './yaml.js';

/** A path, or a table that has one. */
function entriesIn(value: unknown): (Table & { path: string })[] {
  return listIn(value).flatMap((item) => {
    const entry = typeof item === 'string' ? { path: item } : tableIn(item);
    return typeof entry.path === 'string' ? [{ ...entry, path: entry.path }] : [];
  });
}

/** As XcodeGen merges includes and templates: tables by key and lists by joining, unless a key ends in `:REPLACE`. */
function merge(base: Table, over: Table): Table {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(over)) {
    const old = merged.get(key);
    if (key.endsWith(':REPLACE')) merged.set(key.slice(0, -':REPLACE'.length), value);
    else if (Array.isArray(old) && Array.isArray(value)) merged.set(key, [...old, ...value]);
    else merged.set(key, isTable(old) && isTable(value) ? merge(old, value) : value);
  }
  return Object.fromEntries(merged);
}

function mapValues(table: unknown, change: (value: unknown) => unknown): Table {
  return Object.fromEntries(Object.entries(tableIn(table)).map(([key, value]) => [key, change(value)]));
}

/** Gives each path the folder that it starts from, which merging would lose. */
function anchor(spec: Table, folder: string): Table {
  const anchorOne = (value: unknown): Table => {
    const owner = tableIn(value);
    return {
      ...owner,
      sources: entriesIn(owner.sources).map((source) => ({ ...source, folder })),
      configFiles: mapValues(owner.configFiles, (path) => joinPath(folder, String(path))),
    };
  };
  return {
    ...anchorOne(spec),
    targets: mapValues(spec.targets, anchorOne),
    targetTemplates: mapValues(spec.targetTemplates, anchorOne),
    packages: mapValues(spec.packages, (value) => ({ ...tableIn(value), folder })),
  };
}

function readSpec(workspace: Workspace, path: string, folder: string, seen = new Set<string>()): Table {
  if (seen.has(path)) return {};
  seen.add(path);
  const spec = readYaml(workspace, path) ?? {};
  const included = entriesIn(spec.include)
    .filter(({ enable }) => !/^(false|no)$/i.test(String(enable)))
    .map((entry) => {
      const file = joinPath(posix.dirname(path), entry.path);
      return readSpec(workspace, file, entry.relativePaths === 'false' ? folder : posix.dirname(file), seen);
    });
  return [...included, anchor(spec, folder)].reduce(merge);
}

class Spec {
  private readonly spec: Table;

  constructor(
    private readonly workspace: Workspace,
    private readonly path: string,
  ) {
    this.spec = readSpec(workspace, path, posix.dirname(path));
  }

  /** The sources and local packages that it names. */
  get places(): string[] {
    const sources = this.declared().flatMap(([, target]) => entriesIn(target.sources));
    return [...sources, ...entriesIn(Object.values(tableIn(this.spec.packages)))].map(this.placeOf);
  }

  targets(sources: readonly string[]): Target[] {
    return this.declared().map(([declaredName, target]) => {
      const settings = new BuildSettings([
        ['TARGET_NAME', declaredName],
        ...this.assignments(this.spec, tableIn(this.spec.options).deploymentTarget),
        ...this.assignments(target, target.deploymentTarget),
      ]);
      const entries = entriesIn(target.sources).filter(
        ({ buildPhase = 'sources', type }) => buildPhase === 'sources' && type !== 'folder',
      );
      const tests = entries.map(this.sourceTest);
      const isCompiled = (file: string): boolean => tests.some((test) => test(file));
      const files = sources.filter(isCompiled);
      const folders = entries.map(this.placeOf).filter((place) => !isSource(place));
      const moduleName = settings.get('PRODUCT_MODULE_NAME') ?? settings.get('PRODUCT_NAME') ?? declaredName;
      const compilation = compilationOf(settings);
      const platforms = textsIn([target.platform, target.supportedDestinations].flat());
      return {
        origin: 'xcodegen',
        project: this.path,
        generator: 'xcodegen',
        declaredName,
        importName: importNameOf(moduleName.includes('$') ? declaredName : moduleName),
        isTest: /^bundle\.(unit-test|ui-testing)$/.test(String(target.type)),
        isUITest: target.type === 'bundle.ui-testing',
        files,
        needs: listIn(target.dependencies)
          .map(tableIn)
          .flatMap((one) => textsIn(one.target ?? one.products ?? one.product ?? one.package)),
        products: [],
        folders,
        openFolder: folders
          .filter((place) => files.some((file) => file !== place && isWithin(file, place)))
          .find((place) => isCompiled(`${place}/New.swift`) && this.isOnlyIn(declaredName, place)),
        toolsVersion: undefined,
        ...compilation,
        oldPlatforms: compilation.oldPlatforms?.filter(({ name }) => platforms.includes(name)),
      };
    });
  }

  private readonly placeOf = ({ folder, path }: Table & { path: string }): string =>
    placeIn(this.workspace, String(folder), path.replace(/^\$[({](SRCROOT|PROJECT_DIR)[)}]\//, ''));

  private readonly sourceTest = (entry: Table & { path: string }): ((file: string) => boolean) => {
    const place = this.placeOf(entry);
    const includes = textsIn(entry.includes);
    const [isIncluded, isExcluded] = [globsFrom(place, includes), globsFrom(place, textsIn(entry.excludes))];
    return (file) => isWithin(file, place) && (includes.length === 0 || isIncluded(file)) && !isExcluded(file);
  };

  private isOnlyIn(name: string, folder: string): boolean {
    return this.declared().every(
      ([other, { sources }]) =>
        other === name || !entriesIn(sources).some((entry) => this.sourceTest(entry)(`${folder}/New.swift`)),
    );
  }

  /** Each target with its templates applied. */
  private declared(): [name: string, target: Table][] {
    const templates = tableIn(this.spec.targetTemplates);
    const expand = (target: Table, within: string[]): Table =>
      textsIn(target.templates)
        .filter((name) => !within.includes(name))
        .map((name) => expand(tableIn(templates[name]), [...within, name]))
        .concat(target)
        .reduce(merge);
    return Object.entries(tableIn(this.spec.targets)).map(([name, value]) => {
      const target = expand(tableIn(value), []);
      const values: Table = { ...tableIn(target.templateAttributes), target_name: name };
      const fill = (all: string, key: string): string => JSON.stringify(String(values[key] ?? all)).slice(1, -1);
      return [name, JSON.parse(JSON.stringify(target).replace(/\$\{(\w+)\}/g, fill)) as Table];
    });
  }

  private assignments(owner: Table, deployment: unknown): Assignment[] {
    const versions = isTable(deployment) ? deployment : { [String(owner.platform)]: deployment };
    return [
      ...debugOf(owner.configFiles).flatMap((path) => readXcconfig(this.workspace, String(path))),
      ...Object.entries(versions).flatMap(([platform, version]): Assignment[] => {
        const key = PLATFORMS.find(({ name }) => name === platform)?.setting;
        return key && version ? [[key, String(version)]] : [];
      }),
      ...this.settingsIn(owner.settings, []),
    ];
  }

  private settingsIn(value: unknown, within: string[]): Assignment[] {
    const { groups, base, configs, ...plain } = tableIn(value);
    const named = textsIn(groups).filter((name) => !within.includes(name));
    return [
      ...named.flatMap((name) => this.settingsIn(tableIn(this.spec.settingGroups)[name], [...within, name])),
      ...Object.entries({ ...plain, ...tableIn(base) }).map(([key, one]): Assignment => [
        key,
        textsIn(one)
          .join(' ')
          .replace(/^(true|yes)$/, 'YES'),
      ]),
      ...debugOf(configs).flatMap((one) => this.settingsIn(one, within)),
    ];
  }
}

/** What a table by configuration holds for the one that tests use. */
function debugOf(table: unknown): unknown[] {
  return Object.entries(tableIn(table)).flatMap(([name, value]) => (/debug/i.test(name) ? [value] : []));
}

/** Other tools have a project.yml too. */
export function findSpecs(workspace: Workspace): string[] {
  return workspace.files.filter(
    (path) => /(^|\/)project\.ya?ml$/.test(path) && /^(targets|include)\s*:/m.test(textOf(workspace, path)),
  );
}

export function isReadableSpec(workspace: Workspace, path: string): boolean {
  return readYaml(workspace, path) !== undefined;
}

export function placesInSpecs(workspace: Workspace): string[] {
  return findSpecs(workspace).flatMap((path) => new Spec(workspace, path).places);
}

export function readXcodeGenTargets(workspace: Workspace, sources: readonly string[]): Target[] {
  return findSpecs(workspace).flatMap((path) => new Spec(workspace, path).targets(sources));
}
