import {
  availabilityOf,
  commentsIn,
  dropEchoes,
  encloses,
  inheritedAvailability,
  linesInside,
  type Loop,
  nodeAt,
  outdentTail,
  type Site,
  type Span,
  statementWith,
  type Suite,
  type SwiftRule,
  tableOf,
  type Unit,
} from '../../src/swift/rule-kit.js';

/** The comments that would go with the statements that go: those of an inlined table, and those between two loops. */
function orphanedComments({ source }: Site, { movedOut, constants, headers }: Loop): string[] {
  const [outer, inner] = headers;
  const around = (whole: Span, part: Span): Span[] => [
    { start: whole.start, end: part.start },
    { start: part.end, end: whole.end },
  ];
  const inlined = movedOut.filter((local) => !constants.locals.has(local));
  const gaps = inlined.flatMap((table) => around(source.withComments(table), table));
  if (outer && inner) gaps.push(...around(outer.body, inner.body));
  return gaps.flatMap((gap) => commentsIn(source, gap).map((comment) => source.slice(comment)));
}

/** Puts the loop's body in the loop's place. */
function unroll(site: Site, loop: Loop, withoutEchoes: (code: string) => string): void {
  const { editor, source, unit } = site;
  const at = site.indentationAt(unit.declaration);
  const indent = source.startsLine(loop.statement.start) ? source.indentAt(loop.statement.start) : at.indent + at.unit;
  const first = loop.body.children.find(({ start }) => source.startsLine(start));
  const excess = source.indentAt(first?.start ?? unit.declaration.start).slice(indent.length);
  const lines = [
    ...orphanedComments(site, loop),
    ...loop.headers.flatMap(({ isVariable, variables, filter }) => [
      ...(isVariable ? variables : []).map((variable) => `var ${variable?.name.text} = ${variable?.name.text}`),
      ...(filter ? [`guard ${editor.text(filter)} else { return }`] : []),
    ]),
    outdentTail(withoutEchoes(editor.inner(loop.body.token)).trim(), excess),
  ];
  const { body } = unit.declaration;
  const isCrowded = body && !source.startsLine(loop.statement.start) && lines.join('\n').includes('\n');
  editor.overwrite(loop.statement, lines.join(`\n${indent}`));
  if (isCrowded && source.isOneLine(body)) editor.setInner(body, linesInside([editor.inner(body).trim()], at));
}

function rewriteTest(site: Site): void {
  const { editor, plan, unit } = site;
  const { body, parameterList, modifiers, keyword } = unit.declaration;
  const table = tableOf(unit, plan);
  if (!body || !parameterList || !table) return;
  const { loop } = table;
  const gone = [
    ...loop.movedOut.map(({ statement }) => statement),
    ...loop.unpacking.flatMap((one) => statementWith(one) ?? []),
  ];
  for (const jump of loop.jumps) site.at(jump, () => editor.replace(jump, 'return'));
  for (const { name, mentions } of loop.parameters)
    for (const mention of mentions.filter((one) => one.kind !== 'name' || one.name.startsWith('$')))
      site.at(mention, () => editor.overwrite(mention, name));
  for (const { token, name, local } of table.mentionsIn(body))
    if (!gone.some((statement) => encloses(statement, token)))
      site.at(token, () => editor.replace(token, local.isProperty ? `Self.${name}` : name));
  site.remove(...gone);
  // A function cannot be more visible than the types of its parameters.
  const access = modifiers.find(({ text }) => ['public', 'open', 'package', 'internal'].includes(text));
  if (access) site.at(access, () => editor.removeWord(access));
  if (table.isPrivate) site.at(keyword, () => editor.replace(keyword, 'private func'));
  site.at(parameterList, () => editor.overwrite(parameterList, `(${table.parameters.join(', ')})`));
  const withoutEchoes = dropEchoes(site, loop);
  site.at(body, () => unroll(site, loop, withoutEchoes));
}

function addMembers({ added, plan, unit }: Site, suite: Suite): void {
  const availability = (test: Unit): string[] => [
    ...inheritedAvailability(test, suite),
    ...availabilityOf(test).map((attribute) => test.source.slice(attribute)),
  ];
  added.first.push(...unit.members.flatMap((test) => tableOf(test, plan)?.members(availability(test)) ?? []));
}

/** A member that a table reads belongs to no instance and to no actor. */
function makeStatic(site: Site, isIsolated: boolean): void {
  const { keyword, modifiers, isStored } = site.unit.declaration;
  const marker = modifiers.find(({ text }) => text === 'static');
  const words = [
    isIsolated && !site.unit.declaration.has('nonisolated') && 'nonisolated',
    'static',
    !marker && (isStored ? 'let' : keyword.text),
  ];
  site.at(marker ?? keyword, () => site.editor.replace(marker ?? keyword, words.filter((word) => word).join(' ')));
}

/** A table that `setUp` assigns gets its value where it is declared, unless the `fixtures` rule sees to that. */
function takeFromSetUp(site: Site, suite: Suite): void {
  const { editor, plan, source, unit } = site;
  for (const [member, { value, statement, hook }] of plan.naming.staticsOf(suite).fixtures) {
    if (plan.lifecycle.layoutOf(member.suite ?? suite).initialValues.has(member)) continue;
    const { start, end } = source.withComments(statement);
    // Its comments stay where they are.
    if (unit === hook && (start < statement.start || end > statement.end))
      site.at(statement, () => editor.removeLines(statement));
    else if (unit === hook) site.remove(statementWith(statement)!);
    const text = outdentTail(source.slice(value), source.indentUnit);
    if (unit === member) site.at(unit.declaration, () => editor.insertAfter(unit.declaration.end, ` = ${text}`));
  }
}

function followStatics(site: Site, members: ReadonlySet<Unit>): void {
  for (const { token, targets } of site.unit.references) {
    if (!targets.some(({ unit }) => members.has(unit) && !unit.declaration.isStatic)) continue;
    const node = nodeAt(token);
    site.at(node, () => site.editor.overwrite(node, `Self.${token.text}`));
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
    const { members, isIsolated } = plan.naming.staticsOf(unit.suite);
    if (unit.type?.suite) addMembers(site, unit.suite);
    if (members.has(unit)) makeStatic(site, isIsolated(unit));
    if (members.size > 0) followStatics(site, members);
    takeFromSetUp(site, unit.suite);
    rewriteTest(site);
  },
};
