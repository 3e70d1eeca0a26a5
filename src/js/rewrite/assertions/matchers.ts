// Chooses the matcher that gives the verdict of an assertion.
import { ts } from 'ts-morph';
import { type Assertion, isAboutThrowing } from '../../index/assertions/assertion.js';
import { preloadedSources } from '../../index/preloads.js';
import { isOnly, presentKinds, type Value } from '../../index/values.js';
import { isCommonJs } from '../../plan/setup.js';
import { majorVersionOf } from '../../project/files.js';
import type { Target } from '../../project/target.js';
import type { PieceName } from '../../support/pieces.js';
import { bare, calleeName, holds, isAccess, isConstant, isLiteralTree, isWritten } from '../../syntax/nodes.js';
import type { Draft } from '../draft.js';
import { throwingForm } from './error-matchers.js';
import { chained, type ExpectForm, matcher, operand } from './form.js';

const fixedMatchers = { truthy: 'toBeTruthy', null: 'toBeNull', undefined: 'toBeUndefined', nan: 'toBeNaN' };
const orderings = {
  above: 'toBeGreaterThan',
  atLeast: 'toBeGreaterThanOrEqual',
  below: 'toBeLessThan',
  atMost: 'toBeLessThanOrEqual',
};
const memberChains = {
  sameMembers: 'have.members',
  sameDeepMembers: 'have.deep.members',
  sameOrderedMembers: 'have.ordered.members',
  includeMembers: 'include.members',
};

/** The `expect` that gives an assertion's verdict for every value that its operands can have, if there is one. */
export function expectFormOf(assertion: Assertion, draft: Draft): ExpectForm | undefined {
  const { meaning, isNegated } = assertion;
  const [actual, expected, extra] = assertion.operands as [ts.Expression, ts.Expression, ts.Expression];
  const { values } = draft.codebase;
  if (isAboutThrowing(meaning)) return throwingForm(assertion, draft);
  if (isNegated && /^(strictEqual|equal)$/.test(meaning) && breaksToBe(draft))
    return assertion.canStay
      ? undefined
      : viaSupport(actual, meaning === 'equal' ? 'loosely' : 'exactly', expected, draft);
  const is = (node: ts.Expression, kind: string): boolean => presentKinds(values.of(node)).join() === kind;
  // Vitest's `expect` is also chai's, whose chains cannot be soft.
  const chai = (chain: string, ...rest: ts.Expression[]): ExpectForm | undefined =>
    draft.target.matchers.areChais && assertion.canStay && !assertion.isSoft
      ? chained(actual, chain, ...rest)
      : undefined;

  switch (meaning) {
    case 'truthy':
    case 'undefined':
      if (isNegated)
        return { ...matcher(actual, meaning === 'truthy' ? 'toBeFalsy' : 'toBeDefined'), holdsNegation: true };
      return matcher(actual, fixedMatchers[meaning]);
    case 'null':
    case 'nan':
      return matcher(actual, fixedMatchers[meaning]);
    case 'true':
    case 'false':
      return matcher(actual, 'toBe', meaning);
    case 'nil':
      return nilForm(actual, isNegated, draft);
    case 'array':
      return hasMatcher('toSatisfy', draft) ? matcher(actual, 'toSatisfy', 'Array.isArray') : undefined;
    case 'empty':
      return is(actual, 'string') || values.isArray(actual)
        ? isNegated
          ? undefined
          : matcher(actual, 'toHaveLength', '0')
        : undefined;
    case 'same':
      return identityForm(actual, expected, isNegated, draft);
    case 'equal':
    case 'nodeEqual':
      return looseForm(assertion, draft);
    case 'strictEqual':
      return strictForm(assertion, draft);
    case 'deepStrictEqual':
    case 'nodeDeepEqual':
    case 'chaiDeepEqual':
    case 'nodeunitDeepEqual':
      return deepForm(assertion, draft) ?? (meaning === 'chaiDeepEqual' ? chai('deep.equal', expected) : undefined);
    case 'qunitDeepEqual':
      return equivalenceForm(assertion, draft);
    case 'instanceOf':
      return matcher(actual, 'toBeInstanceOf', expected);
    case 'above':
    case 'atLeast':
    case 'below':
    case 'atMost': {
      const areNumbers = [actual, expected].every((one) => isOnly(values.of(one), 'number'));
      return areNumbers && !isNegated ? matcher(actual, orderings[meaning], expected) : undefined;
    }
    case 'nodeMatch':
    case 'chaiMatch':
      if (isOnly(values.of(actual), 'string') || (meaning === 'nodeMatch' && !isNegated))
        return matcher(actual, 'toMatch', expected);
      return meaning === 'chaiMatch' ? chai('match', expected) : undefined;
    case 'length':
      return (is(actual, 'string') || values.isArray(actual)) && is(expected, 'number')
        ? matcher(actual, 'toHaveLength', expected)
        : chai('have.lengthOf', expected);
    case 'include':
      return is(expected, 'string') && !isNegated && (is(actual, 'string') || values.isArray(actual))
        ? matcher(actual, 'toContain', expected)
        : chai('include', expected);
    case 'closeTo':
      return chai('be.closeTo', expected, extra);
    case 'sameMembers':
    case 'sameDeepMembers':
    case 'sameOrderedMembers':
    case 'includeMembers':
      // Vitest's chai takes any iterable here, and older ones only arrays.
      return values.isArray(actual) && values.isArray(expected) ? chai(memberChains[meaning], expected) : undefined;
    default:
      return undefined;
  }
}

/** Vitest's `toBe` looks at binary data whenever the two differ, and throws if the tests have replaced its classes. */
function breaksToBe({ file, setup, source, target }: Draft): boolean {
  const preloaded = file ? preloadedSources(setup!.files.get(file)!.oldSetup) : [];
  return [source, ...preloaded].some((one) =>
    target.matchers.toBeNeeds.some((name) => one.named(name).some(isWritten)),
  );
}

function hasMatcher(name: keyof Target['matchers']['extra'], { target, runner }: Draft): boolean {
  const since = target.matchers.extra[name];
  return since !== undefined && (majorVersionOf(target.id, runner) ?? Infinity) >= since;
}

/** Whether `holds` is true of the operands. Their text is tried first, because types cost time. */
function proves(
  holds: (a: Value, b: Value) => boolean,
  { operands }: Assertion,
  { codebase: { values } }: Draft,
): boolean {
  const [a, b] = operands as [ts.Expression, ts.Expression];
  return holds(values.written(a), values.written(b)) || holds(values.of(a), values.of(b));
}

const agreeOnNaN = (a: Value, b: Value): boolean => !(a.mayBeNaN && b.mayBeNaN);
const agreeOnZero = (a: Value, b: Value): boolean =>
  !(a.mayBeNegativeZero && b.mayBeZero) && !(b.mayBeNegativeZero && a.mayBeZero);

function needNoCoercion(a: Value, b: Value): boolean {
  const mixesNil = (one: Value, other: Value): boolean =>
    one.kinds.includes('null') && other.kinds.includes('undefined');
  return new Set([...presentKinds(a), ...presentKinds(b)]).size <= 1 && !mixesNil(a, b) && !mixesNil(b, a);
}

function identityForm(
  actual: ts.Expression,
  expected: ts.Expression,
  isNegated: boolean,
  { codebase }: Draft,
): ExpectForm {
  const value = codebase.values.written(expected);
  const isWrittenOut = !ts.isIdentifier(expected) || expected.text === 'undefined';
  if (isWrittenOut && isOnly(value, 'null')) return matcher(actual, 'toBeNull');
  if (isWrittenOut && isOnly(value, 'undefined'))
    return { ...matcher(actual, isNegated ? 'toBeDefined' : 'toBeUndefined'), holdsNegation: true };
  return matcher(actual, 'toBe', expected);
}

function strictForm(assertion: Assertion, draft: Draft): ExpectForm | undefined {
  const [actual, expected] = assertion.operands as [ts.Expression, ts.Expression];
  if (proves((a, b) => agreeOnNaN(a, b) && agreeOnZero(a, b), assertion, draft))
    return identityForm(actual, expected, assertion.isNegated, draft);
  if (draft.target.matchers.areChais && !assertion.isSoft) return chained(actual, 'equal', expected);
  return assertion.canStay && !assertion.isSoft ? undefined : viaSupport(actual, 'exactly', expected, draft);
}

function viaSupport(actual: ts.Expression, piece: PieceName, expected: ts.Expression, draft: Draft): ExpectForm {
  return { ...matcher(actual, 'toEqual', [() => draft.support(piece), '(', expected, ')']), isUsual: false };
}

/** QUnit's `deepEqual` takes 0 for -0, and looks at inherited keys. Neither can matter to a list of other constants. */
function equivalenceForm({ operands, isNegated }: Assertion, draft: Draft): ExpectForm {
  const [actual, expected] = operands as [ts.Expression, ts.Expression];
  const isPlain = (node: ts.Expression): boolean => {
    if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPlain);
    const value = draft.codebase.values.written(node);
    return isConstant(node) && isOnly(value, 'string', 'number', 'boolean', 'null') && !value.mayBeZero;
  };
  const isUsual = !isNegated && isPlain(expected) && !mayBeRegExpMatch(actual, draft) && !mayBox(draft);
  return isUsual
    ? matcher(actual, draft.target.matchers.sameItems, expected)
    : viaSupport(actual, 'equivalentTo', expected, draft);
}

/** QUnit also takes `new Number(1)` for 1. */
function mayBox({ source }: Draft): boolean {
  return /\bnew (Number|String|Boolean)\(|[^.\w]Object\(/.test(source.text);
}

function looseForm(assertion: Assertion, draft: Draft): ExpectForm | undefined {
  const { meaning, isNegated, canStay } = assertion;
  const [actual, expected] = assertion.operands as [ts.Expression, ts.Expression];
  const { values } = draft.codebase;
  const value = values.written(expected);
  if (isOnly(value, 'null', 'undefined')) return nilForm(actual, isNegated, draft);
  if (proves(needNoCoercion, assertion, draft)) {
    return meaning === 'equal' || proves(agreeOnNaN, assertion, draft) ? strictForm(assertion, draft) : undefined;
  }
  // Against a word, `==` converts the other side just as `String` does, unless that has a `valueOf` of its own.
  if (isWord(value.literal) && !mayDefineValueOf(draft)) return matcher(['String(', actual, ')'], 'toBe', expected);
  if (typeof value.literal === 'number' && value.literal !== 0 && !values.of(actual).kinds.includes('object'))
    return matcher(['Number(', actual, ')'], 'toBe', expected);
  if (canStay) return undefined;
  return viaSupport(actual, 'loosely', expected, draft);
}

const definesValueOf = new WeakMap<Draft, boolean>();

/** Whether the file, or one that it loads, gives an object its own way to become a primitive. */
function mayDefineValueOf(draft: Draft): boolean {
  if (!definesValueOf.has(draft)) {
    const { project } = draft.codebase;
    const paths = project.reachedFrom([draft.source.path]).filter((path) => !path.includes('testshift-support'));
    const defines = (name: ts.Identifier): boolean =>
      !isAccess(name.parent) || name.text === 'toPrimitive' || isWritten(name.parent);
    const suspects = project.sourcesMatching(paths, /valueOf|toPrimitive/);
    definesValueOf.set(
      draft,
      suspects.some((one) => [...one.named('valueOf'), ...one.named('toPrimitive')].some(defines)),
    );
  }
  return definesValueOf.get(draft)!;
}

/** A string that no number, boolean, null or undefined is `==` to, or is written as. */
function isWord(literal: unknown): boolean {
  return (
    typeof literal === 'string' &&
    Number.isNaN(Number(literal)) &&
    !/^(null|undefined|true|false|NaN|Symbol\(.*\))$/s.test(literal)
  );
}

function nilForm(actual: ts.Expression, isNegated: boolean, draft: Draft): ExpectForm {
  if (isNegated)
    return { ...matcher(actual, 'toEqual', [() => draft.use('expect'), '.anything()']), holdsNegation: true };
  // TypeScript rejects `??` after something that plainly is, or plainly is not, nullish.
  const isEvident =
    draft.codebase.values.written(actual).kinds.length === 1 &&
    !ts.isIdentifier(actual) &&
    !ts.isCallExpression(actual);
  // A linter may be set to a version from before `??`.
  const mayNotParse =
    isCommonJs(draft.source) &&
    Boolean(draft.setup?.linters.length) &&
    !holds(draft.source.ast, (node) => ts.isOptionalChain(node) || ts.isNullishCoalesce(node));
  if (!isEvident && !mayNotParse && actual.getText() !== 'undefined')
    return matcher([...operand(actual), ' ?? null'], 'toBeNull');
  const hasOneOf = hasMatcher('toBeOneOf', draft);
  const nil = '[null, undefined]';
  return { ...(hasOneOf ? matcher(actual, 'toBeOneOf', nil) : matcher(nil, 'toContain', actual)), isUsual: false };
}

function deepForm(assertion: Assertion, draft: Draft): ExpectForm | undefined {
  const { meaning, isNegated } = assertion;
  const [actual, expected] = assertion.operands as [ts.Expression, ts.Expression];
  const { values } = draft.codebase;
  const isPrimitive = (a: Value, b: Value): boolean => !a.kinds.includes('object') || !b.kinds.includes('object');
  const isMatch = mayBeRegExpMatch(actual, draft);
  if (meaning === 'deepStrictEqual' || meaning === 'chaiDeepEqual') {
    if (proves(isPrimitive, assertion, draft)) return identityForm(actual, expected, isNegated, draft);
  }
  if (meaning === 'deepStrictEqual') {
    const isPlain = !isMatch && (values.isPlainData(expected) || values.isPlainData(actual));
    return isPlain || !assertion.canStay ? matcher(actual, 'toStrictEqual', expected) : undefined;
  }
  const sameItems = matcher(actual, draft.target.matchers.sameItems, expected);
  if (meaning === 'nodeunitDeepEqual') {
    const isWordList =
      ts.isArrayLiteralExpression(expected) &&
      expected.elements.length > 0 &&
      expected.elements.every((element) => isWord(values.written(element).literal));
    if (isWordList && !isNegated && !isMatch && !isLiteralTree(actual)) return sameItems;
    return matcher(actual, 'toEqual', [() => draft.support('looselyDeep'), '(', expected, ')']);
  }
  const [a, b] = [values.elementKind(actual), values.elementKind(expected)];
  if (!a || !b) return undefined;
  // Node's loose comparison takes 0 for -0, and 1 for '1'.
  const agree =
    meaning === 'chaiDeepEqual' ||
    b === 'never' ||
    (a === b && (a !== 'number' || isLiteralTree(expected, (leaf) => !values.written(leaf).mayBeZero)));
  return agree ? sameItems : undefined;
}

/** An array from a regular expression has properties besides its items, which only some comparisons look at. */
function mayBeRegExpMatch(value: ts.Expression, { codebase }: Draft): boolean {
  const call = bare(value);
  if (!ts.isCallExpression(call) || !/^(match|exec)$/.test(calleeName(call) ?? '')) return false;
  return !isAccess(call.expression) || codebase.origins.of(call.expression.expression).kind !== 'module';
}
