// Matches what a call or a subscript passes with the parameters of a declaration. Types are not compared.
import type { Declaration, Parameter } from './declarations.js';
import type { Item, Node } from './nodes.js';
import { spell } from './statements.js';

export interface Passed {
  arguments: readonly Item[];
  trailingClosures?: readonly Item[];
}

export function isVariadic({ type }: Parameter): boolean {
  return type.at(-1)?.text.endsWith('...') ?? false;
}

export function hasTypeAttribute({ type }: Parameter, attribute: '@autoclosure' | '@escaping' | '@Sendable'): boolean {
  return type.some(({ text }) => text === attribute);
}

/** Each parameter that is given something, with that. A variadic one may come several times. */
export function pairUp(
  { arguments: items, trailingClosures = [] }: Passed,
  { parameters, kind }: Declaration,
): [Parameter, Node][] {
  const pairs: [Parameter, Node][] = [];
  let rest = parameters;
  for (const [at, parameter] of parameters.entries()) {
    // A subscript's names are no labels.
    let label = kind === 'subscript' && parameter.start === parameter.name.start ? undefined : parameter.label;
    for (let item = items[pairs.length]; item && item.label === label; item = items[pairs.length]) {
      pairs.push([parameter, item.value]);
      rest = parameters.slice(at + 1);
      if (!isVariadic(parameter)) break;
      label = undefined;
    }
  }
  const takers = rest.filter(({ type, defaultValue }) => !defaultValue || spell(type).includes('->'));
  for (const [at, { label, value }] of trailingClosures.entries()) {
    const parameter = (label && rest.find((one) => one.label === label)) || (takers[at] ?? rest.at(-1));
    if (parameter) pairs.push([parameter, value]);
  }
  return pairs;
}

/** Whether the labels fit. */
export function fits(
  call: { arguments: readonly { label: string | undefined }[]; trailingClosures: readonly unknown[] },
  { parameters }: Declaration,
): boolean {
  let at = 0;
  let closures = call.trailingClosures.length;
  const takes = (label: string | undefined): boolean =>
    at < call.arguments.length && call.arguments[at]?.label === label;
  for (const parameter of parameters) {
    if (takes(parameter.label)) {
      do at += 1;
      while (isVariadic(parameter) && takes(undefined));
    } else if (!parameter.defaultValue && !isVariadic(parameter)) {
      if (at < call.arguments.length || closures === 0) return false;
      closures -= 1;
    }
  }
  return at === call.arguments.length && (closures === 0 || parameters.length > call.arguments.length);
}
