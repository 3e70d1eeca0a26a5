// Each name still means something, and what it meant.
import type { TestFile } from '../index/load.js';
import type { Reference, Unit } from '../index/model.js';
import { isInLocalType, isOnSelf } from '../index/resolve.js';
import { CASE_METHODS, MEASURING, STANDARD_TYPES, TESTING_NAMES } from '../index/vocabulary.js';
import { bindingOf } from '../syntax/bindings.js';
import { callOf, isName, roleOf } from '../syntax/roles.js';
import type { Token } from '../syntax/tokens.js';
import { callAt, nodeAt } from '../syntax/tree.js';
import { isCapitalized } from '../syntax/words.js';
import { startsTypeName } from '../syntax/written-types.js';
import type { Snapshot } from './snapshot.js';

export function isOfTestCase(name: string): boolean {
  return CASE_METHODS.has(name) || MEASURING.has(name);
}

/** The project may declare such a name somewhere, while a new use of it means Swift's own. */
function isOfSwift(name: string): boolean {
  return TESTING_NAMES.has(name) || STANDARD_TYPES.has(name) || name === 'confirmation' || name === 'withKnownIssue';
}

/** Whether the word is looked up in scope, or in a type of the test code: no label, local or member of a value. */
function isLookedUp(token: Token, unit: Unit, { resolver }: Snapshot): boolean {
  const node = nodeAt(token);
  if (node.kind === 'name' && node.token === token) return !bindingOf(node) && !isInLocalType(token, unit);
  if (node.kind !== 'member' || node.token !== token)
    return isCapitalized(token.text) && startsTypeName(token) && !isInLocalType(token, unit);
  const owner =
    node.base?.kind === 'name' && isCapitalized(node.base.name)
      ? resolver.inScope(node.base.name, unit, undefined)[0]?.type
      : undefined;
  return owner?.declaration !== undefined || isOnSelf(token, unit);
}

/** `reference` is what the word means in the test code, if anything. */
export function checkName(
  token: Token,
  unit: Unit,
  reference: Reference | undefined,
  snapshot: Snapshot,
): string | undefined {
  const name = token.text;
  // XCTestCase's own method comes before a support function of its name.
  if (isOfTestCase(name) && unit.scopes.some(({ type }) => type?.lineage.some(({ isTestCase }) => isTestCase)))
    return undefined;
  if (!reference) {
    return isOfSwift(name) || !isLookedUp(token, unit, snapshot)
      ? undefined
      : `${name} is not declared where it is used`;
  }
  if (!reference.isCertain) return undefined;
  const [home] = reference.targets.map((target) => target.unit);
  const isSupport =
    home?.file.support !== undefined && reference.targets.every((one) => one.unit.module === home.module);
  return isSupport && !home.owner && !isImported(home, unit, snapshot)
    ? `${name} is in a module that the file does not import`
    : undefined;
}

/** Whether a declaration is compiled with its user, or imported by that file or for its whole module. */
function isImported({ module, file }: Unit, user: Unit, { topLevel }: Snapshot): boolean {
  if (module === user.module || file.targets.some((target) => user.file.targets.includes(target))) return true;
  const passesOn = ({ module: own, source }: TestFile): boolean =>
    own === user.module && source.imports.some((one) => one.name === module.importName && one.attribute('@_exported'));
  return user.source.importedModules.includes(module.importName) || [...topLevel.keys()].some(passesOn);
}

/** A member hides a global of its name from the whole type, whatever their parameters are. */
export function hiddenByTest(token: Token, unit: Unit): boolean {
  const tests = unit.owner?.type?.lookUp(token.text).filter(({ declaration }) => declaration.attribute('@Test')) ?? [];
  // A test that has kept its name hides nothing that it did not hide before.
  const node = tests.length > 0 && !token.text.startsWith('test') ? nodeAt(token) : undefined;
  return (
    node?.kind === 'name' &&
    node.token === token &&
    !bindingOf(node) &&
    !isInLocalType(token, unit) &&
    (callOf(node)?.arguments.length !== 0 || tests.includes(unit))
  );
}

/** A macro takes a call apart, after which the function's name means the variable that is being declared. */
export function readsItself(macro: Token): string | undefined {
  const call = callAt(macro);
  const role = call && roleOf(call.parent?.kind === 'effect' ? call.parent : call);
  const operand = call?.arguments[0]?.value;
  if (role?.kind !== 'bound' || role.isCondition || operand?.kind !== 'call') return undefined;
  const { pattern } = role.binding;
  return pattern.kind === 'declared' && isName(operand.callee, pattern.name) ? pattern.name : undefined;
}
