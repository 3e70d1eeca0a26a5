// The comments at the top of a moved file, which tell linters and later runs of its globals and syntax.
import { ts } from 'ts-morph';
import { holds, isAsync } from '../syntax/nodes.js';
import type { Source } from '../syntax/source.js';
import type { Draft } from './draft.js';
import { declaredGlobals } from './lint-comments.js';

/** A file that imports nothing would still look like the old runner's, unless it has this or loads support code. */
export function markOfMove({ dialect, runner, supportImports, codebase }: Draft): string {
  const { globals } = runner.target.loading;
  // The mark also chooses the environment, which the runner's own tests may have set to another.
  const isPlain = supportImports.size > 0 && !runner.hasOwnTests && codebase.project.workspace.canChangeOtherFiles;
  const needsMark = dialect!.isLikeNewRunners || !runner.hasGlobals || runner.isWrittenByUs;
  return !globals.isAlwaysOn && needsMark && !isPlain ? `// ${globals.mark} node` : '';
}

/** The globals that a linter has to be told of. ESLint refuses to be told again of one that it knows. */
export function globalsToDeclare(draft: Draft, edited: Source): string[] {
  const { runnerImports, setup, source, isLintedAsEs5 } = draft;
  const declared = declaredGlobals(source);
  const old = draft.dialect!.globals ?? [];
  // A file that lists the old runner's globals shows that the linter's configuration does not.
  const isListing = old.some((name) => declared.includes(name));
  if (!isListing && !setup!.checksGlobals) return [];
  const names: string[] = startsRunner(draft)
    ? []
    : [...runnerImports].flatMap(([name, local]) => (name === local ? name : [])).sort();
  if (isLintedAsEs5 && edited.named('Promise').length > 0 && source.named('Promise').length === 0)
    names.push('Promise');
  return names.filter((name) => !declared.includes(name) && (isListing || !old.includes(name)));
}

export function globalsComment(names: readonly string[], { setup }: Draft): string {
  if (names.length === 0) return '';
  const mayBeKnown = setup!.hasUnseenLintRules && names.some((name) => /^(describe|\w+Each)$/.test(name));
  return `${mayBeKnown ? '// eslint-disable-next-line no-redeclare\n' : ''}/* global ${names.join(', ')} */`;
}

/** Tells a linter of the newer syntax that ES5 has no spelling for. */
export function syntaxComments(draft: Draft, edited: Source): string {
  const hasAsync = holds(edited.ast, isAsync);
  const hasPattern = holds(edited.ast, (node) => ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node));
  if (!draft.isLintedAsEs5 || !(hasAsync || hasPattern)) return '';
  const comments = {
    eslint: '',
    eslintrc: draft.setup!.parsesEs2017 ? '' : `/* eslint-env ${hasAsync ? 'es2017' : 'es6'} */`,
    jshint: `/* jshint esversion: ${hasAsync ? 8 : 6} */`,
  };
  return draft
    .setup!.linters.map((linter) => comments[linter])
    .filter(Boolean)
    .join('\n');
}

export function startsRunner({ file, setup }: Draft): boolean {
  return file !== undefined && setup!.files.get(file)!.startedRunners.length > 0;
}
