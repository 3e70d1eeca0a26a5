// Decides whether a test that ends in a loop becomes a parameterized test.
import type { Unit } from '../../index/model.js';
import { findBindings, mentionsOf } from '../../syntax/bindings.js';
import { type Declaration, declarationOf, mayDeclare } from '../../syntax/declarations.js';
import { isAssignment } from '../../syntax/operands.js';
import { encloses, isKeyword, type Statement, statementsOf } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { reachOf } from '../moves/reach.js';
import { type Arguments, argumentsFor } from './arguments.js';
import { hasIndependentIterations } from './carried-state.js';
import { exitsToReplace } from './exits.js';
import { type Header, readHeader } from './loop-header.js';
import { bareNamesIn } from './parameters.js';
import { MOST_CASES } from './sequences.js';
import type { TablePlan } from './table-plan.js';

/** A test's loop, as the parameterized test that it becomes. */
export interface Loop extends Arguments {
  statement: Statement;
  /** One, or two where a loop holds only another. */
  headers: Header[];
  /** That of the innermost loop. */
  body: Token;
  /** Each `continue` or `break` that becomes `return`. */
  exits: Token[];
}

/** Whether each case can do this for itself: declare something, assign, or prepare a value. It checks nothing. */
function onlyBuilds(statement: Statement, test: Unit): boolean {
  const { first, tokens } = statement;
  const isGuard = isKeyword(first, 'guard');
  const isCheck = (use: Unit['uses'][number]): boolean =>
    use.kind !== 'halting' &&
    !(use.kind === 'assertion' && (use.name === 'Unwrap' || (isGuard && use.name === 'Fail')));
  const declaration = mayDeclare(statement) ? declarationOf(statement) : undefined;
  // What a local function does, it does for the loop.
  if (declaration && declaration.kind !== 'code' && !declaration.isProperty) return true;
  const helpers = test.references.filter(({ token }) => encloses(statement, token)).flatMap(({ targets }) => targets);
  const reached = [...reachOf(helpers.map(({ unit }) => unit).filter((unit) => unit !== test && !unit.type?.suite))];
  if (test.uses.some((use) => encloses(statement, use.token) && isCheck(use))) return false;
  if (reached.some(({ uses }) => uses.some(isCheck))) return false;
  const isOnLocal = findBindings(first, test.declaration).length > 0;
  return isGuard || isOnLocal || declaration?.isProperty === true || tokens.some(isAssignment);
}

/** A skip or an expected failure speaks of the rest of the test, and a case would take it for itself alone. */
export function endsEarly(test: Unit, gates: Statement[] = []): boolean {
  return [...reachOf([test])].some(
    (unit) =>
      !unit.type?.suite &&
      unit.uses.some(
        ({ kind, token }) =>
          /^(skip|expected-failure)$/.test(kind) && !(unit === test && gates.some((gate) => encloses(gate, token))),
      ),
  );
}

function assemble(statement: Statement, headers: Header[], test: Unit, plan: TablePlan): Loop | undefined {
  const innermost = headers.at(-1) as Header;
  const { body } = innermost;
  const exits = exitsToReplace(innermost, test);
  if (!exits || statementsOf(body).length === 0) return undefined;
  const found = argumentsFor(headers, test, plan);
  const count = found?.sequences.reduce((product, { keys }) => product * keys.length, 1) ?? 0;
  return found && count <= MOST_CASES ? { ...found, statement, headers, body, exits } : undefined;
}

/** The declarations that leave the test's body. */
export function movedOut({ sequences, constants }: Loop): Declaration[] {
  return [...sequences.flatMap(({ inlined }) => inlined), ...constants.locals];
}

/** The loop's names and those of the code before it end up in one scope. */
function hasClashingNames(loop: Loop, before: Statement[], test: Unit): boolean {
  const lookedUp = bareNamesIn(loop.index ? loop.headers.flatMap(({ pattern }) => pattern) : []);
  const names = [...loop.parameters.map(({ name }) => name), ...lookedUp.map(({ text }) => text)].filter(
    (name) => name !== '_',
  );
  const last = loop.body.children.at(-1) as Token;
  const isDeclaredInBody = ({ text }: Token): boolean =>
    findBindings(last, test.declaration, text).some(({ name }) => encloses(loop.body, name)) ||
    statementsOf(loop.body).some((one) => mayDeclare(one) && declarationOf(one).names.includes(text));
  const outer = bareNamesIn(before.flatMap(({ tokens }) => tokens)).filter(({ text }) => text !== '_');
  const filters = bareNamesIn(loop.headers.flatMap(({ filter }) => filter));
  return (
    new Set(names).size < names.length ||
    lookedUp.some(isDeclaredInBody) ||
    outer.some((word) => names.includes(word.text) || isDeclaredInBody(word)) ||
    filters.some((word) => !names.includes(word.text) && isDeclaredInBody(word))
  );
}

export function readLoop(test: Unit, plan: TablePlan): Loop | undefined {
  const statements = test.declaration.body ? statementsOf(test.declaration.body) : [];
  const statement = statements.at(-1);
  const outer = statement && readHeader(statement);
  if (!statement || !outer) return undefined;
  const gates = plan.skips.entranceOf(test).gates.map((gate) => gate.statement);
  const before = statements.slice(0, -1).filter((one) => !gates.includes(one));
  if (!before.every((one) => onlyBuilds(one, test)) || endsEarly(test, gates)) return undefined;
  const [only, ...others] = statementsOf(outer.body);
  // The iterations of an inner loop share the outer one's variable.
  const inner =
    only && others.length === 0 && outer.pattern.length > 0 && !outer.isVariable ? readHeader(only) : undefined;
  for (const headers of inner ? [[outer, inner], [outer]] : [[outer]]) {
    const loop = assemble(statement, headers, test, plan);
    if (!loop) continue;
    const gone = movedOut(loop);
    const preparation = before.filter((one) => !gone.some((local) => local.statement === one));
    const isInGate = gone.some((local) => mentionsOf(local).some((one) => gates.some((gate) => encloses(gate, one))));
    const code = { preparation, conditions: headers.flatMap(({ filter }) => filter), body: statementsOf(loop.body) };
    if (!isInGate && !hasClashingNames(loop, preparation, test) && hasIndependentIterations(test, plan, code))
      return loop;
  }
  return undefined;
}
