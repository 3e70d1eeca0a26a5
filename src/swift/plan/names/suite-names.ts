// Of a class that is split, one half needs a new name. That is safe only for a half whose code cannot see its name.
import type { LegacyTest, Suite, Unit } from '../../index/model.js';
import type { Node } from '../../syntax/nodes.js';
import { proseOf } from '../../syntax/operations.js';
import { isName, roleOf } from '../../syntax/roles.js';
import { hasNode, nodeOf } from '../../syntax/tree.js';
import { reachOf, rootsOf } from '../moves/reach.js';

const REFLECTING = ['className', 'classForCoder', 'NSClassFromString'];
const TYPE_KEYWORDS = ['struct', 'enum', 'class', 'actor'];

/** `type(of: self)`, `Self.self`, the class's own `Name.self`, or `self` where it is described. */
function isOwnType(node: Node, suite: Suite): boolean {
  const role = roleOf(node);
  const label = role.kind === 'argument' ? role.item.label : undefined;
  if (isName(node, 'self')) return label === 'describing' || label === 'reflecting' || node.parent?.kind === 'literal';
  const isType =
    node.kind === 'call'
      ? node.name === 'type' && isName(node.arguments[0]?.value, 'self')
      : node.kind === 'member' && node.name === 'self' && isName(node.base, 'Self', suite.name);
  // A bundle and a static member are the same under any name.
  return isType && role.kind !== 'chained' && !(role.kind === 'argument' && role.call.name === 'Bundle');
}

/** Whether the tests may tell what their class is called: by its type, or by a string that is to match the name of a test or of a type inside it. */
export function seesSuiteName(runs: readonly LegacyTest[], suite: Suite): boolean {
  const units = [...reachOf(runs.flatMap(rootsOf))];
  const code = units.filter(({ declaration }) => !declaration.isType);
  const has = (unit: Unit, test: (node: Node) => boolean): boolean => hasNode(nodeOf(unit.declaration.statement), test);
  const reflects = (unit: Unit): boolean =>
    unit.mentions(...REFLECTING) ||
    (unit.isOnTestInstance && unit.mentions('self') && has(unit, (node) => isOwnType(node, suite)));
  const spellsName = (unit: Unit): boolean =>
    unit.source.slice(unit.declaration).includes(suite.name) &&
    has(unit, (node) => node.kind === 'literal' && proseOf(node).some((prose) => prose.includes(suite.name)));
  const carriesName = (unit: Unit): boolean =>
    unit.usesOf('test-name').length > 0 ||
    (unit.suite === suite && !unit.type?.suite && unit.mentions(...TYPE_KEYWORDS));
  return code.some(reflects) || (units.some(carriesName) && code.some(spellsName));
}
