// A declaration's code without its name and its literals.
import type { Declaration } from './declarations.js';
import type { Node } from './nodes.js';
import type { Token } from './tokens.js';
import { bodyOf, nodeAt, visit } from './tree.js';

export interface Shape {
  /** Equal for declarations that differ in nothing but literals, layout and comments. */
  key: string;
  /** A number with its sign, a string, a truth value, or an array of such. */
  literals: Node[];
}

function scalarKind(node: Node): string | undefined {
  if (node.kind === 'prefix')
    return node.operator === '-' && scalarKind(node.operand) === 'number' ? 'number' : undefined;
  if (node.kind !== 'literal' || node.children.length > 0 || node.type === 'nil' || node.type === 'regex')
    return undefined;
  return node.type === 'integer' || node.type === 'float' ? 'number' : node.type;
}

function literalKind(node: Node): string | undefined {
  return node.kind === 'array' && node.elements.every(scalarKind) ? 'list' : scalarKind(node);
}

const TERMS = ['name', 'member', 'call', 'subscript', 'literal', 'array', 'dictionary', 'tuple'];

/** Parentheses that change nothing. */
function isIdleGroup(token: Token): boolean {
  const node = token.text === '(' ? nodeAt(token) : undefined;
  return node !== undefined && node.isParenthesized && node.first === token && TERMS.includes(node.kind);
}

export function shapeOf(declaration: Declaration): Shape {
  const literals = new Map<Token, Node>();
  visit(bodyOf(declaration), (node) => {
    if (literalKind(node)) literals.set(node.first, node);
    return node.kind !== 'literal' && !literalKind(node);
  });
  const parts: string[] = [];
  let end = 0;
  const read = (tokens: readonly Token[]): void => {
    for (const token of tokens) {
      const literal = literals.get(token);
      if (token.start < end || token === declaration.nameTokens[0]) continue;
      if (literal) parts.push(`<${literalKind(literal)}>`);
      else if (isIdleGroup(token)) read(token.children);
      else {
        // White space tells a prefix from an infix operator, and a line break ends a statement.
        const isSpaced = token.kind === 'operator' ? !token.isAttached : token.kind === 'group' && token.startsLine;
        parts.push(isSpaced && token.text !== '{' ? ` ${token.text}` : token.text);
        if (token.kind !== 'group') continue;
        read(token.children);
        parts.push(')');
      }
      end = literal?.end ?? end;
    }
  };
  read(declaration.statement.tokens);
  return { key: parts.join('\n'), literals: [...literals.values()] };
}
