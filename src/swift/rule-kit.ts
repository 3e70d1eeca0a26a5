// All that a Swift rule may import. The folders behind it can change without a rule changing.

// What a rule is, and what it writes with
export type { RuleInfo } from '../engine/language.js';
export { dropEchoes } from './rewrite/echoes.js';
export { collectionsOf, ownComments, rowTypesOf } from './rewrite/folds.js';
export { tableOf } from './rewrite/tables.js';
export { inheritedAvailability, placeAttributes, suiteSkipTraits, testAttribute } from './rewrite/attributes.js';
export { argumentList, renameCall, rewriteLocation, sourceLocationOf } from './rewrite/calls.js';
export { type Check, checksOf } from './rewrite/checks.js';
export { failureIn, Handler, rewriteIdioms } from './rewrite/idioms/index.js';
export { commentsAbove, commentText } from './rewrite/messages.js';
export type { Renderer, RuleSet } from './rewrite/renderer.js';
export type { Rendering, Site, SwiftRule } from './rewrite/site.js';
export { CONCURRENCY_AVAILABILITY, needsConcurrencyAvailability } from './support/fit.js';
export { HELPERS_PROTOCOL, LOCK, PAUSE, RUN_LOOP_TRAIT, SCOPE, TRAIT, TURN, TURN_PROPERTY } from './support/names.js';

// What has been decided
export type { Gate } from './plan/lifecycle/gates.js';
export { activeHooks, calledHook, familyHooks, inheritedHooks, isIdleHook } from './plan/lifecycle/hooks.js';
export type { Effects } from './plan/lifecycle/initializer.js';
export { needsClassInstance } from './plan/lifecycle/instance.js';
export { hasOwnIsolation, isMainActor } from './plan/lifecycle/isolation.js';
export { hasSwift } from './plan/inputs.js';
export { availabilityOf, type Erasure, overridesEqual } from './plan/moves/availability.js';
export type { ExpectedFailure } from './plan/moves/known-issues.js';
export { locationArguments, routinesIn } from './plan/moves/locations.js';
export { reachOf } from './plan/moves/reach.js';
export { spellName, unusedName } from './plan/names/identifiers.js';
export { type ImportNeeds, importsFor } from './plan/names/imports.js';
export { type TrapCheck, trapChecksIn } from './plan/operands/traps.js';
export { suitsRequireAs, throwsUnmarked } from './plan/operands/unwrapping.js';
export type { Plan } from './plan/plan.js';
export type { Fold } from './plan/tables/folds.js';
export type { Loop } from './plan/tables/loops.js';
export { isAsyncTeardownBlock } from './plan/waiting/awaiting.js';
export { type ClosureForm, closureFormOf } from './plan/waiting/closure-form.js';
export type { Scope } from './plan/waiting/scopes.js';
export { wholeExpressionOf } from './plan/waiting/synchronous.js';
export { needsTurningRunLoop } from './plan/waiting/timers.js';

// What the test code declares and uses
export { assertionsAround } from './index/assertions.js';
export { CLASS_HOOKS, type Hook } from './index/hook-kinds.js';
export type { TestFile } from './index/load.js';
export { hookOf, isTestMethod, type Routine, type LegacyTest, type Suite, type Unit } from './index/model.js';
export { isManifest } from './index/project.js';
export { isPolyfill } from './index/resolve.js';
export { TWIN_MARK } from './index/suites.js';
export { isCaseType } from './index/test-types.js';
export type { Assertion, Skip, Wait } from './index/use-kinds.js';
export { DUAL } from './index/vocabulary.js';

// How to read Swift
export { declaresNames, bindingOf, mentionsOfBinding } from './syntax/bindings.js';
export { commentsIn } from './syntax/comments.js';
export { type Declaration } from './syntax/declarations.js';
export { Editor } from './syntax/editor.js';
export {
  deeper,
  indentTail,
  linesInside,
  nest,
  outdentTail,
  withLeading,
  type Indentation,
} from './syntax/indentation.js';
export { importsOf, SourceFile } from './syntax/source.js';
export {
  encloses,
  type Span,
  spanOf,
  spell,
  type Statement,
  statementAround,
  statementsOf,
} from './syntax/statements.js';
export { type Token } from './syntax/tokens.js';
export { mentionsIn, canMoveIntoClosure } from './syntax/mentions.js';
export {
  MOVABLE_EFFECTS,
  splitEffects,
  hasTry,
  keywordOf,
  operationsOf,
  needsParenthesesBeside,
  needsParenthesesAfterPrefix,
  anonymousParametersIn,
  commaAfter,
  siblingOf,
  effectsEnd,
} from './syntax/operations.js';
export { type ClosureNode, type Node, type CallNode, type NodeOf, type NameNode } from './syntax/nodes.js';
export { suspends, dressed, isName } from './syntax/roles.js';
export {
  flowOf,
  nodeAt,
  nodesInFlow,
  callAt,
  enclosing,
  hasNode,
  statementWith,
  ancestorsOf,
  nodeOf,
  nodesIn,
  bodyOf,
} from './syntax/tree.js';
export { mayThrowOut } from './syntax/exits.js';
export { isCoveredBy, parametersEnd } from './syntax/covering.js';
export { replaceParameterDocs } from './syntax/doc-comments.js';
export { qualifiedAround, qualifierOf } from './syntax/qualified.js';
export { headEnd, nameEnd } from './syntax/heads.js';
