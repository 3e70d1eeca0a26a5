import {
  type Declaration,
  Editor,
  type ImportNeeds,
  importsFor,
  importsOf,
  type Plan,
  type RuleInfo,
  type SourceFile,
  type TestFile,
} from '../../src/swift/rule-kit.js';

/** The plain imports on the lines around one, if they are in alphabetical order. */
function sortedRunAround(anchor: Declaration, source: SourceFile): Declaration[] {
  const isPlain = (one: Declaration): boolean =>
    source.slice(one) === `import ${one.name}` && one.conditions.join() === anchor.conditions.join();
  const run = [anchor];
  for (const one of source.imports.toReversed())
    if (isPlain(one) && one.end + 1 === source.lineStart(run[0]?.start ?? 0)) run.unshift(one);
  const names = run.map(({ name }) => name);
  return names.join() === names.toSorted().join() ? run : [anchor];
}

/** Gives a rewritten file the imports that its new text needs. */
export function updateImports(code: string, file: TestFile, needs: ImportNeeds, plan: Plan): string {
  const source = importsOf(code);
  const { old, dropsXCTest, modules, alternatives, types, levelOf } = importsFor(
    code,
    source.imports,
    file,
    needs,
    plan,
  );
  const line = (name: string): string => `${levelOf(name)}import ${name}`;
  const testable = (module: string): string =>
    source.imports.some((one) => one.name === module && one.attribute('@testable')) ? '@testable ' : '';
  const extra = [
    ...types.map(({ kind, module, name }) => `${testable(module)}${levelOf(module)}import ${kind} ${module}.${name}`),
    ...alternatives.flatMap((name, at) => [`#${at === 0 ? 'if' : 'elseif'} canImport(${name})`, line(name)]),
    ...(alternatives.length > 0 ? ['#endif'] : []),
  ];
  if (modules.length + extra.length === 0 && !dropsXCTest) return code;
  const anchor = old[0] ?? source.imports.findLast(({ conditions }) => conditions.length === 0);
  const editor = new Editor(source, source.root);
  if (!anchor) {
    const [first] = source.declarations;
    const start = first && file.source.declarations[0]?.conditions.length === 0 ? source.withComments(first).start : 0;
    editor.insertBefore(start, `${[...modules.map(line), ...extra].join('\n')}\n\n`);
    return editor.toString() + code.slice(source.text.length);
  }
  const lineBreak = `\n${source.indentAt(anchor.start)}`;
  const run = sortedRunAround(anchor, source);
  const here: string[] = [];
  for (const name of modules.toReversed()) {
    const successor = run.find((one) => one !== anchor && one.name > name);
    if (successor) editor.insertBefore(successor.start, line(name) + lineBreak);
    else here.unshift(line(name));
  }
  // Imports of single types read best below their modules.
  const last = source.imports.findLast(
    (one) =>
      one.start > anchor.start &&
      !old.includes(one) &&
      one.conditions.join() === anchor.conditions.join() &&
      one.end === source.lineEnd(one.end),
  );
  const kept = dropsXCTest ? [] : [source.slice(anchor)];
  const lines = [...(old.length > 0 ? [...here, ...kept] : [...kept, ...here]), ...(last ? [] : extra)];
  if (last) editor.insertAfter(last.end, extra.map((one) => lineBreak + one).join(''));
  if (lines.length > 0) editor.replace(anchor, lines.join(lineBreak));
  else editor.removeLines(anchor);
  for (const other of dropsXCTest ? old.slice(1) : []) {
    const isCovered = lines.length === 0 || anchor.conditions.every((one) => other.conditions.includes(one));
    if (isCovered) editor.removeLines(other);
    else editor.replace(other, lines.join(lineBreak));
  }
  return editor.toString() + code.slice(source.text.length);
}

export const imports: RuleInfo = {
  id: 'imports',
  summary:
    '`import XCTest` gives way to `import Testing` and to what the file used of the modules that XCTest re-exports. A project type with the name of one in Swift Testing is imported by name, which settles the clash.',
  optional: false,
  example: {
    before: 'import Blog\nimport XCTest',
    after: 'import Blog\nimport Foundation\nimport Testing\nimport struct Blog.Tag',
  },
};
