// An old runner's entry point may both set things up and list the tests. The new runner needs only the first.
import type { Reason } from '../../engine/result.js';
import type { Preload } from '../index/preloads.js';
import { reasonAt } from '../syntax/source.js';
import { isCommonJs, type Setup } from './setup.js';

/** The files that it still loads afterwards, and whose tests stay on the old runner. */
export function testsLeftIn({ tests, isIdle }: Preload, { files }: Setup): string[] {
  const moving = new Set([...files.keys()].map(({ source }) => source.path));
  return isIdle ? [] : tests.filter((path) => !moving.has(path));
}

/** Only Node's own `require` can be kept from loading those. Elsewhere each file that needs the entry point stays. */
export function entryPointFaults(setup: Setup): [path: string, Reason][] {
  const faults = [...setup.files].flatMap(([file, { oldSetup }]) =>
    oldSetup.preloads.flatMap((preload): [string, Reason][] => {
      const { source } = preload;
      if (typeof source === 'string' || (isCommonJs(source) && !setup.runner.target.loading.isSandboxed)) return [];
      const [left] = testsLeftIn(preload, setup);
      const message = `${source.path} sets the tests up, but also loads ${left}, which stays on the old runner`;
      return left ? [[file.source.path, reasonAt('js-set-up-file', source.locate(0), message)]] : [];
    }),
  );
  return [...faults, ...setup.looseTies];
}
