// Keeps a test folder's generated support file in line with what its tests use.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import type { Change } from '../../engine/language.js';
import type { Project } from '../index/project.js';
import type { Runner, Runners } from '../index/runners/new-runner.js';
import { eslintOff, lintingOf, usesEslint } from '../plan/linting.js';
import { isTestPath } from '../project/candidates.js';
import type { Target } from '../project/target.js';
import type { Piece } from '../support/piece.js';
import { type PieceName, pieces } from '../support/pieces.js';
import { moduleUses } from '../syntax/modules.js';
import { topStatement } from '../syntax/nodes.js';
import { isTypeScriptPath, Source } from '../syntax/source.js';
import { Style } from '../syntax/style.js';

const header = '// Support for tests moved by testshift, which rewrites this file to hold just what they use.';
const names = Object.keys(pieces) as PieceName[];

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

/** The code of these pieces and of those that they call. One that the project has already keeps its text. */
export function supportCode(
  wanted: Iterable<PieceName>,
  target: Target,
  style: Style,
  isTypeScript: boolean,
  existing?: Source,
): string[] {
  const texts = new Map<string, string>(
    names.map((name) => [
      name,
      (pieces[name] as Piece)(target)
        .replace(/«([^»]*)»/g, isTypeScript ? '$1' : '')
        .replace(/^( {2})+/gm, (spaces) => style.unit.repeat(spaces.length / 2))
        .replace(/^(?!\s*\/[*/]).*/gm, (line) => line.replaceAll("'", style.quote('')[0]!)),
    ]),
  );
  for (const piece of existing?.ast.statements.filter(ts.isFunctionDeclaration) ?? [])
    texts.set(piece.name?.text ?? '', piece.getFullText().trim());
  const needed = new Set<string>(wanted);
  for (const name of needed)
    for (const other of texts.keys()) if (callsOf([other]).test(texts.get(name)!)) needed.add(other);
  return [...texts].flatMap(([name, text]) => (needed.has(name) ? text : []));
}

/** Matches where support code declares or uses these pieces. */
export function callsOf(some: readonly string[] = names): RegExp {
  return new RegExp(`\\b(${some.join('|')})(?=[(;])`, 'g');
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
    const wanted = names.filter(
      (name) =>
        users.some((source) => takes(source, name)) || others.some(({ source }) => !source || takes(source, name)),
    );
    if (wanted.length === 0) return project.has(path) ? [{ path, text: undefined }] : [];
    const existing = project.has(path) ? Source.parse(path, project.text(path)!) : undefined;
    if (existing && exportsExactly(existing, wanted)) return [];
    const runner = runners.of(path);
    const top = usesEslint(lintingOf(runner, project)) ? `${header}\n${eslintOff}` : header;
    const style = new Style(users[0] ?? changed[0]!);
    return [{ path, text: top + supportBody(path, wanted, runner.target, style, existing) }];
  });
}

/** Whether the file's import of the support code names the piece. A variable of the user's may have the name too. */
function takes(source: Source, name: string): boolean {
  return source.named(name).some((node) => topStatement(node).getText().includes('testshift-support'));
}

function exportsExactly({ ast }: Source, wanted: readonly PieceName[]): boolean {
  const exported: string[] = ast.statements.at(-1)?.getText().match(/\w+/g) ?? [];
  return names.every((name) => exported.includes(name) === wanted.includes(name));
}

function supportBody(
  path: string,
  wanted: readonly PieceName[],
  target: Target,
  style: Style,
  existing: Source | undefined,
): string {
  const isTypeScript = isTypeScriptPath(path);
  const code = supportCode(wanted, target, style, isTypeScript, existing);
  const runner = style.quote(target.module);
  const load = isTypeScript ? `import { expect } from ${runner};` : `const { expect } = require(${runner});`;
  const opening = isTypeScript ? '' : `\n${style.quote('use strict')};`;
  const closing = `${isTypeScript ? 'export' : 'module.exports ='} { ${wanted.join(', ')} };`;
  return `${[opening, ...(code.some((one) => one.includes('function softExpect')) ? [load] : []), ...code, closing].join('\n\n')}\n`;
}
