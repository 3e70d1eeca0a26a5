import type { Workspace } from '../../engine/language.js';
import type { Reason } from '../../engine/result.js';
import { reason } from '../reasons.js';
import { callsIn, textIn } from './manifest-values.js';
import { readManifests } from './manifest.js';
import { locate, textOf } from './paths.js';

const swiftTesting = /[/:](apple|swiftlang)\/swift-testing(\.git)?\/?$/i;

/** What in the project's own files could undo the migration's promise. */
export function projectWarnings(workspace: Workspace): Reason[] {
  const inPackages = readManifests(workspace).flatMap(({ path, package: { fields } }) =>
    callsIn(fields.get('dependencies'))
      .filter((dependency) => swiftTesting.test(textIn(dependency.fields.get('url')) ?? ''))
      .map(({ offset }) => ({ path, offset })),
  );
  const inXcode = workspace.files
    .filter((path) => path.endsWith('.xcodeproj/project.pbxproj'))
    .flatMap((path) =>
      [...textOf(workspace, path).matchAll(/repositoryURL = "(.*?)"/g)]
        .filter(([, url = '']) => swiftTesting.test(url))
        .map(({ index }) => ({ path, offset: index })),
    );
  return [...inPackages, ...inXcode].map(({ path, offset }) =>
    reason(
      'swift-testing-package',
      'depends on the swift-testing package, under which moved tests may be unable to fail',
      locate(path, textOf(workspace, path), offset),
    ),
  );
}
