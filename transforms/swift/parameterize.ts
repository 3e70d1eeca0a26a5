import {
  availabilityOf,
  chainStart,
  commentsIn,
  dropEchoes,
  fixtureValue,
  hookOf,
  inheritedAvailability,
  isolatesStatics,
  linesInside,
  type Loop,
  movedOut,
  outdentTail,
  type Site,
  type Span,
  spanOf,
  type Suite,
  type SwiftRule,
  type Unit,
} from '../../src/swift/rule-kit.js';

/** The comments that would go with the statements that go: those of an inlined table, and those between two loops. */
function orphanedComments({ source }: Site, { sequences, headers }: Loop): string[] {
  const [outer, inner] = headers;
  const around = (whole: Span, part: Span): Span[] => [
    { start: whole.start, end: part.start },
    { start: part.end, end: whole.end },
  ];
  const gaps = sequences.flatMap(({ inlined }) =>
    inlined.flatMap((table) => around(source.withComments(table), table)),
  );
  if (outer && inner) gaps.push(...around(outer.body, spanOf(outer.body.children.slice(-1))));
  return gaps.flatMap((gap) => commentsIn(source, gap).map((comment) => source.slice(comment)));
}

/** What gives the body its row, where no parameter does. */
function rowBinding(site: Site, { isVariable, pattern, sequence }: Loop['headers'][number], index?: string): string[] {
  if (!isVariable && !index) return [];
  const row = index ? `${site.text(sequence)}[${index}]` : site.text(pattern);
  return [`${isVariable ? 'var' : 'let'} ${site.text(pattern)} = ${row}`];
}

/** Puts the loop's body in the loop's place. */
function unroll(site: Site, loop: Loop, withoutEchoes: (code: string) => string): void {
  const { editor, source, unit } = site;
  const at = site.indentationAt(unit.declaration);
  const indent = source.startsLine(loop.statement.start) ? source.indentAt(loop.statement.start) : at.indent + at.unit;
  const first = loop.body.children.find(({ startsLine }) => startsLine);
  const excess = source.indentAt(first?.start ?? unit.declaration.start).slice(indent.length);
  const lines = [
    ...orphanedComments(site, loop),
    ...loop.headers.flatMap((header) => [
      ...rowBinding(site, header, loop.index),
      ...(header.filter.length > 0 ? [`guard ${site.text(header.filter)} else { return }`] : []),
    ]),
    outdentTail(withoutEchoes(editor.inner(loop.body)).trim(), excess),
  ];
  const { body } = unit.declaration;
  const isCrowded = body && !source.startsLine(loop.statement.start) && lines.join('\n').includes('\n');
  editor.overwrite(loop.statement, lines.join(`\n${indent}`));
  if (isCrowded && source.isOneLine(body)) editor.setInner(body, linesInside([editor.inner(body).trim()], at));
}

function rewriteTest(site: Site, loop: Loop): void {
  const { editor, plan, unit } = site;
  const { body, parameterList, modifiers, keyword } = unit.declaration;
  const table = plan.naming.tableOf(unit);
  if (!body || !parameterList || !table) return;
  const gone = [...movedOut(loop).map(({ statement }) => statement), ...loop.unpacking];
  const kept = body.children.filter((token) => !gone.some(({ tokens }) => tokens.includes(token)));
  for (const token of loop.exits) site.at(token, () => editor.replace(token, 'return'));
  for (const { span, name } of loop.replaced) site.at(span, () => editor.overwrite(span, name));
  for (const { token, name, isConstant } of table.mentionsIn(kept))
    site.at(token, () => editor.replace(token, isConstant ? `Self.${name}` : name));
  site.remove(...gone);
  // A function cannot be more visible than the types of its parameters.
  const access = modifiers.find(({ text }) => /^(public|open|package|internal)$/.test(text));
  if (access) site.at(access, () => editor.removeWord(access));
  if (table.isPrivate) site.at(keyword, () => editor.replace(keyword, 'private func'));
  site.at(parameterList, () => editor.overwrite(parameterList, `(${table.parameters.join(', ')})`));
  // A failure shows an index, so a message that shows the row still tells something.
  const withoutEchoes = loop.index ? (code: string): string => code : dropEchoes(site, loop);
  site.at(body, () => unroll(site, loop, withoutEchoes));
}

function addMembers({ added, plan, unit }: Site, suite: Suite): void {
  const availability = (test: Unit): string[] => [
    ...inheritedAvailability(test, suite),
    ...availabilityOf(test).map((attribute) => test.source.slice(attribute)),
  ];
  added.first.push(...unit.members.flatMap((test) => plan.naming.tableOf(test)?.members(availability(test)) ?? []));
}

/** A member that a table reads belongs to no instance and to no actor. */
function makeStatic(site: Site): void {
  const { editor, plan, unit } = site;
  const { declaration } = unit;
  const { keyword, modifiers } = declaration;
  const isolation = isolatesStatics(unit, plan.lifecycle) && !declaration.has('nonisolated') ? 'nonisolated ' : '';
  const marker = modifiers.find(({ text }) => text === 'static');
  if (marker) site.at(marker, () => editor.replace(marker, `${isolation}static`));
  else
    site.at(keyword, () =>
      editor.replace(keyword, `${isolation}static ${declaration.isStored ? 'let' : keyword.text}`),
    );
}

/** A table that `setUp` assigns gets its value where it is declared, unless the `fixtures` rule sees to that. */
function takeFromSetUp(site: Site, suite: Suite, members: ReadonlySet<Unit>): void {
  const { editor, plan, source, unit } = site;
  for (const member of members) {
    const fixture =
      member === unit || hookOf(unit) ? fixtureValue(member.declaration, suite, plan.lifecycle) : undefined;
    if (!fixture || plan.lifecycle.layoutOf(suite).initialValues.has(member)) continue;
    const value = outdentTail(source.slice(spanOf(fixture.value)), source.indentUnit);
    const { statement } = fixture;
    const { start, end } = source.withComments(statement);
    // Its comments stay where they are.
    const hasComments = start < statement.start || end > statement.end;
    if (unit === fixture.hook && hasComments) site.at(statement, () => editor.removeLines(statement));
    else if (unit === fixture.hook) site.remove(statement);
    if (unit === member) site.at(unit.declaration, () => editor.insertAfter(unit.declaration.end, ` = ${value}`));
  }
}

function followStatics(site: Site, members: ReadonlySet<Unit>): void {
  for (const { token, targets } of site.unit.references) {
    if (!targets.some(({ unit }) => members.has(unit) && !unit.declaration.isStatic)) continue;
    const span = { start: chainStart(token).start, end: token.end };
    site.at(span, () => site.editor.overwrite(span, `Self.${token.text}`));
  }
}

/** The `@Test` attribute gets its `arguments:` from the `test` rule. */
export const parameterize: SwiftRule = {
  id: 'parameterize',
  summary:
    'A test whose work is one loop over constant, distinct values becomes a parameterized test, if no iteration can see what another did. What the table needs moves out of the test with it.',
  optional: true,
  example: {
    before: 'func testRejectsBadCodes() {\n    for code in ["", "??"] {\n        XCTAssertNil(Coupon(code))\n    }\n}',
    after: '@Test(arguments: ["", "??"])\nfunc rejectsBadCodes(code: String) {\n    #expect(Coupon(code) == nil)\n}',
  },
  rewrite(site) {
    const { plan, unit } = site;
    if (!unit.suite) return;
    const { members } = plan.naming.staticsOf(unit.suite);
    const loop = plan.naming.loopOf(unit);
    if (unit.type?.suite) addMembers(site, unit.suite);
    if (members.has(unit)) makeStatic(site);
    if (members.size > 0) followStatics(site, members);
    takeFromSetUp(site, unit.suite, members);
    if (loop) rewriteTest(site, loop);
  },
};
