// Reads the selected files, and decides for each of their tests.
import type { Settings } from '../../engine/language.js';
import type { Reason } from '../../engine/result.js';
import { dialects } from '../dialects/index.js';
import { AssertionReader } from '../index/assertions/reader.js';
import type { Codebase, SuiteFile } from '../index/model.js';
import { Origins } from '../index/origins.js';
import type { Project } from '../index/project.js';
import { countModernTests, readSuites } from '../index/read-suites.js';
import { globalsOwner, isData } from '../index/runners/globals-owner.js';
import { Runners } from '../index/runners/new-runner.js';
import { TestObjects } from '../index/test-object.js';
import { Values } from '../index/values.js';
import { mayHoldSuite } from '../project/candidates.js';
import { Source, sourceOf, tooDeepAt } from '../syntax/source.js';
import { importsRunner } from '../targets/index.js';
import { decide } from './decide.js';
import type { Decision } from './decision.js';

/** What the selected files hold, and what is to become of each test. */
export interface Survey {
  codebase: Codebase;
  runners: Runners;
  decisions: Map<SuiteFile, Decision[]>;
  alreadyMoved: Record<string, number>;
  skipped: Reason[];
}

/** What must stay whatever it is like, and why: files by path, and tests by id. */
export interface MustStay {
  files: ReadonlyMap<string, Reason>;
  tests: ReadonlyMap<string, Reason>;
}

export function survey(paths: readonly string[], project: Project, settings: Settings, mustStay: MustStay): Survey {
  const { workspace } = project;
  const sources: Source[] = [];
  const codebase = codebaseOf(project, sources, settings);
  const result: Survey = {
    codebase,
    runners: new Runners(project, settings),
    decisions: new Map(),
    alreadyMoved: {},
    skipped: [],
  };
  paths.forEach((path, index) => {
    workspace.progress('Reading JavaScript', index, paths.length);
    const source = project.load(path);
    if (!(source instanceof Source)) {
      // Test data that is broken on purpose is not worth a word.
      if (mayHoldSuite(path, project.text(path)!) && !isData(path, result.runners.of(path)))
        result.skipped.push(source);
      return;
    }
    const runner = result.runners.of(path);
    const isNew = importsRunner(source) || globalsOwner(source, runner, project).kind === 'new';
    const count = isNew ? countModernTests(source, codebase) : 0;
    if (count > 0) result.alreadyMoved[path] = count;
    try {
      const file = readSuites(source, runner, codebase);
      if (!file) return;
      if (mustStay.files.has(path)) file.reasons.push(mustStay.files.get(path)!);
      sources.push(source);
      result.decisions.set(file, decide(file, runner, codebase, mustStay.tests, !settings.skippedRules.has('split')));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      result.skipped.push(tooDeepAt(source.locate(0)));
    }
  });
  return result;
}

/** `suites` may still grow: types are first asked for once every file has been read. */
function codebaseOf(project: Project, suites: readonly Source[], settings: Settings): Codebase {
  const origins = new Origins(project);
  const values = new Values(
    () => project.checker(suites),
    (node) => {
      const { file, options } = project.configuration(sourceOf(node).path);
      return Boolean(
        options.strictNullChecks ?? options.strict ?? (file === undefined || 'extends' in project.json(file)),
      );
    },
  );
  return {
    project,
    origins,
    values,
    assertions: new AssertionReader(origins, settings.assertions),
    testObjects: new TestObjects(project, origins, dialects.find(({ testObject }) => testObject)!.testObject!),
  };
}
