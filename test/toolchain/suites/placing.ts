// Puts a step where tests put such code: in the test, or in a helper or closure of some kind.
import { type Code, mentions } from './code.js';
import {
  addMember,
  addTopLevel,
  awaits,
  canThrow,
  check,
  effectsOf,
  marksFor,
  type Scene,
  type Step,
} from './scene.js';

const NEEDS_TEST_CASE =
  /(?<![.\w])(expectation|wait|waitForExpectations|fulfillment|addTeardownBlock|expectRelease_N)\b/;

export function placed(step: Step, scene: Scene, percentInPlace: number): Code {
  const { dice, isAsync, isOnMainActor } = scene;
  const name = scene.fresh('verify');
  const actor = isOnMainActor ? '@MainActor ' : '';
  const inHelper = { ...scene, isAsync: isAsync && dice.chance(40) };
  const apart = { ...inHelper, hasSuite: false, fixtures: [] };
  const declare = (head: string, body: Code, result = ''): Code => [
    `${actor}${head}${effectsOf(body)}${result} {`,
    body,
    '}',
  ];

  const method = (): Code => {
    const body = step(inHelper);
    addMember(scene, declare(`${dice.pick('private ', '')}func ${name}()`, body));
    return `${marksFor(body)}${name}()`;
  };
  const typedThrows = (): Code => {
    const body = step({ ...scene, isAsync: false });
    const effect = canThrow(body) ? 'throws' : 'throws(Fault_N)';
    addMember(scene, `${actor}private func ${name}() ${effect} {`, body, 'try checked_N(1)', '}');
    return `try ${name}()`;
  };
  const inout = (): Code => {
    const [body, list] = [step(inHelper), scene.fresh('list')];
    addMember(
      scene,
      `private var ${list}: [Int] = []`,
      '',
      declare(`private func ${name}(into list: inout [Int])`, ['list.append(1)', body]),
    );
    return [`${marksFor(body)}${name}(into: &${list})`, check(scene, `${list}.count`, 1)];
  };
  const factory = (): Code => {
    const [body, made] = [step(inHelper), scene.fresh('made')];
    if (mentions(body, /\breturn\b/)) return body;
    addMember(scene, declare(`private func ${name}()`, [body, 'return Counter_N()'], ' -> Counter_N'));
    const use = isAsync && !isOnMainActor ? `await ${made}.refresh()` : `${made}.bump()`;
    return [`let ${made} = ${marksFor(body)}${name}()`, use, check(scene, `${made}.value`, 2)];
  };
  const witness = (): Code => {
    const body = step(inHelper);
    const forwarded = 'XCTAssertTrue([1].contains(1), file: file, line: line)';
    const protocol = `${scene.fresh('Checking')}_N`;
    addTopLevel(
      scene,
      `protocol ${protocol} {`,
      `${actor}func ${name}(file: StaticString, line: UInt)${effectsOf(body)}`,
      '}',
    );
    scene.conformances.push({ key: scene.key, lines: protocol });
    addMember(scene, declare(`func ${name}(file: StaticString = #filePath, line: UInt = #line)`, [forwarded, body]));
    return `${marksFor(body)}${name}()`;
  };
  const outside = (): Code => {
    const body = step(apart);
    const declared = declare(`func ${name}_N()`, body);
    const isExtension = mentions(body, NEEDS_TEST_CASE) || dice.chance(30);
    addTopLevel(scene, isExtension ? ['extension XCTestCase {', declared, '}'] : declared);
    return `${marksFor(body)}${name}_N()`;
  };
  const giving = (): Code => {
    const body = step({ ...scene, isAsync: false });
    if (mentions(body, /\breturn\b/)) return body;
    const isProperty = !canThrow(body) && dice.chance(40);
    const head = isProperty ? `var ${name}: Int` : `func ${name}<Value>(_ value: Value)${effectsOf(body)} -> Value`;
    addMember(scene, `${actor}private ${head} {`, body, `return ${isProperty ? 1 : 'value'}`, '}');
    return `XCTAssertEqual(${marksFor(body)}${name}${isProperty ? '' : '(1)'}, 1)`;
  };
  const referred = (): Code => {
    const body = step({ ...scene, isAsync: false });
    addMember(scene, declare(`private func ${name}(_ number: Int)`, body));
    return `${marksFor(body)}[1].forEach(${name})`;
  };
  const ofType = (): Code => {
    const body = step(apart);
    if (mentions(body, NEEDS_TEST_CASE)) return body;
    const isNested = dice.chance(50);
    const declared = declare(`${isNested ? '' : 'static '}func ${name}()`, body);
    addMember(scene, isNested ? [`private struct ${name}Robot {`, declared, '}'] : declared);
    return `${marksFor(body)}${isNested ? `${name}Robot()` : 'Self'}.${name}()`;
  };
  const nested = (): Code => {
    const body = step(scene);
    return dice.pick<Code>(
      ['do {', body, '}'],
      ['if [1].contains(1) {', body, '}'],
      ['for _ in 1...1 {', body, '}'],
      !awaits(body) && !isAsync && [`${marksFor(body)}measured_N {`, body, 'return', '}'],
      [declare(`func ${name}()`, body), `${marksFor(body)}${name}()`],
      !isAsync && !awaits(body) && [`${marksFor(body)}[1].forEach { _ in`, body, '}'],
    );
  };
  return dice.chance(percentInPlace)
    ? step(scene)
    : dice.run(
        method,
        method,
        typedThrows,
        inout,
        factory,
        isAsync && factory,
        isAsync && factory,
        dice.chance(40) && witness,
        outside,
        outside,
        giving,
        referred,
        ofType,
        nested,
        nested,
      );
}
