function numbersIn(version: string): number[] {
  return version.match(/\d+/g)?.map(Number) ?? [];
}

/** Orders versions such as `6.1` and `10.15` by number. */
export function compareVersions(one: string, other: string): number {
  const [left, right] = [numbersIn(one), numbersIn(other)];
  const differences = left.slice(0, right.length).map((number, at) => number - (right[at] ?? 0));
  return differences.find((difference) => difference !== 0) ?? left.length - right.length;
}

/** The first `X.Y` or `X` in the text, as `X.Y`. */
export function versionIn(text: string): string | undefined {
  const [, major, minor = '0'] = /(\d+)(?:\.(\d+))?/.exec(text) ?? [];
  return major && `${major}.${minor}`;
}
