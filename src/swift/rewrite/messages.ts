// Turns a message into a `Comment`, and keeps the comments of code that is written anew.
import { commentsIn } from '../syntax/comments.js';
import type { Node } from '../syntax/nodes.js';
import { proseOf } from '../syntax/operations.js';
import { encloses, type Span } from '../syntax/statements.js';
import type { Site } from './site.js';

const BOUND_TO_PLACE = ['\n', 'swiftlint:', 'swiftformat:'];

/** A string that a `Comment` can be written as. It knows no interpolation with a label or a second value. */
export function isCommentLiteral(node: Node): boolean {
  if (node.kind !== 'literal' || node.type !== 'string') return false;
  return node.interpolations.every(([first, ...more]) => first?.label === undefined && more.length === 0);
}

function isPlainLiteral(node: Node): boolean {
  return node.kind === 'literal' && isCommentLiteral(node) && node.text.startsWith('"') && !node.text.startsWith('"""');
}

function termsOf(node: Node): Node[] {
  const isSum =
    node.kind === 'binary' && node.operator === '+' && (!node.isParenthesized || node.parent?.kind !== 'binary');
  return isSum ? [...termsOf(node.left), node.right] : [node];
}

/** A `Comment` is made from a literal, so any other string is interpolated: `"a " + b` gives `"a \(b)"`. */
export function commentText(site: Site, message: Node): string {
  const { editor, source } = site;
  const text = editor.text(message);
  if (isCommentLiteral(message)) return text;
  if (text.includes('\n') || message.kind === 'literal') return `${site.testing('Comment')}(rawValue: ${text})`;
  const terms = commentsIn(source, message).length > 0 ? [message] : termsOf(message);
  return `"${terms.map((term) => (isPlainLiteral(term) ? site.text(term.innerTokens).slice(1, -1) : `\\(${editor.text(term)})`)).join('')}"`;
}

/** For a trait, where any interpolation crashes the Swift 6.0 compiler. `spell` gives nothing for code that cannot stand there. */
export function traitComment(site: Site, message: Node, spell: (node: Node) => string | undefined): string | undefined {
  const wrap = (text: string | undefined): string | undefined =>
    text && `${site.testing('Comment')}(rawValue: ${text})`;
  if (message.kind !== 'literal') {
    const text = spell(message);
    return text?.startsWith('"') && text.indexOf('"', 1) === text.length - 1 ? text : wrap(text);
  }
  if (message.interpolations.length === 0) return message.text;
  const values = message.children.map(spell);
  if (!isPlainLiteral(message) || values.includes(undefined)) return undefined;
  const terms = proseOf(message).flatMap((prose, at) => [
    ...(prose === '' ? [] : [`"${prose}"`]),
    ...(at < values.length ? [`String(describing: ${values[at]})`] : []),
  ]);
  return wrap(terms.join(' + '));
}

/**
 * The comments in code that is written anew, as lines to put above it. Those in the parts that are `copied` go along
 * with them. Nothing where one has no place there, or speaks to a tool about its own line.
 */
export function commentsAbove(site: Site, code: Span, copied: readonly Span[] = [], at = code): string | undefined {
  const { source } = site;
  const comments = commentsIn(source, code).filter((comment) => !copied.some((part) => encloses(part, comment)));
  const texts = comments.map((comment) => source.slice(comment));
  if (
    texts.length > 0 &&
    (!source.startsLine(at.start) || texts.some((text) => BOUND_TO_PLACE.some((mark) => text.includes(mark))))
  )
    return undefined;
  return texts.map((text) => text + site.breakBefore(at)).join('');
}
