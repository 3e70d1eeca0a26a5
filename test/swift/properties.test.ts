import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSyntaxError } from '../../src/swift/syntax/grammar.js';
import { tokenize } from '../../src/swift/syntax/lexer.js';
import { type Token } from '../../src/swift/syntax/tokens.js';
import { listFixtures } from '../support/fixtures.js';
import { migrateTree } from './support.js';

const seed = Number(process.env.PROPERTY_SEED ?? 7);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 100);

const fixtures = listFixtures('swift').filter(({ output }) => output);
const files = fixtures.flatMap(({ id, input, options }) =>
  Object.entries(input)
    .filter(([path]) => /(?<!Package)\.swift$/.test(path))
    .map(([path, text]) => ({ input, options, path, text, toString: () => `${id}: ${path}` })),
);

/** Every token outside strings, in order. */
function tokensOf(text: string): Token[] {
  const flatten = (token: Token): Token[] =>
    token.kind === 'group' ? [token, ...token.children.flatMap(flatten)] : [token];
  return tokenize(text).children.flatMap(flatten);
}

function spellingOf(text: string): string {
  return tokensOf(text)
    .map((token) => token.text.replace(/\s+/g, ' '))
    .join(' ');
}

test('whitespace and comments never change a decision', async () => {
  const inline = fc.constantFrom('  ', '\t', '/* note */ ', '/* XCTFail() measure { /* } */ */ ', '/* " */ ');
  const ownLine = fc.constantFrom('\n', '// measure { RunLoop }\n', '/// func testGhost() {\n', '/*\n#if A\n*/\n');
  const insertions = fc.array(fc.tuple(fc.nat(), inline, ownLine), { minLength: 10, maxLength: 60, size: 'max' });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), insertions, async ({ input, options, path, text }, picks) => {
      // Swift reads meaning into whether tokens touch or share a line, so only gaps that are there already widen.
      const gaps = tokensOf(text).filter(({ start }) => /[\s(]/.test(text[start - 1] ?? ''));
      const places = new Map(picks.map(([index, ...fills]) => [gaps[index % gaps.length], fills]));
      let padded = text;
      for (const [{ start, startsLine }, [short, long]] of [...places].sort((a, b) => b[0].start - a[0].start)) {
        const mayBreak = startsLine && !/testshift:ignore.*\s*(@\w+\s*)*$/.test(text.slice(0, start));
        padded = padded.slice(0, start) + (mayBreak ? long : short) + padded.slice(start);
      }
      const plain = await migrateTree(input, options);
      const noisy = await migrateTree({ ...input, [path]: padded }, options);
      expect(noisy.skipped, padded).toEqual([]);
      expect(noisy.decisions, padded).toEqual(plain.decisions);
      expect(noisy.tests.map(({ becomes }) => becomes)).toEqual(plain.tests.map(({ becomes }) => becomes));
      expect(Object.keys(noisy.after)).toEqual(Object.keys(plain.after));
    }),
    { seed, numRuns, endOnFailure: true },
  );
});

test('a comment at the end of a line never swallows code', async () => {
  for (const { input, options, path, text, toString } of files) {
    const lineEnds = tokensOf(text)
      .filter(({ startsLine }) => startsLine)
      .map(({ start }) => text.lastIndexOf('\n', start))
      .filter((end) => end > 0 && /\S/.test(text[end - 1]));
    const commented = lineEnds.reduceRight((all, end) => `${all.slice(0, end)} // note${all.slice(end)}`, text);
    const plain = await migrateTree(input, options);
    const noisy = await migrateTree({ ...input, [path]: commented }, options);
    expect.soft(noisy.decisions, toString()).toEqual(plain.decisions);
    expect.soft(noisy.after[path]?.match(/\/\/ note *[^\s/].*/g) ?? [], toString()).toEqual([]);
  }
});

test('cut or mangled input never crashes, and never yields a file that does not parse', async () => {
  const splinter = fc.constantFrom(
    ...['', '', '', '{', '}', ')', '"', '"""', '#', '<', '/*', '`', '@', '\\(', '\0', '\n', ', ', '.', '?'],
    ...['self', 'try ', 'await ', 'static ', 'override ', 'return ', '#if A\n', '#endif\n', 'XCTFail', '()'],
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.nat(),
      fc.nat(),
      fc.constantFrom(0, 1, 1, 2, 3, 9999),
      splinter,
      async ({ input, options, path, text }, index, other, length, fill) => {
        const tokens = tokensOf(text);
        const [first, donor] = [tokens[index % tokens.length], tokens[other % tokens.length]];
        // Cutting whole siblings keeps the brackets balanced, and so gets past the tokenizer to the rules.
        const end = length === 0 ? first.start : (first.parent?.children[first.index + length - 1]?.end ?? text.length);
        const inserted = other % 3 === 0 ? text.slice(donor.start, donor.end) : fill;
        const mangled = text.slice(0, first.start) + inserted + text.slice(end);
        const { changes, tests } = await migrateTree({ ...input, [path]: mangled }, options);
        const changed = changes.find((change) => change.path === path)?.text;
        const fault = changed ? findSyntaxError(changed) : undefined;
        // What a later Swift may make sense of is passed through, but never added.
        const isPassedThrough = fault?.isCertain === false && findSyntaxError(mangled) !== undefined;
        if (!isPassedThrough) expect(fault, changed).toBeUndefined();
        for (const { status, reasons } of tests) expect(status === 'kept').toBe(reasons.length > 0);
      },
    ),
    { seed, numRuns: numRuns * 3, endOnFailure: true },
  );
});

test.each([
  ['tabs', '\t'],
  ['two spaces', '  '],
])('indentation by %s gives the same code, and new lines follow it', async (_, unit) => {
  const reindent = (text: string) => text.replace(/^(?: {4})+/gm, (spaces) => unit.repeat(spaces.length / 4));
  for (const { id, input, options } of fixtures) {
    const reindented = Object.fromEntries(Object.entries(input).map(([path, text]) => [path, reindent(text)]));
    const [plain, other] = [await migrateTree(input, options), await migrateTree(reindented, options)];
    expect.soft(other.decisions, id).toEqual(plain.decisions);
    for (const { path, text } of plain.changes) {
      if (text === undefined) continue;
      expect.soft(spellingOf(other.after[path]), `${id}: ${path}`).toBe(spellingOf(text));
      // Lines that are aligned under an argument, not indented, have no one right form.
      const isAligned = /^(?: {4})* {1,3}\S/m.test(input[path] ?? '');
      if (!isAligned) expect.soft(other.after[path], `${id}: ${path}`).toBe(reindent(text));
    }
  }
});
