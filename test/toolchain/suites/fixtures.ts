// The stored properties of a generated suite, and the hooks that fill and empty them.
import { type Code, linesOf, mentions, part } from './code.js';
import type { Surroundings } from './scene.js';
import { inbox, type Kind, kinds, objects, screen, type Subject } from './subjects.js';

export interface Manner {
  /** No test or hook is async. */
  isSynchronous: boolean;
  isOnMainActor: boolean;
}

export interface Fixtures {
  subjects: Subject[];
  /** What a protocol would have to say to require each property. */
  requirements: Code[];
  /** What each test begins with. */
  opening: Code;
  properties: Code;
  hooks: Code;
}

type Storage = 'let' | 'var' | 'lazy' | 'wrapped' | 'forced' | 'optional' | 'observed';

function declare(storage: Storage, name: string, { type }: Kind, value: string): string {
  return {
    let: `let ${name}: ${type} = ${value}`.replace(`: ${type} = ${type}(`, ` = ${type}(`),
    var: `var ${name}: ${type} = ${value}`.replace(`: ${type} = ${type}(`, ` = ${type}(`),
    lazy: `lazy var ${name}: ${type} = ${value}`,
    wrapped: `@Stored_N var ${name}: ${type} = ${value}`,
    forced: `var ${name}: ${type}!`,
    optional: `var ${name}: ${type}?`,
    observed: `var ${name}: ${type}! { didSet { note("set ${name}") } }`,
  }[storage];
}

/** The statements, shared out in their order among one or two of the three forms of a hook. */
export function hooks(
  name: 'setUp' | 'tearDown',
  statements: Code[],
  { dice, isSwift6, fresh }: Surroundings,
  manner: Manner,
): Code {
  const inOrder = [`${name}() async throws`, `${name}WithError() throws`, `${name}()`];
  if (name === 'tearDown') inOrder.reverse();
  const [plain, awaiting] = [`${name}()`, `${name}() async throws`];
  // Only the async form of a hook can be on the main actor.
  const open = inOrder.filter((form) =>
    manner.isOnMainActor ? form === awaiting : !manner.isSynchronous || form !== awaiting,
  );
  const first = dice.pick(...open, open.includes(plain) && plain);
  const forms = open.filter((form) => form === first || dice.chance(12));
  const size = Math.ceil(statements.length / forms.length);
  return forms.map((form, at) => {
    const own = statements.slice(at * size, (at + 1) * size);
    const marks = `${form.includes('throws') ? 'try ' : ''}${form === awaiting ? 'await ' : ''}`;
    const callsSuper = !(isSwift6 && manner.isOnMainActor) && dice.chance(60);
    const inherited = callsSuper && `${marks}super.${form.split(' ')[0]}`;
    const body = name === 'setUp' ? [inherited, own] : [own, inherited];
    return linesOf(own).length > 0 && part(fresh('hook'), '', `override func ${form} {`, body, '}');
  });
}

export function someFixtures(around: Surroundings, manner: Manner, someStep: () => Code): Fixtures {
  const { dice, fresh } = around;
  const [subjects, requirements, properties]: [Subject[], Code[], Code[]] = [[], [], []];
  const [setUp, releases, opening]: Code[][] = [[], [], []];
  const isReleased = dice.chance(60);

  const add = (kind: Kind): Subject => {
    const helper = kind.needs && add(kind.needs);
    const name = fresh('fixture');
    const isLate = helper !== undefined || kind === inbox || kind === screen;
    const storage = dice.pick<Storage>(
      ...(['forced', 'forced', 'forced', 'forced', 'forced', 'optional', 'observed'] as const),
      kind !== inbox && 'lazy',
      ...(isLate ? [] : (['let', 'let', 'var', 'var', 'wrapped'] as const)),
    );
    const value = kind.make(name, helper ? dice.pick('self.', kind.type !== 'Deferred_N' && '') + helper.access : '');
    const isOptional = /forced|optional|observed/.test(storage);
    const isConstant = storage === 'let' && !kind.isValue;
    properties.push(part(name, declare(storage === 'let' && !isConstant ? 'var' : storage, name, kind, value)));
    if (isOptional) setUp.push(part(name, `${dice.pick('', '', 'self.')}${name} = ${value}`));
    if (isOptional && isReleased) releases.unshift(part(name, part(fresh('release'), `${name} = nil`)));
    if (storage === 'forced') requirements.push(part(name, `var ${name}: ${kind.type}! { get }`));
    const access = storage === 'optional' ? `${name}!` : name;
    const subject = { name, access, kind, isOptional, value: 1 };
    if (kind === inbox) opening.push(part(name, `XCTAssertEqual(${access}.value, 1)`));
    else if (!kind.isOnlyAHelper) subjects.push(subject);
    return subject;
  };
  const open = [...kinds, inbox].filter(
    ({ isSynchronous }) => !isSynchronous || (manner.isSynchronous && !manner.isOnMainActor),
  );
  for (let count = dice.pick(0, 0, 1, 1, 1, 2, 2, 3); count > 0; count -= 1) {
    add(manner.isOnMainActor && dice.chance(50) ? screen : dice.pick(...(dice.chance(25) ? objects : open)));
  }

  const extra = (...lines: string[]) => part(fresh('extra'), dice.pick(...lines));
  if (dice.chance(25)) {
    const line = extra(
      'note("set up")',
      'addTeardownBlock { note("block of set-up") }',
      'XCTAssertTrue([1].contains(1))',
      ...subjects.map(({ access }) => `note("set up at \\(${access}.value)")`),
    );
    setUp.splice(mentions(line, /value/) ? setUp.length : dice.below(setUp.length + 1), 0, line);
  }
  if (dice.chance(25)) {
    const reads = subjects.map(({ access }) => `note("tear down at \\(${access}.value)")`);
    releases.unshift(
      extra('note("tear down")', ...reads, ...subjects.map(({ access }) => `XCTAssertLessThan(${access}.value, 3)`)),
    );
  }
  if (manner.isSynchronous && opening.length === 0 && dice.chance(20)) dice.pick(setUp, releases).push(someStep());
  if (!manner.isOnMainActor && dice.chance(8)) {
    const name = fresh('fixture');
    const [declared, assigned, read] = dice.pick(
      [`weak var ${name}: Meter_N?`, `${name} = { Meter_N("${name}") }()`, `XCTAssertNil(${name})`],
      [`var ${name}: (() -> Bool)!`, `${name} = { [weak self] in self != nil }`, `XCTAssertTrue(${name}())`],
      [`var ${name} = [1]`, `${name}.append(2)`, `XCTAssertEqual(${name}, [1, 2])`],
      [`var ${name}: Int!`, `${name} = Int("x")`, `XCTAssertNil(${name})`],
      [`var ${name}: Int!`, `if [1].contains(1) { ${name} = 1 }`, `XCTAssertEqual(${name} + 1, 2)`],
      [`var ${name}: Double!`, `${name} = 1`, `XCTAssertEqual(${name} / 2, 0.5)`],
    );
    properties.push(part(name, declared));
    setUp.unshift(part(name, assigned));
    opening.push(part(name, read));
  }
  const classHook = (name: string) =>
    dice.chance(6) && part(fresh('hook'), '', `override class func ${name}() {`, `note("class ${name}")`, '}');
  return {
    subjects,
    requirements,
    opening,
    properties: dice.chance(50) ? properties : dice.shuffle(properties),
    hooks: [
      classHook('setUp'),
      classHook('tearDown'),
      hooks('setUp', setUp, around, manner),
      hooks('tearDown', releases, around, manner),
    ],
  };
}
