// Which functions of the code under test need the main thread or its run loop, by themselves or through what they call.
import { append, memoize } from '../collections.js';
import { isDeclaredName } from '../syntax/bindings.js';
import { findInFlow } from '../syntax/blocks.js';
import { chainStart, fits, readCall, receiverOf } from '../syntax/calls.js';
import type { Declaration } from '../syntax/declarations.js';
import type { SourceFile } from '../syntax/source.js';
import { isLabel, isMemberName } from '../syntax/statements.js';
import { findAll, type Token } from '../syntax/tokens.js';
import type { Catalog, CatalogFile } from './catalog.js';
import type { LinkedModule } from './modules.js';
import { declaredTypes } from './types/declared-types.js';
import { containerOf, rootOf } from './types/scopes.js';

/** To know its thread, to spin a run loop in place, or to have its thread's or the main thread's turn later. */
export type Need = 'main-thread' | 'spin' | 'timer' | 'main-loop';

/** Where a token stands. */
export interface Place {
  source: SourceFile;
  module: LinkedModule;
}

export const NEED_WORDS = /isMainThread|RunLoop|scheduledTimer/;

const RUN_LOOPS = new Map<string, Need>([
  ['main', 'main-loop'],
  ['current', 'timer'],
]);

export function needOf(token: Token): Need | undefined {
  const { text, next } = token;
  if (text === 'isMainThread') return isMemberName(token) ? 'main-thread' : undefined;
  if (text === 'scheduledTimer') return receiverOf(token)?.text === 'Timer' ? 'timer' : undefined;
  if (text === 'RunLoop') return next?.text === '.' ? RUN_LOOPS.get(next.next?.text ?? '') : undefined;
  if (text !== 'run') return text.startsWith('CFRunLoopRun') && next?.text === '(' ? 'spin' : undefined;
  const label = isMemberName(token) ? readCall(token)?.arguments.at(-1)?.label : undefined;
  return chainStart(token).text === 'RunLoop' || label === 'until' || label === 'before' ? 'spin' : undefined;
}

/** Functions, initializers and computed properties. */
function routinesIn(declarations: readonly Declaration[]): Declaration[] {
  return declarations.flatMap((one) => (one.isType ? routinesIn(one.members) : one.body ? [one] : []));
}

/** A timer that a closure sets fires all the same, while a closure that spins usually has a thread of its own. */
function search({ body }: Declaration, need: Need, test: (token: Token) => boolean): Token[] {
  return (need === 'timer' || need === 'main-loop' ? findAll : findInFlow)(body?.children ?? [], test);
}

/** The routines with one need, by the word that calls them. */
export class Needy {
  private readonly byWord = new Map<string, Declaration[]>();
  private readonly all = new Set<Declaration>();

  constructor(
    private readonly catalog: Catalog,
    readonly need: Need,
  ) {
    const files = catalog.files.filter(({ isTestCode }) => !isTestCode);
    for (const file of files.filter(({ text }) => NEED_WORDS.test(text)))
      this.addAll(file, (token) => needOf(token) === need);
    for (let done = 0; done < this.all.size;) {
      const words = new Set([...this.all].slice(done).map(wordFor));
      done = this.all.size;
      for (const file of files.filter(({ text }) => [...words].some((word) => text.includes(word))))
        this.addAll(file, (token, place) => words.has(token.text) && this.isCalledBy(token, place));
    }
  }

  private addAll(file: CatalogFile, hasNeed: (token: Token, place: Place) => boolean): void {
    const source = file.parse();
    if (!source) return;
    const place = { source, module: file.module };
    for (const routine of routinesIn(source.declarations)) {
      if (this.all.has(routine) || search(routine, this.need, (token) => hasNeed(token, place)).length === 0) continue;
      this.all.add(routine);
      append(this.byWord, wordFor(routine), routine);
    }
  }

  has(word: string): boolean {
    return this.byWord.has(word);
  }

  /** Where the receiver is unknown and a namesake has no such need, a call does not show which is meant. */
  isCalledBy(token: Token, place: Place): boolean {
    if (!this.has(token.text) || isLabel(token) || isDeclaredName(token)) return false;
    const call = readCall(token);
    const routines = this.byWord
      .get(token.text)
      ?.filter((one) => !one.parameterList || (call !== undefined && fits(call, one)));
    const types = declaredTypes(this.catalog);
    return (routines ?? []).some((routine) => {
      if (routine.isPrivate && rootOf(routine.keyword) !== place.source.root) return false;
      const known = types.declarationsOf(token, place);
      if (routine.kind === 'init') return known?.includes(routine) ?? false;
      const isEvident = known !== undefined || (routine.kind === 'func' && this.isOnlyMeaning(routine));
      return isEvident && types.mayMean(token, place, routine);
    });
  }

  private isOnlyMeaning({ name, selector }: Declaration): boolean {
    const needy = this.byWord.get(name)?.filter((one) => one.selector === selector) ?? [];
    return this.selectorsOf(name).filter((one) => one === selector).length <= needy.length;
  }

  private readonly selectorsOf = memoize((name: string) =>
    this.catalog.functions(name).map(({ declaration }) => declaration.selector),
  );
}

function wordFor(routine: Declaration): string {
  return routine.kind === 'init' ? (containerOf(routine)?.name ?? '') : routine.name;
}
