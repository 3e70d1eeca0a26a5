// A `do` that is written to expect an error.
import { isUnderWeakSelf } from '../../syntax/bindings.js';
import { linesInside } from '../../syntax/indentation.js';
import { canMoveIntoClosure } from '../../syntax/mentions.js';
import type { CatchNode, Node, NodeOf } from '../../syntax/nodes.js';
import { suspends } from '../../syntax/roles.js';
import { argumentList } from '../calls.js';
import type { Site } from '../site.js';
import { errorMatching } from './errors.js';
import { detailsOf, failureIn, replacing, type Writer } from './failures.js';

/** Whether it takes every error. */
function isCatchAll({ patterns: [pattern], filters }: CatchNode): boolean {
  const inner = pattern?.kind === 'binding' ? pattern.pattern : pattern;
  return filters.length === 0 && (!inner || inner.kind === 'wildcard' || inner.kind === 'declared');
}

/** What `throws:` says for a `catch`, if the two match the same errors. */
function errorFor(site: Site, clause: CatchNode): string | undefined {
  const [pattern, ...others] = [...clause.patterns, ...clause.filters];
  if (isCatchAll(clause)) return `(any ${site.errorType}).self`;
  return pattern && others.length === 0 ? errorMatching(site, pattern) : undefined;
}

/** The `try work()` of a statement that does nothing with the result. */
function attemptIn(statement: Node | undefined): Node | undefined {
  const [binding, ...others] = statement?.kind === 'variable' ? statement.bindings : [];
  const isBare = binding?.pattern.kind === 'wildcard' && binding.type.length + others.length === 0;
  const isAssigned = statement?.kind === 'assignment' && statement.left.kind === 'wildcard';
  const value = isBare ? binding.value : isAssigned ? statement.right : statement;
  return value?.kind === 'effect' && value.keyword === 'try' && canMoveIntoClosure(value) ? value : undefined;
}

/** `do { try work(); XCTFail() } catch Expected {}`, perhaps with a last `catch` that fails. */
export function expectForCatch(site: Site, statement: NodeOf<'do'>): Writer | undefined {
  const [expected, other, ...more] = statement.catches;
  const [work, last, ...rest] = statement.body.children;
  const [attempt, failure] = [attemptIn(work), last?.kind === 'return' ? undefined : failureIn(site, last)];
  if (!work || !attempt || !failure || rest.length + more.length > 0 || expected?.body.children.length !== 0)
    return undefined;
  const error = errorFor(site, expected);
  const [handling, ...further] = other && isCatchAll(other) ? other.body.children : [];
  const fallback = further.length === 0 && handling?.kind !== 'return' ? failureIn(site, handling) : undefined;
  const failsOtherwise = other ? fallback : isCatchAll(expected) || site.plan.errors.failsTest(statement, site.unit);
  // The macro's result must not become that of a closure.
  const isOnlyStatement = statement.parent?.children.length === 1 && !failure.isInBody;
  if (!error || !failsOtherwise || failure.around.length > 0 || isUnderWeakSelf(statement.first) || isOnlyStatement)
    return undefined;
  return replacing(site, statement, fallback ? [failure, fallback] : [failure], () => {
    site.foldedAssertions += fallback ? 1 : 0;
    // An async closure would have to return something Sendable, so its `_ =` stays.
    const awaits = suspends(attempt);
    const text = (awaits && attempt !== work ? '_ = ' : '') + site.editor.text(attempt);
    const head = `${awaits ? 'await ' : ''}#expect(${argumentList(`throws: ${error}`, detailsOf(failure))})`;
    return `${head} {${work.first.startsLine ? linesInside([text], site.indentationAt(statement)) : ` ${text} `}}`;
  });
}
