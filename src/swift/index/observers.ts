// Finds the test observers that are registered in the process that runs a test.
import type { Location } from '../../engine/result.js';
import { memoize } from '../collections.js';
import type { Module } from '../project/module.js';
import { objectiveCObserversIn } from '../project/objective-c.js';
import { textOf } from '../project/paths.js';
import type { Declaration } from '../syntax/declarations.js';
import type { Node } from '../syntax/nodes.js';
import { linksOf, roleOf } from '../syntax/roles.js';
import { Lines, type SourceFile, tryParsing } from '../syntax/source.js';
import { encloses } from '../syntax/statements.js';
import { nodeOf, nodesIn } from '../syntax/tree.js';
import type { Sources } from './load.js';
import type { Membership } from './modules.js';

export interface Observer {
  /** That of its class, as far as the registration shows it. */
  name: string;
  /** Where it is registered. */
  location: Location;
  /** Whether one test registers it, on which no other target can count, as that test need not run. */
  isFromTest?: boolean;
}

const REGISTERS = 'addTestObserver';

/** The name that a value is made from, following the variables of the declaration around it. */
function originOf(value: Node | undefined, around: Declaration, followed: string[] = []): string {
  const root = value && linksOf(value).find((link) => 'name' in link && link.name !== 'self' && link.name !== 'Self');
  if (!root || !('name' in root) || root.name === 'init' || followed.includes(root.name)) return around.name;
  const variable = nodesIn(nodeOf(around.statement), 'variable')
    .flatMap(({ bindings }) => bindings)
    .find(({ pattern }) => pattern.kind === 'declared' && pattern.name === root.name);
  return variable?.value ? originOf(variable.value, around, [...followed, root.name]) : root.name;
}

function registeredIn(declaration: Declaration, source: SourceFile): Observer[] {
  const named = nodesIn(nodeOf(declaration.statement), 'member', 'name');
  // A test class that takes its observer away again watches only itself, and stays for using that API.
  const isPassing =
    named.some(({ name }) => name === 'removeTestObserver') &&
    declaration.members.some(({ name, parameters }) => /^(test|tearDown)/.test(name) && parameters.length === 0);
  return (isPassing ? [] : named.filter(({ name }) => name === REGISTERS)).map((callee) => {
    const role = roleOf(callee);
    const given = role.kind === 'chained' && role.link.kind === 'call' ? role.link.arguments[0]?.value : undefined;
    const isFromTest = declaration.members.some((one) => one.name.startsWith('test') && encloses(one, callee));
    return { name: originOf(given, declaration), location: source.locate(callee.token.start), isFromTest };
  });
}

function swiftObserversIn(path: string, text: string): Observer[] {
  if (!text.includes(REGISTERS)) return [];
  const source = tryParsing(text, path);
  if (!source) return [{ name: path, location: new Lines(path, text).locate(text.indexOf(REGISTERS)) }];
  return source.declarations.flatMap((declaration) => registeredIn(declaration, source));
}

export class Observers {
  constructor(private readonly sources: Sources) {}

  private readonly ofTarget = memoize(({ files, objectiveCFiles }: Module): Observer[] => {
    const text = (path: string): string => textOf(this.sources.workspace, path);
    return [
      ...files.flatMap((path) => swiftObserversIn(path, text(path))),
      ...objectiveCFiles.flatMap((path) =>
        objectiveCObserversIn(text(path)).map(({ name, offset }) => ({
          name,
          location: new Lines(path, text(path)).locate(offset),
        })),
      ),
    ];
  });

  /** Xcode runs each test target in a process of its own, and SwiftPM all those of a package in one. */
  readonly of = memoize(({ visible, target }: Membership): Observer[] => {
    const sharesProcess = (other: Module): boolean =>
      other.isTest && other.origin === 'package' && other.project === target.project;
    return this.sources.targets.flatMap((other) => {
      if (visible.has(other)) return this.ofTarget(other);
      return sharesProcess(other) ? this.ofTarget(other).filter(({ isFromTest }) => !isFromTest) : [];
    });
  });
}
