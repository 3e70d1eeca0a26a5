// The little that is read of Objective-C: its tests, its assertion helpers, and where it registers a test observer.
import { reachable } from '../collections.js';

export interface Sighted {
  name: string;
  offset: number;
}

/** With blanks in place of comments and strings, so that offsets hold. */
function codeOf(text: string): string {
  return text.replace(/\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"/g, (found) => ' '.repeat(found.length));
}

const CLASS_OR_TEST = /@implementation\s+(\w+)|^[ \t]*-\s*\(\s*void\s*\)\s*(test\w*)\s*;?\s*\{/gm;

export function objectiveCTestsIn(text: string): (Sighted & { suite: string })[] {
  let suite = '';
  return [...codeOf(text).matchAll(CLASS_OR_TEST)].flatMap(({ 1: type, 2: name, index }) => {
    suite = type ?? suite;
    return name === undefined || suite === '' ? [] : { suite, name, offset: index };
  });
}

const ROUTINE = /^(?:[-+]\s*\([^{\n]*?\)\s*(\w+)|\w[\w *]*?(\w+)\s*\()/gm;

/** The first word of each method or function that may assert, but for tests and their set-up. */
export function objectiveCChecksIn(text: string): string[] {
  const code = text.includes('XCT') ? codeOf(text) : '';
  const heads = [...code.matchAll(ROUTINE)];
  const helpers = heads
    .map(({ 1: method, 2: plain, index }, at) => ({
      name: method ?? plain ?? '',
      body: code.slice(index, heads[at + 1]?.index),
    }))
    .filter(({ name }) => !/^(test|setUp|tearDown)/.test(name));
  const checks = reachable(
    helpers.filter(({ body }) => /\bXCT(Assert|Fail)/.test(body)),
    ({ name }) => helpers.filter(({ body }) => body.includes(name)),
  );
  return [...checks].map(({ name }) => name);
}

/** Each registration, with the class of its observer: the one that it names, that a variable has, or that it stands in. */
export function objectiveCObserversIn(text: string): Sighted[] {
  const code = text.includes('addTestObserver') ? codeOf(text) : '';
  return [...code.matchAll(/\baddTestObserver\s*:[\s[]*(\w+)/g)].map(({ 1: given = '', index }) => {
    const pattern =
      given === 'self' ? /@implementation\s+(\w+)/g : new RegExp(`\\b${given}\\s*=[\\s[]*([A-Z]\\w*)`, 'g');
    return { name: [...code.slice(0, index).matchAll(pattern)].at(-1)?.[1] ?? given, offset: index };
  });
}
