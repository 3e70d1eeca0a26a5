import type { Outcome } from '../engine/outcome.js';
import type { VerifyReport } from '../verify/report.js';

/** The one value that every report, and the write, is made from. */
export interface Result extends Outcome {
  /** Present when the migration was verified. */
  verification?: VerifyReport;
}
