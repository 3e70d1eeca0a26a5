// Verifies each language of a project in turn.
import { TestshiftError } from '../engine/errors.js';
import type { Migrate, Migration } from '../engine/language.js';
import { mergeMigrations } from '../engine/outcome.js';
import { fileReason } from '../engine/reasons.js';
import { verifyJs } from './js/verify.js';
import { mergeReports, type Verified, type VerifyOptions } from './report.js';
import { checkOptions } from './session.js';
import { verifySwift } from './verify.js';

/** The migration of each language that has a selected file. */
export interface Migrations {
  swift?: Migrate;
  js?: Migrate;
}

/** Where both languages have tests, the options that name a command are for Swift. */
export async function verifyProject({ swift, js }: Migrations, options: VerifyOptions): Promise<Verified> {
  checkOptions(options);
  const { workspace, settings, timeoutSeconds, signal, buildOnly } = options;
  if (!js && !swift) return nothingSelected();
  if (!js || !swift) return swift ? verifySwift(swift, options) : verifyJs(js!, options);

  const scripts = await js(workspace, settings);
  const moving = scripts.tests.find(({ status }) => status === 'moved');
  if (!moving) return joined(await verifySwift(swift, options), scripts);
  const sources = await swift(workspace, settings);
  if (sources.tests.length === 0) return joined(await verifyJs(js, options), sources);

  const first = await verifySwift(swift, options);
  try {
    const second = await verifyJs(js, { workspace, settings, timeoutSeconds, signal, buildOnly });
    return { ...joined(first, second.migration), report: mergeReports([first.report, second.report]) };
  } catch (error) {
    if (!(error instanceof TestshiftError) || signal?.aborted) throw error;
    // Minutes of Swift builds are not thrown away for a script's sake.
    const note = fileReason('not-verifiable', moving.target, `the JavaScript tests were left alone: ${error.message}`);
    return { ...first, migration: { ...first.migration, notes: [...first.migration.notes, note] } };
  }
}

/** Changes that no run has judged are left out. */
function joined({ migration, report }: Verified, other: Migration): Verified {
  const hasMoved = other.tests.some(({ status }) => status === 'moved');
  return { migration: mergeMigrations([migration, hasMoved ? other : { ...other, changes: [] }]), report };
}

/** As when `--since` finds no changed test. */
function nothingSelected(): Verified {
  const statement = 'Nothing was verified: no Swift, JavaScript or TypeScript file is selected.';
  return { migration: mergeMigrations([]), report: { ...mergeReports([]), statement } };
}
