// Steps that wait for an expectation, or block their thread, while something else does the work.
import type { Code } from './code.js';
import { addMember, addTopLevel, check, type Scene, type Step } from './scene.js';

/** Long enough for a busy machine. Only a wait that is meant to run out has a short one. */
const PATIENCE = 10;

function sending(scene: Scene, send: string): Code {
  const { dice, isAsync, isOnMainThread } = scene;
  const name = scene.fresh('work');
  return dice.pick<Code>(
    `DispatchQueue.main.async { ${send} }`,
    `DispatchQueue.global().async { ${send} }`,
    `DispatchQueue.main.asyncAfter(deadline: .now() + 0.01) { ${send} }`,
    `load_N { ${send} }`,
    `[1].forEach { _ in ${send} }`,
    `Task { _ = await fetch_N(); ${send} }`,
    [`let ${name} = Counter_N()`, `Task { await ${name}.refresh(); ${send} }`],
    [
      `let ${name} = OperationQueue()`,
      `${name}.addOperation { ${send} }`,
      !(isAsync && scene.isSwift6) && dice.chance(70) && `${name}.waitUntilAllOperationsAreFinished()`,
    ],
    `Thread.detachNewThread { ${send} }`,
    isAsync && [`async let ${name} = fetch_N()`, `if await ${name} > 0 { ${send} }`],
    isAsync && [`let ${name} = Counter_N()`, `await ${name}.refresh()`, send],
    isOnMainThread && `_ = Timer.scheduledTimer(withTimeInterval: 0.01, repeats: false) { _ in ${send} }`,
  );
}

/** What a test may do between asking for an event and waiting for it. None of it logs, as that would race. */
function meanwhile(scene: Scene): Code {
  const name = scene.fresh('extra');
  return scene.dice.pick<Code>(
    'guard [1].contains(1) else { return XCTFail("empty") }',
    `try checked_N(${scene.dice.pick(1, 1, -1)})`,
    `defer { note("${name}") }`,
    [`let ${name} = [1].count`, check(scene, name, 1)],
    'if [1].isEmpty { return }',
  );
}

export const waiting: Step = (scene) => {
  const { dice, isAsync, isOnMainActor, isOnMainThread, isSwift6 } = scene;
  // A blocked main actor would keep the sender from running.
  if (!isAsync && !isOnMainThread && isOnMainActor) return check(scene, '[1].count', 1);
  const name = scene.fresh('done');
  const isTracked = dice.chance(75);
  const plot = dice.pick('once', 'once', 'once', 'once', 'once', 'once', 'twice', 'never', 'inverted', 'unwaited');
  const isSent = plot === 'once' || plot === 'twice';
  const send = `${plot === 'once' && dice.chance(50) ? `note("send ${name}"); ` : ''}${name}.fulfill()`;
  const timeout = isSent ? PATIENCE : 0.05;
  const wait = isAsync
    ? `await fulfillment(of: [${name}], timeout: ${timeout})`
    : dice.pick(
        `wait(for: [${name}], timeout: ${timeout})`,
        `wait(for: [${name}], timeout: ${timeout})`,
        isTracked && isOnMainThread && (isOnMainActor || !isSwift6) && `waitForExpectations(timeout: ${timeout})`,
        `XCTAssertEqual(XCTWaiter.wait(for: [${name}], timeout: ${timeout}), .completed)`,
      );
  const sent = isSent ? sending(scene, send) : [];
  const [first, ...rest] = Array.isArray(sent) ? sent : [sent];
  const isDeclaredFirst = rest.length > 0 && dice.chance(60);
  return [
    isDeclaredFirst && first!,
    `let ${name} = ${isTracked ? 'expectation' : 'XCTestExpectation'}(description: "${name}")`,
    plot === 'twice' && `${name}.expectedFulfillmentCount = 2`,
    plot === 'inverted' && `${name}.isInverted = true`,
    isDeclaredFirst ? rest : sent,
    plot === 'twice' && sending(scene, send),
    dice.chance(25) && meanwhile(scene),
    plot === 'unwaited' ? `if [1].isEmpty { ${wait} }` : wait,
    dice.chance(40) && `note("after ${name}")`,
  ];
};

/** Waits for a value, for events in order, and for an expectation that the suite holds. */
export const receiving: Step = (scene) => {
  const { dice, isAsync, isOnMainThread, isOnMainActor, hasSuite } = scene;
  if (!isAsync && !isOnMainThread && isOnMainActor) return waiting(scene);
  const [done, other, relay, result] = ['done', 'done', 'relay', 'result'].map(scene.fresh);
  const wait = (list: string, more = '') =>
    `${isAsync ? 'await fulfillment(of' : 'wait(for'}: [${list}], timeout: ${PATIENCE}${more})`;
  const make = (name = done) => `let ${name} = expectation(description: "${name}")`;
  const started = (handler: string) => [
    `let ${relay} = Relay_N()`,
    `${relay}.onEvent = ${handler}`,
    `${relay}.send(1)`,
  ];
  const stored = (): Code => {
    addMember(scene, `private var ${done}: XCTestExpectation!`);
    return [
      `${done} = expectation(description: "stored")`,
      started(`{ [${done}] _ in ${done}?.fulfill() }`),
      wait(done!),
    ];
  };
  const onSuite = (): Code => {
    addMember(scene, `private var ${result} = 0`);
    const capture = dice.pick('', '[unowned self] ');
    return [
      make(),
      started(`{ ${capture}number in self.${result} = number; ${done}.fulfill() }`),
      wait(done!),
      check(scene, result!, 1),
    ];
  };
  const inOrder = dice.chance(80) ? `${done}.fulfill(); ${other}.fulfill()` : `${other}.fulfill(); ${done}.fulfill()`;
  return dice.run<Code>(
    () => [
      `var ${result} = 0`,
      make(),
      started(`{ ${result} = $0; ${done}.fulfill() }`),
      wait(done!),
      check(scene, result!, 1),
    ],
    () => [
      make(),
      `var ${result}: Int?`,
      started(`{ ${result} = $0; ${done}.fulfill() }`),
      wait(done!),
      check(scene, result!, 1),
    ],
    () => [make(), started(`{ number in ${check(scene, 'number', 1)}; ${done}.fulfill() }`), wait(done!)],
    () => [make(), make(other), started(`{ _ in ${inOrder} }`), wait(`${done}, ${other}`, ', enforceOrder: true')],
    () => [make(), make(other), started(`{ _ in ${inOrder} }`), wait(done!), wait(other!)],
    () => [`let ${result}: Int`, make(), `${result} = 1`, `${done}.fulfill()`, wait(done!), check(scene, result!, 1)],
    () => [
      make(),
      `DispatchQueue.main.async(execute: { ${done}.fulfill() })`,
      `defer { note("${done}") }`,
      wait(done!),
    ],
    hasSuite && stored,
    hasSuite && onSuite,
  );
};

/** The line that runs these, in place or one or two calls away. */
function atSomeDepth(scene: Scene, parameter: string, type: string, line: string, depth = scene.dice.below(3)): string {
  const { dice, hasSuite } = scene;
  if (depth === 0) return line;
  const [add, suffix] = hasSuite && dice.chance(60) ? [addMember, ''] : [addTopLevel, '_N'];
  const name = scene.fresh('step') + suffix;
  const inner = atSomeDepth({ ...scene, hasSuite: suffix === '' }, parameter, type, line, depth - 1);
  add(scene, `private func ${name}(_ ${parameter}: ${type}) {`, inner, '}');
  return `${name}(${parameter})`;
}

export const blocking: Step = (scene) => {
  const { dice } = scene;
  if (scene.isOnMainActor) return waiting(scene);
  if (!scene.isOnMainThread) return dice.pick('runOnMain_N("hop")', 'DispatchQueue.main.sync { note("hop") }');
  if (dice.chance(25)) return check(scene, 'bridged_N { await fetch_N() }', 1);
  const name = scene.fresh('gate');
  const [type, make, signal, block] = dice.pick(
    ['DispatchSemaphore', '(value: 0)', 'signal()', `XCTAssertEqual(${name}.wait(timeout: .now() + 5), .success)`],
    [
      'NSConditionLock',
      '(condition: 0)',
      `lock(); ${name}.unlock(withCondition: 1)`,
      `XCTAssertTrue(${name}.lock(whenCondition: 1, before: Date() + 5))`,
    ],
    ['DispatchGroup', `(); ${name}.enter()`, 'leave()', `XCTAssertEqual(${name}.wait(timeout: .now() + 5), .success)`],
    [
      'Slot_N<Int>',
      '(0)',
      'value = 1',
      `for _ in 0..<1000 where ${name}.value == 0 { usleep(5000) }; ${check(scene, `${name}.value`, 1)}`,
    ],
    ['Slot_N<Bool>', '(false)', 'value = true', `XCTAssertTrue(eventually_N { ${name}.value })`],
  );
  // The Swift 6 language mode allows no lock in a task.
  const starters = type === 'NSConditionLock' && scene.isSwift6 ? [] : ['Task', 'Task', 'Task.detached'];
  const starter = dice.pick(...starters, 'DispatchQueue.global().async');
  return [
    `let ${name} = ${type}${make}`,
    atSomeDepth(scene, name, type, `${starter} { ${name}.${signal} }`),
    atSomeDepth(scene, name, type, block),
  ];
};
