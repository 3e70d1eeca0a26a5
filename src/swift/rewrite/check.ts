// The last look at a rewritten declaration, before it is trusted.
import { isOnSelf } from '../index/resolve.js';
import { isDeclaredName } from '../syntax/bindings.js';
import { countChecks, wordsInText } from '../syntax/skim.js';
import type { Rendering, Site } from './site.js';

/** What is wrong with a unit's text for Swift Testing: a check that went missing, or XCTest left where it is not heard. */
export function checkRendering({ unit, plan, foldedAssertions }: Site, { text, body }: Rendering): string | undefined {
  const code = text ?? body;
  if (unit.uses.length === 0) return undefined;
  const wanted = unit.usesOf('assertion').length - foldedAssertions;
  if (countChecks(code) < wanted) return 'an assertion went missing';
  if (!code.includes('XC') && !code.includes('dual')) return undefined;
  const rewritten = new Set(
    unit.uses
      .filter(
        ({ kind }) =>
          kind !== 'overloaded' &&
          (kind === 'assertion' || !plan.expectations.keepsExpectations(unit, plan.moves.sides)),
      )
      .map(({ token }) => token.text),
  );
  const own = new Set(
    [...unit.references.filter(({ token }) => !isOnSelf(token, unit)), ...unit.usesOf('overloaded')].map(
      ({ token }) => token.text,
    ),
  );
  const isLeft = (word: string): boolean => /^(XC|dual)/.test(word) && rewritten.has(word) && !own.has(word);
  const left = wordsInText(code, isLeft).find((token) => !isDeclaredName(token));
  return left && `${left.text} was left in it`;
}
