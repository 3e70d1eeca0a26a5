import { posix } from 'node:path';
import { memoryWorkspace } from '../../src/engine/memory-workspace.js';
import { readModules } from '../../src/swift/project/layout.js';
import type { Observation } from '../../src/verify/observe.js';
import type { Message } from '../../src/verify/runner.js';
import type { Tree } from '../support/files.js';
import { SwiftPackage } from './swift-package.js';

/**
 * Many small projects in one package, and so in one build. Each one's modules get a prefix, and module aliases let its
 * code use the names it has.
 */
export class Batch {
  private readonly swift = new SwiftPackage();
  private readonly errors = new Map<number, Message[]>();
  private readonly warnings = new Map<string, Message>();
  private seen: Observation = { results: new Map(), untied: [] };

  /** A project that `isAlone` is built as it is, with its own manifest. */
  constructor(
    private readonly projects: Tree[],
    private readonly isAlone: boolean,
  ) {}

  /** Builds, leaving out each project that fails until the rest succeed, and runs every test. */
  async buildAndRun(): Promise<void> {
    while (this.errors.size < this.projects.length) {
      const { errors, warnings } = await this.swift.build(this.layOut());
      for (const warning of warnings) this.warnings.set(JSON.stringify(warning), warning);
      if (errors.length === 0) return void (this.seen = await this.swift.run());
      const left = [...this.projects.keys()].filter((index) => !this.errors.has(index));
      const failed = left.filter((index) => this.own(errors, index).length > 0);
      for (const index of failed) this.errors.set(index, this.own(errors, index));
      if (failed.length === 0) for (const index of left) this.errors.set(index, errors);
    }
  }

  errorsOf(index: number): Message[] {
    return this.errors.get(index) ?? [];
  }

  warningsOf(index: number): Message[] {
    return this.own([...this.warnings.values()], index);
  }

  /** From the run of all projects together. */
  verdictsOf(index: number): Observation {
    const untied = this.seen.untied.filter(({ file }) => file === undefined);
    return this.ownResults({ ...this.seen, untied: [...untied, ...this.own(this.seen.untied, index)] }, index);
  }

  /** From a run in which no other project can hold up the main queue or crash the process. */
  async verdictsAlone(index: number): Promise<Observation> {
    return this.ownResults(await this.swift.run((test) => this.isAlone || test.startsWith(prefix(index))), index);
  }

  remove(): void {
    this.swift.remove();
  }

  private own(messages: Message[], index: number): Message[] {
    return messages.filter(({ file }) => this.isAlone || file?.startsWith(prefix(index)));
  }

  private ownResults({ results, untied }: Observation, index: number): Observation {
    if (this.isAlone) return { results, untied };
    const own = [...results].filter(([test]) => test.startsWith(prefix(index)));
    return { results: new Map(own.map(([test, result]) => [test.slice(prefix(index).length), result])), untied };
  }

  private layOut(): Tree {
    if (this.isAlone) return this.projects[0]!;
    const tree: Tree = {};
    const targets = this.projects.flatMap((project, index) => {
      if (this.errors.has(index)) return [];
      const modules = readModules(memoryWorkspace(project)).filter(({ name, importName }) => name === importName);
      const aliases = modules.flatMap(({ name }) => ['-module-alias', `${name}=${prefix(index)}${name}`]);
      return modules.map(({ name, isTest, files, dependencies, isSwift6Mode }) => {
        const target = prefix(index) + name;
        for (const file of files) tree[posix.join(target, file)] = project[file]!;
        const needs = JSON.stringify(dependencies.map((dependency) => prefix(index) + dependency));
        const settings = `[.swiftLanguageMode(.v${isSwift6Mode ? 6 : 5}), .unsafeFlags(${JSON.stringify(aliases)})]`;
        return `.${isTest ? 'testTarget' : 'target'}(name: "${target}", dependencies: ${needs}, path: "${target}", swiftSettings: ${settings})`;
      });
    });
    // One array literal of this size is too much for the type checker.
    const appends = targets.map((target) => `package.targets.append(${target})\n`).join('');
    const manifest = '// swift-tools-version:6.0\nimport PackageDescription\nlet package = Package(name: "Batch")\n';
    return { ...tree, 'Package.swift': manifest + appends };
  }
}

function prefix(index: number): string {
  return `P${index}_`;
}

/** Whether the project relies on something that belongs to a whole package, or that a module does not carry. */
export function needsOwnPackage(project: Tree): boolean {
  const hasLinuxMain = Object.keys(project).some((path) => path.endsWith('LinuxMain.swift'));
  return hasLinuxMain || /swiftSettings|resources/.test(project['Package.swift'] ?? '');
}
