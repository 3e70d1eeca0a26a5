import type { ReasonInfo, Workspace } from '../../engine/language.js';
import type { Reason } from '../../engine/result.js';
import { callsIn, textIn } from './manifest-values.js';
import { readManifests } from './manifest.js';
import { locate, textOf } from './paths.js';

export const projectReasons = {
  'swift-testing-package': {
    summary: 'The project depends on the swift-testing package. Its version 0.99.0 passes expectations that are false.',
    hint: 'Remove the dependency: Swift 6.0 and Xcode 16 come with Swift Testing.',
  },
} satisfies Record<string, ReasonInfo>;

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
  return [...inPackages, ...inXcode].map(({ path, offset }) => ({
    id: 'swift-testing-package',
    message: 'depends on the swift-testing package, under which moved tests may be unable to fail',
    hint: projectReasons['swift-testing-package'].hint,
    location: locate(path, textOf(workspace, path), offset),
  }));
}
