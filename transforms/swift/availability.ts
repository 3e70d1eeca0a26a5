import {
  deeper,
  type Erasure,
  hookOf,
  indentTail,
  inheritedAvailability,
  linesInside,
  nodeOf,
  type Site,
  spell,
  statementsOf,
  type Suite,
  type SwiftRule,
  unusedName,
} from '../../src/swift/rule-kit.js';

function eraseFixture(site: Site, suite: Suite, { type, value }: Erasure): void {
  const { unit, editor } = site;
  const { declaration, name } = unit;
  const at = site.indentationAt(declaration);
  const storage = unusedName(`_${name}`, (one) => suite.root.withDescendants.some(({ type }) => type.has(one)));
  const creation = value && indentTail(editor.text(value), at.unit);
  const getter = creation
    ? [
        `if let ${name} = ${storage} as? ${type} { return ${name} }`,
        `let ${name}: ${type} = ${creation}`,
        `${storage} = ${name}`,
        `return ${name}`,
      ]
    : [`${storage} as? ${type}`];
  const accessors =
    declaration.kind === 'let'
      ? getter
      : [
          creation
            ? `get {${linesInside(
                getter.map((line) => indentTail(line, at.unit)),
                deeper(at),
              )}}`
            : `get { ${getter.join('')} }`,
          `set { ${storage} = newValue }`,
        ];
  for (const word of declaration.modifiers) if (word.text === 'lazy') editor.removeWord(word);
  const access = editor.text({ start: declaration.start, end: declaration.keyword.start });
  const lines = [
    ...inheritedAvailability(unit, suite),
    `${access}var ${name}: ${declaration.type.length > 0 ? spell(declaration.type) : type} {${linesInside(accessors, at)}}`,
    `private var ${storage}: Any?`,
  ];
  editor.overwrite(declaration, lines.join(`\n${at.indent}`));
}

/** Every test has the attribute, so on an older system nothing gets here. */
function guardOverride(site: Site, suite: Suite, versions: string): void {
  const { unit, editor, source, plan } = site;
  const { body, returnsValue } = unit.declaration;
  const work = hookOf(unit) ? plan.lifecycle.teardownOf(suite).workOf(unit) : body && statementsOf(body);
  const [first] = work ?? [];
  if (!first || !body) return;
  const isImplicit = returnsValue && work?.length === 1 && nodeOf(first).kind !== 'return';
  const guard = `guard #available(${versions}) else { ${returnsValue ? 'fatalError("unavailable")' : 'return'} }`;
  const platforms = plan.moves.excludedPlatformsOf(suite).map((platform) => `!os(${platform})`);
  const { indent, unit: step } = site.indentationAt(unit.declaration);
  const isOnOwnLine = source.startsLine(first.start);
  const line = `\n${indent}${step}`;
  const { start } = source.withComments(first);
  site.at({ start: body.start + 1, end: body.end - 1 }, () => {
    if (isImplicit) editor.insertBefore(first.start, 'return ');
    if (platforms.length === 0) return editor.insertBefore(start, guard + site.breakBefore(first));
    editor.insertBefore(start, `${isOnOwnLine ? '' : line}#if ${platforms.join(' && ')}${line}${guard}${line}`);
    editor.insertAfter(body.end - 1, `${source.startsLine(body.end - 1) ? step : line}#endif\n${indent}`);
  });
}

/** A static member that both frameworks use has one text, which also stands in the suite. */
function markShared(site: Site, suite: Suite): void {
  const { unit, plan, editor } = site;
  if (!unit.owner?.type?.suite || !plan.moves.sides.modernSuites.has(suite)) return;
  const lines = inheritedAvailability(unit, suite).map((one) => one + site.breakBefore(unit.declaration, ' '));
  if (lines.length > 0)
    site.at({ start: 0, end: Infinity }, () => editor.insertBefore(unit.declaration.start, lines.join('')));
}

export const availability: SwiftRule = {
  id: 'availability',
  summary:
    'In a class that was marked `@available`, a fixture whose type may need those versions is stored as `Any?` behind a computed property, and an override asks for them with `guard #available`.',
  optional: false,
  example: {
    before: '@available(iOS 17, *)\nfinal class TipTests: XCTestCase {\n    var tip: Tip!\n}',
    after:
      'final class TipTests {\n    @available(iOS 17, *)\n    var tip: Tip! {\n        get { _tip as? Tip }\n        set { _tip = newValue }\n    }\n    private var _tip: Any?\n}',
  },
  modes: ['modern', 'dual'],
  rewrite(site) {
    const { unit } = site;
    const { moves } = site.plan;
    const { suite } = unit;
    if (!suite) return;
    if (site.mode === 'dual') return markShared(site, suite);
    const erasure = moves.erasureOf(unit);
    const versions = moves.guardedVersionsOf(unit);
    if (erasure) site.at(unit.declaration, () => eraseFixture(site, suite, erasure));
    // The set-up of a root class that becomes its initializer carries the attribute.
    else if (versions && (suite.parent ?? !site.plan.lifecycle.layoutOf(suite).inlinesSetUp))
      guardOverride(site, suite, versions);
  },
};
