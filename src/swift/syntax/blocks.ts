// Tells what a pair of braces is, and what can leave it.
import { type Declaration, declarationOf, mayDeclare } from './declarations.js';
import { closureIn, isKeyword, type Statement, statementAround, statementsOf } from './statements.js';
import { perBlock, type Token, walk } from './tokens.js';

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

const OWN_FLOW = new Set<BlockKind>(['type', 'function', 'accessor', 'closure', 'defer']);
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

/** Whether `return`, `try` and `await` inside the block speak of it, and not of the function around it. */
function hasOwnFlow(block: Token): boolean {
  return block.text === '{' && OWN_FLOW.has(blockKind(block));
}

/** The function, closure, accessor or `defer` that runs the token. */
export function flowAround(token: Token): Token | undefined {
  let group = token.parent;
  while (group && !hasOwnFlow(group)) group = group.parent;
  return group;
}

/** The declaration whose body a function, accessor or type block is. */
export function declarationWithBody(block: Token | undefined): Declaration | undefined {
  const statement = block && statementAround(block);
  const declaration = statement && mayDeclare(statement) ? declarationOf(statement) : undefined;
  return declaration?.body === block ? declaration : undefined;
}

/** Finds tokens that run as part of these, leaving out closures and nested declarations. */
export function findInFlow(tokens: readonly Token[], test: (token: Token) => boolean): Token[] {
  const found: Token[] = [];
  walk(tokens, (token) => {
    if (test(token)) found.push(token);
    return !hasOwnFlow(token);
  });
  return found;
}

/** A `try` that throws on, unlike `try?` and `try!`. */
export function isPlainTry(token: Token): boolean {
  return token.text === 'try' && isKeyword(token, 'try') && !(token.next?.isAttached && /^[?!]/.test(token.next.text));
}

function catchesAll(block: Token): boolean {
  const clause = statementAround(block)?.tokens.findLast((token) => isKeyword(token, 'catch'));
  return clause?.next?.text === '{' || (clause?.next?.text === 'let' && clause.next.next?.next?.text === '{');
}

/** Whether an error can leave the code: it has a `try` or `throw` that no `catch` within it takes for certain. */
export function letsErrorOut(tokens: readonly Token[]): boolean {
  const start = tokens[0]?.start ?? 0;
  return findInFlow(tokens, (token) => isPlainTry(token) || isKeyword(token, 'throw')).some(
    (token) =>
      !blocksAround(token).some((one) => one.start >= start && blockKind(one) === 'guarded' && catchesAll(one)),
  );
}

export function isAwait(token: Token): boolean {
  return token.text === 'await' && isKeyword(token, 'await');
}

/** Whether the closure's own signature has the word, as in `{ () throws in`. */
export function closureDeclares(closure: Token, word: string): boolean {
  return closure.children.slice(0, closureIn(closure)?.index ?? 0).some((token) => token.text === word);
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

/** The `break`, `continue` and `return` statements that leave these tokens. */
export function exitsOf(tokens: readonly Token[]): Token[] {
  const start = tokens[0]?.start ?? 0;
  return findInFlow(tokens, (token) => isKeyword(token, 'break', 'continue', 'return')).filter((exit) => {
    const isLabelled = exit.next?.kind === 'word' && !exit.next.startsLine;
    if (exit.text === 'return' || isLabelled) return true;
    const catchers = exit.text === 'break' ? ['loop', 'switch'] : ['loop'];
    return !blocksAround(exit).some((block) => block.start >= start && catchers.includes(blockKind(block)));
  });
}
