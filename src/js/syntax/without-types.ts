import { ts } from 'ts-morph';
import { hasModifier, isRoutine, walk } from './nodes.js';
import type { Source } from './source.js';

/** TypeScript as JavaScript, laid out as it was. It knows annotations, casts and type aliases, and no more. */
export function withoutTypes({ ast, text }: Source): string {
  const cuts: [start: number, end: number][] = [];
  const cutBrackets = (list: ts.NodeArray<ts.Node> | undefined): void => {
    if (list) cuts.push([list.pos - 1, text.indexOf('>', list.end) + 1]);
  };
  walk(ast, (node) => {
    if (ts.isTypeNode(node)) return false;
    if (ts.isTypeAliasDeclaration(node) || hasModifier(node, ts.SyntaxKind.DeclareKeyword)) {
      cuts.push([node.pos, node.end]);
      return false;
    }
    if (ts.isAsExpression(node) || ts.isNonNullExpression(node)) cuts.push([node.expression.end, node.end]);
    if (
      ts.isParenthesizedExpression(node) &&
      ts.isAsExpression(node.expression) &&
      ts.isLeftHandSideExpression(node.expression.expression)
    )
      cuts.push([node.getStart(), node.getStart() + 1], [node.end - 1, node.end]);
    if ((ts.isParameter(node) || ts.isVariableDeclaration(node)) && node.type)
      cuts.push([node.name.end, node.type.end]);
    if (isRoutine(node) && node.type) cuts.push([node.type.pos - 1, node.type.end]);
    if (isRoutine(node)) cutBrackets(node.typeParameters);
    if (ts.isCallOrNewExpression(node)) cutBrackets(node.typeArguments);
    return true;
  });
  return cuts.sort((a, b) => b[0] - a[0]).reduce((rest, [start, end]) => rest.slice(0, start) + rest.slice(end), text);
}
