import { memoize } from '../collections.js';
import { findInFlow } from '../syntax/blocks.js';
import { fits, readCall, receiverOf } from '../syntax/calls.js';
import type { Declaration } from '../syntax/declarations.js';
import { isMemberName } from '../syntax/statements.js';
import type { Token } from '../syntax/tokens.js';
import type { Catalog } from './catalog.js';
import type { Unit } from './units.js';
import { obstacle, type Use } from './uses.js';

type Need = 'main-thread' | 'run-loop';

const NEEDS: Record<Need, string> = {
  'main-thread': 'asks whether it is on the main thread',
  'run-loop': 'needs a run loop',
};

const NEED_WORDS = /isMainThread|RunLoop|scheduledTimer/;

function needOf(token: Token): Need | undefined {
  const { text } = token;
  if (text === 'isMainThread') return isMemberName(token) ? 'main-thread' : undefined;
  const isTimer = text === 'scheduledTimer' && receiverOf(token)?.text === 'Timer';
  return isTimer || (text === 'RunLoop' && token.next?.text === '.') || text.startsWith('CFRunLoopRun')
    ? 'run-loop'
    : undefined;
}

function functionsIn(declarations: Declaration[]): Declaration[] {
  return declarations.flatMap((one) => (one.kind === 'func' ? [one] : functionsIn(one.members)));
}

/** Swift Testing runs on the main queue, but on Linux that is not the main thread, and no run loop turns. */
export class ThreadNeeds {
  /** The functions of the code under test that have such a need in their own body. */
  private readonly functions: { declaration: Declaration; need: Need }[];
  private readonly names: Set<string>;

  constructor(
    private readonly catalog: Catalog,
    private readonly isParallel: boolean,
  ) {
    const files = catalog.files.filter(({ isTestCode, text }) => !isTestCode && NEED_WORDS.test(text));
    this.functions = functionsIn(files.flatMap((file) => file.parse()?.declarations ?? [])).flatMap((declaration) => {
      const needs = findInFlow(declaration.body?.children ?? [], (token) => needOf(token) !== undefined).map(needOf);
      const need = needs.includes('run-loop') ? 'run-loop' : needs[0];
      return need ? [{ declaration, need }] : [];
    });
    this.names = new Set(this.functions.map(({ declaration }) => declaration.name));
  }

  /** With namesakes that have no such need, a call does not show which is meant. That is left to `--verify`. */
  private readonly functionsNamed = memoize((name: string) => {
    const needy = this.functions.filter(({ declaration }) => declaration.name === name);
    const labels = new Set(needy.map(({ declaration }) => declaration.selector));
    const all = this.catalog.functions(name).filter(({ declaration }) => labels.has(declaration.selector));
    return all.length > needy.length ? [] : needy;
  });

  knows(word: string): boolean {
    return this.names.has(word) || NEED_WORDS.test(word);
  }

  read(token: Token, unit: Unit): Use | undefined {
    const own = needOf(token);
    const call = this.names.has(token.text) ? readCall(token) : undefined;
    const need = own ?? (call && this.functionsNamed(token.text).find((one) => fits(call, one.declaration))?.need);
    if (!need || (need === 'main-thread' && unit.module.isAppleOnly && !this.isParallel)) return undefined;
    return obstacle(unit, token, need, `It ${own ? '' : `calls ${token.text}, which `}${NEEDS[need]}.`);
  }
}
