// Keeps a script's coverage tool in charge wherever it can see the new runner's work, so that its figures and its
// thresholds mean what they did. Elsewhere the new runner measures, and takes the thresholds over.
import {
  type CoverageCall,
  coverageCallIn,
  coverageMarksFor,
  type CoverageTool,
  thresholdsOf,
} from '../../index/runners/coverage-tools.js';
import { majorVersionOf } from '../../project/files.js';
import type { Word } from '../../project/shell.js';
import { configOf } from '../../targets/configs.js';
import type { PackageFiles } from './package-files.js';
import type { Measuring } from './target-config.js';

/** The first call that runs tests under a tool which goes on doing so. */
export function watchingCall(files: PackageFiles, tool?: CoverageTool): CoverageCall | undefined {
  return files.coverageCalls.find(
    (call) =>
      call.action === 'run' && call.tool === (tool ?? call.tool) && configOf(files).coverage.isSeenBy(call, files),
  );
}

/** The first call that runs tests under a tool that cannot see the new runner's. */
export function blindCall(files: PackageFiles): CoverageCall | undefined {
  return files.coverageCalls.find(({ action, tool }) => action === 'run' && !watchingCall(files, tool));
}

export function measuringIn(files: PackageFiles): Measuring {
  const blind = blindCall(files);
  // istanbul's own check reads the new runner's data.
  const calls = files.coverageCalls.filter(({ tool }) => tool === blind?.tool && tool !== 'istanbul');
  return {
    watching: watchingCall(files),
    blind,
    thresholds: Object.entries(calls.map(thresholdsOf).find(Boolean) ?? {}),
  };
}

/** Before version 15, nyc rewrites the command of each child process, and garbles those of the runner's workers. */
export function newerTools(files: PackageFiles): Record<string, string> {
  const isOld = watchingCall(files, 'nyc') && (majorVersionOf('nyc', files.runner) ?? 15) < 15;
  return isOld ? { nyc: '^15.1.0' } : {};
}

/** Whether the step only looks at data that nothing writes any more. */
export function isOrphanedStep(words: readonly Word[], files: PackageFiles): boolean {
  const call = coverageCallIn(words, files.home);
  return (
    call !== undefined && call.action !== 'run' && call.tool !== 'istanbul' && call.tool === blindCall(files)?.tool
  );
}

const addsData = /^(--no-clean|--clean=false)$/;

/**
 * The tool's words ahead of one runner. Of two, the `first` only collects, and the `second` adds to that data and
 * then reports on and judges all of it.
 */
export function toolWords(words: readonly Word[], turn: 'only' | 'first' | 'second', files: PackageFiles): string[] {
  const call = coverageCallIn(words, files.home);
  if (!call) return [];
  const wasSecond = words.some(({ value }) => addsData.test(value)) && files.runner.isWrittenByUs;
  const [tool, ...flags] = words.filter(({ value }) => !wasSecond || !addsData.test(value)).map(({ text }) => text) as [
    string,
  ];
  if (turn === 'only') return [tool, ...flags];
  if (turn === 'second') return [tool, call.tool === 'nyc' ? '--no-clean' : '--clean=false', ...flags];

  const reporting = /^(-r|--reporter|--lines|--statements|--functions|--branches)$/;
  const collecting = (flags as string[]).filter(
    (flag, index, all) =>
      !reporting.test(flag.replace(/=.*/s, '')) &&
      !reporting.test(all[index - 1] ?? '') &&
      !/^--(check-coverage|100)\b/.test(flag),
  );
  const configured = coverageCallIn(words.slice(0, 1), files.home)!;
  return [
    tool,
    call.tool === 'nyc' ? '--silent' : '--reporter=none',
    ...(thresholdsOf(configured) ? ['--check-coverage=false'] : []),
    ...(configured.options.has('100') ? ['--100=false'] : []),
    ...collecting,
  ];
}

export function coverageMarks({ coverageCalls }: PackageFiles): string {
  return coverageMarksFor(coverageCalls)
    .map((mark) => `${mark}\n`)
    .join('');
}
