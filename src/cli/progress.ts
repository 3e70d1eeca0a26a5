import { oneLine } from '../report/words.js';

export interface Progress {
  update(step: string, done: number, total: number): void;
  clear(): void;
}

interface Stream {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

const quietStart = 500;
const redrawInterval = 80;
const eraseLine = '\r\x1b[K';

export const noProgress: Progress = { update() {}, clear() {} };

/** One line that is redrawn on a terminal, once a run has gone on for a while. Elsewhere, nothing. */
export function progressLine(stream: Stream, now = (): number => performance.now()): Progress {
  const start = now();
  let shown: { step: string; at: number } | undefined;
  return {
    update(step, done, total) {
      const at = now();
      if (!stream.isTTY || at - start < quietStart) return;
      if (shown?.step === step && at - shown.at < redrawInterval) return;
      shown = { step, at };
      const line = oneLine(total > 1 ? `${step} ${done}/${total}` : step);
      stream.write(eraseLine + line.slice(0, (stream.columns || 80) - 1));
    },
    clear() {
      if (shown) stream.write(eraseLine);
      shown = undefined;
    },
  };
}

/** In a log, a count within a step is repeated this often, and at each quarter of a total that is worth dividing. */
const logInterval = 30_000;
const worthDividing = 20;

/** For builds and test runs, which take minutes: a line for each step, in a log too, and below it how far it has come. */
export function progressLog(stream: Stream, now = (): number => performance.now()): Progress {
  let shown: { step: string; at: number; quarter: number; isOpen: boolean } | undefined;
  const closeLine = (): unknown => shown?.isOpen && stream.write(eraseLine);
  return {
    update(step, done, total) {
      const at = now();
      if (step !== shown?.step) {
        // Steps that count from the start, such as reading files, are over in seconds.
        if (total > 0) return;
        closeLine();
        stream.write(`${oneLine(step)}\n`);
        shown = { step, at, quarter: 0, isOpen: false };
      }
      const quarter = total >= worthDividing ? Math.floor((4 * done) / total) : 0;
      const isDue = stream.isTTY
        ? at - shown.at >= redrawInterval
        : quarter > shown.quarter || at - shown.at >= logInterval;
      if (done === 0 || !isDue) return;
      const count = total > 0 ? `  ${done} of ${total}` : `  ${done} done`;
      stream.write(stream.isTTY ? eraseLine + count : `${count}\n`);
      shown = { step, at, quarter: Math.max(quarter, shown.quarter), isOpen: stream.isTTY === true };
    },
    clear() {
      closeLine();
      if (shown) stream.write('\n');
      shown = undefined;
    },
  };
}
