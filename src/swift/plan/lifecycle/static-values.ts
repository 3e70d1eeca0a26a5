// What an expression needs so that an attribute, which has no instance, can hold it.
import { wordSet } from '../../collections.js';
import { outsideModules } from '../../index/foreign.js';
import type { Reference, Suite, Unit } from '../../index/model.js';
import { isVariadic, pairUp } from '../../syntax/arguments.js';
import { bindingOf, mentionsOfBinding } from '../../syntax/bindings.js';
import type { NameNode, Node } from '../../syntax/nodes.js';
import { resultsOf, suspends } from '../../syntax/roles.js';
import { encloses, type Span, spanOf, spell } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { bodyOf, callAt, expressionOf, hasNode, nodesIn } from '../../syntax/tree.js';
import { isReceiver } from './instance.js';
import { initialValuesOf } from './side-effects.js';

const NEEDS_NO_IMPORT = wordSet('ProcessInfo Bool Int String');
const DEEPEST = 4;

/** Where an expression is wanted, with no instance at hand: in an attribute of `suite` or of one of its tests. */
export interface StaticPlace {
  suite: Suite;
  at: Unit;
  /** Collects the declarations that the expression reads. */
  reads: Set<Unit>;
}

/** A stretch of a unit, with the parts that have to be written otherwise. */
export interface StaticCode {
  unit: Unit;
  span: Span;
  /** A static member or a nested type, which gets its suite's name. */
  qualified: { span: Span; owner: Suite; name: string }[];
  /** A property, a parameter or a local, for which its value stands in with its declared type. */
  inlined: ({ span: Span } & StaticValue)[];
}

export interface StaticValue {
  node: Node;
  value: StaticCode;
  type: StaticCode;
}

/** Where code stands, and the calls that lead there, innermost first. */
export interface Origin {
  unit: Unit;
  calls: readonly Reference[];
  depth?: number;
}

function typedValue(
  node: Node | undefined,
  of: Origin,
  written: readonly Token[],
  declarer: Unit,
  place: StaticPlace,
): StaticValue | undefined {
  const value = node && asStatic(node, of, place);
  const isSeen = written.length === 0 || NEEDS_NO_IMPORT.has(spell(written)) || hasImportsOf(declarer, place.at);
  const type = isSeen ? withMembersOf(spanOf(written), { unit: declarer, calls: [] }, place) : undefined;
  return value && type && { node, value, type };
}

/** The one expression that a constant or a computed property of the instance stands for. */
function inlineProperty(name: string, depth: number, place: StaticPlace): StaticValue | undefined {
  const unit = place.suite.chain.flatMap((suite) => suite.type.ownMembers(name)).at(-1);
  if (!unit?.declaration.isProperty) return undefined;
  const body = bodyOf(unit.declaration);
  const isSingle = body?.children.length === 1 && !['if', 'switch', 'accessors'].includes(body.children[0]?.kind ?? '');
  const [value] = unit.declaration.kind === 'let' ? initialValuesOf(unit) : isSingle ? resultsOf(body) : [];
  return typedValue(value, { unit, calls: [], depth }, unit.declaration.type, unit, place);
}

/** What the innermost call passes for a parameter, or a constant's value unless that would repeat a call. */
function inlineLocal(node: NameNode, origin: Origin, place: StaticPlace): StaticValue | undefined {
  const { unit, calls } = origin;
  const binding = bindingOf(node);
  if (binding?.declaration?.kind === 'let' && binding.value) {
    const isRepeated = hasNode(binding.value, ({ kind }) => kind === 'call') && mentionsOfBinding(binding).length > 1;
    return isRepeated ? undefined : typedValue(binding.value, origin, binding.declaration.type, unit, place);
  }
  const [caller, ...outer] = calls;
  const call = caller?.targets.length === 1 ? callAt(caller.token) : undefined;
  const parameter = unit.declaration.parameters.find(({ name }) => name === binding?.name);
  if (!caller || !call || !parameter || unit.declaration.isGeneric || isVariadic(parameter)) return undefined;
  if (parameter.type.some(({ text }) => ['->', 'inout', 'some'].includes(text))) return undefined;
  const [, passed] = pairUp(call, unit.declaration).find(([one]) => one === parameter) ?? [];
  return passed
    ? typedValue(passed, { unit: caller.unit, calls: outer }, parameter.type, unit, place)
    : typedValue(expressionOf(parameter.defaultValue ?? []), { unit, calls: [] }, parameter.type, unit, place);
}

function hasImportsOf(from: Unit, at: Unit): boolean {
  const needed = [
    ...outsideModules(from.file),
    ...from.source.importedModules.filter((name) => [...from.module.sees].some((one) => one.importName === name)),
  ];
  return needed.every((name) => at.source.importedModules.includes(name));
}

function referencesIn(span: Span, { references }: Unit): { reference: Reference; target: Unit }[] {
  return references.flatMap((reference) => {
    const [target] = reference.isCertain && encloses(span, reference.token) ? reference.targets : [];
    return target && target.declaration === target.unit.declaration ? { reference, target: target.unit } : [];
  });
}

/** Sees to the declarations of the test code that an expression or a type names. */
function withMembersOf(span: Span, { unit, depth = 0 }: Origin, place: StaticPlace): StaticCode | undefined {
  const code: StaticCode = { unit, span, qualified: [], inlined: [] };
  for (const { reference, target } of referencesIn(span, unit)) {
    const { node, token } = reference;
    const owner = target.owner?.type?.suite;
    const whole = node?.kind === 'member' ? node : token;
    if (target.isOnTestInstance && !target.declaration.isStatic) {
      const value = owner && inlineProperty(target.name, depth + 1, place);
      if (!value) return undefined;
      code.inlined.push({ span: whole, ...value });
    } else if (!target.isVisibleIn(place.at.file) || target.extendsTestCase || target.declaration.has('class'))
      return undefined;
    else if (!target.type?.suite || !node || !isReceiver(node)) {
      place.reads.add(target);
      if (owner) code.qualified.push({ span: whole, owner, name: token.text });
    }
  }
  return code;
}

/** Nothing if the expression needs an instance, a local or something out of sight. */
export function asStatic(node: Node, origin: Origin, place: StaticPlace): StaticCode | undefined {
  const { unit, depth = 0 } = origin;
  // In the attribute of a test, an interpolation or a closure crashes the Swift 6.0 compiler.
  const isUnfit = (one: Node): boolean =>
    ['closure', 'block', 'unknown'].includes(one.kind) || (one.kind === 'literal' && one.interpolations.length > 0);
  if (
    depth > DEEPEST ||
    hasNode(node, isUnfit) ||
    suspends(node) ||
    unit.uses.some(({ token }) => encloses(node, token))
  )
    return undefined;
  const code = withMembersOf(node, origin, place);
  const named: (Node | undefined)[] = referencesIn(node, unit).map(({ reference }) => reference.node);
  for (const name of nodesIn(node, 'name').filter((one) => !named.includes(one))) {
    if (['self', 'Self', 'super'].includes(name.name)) {
      if (name.name === 'super' || !named.includes(name.parent)) return undefined;
    } else if (bindingOf(name)) {
      const value = inlineLocal(name, origin, place);
      if (!value) return undefined;
      code?.inlined.push({ span: name, ...value });
    } else if (!NEEDS_NO_IMPORT.has(name.name) && !hasImportsOf(unit, place.at)) return undefined;
  }
  return code;
}
