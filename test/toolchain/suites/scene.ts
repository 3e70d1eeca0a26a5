import { type Code, mentions, part } from './code.js';
import type { Dice } from './dice.js';
import { type Kind, kinds, type Subject } from './subjects.js';

/** What the steps of a sample's tests add to, outside their own bodies. */
export interface Surroundings {
  dice: Dice;
  isSwift6: boolean;
  members: Code[];
  conformances: Code[];
  topLevel: Code[];
  /** The stem with a number that no other name of the sample has. */
  fresh(stem: string): string;
}

/** Where a step stands. */
export interface Scene extends Surroundings {
  /** The key of the step's part. */
  key: string;
  isAsync: boolean;
  isOnMainActor: boolean;
  /** False where the step runs in a function that cannot see the suite. */
  hasSuite: boolean;
  /** Whether it runs on the main thread under XCTest. */
  isOnMainThread: boolean;
  fixtures: Subject[];
}

export type Step = (scene: Scene) => Code;

export const canThrow = (code: Code) => mentions(code, /\btry |\bthrow /);
export const awaits = (code: Code) => mentions(code, /^(?!.*(Task|bridged_N|addTeardownBlock)\b).*\bawait /);
export const effectsOf = (code: Code) => `${awaits(code) ? ' async' : ''}${canThrow(code) ? ' throws' : ''}`;
export const marksFor = (code: Code) => `${canThrow(code) ? 'try ' : ''}${awaits(code) ? 'await ' : ''}`;

export function addMember({ members, key }: Scene, ...lines: Code[]): void {
  members.push(part(key, '', lines));
}

export function addTopLevel({ topLevel, key }: Scene, ...lines: Code[]): void {
  topLevel.push(part(key, lines, ''));
}

/** An assertion that `actual` is `expected`. Now and then it expects something else, and fails. */
export function check({ dice }: Surroundings, actual: string, expected: number | string): string {
  const wanted = dice.chance(7) ? 99 : expected;
  return dice.pick(
    `XCTAssertEqual(${actual}, ${wanted})`,
    `XCTAssertEqual(${actual}, ${wanted})`,
    `XCTAssertEqual(${wanted}, ${actual}, "the value")`,
    `XCTAssertTrue(${actual} == ${wanted})`,
    `XCTAssertFalse(${actual} != ${wanted})`,
  );
}

export const checkValue = (scene: Scene, { access, value }: Subject) => check(scene, `${access}.value`, value);

/** A new local subject, after the lines that declare it. */
export function localSubject(scene: Scene, among: Kind[] = kinds): [Code, Subject] {
  const kind = scene.dice.pick(...among.filter(({ isSynchronous }) => scene.isOnMainThread || !isSynchronous));
  const [name, helper] = [scene.fresh('sut'), scene.fresh('helper')];
  const needed = `let ${helper} = ${kind.needs?.make(helper, '')}`;
  const isStored = kind.needs?.isOnlyAHelper && scene.hasSuite && scene.dice.chance(50);
  if (isStored) addMember(scene, needed);
  const lines = [
    kind.needs !== undefined && !isStored && needed,
    `${kind.isValue ? 'var' : 'let'} ${name} = ${kind.make(name, helper)}`,
  ];
  return [lines, { name, access: name, kind, isOptional: false, value: 1 }];
}

/** Mostly a fixture, if there is one, and else a new local. */
export function someSubject(scene: Scene, among?: Kind[]): [Code, Subject] {
  const open = scene.fixtures;
  return open.length > 0 && scene.dice.chance(among ? 50 : 85)
    ? [[], scene.dice.pick(...open)]
    : localSubject(scene, among);
}
