import { wordSet } from '../collections.js';
import type { TestFile } from '../index/load.js';
import { FOUNDATION_MEMBERS, STANDARD_FUNCTIONS, STANDARD_TYPES } from '../index/vocabulary.js';
import { findBindings, isDeclaredName } from '../syntax/bindings.js';
import { readCall } from '../syntax/calls.js';
import { tokenize } from '../syntax/lexer.js';
import { isKeyword, isMemberName } from '../syntax/statements.js';
import { contains, type Token } from '../syntax/tokens.js';
import type { Unit } from '../index/units.js';
import type { Plan } from './plan.js';

const APP_KIT =
  /^NS(View|Window|Color|Image|Font|Button|Application|Event|Screen|Menu|Pasteboard|BezierPath|Text(Field|View)|\w+Controller|LayoutConstraint|Workspace)$/;
const GRAPHICS = /^(CA[A-Z]|CG(?!Float$|Point$|Size$|Rect$)[A-Z])/;
const KEYWORDS =
  wordSet(`if guard while switch for in return try await else do catch defer repeat case let var init get set
  throws async private fileprivate subscript where throw deinit didSet willSet`);

function unitsOf(file: TestFile, { facts }: Plan): Unit[] {
  return facts.project.topLevel.get(file)?.flatMap((unit) => unit.withMembers) ?? [];
}

/** Whether a file's new text still needs `import XCTest`. */
export function stillUsesXCTest(code: string, file: TestFile, plan: Plan): boolean {
  const { sides, facts } = plan;
  const isLegacy = (unit: Unit): boolean =>
    unit.suite ? sides.legacySuites.has(unit.suite) : unit.uses.length > 0 && sides.modeOf(unit) === 'dual';
  if (unitsOf(file, plan).some(isLegacy)) return true;
  const isFromXCTest = (name: string): boolean => /^XC(T|UI)|^testCase$/.test(name) && !facts.catalog.declares(name);
  if (
    !code
      .replace(/import (\w+ )?XCTest\S*/g, '')
      .match(/\bXC(?:T|UI)\w*/g)
      ?.some(isFromXCTest)
  )
    return false;
  const isImported = ({ previous }: Token): boolean =>
    isKeyword(previous, 'import') || isKeyword(previous?.previous, 'import') || previous?.previous?.text === 'XCTest';
  return contains(
    tokenize(code).children,
    (token) =>
      token.kind === 'word' &&
      token.text !== 'testCase' &&
      isFromXCTest(token.text) &&
      !isImported(token) &&
      token.parent?.previous?.text !== 'canImport',
  );
}

/** The modules that XCTest re-exports and that the file may use. A name that nothing accounts for counts as Foundation's. */
export function reexportsUsedBy(file: TestFile, plan: Plan): string[] {
  const { catalog } = plan.facts;
  const units = unitsOf(file, plan);
  const isAccountedFor = (name: string): boolean =>
    STANDARD_TYPES.has(name) ||
    /^(XC|[A-Z]\d?$)/.test(name) ||
    catalog.declares(name) ||
    file.source.importedModules.includes(name);
  const unknown = [...new Set(units.flatMap(({ words }) => [...words]))].filter(
    (word) => /^[A-Z]/.test(word) && !isAccountedFor(word),
  );
  const isFoundationCall = (token: Token, unit: Unit): boolean => {
    const { text, next } = token;
    if (token.kind !== 'word') return text === '@objc';
    if (FOUNDATION_MEMBERS.has(text))
      return isMemberName(token) ? !catalog.declares(text) || text === 'contains' : next?.text === ':';
    if (next?.text !== '(' || isMemberName(token) || isDeclaredName(token) || /^[A-Z]/.test(text) || KEYWORDS.has(text))
      return false;
    const isKnown =
      STANDARD_FUNCTIONS.has(text) ||
      catalog.declares(text) ||
      unit.uses.some((use) => use.token === token) ||
      unit.references.some((one) => one.token === token);
    return !isKnown && readCall(token) !== undefined && findBindings(token, unit.declaration).length === 0;
  };
  const usesFoundation =
    unknown.length > 0 || units.some((unit) => contains(unit.tokens, (token) => isFoundationCall(token, unit)));
  const hasGraphics = unknown.some((name) => GRAPHICS.test(name));
  const imported = file.source.importedModules;
  const hasUIKit = unknown.some((name) => /^UI[A-Z][a-z]/.test(name) && name !== 'UInt');
  return [
    ...(usesFoundation &&
    !imported.some((name) => /^(UIKit|AppKit|Cocoa)$/.test(name) && !file.source.text.includes('#if'))
      ? ['Foundation']
      : []),
    ...(hasUIKit || (hasGraphics && !imported.includes('AppKit')) ? ['UIKit'] : []),
    ...((unknown.some((name) => APP_KIT.test(name)) || (hasGraphics && !hasUIKit && !imported.includes('UIKit'))) &&
    !imported.includes('Cocoa')
      ? ['AppKit']
      : []),
  ];
}
