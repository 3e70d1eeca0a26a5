import { getSystemErrorMap } from 'node:util';

/** A problem the user can mend: wrong usage, or a read, write or verification that could not be done. */
export class TestshiftError extends Error {
  override name = 'TestshiftError';
}

/** The cause in plain words: "no space left on device" rather than "ENOSPC: …, write". */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? error.message;
}
