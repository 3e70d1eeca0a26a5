// What the rules work on: one file, and what each of its tests is to become.
import { ts } from 'ts-morph';
import { dialects, isOldRunner } from '../dialects/index.js';
import type { Assertion } from '../index/assertions/assertion.js';
import {
  type Codebase,
  codeIn,
  type Dialect,
  type Hook,
  isSuite,
  type Suite,
  type SuiteFile,
  type Test,
  type WithSuites,
} from '../index/model.js';
import type { Runner } from '../index/runners/new-runner.js';
import type { TestObjectUse } from '../index/test-object.js';
import type { Helpers } from '../plan/helpers.js';
import { usesEslint } from '../plan/linting.js';
import { isCommonJs, type Setup } from '../plan/setup.js';
import type { Target } from '../project/target.js';
import type { PieceName } from '../support/pieces.js';
import { Edits } from '../syntax/edits.js';
import { findAll, isAsync } from '../syntax/nodes.js';
import { bindingOf, isTopLevel, isVariableName, lookUp } from '../syntax/scope.js';
import type { Source } from '../syntax/source.js';
import { Style } from '../syntax/style.js';
import { exportedName } from './support-file.js';

export type RunnerName =
  'afterAll' | 'afterEach' | 'beforeAll' | 'beforeEach' | 'describe' | 'expect' | 'it' | 'jest' | 'test' | 'vi';

/** One `test.each`. */
export interface Table {
  rows: () => string;
  typeArgument?: string;
  /** What follows the test's name in the title, with placeholders. */
  titleSuffix: string;
  parameters: string[];
  mode?: 'skip' | 'only';
}

/** What a test or hook becomes. Rules fill it in, and `suites` writes it out. */
export interface CodeShape {
  title: string;
  body: () => string;
  isAsync: boolean;
  /** For a function that ends by calling back: the name of that first parameter, and how its text becomes a test. */
  done?: { name: string; wrap: (code: string) => string };
  tables?: Table[];
  /** Whether a test that is edited where it stands gets `.each`, and the parameters that take a row then. */
  isTable?: boolean;
  rowParameters?: string[];
  /** What a borrowed function is called on. */
  receiver?: string;
  /** A method that stayed one, as the new test or hook names it. */
  method?: string;
}

export interface SuiteShape {
  /** Whether its state became variables, so that no class is left. */
  isFlat: boolean;
  declarations: (() => string)[];
  /** Statements to run before each test, ahead of the suite's own hook. */
  preparation: (() => string)[];
  /** The fixture class that stands before the `describe`. */
  fixture?: () => string;
  /** Hooks that need no call of their own any more. */
  absorbed: Set<Hook>;
}

/** What the whole run has decided, of which each file's rules need a part. */
export interface Plan {
  files: ReadonlyMap<Source, SuiteFile>;
  helpers: Helpers;
  setups: ReadonlyMap<Runner, Setup>;
  /** The tests that take the plainest form, because `--verify` saw another one end differently. */
  plain: ReadonlySet<Test>;
  /** The files of base classes that no suite on the old runner extends any more. */
  retiredBases: ReadonlyMap<Source, Dialect>;
  /** Where the old runner's entry points list suites that move. */
  listings: ReadonlyMap<Source, ts.Node[]>;
  /** The private and protected members that moved tests use. It grows as suites are rewritten, ahead of their bases. */
  opened: Set<ts.Node>;
}

const reservedWords = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
   finally for function if implements import in instanceof interface let new null package private protected public return
   static super switch this throw true try typeof undefined var void while with yield
   afterAll afterEach beforeAll beforeEach describe expect it jest test`.split(/\s+/),
);

/** One file on its way: its edits, and what the rules have settled so far. */
export class Draft {
  readonly edits: Edits;
  readonly style: Style;
  /** Its suites, unless it is a helper or a base class. */
  readonly file: SuiteFile | undefined;
  readonly code: WithSuites<Test | Hook>[];
  /** The assertions still to be written. */
  assertions: Assertion[] = [];
  /** What is called in each assertion that became `expect`. */
  readonly replacedCallees = new Set<ts.Node>();
  /** The local names of what it must import from the runner, and from the support code. */
  readonly runnerImports = new Map<RunnerName, string>();
  readonly supportImports = new Map<string, string>();
  /** How many tests the rules have written that stand for no old one. */
  addedTests = 0;
  /** Statements to put after the file's imports. */
  readonly preamble: (() => string)[] = [];
  /** Variables of the user's that have given up their names. */
  readonly renamed = new Set<ts.Node>();
  private readonly runnerNames = new Map<RunnerName, string>();
  private readonly codeShapes = new Map<Test | Hook, CodeShape>();
  private readonly suiteShapes = new Map<Suite, SuiteShape>();

  constructor(
    readonly source: Source,
    readonly runner: Runner,
    readonly plan: Plan,
    readonly codebase: Codebase,
  ) {
    this.edits = new Edits(source);
    this.style = new Style(source);
    this.file = plan.files.get(source);
    this.code = codeIn(this.file?.suites ?? []);
  }

  get target(): Target {
    return this.runner.target;
  }

  /** Absent for a helper. */
  get dialect(): Dialect | undefined {
    return this.file?.dialect;
  }

  /** Absent for a helper in a package where no test moves. */
  get setup(): Setup | undefined {
    return this.plan.setups.get(this.runner);
  }

  get hasGlobals(): boolean {
    return this.setup?.hasGlobals ?? this.runner.hasGlobals;
  }

  /** Whether a linter may check the file as ES5. */
  get isLintedAsEs5(): boolean {
    return this.style.isEs5 && Boolean(this.setup?.linters.some((linter) => linter !== 'eslint'));
  }

  get suites(): Suite[] {
    const within = (suite: Suite): Suite[] => [suite, ...suite.members.filter(isSuite).flatMap(within)];
    return (this.file?.suites ?? []).flatMap(within);
  }

  /** The functions of this file in which nodeunit's `test` object goes away. */
  get usages(): TestObjectUse[] {
    const tests = this.dialect?.testObject
      ? this.code.filter(({ member }) => member.kind === 'test' && !member.borrowed)
      : [];
    const helpers = [...this.plan.helpers.converted].filter(
      ({ parameter }) => parameter.getSourceFile() === this.source.ast,
    );
    return [...tests.map(({ member }) => this.codebase.testObjects.usageOf(member.callback!)), ...helpers];
  }

  /** Vitest cannot be required, so a CommonJS helper is handed `expect` by its callers. */
  isHandedExpect(source: Source): boolean {
    return this.target.loading.forcesModules && !this.hasGlobals && !this.plan.files.has(source) && isCommonJs(source);
  }

  shape(member: Test | Hook): CodeShape {
    if (!this.codeShapes.has(member)) {
      const body = member.routine.body!;
      this.codeShapes.set(member, {
        title: member.kind === 'test' ? member.name : '',
        body: () => (ts.isBlock(body) ? this.edits.inside(body) : this.statement(this.edits.flushText(body))),
        isAsync: isAsync(member.routine),
      });
    }
    return this.codeShapes.get(member)!;
  }

  suiteShape(suite: Suite): SuiteShape {
    if (!this.suiteShapes.has(suite))
      this.suiteShapes.set(suite, { isFlat: false, declarations: [], preparation: [], absorbed: new Set() });
    return this.suiteShapes.get(suite)!;
  }

  statement(text: string): string {
    return text && text + this.style.end;
  }

  /** TypeScript-only text. */
  typed(text: string): string {
    return this.source.isTypeScript ? text : '';
  }

  /** The type of what had none. A linter may forbid the word `any`. */
  get anyType(): string {
    if (!this.source.isTypeScript) return '';
    return this.setup && usesEslint(this.setup) ? this.support('Untyped') : 'any';
  }

  /** An annotation with that type, in TypeScript. */
  get untyped(): string {
    return this.anyType && `: ${this.anyType}`;
  }

  /** The edited text of an expression, which may be a literal from a base class's or an assertion's own file. */
  text(node: ts.Node): string {
    return node.getSourceFile() === this.source.ast ? this.edits.text(node) : node.getText();
  }

  /** The local name for one of the runner's functions, which the file will import. */
  use(name: RunnerName): string {
    if (!this.runnerNames.has(name)) {
      const rivals = this.source
        .named(name)
        .filter((node) => isVariableName(node) && bindingOf(node) === node && !this.renamed.has(node));
      const packageOf = (node: ts.Identifier): string => {
        const origin = this.codebase.origins.ofBinding(node);
        if (origin.kind === 'global')
          return dialects.find(({ globals }) => globals?.includes(origin.name))?.oldRunner?.id ?? '';
        return origin.kind === 'package' ? origin.name : '';
      };
      // Only `expect` is used inside tests, where a local variable could hide it.
      const isTaken = rivals.some(
        (node) => (name === 'expect' || isTopLevel(node) || this.hidesRunner(node)) && !isOldRunner(packageOf(node)),
      );
      if (name === 'test' && isTaken && !rivals.some((node) => packageOf(node) === this.target.module))
        return this.use('it');
      const isImported = rivals.length === 1 && packageOf(rivals[0]!) === this.target.module;
      const local =
        isTaken && !isImported ? this.freeName(`${this.target.id}${name[0]!.toUpperCase()}${name.slice(1)}`) : name;
      this.runnerNames.set(name, local);
      const isGiven = local === this.target.loading.moduleVariable && isCommonJs(this.source);
      if (!isImported && !isGiven && !this.isHandedExpect(this.source)) this.runnerImports.set(name, local);
    }
    return this.runnerNames.get(name)!;
  }

  /** Whether a local variable is in scope where Mocha or QUnit declares something. */
  private hidesRunner(binding: ts.Identifier): boolean {
    return this.code.some(({ member }) => member.declaration && lookUp(binding.text, member.node) === binding);
  }

  /** The local name for a piece of support code, which the file will import. */
  support(piece: PieceName): string {
    const name = exportedName(piece, this.source.path, this.runner, this.codebase.project);
    if (!this.supportImports.has(name)) this.supportImports.set(name, this.freeName(name));
    return this.supportImports.get(name)!;
  }

  /** Whether a new variable of this name, visible throughout `scope`, would hide nothing and be hidden by nothing. */
  isFree(name: string, scope?: ts.Node): boolean {
    if (!/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) || reservedWords.has(name)) return false;
    const candidates = scope ? findAll(scope, ts.isIdentifier) : this.source.named(name);
    return !candidates.some((node) => node.text === name && isVariableName(node));
  }

  /** `renamed` are globals of the old runner, whose names become free. */
  freeName(wanted: string, scope?: ts.Node, renamed: readonly string[] = []): string {
    if (
      renamed.includes(wanted) &&
      this.source.named(wanted).every((node) => !isVariableName(node) || !bindingOf(node))
    )
      return wanted;
    for (let number = 1; ; number++) {
      const name = number === 1 ? wanted : `${wanted}${number}`;
      if (this.isFree(name, scope)) return name;
    }
  }
}
