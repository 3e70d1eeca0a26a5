// Which imports a rewritten file needs. `import XCTest` gave it XCTest itself, and the modules that XCTest re-exports.
import { memoize, memoizeWeakly } from '../../collections.js';
import type { Catalog } from '../../index/catalog.js';
import { mayUseFoundationValues, outsideTypesIn } from '../../index/foundation-use.js';
import { importLevel } from './import-levels.js';
import type { TestFile } from '../../index/load.js';
import type { Unit } from '../../index/model.js';
import type { LinkedModule } from '../../index/modules.js';
import { PLAIN_VALUE_TYPES, STANDARD_TYPES } from '../../index/vocabulary.js';
import type { Declaration } from '../../syntax/declarations.js';
import { mentionsAny } from '../../syntax/offers.js';
import { wordsInCode } from '../../syntax/text-search.js';
import type { Plan } from '../plan.js';
import { findClashes } from './clashes.js';

const FOUNDATION_VALUES = [...PLAIN_VALUE_TYPES].filter((name) => !STANDARD_TYPES.has(name));
const UI_KIT = /^UI[A-Z][a-z]/;
/** What both UIKit and AppKit bring along. */
const GRAPHICS = /^(C[AIT][A-Z][a-z]|CG(?!Float$|Point$|Size$|Rect$)[A-Z])/;
/** Any other name with this prefix may be AppKit's, or like `NSLayoutConstraint` be in UIKit too. */
const FOUNDATION_CLASS =
  /^NS(Mutable)?(Object\w*|Error\w*|Number|DecimalNumber|Null|Value|String\w*|AttributedString|Array|Dictionary|(Ordered|Counted|Index|Character)?Set|Data|Date\w*|URL\w*|UUID|Range|MakeRange|NotFound|\w*Lock\w*|Condition|Cache|Cod(er|ing)|Secure\w+|Copying|Keyed\w+|\w*Predicate|RegularExpression|Notification|Locale|TimeZone|Calendar|\w+Directory|\w+ErrorDomain|Localized\w+|Underlying\w+|Log|Exception|\w+From(String|Class)|SortDescriptor|HashTable|MapTable|UserActivity|File\w+|EC_\w+)$/;

function unitsOf(file: TestFile, { inputs }: Plan): Unit[] {
  return inputs.project.topLevel.get(file)?.flatMap((unit) => unit.withMembers) ?? [];
}

function stillUsesXCTest(code: string, file: TestFile, plan: Plan): boolean {
  const { sides } = plan.moves;
  const isLegacy = (unit: Unit): boolean =>
    unit.suite ? sides.legacySuites.has(unit.suite) : unit.uses.length > 0 && sides.modeOf(unit) === 'dual';
  return (
    unitsOf(file, plan).some(isLegacy) ||
    [...wordsInCode(code, /\bXC(?:T|UI)\w*/g)].some((name) => !plan.inputs.catalog.declares(name))
  );
}

/** A table states the type of its rows, which the file may never have named before. */
function gainsFoundationType(code: string, file: TestFile, plan: Plan): boolean {
  if (!code.includes('arguments:')) return false;
  const added = FOUNDATION_VALUES.filter((name) => !unitsOf(file, plan).some((unit) => unit.mentions(name)));
  return added.length > 0 && wordsInCode(code, new RegExp(`\\b(?:${added.join('|')})\\b`, 'g')).size > 0;
}

const namesInterface = mentionsAny(['UIKit', 'AppKit', 'Cocoa', 'SwiftUI'].map((name) => `import ${name}`));

const importsInterface = memoizeWeakly((catalog: Catalog) =>
  memoize((module: LinkedModule) =>
    catalog.files.some((file) => module.sees.has(file.module) && namesInterface(file.text)),
  ),
);

/** The modules that XCTest re-exports, that the file may use, and that it does not import whole and unconditionally. */
function reexportsUsedBy(file: TestFile, plan: Plan): { foundation: boolean; interfaces: string[] } {
  const { catalog } = plan.inputs;
  const { source, module } = file;
  const within = source.imports.find(({ name }) => name.startsWith('XCTest'))?.conditions ?? [];
  const has = (...names: string[]): boolean =>
    source.imports.some(
      ({ name, conditions }) => names.includes(name) && conditions.every((one) => within.includes(one)),
    );
  if (has('UIKit', 'AppKit', 'Cocoa')) return { foundation: false, interfaces: [] };
  const units = unitsOf(file, plan);
  const outside = [...outsideTypesIn(units, catalog)];
  // There a member needs its module imported, whatever brought the value into the file.
  const isStrict = module.hasMemberImportVisibility;
  const needsEither =
    outside.some((name) => GRAPHICS.test(name) || (/^NS[A-Z]/.test(name) && !FOUNDATION_CLASS.test(name))) ||
    (isStrict && (outside.some((name) => name.startsWith('CG')) || importsInterface(catalog)(module)));
  const wanted = needsEither ? ['UIKit', 'AppKit'] : outside.some((name) => UI_KIT.test(name)) ? ['UIKit'] : [];
  const isImported = (name: string): boolean =>
    source.imports.some((one) => one.name === name || (name === 'AppKit' && one.name === 'Cocoa'));
  return {
    foundation: !has('Foundation') && (isStrict || outside.length > 0 || mayUseFoundationValues(units, catalog)),
    interfaces: wanted.filter((name) => !isImported(name)),
  };
}

export interface ImportNeeds {
  needsTesting: boolean;
  /** Helper modules whose support code the file uses. */
  helperModules: ReadonlySet<LinkedModule>;
}

export interface NewImports {
  /** The imports of XCTest that the file has. */
  old: Declaration[];
  dropsXCTest: boolean;
  modules: string[];
  /** Of these the file needs whichever the platform has. */
  alternatives: string[];
  /** Imports of single types, which settle a clash with Swift Testing's. */
  types: { kind: string; module: string; name: string }[];
  /** The access level that a new import needs, with a space. */
  levelOf(module: string): string;
}

/** For a file's new text, and the imports that this has so far. */
export function importsFor(
  code: string,
  present: readonly Declaration[],
  file: TestFile,
  needs: ImportNeeds,
  plan: Plan,
): NewImports {
  const old = present.filter(({ name }) => name.split('.')[0] === 'XCTest');
  const has = (name: string): boolean =>
    present.some((one) => one.name === name && one.conditions.length <= (old[0]?.conditions.length ?? 0));
  const dropsXCTest =
    old.length > 0 && !old.some((one) => one.attribute('@_exported')) && !stillUsesXCTest(code, file, plan);
  const addsTesting = needs.needsTesting && !has('Testing');
  const { foundation = false, interfaces = [] } = dropsXCTest ? reexportsUsedBy(file, plan) : {};
  const isEverywhere = (name: string): boolean => file.targets.every(({ interfaceKit }) => interfaceKit === name);
  const hasFoundation = ['Foundation', 'UIKit', 'AppKit', 'Cocoa'].some(has) || (old.length > 0 && !dropsXCTest);
  const isExposed = !file.module.isTest && unitsOf(file, plan).some(({ declaration }) => declaration.isPublic);
  return {
    old,
    dropsXCTest,
    modules: [
      ...(foundation || (!hasFoundation && gainsFoundationType(code, file, plan)) ? ['Foundation'] : []),
      ...(addsTesting ? ['Testing'] : []),
      ...interfaces.filter(isEverywhere),
      ...[...needs.helperModules].map(({ importName }) => importName).filter((name) => !has(name)),
    ].sort(),
    alternatives: ['UIKit', 'AppKit'].some(isEverywhere) ? [] : interfaces,
    types: addsTesting ? findClashes(file, plan.inputs).imports : [],
    levelOf: (module) => importLevel(module, file.module, plan.inputs.catalog, isExposed),
  };
}
