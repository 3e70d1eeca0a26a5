import fc from 'fast-check';

/** Seeded choices. */
export class Dice {
  private readonly rolls: Iterator<number>;

  constructor(seed: number) {
    this.rolls = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), { seed, numRuns: 1 })[0]!;
  }

  below(limit: number): number {
    return this.rolls.next().value % limit;
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  /** One of the options. `false` stands for one that does not apply. */
  pick<Option>(...options: (Option | false)[]): Option {
    const open = options.filter((option) => option !== false);
    return open[this.below(open.length)]!;
  }

  /** The result of one of the functions. */
  run<Result>(...options: ((() => Result) | false)[]): Result {
    return this.pick(...options)();
  }

  shuffle<Item>(items: Item[]): Item[] {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]!);
  }
}
