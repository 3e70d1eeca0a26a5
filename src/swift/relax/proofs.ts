// Which marks a suite is shown not to need. Whatever cannot be read counts against it.
import type { Hold, Mark } from '../../engine/relaxing.js';
import type { Location } from '../../engine/result.js';
import { memoize, wordSet } from '../collections.js';
import type { Code, Finding } from '../index/effects.js';
import type { Unit } from '../index/model.js';
import type { Project } from '../index/project.js';
import { type Semantics, semanticsOf } from '../index/semantics.js';
import { containerOf } from '../index/types/scopes.js';
import { TRAIT } from '../support/names.js';
import { type Attribute, Declaration } from '../syntax/declarations.js';
import { linksOf, passedTo } from '../syntax/roles.js';
import type { Node } from '../syntax/nodes.js';
import { argumentsOf, isTest, type MovedSuite } from './marks.js';

const ALL_BUT_REPEATS: Mark[] = ['one-at-a-time', 'serialized', 'main-actor'];

const KNOWN_TRAITS = wordSet(`serialized enabled disabled tags bug timeLimit runsTeardown ${TRAIT}`);

const WHY_ON_MAIN = {
  'main-actor': 'is on the main actor',
  'needs-thread': 'depends on its thread',
  schedules: 'leaves work to another task or queue',
  blocks: 'blocks its thread',
} as const;

function nameOf(declaration: Declaration): string {
  return [containerOf(declaration)?.name ?? [], declaration.name].flat().join('.');
}

/** All that runs for the suite's tests: its traits, the tests, and what makes and ends an instance. */
function codeOf(suite: MovedSuite): Code[] {
  const members = suite.classes.flatMap((type) => type.members);
  const runsUnasked = ({ declaration }: Unit): boolean => declaration.kind === 'init' || declaration.kind === 'deinit';
  const heads = suite.classes.flatMap(({ declaration }) => declaration ?? []);
  return [
    ...codeIn(suite.attribute),
    ...[...heads, ...members.filter(runsUnasked)].map(({ declaration }) => declaration),
    ...suite.tests.flatMap(codeOfTest),
  ];
}

function codeOfTest({ declaration }: Unit): Code[] {
  return [declaration, ...codeIn(declaration.attribute('@Test'))];
}

/** Of a trait that Swift Testing or the support code has, only the arguments are the project's code. */
function codeIn(attribute: Attribute | undefined): Node[] {
  return argumentsOf(attribute).flatMap((trait) => {
    const links = linksOf(trait);
    const isKnown = links[0]?.kind === 'member' && KNOWN_TRAITS.has(links[0].name);
    return isKnown
      ? links.flatMap((link) => (link.kind === 'call' ? passedTo(link).map(({ value }) => value) : []))
      : trait;
  });
}

export class Proofs {
  private readonly semantics: Semantics;
  /** What any Swift Testing test may write, marked or not. XCTest's tests never run at the same time. */
  private readonly written: Set<Finding['state']>;
  private readonly isAnyUnknown: boolean;

  constructor(
    private readonly project: Project,
    suites: readonly MovedSuite[],
  ) {
    this.semantics = semanticsOf(project.sources.catalog);
    const free = project.units.filter((unit) => !unit.owner && isTest(unit));
    const findings = this.semantics.effects.all(
      [...suites.flatMap(codeOf), ...free.flatMap(codeOfTest)],
      ['writes-shared', 'unknown'],
    );
    this.written = new Set(findings.flatMap(({ state }) => state ?? []));
    this.isAnyUnknown = findings.some(({ kind }) => kind === 'unknown');
  }

  private locate(place: Node | Declaration): Location {
    const first = place instanceof Declaration ? place.keyword : place.first;
    return this.project.sources.catalog.sourceOf(first.root)?.locate(first.start) ?? { file: '', line: 1, column: 1 };
  }

  private spell(node: Node): string {
    return 'name' in node && node.name ? node.name : 'operator' in node ? node.operator : 'an expression';
  }

  /** Code that cannot be read may change the files, the defaults or the environment, but no variable of the project. */
  private mayChange({ state }: Finding): boolean {
    return this.written.has(state) || (this.isAnyUnknown && typeof state === 'string');
  }

  private readonly findShared = memoize((effects: Semantics['effects']) =>
    effects.searchFor(({ findings }) => findings.find((one) => one.kind.endsWith('-shared') && this.mayChange(one))),
  );

  /** Why the suite has to keep marks. The marks that it leaves out can go. */
  holdOn(suite: MovedSuite): Hold | undefined {
    const { effects } = this.semantics;
    const code = codeOf(suite);
    const { state, node } = this.findShared(effects)(code) ?? {};
    if (state && node) {
      const [root, place] = typeof state === 'string' ? [state, node] : [nameOf(state), state];
      return { kind: 'shared-state', root, location: this.locate(place), marks: ALL_BUT_REPEATS };
    }
    const unknown = effects.find(code, ['unknown'])?.node;
    if (unknown)
      return { kind: 'unknown', root: this.spell(unknown), location: this.locate(unknown), marks: ALL_BUT_REPEATS };
    const own = new Set(
      suite.classes
        .flatMap(({ parts }) => parts.flatMap((part) => [part, ...part.members]))
        .map(({ declaration }) => declaration),
    );
    const isOwnMark = ({ kind, state }: Finding): boolean =>
      kind === 'main-actor' && state instanceof Declaration && own.has(state);
    const need = effects.searchFor(({ findings }) =>
      findings.find((one) => one.kind in WHY_ON_MAIN && !isOwnMark(one)),
    )(code);
    if (!need) return undefined;
    const root = `${this.spell(need.node)} ${WHY_ON_MAIN[need.kind as keyof typeof WHY_ON_MAIN]}`;
    return { kind: 'main-actor', root, location: this.locate(need.node), marks: ['main-actor'] };
  }

  /** Whether the suite may call the support code that needs the trait around each test. */
  needsTrait(suite: MovedSuite, names: ReadonlySet<string>): boolean {
    const isNeedy = ({ kind, state }: Finding): boolean => kind === 'support' && names.has(String(state));
    return this.semantics.effects.searchFor(({ findings }) => findings.find(isNeedy))(codeOf(suite)) !== undefined;
  }
}
