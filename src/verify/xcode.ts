// The `xcodebuild` command for a scheme.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { TestshiftError } from '../engine/errors.js';
import type { TestCommand } from './command.js';
import { readResultBundle } from './output/xcresult.js';
import { type Limits, runProcess } from './process.js';
import type { Scratch } from './scratch.js';

export interface XcodeOptions {
  scheme: string;
  destination?: string;
  testArguments?: readonly string[];
}

/** These would run something other than the migrated copy, or hide its results. */
const refused = /^(-(scheme|derivedDataPath|resultBundlePath|xctestrun|testProductsPath|quiet)|test-without-building)$/;

export function xcodeCommand(scratch: Scratch, options: XcodeOptions, limits: Limits): TestCommand {
  const { scheme, destination, testArguments = [] } = options;
  const wrong = testArguments.find((argument) => refused.test(argument));
  if (wrong)
    throw new TestshiftError(`--verify cannot pass ${wrong} to xcodebuild: it must build, run and read its own copy.`);
  const bundle = join(scratch.temporary, 'Results.xcresult');
  const given = testArguments.map((argument) => scratch.redirect(argument));
  const common = [
    ...(testArguments.some((argument) => /^-(workspace|project)$/.test(argument)) ? [] : containerIn(scratch.root)),
    ...['-scheme', scheme],
    ...(destination === undefined ? [] : ['-destination', destination]),
    ...['-derivedDataPath', join(scratch.temporary, 'DerivedData')],
  ];
  // After a red run, which tripwires make of every run, Xcode may spend ten minutes on a report of the system's state.
  const diagnostics = given.includes('-collect-test-diagnostics') ? [] : ['-collect-test-diagnostics', 'never'];
  return {
    name: 'xcodebuild',
    call: ['xcodebuild', ['test', ...common, '-resultBundlePath', bundle, ...diagnostics, ...given]],
    buildCall: ['xcodebuild', ['build-for-testing', ...common, ...given]],
    // xcodebuild refuses to write over a result bundle.
    clearReport: () => rmSync(bundle, { recursive: true, force: true }),
    async readReport() {
      if (!existsSync(bundle)) return [];
      const query = ['xcresulttool', 'get', 'test-results', 'tests', '--path', bundle];
      return readResultBundle((await runProcess('xcrun', query, { ...limits, cwd: scratch.root })).stdout);
    },
  };
}

/** A workspace comes first, as its projects may not build alone. A package needs no flag. */
function containerIn(folder: string): string[] {
  const entries = readdirSync(folder).sort();
  for (const [flag, extension] of [
    ['-workspace', '.xcworkspace'],
    ['-project', '.xcodeproj'],
  ] as const) {
    const [name, ...others] = entries.filter((entry) => entry.endsWith(extension));
    if (name === undefined) continue;
    if (others.length === 0) return [flag, name];
    throw new TestshiftError(
      `The project has ${[name, ...others].join(' and ')}. Name one after --, as in -- ${flag} ${name}.`,
    );
  }
  return [];
}
