import {
  argumentList,
  bindingOf,
  commentText,
  encloses,
  type Gate,
  hookOf,
  isTestMethod,
  locationArguments,
  mentionsOfBinding,
  type Node,
  nodeOf,
  nodesInFlow,
  renameCall,
  type Site,
  type Skip,
  sourceLocationOf,
  type Statement,
  statementsOf,
  statementWith,
  type SwiftRule,
  type Unit,
} from '../../src/swift/rule-kit.js';

/** `@available` on a test makes Swift Testing skip it, and lets its body use what is new. */
export function becomesAvailability({ condition, platforms, statement, unit }: Gate): boolean {
  return (
    condition.kind === 'available' &&
    condition.runsThere &&
    platforms.length === 0 &&
    nodeOf(statement).kind === 'guard' &&
    isTestMethod(unit) &&
    !unit.declaration.has('override') &&
    unit.referrers.length === 0 &&
    unit.suite?.children.length === 0
  );
}

/** A trait now keeps the test from getting here. What remains is what the compiler still needs. */
function clearGate(site: Site, gate: Gate): void {
  const { condition, statement, skip, thrown } = gate;
  const isTest = isTestMethod(site.unit);
  if (!thrown || 'clauses' in condition || becomesAvailability(gate) || (isTest && condition.kind === 'always'))
    site.remove(statement);
  else if (isTest || hookOf(site.unit)) site.at(thrown, () => site.editor.overwrite(thrown, 'return'));
  else {
    site.at(skip.node, () => {
      renameCall(site, skip.node, site.support('UnmetRequirement'));
      if (skip.node.parentheses) site.editor.removeItems(locationArguments(skip.node), skip.node.parentheses);
    });
  }
}

/** Removes the local constants that only the skips read. The traits have their values. */
function dropConstants(site: Site, skips: Statement[]): void {
  const gone = [...skips];
  const last = skips.at(-1);
  for (const statement of last ? statementsOf(last.block).slice(0, last.index).reverse() : []) {
    const node = nodeOf(statement);
    const [only, ...more] = node.kind === 'variable' && node.isConstant ? node.bindings : [];
    const constant = only && more.length === 0 ? bindingOf(only.pattern) : undefined;
    const mentions = constant ? mentionsOfBinding(constant) : [];
    if (mentions.length === 0 || !mentions.every((mention) => gone.some((one) => encloses(one, mention)))) continue;
    gone.push(statement);
    site.remove(statement);
  }
}

/** A type that is nothing but a name for helpers that all go. */
function holdsOnlySkips({ plan, unit }: Site): boolean {
  const goes = (member: Unit): boolean => plan.moves.isWrittenModern(member) && plan.skips.entranceOf(member).isPure;
  const { members, type, referrers } = unit;
  const namesMember = ({ parent }: Node): boolean =>
    parent?.kind === 'member' && members.some(({ name }) => name === parent.name);
  return (
    type?.parts.length === 1 &&
    !type.suite &&
    members.length > 0 &&
    members.every(goes) &&
    referrers.every(({ node }) => node && namesMember(node))
  );
}

function cancel(site: Site, skip: Skip, statement: Node, condition?: Node, message?: Node): void {
  const call = `try ${site.testing('Test')}.cancel(${argumentList(message && commentText(site, message), sourceLocationOf(site, skip.node))})`;
  if (!condition) return site.editor.overwrite(statement, call);
  // A trailing closure would be taken for the body.
  const hasClosure = nodesInFlow(condition, 'call').some(({ trailingClosures }) => trailingClosures.length > 0);
  const text =
    hasClosure && !condition.isParenthesized ? `(${site.editor.text(condition)})` : site.editor.text(condition);
  site.editor.overwrite(
    statement,
    skip.form === 'XCTSkipIf' ? `if ${text} { ${call} }` : `guard ${text} else { ${call} }`,
  );
}

export const skip: SwiftRule = {
  id: 'skip',
  summary:
    'A skip that comes first and needs no instance becomes a trait on the test or the suite, also through a helper. From Swift 6.3 any other skip that is known to reach the runner uncaught becomes `Test.cancel`.',
  optional: false,
  example: {
    before: 'func testUploads() throws {\n    try XCTSkipUnless(isOnline, "needs the network")\n    try upload()\n}',
    after: '@Test(.enabled(if: isOnline, "needs the network"))\nfunc uploads() throws {\n    try upload()\n}',
  },
  rewrite(site) {
    const { gates, gateCalls, isPure } = site.plan.skips.entranceOf(site.unit);
    site.isOmitted ||= isPure || holdsOnlySkips(site);
    site.remove(...gateCalls);
    const own = gates.filter(({ unit }) => unit === site.unit);
    for (const gate of own) clearGate(site, gate);
    dropConstants(site, [...gateCalls, ...site.plan.skips.conditionalSkipsIn(site.unit)]);
    for (const { skip, statement, condition, message } of site.plan.skips.looseIn(site.unit)) {
      if (statement) site.at(statement, () => cancel(site, skip, statement, condition, message));
      else site.remove(statementWith(skip.node) as Statement);
    }
  },
};
