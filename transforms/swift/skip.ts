import {
  argumentList,
  commentText,
  declarationOf,
  encloses,
  type Gate,
  hookOf,
  isTestMethod,
  isUnthrown,
  locationArguments,
  mentionsOf,
  Operand,
  renameCall,
  type Site,
  type Skip,
  sourceLocationOf,
  type Statement,
  statementAround,
  statementOf,
  statementsOf,
  type SwiftRule,
  throwOf,
  type Token,
  type Unit,
  unlabelled,
} from '../../src/swift/rule-kit.js';

/** `@available` on a test makes Swift Testing skip it, and lets its body use what is new. */
export function becomesAvailability({ condition, platforms, statement, unit }: Gate): boolean {
  return (
    condition.kind === 'available' &&
    condition.runsThere &&
    platforms.length === 0 &&
    statement.first.text === 'guard' &&
    isTestMethod(unit) &&
    !unit.declaration.has('override') &&
    unit.referrers.length === 0 &&
    unit.suite?.children.length === 0
  );
}

/** A trait now keeps the test from getting here. What remains is what the compiler still needs. */
function clearGate(site: Site, gate: Gate): void {
  const { condition, statement, skip } = gate;
  const thrown = throwOf(skip);
  const isTest = isTestMethod(site.unit);
  if (!thrown || 'clauses' in condition || becomesAvailability(gate) || (isTest && condition.kind === 'always'))
    site.remove(statement);
  else if (isTest || hookOf(site.unit)) site.at(thrown, () => site.editor.overwrite(thrown, 'return'));
  else {
    site.at(skip.call, () => {
      renameCall(site, skip.call, site.support('UnmetRequirement'));
      if (skip.call.parentheses) site.editor.removeItems(locationArguments(skip.node), skip.call.parentheses);
    });
  }
}

/** Removes the local constants that only the skips read. The traits have their values. */
function dropConstants(site: Site, skips: Statement[]): void {
  const gone = [...skips];
  const last = skips.at(-1);
  for (const statement of last ? statementsOf(last.block).slice(0, last.index).reverse() : []) {
    const constant = declarationOf(statement);
    const mentions = constant.kind === 'let' && constant.names.length === 1 ? mentionsOf(constant) : [];
    if (mentions.length === 0 || !mentions.every((token) => gone.some((one) => encloses(one, token)))) continue;
    gone.push(statement);
    site.remove(statement);
  }
}

/** A type that is nothing but a name for helpers that all go. */
function holdsOnlySkips({ plan, unit }: Site): boolean {
  const goes = (member: Unit): boolean => plan.moves.isWrittenModern(member) && plan.skips.entranceOf(member).isPure;
  const { members, type, referrers } = unit;
  const namesMember = ({ next }: Token): boolean => members.some(({ name }) => name === next?.next?.text);
  return (
    type?.parts.length === 1 &&
    !type.suite &&
    members.length > 0 &&
    members.every(goes) &&
    referrers.every(({ token }) => namesMember(token))
  );
}

function cancel(site: Site, skip: Skip, statement: Statement): void {
  const values = unlabelled(skip.call).map(({ value }) => value);
  const [condition, message] = skip.form === 'XCTSkip' ? [undefined, ...values] : values;
  const call = `try ${site.testing('Test')}.cancel(${argumentList(message && commentText(site, message), sourceLocationOf(site, skip.call))})`;
  if (!condition) return site.editor.overwrite(statement, call);
  const operand = new Operand(condition);
  const text = operand.all.at(-1)?.text === '{' ? `(${site.text(condition)})` : site.text(condition);
  site.editor.overwrite(
    statement,
    skip.form === 'XCTSkipIf' ? `if ${text} { ${call} }` : `guard ${text} else { ${call} }`,
  );
}

export const skip: SwiftRule = {
  id: 'skip',
  summary:
    'A skip that comes first and needs no instance becomes a trait on the test or the suite, also through a helper. From Swift 6.3 any other skip becomes `Test.cancel`.',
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
    for (const use of site.unit.usesOf('skip').filter((one) => !own.some((gate) => gate.skip === one))) {
      const statement = isUnthrown(use) ? statementAround(use.token) : (throwOf(use) ?? statementOf(use.call));
      if (statement && isUnthrown(use)) site.remove(statement);
      else if (statement) site.at(statement, () => cancel(site, use, statement));
    }
  },
};
