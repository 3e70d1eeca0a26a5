// Which projects cannot read the new runner's own type declarations, and so import it through a file with plain ones.
import { posix } from 'node:path';
import type { Project } from '../index/project.js';
import type { Runner } from '../index/runners/new-runner.js';
import { isRelative, majorVersionOf } from '../project/files.js';
import { isTypeScriptPath } from '../syntax/source.js';
import { relayName } from '../targets/index.js';

/** The declarations of today's runners do not parse before this. */
const oldestTypeScript = 5;

/** The file that a script imports the runner through, without its extension, if it cannot import it directly. */
export function relayFor(path: string, runner: Runner, project: Project): string | undefined {
  const { file, options } = project.configuration(path);
  if (!isTypeScriptPath(path) || !file || runner.hasOwnTests || !project.workspace.canChangeOtherFiles)
    return undefined;
  const version = majorVersionOf('typescript', runner) ?? Infinity;
  const [module, resolution] = [options.module, options.moduleResolution].map((one) => String(one ?? '').toLowerCase());
  // There an import has to name the file's extension, and a CommonJS file cannot import `.mjs`.
  if (/^node(1[6-9]|[2-9]\d|next)/.test(resolution || module!)) return undefined;
  const isUsuallyClassic = module
    ? /^(es|amd|umd|system|none)/.test(module)
    : /^es(6|20|next)/i.test(String(options.target));
  const isClassic = resolution
    ? resolution === 'classic'
    : isUsuallyClassic && version < 6 && !extendsPackage(file, project);
  return isClassic || version < oldestTypeScript ? posix.join(runner.folder, relayName(runner.target)) : undefined;
}

/** What a script imports `describe` and `expect` from. */
export function runnerSpecifier(path: string, runner: Runner, project: Project): string {
  const relay = relayFor(path, runner, project);
  return relay ? relativeSpecifier(path, relay) : runner.target.module;
}

/** The shared configurations all choose a resolution that finds packages. */
function extendsPackage(file: string, project: Project): boolean {
  return [project.json(file).extends ?? []].flat().some((name) => !isRelative(String(name)));
}

export function relativeSpecifier(importer: string, path: string): string {
  const relative = posix.relative(posix.dirname(importer), path);
  return relative.startsWith('../') ? relative : `./${relative}`;
}
