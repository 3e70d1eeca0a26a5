// Which of a package's scripts belong to which runner once this run's files have moved.
import { posix } from 'node:path';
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
  /** Every script under the package's folder, those of packages inside it too. */
  readonly scripts: readonly string[];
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
    for (const path of this.moved) this.kinds.set(path, 'new');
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
    if (!mayHoldSuite(path, text) && !mentionsRunner(text)) return 'none';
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
