// Runs a command with the probes loaded into each of its Node processes, and reads what they noted.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { packagePath } from '../../engine/own-package.js';
import { escapeRegExp } from '../../engine/patterns.js';
import type { MigratedFile } from '../../js/migration.js';
import { memoize } from '../../swift/collections.js';
import type { ProcessResult } from '../process.js';
import type { Verdict } from '../report.js';
import type { JsRun, Launcher, Ran } from './runs.js';

export const tripwireText = 'testshift tripwire';

/** A line of the log. `place` is a path or a stack; `number` tells a test that Mocha ends twice from a namesake. */
type Recorded =
  | { event: 'begin' | 'finish' }
  | { event: 'red'; program: string }
  | { event: 'stray' | 'unloaded'; place: string; message: string }
  | { event: 'start'; place: string }
  | {
      event: 'end';
      number?: number;
      titles: string[];
      place: string;
      verdict: Verdict;
      failures: string[];
      milliseconds?: number;
    };

export interface Probed {
  call: [program: string, args: string[]];
  folder: string;
  /** The test files that the command may load, by the path of their source. */
  files: ReadonlyMap<string, MigratedFile>;
  env?: NodeJS.ProcessEnv;
  /** Set if every assertion is to fail: the new runner's time limit for that run, in milliseconds. */
  wiredLimit: number | undefined;
  /** The module that compiles TypeScript where the command loads no compiler. */
  typescript?: string;
  /** Patterns that take the place of Vitest's `include`. */
  include?: string[];
}

export interface Recording extends JsRun {
  outcome: ProcessResult;
  hasBegun: boolean;
  /** The programs that failed, though no test of theirs did. */
  redPrograms: string[];
}

/** A run that stops early, or never begins, has the file that was running or loading in its message. */
export async function record(probed: Probed, launcher: Launcher): Promise<Recording> {
  const { call, folder, files, env = {}, ...settings } = probed;
  const probes = join(launcher.scratch.temporary, 'probes');
  if (!existsSync(probes)) cpSync(packagePath('support/js/probes'), probes, { recursive: true });
  const log = join(probes, 'log.jsonl');
  writeFileSync(log, '');
  const preload = `--require ${JSON.stringify(join(probes, 'recorder.cjs'))}`;
  const outcome = await launcher.run(call, folder, {
    ...env,
    NODE_OPTIONS: `${env.NODE_OPTIONS ?? process.env.NODE_OPTIONS ?? ''} ${preload}`,
    TESTSHIFT_PROBE: JSON.stringify({ ...settings, log, tripwireText }),
  });

  const entries = readFileSync(log, 'utf8')
    .split('\n')
    .flatMap((line) => (line.endsWith('}') ? [JSON.parse(line) as Recorded] : []));
  const fileAt = memoize((place: string) => firstFileIn(place, files, launcher));
  const count = (name: string): number => entries.filter(({ event }) => event === name).length;
  const recording: Recording = {
    ...runOf(entries, fileAt, launcher),
    outcome,
    hasBegun: count('begin') > 0,
    redPrograms: entries.flatMap((entry) => (entry.event === 'red' ? entry.program : [])),
  };
  if (recording.hasBegun && count('finish') >= count('begin')) return recording;
  const last = entries.findLast(({ event }) => event === 'start' || event === 'end');
  const file = fileAt(last?.event === 'start' ? last.place : `${outcome.stderr}\n${outcome.stdout}`);
  const { verdict, message } = launcher.stopOf(outcome);
  return { ...recording, stop: { verdict, message: launcher.message(message.text, file) } };
}

function runOf(entries: Recorded[], fileAt: (place: string) => string | undefined, launcher: Launcher): JsRun {
  const run: JsRun = { tests: [], strays: [], unloaded: [] };
  let ended = new Map<number | undefined, Ran>();
  for (const entry of entries) {
    if (entry.event === 'begin') ended = new Map();
    if (entry.event === 'stray') run.strays.push(launcher.message(entry.message, fileAt(entry.place)));
    if (entry.event === 'unloaded') run.unloaded.push(launcher.message(entry.message, fileAt(entry.place)));
    if (entry.event !== 'end') continue;
    const { number, titles, place, verdict, failures, milliseconds } = entry;
    const result = launcher.result(verdict, failures);
    const earlier = ended.get(number);
    if (!earlier) run.tests.push({ file: fileAt(place), titles: titles.filter(Boolean), result, milliseconds });
    else if (earlier.result.verdict !== 'failed') earlier.result = result;
    if (number !== undefined) ended.set(number, earlier ?? run.tests.at(-1)!);
  }
  return run;
}

/** The test file that a path, a stack or an error names first. Any other file counts only as a whole path. */
function firstFileIn(text: string, files: Probed['files'], { scratch }: Launcher): string | undefined {
  const spelled = text.split(sep).join('/');
  const root = scratch.root.split(sep).join('/');
  const found = [...files].flatMap(([path, { command, movedPath }]) =>
    [...new Set([path, command?.runs ?? path, movedPath ?? path])]
      .filter((name) => spelled.includes(name))
      .map((name) => ({ path, at: spelled.search(new RegExp(`${escapeRegExp(`${root}/${name}`)}(?!\\w)`)) })),
  );
  const [first] = found.filter(({ at }) => at >= 0).sort((one, other) => one.at - other.at);
  return first?.path ?? (text.includes('\n') ? undefined : scratch.projectPath(text));
}
