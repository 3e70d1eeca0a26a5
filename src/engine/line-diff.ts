import { diffArrays } from 'diff/lib/diff/array.js';

type Pair = [before: number, after: number];

/** Lines `[from, to)` of one side. */
interface Span {
  from: number;
  to: number;
}

/** Bounds that keep the whole diff near-linear: beyond them it is still right, only not the shortest. */
const maxDepth = 8;
const maxEditLength = 100;

/**
 * For each line of `after`, the index of the line of `before` that it is, or -1 for a new line.
 *
 * Myers' algorithm is quadratic in the number of changed lines, and a migration changes most lines of a test file.
 * So lines that occur once on each side are matched first, and Myers only sees the gaps between them.
 */
export function matchLines(before: readonly string[], after: readonly string[]): Int32Array {
  const origins = new Int32Array(after.length).fill(-1);

  function match(old: Span, next: Span, depth: number): void {
    while (old.from < old.to && next.from < next.to && before[old.from] === after[next.from]) {
      origins[next.from++] = old.from++;
    }
    while (old.from < old.to && next.from < next.to && before[old.to - 1] === after[next.to - 1]) {
      origins[--next.to] = --old.to;
    }
    if (old.from === old.to || next.from === next.to || depth > maxDepth) return;

    let { from: oldFrom } = old;
    let { from: nextFrom } = next;
    const anchors = findAnchors(before, old, after, next);
    if (anchors.length === 0) return;
    for (const [oldLine, nextLine] of anchors) {
      match({ from: oldFrom, to: oldLine }, { from: nextFrom, to: nextLine }, depth + 1);
      origins[nextLine] = oldLine;
      oldFrom = oldLine + 1;
      nextFrom = nextLine + 1;
    }
    match({ from: oldFrom, to: old.to }, { from: nextFrom, to: next.to }, depth + 1);
  }

  match({ from: 0, to: before.length }, { from: 0, to: after.length }, 0);
  return origins;
}

function findAnchors(before: readonly string[], old: Span, after: readonly string[], next: Span): Pair[] {
  const oldPlaces = placesByText(before, old);
  const nextPlaces = placesByText(after, next);
  const unique: Pair[] = [];
  const shared: [number[], number[]][] = [];
  for (const [text, places] of nextPlaces) {
    const others = oldPlaces.get(text);
    if (!others) continue;
    shared.push([others, places]);
    if (others.length === 1 && places.length === 1) unique.push([others[0]!, places[0]!]);
  }
  if (shared.length === 0) return [];
  if (unique.length > 0) return longestRisingRun(unique);

  const oldLines = shared.flatMap(([places]) => places).sort((a, b) => a - b);
  const nextLines = shared.flatMap(([, places]) => places).sort((a, b) => a - b);
  const parts = diffArrays(oldLines, nextLines, { comparator: (a, b) => before[a] === after[b], maxEditLength });
  if (!parts) return longestRisingRun(pairByOccurrence(shared));

  const anchors: Pair[] = [];
  let oldAt = 0;
  let nextAt = 0;
  for (const { added, removed, count } of parts) {
    if (added) nextAt += count;
    else if (removed) oldAt += count;
    else for (let left = count; left > 0; left--) anchors.push([oldLines[oldAt++]!, nextLines[nextAt++]!]);
  }
  return anchors;
}

function placesByText(lines: readonly string[], { from, to }: Span): Map<string, number[]> {
  const places = new Map<string, number[]>();
  for (let line = from; line < to; line++) {
    const known = places.get(lines[line]!);
    if (known) known.push(line);
    else places.set(lines[line]!, [line]);
  }
  return places;
}

/** Pairs the nth copy of each line with its nth copy on the other side. */
function pairByOccurrence(shared: [number[], number[]][]): Pair[] {
  return shared
    .flatMap(([old, next]) => old.slice(0, next.length).map((line, nth): Pair => [line, next[nth]!]))
    .sort((a, b) => a[1] - b[1]);
}

/** Of pairs in the order of `after`, the most that are also in the order of `before`. */
function longestRisingRun(pairs: Pair[]): Pair[] {
  const runEnds: number[] = [];
  const previous = pairs.map(([line], index) => {
    let low = 0;
    let high = runEnds.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (pairs[runEnds[middle]!]![0] < line) low = middle + 1;
      else high = middle;
    }
    runEnds[low] = index;
    return runEnds[low - 1];
  });
  const run: Pair[] = [];
  for (let index = runEnds.at(-1); index !== undefined; index = previous[index]) run.push(pairs[index]!);
  return run.reverse();
}
