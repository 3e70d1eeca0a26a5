// Tells what a pair of braces is, and what can leave it.
import { declarationOf, mayDeclare } from './declarations.js';
import { isKeyword, type Statement, statementAround, statementsOf } from './statements.js';
import { perBlock, type Token } from './tokens.js';

export type BlockKind =
  | 'type'
  | 'function'
  | 'accessor'
  | 'closure'
  | 'defer'
  | 'loop'
  | 'switch'
  /** A `do` that has a `catch`. */
  | 'guarded'
  /** The body of `if`, `else`, `catch` or a plain `do`. */
  | 'branch';

export const ACCESSORS = ['get', 'set', 'didSet', 'willSet', '_read', '_modify'];

function classify(block: Token): BlockKind {
  const statement = block.parent?.text === '{' || !block.parent?.parent ? statementAround(block) : undefined;
  if (!statement) return 'closure';
  const declaration = mayDeclare(statement) ? declarationOf(statement) : undefined;
  if (declaration?.body === block) {
    if (declaration.isType) return 'type';
    return declaration.isProperty || declaration.kind === 'subscript' ? 'accessor' : 'function';
  }
  if (block === statement.last && declaration?.hasObservers) return 'accessor';
  const keyword = declaration?.keyword ?? statement.first;
  if (ACCESSORS.includes(keyword.text) && blockKind(statement.block) === 'accessor') return 'accessor';
  const leader = statement.tokens.findLast(
    (token) =>
      token.index < block.index &&
      isKeyword(token, 'if', 'guard', 'else', 'for', 'while', 'repeat', 'switch', 'do', 'catch', 'defer'),
  );
  const endsClause = block === statement.last || isKeyword(block.next, 'else', 'catch', 'while');
  if (!leader || !endsClause || leader.text === 'guard') return 'closure';
  if (leader.text === 'do') return block === statement.last ? 'branch' : 'guarded';
  if (leader.text === 'defer' || leader.text === 'switch') return leader.text;
  return ['for', 'while', 'repeat'].includes(leader.text) ? 'loop' : 'branch';
}

export const blockKind = perBlock((block): BlockKind => (block.parent ? classify(block) : 'type'));

/** The braces around a token, innermost first. */
export function blocksAround(token: Token): Token[] {
  const blocks: Token[] = [];
  for (let group = token.parent; group; group = group.parent) if (group.text === '{') blocks.push(group);
  return blocks;
}

/** Whether the statement's value would become the result of a closure, and so decide the closure's type. */
export function isClosureResult(statement: Statement): boolean {
  const { block } = statement;
  const kind = blockKind(block);
  if (kind !== 'switch' && statementsOf(block).length > 1) return false;
  if (kind === 'closure') return true;
  const outer = statementAround(block);
  if (!outer || !isKeyword(outer.first, 'if', 'switch')) return false;
  const isExhaustive = kind === 'switch' || outer.last.previous?.text === 'else';
  return isExhaustive && isClosureResult(outer);
}
