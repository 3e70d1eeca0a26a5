// The pieces that a generated test is made of, apart from unwrapping, waiting and sharing.
import { type Code, mentions, part } from './code.js';
import { addMember, check, checkValue, localSubject, type Scene, someSubject, type Step } from './scene.js';
import { bump, indirect, objects } from './subjects.js';

export const changing: Step = (scene) => {
  const [declared, subject] = someSubject(scene);
  return [declared, scene.dice.chance(30) && checkValue(scene, subject), bump(subject), checkValue(scene, subject)];
};

export const reading: Step = (scene) =>
  scene.fixtures.length > 0 ? checkValue(scene, scene.dice.pick(...scene.fixtures)) : changing(scene);

/** Uses of a fixture whose meaning depends on how it is declared. */
export const passingOn: Step = (scene) => {
  const { dice, fixtures } = scene;
  if (fixtures.length === 0) return changing(scene);
  const subject = dice.pick(...fixtures);
  const { name, kind, isOptional } = subject;
  const copy = scene.fresh('copy');
  const replace = (): Code => {
    subject.value = 1;
    return [`${name} = ${kind.make(copy, '')}`, checkValue(scene, subject)];
  };
  return dice.run<Code>(
    () => `XCTAssertEqual(isOptional_N(${name}), ${isOptional})`,
    () => [`let ${copy} = [${name}]`, `XCTAssertEqual(isOptional_N(${copy}[0]), ${isOptional})`],
    isOptional && (() => [`let ${copy} = Cell_N(${name})`, `${copy}.content = nil`, `XCTAssertNil(${copy}.content)`]),
    isOptional && (() => [`let ${copy} = ${name}`, `XCTAssertNotNil(${copy}.map { _ in 1 })`]),
    isOptional && (() => `XCTAssertNotNil(${name})`),
    isOptional && (() => check(scene, `${name}?.value`, subject.value)),
    isOptional &&
      !kind.isValue &&
      (() => [
        `guard let ${copy} = ${name} else { return XCTFail("not set up") }`,
        check(scene, `${copy}.value`, subject.value),
      ]),
    isOptional && (() => [`let ${copy} = { [${name}] in ${name} == nil }`, `XCTAssertFalse(${copy}())`]),
    isOptional && (() => `XCTAssertTrue(isOptional_N(self[keyPath: \\.${name}]))`),
    isOptional && !kind.needs && !fixtures.some((other) => other.kind.needs === kind) && replace,
  );
};

export const looping: Step = (scene) => {
  const { dice } = scene;
  const [row, rows] = [scene.fresh('row'), scene.fresh('rows')];
  const [declared, subject] = someSubject(scene, dice.chance(60) ? indirect : undefined);
  const isInside = dice.chance(25);
  const isCarriedOver = !isInside && dice.chance(75);
  const values = [1, 2, 3].map((step) => subject.value + (isCarriedOver ? step : 0));
  const body = isCarriedOver
    ? [bump(subject), check(scene, `${subject.access}.value`, row)]
    : [isInside && declared, check(scene, `${subject.access}.value + ${row} - ${row}`, subject.value)];
  subject.value = values[2]!;
  const table = isCarriedOver ? dice.pick(`[${values.join(', ')}]`, `${values[0]}...${values[2]}`) : '[4, 5, 6]';
  const loop = dice.pick<Code>(
    [`for ${row} in ${table} {`, body, '}'],
    [`let ${rows} = ${table}`, `for ${row} in ${rows} {`, body, '}'],
    [`(${table}).forEach { ${row} in`, body, '}'],
  );
  return [!isInside && declared, loop];
};

/** Loops whose rounds share nothing, or only what is in plain sight. */
export const tabulating: Step = (scene) => {
  const [total, row] = [scene.fresh('total'), scene.fresh('row')];
  const loop = (...body: Code[]) => [`for (${row}, sum) in [(1, 1), (2, 3), (3, 6)] {`, body, '}'];
  const onSuite = (): Code => {
    addMember(scene, `private var ${total} = 0`, '', `private func add${total}(_ number: Int) { ${total} += number }`);
    return loop(`add${total}(${row})`, check(scene, total, 'sum'));
  };
  return scene.dice.run<Code>(
    () => loop(check(scene, `${row} * (${row} + 1) / 2`, 'sum')),
    () => loop(`let ${total} = try attempt_N(sum)`, check(scene, `${total} + ${row}`, `sum + ${row}`)),
    () =>
      loop(`let ${total} = Meter_N("row \\(${row})")`, `${total}.value = sum`, check(scene, `${total}.value`, 'sum')),
    () => [`var ${total} = 0`, loop(`${total} += ${row}`, check(scene, total, 'sum'))],
    () => [`let ${total} = Cell_N(0)`, loop(`${total}.content += ${row}`, check(scene, `${total}.content`, 'sum'))],
    () => [`let ${total} = Dispenser_N()`, loop(check(scene, `${total}.next`, `${row} + sum - sum`))],
    () => [`let ${total} = NSMutableArray()`, loop(`${total}.add(sum)`, check(scene, `${total}.count`, row))],
    () => [`var ${total} = [1, 3, 6].makeIterator()`, loop(check(scene, `${total}.next()`, `sum + ${row} - ${row}`))],
    scene.hasSuite && onSuite,
  );
};

export const throwing: Step = (scene) => {
  const { dice } = scene;
  const [good, bad] = dice.chance(88) ? [1, -1] : [-1, 1];
  const call = dice.pick('attempt_N', 'checked_N');
  return dice.pick<Code>(
    `XCTAssertThrowsError(try ${call}(${bad}))`,
    `XCTAssertNoThrow(try ${call}(${good}))`,
    [`XCTAssertThrowsError(try ${call}(${bad})) { error in`, 'XCTAssertEqual(error as? Fault_N, .negative)', '}'],
    ['do {', `_ = try ${call}(${bad})`, 'XCTFail("no error")', '} catch {', 'note("caught")', '}'],
    ['do {', `_ = try ${call}(${good})`, '} catch {', 'XCTFail("\\(error)")', '}'],
    `_ = try ${call}(${good})`,
  );
};

/** An assertion that runs although no call of it is written. */
export const assertingUnseen: Step = (scene) => {
  const number = scene.dice.chance(60) ? 0 : 1;
  const name = scene.fresh('item');
  const inWrapper = (): Code => {
    addMember(scene, `@Positive_N var ${name} = 1`);
    return `${name} = ${number}`;
  };
  return scene.dice.run<Code>(
    () => `XCTAssertFalse("n\\(positive_N: ${number})".isEmpty)`,
    () => [`@Positive_N var ${name} = 1`, `${name} = ${number}`, `XCTAssertEqual(${name}, ${number})`],
    () => [`var ${name} = Form_N()`, `${name}.amount = ${number}`],
    () => [`let ${name} = Inspector_N()`, `${name}(${number})`],
    () => `XCTAssertEqual(Shelf_N()[${number}], ${number})`,
    () => `XCTAssertTrue([Score_N(points: ${number})].contains(Score_N(points: ${number})))`,
    () => [`let ${name}: Amount_N = ${number}`, `_ = ${name}`],
    () => `XCTAssertFalse("\\(Label_N(number: ${number}))".isEmpty)`,
    () => `for _ in Steps_N(number: ${number}) {}`,
    () => `Verifier_N().number = ${number}`,
    () => `_ = Fields_N(number: ${number}).total`,
    () => [
      `let ${name} = (Speaker_N(), StrictListener_N())`,
      `${name}.0.listener = ${name}.1`,
      `${name}.0.say(${number})`,
    ],
    scene.hasSuite && inWrapper,
  );
};

export const skipping: Step = (scene) => {
  const { dice, fixtures } = scene;
  const skips = dice.chance(60);
  const fixture = fixtures[0];
  const holds =
    fixture && dice.chance(50) ? `${fixture.access}.value ${skips ? '<' : '>='} 0` : `[1].count == ${skips ? 0 : 1}`;
  return dice.pick(
    `try XCTSkipUnless(${holds})`,
    `try XCTSkipIf(!(${holds}), "not here")`,
    `guard ${holds} else { throw XCTSkip("not here") }`,
    `guard ${holds} else { throw unavailable_N("device") }`,
    `try requireDevice_N(${holds})`,
  );
};

/** Code that needs the suite to be an object. */
export const usingTheSuite: Step = (scene) => {
  if (!scene.hasSuite) return changing(scene);
  const name = scene.fresh('heard');
  const withProperty = (...lines: Code[]) => {
    addMember(scene, `private var ${name} = 0`);
    return [lines, check(scene, name, 1)];
  };
  return scene.dice.run<Code>(
    () => 'XCTAssertTrue(isClass_N(type(of: self)))',
    () => 'XCTAssertTrue(isObject_N(self))',
    () => `XCTAssertTrue(isClass_N(Self.self))`,
    () => 'XCTAssertEqual(ObjectIdentifier(self), ObjectIdentifier(self))',
    () => withProperty(`[1].forEach { ${name} += $0 }`),
    () => withProperty(`({ (number: inout Int) in number += 1 })(&${name})`),
    () => withProperty(`let set${name} = { [weak self] in self?.${name} = 1 }`, `set${name}()`),
    () => withProperty(`(${name}, _) = (1, 2)`),
    () => withProperty(`self[keyPath: \\.${name}] = 1`),
    () => withProperty(`let suite${name} = self`, `suite${name}.${name} = 1`),
  );
};

/** Calls what the test itself will be called once it has lost its prefix. */
export const hidingAName: Step = (scene) => {
  const name = `c${/^testC(\w+)/.exec(scene.key)![1]}`;
  if (scene.members.some((member) => mentions(member, new RegExp(`\\b${name}\\b`)))) return changing(scene);
  const [declared, use] = scene.dice.pick(
    [`private func ${name}() -> Int { 1 }`, `${name}()`],
    [`private func ${name}(_ number: Int = 1) -> Int { number }`, `${name}()`],
    [`private let ${name} = 1`, name],
    [`private static func ${name}() -> Int { 1 }`, `Self.${name}()`],
  );
  addMember(scene, declared);
  return check(scene, use, 1);
};

export const cleaningUp: Step = (scene: Scene) => {
  const { dice } = scene;
  const event = scene.fresh('block');
  const watchLocal = (): Code => {
    const [declared, subject] = localSubject(scene, objects);
    return [declared, `expectRelease_N(of: ${subject.name})`, part(event, bump(subject))];
  };
  return dice.run<Code>(
    () => `addTeardownBlock { note("${event}") }`,
    () => `addTeardownBlock { note("${event} \\(await fetch_N())") }`,
    () => [`defer { note("${event}") }`, changing(scene)],
    watchLocal,
  );
};
