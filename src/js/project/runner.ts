import { posix } from 'node:path';
import type { Settings } from '../../engine/language.js';
import { asRecord, type Project } from './project.js';

export type Target = NonNullable<Settings['target']>;

/** The new runner, as the package that holds a file has it set up. */
export interface Runner {
  target: Target;
  /** The folder of the nearest package.json, or the root. */
  folder: string;
  /** What that package.json, and those above it, depend on. */
  dependencies: ReadonlySet<string>;
  /** The text of its configuration; empty if there is none. */
  configuration: string;
  hasGlobals: boolean;
}

const configurationNames = { vitest: ['vitest.config', 'vite.config'], jest: ['jest.config'] };
const configurationExtensions = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json'];

export class Runners {
  private readonly byFolder = new Map<string, Runner>();

  constructor(
    private readonly project: Project,
    private readonly chosen: Target | undefined,
  ) {}

  of(path: string): Runner {
    const folder = posix.dirname(path);
    if (!this.byFolder.has(folder)) {
      const isPackage = folder === '.' || this.project.has(posix.join(folder, 'package.json'));
      this.byFolder.set(folder, isPackage ? this.read(folder) : this.of(folder));
    }
    return this.byFolder.get(folder)!;
  }

  private read(folder: string): Runner {
    const manifest = this.project.json(posix.join(folder, 'package.json'));
    const outer = folder === '.' ? undefined : this.of(folder);
    const own = [manifest.dependencies, manifest.devDependencies].flatMap((group) => Object.keys(asRecord(group)));
    const hasJest = own.includes('jest') || own.includes('ts-jest') || 'jest' in manifest;
    const target = this.chosen ?? (own.includes('vitest') ? 'vitest' : hasJest ? 'jest' : (outer?.target ?? 'vitest'));
    const files = configurationNames[target].flatMap((name) =>
      configurationExtensions.map((end) => posix.join(folder, `${name}.${end}`)),
    );
    const texts = [
      ...files.map((file) => this.project.text(file)),
      target === 'jest' ? JSON.stringify(manifest.jest) : undefined,
    ];
    const configuration = texts.find((text) => text !== undefined) ?? '';
    const hasGlobals = target === 'vitest' && /^(?:(?!\/\/|\/\*).)*\bglobals:\s*true\b/m.test(configuration);
    return {
      target,
      folder,
      dependencies: new Set([...own, ...(outer?.dependencies ?? [])]),
      configuration,
      hasGlobals,
    };
  }
}
