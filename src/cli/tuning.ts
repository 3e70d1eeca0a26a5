// Suits V8 to a process that runs once. Only the command may do this: the library's host has flags of its own.
import { setFlagsFromString } from 'node:v8';

/** Inlining triples the optimizing compiler's work, and a run ends before the faster code has paid for that. */
export function tuneForShortRun(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=0');
}
