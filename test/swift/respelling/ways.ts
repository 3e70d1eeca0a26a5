// Other ways to spell the same Swift. They read bare tokens, and so share no mistake with the model that they test.
// Each one leaves alone what it is not sure of.
import { tokenize } from '../../../src/swift/syntax/lexer.js';
import type { Token } from '../../../src/swift/syntax/tokens.js';

export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** Splices that keep the meaning if all or none of them are made. */
export type Respelling = Splice[];

export interface Source {
  text: string;
  /** All tokens, in order, with those of interpolations. */
  tokens: Token[];
  /** A name that the project does not use, and that was not given out before. */
  freshName(): string;
}

export function tokensOf(text: string): Token[] {
  const flatten = (token: Token): Token[] => [token, ...token.children.flatMap(flatten)];
  return tokenize(text).children.flatMap(flatten);
}

export function respell(text: string, respellings: Respelling[]): string {
  const splices = respellings.flat().sort((one, other) => other.start - one.start || other.end - one.end);
  return splices.reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), text);
}

const insert = (at: number, text: string): Splice => ({ start: at, end: at, text });
const replace = ({ start, end }: Token, text: string): Splice => ({ start, end, text });
const is = (token: Token | undefined, pattern: RegExp) => token !== undefined && pattern.test(token.text);
const inside = (group: Token): Token[] => group.children.flatMap((token) => [token, ...inside(token)]);
const around = (token: Token): Token[] => (token.parent ? [token.parent, ...around(token.parent)] : []);
const isInString = (token: Token) => around(token).some(({ kind }) => kind === 'string');
const isMember = ({ previous }: Token) => previous?.text === '.';
const isLabel = ({ next, previous, parent }: Token) =>
  next?.text === ':' && (parent?.text === '(' ? !previous || is(previous, /^[,:]$/) : previous?.text === '{');
const startsStatement = (token: Token) => token.startsLine || !token.previous || is(token.previous, /^(;|in)$/);

/** The tokens from this one to the end of its statement. A line that may go on gives none. */
function restOfStatement(first: Token | undefined): Token[] {
  const tokens = first ? [first] : [];
  let next = first?.next;
  for (; next && !next.startsLine && next.text !== ';'; next = next.next) tokens.push(next);
  const last = tokens.at(-1);
  const isOpen = (token?: Token) => token?.kind === 'operator' || is(token, /^([.,{]|as|is|else)$/);
  return isOpen(next) || (isOpen(last) && !last?.isAttached && last?.text !== '{') ? [] : tokens;
}

/** The words before a block on its line, as in `override func setUp ( throws`. */
function headOf(block: Token): string {
  const words: string[] = [];
  for (let token = block.previous; token && !is(token, /^[{;]$/); token = token.previous) {
    words.unshift(token.text);
    if (token.startsLine) break;
  }
  return words.join(' ');
}

const isFunction = (block: Token) => block.text === '{' && /\bfunc /.test(headOf(block));
const isType = (block: Token) =>
  block.text === '{' && /\b(class|struct|enum|actor|extension|protocol) (?!func|var)/.test(headOf(block));
const isInFunction = (token: Token) => {
  const scope = around(token).find((block) => isFunction(block) || isType(block));
  return scope !== undefined && isFunction(scope);
};

/**
 * A set-up or teardown whose author has commented it or laid it out stays a method of its own, on purpose: the shorter
 * forms have no place for either. So these get no comments and no line breaks here.
 */
function isInHook(token: Token): boolean {
  const isHook = (block: Token | undefined) => block?.text === '{' && /\bfunc (setUp|tearDown)/.test(headOf(block));
  const blockAfter = (one: Token | undefined) =>
    one?.parent?.children.slice(one.index).find(({ text }) => text === '{');
  const mayBeAboveHook = isType(token.parent!) && isHook(blockAfter(token));
  return mayBeAboveHook || around(token).some(isHook);
}

/** The names of `{ a, b in`. */
function plainParameters(closure: Token): Token[] {
  const end = closure.children.findIndex((token, at) => (at % 2 === 0 ? token.kind !== 'word' : token.text !== ','));
  const isHead = closure.text === '{' && end % 2 === 1 && closure.children[end]!.text === 'in';
  return isHead ? closure.children.slice(0, end).filter(({ kind }) => kind === 'word') : [];
}

function renameLocals({ tokens, freshName }: Source): Respelling[] {
  const taken = new Set<Token>();
  // A local that hides a member is a fact about the code, which another name would change.
  const members = tokens.filter((token) => is(token.previous, /^(let|var|func)$/) && !isInFunction(token));
  const rename = (name: Token, scope: Token | undefined, visibleFrom: number): Token[] => {
    if (!scope || name.kind !== 'word' || is(name, /^(_|self|case|await|try)$/) || taken.has(name)) return [];
    if (members.some(({ text }) => text === name.text)) return [];
    const uses = inside(scope).filter((one) => one.text === name.text && one !== name && !isMember(one));
    const isUnsure = (use: Token) =>
      use.start < visibleFrom ||
      (use.next?.text === ':' && use.parent?.text === '[') ||
      around(use).some((group) => group.start > scope.start && (isType(group) || /\bfunc /.test(headOf(group))));
    if (uses.some((use) => isUnsure(use) && (!isLabel(use) || /\bfunc /.test(headOf(use.parent!))))) return [];
    const renamed = [name, ...uses.filter((use) => !isLabel(use))];
    for (const one of renamed) taken.add(one);
    return renamed;
  };
  const found = tokens.filter(isInFunction).flatMap((token) => {
    if (token.text === '{') return plainParameters(token).flatMap((name) => rename(name, token, name.end));
    if (!startsStatement(token) || !token.next || token.previous?.kind === 'attribute') return [];
    const rest = restOfStatement(token);
    if (token.text === 'for' && rest[2]?.text === 'in' && !rest.some(({ text }) => text === 'where')) {
      return rest.at(-1)?.text === '{' ? rename(token.next, rest.at(-1), token.end) : [];
    }
    const isCaseBody = token.parent?.children[0]?.text === 'case';
    if (!is(token, /^(let|var)$/) || token.previous?.text === ',' || rest.length === 0 || isCaseBody) return [];
    return rename(token.next, token.parent, rest.at(-1)!.end);
  });
  // Locals of one name get one new name, so that tests which looked alike still do.
  return [...new Set(found.map(({ text }) => text))].map((name) => {
    const fresh = freshName();
    return found.filter(({ text }) => text === name).map((token) => replace(token, fresh));
  });
}

function argumentsOf(list: Token): Token[][] {
  const all: Token[][] = [[]];
  for (const token of list.children) {
    if (token.text === ',') all.push([]);
    else all.at(-1)!.push(token);
  }
  return all.map((tokens) => (tokens[1]?.text === ':' ? tokens.slice(2) : tokens));
}

function addParentheses({ tokens }: Source): Respelling[] {
  const valuesAt = (token: Token): Token[][] => {
    if (token.text === '(' && is(token.previous, /^(XCT(Assert\w*|Unwrap|Skip\w*)|wait\w*|fulfillment)$/)) {
      return token.previous?.previous?.text === 'func' ? [] : argumentsOf(token);
    }
    if (token.parent?.text !== '{' || token.next?.startsLine) return [];
    const line = headOf(token);
    const rest = restOfStatement(token.next);
    if (token.text === 'in' && /^for /.test(line)) return [rest.slice(0, -1)];
    if (token.text === 'guard') return [rest.slice(0, -2)];
    if (token.text === 'if' && rest.filter(({ text }) => text === '{').length === 1) return [rest.slice(0, -1)];
    if (token.text === '=' && /^guard let \w+$/.test(line)) return [rest.slice(0, -2)];
    const isInCondition = /\b(if|guard|while|case|typealias)\b/.test(line) || restOfStatement(token).length === 0;
    return is(token, /^(=|return)$/) && !isInCondition ? [rest] : [];
  };
  const isExpression = (value: Token[]) =>
    value.length > 0 &&
    !value.some((token) => is(token, /^(,|&|let|var|case|if|switch|else|where|#available|#unavailable)$/));
  return tokens
    .filter(isInFunction)
    .flatMap(valuesAt)
    .filter(isExpression)
    .map((value) => [insert(value[0]!.start, '('), insert(value.at(-1)!.end, ')')]);
}

/** The name of the function that takes this trailing closure. */
function calleeOf({ previous }: Token): string {
  return (previous?.text === '(' ? previous.previous : previous)?.text ?? '';
}

const ERROR_HANDLERS: Record<string, string> = {
  XCTAssertThrowsError: 'any Swift.Error',
  waitForExpectations: '(any Swift.Error)?',
};

function spellOutClosures({ tokens, freshName }: Source): Respelling[] {
  return tokens.flatMap((closure): Respelling[] => {
    if (closure.text !== '{' || !isInFunction(closure)) return [];
    const names = plainParameters(closure);
    const type = ERROR_HANDLERS[calleeOf(closure)];
    if (type && names.length === 1) {
      const label = names[0]!.text === '_' ? '' : '_ ';
      return [[replace(names[0]!, `(${label}${names[0]!.text}: ${type}) -> Void`)]];
    }
    if (names.length > 0) return [[insert(names[0]!.start, '('), insert(names.at(-1)!.end, ')')]];
    const all = inside(closure);
    if (all.some((token) => is(token, /^(in|try|await)$/))) return [];
    const shorthands = all.filter((token) => is(token, /^\$\d/));
    if (shorthands.length === 0) {
      const isBlock = /^(async|asyncAfter|addTeardownBlock|addOperation)$/.test(calleeOf(closure));
      return isBlock ? [[insert(closure.start + 1, ' () -> Void in')]] : [];
    }
    const isPlain = shorthands.every(({ text }) => text === '$0') && !all.some(({ text }) => text === '{');
    if (!isPlain || /\b(if|else|for|guard|do|catch|switch|while|defer)\b/.test(headOf(closure))) return [];
    const name = freshName();
    const head = type ? `(${name}: ${type})` : name;
    return [[insert(closure.start + 1, ` ${head} in`), ...shorthands.map((token) => replace(token, name))]];
  });
}

const OF_TEST_CASE = 'expectation wait waitForExpectations fulfillment addTeardownBlock continueAfterFailure';

function spellOutSelf({ tokens }: Source): Respelling[] {
  const isOfInstance = (head: string) => !/\b(static|class)\b/.test(head);
  return tokens
    .filter((block) => isType(block) && /\bclass /.test(headOf(block)))
    .flatMap((type) => {
      const declared = type.children.filter((token) => is(token.previous, /^(let|var|func)$/) && token.kind === 'word');
      const inherited = /: XCTestCase\b/.test(headOf(type)) ? OF_TEST_CASE.split(' ') : [];
      const members = new Set([
        ...declared.filter((name) => isOfInstance(headOf(name))).map(({ text }) => text),
        ...inherited,
      ]);
      const methods = type.children.filter((block) => isFunction(block) && isOfInstance(headOf(block)));
      return methods.flatMap((body) => {
        const all = inside(body);
        if (all.some((token) => isType(token) || (token.text === 'self' && token.previous?.text === 'weak'))) return [];
        const signature = type.children.findLast(({ text, start }) => text === '(' && start < body.start);
        const mayBind = (token: Token) =>
          [token, token.parent!].some((one) => /\b(let|var|func|for|case)\b(?!.* (=|in)\b)[^=]*$/.test(headOf(one))) ||
          [token, token.parent!].some((one) => restOfStatement(one).some(({ text }) => text === 'in'));
        const hidden = new Set([...inside(signature ?? body), ...all.filter(mayBind)].map(({ text }) => text));
        return all
          .filter((token) => members.has(token.text) && !hidden.has(token.text) && !isMember(token) && !isLabel(token))
          .filter((token) => token.next?.text !== ':' && !is(token.parent?.previous, /^#/))
          .map((token) => [insert(token.start, 'self.')]);
      });
    });
}

function rebreakLines({ text, tokens }: Source): Respelling[] {
  const gapBefore = ({ previous, parent, start }: Token) => ({ start: previous?.end ?? parent!.start + 1, end: start });
  const join = (gap: Omit<Splice, 'text'>, filler: string) =>
    /^\s*\n\s*$/.test(text.slice(gap.start, gap.end)) ? [[{ ...gap, text: filler }]] : [];
  const breakAt = (at: number) => insert(at, `\n${/^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', at) + 1))![0]}`);
  return tokens.flatMap((token): Respelling[] => {
    if (!isInFunction(token) || isInHook(token) || isInString(token) || /^#(if|else)/.test(headOf(token))) return [];
    const isListed = is(token.parent, /^[([]$/) && (!token.previous || token.previous.text === ',');
    if (isListed) return token.startsLine ? join(gapBefore(token), ' ') : [[breakAt(token.start)]];
    if (token.text === ';') return [[{ ...breakAt(token.start), end: token.end }]];
    if (token.text === '.' && token.previous?.text === '(' && token.isAttached) return [[breakAt(token.start)]];
    if (is(token, /^(else|catch)$/)) return token.startsLine ? join(gapBefore(token), ' ') : [[breakAt(token.start)]];
    if (token.text === '=' && token.next && !token.next.startsLine) return [[breakAt(token.next.start)]];
    const first = token.children[(token.children.find(({ text }) => text === 'in')?.index ?? -1) + 1];
    const isOneLine = token.text === '{' && !text.slice(token.start, token.end).includes('\n');
    return isOneLine && first && !is(token.children[0], /^for$/)
      ? [[breakAt(first.start), breakAt(token.end - 1)]]
      : [];
  });
}

const REMARKS = ['sleep(1); Task { await self.wait() }', 'XCTFail() RunLoop.main', 'try sut = nil', 'weak #function'];

/** Whether a statement shares its line with the brace or the statement before it. */
function isCrowded({ children }: Token): boolean {
  const first =
    children[
      (children.find(({ text, startsLine }) => text === 'in' && !startsLine && !children[0]!.startsLine)?.index ?? -1) +
        1
    ];
  return !first?.startsLine || children.some(({ text, next }) => text === ';' && !next?.startsLine);
}

function addComments({ text, tokens }: Source): Respelling[] {
  return tokens.flatMap((token, at): Respelling[] => {
    if (!token.startsLine || isInString(token) || !token.parent?.parent || isInHook(token)) return [];
    // A comment in code that is written anew goes above its statement, which takes a line of its own.
    if (around(token).some((block) => block.text === '{' && isCrowded(block))) return [];
    const remark = REMARKS[at % REMARKS.length];
    const lineEnd = token.previous?.end ?? token.parent.start + 1;
    const gap = text.slice(lineEnd, token.start);
    if (gap.includes('/')) return [];
    const above = insert(token.start, `${at % 3 ? `// ${remark}` : `/* ${remark} */`}\n${/[ \t]*$/.exec(gap)![0]}`);
    return [[at % 5 < 2 ? insert(lineEnd, ` // ${remark}`) : above]];
  });
}

/** In the order in which they are applied: the first ones rely on the usual line breaks. */
export const ways = {
  'renamed locals': renameLocals,
  'written closure heads': spellOutClosures,
  'written self': spellOutSelf,
  parentheses: addParentheses,
  'other line breaks': rebreakLines,
  comments: addComments,
};
