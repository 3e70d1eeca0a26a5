import { SET_UP_HOOKS, TEAR_DOWN_HOOKS } from '../index/suites.js';
import type { Unit } from '../index/units.js';
import { exitsOf, findInFlow } from '../syntax/blocks.js';
import { declarationOf, type Declaration } from '../syntax/declarations.js';
import { isLiteral } from '../syntax/operands.js';
import { closureIn, isKeyword, isMemberName, statementsOf, type Statement } from '../syntax/statements.js';
import { contains, splitAt, type Token } from '../syntax/tokens.js';
import { inheritedHooks } from './hooks.js';
import type { Plan } from './plan.js';
import { reachOf } from './reach.js';
import { SequenceReader, writtenType, type Sequence } from './sequences.js';

/** More cases than this make a report that nobody reads. */
const MOST_CASES = 200;
const ANONYMOUS_NAME = 'value';

interface Header {
  pattern: Token[];
  annotation: Token[];
  sequence: Token[];
  filter: Token[];
  body: Token;
  isClosure: boolean;
}

/** A test's only loop, as the parameterized test that it becomes. */
export interface Loop {
  /** The test's statements: its skips, its tables and the loop. */
  replaced: Statement[];
  tables: Declaration[];
  collections: string[];
  parameters: string[];
  filters: Token[][];
  body: Token;
  continues: Token[];
  /** Each `$0`, and the name that it gets. */
  anonymous: { tokens: Token[]; name: string };
  readsStatic: boolean;
}

function readHeader({ tokens, first, last }: Statement): Header | undefined {
  if (last.text !== '{') return undefined;
  if (first.text === 'for') {
    const at = (word: string): number => tokens.findIndex((token) => token.text === word && !isMemberName(token));
    const [loopIn, colon] = [at('in'), at(':')];
    const where = at('where') < 0 ? tokens.length - 1 : at('where');
    const isTyped = colon > 0 && colon < loopIn;
    const [pattern, annotation] = [
      tokens.slice(1, isTyped ? colon : loopIn),
      isTyped ? tokens.slice(colon + 1, loopIn) : [],
    ];
    return {
      pattern,
      annotation,
      sequence: tokens.slice(loopIn + 1, where),
      filter: tokens.slice(where + 1, -1),
      body: last,
      isClosure: false,
    };
  }
  if (last.previous?.text !== 'forEach' || !isMemberName(last.previous)) return undefined;
  const pattern = last.children.slice(0, closureIn(last)?.index ?? 0);
  return {
    pattern,
    annotation: [],
    sequence: tokens.slice(first.text === 'try' ? 1 : 0, -3),
    filter: [],
    body: last,
    isClosure: true,
  };
}

function parametersOf({ pattern, isClosure }: Header, { element }: Sequence): string[] | undefined {
  if (pattern.length === 0) return isClosure ? [`${ANONYMOUS_NAME}: ${element.text}`] : undefined;
  const names = splitAt(pattern.length === 1 && pattern[0]?.text === '(' ? pattern[0].children : pattern, ',');
  if (
    names.some((name) => name.length !== 1 || name[0]?.kind !== 'word') ||
    names.every(([name]) => name?.text === '_')
  )
    return undefined;
  if (names.length === 1) return [`${names[0]?.[0]?.text}: ${element.text}`];
  if (element.components?.length !== names.length) return undefined;
  return element.components.map(({ type }, at) => `${names[at]?.[0]?.text}: ${type.text}`);
}

/** Each case gets a fresh instance, and hooks of its own, so no iteration may see what another did. */
function hasIndependentIterations(test: Unit, { facts: { catalog }, state, expectations }: Plan): boolean {
  const { suite } = test;
  if (
    !suite ||
    state.users.has(test) ||
    state.users.has(suite.unit) ||
    expectations.needsScope(test) ||
    expectations.needsScope(suite.unit)
  )
    return false;
  const hooks = inheritedHooks(suite, ...SET_UP_HOOKS, ...TEAR_DOWN_HOOKS);
  if ([...reachOf(hooks)].some((unit) => unit.usesOf('assertion').some(({ name }) => name !== 'Unwrap'))) return false;
  const keepsState = (word: string): boolean =>
    /^[A-Z]/.test(word)
      ? /^(FileManager|UserDefaults)$/.test(word) ||
        catalog
          .parts(word)
          .some(({ members }) =>
            members.some((one) => one.isStatic && one.isStored && (one.kind === 'var' || one.name === 'shared')),
          )
      : catalog.filesDeclaring(word, 'global').length > 0;
  return [...reachOf([test])].every((unit) => {
    const { declaration } = unit;
    const isOutsideState = declaration.isStored && (unit.isOnTestInstance || declaration.isStatic || !unit.owner);
    if (isOutsideState)
      return (
        declaration.kind === 'let' &&
        !contains(
          declaration.initializer ?? [],
          (token) =>
            token.text === '{' ||
            (token.text === '(' &&
              !isLiteral([token.previous ?? token]) &&
              token.isAttached &&
              token.previous?.kind === 'word'),
        )
      );
    return !unit.mentions('super') && ![...unit.words].some(keepsState);
  });
}

export function readLoop(test: Unit, plan: Plan): Loop | undefined {
  const statements = test.declaration.body ? statementsOf(test.declaration.body) : [];
  const statement = statements.at(-1);
  const skips = plan.skips.conditionalSkipsIn(test);
  const locals = statements
    .slice(0, -1)
    .filter((one) => !skips.includes(one))
    .map((one) => declarationOf(one));
  const outer = statement && readHeader(statement);
  if (!statement || !outer || locals.some(({ kind }) => kind !== 'let')) return undefined;
  const reader = new SequenceReader(test, locals, plan.facts.catalog);
  const [only, ...others] = statementsOf(outer.body);
  const inner = only && others.length === 0 ? readHeader(only) : undefined;
  const loop = (inner && assemble(statements, [outer, inner], reader)) ?? assemble(statements, [outer], reader);
  if (!loop || locals.some((local) => !loop.tables.includes(local))) return undefined;
  const code = [...loop.filters.flat(), loop.body];
  const isTaken = loop.anonymous.tokens.length > 0 && test.mentions(ANONYMOUS_NAME);
  if (isTaken || contains(code, (token) => !isMemberName(token) && locals.some(({ name }) => name === token.text)))
    return undefined;
  return hasIndependentIterations(test, plan) ? loop : undefined;
}

function assemble(replaced: Statement[], headers: Header[], reader: SequenceReader): Loop | undefined {
  const sequences = headers.flatMap(
    ({ sequence, annotation }) =>
      reader.read(sequence, annotation.length > 0 ? writtenType(annotation) : undefined) ?? [],
  );
  const parameters = headers.map((header, at) => sequences[at] && parametersOf(header, sequences[at]));
  const last = headers.at(-1);
  if (!last || sequences.length < headers.length || parameters.some((list) => !list)) return undefined;
  // Two collections give one parameter each.
  if (headers.length > 1 && (parameters.flat().length > 2 || headers.some(({ pattern }) => pattern.length === 0)))
    return undefined;
  const count = sequences.reduce((product, sequence) => product * Math.max(sequence.count, 0), 1);
  const content = statementsOf(last.body).flatMap(({ tokens }) => tokens);
  const exits = exitsOf(content);
  const isNextIteration = (exit: Token): boolean =>
    isKeyword(exit, last.isClosure ? 'return' : 'continue') &&
    (last.isClosure || exit.next?.kind !== 'word' || exit.next.startsLine);
  const anonymous = findInFlow(content, (token) => /^\$\d/.test(token.text));
  if (
    count < 2 ||
    count > MOST_CASES ||
    content.length === 0 ||
    !exits.every(isNextIteration) ||
    anonymous.some(({ text }) => text !== '$0')
  )
    return undefined;
  return {
    replaced,
    tables: sequences.flatMap(({ tables }) => tables),
    collections: sequences.map(({ text }) => text),
    parameters: parameters.flatMap((list) => list ?? []),
    filters: headers.map(({ filter }) => filter).filter((filter) => filter.length > 0),
    body: last.body,
    continues: last.isClosure ? [] : exits,
    anonymous: { tokens: anonymous, name: ANONYMOUS_NAME },
    readsStatic: sequences.some(({ readsStatic }) => readsStatic),
  };
}
