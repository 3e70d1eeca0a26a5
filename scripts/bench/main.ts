// Times the command beside a parse-only floor and another tool.
import { statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { causeOf } from '../../src/engine/errors.js';
import { listFiles } from '../../src/engine/file-list.js';
import { isWithin } from '../../src/engine/paths.js';
import type { Result } from '../../src/index.js';
import { languageOf, swift } from '../../src/languages.js';
import { readArguments } from './arguments.js';
import { generate, type LanguageId } from './generate.js';
import { type Command, describeSetting, measure, type Measurement } from './measure.js';
import { copyProject, findProject, makeScratch, swiftModulesOf } from './projects.js';

const { options, positionals } = readArguments(
  `npm run bench -- [project [paths...]]

Times testshift --write on a copy of the project, or on a generated one. Paths are relative to the project.

  --language       swift or js. Default: that of most selected files, else swift
  --swift-version  Passed on to testshift
  --peer           A shell command to time on the same files; {} stands for the paths
  --file           The file for the one-file run. Default: the one of median size
  --runs           Attempts for each figure, of which the median counts. Default: 3
  --sections       What to measure. Default: folder,file,scaling`,
  {
    language: undefined,
    'swift-version': undefined,
    peer: undefined,
    file: undefined,
    runs: 3,
    sections: 'folder,file,scaling',
  },
);

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const cli = [process.execPath, here('../../dist/src/cli/main.js')];
const scratch = makeScratch();
const time = <K extends string>(commands: Record<K, Command>): Record<K, Measurement> =>
  measure(commands, options.runs, scratch);

interface Subject {
  project: string;
  paths: string[];
  language: LanguageId;
  /** The selected source files, relative to the project. */
  files: string[];
}

function findSubject(): Subject {
  const [given, ...named] = positionals;
  const chosen = options.language;
  if (chosen !== undefined && chosen !== 'swift' && chosen !== 'js') throw new Error('--language is swift or js.');
  const project = given ? findProject(given) : generate(join(scratch, 'generated'), chosen ?? 'swift', 200, 20);
  const paths = named.length > 0 ? named : ['.'];
  const selected = listFiles(project, undefined, []).files.filter((file) =>
    paths.some((path) => isWithin(join(project, file), resolve(project, path))),
  );
  const of = (language: LanguageId): string[] =>
    selected.filter((file) => languageOf(file) && (languageOf(file) === swift) === (language === 'swift'));
  const language = chosen ?? (of('js').length > of('swift').length ? 'js' : 'swift');
  if (of(language).length === 0) throw new Error(`There is no ${language} file in ${paths.join(', ')} of ${project}.`);
  return { project, paths, language, files: of(language) };
}

/** Each attempt gets a new copy, as both tools overwrite their input. */
function onCopy(project: string, words: string[]): Command {
  const cwd = join(scratch, 'copy');
  return { words, cwd, prepare: () => copyProject(project, cwd) };
}

function testshift(project: string, paths: string[]): Command {
  const version = options['swift-version'] ? ['--swift-version', options['swift-version']] : [];
  return onCopy(project, [...cli, '--write', '--allow-dirty', '--format', 'json', ...version, ...paths]);
}

function parseOnly(project: string, files: string[]): Command {
  const list = join(scratch, 'files.json');
  const prepare = (): void => writeFileSync(list, JSON.stringify(files.map((file) => join(project, file))));
  return { words: [process.execPath, here('parse-only.js'), list], cwd: project, prepare };
}

function row(
  label: string,
  { seconds, megabytes }: Pick<Measurement, 'seconds'> & Partial<Measurement>,
  remark = '',
): void {
  const memory = megabytes === undefined ? '' : `${megabytes.toFixed(0)} MB`;
  console.log(`  ${label.padEnd(34)}${seconds.toFixed(2).padStart(7)} s${memory.padStart(10)}  ${remark}`.trimEnd());
}

function moved({ stdout }: Measurement): string {
  const { totals } = JSON.parse(stdout) as Result;
  return `moved ${totals.moved} of ${totals.moved + totals.kept}`;
}

const ratio = (seconds: number, base: number): string => `${(seconds / base).toFixed(2)} ×`;

function benchFolder({ project, paths, files }: Subject): void {
  const bytes = files.reduce((sum, file) => sum + statSync(join(project, file)).size, 0);
  console.log(`\n${files.length} files, ${(bytes / 1e6).toFixed(1)} MB`);
  const peerWords = ['sh', '-c', options.peer?.replaceAll('{}', () => '"$@"') ?? '', 'peer', ...paths];
  const commands: Record<string, Command> = { floor: parseOnly(project, files), ours: testshift(project, paths) };
  const { floor, ours, peer } = time(options.peer ? { ...commands, peer: onCopy(project, peerWords) } : commands);
  row('parse only', floor!);
  row('testshift', ours!, `${ratio(ours!.seconds, floor!.seconds)} parse only; ${moved(ours!)}`);
  if (peer) row('peer', peer, `testshift takes ${ratio(ours!.seconds, peer.seconds)} its time`);
}

/** The file's Swift module, or its folder. */
function targetOf(file: string, { project, language, files }: Subject): string[] {
  if (language === 'js') return files.filter((other) => dirname(other) === dirname(file));
  return swiftModulesOf(project).find((module) => module.files.includes(file))?.files ?? [file];
}

function benchOneFile(subject: Subject): void {
  const { project, paths, files } = subject;
  const size = (file: string): number => statSync(join(project, file)).size;
  const named = files.filter((file) => /test|spec/i.test(basename(file)));
  const bySize = (named.length > 0 ? named : files).toSorted((a, b) => size(a) - size(b));
  const file = options.file ?? bySize[bySize.length >> 1]!;
  const target = targetOf(file, subject);
  console.log(`\nOne file: ${file}`);
  const { help, floor, ours, whole } = time({
    help: { words: [...cli, '--help'], cwd: scratch },
    floor: parseOnly(project, target),
    ours: testshift(project, [file]),
    whole: testshift(project, paths),
  });
  const parsing = Number(floor.stdout) / 1000;
  row('start-up (--help)', help);
  row(`parsing its target's ${target.length} files`, { seconds: parsing });
  row('testshift', ours, `${ratio(ours.seconds, parsing + help.seconds)} their sum; ${moved(ours)}`);
  row('testshift on all files', whole, `one file takes ${ratio(ours.seconds, whole.seconds)} that time`);
}

function benchScaling({ language }: Subject): void {
  console.log('\nTen times the work, on generated projects');
  for (const [files, tests, moreFiles, moreTests] of [
    [100, 20, 1000, 20],
    [1, 1000, 1, 10_000],
  ] as const) {
    const run = (files: number, tests: number): Command =>
      testshift(generate(join(scratch, `${files}x${tests}`), language, files, tests), []);
    const { small, large } = time({ small: run(files, tests), large: run(moreFiles, moreTests) });
    row(`${files} × ${tests} tests`, small, moved(small));
    row(`${moreFiles} × ${moreTests} tests`, large, `${ratio(large.seconds, small.seconds)} the time; ${moved(large)}`);
  }
}

const sections = new Map(Object.entries({ folder: benchFolder, file: benchOneFile, scaling: benchScaling }));

try {
  const subject = findSubject();
  console.log(describeSetting(options.runs));
  for (const name of options.sections.split(',')) {
    const section = sections.get(name);
    if (!section) throw new Error(`There is no section "${name}". Choose from ${[...sections.keys()].join(', ')}.`);
    section(subject);
  }
} catch (error) {
  console.error(`bench: ${causeOf(error)} ${(error as NodeJS.ErrnoException).path ?? ''}`);
  process.exitCode = 2;
}
