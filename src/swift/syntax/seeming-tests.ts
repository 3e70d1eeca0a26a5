// Finds the tests of a file that cannot be parsed, going by how they look.

const CLASS_OR_TEST =
  /^(?:@?\w+ +)*(?:class|extension) +(?!func|var)([^\s:{<]+)|^[ \t]*((?:@?\w+ +)*)func +(test[^\s(<]*)\(\)/gm;

export function seemingTestsIn(text: string): { suite: string; name: string; offset: number }[] {
  let suite: string | undefined;
  return [...text.matchAll(CLASS_OR_TEST)].flatMap(({ 1: type, 2: modifiers = '', 3: name, index }) => {
    suite = type ?? suite;
    if (name === undefined || suite === undefined || /private|static|class|@Test/.test(modifiers)) return [];
    return { suite, name, offset: text.indexOf('func ', index) };
  });
}
