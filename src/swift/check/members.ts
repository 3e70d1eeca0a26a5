// Each conformance and each override still has its members, and no type has a member twice.
import { groupBy } from '../collections.js';
import type { Catalog } from '../index/catalog.js';
import type { TypeInfo, Unit } from '../index/model.js';
import { HELPERS_PROTOCOL } from '../support/names.js';
import type { Declaration } from '../syntax/declarations.js';
import { spell } from '../syntax/statements.js';
import type { Complaint } from './snapshot.js';

const NEED_A_CLASS = ['AnyObject', 'NSObjectProtocol', 'XCTestCase'];

function labelsOf({ name, isStatic, parameters }: Declaration): string {
  return `${isStatic ? 'static ' : ''}${name}(${parameters.map(({ label }) => label ?? '_').join()})`;
}

/** Whether one can stand where the other is asked for. */
function serves(given: Declaration, wanted: Declaration): boolean {
  if (wanted.isProperty)
    return (given.isProperty || given.kind === 'case') && !(wanted.isSettable && given.kind === 'let');
  const hasMoreEffects = (given.isAsync && !wanted.isAsync) || (given.isThrowing && !wanted.isThrowing);
  return labelsOf(given) === labelsOf(wanted) && !hasMoreEffects && (!given.has('mutating') || wanted.has('mutating'));
}

/** The declaration and the extensions of a type, from the test code or the code under test. */
function partsOf(type: TypeInfo, catalog: Catalog): Declaration[] {
  const own = type.parts.map(({ declaration }) => declaration);
  const isUnderTest =
    !type.declaration && catalog.filesDeclaring(type.name, 'type').every(({ isTestCode }) => !isTestCode);
  return isUnderTest && catalog.onlyType(type.name) ? [...catalog.parts(type.name), ...own] : own;
}

function checkInheritance(type: TypeInfo, head: Unit, catalog: Catalog): string[] {
  const { kind } = head.declaration;
  const parts = type.lineage.flatMap((one) => partsOf(one, catalog));
  const offered = parts.filter((part) => part.kind !== 'protocol').flatMap(({ members }) => members);
  const messages = parts
    .filter((part) => part.kind === 'protocol' && !part.attribute('@objc'))
    .flatMap(({ name, members }) =>
      members
        .filter(
          (wanted) =>
            (wanted.kind === 'func' || wanted.isProperty) &&
            !offered.some((given) => given.names.includes(wanted.name) && serves(given, wanted)),
        )
        .map((wanted) => `${name} asks for ${wanted.name}, which is not there as it has to be`),
    );
  const ancestors = [
    ...type.lineage.slice(1).map(({ name }) => name),
    ...parts.flatMap((part) => (part.kind === 'protocol' ? part.inheritedNames : [])),
  ];
  const base = type.supertypes[0]?.declaration?.declaration;
  if (kind === 'struct' && (base?.kind === 'class' || ancestors.some((name) => NEED_A_CLASS.includes(name))))
    messages.push('a struct has a supertype that needs a class');
  if (kind === 'class' && base && (base.kind === 'struct' || base.has('final')))
    messages.push(`${base.name} cannot be inherited from`);
  return messages;
}

function checkOverride(type: TypeInfo, { declaration, name }: Unit): string | undefined {
  if (!declaration.has('override') || declaration.kind === 'init') return undefined;
  let base = type.supertypes[0];
  for (; base?.declaration?.declaration.kind === 'class'; base = base.supertypes[0])
    if (base.ownMembers(name).some((one) => serves(declaration, one.declaration))) return undefined;
  // What a class from elsewhere has cannot be read.
  return base && !base.declaration && !['Sendable', HELPERS_PROTOCOL].includes(base.name)
    ? undefined
    : `${name} overrides nothing`;
}

function signatureOf({ declaration, conditions, isPrivate, file }: Unit): string {
  const types = [
    ...declaration.parameters.map(({ type }) => type),
    declaration.isProperty ? [] : declaration.type,
    declaration.whereClause,
  ];
  return [
    labelsOf(declaration),
    ...types.map(spell),
    declaration.isAsync,
    ...conditions,
    isPrivate && file.source.path,
  ].join(' ');
}

export function checkMembers(type: TypeInfo, catalog: Catalog): Complaint[] {
  const head = type.declaration;
  if (!head || head.declaration.kind === 'protocol') return [];
  const named = type.members.filter(
    ({ declaration, owner }) =>
      (declaration.kind === 'func' || declaration.isProperty) &&
      !declaration.isGeneric &&
      owner?.declaration.whereClause.length === 0,
  );
  const namesakes = [...groupBy(named, ({ name }) => name).values()].filter((units) => units.length > 1).flat();
  const twice = [...groupBy(namesakes, signatureOf).values()].flatMap((units) => units.slice(1));
  return [
    ...checkInheritance(type, head, catalog).map((message) => ({ unit: head, message })),
    ...type.members.flatMap((unit) => [checkOverride(type, unit) ?? []].flat().map((message) => ({ unit, message }))),
    ...twice.map((unit) => ({ unit, message: `${unit.name} is declared twice` })),
  ].map((found) => ({ file: found.unit.file, ...found }));
}
