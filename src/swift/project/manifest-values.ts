import type { Node } from '../syntax/nodes.js';

/** What an expression of a manifest comes to; `undefined` where that cannot be told without running it. */
export type Value = Text | Call | Routine | Value[] | undefined;

export interface Text {
  kind: 'text';
  text: string;
  /** How many undecided conditions stand around it. */
  conditions: number;
}

/** `Package(name: "A")`, `.target(name: "A")` or `.v5`. */
export interface Call {
  kind: 'call';
  callee: string;
  /** Labelled arguments, and properties set later. Unlabelled ones go by their position. */
  fields: Map<string, Value>;
  conditions: number;
  offset: number;
}

/** A function or closure that the manifest declares. */
export interface Routine {
  kind: 'routine';
  /** `key` is the label, or the position of one that has none. */
  parameters: { key: string; name: string; fallback: Node | undefined }[];
  body: Node | undefined;
}

export function isKind<K extends (Text | Call | Routine)['kind']>(
  value: Value,
  kind: K,
): value is Extract<Value, { kind: K }> {
  return value !== undefined && !Array.isArray(value) && value.kind === kind;
}

export function textIn(value: Value): string | undefined {
  return isKind(value, 'text') ? value.text : undefined;
}

export function itemsIn(value: Value): Value[] {
  return Array.isArray(value) ? value : [];
}

export function callsIn(value: Value): Call[] {
  return itemsIn(value).filter((item) => isKind(item, 'call'));
}

export function textsIn(value: Value): Text[] {
  return itemsIn(value).filter((item) => isKind(item, 'text'));
}

/** The value of two branches, either of which may be taken: lists are joined, otherwise the first known one counts. */
export function either(first: Value, second: Value): Value {
  return Array.isArray(first) && Array.isArray(second) ? [...new Set([...first, ...second])] : (first ?? second);
}

const sizeLimit = 10_000;

export function sum(left: Value, right: Value): Value {
  if (Array.isArray(left) || Array.isArray(right)) return [...itemsIn(left), ...itemsIn(right)].slice(0, sizeLimit);
  if (!isKind(left, 'text') || !isKind(right, 'text')) return undefined;
  return { ...left, text: (left.text + right.text).slice(0, sizeLimit) };
}
