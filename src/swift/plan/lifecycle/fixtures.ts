// Which stored properties of a suite are proven to work as plain ones, as constants, or set where they are declared.
import { wordSet } from '../../collections.js';
import type { Suite, Unit } from '../../index/model.js';
import type { Semantics } from '../../index/semantics.js';
import { isFailable } from '../../index/types/results.js';
import { coreOf, isNonOptional, sdkName, sdkType, type SwiftType } from '../../index/types/type.js';
import { SYSTEM_CLASSES } from '../../index/vocabulary.js';
import { hasTypeAttribute } from '../../syntax/arguments.js';
import type { Node } from '../../syntax/nodes.js';
import { bare, isName, linksAfter, roleOf } from '../../syntax/roles.js';
import { encloses, type Statement } from '../../syntax/statements.js';
import { hasNode, nodeOf, nodesIn, nodesInFlow } from '../../syntax/tree.js';
import { mayBeRequired } from '../names/signatures.js';
import { closuresAround, isReceiver, memberUsesIn, selvesIn } from './instance.js';
import { initialValuesOf } from './side-effects.js';

/** Asked of an implicitly unwrapped value, these are the optional's own. */
const OPTIONAL_MEMBERS = wordSet(
  'map flatMap take unsafelyUnwrapped debugDescription customMirror hash hashValue encode publisher self',
);

export interface Use {
  node: Node;
  unit: Unit;
}

/** A statement of `init`, with the hook that it comes from. */
export interface SetUpStep {
  statement: Statement;
  hook: Unit;
}

/** The statement of `setUp` that constructs a fixture. */
export interface InitialValue {
  statement: Statement;
  value: Node;
}

export function isNil(node: Node): boolean {
  return node.kind === 'literal' && node.type === 'nil';
}

function isObject(written: SwiftType, { nominals }: Semantics): boolean {
  const type = coreOf(written);
  if (type.kind !== 'named') return false;
  if (!type.declaration) return SYSTEM_CLASSES.has(type.name);
  return ['class', 'actor'].includes(type.declaration.kind) || nominals.conforms(type, 'AnyObject');
}

/** False where a use of a `var` is known to leave the variable as it is, whatever it does to an object. */
export function mayMutate(node: Node, semantics: Semantics): boolean {
  const link = linksAfter(node).find(({ kind }) => kind !== 'optional' && kind !== 'forced');
  if (link && isObject(semantics.typeOf(node), semantics))
    return semantics.meaningOf(link).members?.some(({ declaration }) => declaration.has('mutating')) ?? false;
  return !['none', 'through-reference'].includes(semantics.changeOf(node));
}

/** An implicitly unwrapped property would take an optional silently. */
function isNeverNil(written: Node, semantics: Semantics): boolean {
  const value = bare(written);
  if (value.kind === 'forced') return true;
  if (value.kind !== 'call' || value.name !== 'init' || value.receiver) return isNonOptional(semantics.typeOf(value));
  const { declarations, outside, isUnknown } = semantics.calleesOf(value);
  const isReadable = !isUnknown && (outside.length === 0 || value.arguments.length === 0);
  return (
    isReadable &&
    value.arguments[0]?.label !== 'rawValue' &&
    !declarations.some((one) => one.kind === 'init' && isFailable(one))
  );
}

/** A generic parameter would be inferred anew, and `Any` would no longer hold an optional. */
function isSettled(type: SwiftType): boolean {
  return ['named', 'function'].includes(coreOf(type).kind) && !sdkName(type)?.startsWith('Any');
}

/** Whether the use is known to compile, and to mean the same, if the property is no optional. */
function ignoresOptionality({ node, unit }: Use, semantics: Semantics): boolean {
  const role = roleOf(node);
  if (role.kind === 'assigned') return role.value !== undefined && isNeverNil(role.value, semantics);
  if (role.kind === 'stored') return isSettled(semantics.typeOf(role.target));
  if (role.kind === 'read') return role.by?.kind === 'for';
  if (role.kind === 'chained') {
    if (role.link.kind !== 'member') return role.link.kind === 'subscript' || role.link.kind === 'call';
    return (
      !OPTIONAL_MEMBERS.has(role.link.name) &&
      semantics.nominals.members(sdkType('Optional'), role.link.name).length === 0
    );
  }
  if (role.kind !== 'argument') return false;
  const assertion = unit.usesOf('assertion').find((one) => one.node === role.call);
  if (assertion)
    return (
      !assertion.name.endsWith('Nil') &&
      assertion.name !== 'Unwrap' &&
      !role.call.arguments.some(({ value }) => isNil(value))
    );
  const isLazy = semantics.parametersFor(node)?.some(({ parameter }) => hasTypeAttribute(parameter, '@autoclosure'));
  const types = semantics.passedAs(node).map((type) => (isLazy && type.kind === 'function' ? type.result : type));
  return types.length > 0 && types.every((type) => isSettled(type) && type.kind === types[0]?.kind);
}

/** The property that a statement of a hook assigns, and the value. */
export function assignmentIn({
  statement,
  hook,
}: SetUpStep): { property: Unit; target: Node; value: Node } | undefined {
  const node = bare(nodeOf(statement));
  if (node.kind !== 'assignment' || node.operator !== '=') return undefined;
  const property = memberUsesIn(hook).find((use) => use.node === node.left)?.member;
  return property?.declaration.isStored ? { property, target: node.left, value: node.right } : undefined;
}

/** Nothing runs when it is read or set. */
export function isPlainStorage({ declaration }: Unit): boolean {
  return (
    declaration.isStored && declaration.attributes.length === 0 && !declaration.has('lazy') && !declaration.hasObservers
  );
}

/** A protocol that names the property, or cannot be read, may require the type as it is written. */
function isUnwrappedFixture(property: Unit, { catalog }: Semantics): boolean {
  const { declaration } = property;
  return (
    isPlainStorage(property) &&
    declaration.type.at(-1)?.text === '!' &&
    !declaration.initializer &&
    !declaration.has('weak') &&
    !declaration.has('unowned') &&
    declaration.names.length === 1 &&
    declaration.conditions.length === 0 &&
    !mayBeRequired(property, catalog)
  );
}

/** The stored properties that a statement uses, if an initializer may run it before all of them have values. */
function storageUsedBy(
  { statement, hook }: SetUpStep,
  semantics: Semantics,
): { node: Node; member: Unit }[] | undefined {
  const code = nodeOf(statement);
  const uses = memberUsesIn(hook).filter(({ node }) => encloses(code, node));
  const isKnown = (node: Node): boolean => uses.some((use) => use.node === node);
  const isOfInstance = (node: Node): boolean =>
    semantics
      .meaningOf(node)
      .members?.some(({ owner, declaration }) => owner && !declaration.isStatic && declaration.kind !== 'init') ??
    false;
  const isDirect =
    uses.every(({ node, member }) => isPlainStorage(member) && closuresAround(node, hook, semantics).length === 0) &&
    selvesIn(hook).every(
      (node) => !encloses(code, node) || isName(node, 'Self') || (isReceiver(node) && isKnown(node.parent as Node)),
    ) &&
    (hook.suite?.conformances.length === 0 ||
      nodesIn(code, 'name').every((node) => isKnown(node) || !isOfInstance(node))) &&
    hook.uses.every(
      ({ kind, token }) => kind === 'assertion' || kind === 'expectation-type' || !encloses(code, token),
    ) &&
    nodesInFlow(code, 'return').length === 0;
  return isDirect ? uses : undefined;
}

/** The implicitly unwrapped properties that can become plain ones. An initializer must set them all before it uses `self`. */
export function findPlainFixtures(
  suite: Suite,
  setUp: readonly SetUpStep[],
  usesOf: (property: Unit) => Use[],
  semantics: Semantics,
): Set<Unit> {
  const candidates = new Set(suite.instanceProperties.filter((one) => isUnwrappedFixture(one, semantics)));
  const plain = new Set<Unit>();
  for (const step of candidates.size > 0 ? setUp : []) {
    const [assignment, uses] = [assignmentIn(step), storageUsedBy(step, semantics)];
    if (!uses) break;
    for (const { node, member } of uses)
      if (node !== assignment?.target && !plain.has(member)) candidates.delete(member);
    if (assignment && candidates.has(assignment.property)) plain.add(assignment.property);
  }
  return new Set([...plain].filter((property) => usesOf(property).every((use) => ignoresOptionality(use, semantics))));
}

/** The fixtures that set-up begins by constructing, in the order of their declarations and without the instance. */
export function findInitialValues(
  suite: Suite,
  setUp: readonly SetUpStep[],
  plain: ReadonlySet<Unit>,
  semantics: Semantics,
): Map<Unit, InitialValue> {
  const found = new Map<Unit, InitialValue>();
  const isSelfContained = (code: readonly Node[]): boolean =>
    !semantics.effects.find(code, ['reads-shared', 'writes-shared', 'schedules', 'unknown']);
  let later = suite.instanceProperties;
  for (const step of setUp) {
    const { statement, hook } = step;
    const { property, value } = assignmentIn(step) ?? {};
    if (!property || !value || !plain.has(property) || !later.includes(property)) break;
    later = later.slice(later.indexOf(property) + 1);
    const needsInit =
      hook.references.some(
        ({ token, targets }) =>
          encloses(value, token) && targets.some(({ unit }) => unit.isOnTestInstance || unit.uses.length > 0),
      ) ||
      hook.uses.some(({ token }) => encloses(statement, token)) ||
      hasNode(
        nodeOf(statement),
        (node) => node.kind === 'effect' || (node.kind === 'macro' && node.name === '#function'),
      ) ||
      hasNode(value, (node) => isName(node, 'self', 'Self'));
    // The properties below it got their values before `setUp`, and would now get them after this one.
    if (needsInit || !(isSelfContained(later.flatMap(initialValuesOf)) || isSelfContained([value]))) break;
    found.set(property, { statement, value });
  }
  return found;
}
