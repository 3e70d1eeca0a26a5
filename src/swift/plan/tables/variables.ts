// Where a variable gets its value, and whether that can change.
import { wordSet } from '../../collections.js';
import { hookOf, type Suite, type Unit } from '../../index/model.js';
import type { Semantics } from '../../index/semantics.js';
import { holdsOnly } from '../../index/types/sendable.js';
import { someType, type SwiftType } from '../../index/types/type.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { Node } from '../../syntax/nodes.js';
import { isName, resultsOf, roleOf } from '../../syntax/roles.js';
import { bodyOf, hasNode, nodeAt, nodeOf } from '../../syntax/tree.js';
import type { Isolation } from '../lifecycle/isolation.js';
import type { Layout } from '../lifecycle/layout.js';
import type { Moves } from '../moves/moves.js';

/** What is settled before tables and names are. */
export interface TablePlan extends Moves {
  isolationOf(suite: Suite): Isolation;
  layoutOf(suite: Suite): Layout;
}

/** Classes of the SDK that change only when a property is assigned. */
const SDK_TOOLS = wordSet(`JSONDecoder JSONEncoder PropertyListDecoder PropertyListEncoder DateFormatter NumberFormatter
  ISO8601DateFormatter ByteCountFormatter SymmetricKey`);

/** Whether a value of the type stays as it is, whatever it is asked and whoever is handed it. A closure need not. */
export function isInert(type: SwiftType, semantics: Semantics): boolean {
  return holdsOnly(type, semantics, (named) => {
    const kind = named.declaration?.kind;
    if (!kind)
      return SDK_TOOLS.has(named.name) || (named.arguments.length === 0 && semantics.isImmutable(named)) || undefined;
    return kind === 'struct' || kind === 'enum' || semantics.isImmutable(named) ? undefined : false;
  });
}

/** Whether it is, or is a collection of, a class, an actor or a protocol of the project. */
export function mayBeObject(type: SwiftType): boolean {
  return someType(
    type,
    (part) => part.kind === 'named' && ['class', 'actor', 'protocol'].includes(part.declaration?.kind ?? ''),
  );
}

/** Whether it is declared directly in the unit's body, and not in a block inside that. */
export function isLocalOf({ statement }: Declaration, { declaration }: Unit): boolean {
  return statement.block === declaration.body;
}

/** What a property starts with, or what its getter may return. */
export function valuesOf(declaration: Declaration): Node[] {
  const [node, body] = [nodeOf(declaration.statement), bodyOf(declaration)];
  if (body) return resultsOf(body);
  return node.kind === 'variable' ? node.bindings.flatMap(({ value }) => value ?? []) : [];
}

export interface FixtureValue {
  value: Node;
  statement: Node;
  hook: Unit;
}

/** The value that `setUp` gives a fixture for good, if it can stand at the fixture's declaration as it is written. */
export function fixtureValue(property: Declaration, suite: Suite, plan: TablePlan): FixtureValue | undefined {
  const member = suite.members.find(({ declaration }) => declaration === property);
  if (!member || !property.isStored || property.initializer) return undefined;
  const layout = plan.layoutOf(suite);
  if (!layout.plainFixtures.has(member) || !layout.isConstant(member)) return undefined;
  return member.referrers.flatMap(({ token, unit: hook }) => {
    const [role, statement] = [roleOf(nodeAt(token)), nodeAt(token).parent];
    if (role.kind !== 'assigned' || !role.value || !statement || !hookOf(hook)?.startsWith('setUp')) return [];
    const isMovable = hook.file === member.file && !hasNode(role.value, (one) => isName(one, 'self', 'Self'));
    return isMovable && statement.parent === bodyOf(hook.declaration) ? { value: role.value, statement, hook } : [];
  })[0];
}
