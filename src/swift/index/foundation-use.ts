// A missing import breaks a target and a spare one costs nothing, so a name counts as Foundation's unless something else explains it.
import { memoize, memoizeWeakly, wordSet } from '../collections.js';
import type { Catalog } from './catalog.js';
import type { Unit } from './model.js';
import { declaredTypes } from './types/declared-types.js';
import { sdkName } from './types/type.js';
import { FOUNDATION_MEMBERS, KEYWORDS, STANDARD_FUNCTIONS, STANDARD_TYPES } from './vocabulary.js';
import { findBindings, isDeclaredName } from '../syntax/bindings.js';
import { callTaking } from '../syntax/calls.js';
import { isLabel, isMemberName, MODIFIERS } from '../syntax/statements.js';
import { contains, findAll, type Token } from '../syntax/tokens.js';

const MORE_KEYWORDS =
  wordSet(`true false nil _ class struct enum actor protocol extension typealias associatedtype break
  continue fallthrough rethrows operator error newValue oldValue os arch swift compiler canImport targetEnvironment macOS
  iOS tvOS watchOS visionOS Linux Windows DEBUG unsafe each sending deprecated unavailable`);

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
    if (catalog.declares(name) || declaredTypes(catalog).properties.has(name)) return true;
    const declaration = new RegExp(`(?:\\bcase |, |\\()\`?${name.replace(/\W/g, '.')}\\b`);
    return catalog.files.some(({ text }) => text.includes(name) && declaration.test(text));
  }),
);

function isOwnType(token: Token, unit: Unit, catalog: Catalog): boolean {
  const { source, module } = unit;
  const type = declaredTypes(catalog).readType([token], unit);
  if (type.kind !== 'named') return type.kind === 'parameter' || type.kind === 'tuple' || type.kind === 'function';
  const entry = catalog.types(type.name).find(({ declaration }) => declaration === type.declaration);
  if (!entry || entry.file.module === module) return entry !== undefined;
  const imported = source.imports.find(({ name }) => name === entry.file.module.importName);
  return imported !== undefined && (entry.declaration.isPublic || imported.attribute('@testable') !== undefined);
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
      !MORE_KEYWORDS.has(name) &&
      !name.startsWith('XC') &&
      !unit.source.importedModules.includes(name);
    if (![...unit.words].some(isOpen)) continue;
    for (const token of findAll(
      unit.tokens,
      (one) => one.kind === 'word' && isOpen(one.text) && !isMemberName(one) && !isLabel(one),
    )) {
      const name = token.text;
      if (!isOpen(name) || isDeclaredName(token) || token.previous?.text === 'case') continue;
      const mayBeOwn = catalog.declares(name) || /^[A-Z]\w?$/.test(name) || unit.declaration.isGeneric;
      if (!mayBeOwn || !isOwnType(token, unit, catalog)) outside.add(name);
      // A nested type explains its name only in some places.
      else if (catalog.types(name).every(({ declaration }) => !declaration.statement.block.parent)) explained.add(name);
    }
  }
  return outside;
}

function mayBeFoundations(token: Token, unit: Unit, catalog: Catalog): boolean {
  const { text, kind } = token;
  if (kind !== 'word') return text === '@objc' || text === '#selector' || text === '#keyPath';
  const types = declaredTypes(catalog);
  if (isLabel(token)) {
    const callee = token.parent && callTaking(token.parent)?.name.text;
    return (
      /^(String|Substring|Character|Array|Double|Float|U?Int\d*)$/.test(callee ?? '') && !STANDARD_LABELS.has(text)
    );
  }
  if (isMemberName(token)) {
    if (STANDARD_MEMBERS.has(text)) return false;
    if (!FOUNDATION_MEMBERS.has(text) && declaresMember(catalog)(text)) return false;
    if (
      text === 'contains' &&
      /^(Array|Set|(Closed)?Range|Dictionary)$/.test(sdkName(types.receiverOf(token, unit)) ?? '')
    )
      return false;
    return !types.declarationsOf(token, unit)?.length;
  }
  if (/^[A-Z$]/.test(text) || [KEYWORDS, MORE_KEYWORDS, MODIFIERS, STANDARD_FUNCTIONS].some((words) => words.has(text)))
    return false;
  if (
    isDeclaredName(token) ||
    unit.declaration.declaredNames.includes(token) ||
    findBindings(token, unit.declaration).length > 0
  )
    return false;
  if (unit.uses.some((use) => use.token === token) || unit.references.some((one) => one.token === token)) return false;
  return !types.declarationsOf(token, unit)?.length;
}

/** Whether the units may use a function, a global or a member that Foundation brings. */
export function mayUseFoundationValues(units: Unit[], catalog: Catalog): boolean {
  return units.some((unit) => contains(unit.tokens, (token) => mayBeFoundations(token, unit, catalog)));
}
