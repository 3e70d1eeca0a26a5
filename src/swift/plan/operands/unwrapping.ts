// Where `#require` can stand for `XCTUnwrap`.
import { VALUE_TYPES } from '../../index/types/sdk.js';
import { coreOf, sdkName } from '../../index/types/type.js';
import { assertionNamed, PLAIN_INITIALIZERS, READING_METHODS, STANDARD_FUNCTIONS } from '../../index/vocabulary.js';
import { bindingOf, mentionsOfBinding } from '../../syntax/bindings.js';
import type { CallNode, Node } from '../../syntax/nodes.js';
import { hasAccessorWith, splitEffects } from '../../syntax/operations.js';
import { roleOf } from '../../syntax/roles.js';
import { isFlow, visit } from '../../syntax/tree.js';
import { differsBesideNil, seemsNonOptional } from './comparisons.js';
import { suffersInMacro } from './conditions.js';
import { lastName, type OperandContext } from './context.js';
import { isTruthCheck } from './parts.js';

/** More of the SDK's calls that give an optional, and its C functions. */
const NEVER_THROWS =
  /^(pop(Last|First)|removeValue|date(Interval|Components)|startOfDay|nextDate|enumerator|array|dictionary|stringArray|attribute|(removing|adding)PercentEncoding|(png|jpeg)Data|number|viewWithTag|cellForRow|cellForItem|NS(Number|URL)|UI(Color|Font)|(Sec|C[FGMTV])[A-Z]\w*(Create|Copy|Get)\w*)$/;

/** Whether the value is what an `XCTAssertTrue` or its kin checks, or an operand of its `!`, `&&` or `||`. */
function isAssertedAsBool(node: Node): boolean {
  const role = roleOf(node);
  const by = role.kind === 'read' ? role.by : undefined;
  if (by && 'operator' in by && ['!', '&&', '||'].includes(by.operator)) return isAssertedAsBool(by);
  const name = role.kind === 'argument' && role.call.arguments[0] === role.item && assertionNamed(role.call.name);
  return !!name && isTruthCheck(name);
}

/** `#require` cannot tell whether a `Bool?` is to be unwrapped or to be true. */
function mayBeBool(node: Node, result: Node | undefined, context: OperandContext): boolean {
  if (context.mayBe(node, (type) => sdkName(type) === 'Bool')) return true;
  if (coreOf(context.types.typeOf(node)).kind !== 'unknown') return false;
  // Of the SDK's members only the name and the use are known.
  const binding = result && bindingOf(result);
  return (
    /^(is|has|can|should)[A-Z]|^(bool|contains)/.test(lastName(node)?.name ?? '') ||
    (binding !== undefined && mentionsOfBinding(binding).some(isAssertedAsBool))
  );
}

/** Whether `#require` can take the optional as it stands. `result` is the variable that gets the value. */
export function suitsRequire(operand: Node, result: Node | undefined, context: OperandContext): boolean {
  const { effects, value } = splitEffects(operand);
  return (
    !mayBeBool(value, result, context) &&
    !differsBesideNil(value, context) &&
    !seemsNonOptional(value, context) &&
    value.kind !== 'if' &&
    value.kind !== 'switch' &&
    (effects.some(({ keyword }) => keyword !== 'unsafe') || !suffersInMacro(value, context))
  );
}

/** For an `XCTUnwrap`, whose result may tell more of its operand. */
export function suitsRequireAs(call: CallNode, operand: Node, context: OperandContext): boolean {
  const role = roleOf(call);
  return (
    !isAssertedAsBool(call) && suitsRequire(operand, role.kind === 'bound' ? role.binding.pattern : undefined, context)
  );
}

function callThrows(call: CallNode, context: OperandContext): boolean | undefined {
  const { name } = call;
  const label = call.arguments[0]?.label;
  const isKnown = context.declarationsOf(call) !== undefined;
  const isListed = [READING_METHODS, PLAIN_INITIALIZERS, STANDARD_FUNCTIONS, VALUE_TYPES].some((one) => one.has(name));
  const isHarmless = !label?.startsWith('contentsOf') && (isListed || NEVER_THROWS.test(name) || label === 'coder');
  const candidates = context.functionsFor(call);
  if (candidates.length === 0)
    return isHarmless || (context.catalog.types(name).length > 0 && label !== 'from') ? false : undefined;
  if (candidates.some(({ isProperty }) => isProperty)) return undefined;
  if (candidates.every(({ isThrowing }) => !isThrowing))
    return !isKnown && (name === 'decode' || name === 'encode') ? undefined : false;
  return (isKnown || !isHarmless) && candidates.every(({ isThrowing }) => isThrowing) ? true : undefined;
}

/** Whether the expression throws without a `try` of its own; `undefined` where the source does not tell. */
export function throwsUnmarked(operand: Node, context: OperandContext): boolean | undefined {
  const verdicts = new Set<boolean | undefined>();
  visit(operand, (node) => {
    if (node.kind === 'call' && node.name !== '' && node.callee.kind !== 'macro')
      verdicts.add(callThrows(node, context));
    else if (node.kind === 'name' || node.kind === 'member')
      verdicts.add(context.declarationsOf(node)?.some((one) => hasAccessorWith(one, 'throws')) ?? false);
    return !isFlow(node) && !(node.kind === 'effect' && node.keyword.startsWith('try'));
  });
  return verdicts.has(true) || (verdicts.has(undefined) ? undefined : false);
}
