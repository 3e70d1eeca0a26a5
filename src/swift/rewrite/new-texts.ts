// The project as it is after the rewrite, for the steps that have to find a test in it.
import type { Change, Workspace } from '../../engine/language.js';
import type { TestName } from '../../engine/result.js';
import { memoize } from '../collections.js';
import type { LegacyTest } from '../index/model.js';
import { textOf } from '../project/paths.js';
import { type Declaration, unescapeName } from '../syntax/declarations.js';
import { SourceFile } from '../syntax/source.js';

export interface Found {
  source: SourceFile;
  declaration: Declaration;
}

export class NewTexts {
  private readonly texts: Map<string, string | undefined>;

  constructor(
    changes: Change[],
    private readonly workspace: Workspace,
  ) {
    this.texts = new Map(changes.map(({ path, text }) => [path, text]));
  }

  get changes(): Change[] {
    return [...this.texts].map(([path, text]) => ({ path, text }));
  }

  /** Later searches still see the text as it was. */
  set(path: string, text: string): void {
    this.texts.set(path, text);
  }

  get(path: string): string {
    return this.texts.has(path) ? (this.texts.get(path) ?? '') : textOf(this.workspace, path);
  }

  private readonly sourceOf = memoize((path: string) => new SourceFile(path, this.get(path)));

  /** The functions that the suite itself declares for a test: several under `#if`, none if it inherits the test. */
  functionsOf(run: LegacyTest, { suite, name }: TestName): Found[] {
    const suiteName = suite.split('/').at(-1);
    const paths = new Set(run.suite.type.parts.map(({ source }) => source.path));
    return [...paths].map(this.sourceOf).flatMap((source) =>
      source.declarations
        .filter((type) => type.isType && type.name.split('.').at(-1) === suiteName)
        .flatMap(({ members }) => members)
        .filter((member) => member.kind === 'func' && member.name === unescapeName(name))
        .filter((member) => member.attribute('@Test') ?? member.parameters.length === 0)
        .map((declaration) => ({ source, declaration })),
    );
  }
}
