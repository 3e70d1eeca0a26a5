// The attributes of suites and tests.
import type { Workspace } from '../../engine/language.js';
import { memoize, memoizeWeakly } from '../collections.js';
import { type LegacyTest, type Suite, type Unit } from '../index/model.js';
import type { Gate } from '../plan/lifecycle/gates.js';
import { availabilityOf, repeatedAvailabilityOf } from '../plan/moves/availability.js';
import { wantsAttributeAbove } from '../project/attribute-style.js';
import { parseCondition } from '../syntax/conditions.js';
import type { Site } from './site.js';
import { traitsOf } from './skip-traits.js';

/** Whether most of the `@MainActor` and `@Test` that a file's functions have stand on the line above. */
const hasAttributesAbove = memoizeWeakly((neighbours: readonly Unit[]): boolean => {
  const placings = neighbours
    .flatMap((unit) => unit.withMembers)
    .flatMap(({ declaration: { kind, attributes, keyword }, source }) =>
      attributes
        .filter(({ name }) => kind === 'func' && (name === '@MainActor' || name === '@Test'))
        .map(({ start }) => !source.isOneLine({ start, end: keyword.end })),
    );
  return placings.filter(Boolean).length * 2 > placings.length;
});

const wantedAbove = memoizeWeakly((workspace: Workspace) =>
  memoize((path: string) => memoize((name: string) => wantsAttributeAbove(name, path, workspace))),
);

/** Attributes to write before a function, placed as the project's tools ask, or else as the file has them. */
export function placeAttributes({ unit, plan }: Site, names: readonly string[], lineBreak = '\n'): string {
  const { workspace } = plan.inputs.project.sources;
  const isAbove = (name: string): boolean =>
    wantedAbove(workspace)(unit.source.path)(name) ?? hasAttributesAbove(unit.scopes.at(-1)?.neighbours ?? []);
  const above = names.filter(isAbove);
  const beside = names.filter((name) => !above.includes(name)).map((name) => `${name} `);
  return (above.length > 0 ? above.join(' ') + lineBreak : '') + beside.join('');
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
function suiteGates(site: Site, suite: Suite): Gate[] {
  const [run] = suite.runs;
  const gates = run ? site.plan.skips.ofSetUp(run) : [];
  return gates.filter((gate) => gate.platforms.length === 0 && !traitsOf(site, [gate], suite).readsSuite);
}

export function suiteSkipTraits(site: Site, suite: Suite): string[] {
  return traitsOf(site, suiteGates(site, suite), suite).traits;
}

/** `@Test` with its traits, once for each `#if` branch in which they differ. */
export function testAttribute(
  site: Site,
  run: LegacyTest,
  own: readonly Gate[],
  collections: readonly string[] = [],
): string[] {
  const { suite } = run;
  const onSuite = suiteGates(site, suite);
  const gates = [...site.plan.skips.ofSetUp(run).filter((gate) => !onSuite.includes(gate)), ...own];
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
      .map((one) => (platforms.length > 1 && parseCondition(one).kind === 'any' ? `(${one})` : one))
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
