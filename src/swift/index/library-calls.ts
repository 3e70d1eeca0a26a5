// Reads the calls of the libraries in the table: which are checks, which have to be awaited, and which keep their test.
import { memoize } from '../collections.js';
import { findBindings, isDeclaredName } from '../syntax/bindings.js';
import { blockKind, blocksAround, flowAround, isAwait, isPlainTry } from '../syntax/blocks.js';
import { type Call, effectsBefore, readCall, receiverOf } from '../syntax/calls.js';
import { expressionStart } from '../syntax/operands.js';
import { isLabel, isMemberName } from '../syntax/statements.js';
import type { Token } from '../syntax/tokens.js';
import type { Checkouts } from './checkouts.js';
import { hasRole, type Library, libraryNames } from './libraries.js';
import { isAtLeast, type LibraryVersions, spellVersion } from './library-versions.js';
import type { Unit } from './model.js';
import { calling, type Use } from './use-kinds.js';
import { obstacle } from './uses.js';

const READ_ROLES = ['checks', 'polls', 'spins', 'unwraps', 'harmless'] as const;

export function isLibraryWord(word: string): boolean {
  return READ_ROLES.some((role) => libraryNames(role).has(word));
}

/** Whether an error from the call leaves the function that it stands in. */
function letsItsErrorOut({ name }: Call, { declaration }: Unit): boolean {
  const isInArguments = name.parent?.text !== '{';
  const isCaught = blocksAround(name).some((block) => blockKind(block) === 'guarded');
  const isTried = effectsBefore(expressionStart(name)).some(isPlainTry);
  return isTried && !isInArguments && !isCaught && flowAround(name) === declaration.body;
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
    if (isDeclaredName(token) || isLabel(token)) return false;
    const isMethod = isMemberName(token) && !library.modules.split(' ').includes(receiverOf(token)?.text ?? '');
    const name = isMethod ? `.${token.text}` : token.text;
    if (hasRole(library, 'harmless', name)) return true;
    const call = readCall(token);
    if (!call || (!isMemberName(token) && findBindings(token, unit.declaration).length > 0)) return false;
    const isCheck = hasRole(library, 'checks', name);
    const objection = isCheck && !isTrusted ? this.objectionTo(call, name, unit, library) : undefined;
    const use = objection === undefined ? this.readSpin(call, name, unit, library) : undefined;
    if (objection !== undefined) unit.addUse(obstacle(unit, token, 'outside-helper', objection));
    else if (use) unit.addUse(use);
    if (isCheck && !isTrusted) unit.libraryChecks.push({ call, library });
    return isCheck || use !== undefined;
  }

  private objectionTo(call: Call, name: string, unit: Unit, library: Library): string | undefined {
    const start = `It calls ${call.name.text} of ${library.name}, which reports`;
    if (hasRole(library, 'rethrows', name) && letsItsErrorOut(call, unit)) return undefined;
    if (library.heardFrom === undefined) return `${start} only to XCTest.`;
    const { home } = unit.module;
    const source = this.resolvedIn(home)(library)?.version ? undefined : this.checkouts.find(library.name, home);
    if (source) return source.knowsSwiftTesting ? undefined : `${start} only to XCTest in ${source.folder}.`;
    const age = this.whyTooOld(library, library.heardFrom, unit);
    return age && `${start} to Swift Testing from ${library.heardFrom} on, and ${age}.`;
  }

  private readSpin(call: Call, name: string, unit: Unit, library: Library): Use | undefined {
    const { name: token, arguments: args } = call;
    const { awaits } = library;
    if (awaits && hasRole(library, 'unwraps', name)) {
      // A leading dot takes its type from the call.
      const hasMethod = args[0]?.value[0]?.text !== '.' && !this.whyTooOld(library, awaits.from, unit);
      return hasMethod
        ? { kind: 'poll', token, ...calling(call), form: 'method', callee: awaits.method }
        : { kind: 'poll', token, ...calling(call), form: 'function', callee: awaits.standIn };
    }
    if (effectsBefore(expressionStart(token)).some(isAwait)) return undefined;
    if (hasRole(library, 'spins', name))
      return obstacle(unit, token, 'run-loop', `It calls ${token.text} of ${library.name}, which spins a run loop.`);
    return hasRole(library, 'polls', name) ? { kind: 'poll', token, ...calling(call), form: 'overload' } : undefined;
  }
}
