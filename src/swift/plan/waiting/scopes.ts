// Closures that only group statements, and can be written as statements where those have to wait.
import type { Catalog } from '../../index/catalog.js';
import { semanticsOf } from '../../index/semantics.js';
import type { CallNode, ClosureNode, Node } from '../../syntax/nodes.js';
import { dressed, isOptionalChain, passedTo } from '../../syntax/roles.js';
import { nodesInFlow } from '../../syntax/tree.js';

/** `withExtendedLifetime(subject) { … }` or `subject.forEach { … }`. */
export interface Scope {
  kind: 'lifetime' | 'loop';
  call: CallNode;
  subject: Node;
  closure: ClosureNode;
}

/** Only a statement of its own, whose closure captures nothing by name and does not return. */
export function scopeOf(closure: Node | undefined, catalog: Catalog): Scope | undefined {
  const call = closure?.parent;
  if (closure?.kind !== 'closure' || call?.kind !== 'call' || passedTo(call).at(-1)?.value !== closure)
    return undefined;
  const kind = call.name === 'withExtendedLifetime' ? 'lifetime' : call.name === 'forEach' ? 'loop' : undefined;
  const subject = kind === 'loop' ? call.receiver : call.arguments[0]?.value;
  if (!kind || !subject || dressed(call).parent?.kind !== 'block' || isOptionalChain(call)) return undefined;
  const isPlain =
    closure.captures.length === 0 &&
    closure.resultType.length === 0 &&
    nodesInFlow(closure.body, 'return').length === 0 &&
    nodesInFlow(closure.body, 'name').every(({ name }) => !name.startsWith('$') || name === '$0');
  // The `try` before the call goes, so the subject must not need it.
  const effect = call.parent?.kind === 'effect' ? call.parent.keyword : undefined;
  const canLoseTry = !effect || (effect === 'try' && nodesInFlow(subject, 'call').length === 0);
  const isStandard = semanticsOf(catalog).calleesOf(call).declarations.length === 0;
  return isPlain && canLoseTry && isStandard ? { kind, call, subject, closure } : undefined;
}
