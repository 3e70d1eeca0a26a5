// The type that a literal has where it stands, which the parameter in its place must have too.
import { wordSet } from '../../collections.js';
import type { Unit } from '../../index/model.js';
import type { Semantics } from '../../index/semantics.js';
import { NUMBER_TYPES } from '../../index/types/sdk.js';
import {
  coreOf,
  describeType,
  isLiteralType,
  sdkName,
  sdkType,
  type SwiftType,
  UNKNOWN,
} from '../../index/types/type.js';
import { isVariadic } from '../../syntax/arguments.js';
import type { Declaration } from '../../syntax/declarations.js';
import type { CallNode, Node } from '../../syntax/nodes.js';
import { bare, levelOf, levelOfOperator, linksOf, roleOf } from '../../syntax/roles.js';
import { partsOf } from '../operands/parts.js';
import { sharedType } from './row-types.js';

/** What a literal is for. */
export interface Role {
  type: SwiftType;
  /** What the code calls it, if anything. */
  name: string | undefined;
  /** For an expected value, the member that it is expected of. */
  subject?: string | undefined;
  /** A check's message, which has to stay a literal. */
  isMessage?: boolean;
  /** The constant whose whole value it is. */
  constant?: Declaration;
}

/** Parameters of the SDK that tests often give a literal: `function(label`, and the type. */
const SDK_PARAMETERS = new Map(
  Object.entries({
    String: `URL(string URL(fileURLWithPath URLComponents(string Locale(identifier TimeZone(identifier UUID(uuidString
      Decimal(string hasPrefix( hasSuffix( appendingPathComponent( expectation(description URLQueryItem(name
      URLQueryItem(value`,
    Double: `Date(timeIntervalSince1970 Date(timeIntervalSinceReferenceDate Date(timeIntervalSinceNow
      addingTimeInterval( wait(timeout fulfillment(timeout waitForExpectations(timeout`,
    Int: 'String(count Array(count Data(count repeatElement(count',
  }).flatMap(([type, parameters]) => [...wordSet(parameters)].map((one): [string, string] => [one, type])),
);

const TEXT_TYPES = ['String', 'Substring', 'Character'];

function agreed(types: SwiftType[]): SwiftType {
  return new Set(types.map((type) => describeType(coreOf(type)))).size === 1 ? (types[0] as SwiftType) : UNKNOWN;
}

/** The standard type that the literal takes where `wanted` is asked for. A type of the project reads literals its own way. */
function narrowed(wanted: SwiftType, usual: SwiftType): SwiftType {
  const core = coreOf(wanted);
  if (core.kind !== 'named') return UNKNOWN;
  if (core.isExistential) return core.name.includes('Literal') || usual.kind !== 'named' ? UNKNOWN : usual;
  const [name = '', given = ''] = [sdkName(core), sdkName(usual)];
  if (given === 'Array' && usual.kind === 'named' && (name === 'Array' || name === 'Set')) {
    const [element = UNKNOWN] = core.arguments;
    const isEmpty = usual.arguments[0]?.kind === 'contextual';
    const fitting = isEmpty ? element : narrowed(element, usual.arguments[0] ?? UNKNOWN);
    return describeType(fitting) === describeType(element) && isPlain(element) ? core : UNKNOWN;
  }
  const isText = given === 'String' && TEXT_TYPES.includes(name);
  const isNumber = NUMBER_TYPES.has(given) && NUMBER_TYPES.has(name);
  return isText || isNumber || (given === 'Bool' && name === 'Bool') ? sdkType(name) : UNKNOWN;
}

function isPlain(type: SwiftType): boolean {
  const name = type.kind === 'named' ? (sdkName(type) ?? '') : '';
  return NUMBER_TYPES.has(name) || TEXT_TYPES.includes(name) || name === 'Bool';
}

function lastName(node: Node): string | undefined {
  return linksOf(node).findLast((link) => link.kind === 'name' || link.kind === 'member')?.name;
}

export class Literals {
  constructor(
    private readonly test: Unit,
    private readonly semantics: Semantics,
  ) {}

  /** Nothing where the type is not known, or where only a literal can stand. */
  roleOf(literal: Node): Role | undefined {
    const usual = sharedType([literal], this.semantics);
    const role = this.placeOf(literal, usual);
    const type = role && narrowed(role.type, usual);
    return role && type?.kind === 'named' ? { ...role, type } : undefined;
  }

  /** The type that a literal takes beside the expression. */
  private typeBeside(node: Node): SwiftType {
    const type = this.semantics.typeOf(node);
    return isLiteralType(coreOf(type)) ? UNKNOWN : type;
  }

  private placeOf(value: Node, usual: SwiftType): Role | undefined {
    const role = roleOf(value);
    const by = value.parent;
    if (role.kind === 'chained') return sdkName(usual) === 'String' ? { type: usual, name: undefined } : undefined;
    if (role.kind === 'stored')
      return by?.kind === 'assignment' && by.operator === '='
        ? { type: this.typeBeside(role.target), name: lastName(role.target) }
        : undefined;
    if (role.kind === 'argument')
      return this.inAssertion(role.call, value, usual) ?? this.inCall(role.call, value, role.item.label);
    if (by?.kind === 'variable' && by.declaration?.names.length === 1) {
      const { declaration } = by;
      const type = declaration.type.length > 0 ? this.semantics.readType(declaration.type) : usual;
      const isSame = describeType(type) === describeType(narrowed(type, usual));
      return { type, name: declaration.name, ...(by.isConstant && isSame && { constant: declaration }) };
    }
    if (by?.kind === 'binary' && by.right === value && levelOf(by) === levelOfOperator('==') && by.operator !== '~=')
      return { type: this.typeBeside(by.left), name: 'expected' };
    if (by?.kind === 'subscript' && by.arguments.length === 1 && by.arguments[0]?.label === undefined) {
      const base = coreOf(this.semantics.typeOf(by.base));
      const key = sdkName(base) === 'Dictionary' && base.kind === 'named' ? base.arguments[0] : undefined;
      return sdkName(base) === 'Array' ? { type: sdkType('Int'), name: 'index' } : key && { type: key, name: 'key' };
    }
    const isValue = by?.kind === 'dictionary' && by.entries.some((entry) => entry.value === value);
    const whole =
      by && (isValue || by.kind === 'array') ? this.placeOf(by, sharedType([by], this.semantics)) : undefined;
    const type = whole && coreOf(whole.type);
    if (type?.kind !== 'named' || sdkName(type) !== (isValue ? 'Dictionary' : 'Array')) return undefined;
    return { type: type.arguments[Number(isValue)] ?? UNKNOWN, name: undefined };
  }

  private inAssertion(call: CallNode, value: Node, usual: SwiftType): Role | undefined {
    const assertion = this.test.usesOf('assertion').find(({ node }) => node === call);
    if (!assertion) return undefined;
    const { operands, message, accuracy } = partsOf(assertion);
    if (value === message) return { type: usual, name: 'message', isMessage: true };
    const other =
      operands.length === 2 ? operands.find((one) => one !== value && this.typeBeside(one) !== UNKNOWN) : undefined;
    return {
      type: other ? this.typeBeside(other) : UNKNOWN,
      name: value === accuracy ? 'accuracy' : 'expected',
      subject: other && lastName(bare(other)),
    };
  }

  private inCall(call: CallNode, value: Node, label: string | undefined): Role | undefined {
    const parameters = (this.semantics.parametersFor(value) ?? []).map(({ parameter }) => parameter);
    const sdk = this.semantics.meaningOf(call).members?.length
      ? undefined
      : SDK_PARAMETERS.get(`${call.name}(${label ?? ''}`);
    const types = [...this.semantics.passedAs(value), ...(sdk ? [sdkType(sdk)] : [])];
    return parameters.some(isVariadic) ? undefined : { type: agreed(types), name: parameters[0]?.name.text ?? label };
  }
}
