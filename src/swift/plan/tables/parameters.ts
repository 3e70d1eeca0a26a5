// The parameters that a loop's variables become. The test reads every one of them.
import type { Unit } from '../../index/model.js';
import type { SwiftType } from '../../index/types/type.js';
import { type Binding, bindingOf, mentionsOfBinding } from '../../syntax/bindings.js';
import type { Node } from '../../syntax/nodes.js';
import { anonymousParametersIn } from '../../syntax/operations.js';
import { nodesIn } from '../../syntax/tree.js';
import { isKeywordName, unusedName } from '../names/identifiers.js';
import { type Header, variablesOf } from './loop-header.js';

const ORDINALS = ['first', 'second', 'third', 'fourth'];

export interface Parameter {
  name: string;
  type: SwiftType;
  /** Where the body reads it: by its name, or as a `$0` or a `row.field` that becomes its name. */
  mentions: Node[];
}

export interface Signature {
  parameters: Parameter[];
  /** Statements that only gave a row's fields their names. */
  unpacking: Node[];
}

/** The names that the code declares or reads. */
export function namesIn(code: Node | readonly Node[] | undefined): string[] {
  return nodesIn(code, 'name', 'declared', 'declaration', 'closure').flatMap((node) => {
    if (node.kind === 'closure') return node.parameters?.map(({ name }) => name.text) ?? [];
    return node.kind === 'declaration' ? node.declaration.name : node.name;
  });
}

/** The pattern of `let pattern = value`, where that is a statement of the loop's body. */
function patternGiven(value: Node, { body }: Header): Node | undefined {
  const statement = value.parent;
  const isAlone = statement?.kind === 'variable' && statement.isConstant && statement.children.length === 2;
  return isAlone && statement.parent === body && statement.bindings[0]?.type.length === 0
    ? statement.children[0]
    : undefined;
}

function spread(variables: (Binding | undefined)[], row: SwiftType, unpacking: Node[] = []): Signature | undefined {
  if (row.kind !== 'tuple' || row.elements.length !== variables.length) return undefined;
  const parameters = variables.map((variable, at) => ({
    name: variable?.name.text ?? '_',
    type: row.elements[at]!,
    mentions: variable ? mentionsOfBinding(variable) : [],
  }));
  return { parameters, unpacking };
}

/** A parameter for each label of the row, where the test reads all of it field by field. */
function byLabels(header: Header, row: SwiftType, mentions: Node[]): Signature | undefined {
  if (row.kind !== 'tuple') return undefined;
  const unpacking: Node[] = [];
  const fields = mentions.flatMap(({ parent }) => (parent?.kind === 'member' ? parent : []));
  const parameters = row.labels.map((name = '', at) => {
    const reads = fields.filter((field) => field.name === name || field.name === String(at));
    // `let input = row.input`.
    const all = reads.flatMap((field): Node[] => {
      const pattern = patternGiven(field, header);
      if (pattern?.kind !== 'declared' || pattern.name !== name) return [field];
      unpacking.push(field.parent!);
      return mentionsOfBinding(bindingOf(pattern)!);
    });
    return { name, type: row.elements[at]!, mentions: all };
  });
  const others = namesIn([
    ...(header.filter ? [header.filter] : []),
    ...header.body.children.filter((one) => !unpacking.includes(one)),
  ]);
  const isFree = ({ name, mentions }: Parameter): boolean =>
    name !== '' &&
    !isKeywordName(name) &&
    mentions.length > 0 &&
    others.filter((other) => other === name).length === mentions.filter(({ kind }) => kind === 'name').length;
  return fields.length === mentions.length && parameters.every(isFree) ? { parameters, unpacking } : undefined;
}

/** `isAlone` where the collection is the test's only one, so that its rows can be taken apart. */
function readSignature(header: Header, row: SwiftType, test: Unit, isAlone: boolean): Signature | undefined {
  const { variables } = header;
  const [variable] = variables;
  const fresh = (wanted: string): string => unusedName(wanted, (one) => test.mentions(one));
  const anonymous = header.isClosure ? anonymousParametersIn(header.body) : [];
  if (variables.length > 1) return isAlone ? spread(variables, row) : undefined;
  if (anonymous.some(({ name }) => name !== '$0')) {
    if (!isAlone || row.kind !== 'tuple' || row.elements.length > ORDINALS.length) return undefined;
    const parameters = row.elements.map((type, at) => {
      const label = row.labels[at];
      const name = fresh(label && !isKeywordName(label) ? label : ORDINALS[at]!);
      return { name, type, mentions: anonymous.filter((one) => one.name === `$${at}`) };
    });
    return { parameters, unpacking: [] };
  }
  const mentions = variable ? mentionsOfBinding(variable) : anonymous;
  const whole = { parameters: [{ name: variable?.name.text ?? fresh('value'), type: row, mentions }], unpacking: [] };
  if (!isAlone || header.isVariable) return whole;
  // `let (input, output) = row` as the body's first statement.
  const [first] = header.body.children;
  const pattern =
    mentions.length === 1 && mentions[0]?.parent === first ? patternGiven(mentions[0]!, header) : undefined;
  const fields =
    pattern?.kind === 'tuple' ? spread(variablesOf(pattern), row, [first!]) : byLabels(header, row, mentions);
  return fields?.parameters.every(isRead) ? fields : whole;
}

function isRead({ mentions }: Parameter): boolean {
  return mentions.length > 0;
}

/** Nothing for a loop that ignores a variable: it repeats the test, or runs over more than it needs. */
export function signatureOf(header: Header, row: SwiftType, test: Unit, isAlone: boolean): Signature | undefined {
  const signature = readSignature(header, row, test, isAlone);
  return signature?.parameters.every(isRead) ? signature : undefined;
}
