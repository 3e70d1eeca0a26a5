// Files whose tests are declared out of sight. They go to the new runner as they are if that is known to work.
import type { Reason } from '../../engine/result.js';
import { loadingOf } from '../index/loading.js';
import type { Codebase, SuiteFile } from '../index/model.js';
import { oldSetupOf } from '../index/preloads.js';
import type { Runner } from '../index/runners/new-runner.js';
import { usesModuleSyntax } from '../syntax/modules.js';
import { isFileIgnored, reasonAt, type Source } from '../syntax/source.js';
import { moduleFaults } from './module-forms.js';
import { processFaults } from './process.js';

export interface Carrying {
  /** The files that the new runner loads unchanged, which takes its globals. */
  carried: Source[];
  /** The moving files that another one loads, so that the new runner must not. */
  guests: string[];
  /** The moving files that have to stay after all, with the file that loads them or that they load. */
  looseTies: [path: string, Reason][];
}

export function planCarrying(runner: Runner, moving: readonly SuiteFile[], codebase: Codebase): Carrying {
  const { project } = codebase;
  const { forcesModules } = runner.target.loading;
  const sources = new Map(moving.map(({ source }) => [source.path, source]));
  const isScript = (source: Source): boolean => !source.isTypeScript && !usesModuleSyntax(source);
  const result: Carrying = { carried: [], guests: [], looseTies: [] };
  for (const command of runner.oldCommands) {
    const { hidden, guests } = loadingOf(command, runner, codebase);
    const canCarry = (source: Source): boolean =>
      runner.isConfigurable &&
      !runner.hasOwnTests &&
      !isFileIgnored(source) &&
      oldSetupOf(command, runner, codebase).reasons.length === 0 &&
      [...processFaults(source, project), ...(forcesModules ? moduleFaults(source, project) : [])].length === 0;
    const portable = new Map([...hidden].filter(([, { source, isPortable }]) => isPortable && canCarry(source)));
    for (const [path, { source }] of portable)
      if (!guests.has(path) && project.workspace.isSelected(path)) result.carried.push(source);

    for (const [path, own] of guests) {
      const host = sources.get(path) ?? portable.get(path)?.source;
      // Under a runner that forces modules, it is Node's own `require` that loads the guests.
      const follows = (guest: string): boolean =>
        sources.has(guest) && (!forcesModules || (runner.isConfigurable && isScript(sources.get(guest)!)));
      const left = own.find((guest) => !follows(guest));
      if (host && isScript(host) && left === undefined) {
        if (!sources.has(path)) result.carried.push(host);
        result.guests.push(...own);
        continue;
      }
      const message = `${path} loads tests by paths that it works out, and ${left ?? 'it'} stays on the old runner`;
      const reason = reasonAt('js-set-up-file', { file: path, line: 1, column: 1 }, message);
      const tied = [...sources.keys()].filter(
        (one) => own.includes(project.formerPath(one)) || project.reachedFrom([project.formerPath(one)]).includes(path),
      );
      result.looseTies.push(...tied.map((one): [string, Reason] => [one, reason]));
    }
  }
  return { ...result, carried: [...new Set(result.carried)] };
}
