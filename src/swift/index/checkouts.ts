// What the downloaded source of a dependency shows: which of its functions and types report only to XCTest.
import { readdirSync, type Dirent } from 'node:fs';
import { join, posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { memoize, reachable } from '../collections.js';
import { joinPath, textOf } from '../project/paths.js';
import type { Declaration } from '../syntax/declarations.js';
import { tryParsing } from '../syntax/source.js';
import { findWords } from '../syntax/tokens.js';

export interface Checkout {
  folder: string;
  knowsSwiftTesting: boolean;
  /** The names whose use can end in a failure that only XCTest hears. Nothing where that code is not Swift. */
  checks: ReadonlySet<string> | undefined;
}

const PACKAGE_FOLDERS = [
  '.build/checkouts',
  'Tuist/.build/checkouts',
  'SourcePackages/checkouts',
  'Carthage/Checkouts',
];
const REPORTS_TO_XCTEST = /^(XCT(Assert\w*|Fail|Unwrap|Issue|Skip\w*)|recordFailure)$/;
const REPORTS_TO_TESTING = /^(Issue|#expect|#require|reportIssue)$/;

interface Declared {
  name: string;
  words: Set<string>;
}

/** An initializer, an operator or a conformance runs without its name, so it counts as its type. */
function declaredIn(declarations: readonly Declaration[], owner = ''): Declared[] {
  return declarations.flatMap((one) => {
    if (one.isType) return declaredIn(one.members, one.name);
    const isNamed = (one.kind === 'func' || one.isProperty) && /^\w/.test(one.name) && !one.has('override');
    const words = findWords(one.statement.tokens, (_, { kind }) => kind !== 'attribute');
    return [{ name: isNamed ? one.name : owner, words: new Set(words.map(({ text }) => text)) }];
  });
}

function checksIn(texts: readonly string[]): Set<string> | undefined {
  const sources = texts.map((text) => tryParsing(text));
  if (!sources.every((source) => source !== undefined)) return undefined;
  const all = sources.flatMap(({ declarations }) => declaredIn(declarations));
  const having = (pattern: RegExp): Declared[] =>
    all.filter(({ words }) => [...words].some((word) => pattern.test(word)));
  const users = (of: Declared): Declared[] => all.filter(({ words }) => words.has(of.name));
  const heard = reachable(having(REPORTS_TO_TESTING), users);
  const isUnheard = (one: Declared): boolean => !heard.has(one);
  const unheard = reachable(having(REPORTS_TO_XCTEST).filter(isUnheard), (one) => users(one).filter(isUnheard));
  return new Set([...unheard].map(({ name }) => name));
}

export class Checkouts {
  constructor(private readonly workspace: Workspace) {}

  /** The source of a module, as a package manager has put it in `home` or above, or as a copy in the project. */
  find(module: string, home: string): Checkout | undefined {
    const folder = this.foldersFrom(home)(module);
    return folder === undefined ? undefined : this.read(folder);
  }

  private readonly foldersFrom = memoize((home: string) =>
    memoize((module: string) => this.downloaded(module, home) ?? this.copied(module)),
  );

  private copied(module: string): string | undefined {
    const folder = `/Sources/${module}`;
    const file = this.workspace.files.find((path) => path.includes(`${folder}/`));
    return file?.slice(0, file.indexOf(folder) + folder.length);
  }

  private downloaded(module: string, home: string): string | undefined {
    for (let folder = home; ; folder = posix.dirname(folder)) {
      const packages = this.packagesIn(folder);
      const found = [
        ...packages.flatMap((one) => [`${one}/Sources/${module}`, `${one}/Source/${module}`, `${one}/${module}`]),
        joinPath(folder, 'Pods', module),
        ...packages
          .filter((one) => posix.basename(one) === module)
          .flatMap((one) => [`${one}/Sources`, `${one}/Source`]),
      ].find((path) => this.entries(path).length > 0);
      if (found !== undefined) return found;
      if (folder === posix.dirname(folder)) return undefined;
    }
  }

  private readonly packagesIn = memoize((folder: string): string[] =>
    PACKAGE_FOLDERS.flatMap((name) => {
      const path = joinPath(folder, name);
      return this.entries(path).map((entry) => `${path}/${entry.name}`);
    }),
  );

  /** Git ignores these folders, so the workspace does not list them. */
  private entries(folder: string): Dirent[] {
    try {
      return readdirSync(join(this.workspace.root, folder), { withFileTypes: true });
    } catch {
      return [];
    }
  }

  private filesBelow(folder: string): string[] {
    return this.entries(folder).flatMap((entry) =>
      entry.isDirectory() ? this.filesBelow(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`],
    );
  }

  private readonly read = memoize((folder: string): Checkout | undefined => {
    const files = this.filesBelow(folder);
    const textsOf = (pattern: RegExp): string[] =>
      files.filter((path) => pattern.test(path)).map((path) => textOf(this.workspace, path));
    const [swift, other] = [textsOf(/\.swift$/), textsOf(/\.(h|mm?)$/)];
    if (swift.length + other.length === 0) return undefined;
    const knowsSwiftTesting = swift.some((text) => /\bimport (Testing|IssueReporting)\b/.test(text));
    if (other.some((text) => /import\s+<?XCTest\b/.test(text))) return { folder, knowsSwiftTesting, checks: undefined };
    return {
      folder,
      knowsSwiftTesting,
      checks: swift.some((text) => text.includes('XCT')) ? checksIn(swift) : new Set(),
    };
  });
}
