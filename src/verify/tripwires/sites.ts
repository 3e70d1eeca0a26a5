// Finds where Swift code asserts. It goes by what reports a failure, so it needs no list of the forms that rules write.
import { groupBy, reachable } from '../../swift/collections.js';
import { hasRole, librariesAmong } from '../../swift/index/libraries.js';
import { assertionNamed, DUAL } from '../../swift/index/vocabulary.js';
import { cutSupport } from '../../swift/support/block.js';
import type { Declaration } from '../../swift/syntax/declarations.js';
import type { CallNode, Node } from '../../swift/syntax/nodes.js';
import { pathOf } from '../../swift/syntax/roles.js';
import type { SourceFile } from '../../swift/syntax/source.js';
import { encloses, type Span, spell } from '../../swift/syntax/statements.js';
import { ancestorsOf, blockOf, bodyOf, isFlow, nodesIn, nodesInFlow } from '../../swift/syntax/tree.js';

export type Framework = 'xctest' | 'testing';

/** A place that can fail a test. */
export interface Site {
  file: SourceFile;
  /** A call to wrap, or the offset at which a statement can stand. */
  at: Span | number;
  /** The function's one expression is its result, and needs `return` once a statement precedes it. */
  needsReturn?: boolean;
  /** Who hears of a failure there. Empty where only a run can tell, as a library decides. */
  frameworks: ReadonlySet<Framework>;
  /** That library, and code that fails a test through it. */
  library?: { name: string; failure: string };
  /** Whether a test of the other framework that gets here has certainly lost something. */
  isExclusive: boolean;
  /** False for a `catch` that only reports, which a test that throws does without. */
  mustSurvive: boolean;
}

/** XCTest's waits, each with its first label. */
const WAITS = new Map([
  ['wait', 'for'],
  ['fulfillment', 'of'],
  ['waitForExpectations', 'timeout'],
]);

/** `hadBoth` tells of a file that used both frameworks before the migration, and so may do that on purpose. */
export function findSites(files: readonly SourceFile[], hadBoth: (path: string) => boolean): Site[] {
  const functions = files.flatMap((file) => {
    const support = supportSpan(file);
    return functionsIn(file.declarations).map((declaration) => ({
      file,
      declaration,
      isSupport: encloses(support, declaration),
    }));
  });
  const declared = groupBy(functions, ({ declaration }) => declaration.name);
  const supportNamed = (name: string): Declaration[] =>
    (declared.get(name) ?? []).filter(({ isSupport }) => isSupport).map(({ declaration }) => declaration);
  const isOwnWait = ({ name, arguments: [first] }: CallNode): boolean =>
    WAITS.has(name) &&
    (declared.get(name) ?? []).some(
      ({ declaration, isSupport }) => !isSupport && declaration.parameters[0]?.label === first?.label,
    );

  const inCode = files.flatMap((file) => {
    const support = supportSpan(file);
    const code = blockOf(file.root).children.filter((node) => !encloses(support, node));
    const calls = nodesIn(code, 'call').filter((call) => isPlain(call) && !isOwnWait(call));
    const sites = [
      ...calls.flatMap(
        (call) => libraryCheckAt(file, call, declared.has(call.name)) ?? checkAt(file, call, declared.has(call.name)),
      ),
      ...decisionsAt(file, calls),
    ];
    return hadBoth(file.path) ? sites.map((site) => ({ ...site, isExclusive: false })) : sites;
  });
  const inSupport = functions.flatMap(({ file, declaration, isSupport }) =>
    isSupport ? entryOf(file, declaration, supportNamed) : [],
  );
  return [...inCode, ...inSupport];
}

function supportSpan({ text }: SourceFile): Span {
  const { block } = cutSupport(text);
  return block === undefined
    ? { start: -1, end: -1 }
    : { start: text.indexOf(block), end: text.indexOf(block) + block.length };
}

function functionsIn(declarations: Declaration[]): Declaration[] {
  return declarations.flatMap((one) => (one.kind === 'func' ? [one] : functionsIn(one.members)));
}

/** Whether it is no method of some other value. */
function isPlain({ callee, receiver }: CallNode): boolean {
  const owner = receiver && pathOf(receiver)?.at(-1);
  return callee.kind !== 'member' || ['self', 'XCTest', 'Testing', 'Issue'].includes(owner ?? '');
}

/** The frameworks that a call reports to by itself. */
function frameworksOf({ name, receiver }: CallNode): Framework[] {
  const isRecord = name === 'record' && receiver !== undefined && pathOf(receiver)?.at(-1) === 'Issue';
  if (name === '#expect' || name === '#require' || isRecord) return ['testing'];
  if (name === `${DUAL}Fail`) return ['xctest', 'testing'];
  return name.startsWith('XCT') && assertionNamed(name) ? ['xctest'] : [];
}

/** Whether the call fails whenever it is reached. */
function isReport(call: CallNode): boolean {
  return frameworksOf(call).length > 0 && (call.name === 'record' || assertionNamed(call.name) === 'Fail');
}

function siteAt(file: SourceFile, { start, end }: CallNode, frameworks: Framework[], isExclusive: boolean): Site {
  return { file, at: { start, end }, frameworks: new Set(frameworks), isExclusive, mustSurvive: true };
}

/** An assertion or a wait. Where the project declares the name too, only the compiler knows which is meant. */
function checkAt(file: SourceFile, call: CallNode, isDeclared: boolean): Site[] {
  const { name, parent } = call;
  if (WAITS.has(name))
    return WAITS.get(name) === call.arguments[0]?.label ? [siteAt(file, call, ['xctest'], false)] : [];
  if (name === 'confirmation') {
    const isAwaited = parent?.kind === 'effect' && parent.keyword === 'await';
    return isAwaited && file.importedModules.includes('Testing') ? [siteAt(file, call, ['testing'], false)] : [];
  }
  const frameworks = isReport(call) ? [] : frameworksOf(call);
  return frameworks.map((framework) => siteAt(file, call, [framework], !isDeclared && !isInXCTestMethod(call)));
}

/** A library that the table gives no way of failing reports to XCTest alone. */
function libraryCheckAt(file: SourceFile, call: CallNode, isDeclared: boolean): Site | undefined {
  const library = librariesAmong(file.importedModules).find((one) => hasRole(one, 'checks', call.name));
  if (!library || isDeclared || call.callee.kind !== 'name') return undefined;
  if (!library.failsWith) return siteAt(file, call, ['xctest'], false);
  const [first] = call.arguments;
  // A wire moves no line.
  const operand = first && first.label === undefined ? spell(first.value.tokens).replaceAll('\n', ' ') : undefined;
  const failure = library.failsWith(call.name, operand);
  return { library: { name: library.name, failure }, ...siteAt(file, call, [], !isInXCTestMethod(call)) };
}

/** The branch in which a call stands, past any loops, and the statement that decides on it. */
function branchAround(call: CallNode): { statement: Node; isCatch: boolean } | undefined {
  let isCatch = false;
  for (const node of ancestorsOf(call)) {
    if (isFlow(node)) return undefined;
    isCatch ||= node.kind === 'catch';
    const decides =
      node.kind === 'if' ||
      node.kind === 'guard' ||
      node.kind === 'switch' ||
      (node.kind === 'do' && node.catches.length > 0);
    if (decides && node.parent?.kind !== 'if')
      return node.parent?.kind === 'block' ? { statement: node, isCatch } : undefined;
  }
  return undefined;
}

/** A green test never reaches its `XCTFail` or `Issue.record`. What asserts is the statement that decides on it. */
function decisionsAt(file: SourceFile, calls: CallNode[]): Site[] {
  const reports = calls.filter(isReport).flatMap((call) => {
    const branch = branchAround(call);
    return branch ? [{ call, ...branch }] : [];
  });
  return [...groupBy(reports, ({ statement }) => statement)].map(([statement, own]) => ({
    file,
    at: statement.start,
    frameworks: new Set(own.flatMap(({ call }) => frameworksOf(call))),
    isExclusive: !own.every(({ call }) => isInXCTestMethod(call)),
    mustSurvive: own.some(({ isCatch }) => !isCatch),
  }));
}

/** No Swift Testing test gets there, and its target may not have that framework at all. */
function isInXCTestMethod(call: CallNode): boolean {
  const declarations = ancestorsOf(call).flatMap((node) => (node.kind === 'declaration' ? node.declaration : []));
  return (
    !frameworksOf(call).includes('testing') &&
    declarations.some((one) => one.kind === 'class' && one.inheritedNames.includes('XCTestCase')) &&
    declarations.some(({ kind, name }) => kind === 'func' && name.startsWith('test'))
  );
}

/**
 * Whether a support function judges something for its caller. One without the caller's place, such as a trait's
 * teardown, does not. Nor does one that only makes or stores something, though it may report being misused.
 */
function judgesForCaller(file: SourceFile, declaration: Declaration): boolean {
  const { parameters, isAsync, isThrowing, isGeneric, returnsValue } = declaration;
  const types = parameters.map(({ type }) => spell(type));
  const hasPlace =
    parameters.some(({ name }) => name.text === 'line') || types.some((type) => type.endsWith('SourceLocation'));
  if (!hasPlace || (types.some((type) => type.includes('@escaping')) && !isAsync)) return false;
  const takesOperand = isGeneric || types.some((type) => type.includes('@autoclosure'));
  return isAsync || isThrowing || takesOperand || (!returnsValue && file.declarations.includes(declaration));
}

function entryOf(file: SourceFile, declaration: Declaration, supportNamed: (name: string) => Declaration[]): Site[] {
  const body = bodyOf(declaration);
  if (!body || !judgesForCaller(file, declaration)) return [];
  const callsIn = (one: Declaration): CallNode[] => nodesInFlow(bodyOf(one)?.children, 'call');
  const reached = reachable([declaration], (one) => callsIn(one).flatMap(({ name }) => supportNamed(name)));
  const frameworks = new Set([...reached].flatMap(callsIn).flatMap(frameworksOf));
  const needsReturn = declaration.returnsValue && body.children.length === 1 && nodesIn(body, 'return').length === 0;
  const at = body.children[0]?.start ?? body.start + 1;
  return frameworks.size > 0 ? [{ file, at, needsReturn, frameworks, isExclusive: false, mustSurvive: true }] : [];
}
