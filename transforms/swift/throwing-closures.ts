import {
  anonymousParametersIn,
  checksOf,
  type ClosureNode,
  flowOf,
  hasTry,
  encloses,
  type Site,
  suspends,
  type SwiftRule,
  effectsEnd,
} from '../../src/swift/rule-kit.js';
import { showsValues } from './show-values.js';

function declareThrows(site: Site, closure: ClosureNode): void {
  const { editor } = site;
  const anonymous = anonymousParametersIn(closure.body);
  const name = anonymous.length > 0 ? site.freshName('value') : '()';
  // A closure that spells out one effect has the other no longer inferred.
  const awaits = !closure.isAsync && suspends(closure.body);
  const signature = `${closure.parameters ? '' : `${name} `}${awaits ? 'async ' : ''}throws`;
  const next = effectsEnd(closure);
  for (const { token } of anonymous) site.at(token, () => editor.replace(token, name));
  site.at({ start: 0, end: 0 }, () =>
    next
      ? editor.insertBefore(next.start, `${signature} `)
      : editor.insertAfter(closure.body.start + 1, ` ${signature} in`),
  );
}

export const throwingClosures: SwiftRule = {
  id: 'throwing-closures',
  summary:
    'A `try` in an XCTest assertion makes its closure throwing, and a `try` in a macro does not. Such a closure now says `throws`.',
  optional: false,
  example: {
    before: 'try rows.forEach { row in XCTAssertEqual(try parse(row), 1) }',
    after: 'try rows.forEach { row throws in #expect(try parse(row) == 1) }',
  },
  rewrite(site) {
    const { plan, unit } = site;
    if (!unit.mentions('try')) return;
    const loop = plan.naming.loopOf(unit);
    const closures = checksOf(site).all.flatMap((check) => {
      const closure = flowOf(check.call)?.parent;
      if (closure?.kind !== 'closure' || check.name === 'Unwrap' || check.name === 'Fail') return [];
      if ((loop && encloses(closure, loop.body)) || plan.errors.throwsOutsideMacros(unit)(closure)) return [];
      const throws = check.isLedBy('try') || check.operands.some(hasTry);
      return throws && plan.errors.canDeclareThrows(closure, unit) && !showsValues(check) && !check.needsPlain
        ? closure
        : [];
    });
    for (const closure of new Set(closures)) declareThrows(site, closure);
  },
};
