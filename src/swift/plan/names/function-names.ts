// Whether a helper's `#function` may gain labels, as it does when the calling test takes arguments.
import type { Unit } from '../../index/model.js';
import { argumentNamed, callTaking } from '../../syntax/calls.js';
import type { Declaration, Parameter } from '../../syntax/declarations.js';
import { isLabel, isMemberName } from '../../syntax/statements.js';
import { findAll, type Token } from '../../syntax/tokens.js';

function callerNameOf({ parameters }: Declaration): Parameter | undefined {
  return parameters.find(({ defaultValue }) => defaultValue?.[0]?.text === '#function');
}

/** To a helper that is judged by itself, or to the code under test as part of a source position. */
function isHandedOn(word: Token, unit: Unit): boolean {
  const call = word.parent?.text === '(' ? callTaking(word.parent) : undefined;
  const argument = call?.arguments.find(({ value }) => value.length === 1 && value[0] === word);
  if (!call || !argument) return false;
  const { targets = [] } = unit.references.find(({ token }) => token === call.name) ?? {};
  if (targets.length > 0) return targets.every(({ declaration }) => callerNameOf(declaration));
  return argument.label === 'function' && argumentNamed(call, 'line') !== undefined;
}

/** A name with a random part finds nothing that an earlier run has stored. */
function makesScratchName(unit: Unit): boolean {
  const mayFindFiles = unit.mentions('Bundle', 'contentsOf', 'contentsOfFile', '#file', '#filePath');
  return unit.declaration.returnsValue && unit.mentions('random', 'UUID') && !mayFindFiles;
}

/** Whether the helper takes its caller's name, and nothing that is stored can be found by it. */
export function onlyNotesCaller(unit: Unit): boolean {
  const { declaration, words } = unit;
  const name = callerNameOf(declaration)?.name.text;
  if (!name || !declaration.body || [...words].some((word) => word.includes('Snapshot'))) return false;
  const isMention = (word: Token): boolean =>
    word.text === '#function' || (word.text === name && !isLabel(word) && !isMemberName(word));
  return makesScratchName(unit) || findAll(declaration.body.children, isMention).every((one) => isHandedOn(one, unit));
}
