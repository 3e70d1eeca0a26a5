// Swift Testing runs on the main queue. No run loop can spin inside its jobs, and on Linux the queue has no run loop at
// all and is not on the main thread.
import type { Reason } from '../../engine/result.js';
import { append, memoize } from '../collections.js';
import { reason } from '../reasons.js';
import type { CallNode } from '../syntax/nodes.js';
import { pathOf } from '../syntax/roles.js';
import { callAt } from '../syntax/tree.js';
import type { Token } from '../syntax/tokens.js';
import type { Catalog } from './catalog.js';
import type { Unit } from './model.js';
import type { LinkedModule } from './modules.js';
import { isAppleOnly } from './platforms.js';
import { mayShowNeed, type Need, needOf, Needy } from './run-loops.js';
import { callUse, type Use } from './use-kinds.js';
import { obstacle } from './uses.js';

const WORDING: Record<Need, string> = {
  'main-thread': 'asks whether it is on the main thread',
  spin: 'spins a run loop',
  timer: 'needs a run loop',
  'main-loop': "needs the main thread's run loop",
};

/** Work that is left on a run loop. */
export interface Timer {
  reason: Reason;
  isOnMainLoop: boolean;
}

/** `RunLoop.main.run(until:)`. Where the main run loop turns by itself, to sleep until then is the same. */
function isPause({ receiver, arguments: passed }: CallNode): boolean {
  const path = receiver && pathOf(receiver);
  return path?.length === 2 && path[0] === 'RunLoop' && passed.length === 1 && passed[0]?.label === 'until';
}

export class ThreadNeeds {
  /** The test code that leaves work on a run loop, which matters only to a test that waits. */
  readonly timers = new Map<Unit, Timer[]>();
  private readonly needy: Needy[];

  constructor(
    private readonly catalog: Catalog,
    modules: Iterable<LinkedModule>,
    private readonly isOffMain: boolean,
  ) {
    const needs = new Set([...modules].flatMap(this.needsIn));
    this.needy = [...needs].map((need) => new Needy(catalog, need));
  }

  /** The needs that a moved test of the module would not have met. */
  private readonly needsIn = memoize((module: LinkedModule): Need[] =>
    isAppleOnly(module, this.catalog) && !this.isOffMain ? ['spin'] : ['spin', 'main-thread', 'main-loop', 'timer'],
  );

  readonly knows = memoize(
    (word: string): boolean => word === 'run' || mayShowNeed(word) || this.needy.some((routines) => routines.has(word)),
  );

  read(token: Token, unit: Unit): Use | undefined {
    if (!this.knows(token.text)) return undefined;
    const needs = this.needsIn(unit.module);
    const own = token.text !== 'run' || unit.source.text.includes('RunLoop') ? needOf(token) : undefined;
    const need = own ?? this.needy.find((one) => needs.includes(one.need) && one.isCalledBy(token))?.need;
    if (!need || !needs.includes(need)) return undefined;
    const call = own === 'spin' && !needs.includes('timer') ? callAt(token) : undefined;
    if (call && isPause(call)) return { form: 'pause', ...callUse('poll', token, call) };
    const message = `It ${own ? '' : `calls ${token.text}, which `}${WORDING[need]}.`;
    if (need === 'spin' || need === 'main-thread')
      return obstacle(unit, token, need === 'spin' ? 'run-loop' : need, message);
    const why = reason('run-loop', message, unit.source.locate(token.start));
    append(this.timers, unit, { reason: why, isOnMainLoop: need === 'main-loop' });
    return undefined;
  }
}
