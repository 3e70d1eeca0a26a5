// Builds many samples as one module with plain `swiftc`, and runs each of their tests in a process of its own, so that
// a log or a crash belongs to one test.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { type Tree, writeTree } from '../../support/files.js';
import type { ListedTest } from './code.js';

export interface Diagnostics {
  errors: string[];
  warnings: string[];
}

export interface Run {
  verdict: 'passed' | 'failed' | 'skipped' | 'crashed or hung' | 'missing';
  /** `main: make sut`, or `other: …` for any other queue. */
  log: string[];
}

/** The tests that one process runs. */
export interface Job {
  framework: 'XCTest' | 'Testing';
  tests: Omit<ListedTest, 'isAsync'>[];
}

/** Jobs mostly wait. */
const LANES = 4;
const JOB_SECONDS = 60;

/** The toolchain may live in a root of its own, where only what `swift` starts finds its libraries. */
const LAUNCH = `#if canImport(Glibc)
import Glibc
#else
import Darwin
#endif
execv("/bin/sh", [strdup("sh"), strdup("jobs.sh"), nil])
`;

/** A module of its own in the Swift 5 language mode, where any test can be called from anywhere. */
function driver(tests: ListedTest[]): string {
  const entries = tests.map(({ suite, name, isAsync }) => {
    const call = isAsync ? `asyncTest { suite in { try await suite.${name}() } }` : `onMain { try $0.${name}() }`;
    return `        add(${suite}.self, "${name}", ${call})`;
  });
  return `import Testing
import XCTest
@testable import Suites

func onMain<Suite>(_ test: @escaping @MainActor (Suite) throws -> Void) -> (Suite) -> () throws -> Void {
    { suite in { try unsafeBitCast(test, to: ((Suite) throws -> Void).self)(suite) } }
}

var all: [XCTestCaseEntry] = []

func add<Suite: XCTestCase>(_ suite: Suite.Type, _ name: String, _ test: @escaping (Suite) -> () throws -> Void) {
    let entry = testCase([(name, test)])
    if all.last?.testCaseClass == suite { all[all.count - 1].allTests += entry.allTests } else { all.append(entry) }
}

@main enum Main {
    static func main() {
        alarm(${JOB_SECONDS})
        if CommandLine.arguments[1] == "--filter" {
            Task { await Testing.__swiftPMEntryPoint() as Never }
            dispatchMain()
        }
${entries.join('\n')}
        XCTMain(all) as Never
    }
}
`;
}

function argumentsOf({ framework, tests }: Job): string {
  return framework === 'XCTest'
    ? tests.map(({ suite, name }) => `Suites.${suite}/${name}`).join()
    : tests.map(({ suite, name }) => `--filter '${suite}/${name}\\('`).join(' ');
}

function readRun(output: string): Run {
  const log = [...output.matchAll(/^log (.*)$/gm)].map(([, line]) => line!);
  const status = /^status (\d+)$/m.exec(output)?.[1];
  const count = /Executed (\d+) test|Test run with (\d+) test/.exec(output);
  if (!count || (status !== '0' && status !== '1')) return { verdict: 'crashed or hung', log };
  if (Number(count[1] ?? count[2]) === 0) return { verdict: 'missing', log };
  return { verdict: status === '1' ? 'failed' : /Test .* skipped/.test(output) ? 'skipped' : 'passed', log };
}

/** The files of some samples, by the number of each. */
export type Sources = Map<number, Tree>;

export class Workshop {
  private readonly folder = mkdtempSync(join(tmpdir(), 'testshift-suites-'));

  constructor(private readonly languageMode: number) {}

  /** Builds a module, and leaves out each sample that fails until the rest succeed. Files in `common` are numbered -1. */
  async build(
    module: 'Library' | 'Suites',
    samples: Sources,
    common: (left: number[]) => Tree,
  ): Promise<Map<number, Diagnostics>> {
    const results = new Map<number, Diagnostics>();
    for (;;) {
      const left = [...samples.keys()].filter((number) => !results.has(number));
      const files = Object.assign({ 'Empty.swift': '' }, common(left), ...left.map((number) => samples.get(number)));
      const flags = [
        '-swift-version',
        String(this.languageMode),
        '-enable-testing',
        '-emit-module',
        '-c',
        '-o',
        `${module}.o`,
      ];
      const { succeeded, output } = await this.compile(module, files, flags);
      const said = (severity: string, number: number) =>
        readDiagnostics(output).flatMap((one) => (one.severity === severity && one.number === number ? one.text : []));
      const settled = succeeded ? [...left, -1] : left.filter((number) => said('error', number).length > 0);
      if (settled.length === 0) throw new Error(`No sample is to blame for this:\n${output.slice(-4000)}`);
      for (const number of settled)
        results.set(number, { errors: said('error', number), warnings: said('warning', number) });
      if (succeeded) return results;
    }
  }

  /** Runs the modules that were built last. `legacy` lists their XCTest tests. */
  async run(legacy: ListedTest[], jobs: Job[]): Promise<Run[]> {
    const flags = ['-suppress-warnings', '-o', 'tests', 'Library.o', 'Suites.o'];
    const { succeeded, output } = await this.compile('Driver', { 'Driver.swift': driver(legacy) }, flags);
    if (!succeeded) throw new Error(output.slice(-4000));
    return this.runAgain(jobs);
  }

  /** More jobs for the program of the last `run`. */
  async runAgain(jobs: Job[]): Promise<Run[]> {
    if (jobs.length === 0) return [];
    const commands = jobs.map(
      (job, at) => `./tests ${argumentsOf(job)} >${at}.log 2>&1; printf '\\nstatus %s\\n' $? >>${at}.log`,
    );
    const lanes = Array.from({ length: LANES }, (_, lane) => commands.filter((_, at) => at % LANES === lane));
    const script = `${lanes.map((lane) => `(:\n${lane.join('\n')}\n) &`).join('\n')}\nwait\n`;
    writeTree(this.folder, {
      'Launch.swift': LAUNCH,
      'jobs.sh': `ulimit -c 0\nexport TMPDIR="$PWD" SWIFT_BACKTRACE=enable=no\n${script}`,
    });
    const launch = await this.execute('swift', ['Launch.swift']);
    if (!launch.succeeded) throw new Error(launch.output);
    return jobs.map((_, at) => readRun(readFileSync(join(this.folder, `${at}.log`), 'utf8')));
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }

  private compile(module: string, files: Tree, flags: string[]) {
    const flat = Object.fromEntries(Object.entries(files).map(([path, text]) => [basename(path), text]));
    writeTree(this.folder, flat);
    const common = ['-wmo', '-parse-as-library', '-diagnostic-style', 'llvm', '-I', '.', '-module-name', module];
    return this.execute('swiftc', [...common, ...flags, ...Object.keys(flat)]);
  }

  private execute(program: string, args: string[]): Promise<{ succeeded: boolean; output: string }> {
    return new Promise((resolve) => {
      execFile(program, args, { cwd: this.folder, maxBuffer: 1 << 28 }, (error, _, stderr) =>
        resolve({ succeeded: error === null, output: stderr || (error?.message ?? '') }),
      );
    });
  }
}

/** A message about a macro's expansion is followed by a note that says where the macro stands. */
function readDiagnostics(output: string): { severity: string; number: number; text: string }[] {
  const crashed = /Stack dump:[^]*?(?:Sample|Tests|Case)(\d+)/.exec(output)?.[1];
  if (crashed) return [{ severity: 'error', number: Number(crashed), text: 'the compiler crashed' }];
  return output.split(/^(?=\S+:\d+:\d+: (?:error|warning): )/m).flatMap((block) => {
    const [, severity, text] = /^\S+ (error|warning): (.*)/.exec(block) ?? [];
    const number = Number(/^Sample(\d+)\w*\.swift:/m.exec(block)?.[1] ?? -1);
    return severity && text ? [{ severity, number, text }] : [];
  });
}
