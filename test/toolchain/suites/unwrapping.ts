// Crosses where an optional comes from with how the test unwraps it, and with what happens before the next use.
import type { Code } from './code.js';
import { addMember, addTopLevel, check, type Scene, type Step } from './scene.js';
import { objects } from './subjects.js';

interface Source {
  before: Code;
  expression: string;
  /** What follows the unwrapped value to give a number, which is 1. */
  member?: string;
  /** The name to bind it to, where that matters. */
  binding?: string;
  /** Only a condition can bind the name, as the expression's closure reads another of that name. */
  needsCondition?: boolean;
  /** Makes the expression give 2. */
  change?: Code;
  after?: Code;
}

function someSource(scene: Scene, isPresent: boolean): Source {
  const { dice, hasSuite } = scene;
  const [name, other] = [scene.fresh('found'), scene.fresh('other')];
  const one = isPresent ? '1' : 'nil';
  const lookUp = `["a": 1]["${isPresent ? 'a' : 'b'}"]`;
  const local = (value: string): Source => ({ before: `let ${name} = ${value}`, expression: name });

  const object = (): Source => ({
    before: [`var ${name}: ${kind.type}? = ${kind.make(name, '')}`, `weak var ${other} = ${name}`],
    expression: name,
    member: '.value',
    after: [`${name} = nil`, dice.pick(`XCTAssertNil(${other})`, `XCTAssertNotNil(${other})`), 'note("dropped")'],
  });
  const kind = dice.pick(...objects);
  const spied = (): Source => {
    const declared = [`let ${name} = ListenerSpy_N()`, `let ${other} = Speaker_N()`];
    const isStored = hasSuite && dice.chance(50);
    if (isStored) addMember(scene, declared);
    return {
      before: [!isStored && declared, `${other}.listener = ${name}`, `${other}.say(1)`],
      expression: `${name}.last`,
      change: dice.pick(`${other}.say(2)`, `XCTAssertTrue(${other}.say(2))`),
    };
  };
  const captured = (): Source => ({
    before: [`var ${name}: Int? = ${one}`, `let ${other} = { ${name} = 2 }`],
    expression: name,
    change: `${other}()`,
  });
  const namesake = (): Source => {
    const [add, called] = hasSuite && dice.chance(70) ? [addMember, name] : [addTopLevel, `${name}_N`];
    add(scene, `private func ${called}(for key: String) -> Int? { key.isEmpty ? nil : ${one} }`);
    return { before: [], expression: `${called}(for: "a")`, binding: called };
  };
  const shadowed = (): Source => {
    addMember(scene, `let ${name} = ${isPresent ? 1 : 3}`);
    const expression = dice.pick(`[1, 2].first(where: { $0 == ${name} })`, `[1: 1][${name}]`);
    return { before: [], expression, binding: name, needsCondition: expression.includes('{') };
  };
  return dice.run<Source>(
    () => ({ before: [], expression: lookUp }),
    () => local(lookUp),
    () => local(`if [1].isEmpty { ["a": 2]["a"] } else { ${lookUp} }`),
    () => local(`switch [1].count { case 0: ["a": 2]["a"] default: ${lookUp} }`),
    () => local(`try? checked_N(${isPresent ? 1 : -1})`),
    () => ({ before: `let ${name} = Dispenser_N()`, expression: `${name}.next` }),
    object,
    object,
    spied,
    spied,
    captured,
    namesake,
    hasSuite && shadowed,
  );
}

export const unwrapping: Step = (scene) => {
  const { dice } = scene;
  const isPresent = dice.chance(85);
  const source = someSource(scene, isPresent);
  const { before, expression, member = '', binding = scene.fresh('value'), change, after = [] } = source;
  const use = (value: string): Code => [check(scene, value + member, 1), change ?? []];
  const again = (value: string): Code => change !== undefined && check(scene, value + member, dice.pick(2, 2, 1));
  const asserted = (value: string) => [
    `XCTAssertNotNil(${expression})`,
    dice.chance(70) ? use(value) : (change ?? use(value)),
    again(value),
  ];
  const forced = isPresent && !source.binding && (() => asserted(`${expression}!`));
  const unwrapped = dice.run<Code>(
    !source.needsCondition && (() => [`let ${binding} = try XCTUnwrap(${expression})`, use(binding)]),
    () => [`guard let ${binding} = ${expression} else { return XCTFail("missing") }`, use(binding)],
    () => [`guard let ${binding} = ${expression} else {`, 'XCTFail("missing")', 'return', '}', use(binding)],
    () => [`if let ${binding} = ${expression} {`, use(binding), '} else {', 'XCTFail("missing")', '}'],
    !source.binding && (() => asserted(member ? `${expression}?` : expression)),
    forced,
    forced,
    forced,
  );
  return [before, unwrapped, after];
};
