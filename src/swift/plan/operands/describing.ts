// Operands that a failing macro takes too long to describe. A green run never shows that.
import { memoizeWeakly } from '../../collections.js';
import { sdkName, type SwiftType, UNKNOWN } from '../../index/types/type.js';
import type { Declaration } from '../../syntax/declarations.js';
import { isKeyword, isLabel, spell } from '../../syntax/statements.js';
import { contains, findAll, type Token } from '../../syntax/tokens.js';
import { bare, type OperandContext } from './context.js';
import { mayHoldCycle } from './cycles.js';

/** From about this many elements, the difference of two collections takes seconds. */
const MANY = 4000;
/** How many declarations away from the operand its size is looked for. */
const DEPTH = 4;
/** How many of a declaration's names are followed. */
const MOST_NAMES = 24;

function valueOf(token: Token | undefined): number {
  return token?.kind === 'number' ? Number(token.text.replaceAll('_', '')) : NaN;
}

function isLargeNumber(token: Token): boolean {
  const [value, other] = [valueOf(token), valueOf(token.next?.next)];
  return (
    value >= MANY ||
    (token.next?.text === '*' && value * other >= MANY) ||
    (token.next?.text === '<<' && value * 2 ** other >= MANY)
  );
}

/** A large number that stands where a size does: at the end of a range, or under a name such as `count`. */
function isLargeSize(token: Token): boolean {
  if (token.kind !== 'number' || !isLargeNumber(token)) return false;
  const before = token.previous?.previous;
  return (
    /^\.\.[.<]$/.test(token.previous?.text ?? '') ||
    (before?.kind === 'word' && /count|size|length|capacity|^n$|^to$/i.test(before.text))
  );
}

const namesLargeSize = memoizeWeakly(({ statement }: Declaration): boolean => contains(statement.tokens, isLargeSize));

/** `bytes(100_000)`, or `image(width: 512, height: 512)`. One element of a literal says nothing of their number. */
function isSizedByArguments({ text, children, previous, parent }: Token): boolean {
  if (text !== '(' || previous?.kind !== 'word' || parent?.text === '[') return false;
  const sides = children.filter(
    (token) => token.kind === 'number' && /^(width|height|rows|columns)$/.test(token.previous?.previous?.text ?? ''),
  );
  return (
    (children[0] !== undefined && children.length <= 3 && isLargeNumber(children[0])) ||
    (sides.length > 1 && sides.reduce((area, side) => area * valueOf(side), 1) >= MANY)
  );
}

function isMadeLarge(tokens: Token[], context: OperandContext, depth: number): boolean {
  if (
    contains(
      tokens,
      (token) => isLargeSize(token) || (depth < 2 && (token.text === 'contentsOf' || isSizedByArguments(token))),
    )
  )
    return true;
  if (depth >= DEPTH) return false;
  const names = findAll(tokens, (token) => token.kind === 'word' && !isLabel(token)).slice(0, MOST_NAMES);
  const declarations = new Set(names.flatMap((name) => context.types.declarationsOf(name, context.unit) ?? []));
  return [...declarations].some(
    (one) =>
      namesLargeSize(one) ||
      isMadeLarge(one.initializer ?? one.body?.children ?? [], context, depth + (one.body ? 2 : 1)),
  );
}

function isCollection(type: SwiftType, { types }: OperandContext): boolean {
  if (type.kind !== 'named') return false;
  if (!type.declaration) return /^(Array|ArraySlice|ContiguousArray|Set|Dictionary|Substring)$/.test(type.name);
  const holdsNumbers = ({ isStored, type: written }: Declaration): boolean =>
    isStored && /^\[+(U?Int\d*|Float|Double)\]+$/.test(spell(written));
  return (
    type.declaration.members.some(holdsNumbers) ||
    types.nominals.lineage(type).some(({ name, declaration }) => !declaration && name.endsWith('Collection'))
  );
}

function isLargeCollection(tokens: Token[], context: OperandContext): boolean {
  if (tokens[0]?.text === '[' && tokens.length === 1) return tokens[0].children.length > 2 * MANY;
  return (
    context.mayBe(tokens, (type) => isCollection(type, context)) &&
    (namesLargeSize(context.unit.declaration) || isMadeLarge(tokens, context, 0))
  );
}

/** For any operand, receiver or argument that the macro captures. */
export function isSlowToDescribe(written: Token[], context: OperandContext): boolean {
  const tokens = bare(written);
  // A cast changes the type, and not what is reflected on.
  const cast = tokens.findIndex((token) => isKeyword(token, 'as'));
  if (cast > 0 && isSlowToDescribe(tokens.slice(0, cast), context)) return true;
  return context.mayBe(tokens, (type) => mayHoldCycle(type, context.catalog)) || isLargeCollection(tokens, context);
}

/** Two collections of one type are also compared element by element, which is quadratic. Optionals are spared that. */
export function isSlowToCompare(sides: Token[][], context: OperandContext): boolean {
  const isUnbounded = (type: SwiftType): boolean => {
    if (type.kind !== 'named' || type.declaration) return false;
    const bound = sdkName(type.arguments[0] ?? UNKNOWN) ?? 'Int';
    return (
      type.name === 'Data' || type.name === 'IndexSet' || (/^(Closed)?Range$/.test(type.name) && bound.includes('Int'))
    );
  };
  return (
    sides.every((side) => context.typeOf(side).kind !== 'optional') &&
    sides.some((side) => context.possibleTypes(side).some(isUnbounded)) &&
    sides.every((side) => {
      const type = context.typeOf(side);
      return type.kind !== 'named' || type.isLiteral === true || isUnbounded(type);
    })
  );
}
