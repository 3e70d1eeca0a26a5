import { migrateSource } from '../../src/index.js';
import type { Target } from '../../src/js/project/runner.js';

interface FileInfo {
  path: string;
  source: string;
}

interface Api {
  report?(message: string): void;
}

export type Transform = (file: FileInfo, api: Api) => Promise<string | undefined>;

/** A jscodeshift transform. It hands back one file's new text, so tests that need another file changed stay. */
export function transformTo(target: Target): Transform {
  return async ({ path, source }, api) => {
    const { output, files, skipped } = await migrateSource(source, path, { target });
    const [fault] = skipped;
    if (fault) throw new Error(`${fault.location.file}:${fault.location.line}: ${fault.message}`);
    const reasons = files.flatMap(({ tests }) => tests.flatMap((test) => test.reasons));
    for (const text of new Set(
      reasons.map(({ location, message, hint }) => `line ${location.line}: ${message}. ${hint}`),
    )) {
      api.report?.(`stays, ${text}`);
    }
    return output;
  };
}
