// A missing import breaks a target and a spare one costs nothing, so a name counts as Foundation's unless something else explains it.
import { memoize, memoizeWeakly, wordSet } from '../collections.js';
import { mentionsIn } from '../syntax/mentions.js';
import type { Node, NodeOf } from '../syntax/nodes.js';
import { seemsToList } from '../syntax/text-search.js';
import type { Token } from '../syntax/tokens.js';
import { hasNode, nodeAt, nodeOf } from '../syntax/tree.js';
import type { Catalog } from './catalog.js';
import type { Unit } from './model.js';
import { referenceAt } from './references.js';
import { semanticsOf } from './semantics.js';
import { sdkName } from './types/type.js';
import { FOUNDATION_MEMBERS, STANDARD_FUNCTIONS, STANDARD_TYPES } from './vocabulary.js';

/** Of conditions, and of `@available`. */
const PLATFORM_WORDS = wordSet('Linux Windows DEBUG');

const STANDARD_MEMBERS =
  wordSet(`self init count isEmpty first last min max map flatMap compactMap mapValues filter reduce
  forEach sorted sort reversed shuffled joined split prefix suffix dropFirst dropLast drop enumerated firstIndex lastIndex
  index indices startIndex endIndex lowercased uppercased hasPrefix hasSuffix starts elementsEqual allSatisfy append insert
  remove removeAll removeFirst removeLast removeValue popLast updateValue merge merging keys values key value offset element
  union intersection subtracting isSubset isSuperset isDisjoint utf8 utf16 unicodeScalars description debugDescription
  rawValue allCases hashValue lowerBound upperBound isMultiple signum magnitude rounded squareRoot zero pi nan infinity
  isNaN isFinite isZero random randomElement toggle some none success failure get lazy next makeIterator sleep yield cancel
  isCancelled detached result run seconds milliseconds resume finish`);

/** The labels of the standard library's own initializers. */
const STANDARD_LABELS = wordSet(`describing reflecting repeating count radix uppercase decoding as exactly clamping
  truncatingIfNeeded bitPattern uniqueKeysWithValues uniquingKeysWith grouping by priority catching ascii`);

/** Whether the project seems to have a member, an enum case or a tuple element of that name. */
const declaresMember = memoizeWeakly((catalog: Catalog) =>
  memoize((name: string): boolean => {
    if (catalog.declares(name) || semanticsOf(catalog).properties.has(name)) return true;
    return catalog.files.some(({ text }) => seemsToList(text, name));
  }),
);

function isOwnType(token: Token, unit: Unit, catalog: Catalog): boolean {
  const { source, module } = unit;
  const type = semanticsOf(catalog).readType([token]);
  if (type.kind !== 'named') return type.kind === 'parameter' || type.kind === 'tuple' || type.kind === 'function';
  const entry = catalog.types(type.name).find(({ declaration }) => declaration === type.declaration);
  if (!entry || entry.file.module === module) return entry !== undefined;
  const imported = source.imports.find(({ name }) => name === entry.file.module.importName);
  return imported !== undefined && (entry.declaration.isPublic || imported.attribute('@testable') !== undefined);
}

/** Whether it is the name of a declaration, an enum case or a variable. */
function isIntroduced(token: Token): boolean {
  const node = nodeAt(token);
  return (
    node.kind === 'declared' ||
    (node.kind === 'declaration' &&
      node.declaration.kind !== 'extension' &&
      node.declaration.declaredNames.includes(token))
  );
}

/** The capitalized names in the units that neither the standard library nor a declaration in sight accounts for. */
export function outsideTypesIn(units: Unit[], catalog: Catalog): Set<string> {
  const outside = new Set<string>();
  const explained = new Set<string>();
  for (const unit of units) {
    const isOpen = (name: string): boolean =>
      /^_*[A-Z]/.test(name) &&
      !outside.has(name) &&
      !explained.has(name) &&
      !STANDARD_TYPES.has(name) &&
      !PLATFORM_WORDS.has(name) &&
      !name.startsWith('XC') &&
      !unit.source.importedModules.includes(name);
    for (const token of [...unit.words].filter(isOpen).flatMap((word) => mentionsIn(unit.declaration, word))) {
      const name = token.text;
      if (!isOpen(name) || isIntroduced(token)) continue;
      const mayBeOwn = catalog.declares(name) || /^[A-Z]\w?$/.test(name) || unit.declaration.isGeneric;
      if (!mayBeOwn || !isOwnType(token, unit, catalog)) outside.add(name);
      // A nested type explains its name only in some places.
      else if (catalog.types(name).every(({ declaration }) => declaration.statement.block === declaration.keyword.root))
        explained.add(name);
    }
  }
  return outside;
}

function isFoundationMember(node: NodeOf<'member'>, catalog: Catalog): boolean {
  const semantics = semanticsOf(catalog);
  const isOfCollection = (): boolean =>
    /^(Array|Set|(Closed)?Range|Dictionary)$/.test(sdkName(semantics.receiverOf(node)) ?? '');
  if (!mayBeAdded(node.name, catalog) || (node.name === 'contains' && isOfCollection())) return false;
  return !semantics.meaningOf(node).members?.length;
}

/** Whether Foundation may be what gives a type a member of that name. */
function mayBeAdded(name: string, catalog: Catalog): boolean {
  if (STANDARD_MEMBERS.has(name) || /^\d/.test(name)) return false;
  return FOUNDATION_MEMBERS.has(name) || !declaresMember(catalog)(name);
}

function usesFoundationValue(unit: Unit, catalog: Catalog): boolean {
  const ofXCTest = new Set(unit.uses.map(({ token }) => token));
  return hasNode(nodeOf(unit.declaration.statement), (node: Node) => {
    if (node.kind === 'member') return isFoundationMember(node, catalog);
    if (node.kind === 'key-path')
      return node.names.slice(node.hasRoot ? 1 : 0).some(({ text }) => mayBeAdded(text, catalog));
    if (node.kind === 'call') {
      const isStandard = /^(String|Substring|Character|Array|Double|Float|U?Int\d*)$/.test(node.name);
      return isStandard && node.arguments.some(({ label }) => label !== undefined && !STANDARD_LABELS.has(label));
    }
    if (node.kind !== 'name') return node.kind === 'unknown';
    const { name, token } = node;
    if (/^([A-Z$]|(self|super|newValue|oldValue)$)/.test(name) || STANDARD_FUNCTIONS.has(name)) return false;
    if (ofXCTest.has(token) || referenceAt(unit, token)) return false;
    const { binding, members } = semanticsOf(catalog).meaningOf(node);
    return !binding && !members?.length;
  });
}

/** Whether the units may use a function, a global or a member that Foundation brings. */
export function mayUseFoundationValues(units: Unit[], catalog: Catalog): boolean {
  return units.some(
    (unit) =>
      unit.mentions('@objc', '#selector', '#keyPath') ||
      (!unit.declaration.isType && usesFoundationValue(unit, catalog)),
  );
}
