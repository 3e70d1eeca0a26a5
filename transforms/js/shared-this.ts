import {
  type Access,
  accessOn,
  canShareOneObject,
  codeIn,
  type Draft,
  fieldUses,
  isDeclaredByCalls,
  isHook,
  isSetFirst,
  isWritten,
  nameOf,
  type Rule,
  type Suite,
  suiteAround,
  suitesIn,
  type ThisUse,
  type ts,
  wrapped,
} from '../../src/js/rule-kit.js';

export const sharedThis: Rule = {
  id: 'shared-this',
  summary:
    "What Mocha's and QUnit's tests share through `this` becomes variables, or one `context` object where variables would differ.",
  optional: false,
  example: {
    before: 'beforeEach(function () {\n  this.cart = new Cart();\n});',
    after: 'let cart;\n\nbeforeEach(function () {\n  cart = new Cart();\n});',
  },
  rewrite(draft) {
    if (!isDeclaredByCalls(draft.file)) return;
    const { suites, dialect } = draft.file!;
    const members = [
      ...codeIn(suites),
      ...suitesIn(suites).map(({ member, path }) => ({ member, path: [...path, member] })),
    ];
    const uses = members.flatMap(({ member, path }) =>
      (member.declaration?.receivers ?? []).map((node) => ({ node, member, path })),
    );
    if (uses.length === 0 || toVariables(uses, draft)) return;
    if (dialect.sharesThis === 'perSuite') toSuiteContexts(uses, draft);
    else toTestContext(uses, draft);
  },
};

/** The options of a QUnit module that are not hooks. Each test finds them on its `this`. */
function dataOf({ literal, members }: Suite): ts.ObjectLiteralElementLike[] {
  return literal?.properties.filter((property) => !members.some(({ node }) => node === property)) ?? [];
}

function toVariables(uses: readonly ThisUse[], draft: Draft): boolean {
  const fields = fieldUses(uses.map(({ node }) => node));
  if (!fields || uses.some(({ node, member }) => node === member.declaration!.value)) return false;
  const useOf = (access: Access): ThisUse => uses.find(({ node }) => wrapped(node) === access.expression)!;
  const variables: { name: string; owner: Suite }[] = [];
  for (const [name, accesses] of fields) {
    // A write goes to the suite that it stands in, and hides what the suites around it have.
    const owners = new Set(accesses.filter(isWritten).map((access) => useOf(access).path.at(-1)!));
    const ownersOf = (access: Access): Suite[] => useOf(access).path.filter((suite) => owners.has(suite));
    if (!accesses.every((access) => ownersOf(access).length === 1)) return false;
    for (const owner of owners) {
      const own = accesses.filter((access) => ownersOf(access)[0] === owner);
      const setUp = owner.members.filter(isHook).find(({ kind }) => kind === 'beforeEach');
      const isSetOnce = own.filter(isWritten).every((access) => useOf(access).member.kind === 'beforeAll');
      // QUnit gives each test a `this` of its own, where Mocha's tests see what the last one left.
      const carriesOver = draft.file!.dialect.sharesThis === 'perTest' && !isSetOnce && !isSetFirst(own, setUp);
      const isPreset = useOf(own[0]!).path.some((suite) => dataOf(suite).some((one) => nameOf(one) === name));
      if (carriesOver || isPreset || !draft.isFree(name, owner.declaration?.routine)) return false;
      variables.push({ name, owner });
    }
  }
  for (const [name, accesses] of fields) for (const access of accesses) draft.edits.replace(access, name);
  for (const { name, owner } of variables) declare(owner, `let ${name}${draft.untyped}`, draft);
  return true;
}

function declare(suite: Suite, text: string | (() => string), draft: Draft): void {
  draft.suiteShape(suite).declarations.push(() => draft.statement(typeof text === 'string' ? text : text()));
}

function replaceThis({ node, member }: ThisUse, name: string, draft: Draft): void {
  if (member.kind !== 'suite' && node === member.declaration!.value) draft.shape(member).receiver = name;
  else draft.edits.replace(node, name);
}

/** Each of Mocha's suites has a `this` whose prototype is that of the suite around it. One that only reads needs none. */
function toSuiteContexts(uses: readonly ThisUse[], draft: Draft): void {
  const names = new Map<Suite, string>();
  const mayWrite = ({ node }: ThisUse): boolean => !accessOn(node) || isWritten(accessOn(node)!);
  const home = canShareOneObject(uses) ? suiteAround(uses) : undefined;
  for (const { member: suite, path } of suitesIn(draft.file!.suites)) {
    const own = uses.filter((use) => use.path.at(-1) === suite);
    const outer = path.flatMap((one) => names.get(one) ?? []);
    if (home ? suite === home : own.length > 0 && (outer.length === 0 || own.some(mayWrite))) {
      const name = draft.freeName(
        ['context', 'innerContext'][outer.length] ?? `innerContext${outer.length}`,
        undefined,
        ['context'],
      );
      names.set(suite, name);
      declare(
        suite,
        `const ${name}${draft.untyped} = ${outer.length > 0 ? `Object.create(${outer.at(-1)})` : '{}'}`,
        draft,
      );
    }
    for (const use of own) replaceThis(use, names.get(suite) ?? outer.at(-1)!, draft);
  }
}

/** Each test gets a new object, which starts with its modules' options and what their `before` hooks have set. */
function toTestContext(uses: readonly ThisUse[], draft: Draft): void {
  const { style, edits } = draft;
  const context = draft.freeName(draft.isFree('context') ? 'context' : 'testContext');
  const [root] = draft.file!.suites as [Suite];
  const beforeEach = (statement: string) => (): string =>
    `${draft.use('beforeEach')}(() => ${style.block(draft.statement(statement))})`;
  const isForAll = ({ member }: ThisUse): boolean => member.kind.endsWith('All');
  declare(root, `let ${context}${draft.untyped}`, draft);
  declare(root, beforeEach(`${context} = {}`), draft);
  for (const use of uses.filter((one) => !isForAll(one))) replaceThis(use, context, draft);

  const names = new Map<Suite, string>();
  for (const { member: suite, path } of suitesIn([root])) {
    const own = uses.filter((use) => isForAll(use) && use.path.at(-1) === suite);
    const data = dataOf(suite);
    if (own.length + data.length === 0) continue;
    const outer = path.flatMap((one) => names.get(one) ?? []);
    const name = draft.freeName(`moduleContext${outer.length > 0 ? outer.length + 1 : ''}`);
    names.set(suite, name);
    const literal = (): string => style.block(...data.map((property) => `${edits.flushText(property)},`));
    const value = (): string => (outer.length > 0 ? `Object.setPrototypeOf(${literal()}, ${outer.at(-1)})` : literal());
    declare(suite, () => `const ${name}${draft.untyped} = ${value()}`, draft);
    declare(suite, beforeEach(`Object.assign(${context}, ${name})`), draft);
    for (const use of own) replaceThis(use, name, draft);
  }
}
