// Tells how far a build or a test run has come, from what it prints.
import type { Workspace } from '../engine/language.js';
import type { Limits } from './process.js';

/** Passes on the steps of a verification, and counts within the one that is under way. */
export class Meter {
  private current = '';

  constructor(private readonly report: Workspace['progress']) {}

  readonly step: Workspace['progress'] = (step, done, total) => {
    this.current = step;
    this.report(step, done, total);
  };

  readonly advance = (done: number, total: number): void => this.report(this.current, done, total);
}

const COUNTED_BY_SWIFTPM = /^\[(\d+)\/(\d+)\] /;
const FINISHED =
  /^(?:SwiftCompile|CompileSwift|CompileC) |^Test [Cc]ase '.*' (?:passed|failed|skipped)|^\S+ +Test (?!run ).* (?:passed|failed|skipped)/;

/** A reader of one process's output. SwiftPM counts a build's steps itself; elsewhere, each file and each test is one. */
export function followOutput({ onAdvance }: Limits, tests = 0): ((text: string) => void) | undefined {
  let [done, unfinishedLine] = [0, ''];
  return (
    onAdvance &&
    ((text): void => {
      const lines = (unfinishedLine + text).split(/[\r\n]/);
      unfinishedLine = lines.pop()!.slice(0, 1000);
      for (const line of lines) {
        const [, step, steps] = COUNTED_BY_SWIFTPM.exec(line) ?? [];
        if (step !== undefined) onAdvance(Number(step), Number(steps));
        else if (FINISHED.test(line)) onAdvance(++done, tests > 0 ? Math.max(tests, done) : 0);
      }
    })
  );
}

/** What is said before the first build. */
export function announcement(builds: number): string {
  return `This takes ${builds === 1 ? '1 build' : `${builds} builds`} if the migration holds, and more for each round of repairs`;
}
