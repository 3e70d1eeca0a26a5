import { isTest, type Rule } from '../../src/js/rule-kit.js';

const wordBoundary =
  /_+|(?<=[\p{Ll}\d])(?!(?<=Na)N(?!\p{Ll}))(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=NaN)(?=\p{Lu})/u;

export const rename: Rule = {
  id: 'rename',
  summary: "An xUnit method's name becomes a title in words, unless two tests would get the same one.",
  optional: true,
  example: { before: 'testParsesURLs() {}', after: "test('parses URLs', () => {});" },
  rewrite(draft) {
    if (!draft.dialect?.hasPrefixedNames) return;
    for (const { members } of draft.suites) {
      const titles = new Map(members.filter(isTest).map((test) => [test, inWords(test.name)]));
      const counts = new Map<string, number>();
      for (const title of titles.values()) counts.set(title, (counts.get(title) ?? 0) + 1);
      for (const [test, title] of titles) if (counts.get(title) === 1) draft.shape(test).title = title;
    }
  },
};

function inWords(name: string): string {
  if (!/^test_*[\p{Lu}_]/u.test(name) || /\s/.test(name)) return name;
  const words = name.slice('test'.length).split(wordBoundary);
  const title = words.filter(Boolean).map((word) => (/^\p{Lu}\P{Lu}*$/u.test(word) ? word.toLowerCase() : word));
  return title.join(' ') || name;
}
