import { createRequire } from 'node:module';
import type { TargetId } from '../../src/js/project/target.js';

interface FileInfo {
  path: string;
  source: string;
}

interface Api {
  report?(message: string): void;
}

export type Transform = (file: FileInfo, api: Api) => Promise<string | undefined>;

/**
 * jscodeshift runs every module that loads through Babel, which breaks ES modules that use `import.meta` and would
 * rewrite the whole TypeScript compiler. This file has loaded by now, and nothing else needs Babel.
 */
function switchBabelOff(): void {
  for (const [path, module] of Object.entries(createRequire(process.execPath).cache)) {
    if (/@babel[\\/]register[\\/]/.test(path)) (module?.exports as { revert?(): void } | undefined)?.revert?.();
  }
}

/** A jscodeshift transform. It hands back one file's new text, so tests that need another file changed stay. */
export function transformTo(target: TargetId): Transform {
  return async ({ path, source }, api) => {
    switchBabelOff();
    const { migrateSource } = await import('../../src/index.js');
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
