import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { textOf } from './paths.js';

const MANIFEST = /(^|\/)(Package(@swift-.*)?\.swift|project\.ya?ml|[^/]+\.xcodeproj\/project\.pbxproj)$/;
const MOBILE =
  /\.(iOS|tvOS|watchOS|visionOS|macCatalyst)\(|iphoneos|appletvos|watchos|xros|platform: *(iOS|tvOS|watchOS|visionOS)/;

/** Whether the project in a folder names a platform on which a test cannot start a process. */
export function mayRunOnMobile(folder: string, workspace: Workspace): boolean {
  const manifests = workspace.files.filter(
    (path) => MANIFEST.test(path) && posix.dirname(path.replace(/\/project\.pbxproj$/, '')) === folder,
  );
  return manifests.length === 0 || manifests.some((path) => MOBILE.test(textOf(workspace, path)));
}
