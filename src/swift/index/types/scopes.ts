// Where a token or a declaration stands among the declarations of its file.
import { blockKind } from '../../syntax/blocks.js';
import { type Declaration, declarationOf, mayDeclare } from '../../syntax/declarations.js';
import { statementAround } from '../../syntax/statements.js';
import { perBlock, type Token } from '../../syntax/tokens.js';

export function rootOf({ root }: Token): Token {
  return root;
}

/** The type or extension that has the declaration as a member. */
export function containerOf({ statement: { block } }: Declaration): Declaration | undefined {
  return blockKind(block) === 'type' ? aroundBlock(block)[0] : undefined;
}

/** The declarations that hold a token, innermost first. */
export function declarationsAround(token: Token): readonly Declaration[] {
  const statement = statementAround(token);
  if (!statement) return [];
  const outer = aroundBlock(statement.block);
  return mayDeclare(statement) || !statement.block.parent ? [declarationOf(statement), ...outer] : outer;
}

const aroundBlock = perBlock(declarationsAround);

export function genericNames({ genericNames }: Declaration): string[] {
  return genericNames;
}
