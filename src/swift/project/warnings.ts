// What in the project's own files the user should hear of.
import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import type { Reason } from '../../engine/result.js';
import { reason } from '../reasons.js';
import { Lines } from '../syntax/source.js';
import { callsIn, isKind, textIn, type Value } from './manifest-values.js';
import { isManifest, packageCallIn, readManifests } from './manifest.js';
import { isWithin, textOf } from './paths.js';
import { findXcodeProjects, readPlist } from './xcode.js';
import { findSpecs, isReadableSpec } from './xcodegen.js';

const swiftTesting = /[/:](apple|swiftlang)\/swift-testing(\.git)?\/?$/i;

/** What in the project's own files could undo the migration's promise. */
export function projectWarnings(workspace: Workspace): Reason[] {
  const inPackages = readManifests(workspace).flatMap(({ path, package: { fields } }) =>
    callsIn(fields.get('dependencies'))
      .filter((dependency) => swiftTesting.test(textIn(dependency.fields.get('url')) ?? ''))
      .map(({ offset }) => ({ path, offset })),
  );
  const inXcode = findXcodeProjects(workspace).flatMap((path) =>
    [...textOf(workspace, path).matchAll(/repositoryURL = "(.*?)"/g)]
      .filter(([, url = '']) => swiftTesting.test(url))
      .map(({ index }) => ({ path, offset: index })),
  );
  return [...inPackages, ...inXcode].map(({ path, offset }) =>
    reason(
      'swift-testing-package',
      'depends on the swift-testing package, under which moved tests may be unable to fail',
      new Lines(path, textOf(workspace, path)).locate(offset),
    ),
  );
}

function faultOf(workspace: Workspace, path: string): string | undefined {
  const text = workspace.read(path);
  if (typeof text !== 'string') return text.message;
  if (path.endsWith('.pbxproj'))
    return readPlist(workspace, path).rootObject ? undefined : 'is not a whole property list';
  if (!path.endsWith('.swift')) return isReadableSpec(workspace, path) ? undefined : 'is not valid YAML';
  const call = packageCallIn(workspace, path);
  if (!call) return 'does not parse, or has no Package(…) that can be followed';
  const targets = call.fields.has('targets') ? call.fields.get('targets') : [];
  const isNamed = (target: Value): boolean => isKind(target, 'call') && textIn(target.fields.get('name')) !== undefined;
  return Array.isArray(targets) && targets.every(isNamed) ? undefined : 'has targets that only running it would show';
}

/** The project files that could not be read, of the projects that hold a selected file. */
export function unreadableManifests(workspace: Workspace): Reason[] {
  const manifests = workspace.files.filter((path) => isManifest(workspace, path));
  return [...manifests, ...findXcodeProjects(workspace), ...findSpecs(workspace)].flatMap((file) => {
    const fault = faultOf(workspace, file);
    const home = posix.dirname(file.replace('/project.pbxproj', ''));
    if (!fault || !workspace.files.some((path) => isWithin(path, home) && workspace.isSelected(path))) return [];
    const message = `The file ${fault}, so targets are guessed from folders.`;
    return [reason('unreadable-manifest', message, { file, line: 1, column: 1 })];
  });
}
