// Whether code leaves an object, or the globals of the code under test, as they were.
import { wordSet } from '../../collections.js';
import type { DeclaredTypes } from '../../index/types/declared-types.js';
import { pairUp } from '../../index/types/results.js';
import { containerOf } from '../../index/types/scopes.js';
import { coreOf, type SwiftType } from '../../index/types/type.js';
import { isDeclaredName, isShorthandBinding } from '../../syntax/bindings.js';
import { callTaking, chainFrom, chainStart, readCall } from '../../syntax/calls.js';
import type { Declaration } from '../../syntax/declarations.js';
import { isLiteral } from '../../syntax/operands.js';
import { encloses, isLabel, isMemberName } from '../../syntax/statements.js';
import { contains, findAll, type Token } from '../../syntax/tokens.js';
import { isPassive } from './values.js';
import { isSharedVariable, mayChange } from './variables.js';

/** Where the system keeps what one iteration may leave for the next. */
export const STORES = wordSet(
  'FileManager UserDefaults HTTPCookieStorage URLCache URLCredentialStorage setenv unsetenv',
);
/** How many calls deep the code under test is read. */
const DEPTH = 2;

export function isName(token: Token): boolean {
  return token.kind === 'word' && !isLabel(token) && (!isDeclaredName(token) || isShorthandBinding(token));
}

export function memberAfter(name: Token): Token | undefined {
  return chainFrom(name).find((token) => token !== name && token.kind === 'word');
}

/** Rows that are made where they stand, and that nothing else can have a hold of. */
function isLiteralTable({ kind, initializer = [] }: Declaration): boolean {
  return kind === 'let' && initializer.length > 0 && isLiteral(initializer);
}

/** Each declaration is read once, so one instance serves only until its first finding. */
export class Effects {
  private readonly visited = new Set<Declaration | Token>();
  private readonly searched = new Set<Declaration>();

  constructor(private readonly types: DeclaredTypes) {}

  private typeOf(variable: Declaration, name: string): SwiftType {
    return this.types.expressions.storedType({ declaration: variable, owner: undefined }, name);
  }

  holdsPassive(variable: Declaration): boolean {
    return (
      isLiteralTable(variable) || variable.names.every((name) => isPassive(this.typeOf(variable, name), this.types))
    );
  }

  /** Whether this mention leaves the variable, and all that it refers to, as it was. */
  onlyReads(name: Token, variable: Declaration): boolean {
    if (mayChange(name, this.types, variable.kind === 'var')) return false;
    return this.holdsPassive(variable) || this.leavesObject(name, this.typeOf(variable, name.text));
  }

  private leavesObject(name: Token, type: SwiftType): boolean {
    const core = coreOf(type);
    if (core.kind !== 'named' || !core.declaration || core.isExistential) return false;
    const member = memberAfter(name);
    if (!member) return this.calleeOnlyReads(name);
    const { members = [] } = this.types.expressions.meaningOf(member);
    return members.length > 0 && members.every(({ declaration }) => this.memberOnlyReads(member, declaration));
  }

  /** For a name that is a whole argument. An initializer would keep the object, for methods that are not read here. */
  private calleeOnlyReads(name: Token): boolean {
    const { expressions } = this.types;
    const call = name.parent?.text === '(' ? callTaking(name.parent) : undefined;
    const callees = call ? (expressions.meaningOf(call.name).members ?? []) : [];
    const last = name.next?.text === '!' ? name.next : name;
    const isWhole = (value: Token[]): boolean => value[0] === chainStart(name) && value.at(-1) === last;
    const onlyReadsIt = (callee: Declaration): boolean => {
      const [parameter] = (call && pairUp(call, callee).find(([, value]) => isWhole(value))) ?? [];
      if (!parameter || !callee.body || callee.kind !== 'func') return false;
      if (this.visited.has(parameter.name)) return true;
      this.visited.add(parameter.name);
      const type = this.types.nominals.read(parameter.type);
      return findAll(callee.body.children, (word) => word.text === parameter.name.text && isName(word)).every(
        (word) => isMemberName(word) || (!mayChange(word, this.types, false) && this.leavesObject(word, type)),
      );
    };
    return callees.length > 0 && callees.every(({ declaration }) => onlyReadsIt(declaration));
  }

  private memberOnlyReads(name: Token, member: Declaration): boolean {
    if (member.isStored || this.isPlainGetter(member)) return this.onlyReads(name, member);
    if (this.visited.has(member)) return true;
    this.visited.add(member);
    if (!member.body || member.has('mutating')) return false;
    return findAll(member.body.children, isName).every((word) => {
      if (word.text === 'super' || STORES.has(word.text)) return false;
      if (word.text === 'self' && !isMemberName(word)) return word.next?.text === '.';
      const { members = [], binding } = this.types.expressions.meaningOf(word);
      const isOwn = !binding && (!isMemberName(word) || chainStart(word).text === 'self');
      return members.every(({ declaration }) =>
        isSharedVariable(declaration)
          ? !this.changesLibraryState(word, declaration)
          : !isOwn ||
            !containerOf(declaration) ||
            declaration.kind === 'init' ||
            this.memberOnlyReads(word, declaration),
      );
    });
  }

  /** A property with a setter gives what it was given, if its getter changes nothing and calls no method. */
  private isPlainGetter({ isProperty, body }: Declaration): boolean {
    const accessor = (keyword: string): Token | undefined => body?.children.find(({ text }) => text === keyword)?.next;
    const getter = isProperty && accessor('set') ? accessor('get') : undefined;
    const isMethod = (word: Token): boolean =>
      this.types.expressions.meaningOf(word).members?.some(({ declaration }) => declaration.kind === 'func') ?? false;
    const mayAct = (word: Token): boolean => STORES.has(word.text) || mayChange(word, this.types) || isMethod(word);
    return getter !== undefined && !contains(getter.children, (word) => isName(word) && mayAct(word));
  }

  /** The code under test is given the benefit of the doubt: only what it plainly changes counts. */
  changesLibraryState(name: Token, variable: Declaration): boolean {
    if (mayChange(name, this.types, variable.kind === 'var')) return true;
    const method = chainFrom(name).find((token) => token !== name && token.kind === 'word' && readCall(token));
    const meant = method ? (this.types.expressions.meaningOf(method).members ?? []) : [];
    const isOnObject = meant.some(
      ({ owner }) => owner?.declaration?.kind === 'class' || owner?.declaration?.kind === 'actor',
    );
    return isOnObject && !this.onlyReads(name, variable);
  }

  writesShared(declaration: Declaration, depth = 1): boolean {
    return findAll(declaration.body?.children ?? [], isName).some((word) =>
      (this.types.expressions.meaningOf(word).members ?? []).some(({ declaration: other }) => {
        if (isSharedVariable(other)) return this.changesLibraryState(word, other);
        if (depth >= DEPTH || this.searched.has(other) || encloses(declaration, other)) return false;
        this.searched.add(other);
        return this.writesShared(other, depth + 1);
      }),
    );
  }
}
