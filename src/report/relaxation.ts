// The summary of `testshift relax`.
import type { Outcome } from '../engine/outcome.js';
import type { Hold, Mark, MarkedSuite, Relaxation, RelaxRuns } from '../engine/relaxing.js';
import { atMost, joinSections, section, shownPath, type Terminal } from './terminal-text.js';
import { count, figure, oneLine, percent } from './words.js';

const SPELLED: Record<Mark, string> = {
  'one-at-a-time': '.oneAtATime',
  serialized: '.serialized',
  'main-actor': '@MainActor',
  'repeated-main-actor': '@MainActor on their tests',
};

const SANITIZER: Record<RelaxRuns['sanitizer'], string> = {
  clean: ' Thread Sanitizer found no new race.',
  unusable: ' Thread Sanitizer was left out, as the project does not run cleanly under it to begin with.',
  'not-asked': '',
};

function describeRoot({ kind, root, marks }: Hold, suites: number): string {
  const kept = `${count(suites, 'suite')} ${marks.some((mark) => mark.endsWith('main-actor')) && marks.every((mark) => mark.endsWith('main-actor')) ? 'on the main actor' : 'serial'}`;
  return {
    'shared-state': `${root} keeps ${kept}: a test can change it.`,
    unknown: `${root} keeps ${kept}: what it does cannot be read.`,
    'main-actor': `${root}, which keeps ${kept}.`,
    build: `The compiler keeps ${kept}: ${root}`,
    runs: `A run keeps ${kept}: ${root}`,
  }[kind];
}

function rootLines(suites: MarkedSuite[], outcome: Outcome, terminal: Terminal): string[] {
  const roots = new Map<string, { why: Hold; suites: number }>();
  for (const why of suites.flatMap(({ held }) => held)) {
    const key = `${why.kind} ${why.root}`;
    roots.set(key, { why, suites: 1 + (roots.get(key)?.suites ?? 0) });
  }
  return [...roots.values()]
    .sort((one, other) => other.suites - one.suites)
    .map(({ why, suites }) => {
      const place = terminal.colors.dim(`${shownPath(outcome, terminal, why.location.file)}:${why.location.line}:`);
      return `  ${place} ${oneLine(describeRoot(why, suites))}`;
    });
}

function evidence({ count: runs, secondsBefore, secondsAfter, sanitizer }: RelaxRuns): string[] {
  return [
    `The result built without a new warning, and every verdict held in ${count(runs, 'parallel run')}.${SANITIZER[sanitizer]}`,
    `A run took ${secondsBefore.toFixed(1)} s before, and takes ${secondsAfter.toFixed(1)} s now.`,
    'Runs are evidence, not proof: a rare race can pass them all.',
  ];
}

export function formatRelaxation(
  outcome: Outcome & { relaxation: Relaxation },
  terminal: Terminal,
  isWritten: boolean,
): string {
  const { suites, runs, notRun } = outcome.relaxation;
  if (suites.length === 0) return 'Found no Swift Testing suite with .oneAtATime, .serialized or @MainActor.\n';
  const free = suites.filter(({ held }) => held.length === 0).length;
  const verb = isWritten && runs ? 'lost' : runs ? 'can lose' : 'may be able to lose';
  const partly = (Object.keys(SPELLED) as Mark[]).flatMap((mark) => {
    const losing = suites.filter(({ held, dropped }) => held.length > 0 && dropped.includes(mark)).length;
    return losing > 0 ? `  ${figure(losing)} more ${verb} ${SPELLED[mark]}.` : [];
  });
  const hasChanges = outcome.edits.length > 0;
  return joinSections([
    [
      terminal.colors.bold(
        `${figure(free)} of ${count(suites.length, 'suite')} (${percent(free, suites.length)}) ${verb} all their marks.`,
      ),
      ...partly,
    ],
    section(
      terminal.colors.yellow('What keeps the others:'),
      atMost(10, rootLines(suites, outcome, terminal), terminal, '--format json'),
    ),
    runs && hasChanges ? evidence(runs) : [],
    notRun ? [`Nothing was built, run or changed: ${notRun}`] : [],
    hasChanges && !isWritten ? ['Nothing was written. To apply this, run again with --write.'] : [],
  ]);
}
