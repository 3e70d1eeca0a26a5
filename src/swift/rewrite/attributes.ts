// The attributes and signatures of suites and tests.
import type { Suite, Unit } from '../index/model.js';
import type { Gate } from '../plan/lifecycle/gates.js';
import type { Effects } from '../plan/lifecycle/initializer.js';
import { availabilityOf, repeatedAvailabilityOf } from '../plan/moves/availability.js';
import type { Site } from './site.js';
import { traitsOf } from './skip-traits.js';

export function signatureOf({ isAsync, throws }: Effects): string {
  return `${isAsync ? ' async' : ''}${throws ? ' throws' : ''}`;
}

export function callPrefix({ isAsync, throws }: Effects): string {
  return `${throws ? 'try ' : ''}${isAsync ? 'await ' : ''}`;
}

/** `@available` is refused on a suite, so each member carries its class's and its extension's. */
export function inheritedAvailability(member: Unit, suite: Suite): string[] {
  const own = availabilityOf(member).map((attribute) => member.source.slice(attribute));
  const hasOwnVersions = member !== suite.unit && own.some((attribute) => attribute.endsWith('*)'));
  const scopes = new Set([suite.unit, member.owner ?? suite.unit]);
  const all = [...scopes]
    .reverse()
    .flatMap((scope) => repeatedAvailabilityOf(scope).map(({ attribute }) => scope.source.slice(attribute)));
  const versions = all.find((attribute) => attribute.endsWith('*)'));
  return [...new Set(all)].filter(
    (one) =>
      (member === suite.unit || !own.includes(one)) && (!one.endsWith('*)') || (one === versions && !hasOwnVersions)),
  );
}

/** The skips of `setUp` that can stand on the suite. An attribute of a type cannot look inside that type. */
export function suiteGates(site: Site, suite: Suite): Gate[] {
  const [run] = suite.runs;
  const gates = run ? site.plan.skips.ofSetUp(run) : [];
  return gates.filter((gate) => gate.platforms.length === 0 && !traitsOf(site, [gate], suite).readsSuite);
}

/** `@Test` with its traits, once for each `#if` branch in which they differ. */
export function testAttribute(
  site: Site,
  suite: Suite,
  gates: readonly Gate[],
  collections: readonly string[] = [],
): string[] {
  site.usesTesting = true;
  const attribute = (chosen: readonly Gate[]): string => {
    const items = [
      ...traitsOf(site, chosen, suite).traits,
      ...collections.map((text, at) => (at === 0 ? `arguments: ${text}` : text)),
    ];
    return items.length > 0 ? `@Test(${items.join(', ')})` : '@Test';
  };
  const everywhere = gates.filter(({ platforms }) => platforms.length === 0);
  const conditionOf = ({ platforms }: Gate): string =>
    platforms
      .map((one) => (platforms.length > 1 && /\|\|/.test(one) && !/^!\(.*\)$/.test(one) ? `(${one})` : one))
      .join(' && ');
  // A branch that disables the test comes first, since nothing else matters there.
  const conditional = gates
    .filter(({ platforms }) => platforms.length > 0)
    .sort((one, other) => Number(other.condition.kind === 'always') - Number(one.condition.kind === 'always'));
  if (conditional.length === 0) return [attribute(everywhere)];
  const branches = [...new Set(conditional.map(conditionOf))].flatMap((condition, at) => [
    `${at === 0 ? '#if' : '#elseif'} ${condition}`,
    attribute([...everywhere, ...conditional.filter((gate) => conditionOf(gate) === condition)]),
  ]);
  return [...branches, '#else', attribute(everywhere), '#endif'];
}
