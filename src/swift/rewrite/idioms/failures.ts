// The `XCTFail` that an idiom is built around.
import { commentsIn } from '../../syntax/comments.js';
import { startingIn } from '../../syntax/mentions.js';
import type { Node } from '../../syntax/nodes.js';
import { hasEffects } from '../../syntax/operations.js';
import { argumentList, locationKindOf } from '../calls.js';
import { type Check, checksOf } from '../checks.js';
import { commentsAbove } from '../messages.js';
import type { Site } from '../site.js';

/** Gives the new text of a statement, once the edits inside it are made. */
export type Writer = () => string;

/** The failure that a statement is, with or without `return`. Its message has to fit in an autoclosure. */
export function failureIn(site: Site, statement: Node | undefined): Check | undefined {
  const check = checksOf(site).at(statement?.kind === 'return' ? statement.value : statement);
  if (check?.name !== 'Fail' || check.effects.length > 0 || (check.message && hasEffects(check.message)))
    return undefined;
  return locationKindOf(site, check.call) === 'computed' ? undefined : check;
}

/** The comment and the location, as arguments. The `fail` rule has by now made the message a comment. */
export function detailsOf({ site, message, location }: Check): string {
  return argumentList(message && site.editor.text(message), location);
}

/**
 * Puts those of the statement's comments that its new text does not hold above that. Nothing if it has other uses of
 * XCTest than these failures, or a comment that cannot go there.
 */
export function replacing(site: Site, statement: Node, failures: Check[], write: Writer): Writer | undefined {
  const { source, unit } = site;
  const isBare =
    startingIn(statement, unit.uses, ({ token }) => token).length === failures.length &&
    checksOf(site).awaitedIn(statement).length === 0;
  if (!isBare || commentsAbove(site, statement) === undefined) return undefined;
  return () => {
    const text = write();
    const copied = commentsIn(source, statement).filter((comment) => text.includes(source.slice(comment)));
    return (commentsAbove(site, statement, copied) ?? '') + text;
  };
}
