// The edits that all rewritten calls share.
import { locationArguments } from '../plan/moves/locations.js';
import type { CallNode } from '../syntax/nodes.js';
import type { Site } from './site.js';

const HERE = ['#file', '#filePath', '#fileID', '#line'];

/** Replaces what is called, along with any `self.` or module before it. */
export function renameCall(site: Site, { callee }: CallNode, name: string): void {
  site.editor.replace({ start: callee.start, end: 'token' in callee ? callee.token.end : callee.end }, name);
}

/** What a call's `file:` and `line:` say: this place, the caller of a helper, or something else. */
export function locationKindOf(site: Site, call: CallNode): 'here' | 'forwarded' | 'computed' {
  const passed = locationArguments(call);
  if (passed.every(({ value }) => value.kind === 'macro' && HERE.includes(value.token.text))) return 'here';
  return passed.some((argument) => site.plan.locations.forwarderOf(argument)) ? 'forwarded' : 'computed';
}

/** The `sourceLocation:` argument that a call's `file:` and `line:` come to; none if they say "here". */
export function sourceLocationOf(site: Site, call: CallNode): string | undefined {
  const kind = locationKindOf(site, call);
  if (kind !== 'computed') return kind === 'here' ? undefined : 'sourceLocation: sourceLocation';
  const pair = locationArguments(call).map(
    ({ label, value }) => `${label === 'line' ? 'line' : 'file'}: ${site.editor.text(value)}`,
  );
  return `sourceLocation: ${site.support('sourceLocationAt')}(${pair.join(', ')})`;
}

export function rewriteLocation(site: Site, call: CallNode): void {
  const passed = locationArguments(call);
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
