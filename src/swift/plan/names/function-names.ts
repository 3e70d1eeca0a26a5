// Code that depends on what the running test is called.
import { libraryNames } from '../../index/libraries.js';
import type { Unit } from '../../index/model.js';
import { referenceAt } from '../../index/references.js';
import type { Declaration, Parameter } from '../../syntax/declarations.js';
import { mentionsIn } from '../../syntax/mentions.js';
import { argumentOf, roleOf } from '../../syntax/roles.js';
import { encloses } from '../../syntax/statements.js';
import type { Token } from '../../syntax/tokens.js';
import { nodeAt } from '../../syntax/tree.js';

/** The project's own wrappers of a snapshot library are named alike. */
function takesSnapshots({ words }: Unit): boolean {
  for (const word of words)
    if (
      libraryNames('namesFiles').has(word) ||
      (word.includes('Snapshot') && /^(assert|verify)\w*Snapshots?$/.test(word))
    )
      return true;
  return false;
}

/** Whether files on disk may be named after the running test. An expectation's description is only ever printed. */
export function derivesFromTestName(unit: Unit): boolean {
  const isDescription = (word: Token): boolean => unit.usesOf('expectation').some(({ node }) => encloses(node, word));
  const readsName = unit.mentions('#function') && !mentionsIn(unit.declaration, '#function').every(isDescription);
  return readsName || takesSnapshots(unit);
}

function callerNameOf({ parameters }: Declaration): Parameter | undefined {
  return parameters.find(({ defaultValue }) => defaultValue?.[0]?.text === '#function');
}

/** To a helper that is judged by itself, or to the code under test as part of a source position. */
function isHandedOn(word: Token, unit: Unit): boolean {
  const role = roleOf(nodeAt(word));
  if (role.kind !== 'argument' || !('token' in role.call.callee)) return false;
  const { targets = [] } = referenceAt(unit, role.call.callee.token) ?? {};
  if (targets.length > 0) return targets.every(({ declaration }) => callerNameOf(declaration));
  return role.item.label === 'function' && argumentOf(role.call, 'line') !== undefined;
}

/** A name with a random part finds nothing that an earlier run has stored. */
function makesScratchName(unit: Unit): boolean {
  const mayFindFiles = unit.mentions('Bundle', 'contentsOf', 'contentsOfFile', '#file', '#filePath');
  return unit.declaration.returnsValue && unit.mentions('random', 'UUID') && !mayFindFiles;
}

/**
 * Whether the helper takes its caller's name, and nothing that is stored can be found by it. The name may then gain
 * labels, as it does when the calling test takes arguments.
 */
export function onlyNotesCaller(unit: Unit): boolean {
  const { declaration, words } = unit;
  const { body } = declaration;
  const name = callerNameOf(declaration)?.name.text;
  if (!name || !body || [...words].some((word) => word.includes('Snapshot'))) return false;
  const mentions = [name, '#function'].flatMap((word) => mentionsIn(declaration, word, body));
  return makesScratchName(unit) || mentions.every((one) => isHandedOn(one, unit));
}
