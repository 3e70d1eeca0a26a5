import {
  type Access,
  bare,
  codeIn,
  constructorsOf,
  type Draft,
  fieldUses,
  hasEffects,
  idleSuperCalls,
  isConstant,
  isHook,
  isIdleConstructor,
  isSetFirst,
  isStatic,
  isSuite,
  isThis,
  isWithin,
  isWritten,
  nameOf,
  referencesTo,
  remainingThis,
  type Rule,
  sharingThis,
  sourceOf,
  type Suite,
  ts,
} from '../../src/js/rule-kit.js';

export const state: Rule = {
  id: 'state',
  summary:
    'Plain fields, and what nodeunit tests share through `this`, become variables that `beforeEach` sets afresh.',
  optional: false,
  example: {
    before: 'setUp() {\n  this.cart = new Cart();\n}',
    after: 'let cart;\n\nbeforeEach(() => {\n  cart = new Cart();\n});',
  },
  rewrite(draft) {
    if (draft.file?.dialect.declaredBy === 'exports') return shareThroughVariables(draft.file.suites[0]!, draft);
    for (const suite of draft.suites.filter(({ classes }) => classes.length > 0)) {
      for (const member of suite.members) {
        if (isSuite(member) || member.staysMethod) continue;
        for (const call of idleSuperCalls(member.routine, draft.codebase.origins)) draft.edits.remove(call);
      }
      if (holdsOnlyState(suite)) flatten(suite, draft);
    }
  },
};

function holdsOnlyState({ classes, members }: Suite): boolean {
  const [own, ...bases] = classes as [ts.ClassLikeDeclaration, ...ts.ClassLikeDeclaration[]];
  const code = new Set<ts.Node>(members.map(({ node }) => node));
  return (
    members.every((member) => !isSuite(member) && !member.staysMethod) &&
    own.members.every(
      (member) => code.has(member) || ts.isPropertyDeclaration(member) || ts.isSemicolonClassElement(member),
    ) &&
    constructorsOf(bases).every(isIdleConstructor) &&
    bases.every((base) =>
      base.members
        .filter(ts.isPropertyDeclaration)
        .every(({ initializer }) => !initializer || !hasEffects(initializer)),
    )
  );
}

/** Replaces a class's fields by variables, if every one of them can be. */
function flatten(suite: Suite, draft: Draft): void {
  const { edits, source } = draft;
  const own = suite.classes[0]!;
  const fields = own.members.filter(ts.isPropertyDeclaration);
  const byClassName = referencesTo(own.name!).filter(
    (use) => !draft.file!.registrations.some((one) => isWithin(use, one)),
  );
  const [statics, instances] = [true, false].map((wanted) =>
    own.members.filter((member) => isStatic(member) === wanted).flatMap((member) => remainingThis(member, draft)),
  ) as [ts.Node[], ts.Node[]];
  const staticUses = fieldUses([...statics, ...byClassName]);
  const instanceUses = fieldUses(instances);
  if (!staticUses || !instanceUses || !byClassName.every((use) => isWithin(use, own))) return;

  const setUp = suite.members.filter(isHook).find(({ kind }) => kind === 'beforeEach');
  const variables = [true, false].flatMap((isShared) => {
    const uses = isShared ? staticUses : instanceUses;
    const declared = fields.filter((field) => isStatic(field) === isShared);
    return [...new Set([...declared.map((field) => nameOf(field) ?? ''), ...uses.keys()])].map((name) => {
      const field = declared.find((one) => nameOf(one) === name);
      const isAssigned = (uses.get(name) ?? []).some(isWritten);
      const value = field?.initializer;
      const isFixed =
        value !== undefined &&
        !isAssigned &&
        (isShared || (isConstant(value) && !ts.isRegularExpressionLiteral(value)));
      const needsReset = !isShared && !value && !isSetFirst(uses.get(name) ?? [], setUp);
      const type = field?.type
        ? edits.flushText(field.type)
        : value && !isShared && !isFixed
          ? draft.codebase.values.typeText(value)
          : undefined;
      const isTypable =
        !source.isTypeScript ||
        ((type !== undefined || isFixed || (isShared && value)) && (!needsReset || field?.questionToken));
      const isOwn = field !== undefined || (isAssigned && !suite.classes.slice(1).some((base) => mentions(base, name)));
      return {
        name,
        field,
        value,
        isShared,
        isFixed,
        needsReset,
        type,
        uses: uses.get(name) ?? [],
        isPossible: isTypable && isOwn && draft.isFree(name, own),
      };
    });
  });
  if (
    !variables.every(({ isPossible }) => isPossible) ||
    new Set(variables.map(({ name }) => name)).size < variables.length
  )
    return;

  const shape = draft.suiteShape(suite);
  shape.isFlat = true;
  for (const { name, field, value, isShared, isFixed, needsReset, type, uses } of variables) {
    for (const use of uses) edits.replace(use, name);
    const annotation = type
      ? `: ${field?.questionToken ? `${type.includes('=>') ? `(${type})` : type} | undefined` : type}`
      : '';
    const isSetHere = value && (isFixed || isShared);
    const declare = (): string =>
      draft.statement(
        `${isFixed ? 'const' : 'let'} ${name}${annotation}${isSetHere ? ` = ${edits.flushText(value)}` : ''}`,
      );
    shape.declarations.push(field ? () => edits.lift(field, declare) : declare);
    if (needsReset || (value && !isSetHere))
      shape.preparation.push(() => draft.statement(`${name} = ${value ? edits.flushText(value) : 'undefined'}`));
  }
}

function mentions(base: ts.ClassLikeDeclaration, name: string): boolean {
  return sourceOf(base)
    .named(name)
    .some((node) => isWithin(node, base));
}

/** nodeunit gives each test a new object as `this`, which the hooks of all its groups share. */
function shareThroughVariables(root: Suite, draft: Draft): void {
  const users = codeIn([root]).flatMap(({ member, path }) => {
    const nodes = ts.isArrowFunction(member.routine) ? [] : sharingThis(member.routine, isThis);
    return nodes.map((node) => ({ node, path, member }));
  });
  const groupOf = new Map<ts.Node, Suite[]>(users.map(({ node, path }) => [node, path]));
  const pathOf = ({ expression }: Access): Suite[] => groupOf.get(bare(expression))!;
  const declare = (group: Suite, declaration: string, preparation: string): void => {
    draft.suiteShape(group).declarations.push(() => draft.statement(`let ${declaration}`));
    if (preparation) draft.suiteShape(group).preparation.push(() => draft.statement(preparation));
  };
  if (users.length === 0) return;

  const uses = fieldUses(users.map(({ node }) => node));
  if (uses && !users.some(({ member }) => member.borrowed) && [...uses.keys()].every((name) => draft.isFree(name))) {
    for (const [name, accesses] of uses) {
      for (const access of accesses) draft.edits.replace(access, name);
      // Groups that do not enclose each other never see each other's value, so each gets a variable of its own.
      const usingGroups = new Set(accesses.map((access) => pathOf(access).at(-1)!));
      for (const group of new Set(accesses.map((access) => pathOf(access).find((one) => usingGroups.has(one))!))) {
        const setUp = group.members.filter(isHook).find(({ kind }) => kind === 'beforeEach');
        declare(group, name + draft.untyped, isSetFirst(accesses, setUp) ? '' : `${name} = undefined`);
      }
    }
    return;
  }
  const context = draft.freeName('context');
  for (const { node, member } of users) {
    if (member.borrowed) draft.shape(member).receiver = context;
    else draft.edits.replace(node, context);
  }
  const common = users.map(({ path }) => path).reduce((a, b) => a.filter((group) => b.includes(group)));
  declare(common.at(-1)!, context + draft.untyped, `${context} = {}`);
}
