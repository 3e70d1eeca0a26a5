import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Config } from '../../src/index.js';
import { readTree, type Tree, writeTree } from './files.js';

const fixturesFolder = fileURLToPath(new URL('../../__testfixtures__', import.meta.url));
const swiftTestFolder = 'Tests/CaseTests/';
const supportFile = 'TestshiftSupport.swift';

/**
 * One case of `__testfixtures__/<language>/<rule>/`: a file `<case>.input.<ext>` or a folder `<case>.input/`, beside
 * its `output` twin unless it must not change.
 */
export interface Fixture {
  /** `<language>/<rule>/<case>`. */
  id: string;
  language: string;
  rule: string;
  name: string;
  /** From `<case>.options.json`: config keys, and the `paths` to select in the laid-out project. */
  options: Config & { paths?: string[] };
  /** How `npm run check:swift` judges it, if not by a build and a run in the Swift 5 language mode. */
  toolchain?: 'swift6' | 'output-only' | 'parse-only';
  /** The project to migrate: the case's files, and a manifest if they bring none. */
  input: Tree;
  /** That project afterwards, without generated support code. Undefined if it must not change. */
  output: Tree | undefined;
  /** Stores the migrated project as the case's output. */
  saveOutput(tree: Tree): void;
}

export function listFixtures(language?: string): Fixture[] {
  return (language ? [language] : foldersIn(fixturesFolder)).flatMap((language) =>
    foldersIn(join(fixturesFolder, language)).flatMap((rule) => {
      const entries = readdirSync(join(fixturesFolder, language, rule)).sort();
      return entries.flatMap((entry) => {
        const [, name, side, extension = ''] = /^(.+)\.(input|output)(\..+)?$/.exec(entry) ?? [];
        if (side === 'output' && !entries.includes(`${name}.input${extension}`)) {
          throw new Error(`${language}/${rule}/${entry} has no input`);
        }
        return side === 'input' ? [loadFixture(language, rule, name!, extension)] : [];
      });
    }),
  );
}

/** Writes the case's project, before migration, into `folder`. */
export function layOut(fixture: Fixture, folder: string): void {
  writeTree(folder, fixture.input);
}

/** The support file has tests of its own, so a change to it does not ripple through every case. */
export function withoutSupport(tree: Tree): Tree {
  return Object.fromEntries(Object.entries(tree).filter(([path]) => basename(path) !== supportFile));
}

function foldersIn(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
}

function loadFixture(language: string, rule: string, name: string, extension: string): Fixture {
  const stem = join(fixturesFolder, language, rule, name);
  const read = (path: string): Tree =>
    extension ? { [name + extension]: readFileSync(path, 'utf8') } : readTree(path);
  const [inputPath, outputPath, optionsPath] = [`.input${extension}`, `.output${extension}`, '.options.json'].map(
    (suffix) => stem + suffix,
  ) as [string, string, string];
  // `toolsVersion` is for the generated Package.swift: "6.0" selects the Swift 6 language mode.
  const {
    toolchain,
    toolsVersion = toolchain === 'swift6' ? '6.0' : '5.10',
    ...options
  } = existsSync(optionsPath) ? JSON.parse(readFileSync(optionsPath, 'utf8')) : {};

  const files = read(inputPath);
  const paths = Object.keys(files);
  const hasManifest = paths.some((path) => /^(Package\.swift|package\.json)$|\.xcodeproj\//.test(path));
  const isLoose = language === 'swift' && !hasManifest && !paths.some((path) => path.startsWith('Tests/'));
  const prefix = isLoose ? swiftTestFolder : '';
  const manifest: Tree = hasManifest
    ? {}
    : language === 'swift'
      ? {
          'Package.swift': swiftManifest(
            paths.map((path) => prefix + path),
            toolsVersion,
          ),
        }
      : { 'package.json': '{}\n' };
  const toProject = (tree: Tree): Tree => ({
    ...manifest,
    ...Object.fromEntries(
      Object.entries(tree).map(([path, content]) => [path in manifest ? path : prefix + path, content]),
    ),
  });

  return {
    id: `${language}/${rule}/${name}`,
    language,
    rule,
    name,
    // Otherwise every single-file case would also gain a config file.
    options:
      language === 'js' && rule !== 'runner-config'
        ? { ...options, rules: { 'runner-config': false, ...options.rules } }
        : options,
    toolchain,
    input: toProject(files),
    output: existsSync(outputPath) ? withoutSupport(toProject(read(outputPath))) : undefined,
    saveOutput(tree) {
      const own = Object.entries(withoutSupport(tree)).filter(([path, text]) => manifest[path] !== text);
      const stored = Object.fromEntries(own.map(([path, content]) => [path.slice(prefix.length), content]));
      if (extension && Object.keys(stored).join() !== name + extension) {
        throw new Error(`The result has other files than the input, so make the case a folder: ${name}.input/`);
      }
      rmSync(outputPath, { recursive: true, force: true });
      if (extension) writeFileSync(outputPath, stored[name + extension]!);
      else writeTree(outputPath, stored);
    },
  };
}

/** A target for each folder of Sources/, and a test target that depends on them all for each folder of Tests/. */
export function swiftManifest(paths: string[], toolsVersion: string): string {
  const namesIn = (top: string): string[] => [
    ...new Set(paths.flatMap((path) => new RegExp(`^${top}/([^/]+)/`).exec(path)?.[1] ?? [])),
  ];
  const libraries = namesIn('Sources');
  const targets = [
    ...libraries.map((name) => `.target(name: "${name}")`),
    ...namesIn('Tests').map((name) => `.testTarget(name: "${name}", dependencies: ${JSON.stringify(libraries)})`),
  ];
  return [
    `// swift-tools-version:${toolsVersion}`,
    'import PackageDescription',
    '',
    'let package = Package(name: "Case", targets: [',
    ...targets.map((target) => `    ${target},`),
    '])',
    '',
  ].join('\n');
}
