// Reads the calls of the libraries in the table: which are checks, which have to be awaited, and which keep their test.
import { memoize } from '../collections.js';
import { bindingOf } from '../syntax/bindings.js';
import { catchersOf, isCoveredBy } from '../syntax/covering.js';
import type { CallNode } from '../syntax/nodes.js';
import { isName, linksOf, roleOf } from '../syntax/roles.js';
import type { Token } from '../syntax/tokens.js';
import { ancestorsOf, bodyOf, callAt, flowOf, nodeAt } from '../syntax/tree.js';
import type { Checkouts } from './checkouts.js';
import { hasRole, type Library, libraryNames } from './libraries.js';
import { isAtLeast, type LibraryVersions, spellVersion } from './library-versions.js';
import type { Unit } from './model.js';
import type { Poll, Use } from './use-kinds.js';
import { obstacle } from './uses.js';

const READ_ROLES = ['checks', 'polls', 'spins', 'unwraps', 'harmless'] as const;

export function isLibraryWord(word: string): boolean {
  return READ_ROLES.some((role) => libraryNames(role).has(word));
}

/** Whether an error from the call leaves the function that it stands in. */
function letsItsErrorOut(call: CallNode, { declaration }: Unit): boolean {
  const isTried = isCoveredBy(call, 'try') && !isCoveredBy(call, 'try?');
  const isInBody = flowOf(call) === bodyOf(declaration) && catchersOf(call).length === 0;
  return (
    isTried &&
    isInBody &&
    !ancestorsOf(call)
      .concat(call)
      .some((one) => roleOf(one).kind === 'argument')
  );
}

export class LibraryCalls {
  constructor(
    private readonly versions: LibraryVersions,
    private readonly checkouts: Checkouts,
  ) {}

  private readonly resolvedIn = memoize((home: string) =>
    memoize(({ packages }: Library) => (packages ? this.versions.find(packages.split(' '), home) : undefined)),
  );

  /** Why the project's version is not known to be `wanted` or later. Where nothing names one, the newest is built. */
  private whyTooOld(library: Library, wanted: string, { module }: Unit): string | undefined {
    const resolved = this.resolvedIn(module.home)(library);
    if (!resolved || (resolved.version && isAtLeast(resolved.version, wanted))) return undefined;
    return `${resolved.file} has ${resolved.version ? spellVersion(resolved.version) : 'a commit with no version'}`;
  }

  /** Records what the word does, and tells whether it is the library's. */
  read(token: Token, unit: Unit, library: Library, isTrusted: boolean): boolean {
    const word = nodeAt(token);
    const isMethod = word.kind === 'member' && !isName(word.base, ...library.modules.split(' '));
    const name = isMethod ? `.${token.text}` : token.text;
    if (hasRole(library, 'harmless', name)) return true;
    const node = callAt(token);
    if (!node || bindingOf(word)) return false;
    const isCheck = hasRole(library, 'checks', name);
    const objection = isCheck && !isTrusted ? this.objectionTo(node, name, unit, library) : undefined;
    const use =
      objection === undefined
        ? this.readSpin({ kind: 'poll', token, node, form: 'overload' }, name, unit, library)
        : undefined;
    if (objection !== undefined) unit.addUse(obstacle(unit, token, 'outside-helper', objection));
    else if (use) unit.addUse(use);
    if (isCheck && !isTrusted) unit.libraryChecks.push({ node, library });
    return isCheck || use !== undefined;
  }

  private objectionTo(call: CallNode, name: string, unit: Unit, library: Library): string | undefined {
    const start = `It calls ${call.name} of ${library.name}, which reports`;
    if (hasRole(library, 'rethrows', name) && letsItsErrorOut(call, unit)) return undefined;
    if (library.heardFrom === undefined) return `${start} only to XCTest.`;
    const { home } = unit.module;
    const source = this.resolvedIn(home)(library)?.version ? undefined : this.checkouts.find(library.name, home);
    if (source) return source.knowsSwiftTesting ? undefined : `${start} only to XCTest in ${source.folder}.`;
    const age = this.whyTooOld(library, library.heardFrom, unit);
    return age && `${start} to Swift Testing from ${library.heardFrom} on, and ${age}.`;
  }

  private readSpin(poll: Poll, name: string, unit: Unit, library: Library): Use | undefined {
    const { token, node } = poll;
    const { awaits } = library;
    if (awaits && hasRole(library, 'unwraps', name)) {
      // A leading dot takes its type from the call.
      const isSelfTyped = node.arguments.every(({ value }) => linksOf(value)[0]?.kind !== 'member');
      return isSelfTyped && !this.whyTooOld(library, awaits.from, unit)
        ? { ...poll, form: 'method', callee: awaits.method }
        : { ...poll, form: 'function', callee: awaits.standIn };
    }
    if (isCoveredBy(node, 'await')) return undefined;
    if (hasRole(library, 'spins', name))
      return obstacle(unit, token, 'run-loop', `It calls ${token.text} of ${library.name}, which spins a run loop.`);
    return hasRole(library, 'polls', name) ? poll : undefined;
  }
}
