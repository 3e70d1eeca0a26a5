// Makes new names, and tells which are free.
import { wordSet } from '../../collections.js';
import type { Suite, Unit } from '../../index/model.js';
import { bindingsAt } from '../../syntax/bindings.js';
import { mentionsIn } from '../../syntax/mentions.js';
import { isName } from '../../syntax/roles.js';
import { nodeAt, nodeOf, nodesIn } from '../../syntax/tree.js';

const KEYWORDS =
  wordSet(`associatedtype class deinit enum extension fileprivate func import init inout internal let open operator
  private precedencegroup protocol public rethrows static struct subscript typealias var break case catch continue default defer
  do else fallthrough for guard if in repeat return throw switch where while as await async false is nil self super throws true
  try any some each actor macro consume copy discard borrowing consuming package`);
const RESERVED =
  wordSet(`description hash hashValue confirmation fulfillment expect require setUp tearDown withKnownIssue withTearDown outcome
  expectError expectNoError expectAsyncError expectNoAsyncError requireValue isApproximatelyEqual`);

export function isKeywordName(name: string): boolean {
  return KEYWORDS.has(name);
}

function isReserved(name: string): boolean {
  return KEYWORDS.has(name) || RESERVED.has(name);
}

/** `testURLParsing` gives `urlParsing`; nothing where the rest would be no plain identifier. */
export function withoutTestPrefix(name: string): string | undefined {
  const restOfName = /^test(?:_+|(?=\p{Lu}))(\p{L}[\p{L}\p{N}_]*)$/u.exec(name)?.[1];
  const lowered = restOfName?.replace(
    /^(?:NaN|IPv|OAuth|WiFi|MacOS)(?!\p{Ll})|^\p{Lu}+?(?=s?(?:[\p{N}_]|$)|(?:(?<!I)|(?<=API|URI|UI))s\p{Lu})|^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}/u,
    (head) => head.toLowerCase(),
  );
  return lowered === undefined || isReserved(lowered) || lowered.startsWith('test') ? undefined : lowered;
}

/** Spellings that are one word, whatever their capitals say. */
const WORD =
  /(?:NaN|IPv\d|OAuth|WiFi|[mM]acOS|(?<!\p{L})iOS)(?!\p{Ll})|\p{Lu}{2,}s?(?!\p{Ll})\p{N}*|\p{N}+(?:xx|st|nd|rd|th)?(?!\p{Ll})|\p{N}+|\p{Lu}?[^\p{Lu}\p{N}_]*/gu;

/** The words of a test's name, without `test`: `test_parseURL_whenEmpty` has parse, URL, when and Empty. */
export function wordsOf(name: string): string[] {
  const shortName = name.replace(/^test(?!\p{Ll})/u, '');
  return (shortName.match(WORD) ?? []).filter((word) => word !== '');
}

/** `test_parseURL_whenEmpty` gives "parse URL when empty"; nothing for a single word, which needs no backticks. */
export function sentenceFor(name: string): string | undefined {
  const words = wordsOf(name).map((word) => (/^\p{Lu}\P{Lu}*$/u.test(word) ? word.toLowerCase() : word));
  return words.length > 1 && /^[\p{L}\p{M}\p{N}_]+$/u.test(name) ? words.join(' ') : undefined;
}

export function camelCase([firstWord = '', ...rest]: readonly string[]): string {
  return (
    (/^\p{Ll}/u.test(firstWord) ? firstWord : firstWord.toLowerCase()) +
    rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  );
}

/** Words that lead into the part in which names differ, and say nothing without it. */
const CONNECTIVES =
  wordSet(`a an the that when with without for of if is are has to in on from and or as by at after before
  should returns given not no does`);

function sharedStart([first = [], ...others]: string[][]): string[] {
  const end = first.findIndex((word, at) => others.some((words) => words[at]?.toLowerCase() !== word.toLowerCase()));
  return first.slice(0, end < 0 ? undefined : end);
}

/** Names for one test in place of several, the best first: what their names start and end with. */
export function commonNames(names: readonly string[]): string[] {
  const lists = names.map(wordsOf);
  const start = sharedStart(lists);
  const end = sharedStart(lists.map((words) => words.slice(start.length).reverse())).reverse();
  const head = start.slice(0, start.findLastIndex((word) => !CONNECTIVES.has(word.toLowerCase())) + 1);
  const common = [...head, ...end];
  const stems = [
    ...(common.length > 1 ? [common] : []),
    ...(common.length > 0 ? [[...common, 'cases']] : []),
    [...(lists[0] ?? []), 'and', 'similar'],
  ];
  return stems.map((words) => camelCase(['test', ...words]));
}

/** A function's name as it stands in the source. */
export function spellName(name: string): string {
  return name.includes(' ') ? `\`${name}\`` : name;
}

function isOwnWord({ declaration }: Unit, word: string): boolean {
  return (
    mentionsIn(declaration, word).length > 0 ||
    nodesIn(nodeOf(declaration.statement), 'member').some(
      ({ name, base }) =>
        name === word && isName(base?.kind === 'optional' || base?.kind === 'forced' ? base.operand : base, 'self'),
    )
  );
}

/** Of the wanted names, those that a new method would hide or collide with: members of the family, and bare names in their code. */
export function namesInUse(root: Suite): Set<string> {
  const wanted = new Set(
    root.withDescendants.flatMap(({ tests }) => tests.flatMap(({ name }) => withoutTestPrefix(name) ?? [])),
  );
  const names = new Set<string>();
  const types = new Set(root.withDescendants.flatMap(({ type, twin }) => [...type.lineage, ...(twin ? [twin] : [])]));
  for (const member of [...types].flatMap(({ members }) => members)) {
    for (const name of member.declaration.names) names.add(name);
    for (const unit of member.suite ? member.withMembers : []) {
      for (const word of unit.words) if (wanted.has(word) && !names.has(word) && isOwnWord(unit, word)) names.add(word);
    }
  }
  return names;
}

/** Whether a new member of that name would collide with one of the family, or hide something that its code means. */
export function isNameInUse(root: Suite, name: string): boolean {
  const family = root.withDescendants;
  const meansOuter = ({ declaration, words }: Unit): boolean =>
    words.has(name) && mentionsIn(declaration, name).some((word) => bindingsAt(nodeAt(word), name).length === 0);
  return (
    isReserved(name) ||
    family.some(({ type, twin }) => type.has(name) || twin?.has(name)) ||
    family.flatMap(({ members }) => members.flatMap((member) => member.withMembers)).some(meansOuter)
  );
}

export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count += 1) name = `${wanted}${count}`;
  return name;
}

/** For the Swift Testing copy of a base class: `StoreTestCase` gives `StoreSuite`. */
export function twinNameFor(name: string): string {
  return `${name.replace(/(?<=.)(TestCase|Tests?|Case)$/, '')}Suite`;
}

/** For the half of a split class that stays: `SorterTests` gives `SorterLegacyTests`. */
export function legacyNameFor(name: string): string {
  return name.replace(/(TestCase|Tests?)?$/, 'Legacy$1');
}
