// Reads a local object that only carries settings, such as XCTest's options and attachments.
import { bindingOf, mentionsOfBinding } from '../../syntax/bindings.js';
import type { Node } from '../../syntax/nodes.js';

/** A local object that is set up by a few assignments and then used once. */
export interface Configured {
  value: Node;
  settings: Map<string, Node>;
  statements: Node[];
  /** The mention that uses it. */
  use: Node;
}

/** `name` declares or names the local, and `keys` are the properties that it may set. */
export function readConfigured(name: Node, keys: string[]): Configured | undefined {
  const binding = bindingOf(name);
  const variable = binding?.node?.parent;
  if (!binding?.value || variable?.kind !== 'variable' || variable.bindings.length > 1) return undefined;
  const mentions = mentionsOfBinding(binding);
  const use = mentions.pop();
  const settings = new Map<string, Node>();
  const statements: Node[] = [variable];
  for (const { parent: member } of mentions) {
    const setting = member?.parent;
    if (member?.kind !== 'member' || !keys.includes(member.name) || setting?.kind !== 'assignment') return undefined;
    if (setting.operator !== '=' || setting.left !== member || setting.parent !== variable.parent) return undefined;
    settings.set(member.name, setting.right);
    statements.push(setting);
  }
  return use && { value: binding.value, settings, statements, use };
}
