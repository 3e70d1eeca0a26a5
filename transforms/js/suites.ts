import {
  definesExpect,
  describeCall,
  type Draft,
  globalReferences,
  type Hook,
  hookCall,
  isDeclaredByCalls,
  isInherited,
  isSuite,
  isTest,
  isWithin,
  type Member,
  preparationCall,
  type Rule,
  type Suite,
  testCalls,
  topStatement,
  ts,
} from '../../src/js/rule-kit.js';

export const suites: Rule = {
  id: 'suites',
  summary:
    'Classes and groups become `describe`, with their tests and hooks, and their skip, only, timeout and retries.',
  optional: false,
  example: {
    before: '@suite class Cart {\n  @test.skip @timeout(500) syncs() {}\n}',
    after: "describe('Cart', () => {\n  test.skip('syncs', () => {}, 500);\n});",
  },
  rewrite(draft) {
    // Vitest's `expect` stands in for a global one, be it Jest's or chai's.
    const hasOwnExpect = draft.dialect?.oldRunner?.claimsGlobals && definesExpect(draft.codebase.project);
    if (
      draft.file &&
      !draft.target.loading.globals.isAlwaysOn &&
      !hasOwnExpect &&
      globalReferences(draft.source, 'expect').length > 0
    )
      draft.use('expect');
    if (isDeclaredByCalls(draft.file)) return;
    for (const { node, name } of draft.file?.renamings ?? []) draft.edits.replace(node, draft.use(name));
    for (const suite of draft.file?.suites ?? []) {
      if (suite.classes.length > 0) writeClass(suite, draft);
      else writeExports(suite, draft);
    }
  },
};

function writeClass(suite: Suite, draft: Draft): void {
  const { fixture } = draft.suiteShape(suite);
  draft.edits.replaceLines(suite.node, () => [...(fixture ? [fixture()] : []), written(suite, [], draft)].join('\n\n'));
}

/** The exports of a nodeunit file get no `describe`: each stays where it stands. */
function writeExports(root: Suite, draft: Draft): void {
  const { edits } = draft;
  const removeMoved = (member: Member, isMoved: boolean): void => {
    if (member.definition) edits.removeLifted(member.definition);
    if (isMoved && ts.isStatement(member.node)) edits.removeLifted(member.node);
    if (isSuite(member)) for (const inner of member.members) removeMoved(inner, !isWithin(inner.node, member.node));
  };
  const { literal } = root;
  const listed = root.members.filter(({ node }) => node.parent === literal);
  for (const member of root.members) removeMoved(member, false);
  // Where keys that are integers changed the order, the statements trade places.
  const statements = root.members.filter(({ node }) => node.parent !== literal);
  const places = statements.map(({ node }) => node).sort((a, b) => a.pos - b.pos);
  statements.forEach((member, index) => {
    const place = places[index]!;
    if (place === member.node) edits.replaceLines(place, () => withDefinition(member, [root], draft));
    else edits.replaceWithComments(place, () => `\n\n${lifted(member, [root], draft).trimStart()}`);
  });
  const home = literal && listed.length > 0 ? topStatement(literal) : undefined;
  if (home)
    edits.replaceLines(home, () =>
      lines([
        ...listed.map((member) => lifted(member, [root], draft)),
        edits.closingComments(literal!, literal!.properties.at(-1)),
      ]).trim(),
    );
  for (const statement of draft.file!.registrations) if (statement !== home) edits.remove(statement);

  const { declarations } = draft.suiteShape(root);
  const [first] = root.members.map(({ node }) => topStatement(node)).sort((a, b) => a.pos - b.pos);
  if (declarations.length > 0) edits.insertAbove(first!, () => lines(preamble(root, draft)));
}

function written(member: Member, path: Suite[], draft: Draft): string {
  if (isTest(member)) return testCalls(member, path, draft);
  if (!isSuite(member)) return hookCall(member, path, draft);
  const inner = [...path, member];
  const { absorbed, isFlat } = draft.suiteShape(member);
  const members = member.members.filter((one) => !absorbed.has(one as Hook));
  const container = isFlat ? member.classes[0] : member.literal;
  const last = isFlat ? member.classes[0]!.members.at(-1) : member.literal?.properties.at(-1);
  const [variables, preparation] = preamble(member, draft);
  const texts = members.map((one) => lifted(one, inner, draft));
  const body = [
    variables,
    ...texts.toSpliced(members[0]?.kind === 'beforeAll' ? 1 : 0, 0, preparation),
    container ? draft.edits.closingComments(container, last) : '',
  ];
  return describeCall(member, lines(body), draft);
}

/** The variables of a suite, and a hook that sets them if the suite has none of its own. */
function preamble(suite: Suite, draft: Draft): [string, string] {
  const { declarations, preparation, absorbed } = draft.suiteShape(suite);
  const hasHook = suite.members.some((member) => member.kind === 'beforeEach' && !absorbed.has(member));
  return [
    declarations.map((declare) => declare()).join('\n'),
    preparation.length > 0 && !hasHook ? preparationCall(suite, draft) : '',
  ];
}

/** A member's new text, with the comments that stood by the old. Those of a method that stays one stay with it. */
function lifted(member: Member, path: Suite[], draft: Draft): string {
  const staysPut = !isSuite(member) && (member.staysMethod || isInherited(member, path.at(-1)!));
  return staysPut
    ? written(member, path, draft)
    : draft.edits.lift(member.node, () => withDefinition(member, path, draft));
}

function withDefinition(member: Member, path: Suite[], draft: Draft): string {
  const write = (): string => written(member, path, draft);
  return member.definition ? draft.edits.lift(member.definition, write).trimStart() : write();
}

/** Joins declarations, with a blank line between two unless both are one line long. */
function lines(parts: string[]): string {
  const texts = parts.map((part) => part.replace(/^\n+/, '')).filter(Boolean);
  const isShortTest = (text: string | undefined): boolean =>
    text !== undefined && !text.includes('\n') && !/^(let|const) /.test(text);
  return texts
    .map(
      (text, index) => (index === 0 ? '' : isShortTest(text) && isShortTest(texts[index - 1]) ? '\n' : '\n\n') + text,
    )
    .join('');
}
