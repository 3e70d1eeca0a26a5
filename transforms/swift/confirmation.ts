import {
  argumentList,
  assertionsAround,
  bindingOf,
  type CallNode,
  callAt,
  type ClosureForm,
  closureFormOf,
  commentText,
  declaresNames,
  dressed,
  enclosing,
  flowOf,
  hasNode,
  linesInside,
  mayThrowOut,
  nest,
  type Node,
  nodeAt,
  nodesInFlow,
  outdentTail,
  qualifiedAround,
  renameCall,
  rewriteLocation,
  SCOPE,
  type Scope,
  type Site,
  sourceLocationOf,
  spanOf,
  type SwiftRule,
  type Wait,
  wholeExpressionOf,
} from '../../src/swift/rule-kit.js';

function writeClosure(site: Site, { local, wait, setUp, body, count, timeout, fulfillments }: ClosureForm): void {
  const { editor } = site;
  const [description, end] = [local.call.arguments[0]!.value, dressed(wait.node)];
  // With nothing to wait for, Swift Testing's own confirmation does. It fails on an extra event, as only Apple's XCTest did.
  const isImmediate =
    timeout.kind === 'literal' && Number(timeout.text) === 0 && (count === 'none' || site.unit.module.isAppleOnly);
  const name = isImmediate ? site.testing('confirmation') : site.support('confirmation');
  const list = argumentList(
    isImmediate ? commentText(site, description) : editor.text(description),
    count && `expectedCount: ${count === 'none' ? 0 : editor.text(count)}`,
    !isImmediate && `timeout: ${editor.text(timeout)}`,
    sourceLocationOf(site, wait.node),
  );
  const head = `${mayThrowOut(body) ? 'try ' : ''}await ${name}(${list}) { ${fulfillments.length > 0 ? local.binding.name.text : '_'} in`;
  const code = editor.text({ start: setUp.end, end: end.start }).trim();
  const statements = code.slice(Number(code.startsWith(';')), code.endsWith(';') ? -1 : undefined);
  editor.overwrite(
    { start: local.statement.start, end: end.end },
    nest(head, statements, site.indentationAt(local.statement)),
  );
}

function writeCreation(site: Site, call: CallNode): void {
  const { editor, plan, unit } = site;
  const [description, ...location] = call.arguments;
  if (!plan.expectations.isTracked(unit)) {
    renameCall(site, call, site.support('TimedConfirmation'));
    editor.removeItems(location, call.parentheses!);
  } else {
    if (plan.lifecycle.forms.writesTestScope(unit) && 'token' in call.callee) {
      editor.replace(call.callee.token, `${SCOPE}.confirmation`);
      site.support('TestScope');
    } else renameCall(site, call, site.support('trackedConfirmation'));
    rewriteLocation(site, call);
  }
  if (description) editor.remove({ start: description.start, end: description.value.start });
}

function writeWait(site: Site, wait: Wait): void {
  const { editor, plan, unit } = site;
  const { node: call, form } = wait;
  const [first] = call.arguments;
  const isTracked = plan.expectations.isTracked(unit);
  const handler = call.arguments.find(({ label, value }) => label === 'handler' && value.kind === 'literal');
  if (handler) editor.removeItem(handler, call.parentheses!);
  if (first && form !== 'all')
    editor.replace({ start: first.start, end: first.start + (first.label?.length ?? 0) }, 'of');
  if (plan.expectations.keepsExpectations(unit, plan.moves.sides) && call.callee.kind === 'member')
    return editor.replace(call.callee.token, 'fulfillment');
  rewriteLocation(site, call);
  if (form === 'all' && isTracked && !plan.lifecycle.forms.writesTestScope(unit))
    return renameCall(site, call, site.support('waitForConfirmations'));
  if (form === 'all' && first) {
    const names = plan.expectations.awaitedBy(wait).map(({ binding }) => binding.name.text);
    const events = isTracked
      ? `${call.receiver ? `${site.source.slice(call.receiver)}.` : ''}${SCOPE}.pending`
      : `[${names.join(', ')}]`;
    editor.insertBefore(first.start, `of: ${events},${site.breakBefore(first, ' ')}`);
  }
  renameCall(site, call, site.support(form === 'waiter' ? 'outcome' : 'fulfillment'));
}

/** Writes the closure of `withExtendedLifetime` or `forEach` as statements, which can await. */
function open(site: Site, { kind, call, subject, closure }: Scope, name: string | undefined): void {
  const { editor, source } = site;
  const [whole, at, { body }] = [dressed(call), site.indentationAt(call), closure];
  const value = editor.text(spanOf(subject.innerTokens));
  if (kind === 'loop') {
    const names = closure.parameters?.map((one) => one.name.text) ?? [name ?? '_'];
    const sequence = hasNode(subject, (one) => one.kind === 'closure') ? `(${value})` : value;
    const pattern = names.length > 1 ? `(${names.join(', ')})` : names[0];
    return editor.overwrite(whole, `for ${pattern} in ${sequence} {${editor.inner(body.token)}}`);
  }
  const code = editor.inner(body.token).trim();
  const lines = [
    ...(name && name !== value ? [`let ${name} = ${value}`] : []),
    code,
    `withExtendedLifetime(${name ?? value}) {}`,
  ];
  const needsBlock =
    lines.length > 2 || declaresNames(body.token, body.start, body.end) || nodesInFlow(body, 'defer').length > 0;
  const isFlat = !needsBlock && source.startsLine(whole.start);
  const flat = [outdentTail(code, source.isOneLine(body) ? '' : at.unit), lines[1]].join(`\n${at.indent}`);
  editor.overwrite(whole, isFlat ? flat : `do {${linesInside(lines, at)}}`);
}

function scheduleOpening(site: Site, scope: Scope): void {
  const { kind, call, subject, closure } = scope;
  if (site.plan.naming.loopOf(site.unit)?.headers.some(({ body }) => body === closure.body)) return;
  const anonymous = nodesInFlow(closure.body, 'name').filter((one) => one.name === '$0');
  const isConstant = (subject.kind === 'tuple' ? subject.children : [subject]).every(
    (one) => bindingOf(one)?.declaration?.kind === 'let',
  );
  const given = closure.parameters?.map((one) => one.name.text).find((text) => text !== '_');
  const name =
    given ?? (anonymous.length > 0 || (kind === 'lifetime' && !isConstant) ? site.freshName('value') : undefined);
  for (const one of anonymous) site.at(one, () => site.editor.replace(one, name!));
  site.at({ start: dressed(call).start, end: call.end + 0.5 }, () => open(site, scope, name));
}

/** In a synchronous closure, a call may block and means its synchronous overload. */
function close(site: Site, node: Node): void {
  const throws = node.parent?.kind === 'effect' && node.parent.keyword.startsWith('try');
  const closure = `{ ${throws ? 'try ' : ''}${site.editor.text(node)} }`;
  const isInHead = enclosing(node, 'block', 'if', 'guard', 'while', 'for', 'switch')?.kind !== 'block';
  site.editor.overwrite(node, `${site.support('synchronously')}${isInHead ? `(${closure})` : ` ${closure}`}`);
}

export const confirmation: SwiftRule = {
  id: 'confirmation',
  summary:
    'Expectations become confirmations that wait without blocking, with the same timeout, count, inversion and order. Tests and helpers that wait become `async`, and their callers follow.',
  optional: false,
  example: {
    before:
      'let synced = expectation(description: "synced")\ncart.sync { synced.fulfill() }\nwait(for: [synced], timeout: 2)',
    after: 'await confirmation("synced", timeout: 2) { synced in\n    cart.sync { synced() }\n}',
  },
  modes: ['modern', 'already-moved', 'legacy'],
  rewrite(site) {
    const { editor, plan, unit } = site;
    if (site.mode !== 'modern' && !plan.expectations.catchesUp(unit, plan.moves.sides)) return;
    const forms = unit.usesOf('wait').flatMap((wait) => closureFormOf(wait, unit, plan.moves) ?? []);
    for (const form of forms) {
      site.at({ start: form.local.statement.start, end: dressed(form.wait.node).end }, () => writeClosure(site, form));
      for (const { children, end } of form.fulfillments)
        site.at({ start: end, end }, () => editor.remove({ start: children[0]!.end, end }));
    }
    const isInForm = (call: Node): boolean =>
      forms.some(({ local, wait }) => local.call === call || wait.node === call);
    for (const { node } of unit.usesOf('expectation'))
      if (!isInForm(node)) site.at(node, () => writeCreation(site, node));
    for (const wait of unit.usesOf('wait')) if (!isInForm(wait.node)) site.at(wait.node, () => writeWait(site, wait));
    for (const { token } of plan.expectations.keepsExpectations(unit, plan.moves.sides)
      ? []
      : unit.usesOf('expectation-type')) {
      const name = site.support(token.text === 'XCTWaiter' ? 'ConfirmationOutcome' : 'TimedConfirmation');
      const span = qualifiedAround(token, token.text === 'XCTWaiter' ? 1 : 0);
      site.at(span, () => editor.replace(span, name));
    }
    for (const scope of plan.awaiting.openedIn(unit)) scheduleOpening(site, scope);
    for (const node of plan.awaiting.closedIn(unit))
      site.at({ start: node.start, end: node.end + 0.5 }, () => close(site, node));
    // An assertion puts one `await` before its whole condition.
    const calls = plan.awaiting
      .callsIn(unit)
      .filter(
        (token) =>
          !assertionsAround(unit, token).some(
            ({ name, node }) => name !== 'Unwrap' && flowOf(node) === flowOf(nodeAt(token)),
          ),
      )
      .flatMap((token) => callAt(token) ?? [])
      .filter((call) => !isInForm(call));
    for (const { start } of new Set(calls.map(wholeExpressionOf)))
      site.at({ start, end: start }, () => editor.insertBefore(start, 'await '));
  },
};
