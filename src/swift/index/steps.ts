// What one node does by itself, and which code it leads to.
import { memoize } from '../collections.js';
import { pieces } from '../support/pieces.js';
import { type Declaration, declarationsIn } from '../syntax/declarations.js';
import type { Node } from '../syntax/nodes.js';
import { callOf, isName, linksAfter, roleOf } from '../syntax/roles.js';
import type { Token } from '../syntax/tokens.js';
import { enclosing } from '../syntax/tree.js';
import { isCapitalized } from '../syntax/words.js';
import type { Calls } from './calls.js';
import type { Catalog } from './catalog.js';
import { changeOf, isImmutable } from './changes.js';
import { type EffectKind, functionEffects, memberEffects, QUIET_MODULES, type SdkEffects } from './sdk-effects.js';
import type { Expressions } from './types/expressions.js';
import { containerOf } from './types/scopes.js';
import { coreOf, sdkName } from './types/type.js';
import { MUTATING_METHODS, READING_METHODS } from './vocabulary.js';

export type Code = Node | Declaration;

export interface Finding {
  kind: EffectKind;
  node: Node;
  /** The variable or the isolated declaration, or the state of the process in words. */
  state?: Declaration | string;
}

export interface Step {
  node: Node;
  findings: Finding[];
  leadsTo: Code[];
}

/** The macros that come with Swift and Swift Testing. */
const PLAIN_MACROS = [
  '#file',
  '#line',
  '#column',
  '#function',
  '#_sourceLocation',
  '#available',
  '#unavailable',
  '#expect',
  '#require',
  '#selector',
  '#keyPath',
  '#isolation',
  '#warning',
  '#error',
];

const SUPPORT_NAMES = new Set(pieces.flatMap(({ names }) => names));

function isOfSupport(name: string): boolean {
  return SUPPORT_NAMES.has(name);
}

export function isSharedVariable(declaration: Declaration): boolean {
  return (
    declaration.isStored &&
    (declaration.isStatic || !declaration.statement.block.parent) &&
    !declaration.attribute('@TaskLocal')
  );
}

function isOnMainActor(declaration: Declaration): boolean {
  if (declaration.has('nonisolated')) return false;
  const container = containerOf(declaration);
  return (
    declaration.attribute('@MainActor') !== undefined ||
    (container !== undefined && !declaration.isType && isOnMainActor(container))
  );
}

export class Steps {
  constructor(
    private readonly catalog: Catalog,
    private readonly expressions: Expressions,
    private readonly calls: Calls,
  ) {}

  /** Nothing for a node that does nothing of note. */
  stepOf(node: Node): Step | undefined {
    // A call with a name is the step of that name.
    if (node.kind === 'call' && node.name) return undefined;
    const { declarations } = this.calls.calleesOf(node);
    const findings = [...this.ownEffects(node), ...this.outsideEffects(node)].flatMap(({ kinds, state }) =>
      kinds.map((kind): Finding => ({ kind, node, state })),
    );
    for (const declaration of declarations) findings.push(...this.touches(node, declaration));
    const value = node.kind === 'name' ? this.expressions.meaningOf(node).binding?.value : undefined;
    const leadsTo: Code[] = value?.kind === 'closure' ? [...declarations, value] : declarations;
    return findings.length + leadsTo.length > 0 ? { node, findings, leadsTo } : undefined;
  }

  private ownEffects(node: Node): SdkEffects[] {
    if (node.kind === 'effect' || node.kind === 'for')
      return (node.kind === 'for' ? node.isAsync : node.keyword === 'await') ? [{ kinds: ['suspends'] }] : [];
    if (node.kind === 'variable') return node.isAsync ? [{ kinds: ['suspends', 'schedules'] }] : [];
    if (node.kind === 'closure') return node.attributes.includes('@MainActor') ? [{ kinds: ['main-actor'] }] : [];
    const isUnread =
      node.kind === 'unknown' || (node.kind === 'macro' && !PLAIN_MACROS.some((name) => node.name.startsWith(name)));
    return isUnread ? [{ kinds: ['unknown'] }] : [];
  }

  private outsideEffects(node: Node): SdkEffects[] {
    const { declarations, outside, isUnknown } = this.calls.calleesOf(node);
    if (outside.length === 0 && !isUnknown) return [];
    const isNamed = node.kind === 'name' || node.kind === 'member';
    const call = isNamed ? callOf(node) : undefined;
    const name = isNamed ? node.name : node.kind === 'subscript' ? 'subscript' : 'init';
    const member = call && isCapitalized(name) ? 'init' : name;
    const label = call?.arguments[0]?.label;
    if (node.kind === 'name' && isOfSupport(name)) return [{ kinds: ['support'], state: name }];
    const ofTypes = outside.map((type): SdkEffects =>
      isOfSupport(type) ? { kinds: ['support'], state: type } : (memberEffects(type, member, label) ?? UNKNOWN_EFFECTS),
    );
    if (!isUnknown) return ofTypes;
    if (call && this.calls.makesAnyType(node)) return this.isQuiet(node.first.root) ? ofTypes : [UNKNOWN_EFFECTS];
    if (node.kind === 'name') {
      const own = functionEffects(name);
      if (own) return [own];
      // Inside an extension of an outside type, a bare name is most likely its member.
      const isOfSelf =
        outside.some((type) => type !== 'XCTestCase') &&
        !isCapitalized(name) &&
        (!call || READING_METHODS.has(name) || MUTATING_METHODS.has(name) || this.isQuiet(node.token.root));
      return isOfSelf || (!call && this.isQuiet(node.token.root)) ? ofTypes : [UNKNOWN_EFFECTS];
    }
    // Where only quiet modules are in sight, a value that can do harm has to come from a type that is named somewhere.
    const isExplained =
      node.kind === 'member' || node.kind === 'subscript'
        ? this.isQuiet(node.first.root) ||
          READING_METHODS.has(name) ||
          (!call && this.expressions.properties.has(name)) ||
          declarations.length > 0
        : false;
    return [
      ...ofTypes,
      memberEffects(undefined, member, label) ??
        (isExplained && (member !== 'init' || this.isQuiet(node.first.root)) ? { kinds: [] } : UNKNOWN_EFFECTS),
    ];
  }

  /** Whether a file imports only the project's modules, and those that start no work by themselves. */
  readonly isQuiet = memoize((root: Token): boolean =>
    declarationsIn(root).every(({ kind, name }) => {
      const module = name.split('.')[0] ?? name;
      return kind !== 'import' || QUIET_MODULES.has(module) || this.catalog.hasModule(module);
    }),
  );

  private touches(node: Node, declaration: Declaration): Finding[] {
    const findings: Finding[] = isOnMainActor(declaration) ? [{ kind: 'main-actor', node, state: declaration }] : [];
    if (!declaration.isStored || !('name' in node) || !declaration.names.includes(node.name)) return findings;
    const type = this.expressions.storedType(
      { declaration, owner: this.expressions.nominals.ownerOf(declaration) },
      node.name,
    );
    const change = changeOf(node, this.catalog, this.expressions, this.calls);
    const container = containerOf(declaration);
    const isCalled = callOf(node) ?? (node.parent?.kind === 'optional' ? callOf(node.parent) : undefined);
    if (isCalled && coreOf(type).kind !== 'named' && (container || isSharedVariable(declaration)))
      findings.push({ kind: 'calls-stored', node });
    if (isSharedVariable(declaration)) {
      const isConstant = isImmutable(type, this.expressions);
      if (isConstant && declaration.kind === 'let') return findings;
      // Whoever has hold of a shared object can change it.
      const isWritten = change !== 'none' || (!isConstant && !this.onlyReadsFields(node));
      findings.push({ kind: isWritten ? 'writes-shared' : 'reads-shared', node, state: declaration });
    } else if (container && change !== 'none' && ['class', 'actor'].includes(container.kind)) {
      const isOwn = node.kind === 'name' || (node.kind === 'member' && isName(node.base, 'self'));
      const isBeingMade =
        isOwn && enclosing(node, 'declaration')?.declaration.kind === 'init' && !enclosing(node, 'closure');
      if (!isBeingMade) findings.push({ kind: 'changes-object', node, state: declaration });
    }
    return findings;
  }

  /** `Settings.shared.limit`, where all that follows is stored and ends in a plain value. */
  private onlyReadsFields(node: Node): boolean {
    const links = linksAfter(node);
    // The system's formatters and coders are safe to read from several threads.
    if (links[1]?.kind === 'call' && READING_METHODS.has(links[1].name) && sdkName(this.expressions.typeOf(node)))
      return true;
    const isField = (link: Node): boolean =>
      link.kind !== 'call' &&
      (link.kind !== 'member' ||
        (this.expressions.meaningOf(link).members?.every(({ declaration }) => declaration.isStored) ?? false));
    const last = links.at(-1);
    return (
      last !== undefined &&
      links.every(isField) &&
      roleOf(last).kind !== 'modified' &&
      isImmutable(this.expressions.typeOf(last), this.expressions)
    );
  }
}

const UNKNOWN_EFFECTS: SdkEffects = { kinds: ['unknown'] };
