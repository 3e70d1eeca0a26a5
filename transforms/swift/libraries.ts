import {
  type CallNode,
  type ClosureNode,
  DUAL,
  hasNode,
  isName,
  needsParenthesesAfterPrefix,
  needsTurningRunLoop,
  type Node,
  nodeAt,
  nodesInFlow,
  parametersEnd,
  PAUSE,
  renameCall,
  RUN_LOOP_TRAIT,
  type Site,
  type Suite,
  type SwiftRule,
  unusedName,
} from '../../src/swift/rule-kit.js';

/** `hang(promise)` becomes `promise.async()`. */
function askTheArgument({ editor, source }: Site, call: CallNode, method: string): void {
  const operand = call.arguments[0]?.value ?? call;
  const before = { start: call.callee.start, end: operand.start };
  const end = call.parentheses?.end ?? call.end;
  if (needsParenthesesAfterPrefix(operand) || source.slice(before).includes('/')) {
    editor.replace(call.callee, '');
    return editor.insertAfter(end, `.${method}()`);
  }
  editor.replace(before, '');
  editor.replace({ start: operand.end, end }, `.${method}()`);
}

/** An async closure would leave the main actor. `head` is for one that has none yet. */
function isolate({ editor }: Site, { attributes, keyword, body }: ClosureNode, head = ''): void {
  const isolation = attributes.includes('@MainActor') ? '' : ' @MainActor';
  editor.insertAfter(body.start + 1, keyword ? isolation : `${isolation} ${head}in`);
}

/** The synchronous `waitUntil` starts its action on the main queue. Of the async ones, only that for an async action can. */
function keepOnMainQueue(site: Site, action: Node): void {
  const { editor } = site;
  if (action.kind !== 'closure') {
    const done = site.freshName('done');
    return editor.wrap(action, `{ @MainActor ${done} async in `, `(${done}) }`);
  }
  const { parameters, keyword, body } = action;
  const done = unusedName('done', (name) => hasNode(body, (node) => 'name' in node && node.name === name));
  isolate(site, action, `${done} async `);
  const [parameter] = parameters ?? [];
  if (parameter) return editor.insertAfter(parametersEnd(parameter), ' async');
  for (const node of nodesInFlow(body, 'name')) if (isName(node, '$0')) editor.replace(node.token, done);
  if (keyword) editor.insertBefore(keyword.start, `${done} async `);
}

/** The traits that give a suite's libraries and timers what they had under XCTest. */
export function libraryTraits(site: Site, suite: Suite): string[] {
  const { inputs, moves } = site.plan;
  const traits = [...moves.reportingTraitsOf(suite), ...(needsTurningRunLoop(suite, inputs) ? [RUN_LOOP_TRAIT] : [])];
  return traits.map((name) => `${site.support(name)}()`);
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
    const { editor, plan, unit } = site;
    for (const { node, library } of plan.moves.relayedChecksIn(unit)) {
      site.at(node, () => {
        const failure = site.freshName('failure');
        renameCall(site, node, library.returnsFailure?.get(node.name) ?? node.name);
        editor.wrap(node, `if let ${failure} = `, ` { ${site.support(`${DUAL}Fail`)}(${failure}) }`);
      });
    }
    // The `await` comes with that of every other wait.
    for (const poll of unit.usesOf('poll')) {
      const { node } = poll;
      const action = plan.moves.actionOf(poll);
      if (poll.form === 'method') site.at(node, () => askTheArgument(site, node, poll.callee));
      else if (poll.form !== 'overload')
        site.at(node, () => renameCall(site, node, site.support(poll.form === 'function' ? poll.callee : PAUSE)));
      else if (action) site.at(action, () => keepOnMainQueue(site, action));
    }
    for (const block of site.mode === 'modern' ? plan.awaiting.teardownBlocksMadeAsyncIn(unit) : []) {
      const closure = nodeAt(block);
      if (closure.kind === 'closure') site.at(block, () => isolate(site, closure));
    }
  },
};
