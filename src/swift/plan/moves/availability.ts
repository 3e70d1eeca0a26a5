// A suite cannot be marked `@available`, so its members are. Stored properties and overrides cannot be either.
import { memoizeWeakly, wordSet } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import { hookOf, type Suite, type Unit } from '../../index/model.js';
import { semanticsOf } from '../../index/semantics.js';
import { containerOf } from '../../index/types/scopes.js';
import { PLAIN_VALUE_TYPES, STANDARD_TYPES, SYSTEM_CLASSES } from '../../index/vocabulary.js';
import { isGuessed } from '../../project/module.js';
import { isMetBy } from '../../project/platforms.js';
import { availabilitiesOf, type Availability } from '../../syntax/availability.js';
import { holds, parseCondition } from '../../syntax/conditions.js';
import type { Attribute } from '../../syntax/declarations.js';
import type { Node } from '../../syntax/nodes.js';
import { spell } from '../../syntax/statements.js';
import { bodyOf, expressionOf, hasNode } from '../../syntax/tree.js';
import { isCapitalized } from '../../syntax/words.js';
import type { Inputs, Obstacles } from '../inputs.js';
import { isIdleHook } from '../lifecycle/hooks.js';

const OLD_SDK_TYPES = wordSet(`Locale TimeZone Calendar NSError Bundle UserDefaults FileManager URLSession URLRequest
  NSNumber AnyCancellable PassthroughSubject CurrentValueSubject UIView UIViewController UIWindow UIImage`);

export function availabilityOf({ declaration }: Unit): Attribute[] {
  return availabilitiesOf(declaration).map(({ attribute }) => attribute);
}

function asksMore({ introduced }: Availability, { module }: Unit): boolean {
  return introduced.some((asked) => !module.targets.every(({ deployments }) => isMetBy(deployments, ...asked)));
}

/**
 * The attributes of a class or an extension that its members have to repeat. A test target is built for systems that
 * have Swift Testing, so versions that its deployment targets meet anyway go without saying.
 */
export function repeatedAvailabilityOf(unit: Unit): Availability[] {
  const isKnown = unit.module.isTest && !unit.module.targets.every(isGuessed);
  return availabilitiesOf(unit.declaration).filter((one) => !isKnown || !one.shorthand || asksMore(one, unit));
}

/** Whether what a member overrides will be just as restricted as the member, so that both can carry the attribute. */
export function overridesEqual(member: Unit, suite: Suite): boolean {
  const versions = ({ unit }: Suite): string =>
    repeatedAvailabilityOf(unit)
      .map(({ attribute }) => unit.source.slice(attribute))
      .join();
  return (
    !hookOf(member) && suite.overriddenBy(member).every((base) => versions(base.suite ?? suite) === versions(suite))
  );
}

const restrictsVersions = memoizeWeakly(({ unit }: Suite): boolean =>
  availabilitiesOf(unit.declaration).some((one) => asksMore(one, unit)),
);

function isEverywhere(name: string, suite: Suite, catalog: Catalog): boolean {
  if (suite.type.ownMembers(name).length > 0) return false;
  if ([STANDARD_TYPES, PLAIN_VALUE_TYPES, SYSTEM_CLASSES, OLD_SDK_TYPES].some((names) => names.has(name))) return true;
  const types = catalog.types(name);
  return name.startsWith('XCT') || (types.length > 0 && !types.some((one) => one.declaration.attribute('@available')));
}

/** The first name in a stored property that may need its class's versions. */
function restrictedNameIn({ suite, declaration, isOnTestInstance, words }: Unit, catalog: Catalog): string | undefined {
  if (!suite || !isOnTestInstance || !declaration.isStored || declaration.isStatic || !restrictsVersions(suite))
    return undefined;
  return [...words].find((word) => isCapitalized(word) && !isEverywhere(word, suite, catalog));
}

/** A fixture that is stored as `Any?`, behind a computed property that can carry the attribute. */
export interface Erasure {
  /** Without the mark of an optional. */
  type: string;
  /** Without one, the fixture is an optional that starts as nil. */
  value: Node | undefined;
}

export function erasureOf(property: Unit, catalog: Catalog): Erasure | undefined {
  if (restrictedNameIn(property, catalog) === undefined) return undefined;
  const { declaration } = property;
  const { type, names, hasObservers, attributes } = declaration;
  const isPlain = !['weak', 'unowned', 'override', 'nonisolated'].some((word) => declaration.has(word));
  if (!isPlain || names.length > 1 || hasObservers || attributes.some(({ name }) => name !== '@MainActor'))
    return undefined;
  const value = expressionOf(declaration.initializer ?? []);
  if (['?', '!'].includes(type.at(-1)?.text ?? ''))
    return !value || (value.kind === 'literal' && value.type === 'nil')
      ? { type: spell(type.slice(0, -1)), value: undefined }
      : undefined;
  if (!value || type.length > 0) return value && { type: spell(type), value };
  const made = semanticsOf(catalog).typeOf(value);
  if (made.kind !== 'named' || made.mayBeOptional || made.isExistential) return undefined;
  const isGeneric = made.arguments.length > 0 || made.declaration?.isGeneric;
  const callee = value.kind === 'call' && value.name === made.name ? value.callee : undefined;
  if (callee && (!isGeneric || ('typeArguments' in callee && callee.typeArguments)))
    return { type: spell(callee.tokens), value };
  return made.declaration && !isGeneric && !containerOf(made.declaration) ? { type: made.name, value } : undefined;
}

export function hasErasedFixtures(suite: Suite, catalog: Catalog): boolean {
  return suite.instanceProperties.some((property) => erasureOf(property, catalog));
}

/** Whether the member has to do without the attribute, since what it overrides, or what overrides it, has none. */
function goesUnmarked(member: Unit, suite: Suite): boolean {
  if (!member.declaration.has('override') || isIdleHook(member) || !restrictsVersions(suite)) return false;
  return !suite.isAlone && !overridesEqual(member, suite) && (suite.parent ?? hookOf(member)) !== undefined;
}

const NAME_NOTHING = wordSet('block call literal effect return array dictionary tuple accessors');
const ALWAYS_THERE = wordSet('self super setUp setUpWithError tearDown tearDownWithError');

/** The versions that an override has to ask for in its body, if that may use anything that needs them. */
export function guardedVersionsOf(member: Unit, catalog: Catalog): string | undefined {
  const { suite, declaration } = member;
  if (!suite || !member.isOnTestInstance || !goesUnmarked(member, suite)) return undefined;
  const isFree = (node: Node): boolean =>
    node.kind === 'name' || node.kind === 'member'
      ? ALWAYS_THERE.has(node.name) || (isCapitalized(node.name) && isEverywhere(node.name, suite, catalog))
      : NAME_NOTHING.has(node.kind);
  if (!hasNode(bodyOf(declaration), (node) => !isFree(node))) return undefined;
  return availabilitiesOf(suite.unit.declaration).find(({ shorthand }) => shorthand)?.shorthand ?? '';
}

/** The platforms that the class is unavailable on, and that no `#if` around it rules out. */
export function excludedPlatformsOf({ unit }: Suite): string[] {
  const isRuledOut = (system: string): boolean =>
    unit.conditions.some(
      (condition) =>
        holds(parseCondition(condition), ({ name, argument }) => (name === 'os' ? argument === system : undefined)) ===
        false,
    );
  return availabilitiesOf(unit.declaration)
    .flatMap(({ unavailableOn }) => unavailableOn ?? [])
    .filter((platform) => !isRuledOut(platform === 'macCatalyst' ? 'iOS' : platform));
}

function canGuard({ declaration }: Unit, suite: Suite): boolean {
  const excluded = excludedPlatformsOf(suite);
  if (bodyOf(declaration)?.children[0]?.kind === 'accessors' || excluded.includes('macCatalyst')) return false;
  return excluded.length === 0 || !declaration.returnsValue;
}

export function blockUnavailableMembers(suite: Suite, { catalog }: Inputs, obstacles: Obstacles): void {
  for (const member of restrictsVersions(suite) ? suite.members : []) {
    const block = (what: string): void => {
      const message = `A suite cannot be marked @available, and ${what}.`;
      obstacles.blockAt(suite.unit, member.declaration, 'unsupported-class', message);
    };
    const versions = guardedVersionsOf(member, catalog);
    if (versions === '' || (versions && !canGuard(member, suite))) block(`neither can its override of ${member.name}`);
    const type = restrictedNameIn(member, catalog);
    if (type !== undefined && !erasureOf(member, catalog))
      block(`its stored property ${member.name} may need that for ${type}`);
  }
}
