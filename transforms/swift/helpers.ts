import {
  callAt,
  DUAL,
  type Editor,
  locationArguments,
  nodeOf,
  nodesIn,
  type Plan,
  renameCall,
  type Renderer,
  type Rendering,
  replaceParameterDocs,
  rewriteLocation,
  routinesIn,
  type Site,
  type SwiftRule,
  type Token,
  type Unit,
} from '../../src/swift/rule-kit.js';

function upgradeSignatures(site: Site): void {
  const { editor, plan, unit } = site;
  for (const { declaration } of unit.mentions('line') ? routinesIn(unit) : []) {
    const [first, ...others] = plan.locations.replacedIn(declaration);
    const list = declaration.parameterList;
    if (!first || !list) continue;
    site.at(list, () => {
      const fallback = [first, ...others].some(({ defaultValue }) => defaultValue) ? ' = #_sourceLocation' : '';
      editor.overwrite(first, `sourceLocation: ${site.testing('SourceLocation')}${fallback}`);
      editor.removeItems(others, list);
    });
  }
}

function followHelpers(site: Site): void {
  const { editor, plan, unit } = site;
  for (const reference of unit.references) {
    const call = plan.locations.takesSourceLocation(reference) ? callAt(reference.token) : undefined;
    // The default `#_sourceLocation` expands in the caller's file.
    site.usesTesting ||= call !== undefined;
    const [first, ...others] = call ? locationArguments(call) : [];
    const list = call?.parentheses;
    if (!first || !list) continue;
    const isHere = [first, ...others].every(({ value }) => value.kind === 'macro');
    site.at(call, () => {
      if (!isHere || !plan.locations.isRequiredBy(reference)) return rewriteLocation(site, call);
      editor.overwrite(first, 'sourceLocation: #_sourceLocation');
      editor.removeItems(others, list);
    });
  }
  for (const call of unit.mentions('sourceLocationAt') ? nodesIn(nodeOf(unit.declaration.statement), 'call') : [])
    if (call.name === 'sourceLocationAt' && call.arguments.some((item) => plan.locations.forwarderOf(item)))
      site.at(call, () => editor.overwrite(call, 'sourceLocation'));
}

/** What stands in place of a function that waits: itself while XCTest tests call it, and its async twin. */
export function withAsyncTwin(unit: Unit, renderer: Renderer): Rendering[] {
  const { plan } = renderer;
  const stays = plan.moves.sides.legacy.has(unit) || !plan.moves.sides.modern.has(unit);
  return [
    ...(stays ? [renderer.render(unit, { side: 'legacy', includes: () => true })] : []),
    ...(plan.moves.isWrittenModern(unit) ? [renderer.modernOf(unit)] : []),
  ];
}

function nameTwins({ editor, plan, unit }: Site): void {
  const rename = (token: Token | undefined, target: Unit | undefined): void => {
    if (!token || !target || !plan.moves.sides.isTwinned(target)) return;
    const name = plan.moves.twinNameOf(target);
    if (name !== target.name) editor.replace(token, name);
  };
  rename(unit.declaration.nameTokens[0], unit);
  const awaited = plan.awaiting.callsIn(unit);
  for (const { token, targets } of awaited.length > 0 ? unit.references : [])
    if (awaited.includes(token)) rename(token, targets.find((one) => one.declaration === one.unit.declaration)?.unit);
}

/** Keeps a helper's doc comment true. It stands outside the declaration, so this edits the text around that. */
export function updateDocComment(editor: Editor, unit: Unit, plan: Plan): void {
  const { declaration, source } = unit;
  if (
    plan.locations.replacedIn(declaration).length === 0 ||
    (plan.moves.sides.isTwinned(unit) && plan.moves.sides.legacy.has(unit))
  )
    return;
  const span = { start: source.withComments(declaration).start, end: declaration.start };
  const old = source.slice(span);
  const text = replaceParameterDocs(old, 'file|filePath|fileID|line', 'sourceLocation: Where a failure is reported.');
  if (text !== old) editor.replace(span, text);
}

export const helpers: SwiftRule = {
  id: 'helpers',
  summary:
    "An assertion helper's `file:` and `line:` become `sourceLocation:`, and its callers follow. While XCTest tests still reach a helper, it keeps its signature and reports to both frameworks, and a function that waits gets an async twin.",
  optional: false,
  example: {
    before:
      'func assertEven(_ number: Int, file: StaticString = #filePath, line: UInt = #line) {\n    XCTAssertEqual(number % 2, 0, file: file, line: line)\n}',
    after:
      'func assertEven(_ number: Int, sourceLocation: SourceLocation = #_sourceLocation) {\n    #expect(number % 2 == 0, sourceLocation: sourceLocation)\n}',
  },
  modes: ['modern', 'already-moved', 'dual'],
  rewrite(site) {
    const { unit, mode } = site;
    for (const { name } of mode === 'already-moved' ? [] : unit.usesOf('overloaded')) site.support(`XCT${name}`);
    if (mode !== 'dual') {
      upgradeSignatures(site);
      followHelpers(site);
      if (mode === 'modern') nameTwins(site);
      return;
    }
    for (const { name, node } of unit.usesOf('assertion'))
      site.at(node.callee, () => renameCall(site, node, site.support(DUAL + name)));
  },
};
