// Turns what a loop runs over into a test's arguments, where they can be that.
import type { Unit } from '../../index/model.js';
import { type DeclaredTypes, declaredTypes } from '../../index/types/declared-types.js';
import { sdkName } from '../../index/types/type.js';
import { mentionsOf } from '../../syntax/bindings.js';
import { isAwait, isPlainTry } from '../../syntax/blocks.js';
import type { Declaration } from '../../syntax/declarations.js';
import { contains, type Token } from '../../syntax/tokens.js';
import { unusedName } from '../names/identifiers.js';
import { Constants } from './constants.js';
import type { Header } from './loop-header.js';
import { type Signature, signatureOf } from './parameters.js';
import { isWritable } from './row-types.js';
import { hasDistinctRows, indicesOf, type Sequence, SequenceReader } from './sequences.js';
import type { TablePlan } from './table-plan.js';
import { isSendable } from './values.js';
import { isLocalOf, valueOf } from './variables.js';

export interface Arguments extends Signature {
  sequences: Sequence[];
  /** What the sequences read. */
  constants: Constants;
  /** The only parameter, where the arguments are the table's indices and not its rows. */
  index?: string;
}

/** The macro evaluates arguments only where the test is `@available`, but knows of no other check. */
function isAvailable({ needsVersions, members }: Constants, test: Unit): boolean {
  const scopes = [...test.scopes, ...(test.suite?.chain.map(({ unit }) => unit) ?? [])];
  if (!needsVersions || !scopes.some((unit) => unit.mentions('@available', '#available'))) return true;
  return !test.mentions('#available') && [...members].every(({ declaration }) => declaration.isStatic);
}

function canBeArguments(sequence: Sequence, test: Unit, plan: TablePlan, constants: Constants): boolean {
  const types = declaredTypes(plan.inputs.catalog);
  const { element, pieces } = sequence;
  return (
    hasDistinctRows(sequence) &&
    isWritable(element, test, types) &&
    isSendable(element, types, plan.inputs.checksSendable(test.module)) &&
    constants.admitsType(element) &&
    pieces.every((piece) => !Array.isArray(piece) || (!hasEffects(piece) && constants.admits(piece))) &&
    ![...constants.locals].some((local) => hasEffects(valueOf(local))) &&
    isAvailable(constants, test)
  );
}

/** When its arguments throw, the runner gives a test no result at all. */
function hasEffects(tokens: Token[]): boolean {
  return contains(tokens, (token) => isPlainTry(token) || isAwait(token));
}

function rowsAsArguments(headers: Header[], test: Unit, plan: TablePlan): Arguments | undefined {
  const types = declaredTypes(plan.inputs.catalog);
  const reader = new SequenceReader(test, plan);
  const constants = new Constants(test, plan);
  const [sequences, signatures]: [Sequence[], Signature[]] = [[], []];
  for (const header of headers) {
    const { annotation } = header;
    const sequence = reader.read(header.sequence, annotation.length > 0 ? types.nominals.read(annotation) : undefined);
    const signature = sequence && signatureOf(header, sequence.element, test, headers.length === 1);
    if (!signature || (sequence.isPaired && signature.parameters.length !== 2)) return undefined;
    if (!canBeArguments(sequence, test, plan, constants)) return undefined;
    sequences.push(sequence);
    signatures.push(signature);
  }
  return {
    sequences,
    constants,
    parameters: signatures.flatMap(({ parameters }) => parameters),
    replaced: signatures.flatMap(({ replaced }) => replaced),
    unpacking: signatures.flatMap(({ unpacking }) => unpacking),
  };
}

/** With its type stated. Other arrays may have their rows in another order each time they are made. */
function isArrayLiteral(table: Declaration, { nominals }: DeclaredTypes): boolean {
  const [first, more] = valueOf(table);
  return first?.text === '[' && !more && sdkName(nominals.read(table.type)) === 'Array';
}

/** For a table that has a name, and whose rows are not Sendable. Each case looks its row up. */
function indicesAsArguments([header, inner]: Header[], test: Unit, plan: TablePlan): Arguments | undefined {
  if (!header || inner || header.isClosure || header.annotation.length > 0) return undefined;
  const types = declaredTypes(plan.inputs.catalog);
  const reader = new SequenceReader(test, plan);
  const table = reader.propertyNamed(header.sequence);
  const rows = table && isArrayLiteral(table, types) ? reader.read(header.sequence) : undefined;
  if (!table || !rows || rows.repeats || !signatureOf(header, rows.element, test, true)) return undefined;
  if (isSendable(rows.element, types, plan.inputs.checksSendable(test.module))) return undefined;
  const isLocal = isLocalOf(table, test);
  const constants = new Constants(test, plan, isLocal ? table : undefined);
  const sequence = indicesOf(header.sequence, rows.keys.length);
  const isFree = sequence && constants.admitsType(rows.element) && canBeArguments(sequence, test, plan, constants);
  // Another mention would get rows of its own.
  if (!isFree || (isLocal && mentionsOf(table).length > 1)) return undefined;
  const index = unusedName('index', (one) => test.mentions(one));
  const parameters = [{ name: index, type: sequence.element }];
  return { sequences: [sequence], constants, index, parameters, replaced: [], unpacking: [] };
}

export function argumentsFor(headers: Header[], test: Unit, plan: TablePlan): Arguments | undefined {
  return rowsAsArguments(headers, test, plan) ?? indicesAsArguments(headers, test, plan);
}
