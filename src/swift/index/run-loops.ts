// Which functions of the code under test need the main thread or its run loop, by themselves or through what they call.
import { append, memoize } from '../collections.js';
import { fits } from '../syntax/arguments.js';
import type { Declaration } from '../syntax/declarations.js';
import { qualifiedBy } from '../syntax/qualified.js';
import { callOf, isName, linksOf } from '../syntax/roles.js';
import { findWords, type Token } from '../syntax/tokens.js';
import { flowOf, nameAt, nodeAt } from '../syntax/tree.js';
import type { Catalog, CatalogFile } from './catalog.js';
import { semanticsOf } from './semantics.js';
import { containerOf } from './types/scopes.js';

/** To know its thread, to spin a run loop in place, or to have its thread's or the main thread's turn later. */
export type Need = 'main-thread' | 'spin' | 'timer' | 'main-loop';

export function mayShowNeed(text: string): boolean {
  return ['isMainThread', 'RunLoop', 'scheduledTimer'].some((word) => text.includes(word));
}

const RUN_LOOPS = new Map<string, Need>([
  ['main', 'main-loop'],
  ['current', 'timer'],
]);

export function needOf(token: Token): Need | undefined {
  const { text } = token;
  if (text === 'RunLoop') return RUN_LOOPS.get(qualifiedBy(token)?.text ?? '');
  const node = text === 'run' || mayShowNeed(text) ? nameAt(token) : undefined;
  if (node?.kind !== 'member') return node && text.startsWith('CFRunLoopRun') && callOf(node) ? 'spin' : undefined;
  if (text === 'isMainThread') return 'main-thread';
  if (text === 'scheduledTimer') return isName(node.base, 'Timer') ? 'timer' : undefined;
  const label = callOf(node)?.arguments.at(-1)?.label;
  const isOfRunLoop = isName(linksOf(node)[0], 'RunLoop') || label === 'until' || label === 'before';
  return text === 'run' && isOfRunLoop ? 'spin' : undefined;
}

/** Functions, initializers and computed properties. */
function routinesIn(declarations: readonly Declaration[]): Declaration[] {
  return declarations.flatMap((one) => (one.isType ? routinesIn(one.members) : one.body ? [one] : []));
}

/** A timer that a closure sets fires all the same, while a closure that spins usually has a thread of its own. */
function search({ body }: Declaration, need: Need, test: (token: Token) => boolean): Token[] {
  const found = findWords(body?.children ?? [], (_, token) => test(token));
  return need === 'timer' || need === 'main-loop'
    ? found
    : found.filter((token) => flowOf(nodeAt(token))?.token === body);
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
    for (const file of files.filter(({ text }) => mayShowNeed(text)))
      this.addAll(file, (token) => needOf(token) === need);
    for (let done = 0; done < this.all.size;) {
      const words = new Set([...this.all].slice(done).map(wordFor));
      done = this.all.size;
      for (const file of files.filter(({ text }) => [...words].some((word) => text.includes(word))))
        this.addAll(file, (token) => words.has(token.text) && this.isCalledBy(token));
    }
  }

  private addAll(file: CatalogFile, hasNeed: (token: Token) => boolean): void {
    const source = this.catalog.parse(file);
    if (!source) return;
    for (const routine of routinesIn(source.declarations)) {
      if (this.all.has(routine) || search(routine, this.need, hasNeed).length === 0) continue;
      this.all.add(routine);
      append(this.byWord, wordFor(routine), routine);
    }
  }

  has(word: string): boolean {
    return this.byWord.has(word);
  }

  /** Where the receiver is unknown and a namesake has no such need, a call does not show which is meant. */
  isCalledBy(token: Token): boolean {
    const node = this.has(token.text) ? nameAt(token) : undefined;
    if (!node) return false;
    const call = callOf(node);
    const routines = this.byWord
      .get(token.text)
      ?.filter((one) => !one.parameterList || (call !== undefined && fits(call, one)));
    const types = semanticsOf(this.catalog);
    return (routines ?? []).some((routine) => {
      if (routine.isPrivate && routine.keyword.root !== token.root) return false;
      const known = types.meaningOf(node).members?.map(({ declaration }) => declaration);
      if (routine.kind === 'init') return known?.includes(routine) ?? false;
      const isEvident = known !== undefined || (routine.kind === 'func' && this.isOnlyMeaning(routine));
      return isEvident && types.mayMean(node, routine);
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
