// All that one command of an old runner loads: the files that it names, and those that they load in turn.
import { isHelperPath, isTestPath } from '../project/candidates.js';
import { isInFolder } from '../project/files.js';
import { Source } from '../syntax/source.js';
import { mentionsRunner } from '../targets/index.js';
import { oldRunners } from '../dialects/index.js';
import { guestsOf, type HiddenTests, hiddenTestsIn } from './hidden-tests.js';
import type { Codebase } from './model.js';
import { suitesAt } from './read-suites.js';
import { isData } from './runners/globals-owner.js';
import type { Runner } from './runners/new-runner.js';
import { isWrittenDown, type OldCommand } from './runners/old-commands.js';

export interface Loading {
  /** Whether the command's files are not known, so that `listed` has every file that looks like a test. */
  isGuessed: boolean;
  listed: string[];
  /** The listed files, their guests, and the helpers and tests that they import. */
  all: ReadonlySet<string>;
  /** The listed files in which no test can be read, but that may run some. */
  hidden: ReadonlyMap<string, HiddenTests>;
  /** For each file that loads tests by paths that it works out, the files that it may load: its guests. */
  guests: ReadonlyMap<string, readonly string[]>;
}

/** How tests are usually declared, which saves parsing most files. */
const plainTest =
  /^[^/*\n]*((?<![.\w$])(x?it|specify)(\.\w+)*\s*\(\s*['"`\w]|(?<![.\w$])test(\.\w+)*\s*\(\s*['"`]|\bQUnit\.(test|skip|only|todo)\b|@suite\b|\btest\.done\b)/m;
const plainSuite = /^[^/*\n]*((?<![.\w$])(describe|suite|test)(\.\w+)*\s*\(\s*['"`\w]|\bQUnit\.module\b)/m;
const computedLoad = /\b(require|import)\s*\((?!\s*(['"])[^'"]*\2\s*\))|\(require\)/;

export function declaresTests(path: string, { project, origins }: Codebase): boolean {
  if ([plainTest, plainSuite].some((pattern) => pattern.test(project.text(path) ?? ''))) return true;
  return project
    .sourcesMatching([path], /\b(x?it|test|x?specify)\b/)
    .some((source) =>
      oldRunners.some(({ uses }) => uses?.in(source, origins).some(({ declaresTest }) => declaresTest)),
    );
}

const known = new WeakMap<OldCommand, Loading>();

export function loadingOf(command: OldCommand, runner: Runner, codebase: Codebase): Loading {
  if (!known.has(command)) known.set(command, read(command, runner, codebase));
  return known.get(command)!;
}

function read(command: OldCommand, runner: Runner, codebase: Codebase): Loading {
  const { project } = codebase;
  const isGuessed = !isWrittenDown(command) || !command.knowsFiles;
  const nearby = project.scripts.filter((path) => isHelperPath(path) && isInFolder(path, runner.folder));
  const listed = (isGuessed ? nearby.filter(isTestPath) : [...command.files.keys()]).filter(
    (path) => !isData(path, runner),
  );
  const imported = (paths: string[]): string[] => project.reachedFrom(paths).filter(isHelperPath);
  const all = new Set([...listed, ...imported(listed)]);
  const unlisted = nearby.filter(
    (path) =>
      !all.has(path) &&
      !isData(path, runner) &&
      !mentionsRunner(project.text(path) ?? '') &&
      declaresTests(path, codebase),
  );

  const hidden = new Map<string, HiddenTests>();
  const guests = new Map<string, string[]>();
  for (const path of [...all].filter((one) => !/testshift-s/.test(one))) {
    const text = project.text(path) ?? '';
    const mayHost = unlisted.length > 0 && computedLoad.test(text);
    const isCandidate = listed.includes(path) && command.runner.uses && !plainTest.test(text) && !mentionsRunner(text);
    const source = (mayHost || isCandidate) && project.load(path);
    if (!(source instanceof Source)) continue;
    const isUnread = isCandidate && !suitesAt(path, runner, codebase);
    // A guess takes in helpers and programs too, so there a file has to call on the runner.
    const found = isUnread && (!isGuessed || plainSuite.test(text)) && hiddenTestsIn(source, unlisted, codebase);
    if (found) hidden.set(path, found);
    const own = found ? found.guests : guestsOf(source, unlisted, false);
    if (own.length > 0) guests.set(path, own);
  }
  for (const path of imported([...guests.values()].flat())) all.add(path);
  return { isGuessed, listed, all, hidden, guests };
}
