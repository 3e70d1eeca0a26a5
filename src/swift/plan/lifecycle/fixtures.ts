// Which stored properties of a suite can be plain, constant or set where they are declared.
import type { Catalog } from '../../index/catalog.js';
import type { Reference, Suite, Unit } from '../../index/model.js';
import { isFailable } from '../../index/types/results.js';
import { MUTATING_METHODS, PLAIN_VALUE_TYPES, READING_METHODS, SYSTEM_CLASSES } from '../../index/vocabulary.js';
import { blocksAround } from '../../syntax/blocks.js';
import { callTaking, chainFrom, chainStart, fits, readCall } from '../../syntax/calls.js';
import { accessOf, isLiteral, Operand } from '../../syntax/operands.js';
import { encloses, isKeyword, isMemberName, spell, type Statement, statementAround } from '../../syntax/statements.js';
import { contains, type Token } from '../../syntax/tokens.js';
import { isTaskBody } from '../waiting/awaiting.js';
import type { LifecycleForms } from './forms.js';
import { isInClosure } from './isolation.js';

/** The name of a property's type, from its annotation or from `= Name(…)`. */
export function typeNameOf({ declaration }: Unit): string | undefined {
  const [first] = declaration.type.length > 0 ? declaration.type : (declaration.initializer ?? []);
  if (first?.text === '[') return 'Array';
  if (first?.kind === 'string') return 'String';
  const isPath =
    declaration.type.length > 0 ? declaration.type[1]?.text === '.' : declaration.initializer?.length !== 2;
  return first?.kind === 'word' && !isPath ? first.text : undefined;
}

/** Whether a use of a `var` could change the variable itself, and not just an object that it refers to. */
export function mayMutate({ token }: Reference, property: Unit, catalog: Catalog): boolean {
  const access = accessOf(token);
  const name = typeNameOf(property) ?? '';
  const kind = catalog.onlyType(name)?.kind;
  if (kind === 'class' || kind === 'actor' || SYSTEM_CLASSES.has(name)) {
    return access.kind === 'assigned' || (access.kind === 'modified' && !access.isPart);
  }
  if (access.kind === 'assigned' || access.kind === 'modified') return true;
  const members = chainFrom(token).filter((one) => one.kind === 'word' && one !== token);
  if (members.some(({ text }) => catalog.isMutating(text) || MUTATING_METHODS.has(text))) return true;
  return (
    access.kind === 'called' &&
    !access.methods.every((method) => READING_METHODS.has(method) || catalog.functions(method).length > 0)
  );
}

/** A library's check takes its operands as escaping closures, which capture the instance. */
export function isInLibraryCheck(token: Token, { libraryChecks }: Unit): boolean {
  return libraryChecks.some(({ call }) => encloses(call, token));
}

/** Whether anything could keep the instance alive after its test, or look at it as an object. */
export function selfEscapes(members: readonly Unit[], forms: LifecycleForms): boolean {
  return members.some((member) => {
    if (!member.isOnTestInstance || member.declaration.isStatic) return false;
    const isLoose = (token: Token): boolean =>
      isKeyword(token, 'self') && (token.next?.text !== '.' || isInClosure(token)) && !goesWithItsCall(token);
    // What XCTestCase offered becomes a free function, unless it goes through a `testScope`.
    const goesWithItsCall = (token: Token): boolean =>
      !forms.needsTestScope(member) &&
      member.uses.some((use) => /^(wait|expectation|teardown-block)$/.test(use.kind) && use.token === token.next?.next);
    if (member.mentions('self') && contains(member.tokens, isLoose)) return true;
    return member.references.some(({ token, call, targets: [target], isCertain }) => {
      if (
        !isCertain ||
        !target ||
        (target.declaration === target.unit.declaration &&
          (!target.unit.isOnTestInstance || target.declaration.isStatic))
      )
        return false;
      const isLocalFunction = target.declaration !== target.unit.declaration;
      if (isLocalFunction && isInClosure(token)) return true;
      return (target.declaration.kind === 'func' && !call) || blocksAround(token).some(isTaskBody);
    });
  });
}

/** Whether the value is certainly no optional. An implicitly unwrapped property would take one silently. */
function isNeverNil(value: Token[], property: Unit, catalog: Catalog): boolean {
  const { tokens, operators } = new Operand(value);
  const [first, second] = tokens;
  const last = tokens.at(-1);
  if (!first || !last || operators.length > 0 || (first.text === 'try' && second?.text !== '!')) return false;
  if (last.text === '!' || (first.text === 'XCTUnwrap' && tokens.length === 2)) return true;
  if (tokens.length === 1)
    return first.kind === 'word' ? isKeyword(first, 'true', 'false') : first.text === '[' || isLiteral(tokens);
  const name = first.text === '.' && second?.text === 'init' ? second : first;
  const call = readCall(name);
  if (call?.last !== last) return false;
  const type = name.text === 'init' ? (typeNameOf(property) ?? '') : name.text;
  if (SYSTEM_CLASSES.has(type)) return true;
  if (PLAIN_VALUE_TYPES.has(type)) return last.children.length === 0;
  const declared = catalog.onlyType(type);
  if (declared) {
    const hasRawInit = last.children[0]?.text === 'rawValue';
    const mayFail = catalog
      .parts(type)
      .some(({ members }) => members.some((one) => one.kind === 'init' && isFailable(one) && fits(call, one)));
    const inheritsInits =
      declared.kind === 'typealias' ||
      (declared.kind === 'class' &&
        declared.inherited.length > 0 &&
        last.children.length > 0 &&
        !declared.members.some(({ kind }) => kind === 'init'));
    return !hasRawInit && !mayFail && !inheritsInits;
  }
  const functions = catalog.functions(type);
  return (
    functions.length > 0 &&
    functions.every(
      ({ declaration }) => declaration.returnsValue && !/[?!]$|^[A-Z]$/.test(spell(declaration.type).trim()),
    )
  );
}

/** Whether the use would compile, and mean the same, if the property were no optional. */
function ignoresOptionality({ token }: Reference): boolean {
  const first = chainStart(token);
  if (token.next?.text === '.' || (token.next?.text === '[' && !token.next.startsLine)) return true;
  if (isKeyword(first.previous, 'in') && token.next?.text === '{') return true;
  const call = token.parent?.text === '(' ? callTaking(token.parent) : undefined;
  const isWholeArgument = call?.arguments.some(({ value }) => value[0] === first && value.at(-1) === token) ?? false;
  const comparesWithNil = call?.arguments.some(({ value }) => value[0]?.text === 'nil') ?? false;
  return isWholeArgument && !comparesWithNil && !/Nil$|Unwrap$|^(String|type)$/.test(call?.name.text ?? '');
}

/** The property that a statement of a hook assigns, and the value. */
export function assignmentIn(
  statement: Statement,
  hook: Unit,
): { property: Unit; reference: Reference; value: Token[] } | undefined {
  const reference = hook.references.find(({ token, isCertain }) => isCertain && chainStart(token) === statement.first);
  const property = reference?.targets[0]?.unit;
  const access = reference && accessOf(reference.token);
  const isFixture = property?.isOnTestInstance && property.declaration.isStored && !property.declaration.isStatic;
  return reference && property && isFixture && access?.kind === 'assigned'
    ? { property, reference, value: access.value }
    : undefined;
}

function isUnwrappedFixture({ declaration, suite }: Unit): boolean {
  const isPlain =
    declaration.attributes.length === 0 &&
    !declaration.has('weak') &&
    !declaration.has('lazy') &&
    !declaration.hasObservers;
  return (
    isPlain &&
    !declaration.initializer &&
    declaration.names.length === 1 &&
    declaration.type.at(-1)?.text === '!' &&
    declaration.conditions.length === 0 &&
    suite !== undefined
  );
}

export interface FixtureUses {
  suite: Suite;
  /** The statements of `init`, in order, each with the hook that it comes from. */
  setUp: { statement: Statement; hook: Unit }[];
  /** The uses of a property that remain after the move. */
  usesOf(property: Unit): Reference[];
  catalog: Catalog;
}

/** The implicitly unwrapped properties that can become plain ones. An initializer must set them all before it uses `self`. */
export function findPlainFixtures({ suite, setUp, usesOf, catalog }: FixtureUses): Set<Unit> {
  const candidates = new Set(suite.instanceProperties.filter(isUnwrappedFixture));
  const plain = new Set<Unit>();
  for (const { statement, hook } of setUp) {
    const assignment = assignmentIn(statement, hook);
    const others = hook.references.filter(
      (one) => one !== assignment?.reference && one.isCertain && encloses(statement, one.token),
    );
    const onSelf = others.filter(
      ({ targets: [target] }) => target?.unit.isOnTestInstance && target.unit !== hook && !target.declaration.isStatic,
    );
    const usesWholeSelf =
      onSelf.some(({ token }) => isInLibraryCheck(token, hook)) ||
      contains(
        statement.tokens,
        (token) =>
          (isKeyword(token, 'self') && (token.next?.text !== '.' || isInClosure(token))) || isKeyword(token, 'return'),
      ) ||
      hook.uses.some(
        ({ kind, token }) => encloses(statement, token) && /^(expectation|teardown-block|wait)$/.test(kind),
      ) ||
      onSelf.some(({ token, targets: [target] }) => {
        const isInAutoclosure =
          hook.uses.some((use) => 'call' in use && encloses(use.call, token)) ||
          statementAround(token)?.tokens.some(({ text }) => /^(\?\?|&&|\|\|)$/.test(text));
        return !target?.declaration.isStored || target.declaration.has('lazy') || isInClosure(token) || isInAutoclosure;
      });
    if (usesWholeSelf) break;
    for (const { targets } of onSelf) if (targets[0] && !plain.has(targets[0].unit)) candidates.delete(targets[0].unit);
    if (assignment && candidates.has(assignment.property)) plain.add(assignment.property);
  }
  const holds = (property: Unit): boolean =>
    usesOf(property).every((use) => {
      const access = accessOf(use.token);
      return access.kind === 'assigned'
        ? isNeverNil(access.value, property, catalog)
        : ignoresOptionality(use) && !(isMemberName(use.token) && chainStart(use.token).previous?.text === '\\');
    });
  return new Set([...plain].filter(holds));
}

/** The statement of `setUp` that constructs a fixture. */
export interface InitialValue {
  statement: Statement;
  value: Token[];
}

/** The fixtures that set-up begins by constructing, in the order of their declarations and without the instance. */
export function findInitialValues(setUp: FixtureUses['setUp'], plain: ReadonlySet<Unit>): Map<Unit, InitialValue> {
  const found = new Map<Unit, InitialValue>();
  let lastStart = -1;
  for (const { statement, hook } of setUp) {
    const { property, reference, value } = assignmentIn(statement, hook) ?? {};
    if (!property || !value || !plain.has(property) || property.declaration.start <= lastStart) break;
    const within = hook.references.filter((one) => one !== reference && encloses(statement, one.token));
    const needsInit =
      within.some(({ targets }) => targets.some(({ unit }) => unit.isOnTestInstance || unit.uses.length > 0)) ||
      hook.uses.some(({ token }) => encloses(statement, token)) ||
      contains(value, (token) => isKeyword(token, 'try', 'await', 'self', 'Self') || token.text === '#function');
    if (needsInit) break;
    found.set(property, { statement, value });
    lastStart = property.declaration.start;
  }
  return found;
}
