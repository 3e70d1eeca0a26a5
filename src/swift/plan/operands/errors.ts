// Where an error that an assertion now throws ends up.
import { memoize } from '../../collections.js';
import { assertionsAround, assertionsIn } from '../../index/assertions.js';
import { hookOf, isTestMethod, type Routine, type Unit } from '../../index/model.js';
import { referenceAt } from '../../index/references.js';
import type { Assertion } from '../../index/use-kinds.js';
import { hasTypeAttribute } from '../../syntax/arguments.js';
import type { Declaration } from '../../syntax/declarations.js';
import { startingIn } from '../../syntax/mentions.js';
import type { CallNode, ClosureNode, Node } from '../../syntax/nodes.js';
import {
  anonymousParametersIn,
  effectsCovering,
  effectsLeading,
  hasTypedThrows,
  withEffects,
} from '../../syntax/operations.js';
import { roleOf } from '../../syntax/roles.js';
import { spell } from '../../syntax/statements.js';
import { ancestorsOf, bodyOf, callAt, hasNode, isFlow, visit } from '../../syntax/tree.js';
import type { Inputs } from '../inputs.js';
import { callersOf } from '../moves/reach.js';
import { hasFreeSignature } from '../names/signatures.js';
import { isThrowCheck, partsOf } from './parts.js';

const RETHROWING =
  /^(forEach|map|flatMap|compactMap|sync|autoreleasepool|withExtendedLifetime|withUnsafe\w*(Bytes|Pointer))$/;

function catches({ declaration }: Routine): boolean {
  return hasNode(bodyOf(declaration), (node) =>
    node.kind === 'effect'
      ? node.keyword === 'try?' || node.keyword === 'try!'
      : node.kind === 'catch' || (node.kind === 'name' && (node.name.includes('Throw') || node.name === 'Result')),
  );
}

function isTried(call: Node): boolean {
  return effectsCovering(call).some(({ keyword }) => keyword === 'try');
}

function callGiven(closure: Node): CallNode | undefined {
  const role = roleOf(closure);
  return role.kind === 'argument' ? role.call : undefined;
}

function assertionAt(call: CallNode, unit: Unit): Assertion | undefined {
  return startingIn(call.callee, unit.usesOf('assertion'), ({ token }) => token).find((one) => one.node === call);
}

/** The assertion that is all that an `XCTAssertNoThrow` checks, which then adds nothing: assertions catch for themselves. */
export function wrappedBy(wrapper: Assertion, unit: Unit): Assertion | undefined {
  const [operand] = wrapper.name === 'AssertNoThrow' ? partsOf(wrapper).operands : [];
  return operand && assertionsIn(unit, operand).find((inner) => withEffects(inner.node) === operand);
}

/** An XCTest assertion catches what its operands throw and fails. `#expect` throws on, which is the same only if nothing catches it. */
export class Errors {
  private readonly verdicts = new Map<Declaration, boolean>();

  constructor(private readonly inputs: Inputs) {}

  /** Whether an error of any type that is thrown at the node is certain to fail the test. */
  failsTest(node: Node, unit: Unit): boolean {
    let inner = node;
    for (const outer of ancestorsOf(node)) {
      if (outer.kind === 'declaration')
        return outer.declaration.parameterList !== undefined && this.escapes({ declaration: outer.declaration, unit });
      if (!this.letsThrough(outer, inner, unit)) return false;
      inner = outer;
    }
    return false;
  }

  private letsThrough(outer: Node, inner: Node, unit: Unit): boolean {
    if (outer.kind === 'call')
      return !outer.arguments.some(({ value }) => value === inner) || !this.swallows(outer, unit);
    if (outer.kind === 'do')
      return inner !== outer.body || (outer.catches.length === 0 && outer.thrownType.length === 0);
    if (outer.kind === 'variable') return inner.kind !== 'block' && !outer.isAsync;
    if (outer.kind !== 'closure') return outer.kind !== 'defer' && outer.kind !== 'accessors';
    const call =
      this.throwsOutsideMacros(unit)(outer) || this.canDeclareThrows(outer, unit) ? callGiven(outer) : undefined;
    if (!call || !isTried(call) || hasTypedThrows(outer) || !('token' in call.callee)) return false;
    const { token } = call.callee;
    return !referenceAt(unit, token)?.targets.some(catches) && !unit.uses.some((use) => use.token === token);
  }

  private swallows(call: CallNode, unit: Unit): boolean {
    if (effectsCovering(call).some(({ keyword }) => keyword === 'try?' || keyword === 'try!')) return true;
    const assertion = assertionAt(call, unit);
    if (assertion) return !wrappedBy(assertion, unit);
    return this.inputs.catalog
      .functions(call.name)
      .some(({ declaration }) => declaration.parameters.some((one) => hasTypeAttribute(one, '@autoclosure')));
  }

  /** Whether a call under `try` takes the closure as a throwing one, and the closure's parameters can be spelled out. */
  canDeclareThrows(closure: ClosureNode, unit: Unit): boolean {
    const call = callGiven(closure);
    if (!call || !effectsCovering(call).some(({ keyword }) => keyword.startsWith('try'))) return false;
    const functions = this.inputs.catalog.functions(call.name);
    const takesThrowing = ({ parameters }: Declaration): boolean => {
      const closures = parameters.map(({ type }) => spell(type)).filter((type) => type.includes('->'));
      return closures.length > 0 && closures.every((type) => type.includes('throws') && !type.includes('throws('));
    };
    return (
      (functions.length > 0 || RETHROWING.test(call.name)) &&
      functions.every(({ declaration }) => takesThrowing(declaration)) &&
      assertionsAround(unit, closure.body.token).every(({ name }) => isThrowCheck(name)) &&
      anonymousParametersIn(closure.body).every(({ name }) => name === '$0')
    );
  }

  /** A `try` inside a macro does not make a closure throwing. */
  readonly throwsOutsideMacros = memoize((unit: Unit) =>
    memoize(({ body, isThrowing }: ClosureNode): boolean => {
      const macros = assertionsIn(unit, body).flatMap((one) => (one.name === 'Unwrap' ? [] : one.node));
      const skipped = new Set<Node>(macros.flatMap((call) => [call, ...effectsLeading(call)]));
      let throws = isThrowing;
      visit(body.children, (node) => {
        const isCaught = node.parent?.kind === 'do' && node.kind === 'block' && node.parent.catches.length > 0;
        if (skipped.has(node) || isCaught || isFlow(node)) return false;
        return !(throws ||= node.kind === 'throw' || (node.kind === 'effect' && node.keyword === 'try'));
      });
      return throws;
    }),
  );

  private escapes(routine: Routine): boolean {
    const { declaration, unit } = routine;
    let verdict = this.verdicts.get(declaration);
    if (verdict === undefined) {
      const isOwn = declaration === unit.declaration;
      const isTest = isOwn && isTestMethod(unit);
      const throwsAny = declaration.isThrowing
        ? !hasTypedThrows(declaration)
        : isTest && hasFreeSignature(unit, this.inputs.catalog);
      // A function that calls itself adds no catch of its own by that.
      this.verdicts.set(declaration, throwsAny);
      const callers = callersOf(routine);
      const mayBeWitness = isOwn && !unit.isOnTestInstance && (unit.owner?.type?.supertypes.length ?? 0) > 0;
      verdict =
        throwsAny &&
        (isTest || (isOwn && hookOf(unit) !== undefined) || (callers.length > 0 && !mayBeWitness)) &&
        callers.every(({ token, unit: caller }) => {
          const call = callAt(token);
          return call !== undefined && isTried(call) && this.failsTest(call, caller);
        });
      this.verdicts.set(declaration, verdict);
    }
    return verdict;
  }
}
