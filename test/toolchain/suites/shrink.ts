// Makes faulty samples small. A build is dear, so each round tries the candidates of all of them at once.
import { keysOf, type Sample, without } from './code.js';
import { type Bench, judge, type Trial } from './judge.js';

/** A symptom without the names and numbers of its sample. */
export function kindOf(symptom: string): string {
  return symptom.replace(/'[^']*'/g, "'…'").replace(/(?<=[a-z])[A-Z][a-z]\b|\d+/g, '');
}

const lacking = (sample: Sample, keys: string[]): Sample => ({ ...sample, code: without(sample.code, keys) });

/** For each trial, which of its candidates still show its first fault. */
async function stillFaulty(trials: Trial[], candidates: Sample[][], bench: Bench): Promise<(Trial | undefined)[][]> {
  const judged = candidates.flat().length === 0 ? [] : await judge(candidates.flat(), bench);
  return trials.map(({ faults }, at) =>
    judged.splice(0, candidates[at]!.length).map((trial) => {
      const same = trial.faults.filter(({ symptom }) => kindOf(symptom) === kindOf(faults[0]!.symptom));
      return same.length > 0 ? { ...trial, faults: same } : undefined;
    }),
  );
}

/** Leaves out the other tests, finds the parts that can each go, and then takes as many of those as can go together. */
export async function shrink(trials: Trial[], bench: Bench): Promise<Trial[]> {
  const smallest = async (from: Trial[], candidates: Sample[][]) =>
    (await stillFaulty(from, candidates, bench)).map((found, at) => found.findLast(Boolean) ?? from[at]!);

  const alone = await smallest(
    trials,
    trials.map(({ sample }) => {
      const tests = keysOf(sample.code).filter((key) => key.startsWith('test'));
      const keysApartFrom = (test: string) =>
        keysOf(sample.code).filter((key) => key.startsWith('test') && !key.startsWith(test));
      return tests.filter((key) => !key.includes('/')).map((test) => lacking(sample, keysApartFrom(test)));
    }),
  );
  const keys = alone.map(({ sample }) => keysOf(sample.code));
  const singly = await stillFaulty(
    alone,
    alone.map(({ sample }, at) => keys[at]!.map((key) => lacking(sample, [key]))),
    bench,
  );
  return smallest(
    alone,
    alone.map(({ sample }, at) => {
      const spare = keys[at]!.filter((_, index) => singly[at]![index]);
      return spare.map((_, index) => lacking(sample, spare.slice(0, index + 1)));
    }),
  );
}
