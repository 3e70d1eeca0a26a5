// Which of a package's scripts belong to which runner once this run's files have moved.
import { posix } from 'node:path';
import { loadingOf } from '../../index/loading.js';
import type { Package } from '../../index/old-runner.js';
import { type CoverageCall, coverageCalls } from '../../index/runners/coverage-tools.js';
import { isWrittenDown, type OldCommand } from '../../index/runners/old-commands.js';
import type { Codebase } from '../../index/model.js';
import type { Project } from '../../index/project.js';
import { countModernTests, suitesAt } from '../../index/read-suites.js';
import { globalsOwner } from '../../index/runners/globals-owner.js';
import type { Runner, Runners } from '../../index/runners/new-runner.js';
import type { Setup } from '../../plan/setup.js';
import { mayHoldSuite } from '../../project/candidates.js';
import { isInFolder } from '../../project/files.js';
import { Source } from '../../syntax/source.js';
import { importsRunner, mentionsRunner } from '../../targets/index.js';

export class PackageFiles {
  readonly runner: Runner;
  readonly project: Project;
  readonly moved: readonly string[];
  /** The moved files, and those that go to the new runner as they are. */
  readonly arriving: readonly string[];
  /** Every script under the package's folder, those of packages inside it too. */
  readonly scripts: readonly string[];
  readonly home: Package;
  readonly coverageCalls: readonly CoverageCall[];
  private readonly kinds = new Map<string, 'old' | 'new' | 'none'>();

  constructor(
    readonly setup: Setup,
    readonly codebase: Codebase,
    private readonly runners: Runners,
  ) {
    this.runner = setup.runner;
    this.project = codebase.project;
    this.moved = [...setup.files.keys()].map(({ source }) => source.path);
    const { folder } = this.runner;
    this.scripts = this.project.scripts.filter((path) => isInFolder(path, folder));
    this.arriving = [...this.moved, ...setup.carried.map(({ path }) => path)];
    for (const path of this.arriving) this.kinds.set(path, 'new');
    this.home = { folder, dependencies: this.runner.dependencies, project: this.project };
    this.coverageCalls = coverageCalls(this.home);
  }

  /** The runner that has tests in the file. */
  kindOf(path: string): 'old' | 'new' | 'none' {
    if (!this.kinds.has(path)) this.kinds.set(path, this.read(path));
    return this.kinds.get(path)!;
  }

  isOwn(path: string): boolean {
    return this.runners.of(path) === this.runner;
  }

  relative(path: string): string {
    return posix.relative(this.runner.folder, path);
  }

  pathOf(name: string): string {
    return posix.join(this.runner.folder, name);
  }

  private read(path: string): 'old' | 'new' | 'none' {
    const { project, codebase } = this;
    const text = project.text(path);
    if (text === undefined || path.endsWith('.coffee')) return 'old';
    const isHidden = (command: OldCommand): boolean => loadingOf(command, this.runner, codebase).hidden.has(path);
    if (this.runner.oldCommands.some((one) => (isWrittenDown(one) || !this.runner.isWrittenByUs) && isHidden(one)))
      return 'old';
    const isListed = this.runner.oldCommands.some((one) => isWrittenDown(one) && one.files.has(path));
    if (!isListed && !mayHoldSuite(path, text) && !mentionsRunner(text)) return 'none';
    const source = project.load(path);
    if (!(source instanceof Source)) return 'old';
    const runner = this.runners.of(path);
    if (suitesAt(path, runner, codebase)) return 'old';
    const isNew = importsRunner(source) || globalsOwner(source, runner, project).kind === 'new';
    return isNew && countModernTests(source, codebase) > 0 ? 'new' : 'none';
  }
}

/** The first value that an old command gives the option. */
export function oldOption({ setup }: PackageFiles, name: string): string | undefined {
  return [...setup.files.values()].flatMap(({ command }) => command?.options.get(name) ?? [])[0];
}
