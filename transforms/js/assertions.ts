import {
  type Assertion,
  bindingOf,
  callOf,
  type Draft,
  enclosingFunction,
  expectation,
  expectCall,
  expectFormOf,
  hasEffects,
  isConstant,
  isLiteralTree,
  isReassigned,
  isTopLevel,
  presentKinds,
  referencesTo,
  type Rule,
  ts,
  withoutValue,
} from '../../src/js/rule-kit.js';

export const assertions: Rule = {
  id: 'assertions',
  summary: 'An assertion becomes the usual matcher where that means the same, and an exact form where it could differ.',
  optional: false,
  example: {
    before: "assert.equal(user.name, 'Ada');\nassert.strictEqual(user.age, 36, 'age');",
    after: "expect(String(user.name)).toBe('Ada');\nexpect(user.age, 'age').toBe(36);",
  },
  rewrite(draft) {
    if (draft.assertions.length > 0) renameLocalExpects(draft);
    for (const assertion of draft.assertions) {
      if (assertion.canStay && !canHoldMessage(assertion, draft)) continue;
      const isWritten =
        assertion.meaning === 'fail' ? writeFailure(assertion, draft) : writeCheck(actualFirst(assertion), draft);
      if (isWritten) draft.replacedCallees.add(assertion.call.expression);
    }
  },
};

/** A variable in one test that happens to be called `expect` should not cost the whole file that name. */
function renameLocalExpects(draft: Draft): void {
  for (const binding of draft.source.named('expect')) {
    if (!ts.isVariableDeclaration(binding.parent) || bindingOf(binding) !== binding || isTopLevel(binding)) continue;
    const uses = [binding, ...referencesTo(binding)];
    if (uses.some((use) => callOf(use) ?? ts.isShorthandPropertyAssignment(use.parent))) continue;
    const name = draft.freeName('expected', enclosingFunction(binding));
    for (const use of uses) draft.edits.replace(use, name);
    draft.renamed.add(binding);
  }
}

function writeCheck(assertion: Assertion, draft: Draft): boolean {
  const form = expectFormOf(assertion, draft);
  if (form) draft.edits.replace(assertion.call, () => expectation(assertion, form, draft));
  return form !== undefined;
}

function writeFailure(assertion: Assertion, draft: Draft): boolean {
  const { call, message, isSoft } = assertion;
  const text = (): string => (message ? draft.text(message) : '');
  if (isSoft)
    draft.edits.replace(call, () => withoutValue(`${expectCall('false', assertion, draft)}.toBe(true)`, call, draft));
  else if (draft.target.matchers.areChais) draft.edits.replace(call, () => `${draft.use('expect')}.fail(${text()})`);
  else if (ts.isExpressionStatement(call.parent)) draft.edits.replace(call, () => `throw new Error(${text()})`);
  else if (assertion.canStay) return false;
  else draft.edits.replace(call, () => `${expectCall('false', assertion, draft)}.toBe(true)`);
  return true;
}

/** Jest's `expect` takes no message, so only one that is written out survives, as a comment. */
function canHoldMessage({ message }: Assertion, { target, codebase, source }: Draft): boolean {
  if (!message || ts.isStringLiteralLike(message)) return true;
  const kinds = presentKinds(codebase.values.of(message));
  return target.matchers.areChais && (source.isTypeScript ? kinds.join() === 'string' : kinds.includes('string'));
}

/** Puts the value under test inside `expect`, as far as that leaves the order of side effects alone. */
function actualFirst(assertion: Assertion): Assertion {
  const [first, second] = assertion.operands;
  if (!first || !second || !/[eE]qual$|^same$/.test(assertion.meaning)) return assertion;
  const isBackwards = isLiteralTree(first) && !isLiteralTree(second) && assertion.meaning !== 'nodeunitDeepEqual';
  const wasSwapped = first.getSourceFile() === second.getSourceFile() && first.pos > second.pos;
  const orderMatters = (hasEffects(first) || hasEffects(second)) && ![first, second].some(isUnchanging);
  return isBackwards || (wasSwapped && orderMatters) ? { ...assertion, operands: [second, first] } : assertion;
}

/** Whether the value is the same whenever it is worked out: literals, and variables that are never assigned again. */
function isUnchanging(node: ts.Expression): boolean {
  return isLiteralTree(node, (leaf) => {
    if (ts.isBinaryExpression(leaf)) return !hasEffects(leaf) && isUnchanging(leaf.left) && isUnchanging(leaf.right);
    const binding = ts.isIdentifier(leaf) && bindingOf(leaf);
    return binding ? !ts.findAncestor(binding, ts.isImportDeclaration) && !isReassigned(binding) : isConstant(leaf);
  });
}
