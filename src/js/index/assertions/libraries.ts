// What each function of the assertion libraries checks.
import type { Origin } from '../origins.js';
import type { Spelling } from './assertion.js';

export type AssertionTable = ReadonlyMap<string, Spelling>;

export function assertionTable(rows: Partial<Record<Spelling, string>>): AssertionTable {
  return new Map(
    Object.entries(rows).flatMap(([spelling, names]) => names.split(' ').map((name) => [name, spelling as Spelling])),
  );
}

const node = assertionTable({
  truthy: 'ok',
  nil: 'ifError',
  fail: 'fail',
  nodeEqual: 'equal',
  '!nodeEqual': 'notEqual',
  same: 'strictEqual',
  '!same': 'notStrictEqual',
  nodeDeepEqual: 'deepEqual',
  deepStrictEqual: 'deepStrictEqual',
  '!deepStrictEqual': 'notDeepStrictEqual',
  nodeMatch: 'match',
  '!nodeMatch': 'doesNotMatch',
  nodeThrows: 'throws',
  '!nodeThrows': 'doesNotThrow',
  rejects: 'rejects',
});

const nodeStrict: AssertionTable = new Map([
  ...node,
  ...assertionTable({
    same: 'equal',
    '!same': 'notEqual',
    deepStrictEqual: 'deepEqual',
    '!deepStrictEqual': 'notDeepEqual',
  }),
]);

const chai = assertionTable({
  truthy: 'ok isOk',
  '!truthy': 'notOk isNotOk ifError',
  true: 'isTrue',
  '!true': 'isNotTrue',
  false: 'isFalse',
  '!false': 'isNotFalse',
  null: 'isNull',
  '!null': 'isNotNull',
  undefined: 'isUndefined',
  '!undefined': 'isDefined',
  nil: 'notExists',
  '!nil': 'exists',
  nan: 'isNaN',
  '!nan': 'isNotNaN',
  array: 'isArray',
  '!array': 'isNotArray',
  empty: 'isEmpty empty',
  '!empty': 'isNotEmpty notEmpty',
  fail: 'fail',
  equal: 'equal',
  '!equal': 'notEqual',
  strictEqual: 'strictEqual',
  '!strictEqual': 'notStrictEqual',
  chaiDeepEqual: 'deepEqual deepStrictEqual',
  '!chaiDeepEqual': 'notDeepEqual',
  instanceOf: 'instanceOf',
  '!instanceOf': 'notInstanceOf',
  above: 'isAbove',
  atLeast: 'isAtLeast',
  below: 'isBelow',
  atMost: 'isAtMost',
  chaiMatch: 'match',
  '!chaiMatch': 'notMatch',
  length: 'lengthOf',
  include: 'include',
  '!include': 'notInclude',
  sameMembers: 'sameMembers',
  sameDeepMembers: 'sameDeepMembers',
  sameOrderedMembers: 'sameOrderedMembers',
  includeMembers: 'includeMembers',
  closeTo: 'closeTo approximately',
  chaiThrows: 'throws throw Throw',
  '!chaiThrows': 'doesNotThrow',
});

/** The meanings of testshift.config.json, without their `:expectedFirst`. */
export const configuredAssertions = assertionTable({
  truthy: 'truthy',
  '!truthy': 'falsy',
  true: 'true',
  false: 'false',
  null: 'null',
  '!null': 'notNull',
  undefined: 'undefined',
  '!undefined': 'defined',
  nil: 'nil',
  '!nil': 'notNil',
  equal: 'equal',
  '!equal': 'notEqual',
  strictEqual: 'strictEqual',
  '!strictEqual': 'notStrictEqual',
  same: 'same',
  '!same': 'notSame',
  deepStrictEqual: 'deepStrictEqual',
  '!deepStrictEqual': 'notDeepStrictEqual',
  instanceOf: 'instanceOf',
  throws: 'throws',
  '!throws': 'doesNotThrow',
  fail: 'fail',
});

/** What a function of node:assert or of chai's `assert` checks. */
export function librarySpelling(origin: Origin): Spelling | undefined {
  if (origin.kind !== 'package') return undefined;
  const [, library, method = 'ok'] =
    /^(assert[./]strict|assert|chai\.assert)(?:\.(\w+))?$/.exec([origin.name, ...origin.path].join('.')) ?? [];
  if (!library) return undefined;
  return (library === 'assert' ? node : library === 'chai.assert' ? chai : nodeStrict).get(method);
}

/** Whether the value comes from a package whose assertions throw. */
export function isThrowingLibrary(origin: Origin): boolean {
  if (origin.kind !== 'package') return false;
  if (origin.name === 'sinon') return origin.path[0] === 'assert';
  return /^(assert(\/strict)?|chai|power-assert|expect(\.js)?|should|unexpected|uvu\/assert)$/.test(origin.name);
}
