import type { FileOutcome, Outcome } from '../engine/outcome.js';
import type { Location, Reason } from '../engine/result.js';
import { count } from './words.js';

/** The kept tests that share a reason id. A test with several reasons counts under each. */
export interface Obstacle {
  id: string;
  tests: number;
  hint: string;
  /** Each distinct reason with the tests it holds back, commonest first. */
  causes: { reason: Reason; tests: string[] }[];
}

/** What holds tests back, commonest first. */
export function obstaclesOf({ files }: Outcome): Obstacle[] {
  const groups = new Map<string, { tests: Set<object>; causes: Map<string, Obstacle['causes'][number]> }>();
  for (const test of files.flatMap(({ tests }) => tests)) {
    for (const reason of test.reasons) {
      const group = groups.get(reason.id) ?? { tests: new Set(), causes: new Map() };
      groups.set(reason.id, group);
      group.tests.add(test);
      const key = `${reason.location.file}:${reason.location.line}:${reason.message}`;
      if (!group.causes.has(key)) group.causes.set(key, { reason, tests: [] });
      group.causes.get(key)!.tests.push(test.suite ? `${test.suite}/${test.name}` : test.name);
    }
  }
  return [...groups]
    .map(([id, group]) => {
      const causes = [...group.causes.values()].sort((a, b) => b.tests.length - a.tests.length);
      return { id, tests: group.tests.size, hint: causes[0]!.reason.hint, causes };
    })
    .sort((a, b) => b.tests - a.tests || (a.id < b.id ? -1 : 1));
}

/** Files that change although the user did not select them. */
export function changedOutsideSelection({ files }: Outcome): FileOutcome[] {
  return files.filter(({ change, selected }) => change !== 'none' && !selected);
}

/** A reason about a file as a whole points at its start, which tells a reader nothing. */
export function isWholeFile({ line, column }: Location): boolean {
  return line === 1 && column === 1;
}

/** Something to pin to a line of source. */
export interface Finding extends Reason {
  title: string;
  level: 'warning' | 'note';
}

/** Work that is waiting, then files left alone, tests that stay, and notes. */
export function findingsOf(outcome: Outcome): Finding[] {
  const movable = outcome.files.flatMap(({ path, change, tests }): Finding[] => {
    const moved = tests.filter(({ status }) => status === 'moved');
    if (moved.length === 0 && (change === 'none' || change === 'created')) return [];
    return [
      {
        id: 'can-migrate',
        title: 'Can be migrated',
        level: 'warning',
        message: `${moved.length > 0 ? `${count(moved.length, 'test')} in this file can move` : 'The migration changes this file'}.`,
        hint: 'Run testshift --write.',
        location: moved[0]?.location ?? { file: path, line: 1, column: 1 },
      },
    ];
  });
  const kept = obstaclesOf(outcome).flatMap(({ causes }) =>
    causes.map(({ reason, tests }): Finding => {
      const title = `${tests.length === 1 ? `${tests[0]} stays` : `${tests.length} tests stay`}`;
      return { ...reason, title, level: 'note' };
    }),
  );
  return [
    ...movable,
    ...outcome.skipped.map((reason): Finding => ({ ...reason, title: 'File left alone', level: 'warning' })),
    ...kept,
    ...outcome.notes.map((reason): Finding => ({ ...reason, title: 'Note', level: 'note' })),
  ];
}
