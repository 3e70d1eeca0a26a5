// The Swift tests that a set of texts holds, for telling which of them a printed name means.
import { testId, type TestOutcome } from '../engine/result.js';
import { groupBy } from '../swift/collections.js';
import type { Declaration } from '../swift/syntax/declarations.js';
import type { SourceFile } from '../swift/syntax/source.js';
import type { Candidate } from './output/identify.js';
import { spellName } from './output/names.js';

/** `tests` are those that the migration knows, with their modules and inherited tests. `files` add all the others. */
export function declaredTests(
  files: readonly SourceFile[],
  tests: readonly TestOutcome[],
  sharersOf: (file: string) => string[] | undefined = () => undefined,
): Candidate[] {
  const suiteTitles = new Map<string, string>();
  const found = files.flatMap((file) => testsIn(file, file.declarations, [], suiteTitles));
  const keyOf = ({ suite, name }: { suite: string; name: string }): string => `${suite}/${name}`;
  const declared = groupBy(found, keyOf);
  const claimed = new Set<Candidate>();

  const known = tests.map(({ target, status, location, becomes, ...old }): Candidate => {
    const [suite = '', name = ''] = [(becomes ?? old).suite, (becomes ?? old).name].map((part) =>
      part.replaceAll('`', ''),
    );
    const namesakes = declared.get(keyOf({ suite, name })) ?? [];
    const own =
      namesakes.find(({ place }) => place?.file === location.file) ??
      namesakes.find(({ module }) => (module ?? target) === target) ??
      (namesakes.length === 1 ? namesakes[0] : undefined);
    if (own) claimed.add(own);
    const id = testId(target, { suite, name });
    return {
      title: name,
      suiteTitle: '',
      ...own,
      id,
      module: target,
      sharedBy: sharersOf(location.file),
      suite,
      name,
      isXCTest: status === 'kept',
    };
  });

  const modules = new Map(tests.map(({ location, target }) => [location.file, target]));
  const others = found
    .filter((one) => !claimed.has(one))
    .map((one) => ({ ...one, module: one.module ?? modules.get(one.place?.file ?? '') }))
    .map((one) => ({ ...one, id: spellName(one), sharedBy: sharersOf(one.place?.file ?? '') }));
  return [...new Map([...others, ...known].map((one) => [one.id, one])).values()].map((one) => ({
    ...one,
    suiteTitle: suiteTitles.get(one.suite) ?? one.suite.split('/').at(-1) ?? '',
  }));
}

function testsIn(
  file: SourceFile,
  declarations: Declaration[],
  path: string[],
  suiteTitles: Map<string, string>,
): Candidate[] {
  return declarations.flatMap((declaration): Candidate[] => {
    const { name, kind, start, end } = declaration;
    if (declaration.isType) {
      const inner = [...path, ...name.split('.')];
      const title = displayName(file, declaration, '@Suite');
      if (title !== undefined) suiteTitles.set(inner.join('/'), title);
      return testsIn(file, declaration.members, inner, suiteTitles);
    }
    const isXCTest = !declaration.attribute('@Test');
    if (kind !== 'func' || (isXCTest && (!name.startsWith('test') || declaration.parameters.length > 0))) return [];
    const place = { file: file.path, firstLine: file.locate(start).line, lastLine: file.locate(end).line };
    const module = /(?:^|\/)Tests\/([\p{L}\p{N}_]+)\//u.exec(file.path)?.[1];
    const title = displayName(file, declaration, '@Test') ?? name;
    return [{ id: '', module, suite: path.join('/'), name, isXCTest, title, suiteTitle: '', place }];
  });
}

function displayName(file: SourceFile, declaration: Declaration, attribute: string): string | undefined {
  const first = declaration.attribute(attribute)?.arguments?.children[0];
  return first?.kind === 'string'
    ? file
        .slice(first)
        .replace(/^#*"|"#*$/g, '')
        .replace(/\\(["\\])/g, '$1')
    : undefined;
}
