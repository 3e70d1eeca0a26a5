// How code uses the test's instance, and whether that has to be an object.
import type { Reference, Suite, Unit } from '../../index/model.js';
import { isManifest } from '../../index/project.js';
import { memberEffects } from '../../index/sdk-effects.js';
import type { Semantics } from '../../index/semantics.js';
import { hasTypeAttribute } from '../../syntax/arguments.js';
import type { CallNode, ClosureNode, Node } from '../../syntax/nodes.js';
import { callOf, isName, linksOf } from '../../syntax/roles.js';
import { ancestorsOf, nodeOf, nodesIn } from '../../syntax/tree.js';
import type { Inputs } from '../inputs.js';
import type { LifecycleForms } from './forms.js';

const OBJECTIVE_C = ['@objc', '@objcMembers', '#selector', '#keyPath', '@IBAction'];
const DELEGATE_ENDINGS = ['Delegate', 'DataSource', 'Observer', 'Presenter'];

export function codeOf({ declaration }: Unit): Node {
  return nodeOf(declaration.statement);
}

/** The nodes around one, within its unit. */
export function around(node: Node, unit: Unit): Node[] {
  return ancestorsOf(node).filter(({ start }) => start > unit.declaration.start);
}

export function isTaskBody({ parent }: ClosureNode): boolean {
  return parent?.kind === 'call' && isName(linksOf(parent)[0], 'Task');
}

/** Each `self` and `Self` that means the unit's own type, and not one that it declares. */
export function selvesIn(unit: Unit): Node[] {
  const isLocalType = (outer: Node): boolean => outer.kind === 'declaration' && outer.declaration.isType;
  if (unit.declaration.isType || !unit.mentions('self', 'Self')) return [];
  return nodesIn(codeOf(unit), 'name').filter(
    (one) => isName(one, 'self', 'Self') && !around(one, unit).some(isLocalType),
  );
}

/** Whether the node is only there to be asked for a member. */
export function isReceiver({ parent }: Node): boolean {
  return parent?.kind === 'member' && parent.name !== 'self' && parent.name !== 'init';
}

/** The mentions of the instance's properties and methods, with or without `self`. */
export function memberUsesIn(unit: Unit): { node: Node; member: Unit }[] {
  return unit.references.flatMap(({ node, isCertain, targets: [target] }) => {
    const member = isCertain && target?.declaration === target?.unit.declaration ? target?.unit : undefined;
    const isOfValue = member?.owner && (member.declaration.isProperty || member.declaration.kind === 'func');
    return node && isOfValue && !member.declaration.isStatic ? { node, member } : [];
  });
}

function isEvaluatedAtOnce(argument: Node, call: CallNode, semantics: Semantics): boolean {
  const taken = semantics.parametersFor(argument);
  if (taken) return taken.every(({ parameter }) => !hasTypeAttribute(parameter, '@autoclosure'));
  if (isName(call.callee, 'print', 'debugPrint', 'dump', 'min', 'max', 'abs', 'zip')) return true;
  const { isUnknown, outside } = semantics.calleesOf(call);
  return !isUnknown && outside.every((type) => memberEffects(type, call.name) !== undefined);
}

/** What may make a closure of the node: a closure, a local function, a lazy operator, or a call with an autoclosure. */
export function closuresAround(node: Node, unit: Unit, semantics: Semantics): Node[] {
  const path = [node, ...around(node, unit)];
  return path.slice(1).filter((outer, at) => {
    const inner = path[at] as Node;
    if (outer.kind === 'binary') return outer.right === inner && ['??', '&&', '||'].includes(outer.operator);
    if (outer.kind === 'subscript')
      return outer.arguments.some(({ label, value }) => label === 'default' && value === inner);
    if (outer.kind !== 'call') return ['closure', 'declaration', 'defer', 'unknown'].includes(outer.kind);
    return outer.arguments.some(({ value }) => value === inner) && !isEvaluatedAtOnce(inner, outer, semantics);
  });
}

/** Whether the node is in a closure or an autoclosure that may outlast the call that takes it. */
export function mayRunLater(node: Node, unit: Unit, semantics: Semantics): boolean {
  return [node, ...around(node, unit)].some((one) => {
    if (one.kind === 'closure') return !semantics.runsInPlace(one);
    // A call that gives a function is itself made at once.
    const delay = one.kind === 'call' ? (['@escaping', '@autoclosure'] as const) : (['@escaping'] as const);
    return semantics
      .parametersFor(one)
      ?.some(({ parameter }) => delay.every((mark) => hasTypeAttribute(parameter, mark)));
  });
}

/** Whether anything could keep the instance alive after its test. In a class, a closure that can has to say `self`. */
export function selfEscapes(members: readonly Unit[], forms: LifecycleForms, semantics: Semantics): boolean {
  return members.some((member) => {
    if (member.declaration.isType || member.declaration.isStatic) return false;
    // What XCTestCase offered becomes a free function, unless it goes through a `testScope`.
    const goesWithItsCall = ({ parent }: Node): boolean =>
      [...member.usesOf('wait'), ...member.usesOf('expectation'), ...member.usesOf('teardown-block')].some(
        ({ node }) => node.callee === parent,
      ) && !forms.needsTestScope(member);
    const isLoose = (node: Node): boolean =>
      isName(node, 'self') && (!isReceiver(node) || mayRunLater(node, member, semantics)) && !goesWithItsCall(node);
    const isInTask = (node: Node): boolean =>
      around(node, member).some((one) => one.kind === 'closure' && isTaskBody(one));
    return (
      selvesIn(member).some(isLoose) ||
      memberUsesIn(member).some(
        ({ node, member: used }) => (used.declaration.kind === 'func' && !callOf(node)) || isInTask(node),
      ) ||
      // A local function may hold `self` without a word.
      member.references.some(
        ({ node, targets: [target] }) =>
          node &&
          target?.declaration !== target?.unit.declaration &&
          (!callOf(node) || mayRunLater(node, member, semantics)),
      )
    );
  });
}

/** Whether the code does more with its instance or its type than to ask for members, or sets a property in a protocol. */
export function needsClassInstance(unit: Unit): boolean {
  return (unit.extendsTestCase && unit.mentions('set')) || !selvesIn(unit).every(isReceiver);
}

/** Where code names the class, other than to extend it or to reach a static member. */
export function mentionsAsType({ unit }: Suite): Reference[] {
  return unit.referrers.filter(
    ({ unit: user, node, token }) =>
      user.declaration.kind !== 'extension' &&
      !isManifest(user) &&
      !(node ? isReceiver(node) : user.source.text[token.end] === '.'),
  );
}

export function needsNSObject(suite: Suite, { inputs: { catalog } }: { inputs: Inputs }): boolean {
  const isObjectiveC = (name: string): boolean => {
    const protocols = catalog.types(name).map(({ declaration }) => declaration);
    if (protocols.length === 0)
      return name.startsWith('NS') || DELEGATE_ENDINGS.some((ending) => name.endsWith(ending));
    return protocols.some(
      (one) => one.attribute('@objc') ?? one.inheritedNames.some((parent) => parent !== name && isObjectiveC(parent)),
    );
  };
  const units = [suite.unit, ...suite.members];
  const usesExtension = units.some(({ references }) =>
    references.some(({ targets, isCertain }) => isCertain && targets[0]?.unit.owner?.name === 'NSObject'),
  );
  return usesExtension || units.some((unit) => unit.mentions(...OBJECTIVE_C)) || suite.conformances.some(isObjectiveC);
}
