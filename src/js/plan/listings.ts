// Where an old runner's entry point lists the suites that move.
import { ts } from 'ts-morph';
import type { Importer } from '../index/project.js';
import { isRegistrar, isRegistration } from '../index/registrations.js';
import { isExportsObject, type ModuleUse } from '../syntax/modules.js';
import { accessOn } from '../syntax/nodes.js';
import { bindingsIn, importedNames, referencesTo } from '../syntax/scope.js';

/**
 * The places where a file, such as the old runner's entry point, lists the suites of a file that it imports.
 * Each is a statement or an item of a list. Undefined if it does anything else with that file.
 */
export function listingsIn({ source, uses }: Importer): ts.Node[] | undefined {
  if (!source) return undefined;
  const mentions = uses.flatMap(mentionsOf);
  const listings = mentions.map((mention) => listingAt(mention, (node) => mentions.includes(node)));
  return listings.every((listing) => listing !== undefined) ? listings : undefined;
}

function mentionsOf({ node }: ModuleUse): ts.Node[] {
  if (ts.isImportDeclaration(node) && node.importClause) return importedNames(node).flatMap(referencesTo);
  if (ts.isImportEqualsDeclaration(node)) return [...referencesTo(node.name)];
  if (!ts.isCallExpression(node)) return [node];
  const value = accessOn(node) ?? node;
  return ts.isVariableDeclaration(value.parent) ? bindingsIn(value.parent.name).flatMap(referencesTo) : [value];
}

function listingAt(mention: ts.Node, namesSuite: (node: ts.Node) => boolean): ts.Node | undefined {
  if (ts.isStatement(mention)) return mention;
  const statement = ts.findAncestor(mention, ts.isStatement)!;
  const isInList = ts.isSourceFile(statement.parent) || ts.isBlock(statement.parent);
  if (isInList && (mention.parent === statement || isRegistration(statement, namesSuite))) return statement;
  const item = ts.isNewExpression(mention.parent) && mention.parent.expression === mention ? mention.parent : mention;
  const { parent } = item;
  if (
    ts.isArrayLiteralExpression(parent) ||
    (ts.isCallExpression(parent) && parent.expression !== item && isRegistrar(parent))
  )
    return item;
  const holder = ts.isObjectLiteralElement(parent) ? parent.parent.parent : undefined;
  const isHandedOn =
    holder &&
    ((ts.isBinaryExpression(holder) && isExportsObject(holder.left)) ||
      (ts.isCallExpression(holder) && isRegistrar(holder)));
  return isHandedOn ? parent : undefined;
}
