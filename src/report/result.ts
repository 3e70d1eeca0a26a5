import type { Batch } from '../engine/batches.js';
import type { Outcome } from '../engine/outcome.js';
import type { VerifyReport } from '../verify/report.js';

/** The one value that every report, and the write, is made from. */
export interface Result extends Outcome {
  /** Present when the migration was verified. */
  verification?: VerifyReport;
  /** Present when one batch was asked for. */
  batch?: Batch;
  /** From `status`: how many batches of this size the tests that can move would make. */
  batches?: Pick<Batch, 'size' | 'left'>;
}
