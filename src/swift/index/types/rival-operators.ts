// XCTest compares through the `Equatable` or `Comparable` conformance. A written operator picks the best overload instead.
import { append, memoize, memoizeWeakly } from '../../collections.js';
import type { Declaration } from '../../syntax/declarations.js';
import { signatureAt, skimOperators } from '../../syntax/skim.js';
import { namesInType, parseType } from '../../syntax/written-types.js';
import type { Catalog, Entry } from '../catalog.js';
import { semanticsOf } from '../semantics.js';
import { containerOf } from './scopes.js';
import { type NamedType, sdkType, someType, type SwiftType } from './type.js';

interface Operator extends Entry {
  offset: number;
}

/** The comparison operators that the project declares, by the names of the types that they take. */
const operatorsByType = memoizeWeakly((catalog: Catalog): Map<string, Operator[]> => {
  const byType = new Map<string, Operator[]>();
  for (const place of ['==', '!=', '<', '<=', '>', '>='].flatMap(
    (name) => catalog.placesOf(skimOperators).get(name) ?? [],
  )) {
    const declaration = signatureAt(place.file.text, place.offset);
    const names = declaration?.parameters.flatMap(({ type }) => namesInType(parseType(type), true));
    const operator = declaration && { declaration, ...place };
    if (operator) for (const name of new Set(names)) append(byType, name, operator);
  }
  return byType;
});

function operatorsOn(name: string, family: RegExp, catalog: Catalog): Operator[] {
  return (
    operatorsByType(catalog)
      .get(name)
      ?.filter(({ declaration }) => family.test(declaration.name)) ?? []
  );
}

/** What `Self` means in the signature of an operator, which was read without its surroundings. */
function ownerName(operator: Operator, catalog: Catalog): string | undefined {
  const [declaration] = catalog.read([operator]);
  return declaration && containerOf(declaration)?.name.split('.').at(-1);
}

/** An operator from outside the type's module is a witness only if its file also declares the conformance. */
function isAddedLater({ name, declaration: own }: NamedType, family: RegExp, catalog: Catalog): boolean {
  const extenders = new Set(catalog.filesDeclaring(name, 'extension'));
  const ofSelf = operatorsOn('Self', family, catalog);
  const added = [
    ...operatorsOn(name, family, catalog).filter((one) => !ofSelf.includes(one)),
    ...ofSelf.filter((one) => extenders.has(one.file) && ownerName(one, catalog) === name),
  ].filter(({ declaration }) => isHomogeneous(declaration, name));
  if (added.length === 0) return false;
  const home = own && catalog.types(name).find(({ declaration }) => declaration === own)?.file.module;
  const conforms = ({ name: written, inheritedNames }: Declaration): boolean =>
    written.split('.').at(-1) === name &&
    inheritedNames.some((one) => ['Equatable', 'Hashable', 'Comparable'].includes(one));
  return added.some(({ file }) => file.module !== home && !catalog.parse(file)?.declarations.some(conforms));
}

function isHomogeneous({ parameters: [left, right] }: Declaration, name: string): boolean {
  const types = [left, right].map((one) => parseType(one?.type ?? []));
  return types.every((type) => type.kind === 'named' && [name, 'Self'].includes(type.name.text));
}

function declaresRival(type: NamedType, family: RegExp, catalog: Catalog): boolean {
  const { nominals } = semanticsOf(catalog);
  const isOfFamily = ({ name }: Declaration): boolean => family.test(name);
  const inside = (owner: NamedType): Declaration[] =>
    nominals.parts(owner).flatMap(({ members }) => members.filter(isOfFamily));
  const naming = (owner: NamedType): Declaration[] =>
    operatorsOn(owner.name, family, catalog).map(({ declaration }) => declaration);
  const lineage = nominals.lineage(type).filter(({ declaration }) => declaration);
  // `!=` is no requirement of Equatable, so XCTest never calls a type's own.
  const isOdd = (owner: NamedType): boolean =>
    [...inside(owner), ...naming(owner)].some((one) => one.name === '!=' || !isHomogeneous(one, owner.name));
  if (lineage.some(isOdd)) return true;
  // One that holds only for some generic arguments is no witness either.
  const isConstrained = ({ whereClause, inherited, members }: Declaration): boolean =>
    whereClause.length > 0 && inherited.length === 0 && members.some(isOfFamily);
  if (nominals.parts(type).some(isConstrained)) return true;
  // The witness belongs to the class that first conforms, and an operator of a subclass does not override it.
  return lineage.some((owner) => {
    if (owner.declaration?.kind !== 'class' || inside(owner).length + naming(owner).length === 0) return false;
    const [parent] = nominals.supertypes(owner);
    if (parent?.kind !== 'named') return false;
    return parent.declaration
      ? parent.declaration.kind === 'class'
      : !/^(Equatable|Hashable|Comparable|Identifiable|Sendable|Error|(De|En)?[cC]odable|Custom\w+|ObservableObject)$/.test(
          parent.name,
        );
  });
}

const FAMILIES = { equality: /^[=!]=$/, order: /^[<>]=?$/ };

const verdicts = memoizeWeakly((catalog: Catalog) =>
  memoize((key: Declaration | string) => {
    const type = typeof key === 'string' ? sdkType(key) : semanticsOf(catalog).nominals.selfType(key);
    return memoize(
      (family: RegExp): boolean =>
        type !== undefined &&
        (isAddedLater(type, family, catalog) ||
          (type.declaration !== undefined && declaresRival(type, family, catalog))),
    );
  }),
);

/** Whether the operator, written between two values of the type, may be another function than the one XCTest called. */
export function hasRivalOperator(type: SwiftType, operator: string, catalog: Catalog): boolean {
  const family = /[<>]/.test(operator) ? FAMILIES.order : FAMILIES.equality;
  return someType(type, (part) => part.kind === 'named' && verdicts(catalog)(part.declaration ?? part.name)(family));
}
