// The ways out of a loop's body, and which of them a case can take for itself alone.
import type { Unit } from '../../index/model.js';
import { exitsOf } from '../../syntax/blocks.js';
import { isKeyword, statementAround, statementsOf } from '../../syntax/statements.js';
import { contains, type Token } from '../../syntax/tokens.js';
import type { Header } from './loop-header.js';

function labelOf({ text, next }: Token): string | undefined {
  return text !== 'return' && next?.kind === 'word' && !next.startsLine ? next.text : undefined;
}

/** The test has failed by then, whatever the rows that it no longer reaches would do. */
function followsFailure(exit: Token, test: Unit): boolean {
  const statement = statementAround(exit);
  const siblings = statement ? statementsOf(statement.block) : [];
  const before = statement && siblings[siblings.indexOf(statement) - 1];
  return test
    .usesOf('assertion')
    .some(({ name, token }) => name === 'Fail' && (token === exit.next || token === before?.first));
}

/** The words that have to become `return`. Nothing if the body can end the loop of a test that passes. */
export function exitsToReplace({ body, isClosure }: Header, test: Unit): Token[] | undefined {
  const content = statementsOf(body).flatMap(({ tokens }) => tokens);
  const staysInside = (exit: Token): boolean =>
    contains(
      content,
      ({ text, next }) =>
        text === labelOf(exit) && next?.text === ':' && isKeyword(next.next, 'for', 'while', 'repeat', 'switch'),
    );
  const exits = exitsOf(content).filter((exit) => !staysInside(exit));
  const endsCase = (exit: Token): boolean =>
    !labelOf(exit) && (exit.text === (isClosure ? 'return' : 'continue') || followsFailure(exit, test));
  return exits.every(endsCase) ? exits.filter(({ text }) => text !== 'return') : undefined;
}
