// Where a token or a declaration stands among the declarations of its file.
import { blockKind } from '../../syntax/blocks.js';
import { type Declaration, declarationOf, mayDeclare } from '../../syntax/declarations.js';
import { statementAround } from '../../syntax/statements.js';
import { perBlock, splitAt, type Token } from '../../syntax/tokens.js';

export function rootOf(token: Token): Token {
  let root = token;
  while (root.parent) root = root.parent;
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

/** The names between the angle brackets of a type, function, initializer or subscript. */
export function genericNames({ statement, parameterList, keyword, isProperty }: Declaration): string[] {
  if (isProperty) return [];
  const limit = parameterList?.start ?? keyword.next?.next?.end ?? 0;
  const list = statement.tokens.find(({ text, kind, start }) => text === '<' && kind === 'group' && start < limit);
  if (!list) return [];
  return splitAt(list.children, ',').map(([first, second]) => (first?.text === 'each' ? second : first)?.text ?? '');
}

export function declaresAssociatedType({ members }: Declaration, name: string): boolean {
  return members.some(({ keyword }) => keyword.text === 'associatedtype' && keyword.next?.text === name);
}
