// `XCTAssertNotNil(x)` before `x!`. Without a value the test failed and then crashed the run; now it only fails.
import { memoizeWeakly } from '../../collections.js';
import { referenceAt } from '../../index/references.js';
import { isOfValueTypes } from '../../index/types/sdk.js';
import { coreOf } from '../../index/types/type.js';
import { isKeywordName } from '../../plan/names/identifiers.js';
import { suitsRequire } from '../../plan/operands/unwrapping.js';
import { bindingOf, mentionsOfBinding } from '../../syntax/bindings.js';
import { mentionsIn, startingIn } from '../../syntax/mentions.js';
import type { Initialization, Node } from '../../syntax/nodes.js';
import { siblingOf } from '../../syntax/operations.js';
import { linksAfter, linksOf, pathOf, roleOf, suspends } from '../../syntax/roles.js';
import { bodyOf, hasNode, nodesInFlow } from '../../syntax/tree.js';
import { isAnonymous, isCapitalized } from '../../syntax/words.js';
import { argumentList } from '../calls.js';
import type { Check } from '../checks.js';
import type { Site } from '../site.js';

/** A value is followed no further than this, which keeps the time for a test of thousands linear. */
const MOST_STATEMENTS = 100;

/** The one `let name = value` that a statement is. */
function constantIn(statement: Node | undefined): Initialization | undefined {
  const isPlain =
    statement?.kind === 'variable' && statement.isConstant && statement.declaration?.keyword === statement.first;
  return isPlain && statement.bindings.length === 1 ? statement.bindings[0] : undefined;
}

/** `a.b.c`, with no `?` or `!` in it. */
function plainPath(node: Node): string | undefined {
  return linksOf(node).every(({ kind }) => kind === 'name' || kind === 'member') ? pathOf(node)?.join('.') : undefined;
}

/** What a function forces, and the names that have been given to such values. */
const forcedIn = memoizeWeakly(({ unit }: Site) => ({
  paths: new Set(nodesInFlow(bodyOf(unit.declaration), 'forced').map(({ operand }) => plainPath(operand))),
  names: new Set<string>(),
}));

/** Whether nothing that the nodes run can change a variable or let go of an object. */
function changesNothing({ checks }: Check, nodes: readonly Node[]): boolean {
  const { effects } = checks.context.types;
  const kinds = ['writes-shared', 'changes-object', 'calls-stored', 'suspends', 'blocks', 'unknown'] as const;
  return nodesInFlow(nodes, 'inout', 'assignment', 'closure').length === 0 && !effects.find(nodes, kinds);
}

/** The check goes, and its comments stay. */
function removeCheck({ site }: Check, statement: Node): void {
  site.at(statement, () => site.editor.removeLines(statement));
}

/** `let x = value`, the check, and nothing but `x!` afterwards. */
function requireAtDeclaration(check: Check, statement: Node, operand: Node): boolean {
  const { site, checks } = check;
  const { pattern, type = [], value } = constantIn(siblingOf(statement, -1)) ?? {};
  const binding = bindingOf(operand);
  if (!value || !binding || binding.node !== pattern || type.length > 0) return false;
  const marks = mentionsOfBinding(binding).flatMap((mention) => (mention === operand ? [] : (mention.parent ?? [])));
  const isAlone = startingIn(value, site.unit.uses, ({ token }) => token).length === 0;
  if (marks.length === 0 || marks.some((mark) => mark.kind !== 'forced' || mark.start < statement.end) || !isAlone)
    return false;
  if (suspends(value) || check.gainsAwait(value) || !suitsRequire(value, pattern, checks.context)) return false;
  const { details } = check;
  for (const { end } of marks.map((mark) => mark.innerTokens.at(-1) ?? mark))
    site.at({ start: end - 1, end }, () => site.editor.remove({ start: end - 1, end }));
  site.at(value.parent ?? value, () => site.editor.wrap(value, 'try #require(', `${details && `, ${details}`})`));
  removeCheck(check, statement);
  return true;
}

/** The property's own name, where the function has no other use for that word. */
function nameFor({ site }: Check, path: string): string {
  const last = path.slice(path.lastIndexOf('.') + 1);
  const isFree =
    !isCapitalized(last) &&
    !isAnonymous(last) &&
    Number.isNaN(Number(last)) &&
    !isKeywordName(last) &&
    mentionsIn(site.unit.declaration, last).length === 0;
  const { names } = forcedIn(site);
  const name =
    isFree && !names.has(last) ? last : site.freshName(`unwrapped${last.charAt(0).toUpperCase()}${last.slice(1)}`);
  names.add(name);
  return name;
}

/**
 * Where the assertions after the check read `path!` while it is known to have the value that was checked. None if a
 * constant that holds the value could keep an object alive that the rest of the block lets go of.
 */
function steadyReads(check: Check, statement: Node, operand: Node, path: string): Node[] {
  const { checks } = check;
  const isConstant = bindingOf(operand)?.declaration?.kind === 'let';
  const reads: Node[] = [];
  let later = siblingOf(statement, 1);
  for (let count = 0; later && count < MOST_STATEMENTS; count += 1, later = siblingOf(later, 1)) {
    const next = checks.at(later);
    if (!next || next.isOfThrowing || next.name === 'Unwrap') break;
    // A second check of it takes over from here.
    if (next.name === 'AssertNotNil' && next.operands.map(plainPath)[0] === path) break;
    const passed = next.call.arguments.map(({ value }) => value);
    const own = nodesInFlow(passed, 'forced').filter((mark) => plainPath(mark.operand) === path);
    const isOnlyRead = (mark: Node): boolean =>
      linksAfter(mark).every(({ kind }) => kind !== 'call') &&
      roleOf(linksAfter(mark).at(-1) ?? mark).kind !== 'modified';
    const firstChange = isConstant ? undefined : passed.find((value) => !changesNothing(check, [value]));
    if (!own.every(isOnlyRead)) break;
    reads.push(...own.filter((mark) => !firstChange || mark.end <= firstChange.start));
    if (firstChange) break;
  }
  const type = coreOf(checks.context.types.typeOf(operand));
  return isConstant || !later || isOfValueTypes(type) || checks.context.types.isImmutable(type) ? reads : [];
}

/** The check of a variable or a property, and then assertions on `path!`, or one `let name = path!`. */
function requireInPlace(check: Check, statement: Node, operand: Node): boolean {
  const { site, checks } = check;
  const path = plainPath(operand);
  if (path === undefined || !forcedIn(site).paths.has(path)) return false;
  const value = constantIn(siblingOf(statement, 1))?.value;
  const isDeclared = value?.kind === 'forced' && plainPath(value.operand) === path;
  const reads = isDeclared ? [value] : steadyReads(check, statement, operand, path);
  if (reads.length === 0 || !changesNothing(check, [operand]) || !suitsRequire(operand, undefined, checks.context))
    return false;
  const required = `try #require(${argumentList(site.source.slice(operand), check.details)})`;
  const replacement = isDeclared ? required : nameFor(check, path);
  for (const read of reads) site.at(read, () => site.editor.overwrite(read, replacement));
  if (isDeclared) removeCheck(check, statement);
  else site.at(statement, () => site.editor.overwrite(statement, `let ${replacement} = ${required}`));
  return true;
}

export function requireForForcing(check: Check): void {
  const { site, statement, message, call } = check;
  const { unit, plan } = site;
  const [operand] = check.operands;
  if (statement !== call || !operand || !check.isInBody || !check.canThrow) return;
  // The message is read before any edit, since the `expect` rule rewrites the assertion that holds it.
  const namesTestCode = (node: Node): boolean => 'token' in node && referenceAt(unit, node.token) !== undefined;
  const holdsUse = message && startingIn(message, unit.uses, ({ token }) => token).length > 0;
  if (holdsUse || hasNode(message, namesTestCode) || (message && plan.naming.foldOf(unit))) return;
  if (requireAtDeclaration(check, statement, operand) || requireInPlace(check, statement, operand)) site.throws = true;
}
