// Which runner a package moves to, and how it is set up there today.
import { posix } from 'node:path';
import type { Settings } from '../../../engine/language.js';
import { asRecord, isInFolder } from '../../project/files.js';
import type { Target } from '../../project/target.js';
import { rangeOf } from '../../project/versions.js';
import { computed, exportedObject, valueOf } from '../../syntax/config-object.js';
import { Source } from '../../syntax/source.js';
import { quotesRunner, targets } from '../../targets/index.js';
import type { OldRunner } from '../old-runner.js';
import type { Project } from '../project.js';
import { scriptsOf } from './command-lines.js';
import { type OldCommand, oldCommands } from './old-commands.js';

/** The new runner, as the package that holds a file has it set up. */
export interface Runner {
  target: Target;
  /** The folder of that package.json, or the root. */
  folder: string;
  /** What that package.json, and those above it, depend on, with the versions. */
  dependencies: ReadonlyMap<string, string>;
  /** The file that configures it, which for Jest can be package.json. */
  configPath: string | undefined;
  /** Its options, as far as they are written out: Vitest's `test` object, or all of Jest's. */
  options: Readonly<Record<string, unknown>>;
  /** Whether this run writes its configuration, so that a test may move that needs a setting there. */
  isConfigurable: boolean;
  hasGlobals: boolean;
  /** Whether an earlier run wrote its configuration. */
  isWrittenByUs: boolean;
  /** Whether it runs tests that were written for it, which a setting for the moved ones must not disturb. */
  hasOwnTests: boolean;
  oldCommands: readonly OldCommand[];
}

/** Opens a configuration that testshift has written. */
export const configMark = '// Written by testshift';

const configExtensions = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json'];
/** With one of these, other options are inherited or mean something else than they seem to. */
const obscuringOptions = ['...', 'root', 'rootDir', 'roots', 'dir', 'projects', 'workspace', 'testRegex'];

export class Runners {
  private readonly byFolder = new Map<string, Runner>();

  constructor(
    private readonly project: Project,
    private readonly settings: Pick<Settings, 'target' | 'skippedRules'>,
  ) {}

  /** The nearest package's, unless only a package above it has a command that runs the file. */
  of(path: string): Runner {
    const nearest = this.around(path);
    for (let runner = nearest; ; runner = this.around(runner.folder)) {
      const former = this.project.formerPath(path);
      if (runner.oldCommands.some(({ files, script }) => script && files.has(former))) return runner;
      if (runner.folder === '.' || runner.configPath || 'test' in scriptsOf(runner.folder, this.project))
        return nearest;
    }
  }

  private around(path: string): Runner {
    const folder = posix.dirname(path);
    if (!this.byFolder.has(folder)) {
      const isPackage = folder === '.' || this.project.has(posix.join(folder, 'package.json'));
      this.byFolder.set(folder, isPackage ? this.read(folder) : this.around(folder));
    }
    return this.byFolder.get(folder)!;
  }

  private read(folder: string): Runner {
    const { project, settings } = this;
    const manifestPath = posix.join(folder, 'package.json');
    const manifest = project.json(manifestPath);
    const outer = folder === '.' ? undefined : this.around(folder);
    const own = new Map(
      [manifest.dependencies, manifest.devDependencies]
        .flatMap((group) => Object.entries(asRecord(group)))
        .map(([name, version]) => [name, rangeOf(name, String(version), folder, project)]),
    );
    const isDeclared = ({ packages, configuration: { manifestKey } }: Target): boolean =>
      packages.some((name) => own.has(name)) || (manifestKey !== undefined && manifestKey in manifest);
    const target =
      targets.find(({ id }) => id === settings.target) ?? targets.find(isDeclared) ?? outer?.target ?? targets[0]!;
    const { fileNames, manifestKey, optionsKey } = target.configuration;
    const { globals } = target.loading;
    const configPath =
      fileNames
        .flatMap((name) => configExtensions.map((end) => posix.join(folder, `${name}.${end}`)))
        .find((path) => project.has(path)) ?? (manifestKey && manifestKey in manifest ? manifestPath : undefined);
    const whole = configPath ? this.configIn(configPath, target) : {};
    const options = !optionsKey
      ? whole
      : whole[optionsKey] === computed
        ? { '...': computed }
        : asRecord(whole[optionsKey]);
    const isPlain = [whole, options].every((one) => obscuringOptions.every((key) => !(key in one)));
    const configText = (configPath && project.text(configPath)) ?? '';
    const hasGlobals =
      !globals.isAlwaysOn && globals.isSwitchedOn(configText, Object.values(scriptsOf(folder, project)));
    const mayWrite = project.workspace.canChangeOtherFiles && !settings.skippedRules.has('runner-config');
    const dependencies = new Map([...(outer?.dependencies ?? []), ...own]);
    return {
      target,
      folder,
      dependencies,
      configPath,
      options,
      isConfigurable: mayWrite && isPlain && (globals.isAlwaysOn || hasGlobals || !('globals' in options)),
      hasGlobals,
      isWrittenByUs: configText.includes(configMark),
      hasOwnTests:
        (!globals.isAlwaysOn || isDeclared(target) || configPath !== undefined) &&
        !configText.includes(configMark) &&
        this.holdsTests(folder, target, globals.isAlwaysOn || hasGlobals),
      oldCommands: oldCommands({ folder, dependencies, project }, mayWrite),
    };
  }

  private holdsTests(folder: string, { module }: Target, hasGlobals: boolean): boolean {
    const isTest = (text: string): boolean =>
      hasGlobals
        ? quotesRunner(text) || /\)\s*\.to(Be|Equal|Match|Have|Throw|Strict)/.test(text)
        : new RegExp(`['"]${module}['"]`).test(text);
    return this.project.scripts.some(
      (path) =>
        isInFolder(path, folder) && !/\.config\.|testshift-/.test(path) && isTest(this.project.text(path) ?? ''),
    );
  }

  private configIn(path: string, { configuration }: Target): Record<string, unknown> {
    const { project } = this;
    if (path.endsWith('package.json')) {
      const options = project.json(path)[configuration.manifestKey!];
      return typeof options === 'object' ? asRecord(options) : { '...': computed };
    }
    if (path.endsWith('.json')) return project.json(path);
    const source = project.load(path);
    const object = source instanceof Source && exportedObject(source);
    return object ? asRecord(valueOf(object)) : { '...': computed };
  }
}

/** The command that runs a file today. Where none is known to, the runner's first command stands in for it. */
export function oldCommandFor(path: string, oldRunner: OldRunner, { oldCommands }: Runner): OldCommand | undefined {
  const own = oldCommands.filter(({ runner }) => runner === oldRunner);
  const unread = own.find(({ options, script }) => options.has('unread') && !script);
  return unread ?? own.find(({ files }) => files.has(path)) ?? own.find(({ knowsFiles }) => !knowsFiles) ?? own[0];
}
