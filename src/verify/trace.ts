// Traces a difference to the moved tests behind it.
import type { Region } from '../engine/language.js';
import type { Message } from './runner.js';

/** The moved tests that run the line a message points at, by the closest region that has any. */
export function testsAt(regions: readonly Region[], { file, line = 0 }: Message): string[] {
  const around = regions.filter(
    (region) =>
      region.file.normalize() === file?.normalize() &&
      region.firstLine <= line &&
      line <= region.lastLine &&
      region.tests.length > 0,
  );
  const size = ({ firstLine, lastLine }: Region): number => lastLine - firstLine;
  const smallest = Math.min(...around.map(size));
  return [...new Set(around.filter((region) => size(region) === smallest).flatMap(({ tests }) => tests))];
}

/**
 * Finds the test whose move brings a problem about, given that moving none of `suspects` does not and moving all does.
 * Trying ever shorter beginnings of the list also finds a problem that takes two tests.
 */
export async function narrowDown(
  suspects: readonly string[],
  remainsWithout: (leftOut: string[]) => Promise<boolean>,
): Promise<string[]> {
  let [good, bad] = [0, suspects.length];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (await remainsWithout(suspects.slice(middle))) bad = middle;
    else good = middle;
  }
  return suspects.slice(good, bad);
}
