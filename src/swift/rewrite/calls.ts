// The edits that all rewritten calls share.
import { locationArguments } from '../plan/moves/locations.js';
import type { Assertion } from '../index/use-kinds.js';
import { partsOf as readParts } from '../plan/operands/parts.js';
import type { Token } from '../syntax/tokens.js';
import type { Call } from '../syntax/calls.js';
import { readCall } from '../syntax/calls.js';
import type { CallNode } from '../syntax/nodes.js';
import { spell } from '../syntax/statements.js';
import type { Site } from './site.js';

function asTokens(call: Call | CallNode): Call {
  return 'kind' in call ? (readCall((call.callee as CallNode['callee'] & { kind: 'name' }).token) as Call) : call;
}

export function partsOf(assertion: Assertion): { message: { value: Token[] } | undefined } {
  const { message } = readParts(assertion);
  return { message: message && { value: message.tokens } };
}

/** Replaces what is called, along with any `self.` or module before it. */
export function renameCall(site: Site, given: Call | CallNode, name: string): void {
  const call = asTokens(given);
  site.editor.replace({ start: call.first.start, end: call.name.end }, name);
}

/** What a call's `file:` and `line:` say: this place, the caller of a helper, or something else. */
export function locationKindOf(site: Site, call: Call | CallNode): 'here' | 'forwarded' | 'computed' {
  const passed = locationArguments(asTokens(call));
  if (passed.every(({ value }) => /^\(?#(file|filePath|fileID|line)\)?$/.test(spell(value)))) return 'here';
  return passed.some((argument) => site.plan.locations.forwarderOf(argument, site.unit)) ? 'forwarded' : 'computed';
}

/** The `sourceLocation:` argument that a call's `file:` and `line:` come to; none if they say "here". */
export function sourceLocationOf(site: Site, call: Call | CallNode): string | undefined {
  const kind = locationKindOf(site, call);
  if (kind !== 'computed') return kind === 'here' ? undefined : 'sourceLocation: sourceLocation';
  const pair = locationArguments(asTokens(call)).map(
    ({ label, value }) => `${label === 'line' ? 'line' : 'file'}: ${site.text(value)}`,
  );
  return `sourceLocation: ${site.support('sourceLocationAt')}(${pair.join(', ')})`;
}

export function rewriteLocation(site: Site, call: Call | CallNode): void {
  const passed = locationArguments(asTokens(call));
  const [first, ...others] = passed;
  if (!first || !call.parentheses) return;
  const argument = sourceLocationOf(site, call);
  if (argument === undefined) return site.editor.removeItems(passed, call.parentheses);
  site.editor.overwrite(first, argument);
  site.editor.removeItems(others, call.parentheses);
}

/** Joins the arguments that are present. */
export function argumentList(...items: (string | false | undefined)[]): string {
  return items.filter((item) => item).join(', ');
}
