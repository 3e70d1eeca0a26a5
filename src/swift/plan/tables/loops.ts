// Decides whether a test that ends in a loop becomes a parameterized test.
import type { Unit } from '../../index/model.js';
import { semanticsOf } from '../../index/semantics.js';
import { isSendable } from '../../index/types/sendable.js';
import { bindingOf } from '../../syntax/bindings.js';
import type { Declaration } from '../../syntax/declarations.js';
import { mentionsIn } from '../../syntax/mentions.js';
import type { BlockNode, Node } from '../../syntax/nodes.js';
import { bare, linksOf } from '../../syntax/roles.js';
import { encloses, type Span } from '../../syntax/statements.js';
import { bodyOf, nodesInFlow } from '../../syntax/tree.js';
import { reachOf } from '../moves/reach.js';
import { hasIndependentIterations } from './carried-state.js';
import { Constants } from './constants.js';
import { type Header, jumpsToReplace, readHeader } from './loop-header.js';
import { namesIn, type Signature, signatureOf } from './parameters.js';
import { isWritable } from './row-types.js';
import { hasDistinctRows, MOST_CASES, type Sequence, SequenceReader, withParts } from './sequences.js';
import type { TablePlan } from './variables.js';

/** A test's loop, as the parameterized test that it becomes. */
export interface Loop extends Signature {
  statement: Node;
  /** One, or two where a loop holds only another. */
  headers: Header[];
  sequences: Sequence[];
  /** What the sequences read. */
  constants: Constants;
  /** The declarations that leave the test's body. */
  movedOut: Declaration[];
  /** That of the innermost loop. */
  body: BlockNode;
  /** Each `continue` or `break` that becomes `return`. */
  jumps: Node[];
}

/** Whether each case can do this for itself: declare something, assign, or prepare a local. It checks nothing. */
function onlyBuilds(statement: Node, test: Unit): boolean {
  const { kind } = statement;
  // What a local function does, it does for the loop.
  if (kind === 'declaration') return true;
  const isCheck = (use: Unit['uses'][number]): boolean =>
    use.kind !== 'halting' &&
    !(use.kind === 'assertion' && (use.name === 'Unwrap' || (kind === 'guard' && use.name === 'Fail')));
  const helpers = test.references.filter(({ token }) => encloses(statement, token)).flatMap(({ targets }) => targets);
  const reached = [...reachOf(helpers.map(({ unit }) => unit).filter((unit) => unit !== test && !unit.type?.suite))];
  if (test.uses.some((use) => encloses(statement, use.token) && isCheck(use))) return false;
  if (reached.some(({ uses }) => uses.some(isCheck))) return false;
  return ['guard', 'variable', 'assignment'].includes(kind) || bindingOf(linksOf(bare(statement))[0]!) !== undefined;
}

/** A skip or an expected failure speaks of the rest of the test, and a case would take it for itself alone. */
export function endsEarly(test: Unit, gates: Span[] = []): boolean {
  return [...reachOf([test])].some(
    (unit) =>
      !unit.type?.suite &&
      [...unit.usesOf('skip'), ...unit.usesOf('expected-failure')].some(
        ({ token }) => !(unit === test && gates.some((gate) => encloses(gate, token))),
      ),
  );
}

/** The macro evaluates arguments only where the test is `@available`, but knows of no other check. */
function isAvailable({ needsVersions, members }: Constants, test: Unit): boolean {
  const scopes = [...test.scopes, ...(test.suite?.chain.map(({ unit }) => unit) ?? [])];
  if (!needsVersions || !scopes.some((unit) => unit.mentions('@available', '#available'))) return true;
  return !test.mentions('#available') && [...members].every(({ declaration }) => declaration.isStatic);
}

/** The code of a sequence, without the names of the tables that are inlined in it. */
function codeOf({ node, parts = [] }: Sequence): Node[] {
  const around = (one: Node): Node[] => {
    if (parts.some((part) => (part.place ?? part.node) === one)) return [];
    return parts.some((part) => encloses(one, part.place ?? part.node)) ? one.children.flatMap(around) : [one];
  };
  return [...around(node), ...parts.flatMap(codeOf)];
}

function assemble(statement: Node, headers: Header[], test: Unit, plan: TablePlan): Loop | undefined {
  const semantics = semanticsOf(plan.inputs.catalog);
  const { body } = headers.at(-1)!;
  const [jumps, constants] = [jumpsToReplace(headers.at(-1)!, test), new Constants(test, plan)];
  if (!jumps || body.children.length === 0) return undefined;
  const loop: Loop = {
    statement,
    headers,
    body,
    jumps,
    constants,
    sequences: [],
    movedOut: [],
    parameters: [],
    unpacking: [],
  };
  for (const header of headers) {
    const given = header.annotation.length > 0 ? semantics.readType(header.annotation) : undefined;
    const sequence = new SequenceReader(test, plan).read(header.sequence, given);
    const signature = sequence && signatureOf(header, sequence.element, test, headers.length === 1);
    if (!signature || (sequence.isPaired && signature.parameters.length !== 2) || !hasDistinctRows(sequence))
      return undefined;
    const { element } = sequence;
    if (!isWritable(element, test, semantics) || !isSendable(element, semantics) || !constants.admitsType(element))
      return undefined;
    if (!codeOf(sequence).every((code) => constants.admits(code))) return undefined;
    loop.sequences.push(sequence);
    loop.parameters.push(...signature.parameters);
    loop.unpacking.push(...signature.unpacking);
  }
  loop.movedOut.push(...loop.sequences.flatMap(withParts).flatMap(({ inlined }) => inlined ?? []), ...constants.locals);
  const cases = loop.sequences.reduce((product, { keys }) => product * keys.length, 1);
  return cases <= MOST_CASES && isAvailable(constants, test) ? loop : undefined;
}

/** The loop's names and those of the code before it end up in one scope. */
function hasClashingNames({ parameters, body, headers, unpacking }: Loop, before: Node[]): boolean {
  const names = parameters.map(({ name }) => name);
  const inBody = body.children.flatMap((statement) => {
    if (unpacking.includes(statement)) return [];
    if (statement.kind === 'declaration') return statement.declaration.name;
    const heads = statement.kind === 'guard' ? statement.conditions : statement.kind === 'variable' ? [statement] : [];
    return nodesInFlow(heads, 'declared').map(({ name }) => name);
  });
  return (
    new Set(names).size < names.length ||
    namesIn(before).some((name) => names.includes(name) || inBody.includes(name)) ||
    namesIn(headers.flatMap(({ filter }) => filter ?? [])).some(
      (name) => !names.includes(name) && inBody.includes(name),
    )
  );
}

export function readLoop(test: Unit, plan: TablePlan): Loop | undefined {
  const statements = bodyOf(test.declaration)?.children ?? [];
  const statement = statements.at(-1);
  const outer = statement && readHeader(statement);
  if (!statement || !outer) return undefined;
  const gates = plan.skips.entranceOf(test).gates.map((gate) => gate.statement);
  const before = statements.slice(0, -1).filter(({ start }) => !gates.some((gate) => gate.start === start));
  if (!before.every((one) => onlyBuilds(one, test)) || endsEarly(test, gates)) return undefined;
  const [only, other] = outer.body.children;
  // The iterations of an inner loop share the outer one's variable.
  const inner = only && !other && outer.variables.length > 0 && !outer.isVariable ? readHeader(only) : undefined;
  for (const headers of inner ? [[outer, inner], [outer]] : [[outer]]) {
    const loop = assemble(statement, headers, test, plan);
    if (!loop) continue;
    const preparation = before.filter(({ start }) => !loop.movedOut.some((local) => local.start === start));
    const isInGate = loop.movedOut.some(({ name }) =>
      gates.some((gate) => mentionsIn(test.declaration, name, gate).length > 0),
    );
    const code = {
      loop: statement,
      preparation,
      conditions: headers.flatMap(({ filter }) => filter ?? []),
      body: loop.body.children,
    };
    if (!isInGate && !hasClashingNames(loop, preparation) && hasIndependentIterations(test, plan, code)) return loop;
  }
  return undefined;
}
