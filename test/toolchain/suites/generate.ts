// Writes small XCTest suites by crossing fixtures, hooks, relatives, protocols, steps and the places of those steps.
import { type Code, linesOf, part, type Sample, type Setting } from './code.js';
import type { Dice } from './dice.js';
import { type Fixtures, type Manner, someFixtures } from './fixtures.js';
import { placed } from './placing.js';
import { canThrow, type Scene, type Step, type Surroundings } from './scene.js';
import { holdingToken, rivalSuite, type SharedState, sharedStates } from './sharing.js';
import * as plain from './steps.js';
import { unwrapping } from './unwrapping.js';
import { blocking, receiving, waiting } from './waiting.js';

/** Each step with its weight, and the share of times that it stands in the test itself. */
const STEPS: [step: Step, weight: number, percentInPlace: number][] = [
  [plain.changing, 2, 50],
  [plain.reading, 1, 50],
  [plain.passingOn, 3, 70],
  [plain.looping, 4, 90],
  [plain.tabulating, 2, 90],
  [plain.throwing, 1, 50],
  [plain.assertingUnseen, 2, 60],
  [plain.skipping, 1, 60],
  [plain.usingTheSuite, 1, 70],
  [plain.cleaningUp, 1, 50],
  [plain.hidingAName, 1, 100],
  [unwrapping, 6, 60],
  [waiting, 5, 45],
  [receiving, 2, 50],
  [blocking, 2, 70],
];

const STAYING_SUITE = part(
  'staying',
  '// testshift:ignore',
  'final class StayingTests_N: XCTestCase {',
  'func testStays() { XCTAssertTrue([1].contains(1)) }',
  '}',
  '',
);

interface Test {
  key: string;
  signature: string;
  code: Code;
}

function someTest(
  around: Surroundings & { steps: typeof STEPS },
  manner: Manner,
  { subjects, opening }: Fixtures,
  shared: SharedState | false,
): Test {
  const { dice, fresh } = around;
  const key = fresh('testCase');
  const isAsync = !manner.isSynchronous && dice.chance(50);
  const isMarked = !manner.isOnMainActor && dice.chance(8);
  const scene: Omit<Scene, 'key'> = {
    ...around,
    isAsync,
    isOnMainActor: manner.isOnMainActor || isMarked,
    isOnMainThread: !isAsync,
    hasSuite: true,
    fixtures: subjects.map((subject) => ({ ...subject })),
  };
  const body = Array.from({ length: dice.pick(1, 1, 2) }, () => {
    const [step, , percentInPlace] = dice.pick(...around.steps);
    const own = `${key}/${fresh('step')}`;
    return part(own, placed(step, { ...scene, key: own }, percentInPlace));
  });
  if (shared) body.unshift(part(fresh('sharing'), holdingToken(shared, key, isAsync)));
  const signature = `${isMarked ? '@MainActor ' : ''}func ${key}()${isAsync ? ' async' : ''}${canThrow(body) ? ' throws' : ''}`;
  return { key, signature, code: part(key, '', `${signature} {`, opening, body, '}') };
}

/** For a synchronous hook, which may stand in a base class and may not throw. */
function stepForHook(around: Surroundings): Code {
  const key = around.fresh('hookStep');
  const step = around.dice.pick(waiting, receiving, blocking, plain.changing, plain.assertingUnseen, unwrapping);
  const code = step({
    ...around,
    key,
    isAsync: false,
    isOnMainActor: false,
    isOnMainThread: true,
    hasSuite: false,
    fixtures: [],
  });
  return !canThrow(code) && part(key, code);
}

/** Makes the suite conform to a protocol that requires its fixtures or its tests. */
function addContract(around: Surroundings, { isOnMainActor }: Manner, required: Code[]): void {
  const { dice, fresh, topLevel, conformances } = around;
  const name = `${fresh('Contract')}_N`;
  const actor = isOnMainActor ? '@MainActor ' : '';
  const isRefined = dice.chance(30);
  topLevel.push(part(name, `${actor}protocol ${isRefined ? 'Basic' : ''}${name} {`, required, '}', ''));
  if (isRefined) topLevel.push(part(name, `${actor}protocol ${name}: Basic${name} {}`, ''));
  conformances.push(part(name, name));
}

/** `focus` chooses among the steps by name. */
export function someSample(dice: Dice, { languageMode }: Setting, focus: RegExp): Sample {
  const pool = STEPS.flatMap((row) => (focus.test(row[0].name) ? Array<typeof row>(row[1]).fill(row) : []));
  // One step often forces the longer form on a whole suite, and so hides what another would show.
  const steps = dice.chance(40) ? [dice.pick(...pool)] : pool;
  let names = 0;
  const fresh = (stem: string) => `${stem}${String.fromCharCode(65 + names / 26, 97 + (names++ % 26))}`;
  const around: Surroundings = {
    dice,
    isSwift6: languageMode === 6,
    members: [],
    conformances: [],
    topLevel: [],
    fresh,
  };
  const isOnMainActor = dice.chance(10);
  const manner = { isOnMainActor, isSynchronous: !isOnMainActor && dice.chance(55) };
  const fixtures = someFixtures(around, manner, () => stepForHook(around));
  const shared = dice.chance(10) && dice.pick(...(Object.keys(sharedStates) as SharedState[]));
  const tests = Array.from({ length: dice.pick(2, 2, 3) }, () =>
    someTest({ ...around, steps }, manner, fixtures, shared),
  );

  if (dice.chance(8) && linesOf(fixtures.requirements).length > 0) addContract(around, manner, fixtures.requirements);
  if (dice.chance(3))
    addContract(
      around,
      manner,
      tests.map(({ key, signature }) => part(key, signature)),
    );

  const staying = (test: Test): Code =>
    part(test.key, '', '// testshift:ignore', (test.code as { lines: Code[] }).lines.slice(1));
  const [first, ...others] = tests as [Test, ...Test[]];
  const ownTests = [dice.chance(15) ? staying(first) : first.code, others.map(({ code }) => code)];
  const actor = isOnMainActor ? '@MainActor ' : '';
  const type = (head: string, ...members: Code[]): Code => [`${actor}${head} {`, members, '}', ''];
  const state = [fixtures.properties, fixtures.hooks];
  const { members } = around;
  const override = part(
    fresh('hook'),
    '',
    'override func setUp() {',
    'super.setUp()',
    'note("set up the subclass")',
    '}',
  );
  const suites = dice.run<Code>(
    ...Array(5).fill(() => type('final class SampleTests_N: XCTestCase', state, ownTests, members)),
    () => [
      type('final class SampleTests_N: XCTestCase', state, members),
      ['extension SampleTests_N {', ownTests, '}', ''],
    ],
    () => [
      type('class BaseCase_N: XCTestCase', state),
      type('final class SampleTests_N: BaseCase_N', dice.chance(40) && override, ownTests, members),
    ],
    () => [
      type('class SampleTests_N: XCTestCase', state, ownTests, members),
      part(
        'subclass',
        type('final class ChildTests_N: SampleTests_N', override, '', 'func testChild() { note("child") }'),
      ),
    ],
  );

  const conformances = around.conformances.map((one) => {
    const { key } = one as { key: string };
    return part(key, `extension SampleTests_N: ${linesOf(one)[0]} {}`, '');
  });
  return {
    hasLibrary: dice.chance(60),
    code: [
      around.topLevel,
      suites,
      conformances,
      dice.chance(30) && STAYING_SUITE,
      shared && rivalSuite('RivalTests', shared),
    ],
  };
}
