// Operands that a failing macro takes too long to describe. A green run never shows that.
import { memoizeWeakly } from '../../collections.js';
import { mayHoldCycle } from '../../index/types/cycles.js';
import { NUMBER_TYPES } from '../../index/types/sdk.js';
import { sdkName, type SwiftType, UNKNOWN } from '../../index/types/type.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { Node } from '../../syntax/nodes.js';
import { bare, pathOf, roleOf } from '../../syntax/roles.js';
import { hasNode, nodeOf, nodesIn } from '../../syntax/tree.js';
import type { OperandContext } from './context.js';

/** From about this many elements, the difference of two collections takes seconds. */
const MANY = 4000;
/** How many declarations away from the operand its size is looked for. */
const DEPTH = 4;
/** How many of a declaration's names are followed. */
const MOST_NAMES = 24;

/** The number that it is, or that a sum starts with. */
function valueOf(node: Node | undefined): number {
  if (node?.kind === 'literal') return Number(node.text.replaceAll('_', ''));
  if (node?.kind !== 'binary' || node.operator.startsWith('.')) return NaN;
  const [left, right] = [valueOf(node.left), valueOf(node.right)];
  return (node.operator === '*' ? left * right : node.operator === '<<' ? left * 2 ** right : left) || left;
}

/** A large number that stands where a size does: at the end of a range, or under a name such as `count`. */
function isLargeSize(node: Node): boolean {
  if (!(valueOf(node) >= MANY)) return false;
  const [role, { parent }] = [roleOf(node), node];
  const operation =
    (parent?.kind === 'binary' || parent?.kind === 'assignment') && parent.right === node ? parent : undefined;
  const pattern =
    role.kind === 'bound' && role.binding.pattern.kind === 'declared' ? role.binding.pattern.name : undefined;
  const name = role.kind === 'argument' ? role.item.label : (pattern ?? (operation && pathOf(operation.left)?.at(-1)));
  return operation?.operator.startsWith('..') === true || /count|size|length|capacity|^n$|^to$/i.test(name ?? '');
}

const namesLargeSize = memoizeWeakly(({ statement }: Declaration): boolean => hasNode(nodeOf(statement), isLargeSize));

/** A file's contents, `bytes(100_000)` or `image(width: 512, height: 512)`. One element of a literal says nothing of their number. */
function isSizedByArguments(node: Node): boolean {
  if (node.kind !== 'call') return false;
  const [first, ...others] = node.arguments;
  const sides = node.arguments.filter(({ label }) => /^(width|height|rows|columns)$/.test(label ?? ''));
  if (first?.label === 'contentsOf') return true;
  return (
    node.parent?.kind !== 'array' &&
    ((first?.label === undefined && others.length <= 1 && valueOf(first?.value) >= MANY) ||
      (sides.length > 1 && sides.reduce((area, side) => area * valueOf(side.value), 1) >= MANY))
  );
}

function isMadeLarge(nodes: readonly Node[], context: OperandContext, depth: number): boolean {
  if (hasNode(nodes, (node) => isLargeSize(node) || (depth < 2 && isSizedByArguments(node)))) return true;
  if (depth >= DEPTH) return false;
  const names = nodesIn(nodes, 'name', 'member').slice(0, MOST_NAMES);
  return [...new Set(names.flatMap((name) => context.declarationsOf(name) ?? []))].some(
    (one) => namesLargeSize(one) || isMadeLarge(nodeOf(one.statement).children, context, depth + (one.body ? 2 : 1)),
  );
}

function isListOfNumbers(type: SwiftType): boolean {
  const [element = UNKNOWN] = type.kind === 'named' && type.name === 'Array' ? type.arguments : [];
  return element !== UNKNOWN && (NUMBER_TYPES.has(sdkName(element) ?? '') || isListOfNumbers(element));
}

function isCollection(type: SwiftType, { types }: OperandContext): boolean {
  if (type.kind !== 'named') return false;
  if (!type.declaration) return /^(Array|ArraySlice|ContiguousArray|Set|Dictionary|Substring)$/.test(type.name);
  const holdsNumbers = ({ isStored, type: written }: Declaration): boolean =>
    isStored && written[0]?.text === '[' && isListOfNumbers(types.readType(written));
  return (
    type.declaration.members.some(holdsNumbers) ||
    types.nominals.lineage(type).some(({ name, declaration }) => !declaration && name.endsWith('Collection'))
  );
}

function isLargeCollection(node: Node, context: OperandContext): boolean {
  if (node.kind === 'array' || node.kind === 'dictionary') return node.children.length > MANY;
  return (
    context.mayBe(node, (type) => isCollection(type, context)) &&
    (namesLargeSize(context.unit.declaration) || isMadeLarge([node], context, 0))
  );
}

/** For any operand, receiver or argument that the macro captures. */
export function isSlowToDescribe(written: Node, context: OperandContext): boolean {
  const node = bare(written);
  // A cast changes the type, and not what is reflected on.
  if (node.kind === 'cast' && node.form !== 'is' && node.operand && isSlowToDescribe(node.operand, context))
    return true;
  return context.mayBe(node, (type) => mayHoldCycle(type, context.catalog)) || isLargeCollection(node, context);
}

function isUnbounded(type: SwiftType): boolean {
  if (type.kind !== 'named' || type.declaration) return false;
  const bound = sdkName(type.arguments[0] ?? UNKNOWN) ?? 'Int';
  return (
    type.name === 'Data' || type.name === 'IndexSet' || (/^(Closed)?Range$/.test(type.name) && bound.includes('Int'))
  );
}

/** Two collections of one type are also compared element by element, which is quadratic. Optionals are spared that. */
export function isSlowToCompare(sides: Node[], context: OperandContext): boolean {
  const types = sides.map((side) => context.types.typeOf(side));
  return (
    types.every((type) => (type.kind === 'named' ? type.isLiteral || isUnbounded(type) : type.kind !== 'optional')) &&
    sides.some((side) => context.possibleTypes(side).some(isUnbounded))
  );
}
