// All that a rule in transforms/js may import from the rest of testshift.

// The tree, and questions about its nodes.
export { ts } from 'ts-morph';
export { type Loop, readLoop } from './syntax/loops.js';
export { specifierOf } from './syntax/modules.js';
export {
  type Access,
  accessOn,
  bare,
  bindsTightly,
  callOf,
  enclosingFunction,
  findAll,
  hasEffects,
  hasModifier,
  holds,
  isAccess,
  isAsync,
  isConstant,
  isLiteralTree,
  isStatic,
  isThis,
  isWithin,
  isWritten,
  nameOf,
  returnsOf,
  returnsValue,
  sharingThis,
  statementsOf,
  topStatement,
  wrapped,
} from './syntax/nodes.js';
export { bindingOf, globalReferences, isReassigned, isTopLevel, referencesTo } from './syntax/scope.js';
export { sourceOf } from './syntax/source.js';

// Suites, tests and hooks, and what is known of names and values.
export type { Assertion } from './index/assertions/assertion.js';
export { definesExpect } from './index/assertions/chai.js';
export { negated, readCondition } from './index/assertions/conditions.js';
export { constructorsOf, extendedClasses, idleSuperCalls, isIdleConstructor } from './index/classes.js';
export {
  codeIn,
  type Hook,
  isDeclaredByCalls,
  isHook,
  isInherited,
  isSuite,
  isTest,
  type Member,
  type Row,
  type Suite,
  suitesIn,
  type Test,
} from './index/model.js';
export { baseExpression } from './index/origins.js';
export { mayCallDone, mayPlan, reachedFrom, type TestObjectUse } from './index/test-object.js';
export { isOnly, presentKinds } from './index/values.js';

// What the plan has decided.
export { requiresOfTypeScript } from './plan/module-forms.js';
export { calledNamespaces } from './plan/namespaces.js';
export { isSloppy } from './plan/strict-mode.js';

// A file's draft, and ways to write into it.
export { expectation, expectCall, withoutValue } from './rewrite/assertions/expectation.js';
export { expectFormOf } from './rewrite/assertions/matchers.js';
export { describeCall, hookCall, preparationCall, testCalls } from './rewrite/calls.js';
export { tabulate } from './rewrite/declared-loops.js';
export { doneName, doneUseOf, usageOf } from './rewrite/done-callback.js';
export { Draft, type Table } from './rewrite/draft.js';
export { fieldUses, isSetFirst, remainingThis } from './rewrite/fields.js';
export { isIndependent } from './rewrite/independence.js';
export { hidingModifiers, memberAccess } from './rewrite/members.js';
export type { Rule } from './rewrite/rule.js';
export { canShareOneObject, suiteAround, type ThisUse } from './rewrite/shared-context.js';
export { placeholderFor, rowList } from './rewrite/tables.js';
export { adapterName } from './support/pieces.js';

// A package's configuration, for a rule that sets the runner up.
export type { Change } from '../engine/language.js';
export { configFor } from './rewrite/config/config-file.js';
export { isValidJson, newDependencies, skipLibCheckChanges, withManifestChanges } from './rewrite/config/manifest.js';
export {
  dependenciesNote,
  handedFlagsNotes,
  olderNodeNote,
  otherLoaderNotes,
  packageNote,
  settingsNote,
} from './rewrite/config/runner-notes.js';
export { runnerSettings } from './rewrite/config/runner-settings.js';
export { setUpFilesFor } from './rewrite/config/set-up-files.js';
export { scriptChanges } from './rewrite/config/test-scripts.js';
