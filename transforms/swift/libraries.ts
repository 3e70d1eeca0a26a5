import {
  actionOf,
  closureIn,
  contains,
  DUAL,
  findInFlow,
  type LibraryCheck,
  needsTurningRunLoop,
  Operand,
  PAUSE,
  type Poll,
  queueTraitsOf,
  relayedChecksIn,
  renameCall,
  RUN_LOOP_TRAIT,
  type Site,
  spanOf,
  type Suite,
  type SwiftRule,
  type Token,
  unusedName,
} from '../../src/swift/rule-kit.js';

/** `hang(promise)` becomes `promise.async()`. */
function askTheArgument(site: Site, { call }: Poll, method: string): void {
  const operand = new Operand(call.arguments[0]?.value ?? []);
  const isBare = !operand.needsParenthesesAfterPrefix && operand.effects.length === 0;
  const hasComments = /\/[/*]/.test(site.source.slice({ start: call.start, end: operand.start }));
  if (!isBare || hasComments) {
    site.editor.replace({ start: call.start, end: call.name.end }, '');
    return site.editor.insertAfter(call.end, `.${method}()`);
  }
  site.editor.replace({ start: call.start, end: operand.start }, '');
  site.editor.replace({ start: operand.end, end: call.end }, `.${method}()`);
}

/** The synchronous `waitUntil` starts its action on the main queue. Of the async ones, only that for an async action can. */
function keepOnMainQueue(site: Site, action: Token[]): void {
  const { editor } = site;
  const [closure] = action;
  if (closure?.text !== '{' || action.length > 1) {
    const done = site.freshName('done');
    return editor.wrap(spanOf(action), `{ @MainActor ${done} async in `, `(${done}) }`);
  }
  const keyword = closureIn(closure);
  const head = closure.children.slice(0, keyword?.index ?? 0);
  const isolation = head.some(({ text }) => text === '@MainActor') ? '' : ' @MainActor';
  const parameter = head.find(({ kind, text }) => kind === 'word' || text === '(');
  if (parameter) {
    editor.insertAfter(closure.start + 1, isolation);
    return editor.insertAfter(parameter.end, ' async');
  }
  const done = unusedName('done', (name) => contains(closure.children, ({ text }) => text === name));
  for (const token of findInFlow(closure.children, ({ text }) => text === '$0')) editor.replace(token, done);
  editor.insertAfter(closure.start + 1, keyword ? isolation : `${isolation} ${done} async in`);
  if (keyword) editor.insertBefore(keyword.start, `${done} async `);
}

/** An async teardown block would leave the main actor. */
function isolate({ editor }: Site, closure: Token): void {
  if (closure.children[0]?.text === '@MainActor') return;
  editor.insertAfter(closure.start + 1, closureIn(closure) ? ' @MainActor' : ' @MainActor in');
}

function relayFailure(site: Site, { call, library }: LibraryCheck): void {
  const failure = site.freshName('failure');
  site.editor.replace(call.name, library.returnsFailure?.get(call.name.text) ?? call.name.text);
  site.editor.wrap(call, `if let ${failure} = `, ` { ${site.support(`${DUAL}Fail`)}(${failure}) }`);
}

/** The traits that give a suite's libraries and timers what they had under XCTest. */
export function libraryTraits(site: Site, suite: Suite): string[] {
  const { inputs } = site.plan;
  return [...queueTraitsOf(suite, inputs), ...(needsTurningRunLoop(suite, inputs) ? [RUN_LOOP_TRAIT] : [])].map(
    (name) => `${site.support(name)}()`,
  );
}

export const libraries: SwiftRule = {
  id: 'libraries',
  summary:
    "A call that spins a run loop is awaited instead: Nimble's polling and `waitUntil`, PromiseKit's `hang`, and on Apple platforms `RunLoop.main.run(until:)`. An `assertSnapshot` on a dispatch queue reports to both frameworks.",
  optional: false,
  example: {
    before: 'expect(cart.isSaved).toEventually(beTrue())\nlet total = try hang(cart.total())',
    after: 'await expect(cart.isSaved).toEventually(beTrue())\nlet total = try await cart.total().async()',
  },
  modes: ['modern', 'dual'],
  rewrite(site) {
    for (const check of relayedChecksIn(site.unit)) site.at(check.call, () => relayFailure(site, check));
    // The `await` comes with that of every other wait.
    for (const poll of site.unit.usesOf('poll')) {
      const { call } = poll;
      const action = actionOf(poll);
      if (poll.form === 'method') site.at(call, () => askTheArgument(site, poll, poll.callee));
      else if (poll.form === 'function') site.at(call, () => renameCall(site, call, site.support(poll.callee)));
      else if (poll.form === 'pause') site.at(call, () => renameCall(site, call, site.support(PAUSE)));
      else if (action?.length) site.at(spanOf(action), () => keepOnMainQueue(site, action));
    }
    for (const block of site.mode === 'modern' ? site.plan.awaiting.teardownBlocksMadeAsyncIn(site.unit) : [])
      site.at(block, () => isolate(site, block));
  },
};
