// Keeps a test folder's generated support file in line with what its tests use.
import { posix } from 'node:path';
import type { Change } from '../../engine/language.js';
import type { Project } from '../index/project.js';
import { coverageCalls, coverageMarksFor } from '../index/runners/coverage-tools.js';
import type { Runner, Runners } from '../index/runners/new-runner.js';
import { eslintOff, lintingOf, usesEslint } from '../plan/linting.js';
import { runnerSpecifier } from '../plan/runner-types.js';
import { isTestPath } from '../project/candidates.js';
import type { Target } from '../project/target.js';
import { declaredPieces, isOutdated, isTypePiece, piecesIn } from '../support/pieces.js';
import { moduleUses } from '../syntax/modules.js';
import { topStatement } from '../syntax/nodes.js';
import { isTypeScriptPath, Source } from '../syntax/source.js';
import { Style } from '../syntax/style.js';

const header = '// Support for tests moved by testshift, which rewrites this file to hold just what they use.';

/**
 * The support file for a test file: one for each folder of tests. In JavaScript it is `.cjs`, which both module
 * systems can load, and which neither nodeunit nor a `*.js` pattern takes for a suite.
 */
export function supportPathFor(path: string, { folder }: Runner, project: Project): string {
  const parts = posix.relative(folder, posix.dirname(path)).split('/');
  const depth = parts.findIndex(isTestPath) + 1 || 1;
  for (let number = 1; ; number++) {
    const name = `testshift-support${number > 1 ? number : ''}.${isTypeScriptPath(path) ? 'ts' : 'cjs'}`;
    const candidate = posix.join(folder, ...parts.slice(0, depth), name);
    if (!project.has(candidate) || project.text(candidate)?.startsWith(header)) return candidate;
  }
}

/** The pieces that a support file has already, which keep their text. */
function piecesAt(path: string, project: Project): Map<string, string> {
  const source = project.has(path) ? project.load(path) : undefined;
  return new Map(source instanceof Source ? declaredPieces(source) : []);
}

/** A piece's name in a test file's support file. It gets a number where tests that moved earlier call an outdated one. */
export function exportedName(name: string, path: string, runner: Runner, project: Project): string {
  return nameBeside(piecesAt(supportPathFor(path, runner, project), project), name);
}

function nameBeside(existing: ReadonlyMap<string, string>, name: string): string {
  return existing.has(name) && isOutdated(name, existing.get(name)!) ? `${name}2` : name;
}

/** Matches where support code declares or uses a piece. */
export function mentionsOfPieces(names: Iterable<string> = piecesIn(true).keys()): RegExp {
  return new RegExp(`\\b(${[...names].join('|')})(?=[(;<]| =)`, 'g');
}

/** Every piece that a support file can hold, by its name there. */
export function availablePieces(
  target: Target,
  style: Style,
  isTypeScript: boolean,
  existing: ReadonlyMap<string, string> = new Map(),
): Map<string, string> {
  const adapted = (text: string): string =>
    (target.matchers.haveSoft ? text.replace('= softExpect;', '= expect.soft;') : text)
      .replace(mentionsOfPieces(), (name) => nameBeside(existing, name))
      .replace(/^( {2})+/gm, (spaces) => style.unit.repeat(spaces.length / 2))
      .replace(/^(?!\s*\/[*/]).*/gm, (line) => line.replaceAll("'", style.quote('')[0]!));
  const ours = [...piecesIn(isTypeScript)].map(([name, text]) => [nameBeside(existing, name), adapted(text)] as const);
  return new Map([...ours, ...existing]);
}

/** The code of these pieces and of those that they call. */
export function supportCode(wanted: Iterable<string>, available: ReadonlyMap<string, string>): string[] {
  const needed = new Set(wanted);
  for (const name of needed)
    for (const [other] of available.get(name)!.matchAll(mentionsOfPieces(available.keys()))) needed.add(other);
  return [...available].flatMap(([name, text]) => (needed.has(name) ? text : []));
}

/** Brings each support file in line with what the files that import it use after this run. */
export function supportChanges(rewritten: readonly Source[], project: Project, runners: Runners): Change[] {
  if (!project.workspace.canChangeOtherFiles) return [];
  const paths = new Set(rewritten.map((source) => source.path));
  const byPath = new Map<string, Source[]>();
  for (const source of rewritten) {
    const path = supportPathFor(source.path, runners.of(source.path), project);
    if (!byPath.has(path)) byPath.set(path, []);
    byPath.get(path)!.push(source);
  }
  return [...byPath].flatMap(([path, changed]): Change[] => {
    const others = project.has(path) ? project.importersOf(path).filter((importer) => !paths.has(importer.path)) : [];
    const users = changed.filter((source) =>
      moduleUses(source).some(({ specifier }) => specifier.includes('testshift-support')),
    );
    if (users.length === 0 && !project.has(path)) return [];
    const runner = runners.of(path);
    const style = new Style(users[0] ?? changed[0]!);
    const existing = piecesAt(path, project);
    const available = availablePieces(runner.target, style, isTypeScriptPath(path), existing);
    const isTaken = (name: string): boolean =>
      users.some((source) => takes(source, name)) ||
      others.some(({ source }) => (source ? takes(source, name) : existing.has(name)));
    const wanted = [...available.keys()].filter(isTaken);
    if (wanted.length === 0) return project.has(path) ? [{ path, text: undefined }] : [];
    const exported = exportsAt(path, project);
    if ([...available.keys()].every((name) => exported.includes(name) === wanted.includes(name))) return [];
    const top = [
      header,
      ...(usesEslint(lintingOf(runner, project)) ? [eslintOff] : []),
      ...coverageMarksFor(coverageCalls({ ...runner, project })),
      // Its signatures still count. Its bodies cannot suit every project's `lib` and strictness.
      ...(isTypeScriptPath(path) ? ['// @ts-nocheck'] : []),
    ];
    const code = supportCode(wanted, available);
    return [{ path, text: top.join('\n') + supportBody(path, wanted, code, runner, style, project) }];
  });
}

/** Whether the file's import of the support code names the piece. A variable of the user's may have the name too. */
function takes(source: Source, name: string): boolean {
  return source.named(name).some((node) => topStatement(node).getText().includes('testshift-support'));
}

function exportsAt(path: string, project: Project): string[] {
  const lines = project.text(path)?.match(/^(export (type )?|module\.exports = )\{[^}]*\}/gm) ?? [];
  return lines.join().match(/\w+/g) ?? [];
}

function supportBody(
  path: string,
  wanted: readonly string[],
  code: readonly string[],
  runner: Runner,
  style: Style,
  project: Project,
): string {
  const isTypeScript = isTypeScriptPath(path);
  const module = style.quote(runnerSpecifier(path, runner, project));
  const load = isTypeScript ? `import { expect } from ${module};` : `const { expect } = require(${module});`;
  const opening = isTypeScript ? '' : `\n${style.quote('use strict')};`;
  const [types, values] = [wanted.filter(isTypePiece), wanted.filter((name) => !isTypePiece(name))];
  const closing = [
    ...(types.length > 0 ? [`export type { ${types.join(', ')} };`] : []),
    ...(values.length > 0 ? [`${isTypeScript ? 'export' : 'module.exports ='} { ${values.join(', ')} };`] : []),
  ];
  const needsExpect = code.some((one) => one.includes('function softExpect'));
  return `${[opening, ...(needsExpect ? [load] : []), ...code, closing.join('\n')].join('\n\n')}\n`;
}
