// Guesses targets from folder names, for the files that no project file accounts for.
import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { groupBy, memoize } from '../collections.js';
import { importNameOf, plainCompilation, type Target } from './module.js';
import { commonFolder, isWithin, textOf } from './paths.js';

const testFolder = /(Tests?|Specs?)$|^(tests?|specs?)$/;
const helperFolder = /(Testing|Test(Support|Helpers?|Util(itie)?s|Kit))$/;
/** Names that say nothing without the folder above. */
const genericFolder = /^((Unit|UI|Snapshot|Integration)?Tests?|Testing|TestSupport|Sources)$/;

/** The first folder on the way that is named like tests, their helpers or sources, else the top folder. */
export function conventionalFolder(file: string): string {
  const folders = file.split('/').slice(0, -1);
  const top = folders.lastIndexOf('..') + 1;
  const index = folders.findIndex((name) => name === 'Sources' || testFolder.test(name));
  const helpers = folders.findIndex((name) => helperFolder.test(name));
  return folders.slice(0, Math.max(index < 0 ? helpers : index, top) + 1).join('/') || '.';
}

/**
 * `Tests/ATests` and `Sources/A` are modules of their own by SwiftPM's convention. Beside a loose file or a folder such
 * as `Tests/Helpers` they are not, as tests must stay in one module with the helpers they may call, unless
 * known targets lie there too.
 */
function groupByFolder(files: string[], isCrowded: (folder: string) => boolean): Map<string, string[]> {
  const placeOf = (file: string): { folder: string; child: string; isModule: boolean } => {
    const folder = conventionalFolder(file);
    const child = /^([^/]+)\//.exec(file.slice(folder.length + 1))?.[1] ?? '';
    const kind = posix.basename(folder);
    return { folder, child, isModule: kind === 'Sources' ? child !== '' : kind === 'Tests' && testFolder.test(child) };
  };
  const whole = new Set(files.map(placeOf).flatMap(({ folder, isModule }) => (isModule ? [] : [folder])));
  return groupBy(files, (file) => {
    const { folder, child } = placeOf(file);
    const isWhole = whole.has(folder) && (child === '' || !isCrowded(folder));
    return isWhole ? folder : `${folder}/${child}`;
  });
}

const SAMPLE_BUNDLE = /\.(xctemplate|docc|playground(book)?)\/|___\w+___|\{\{.*\}\}/;
const SAMPLE_FOLDER = /^(snippets|docs?|documentation|\.?templates?)$/i;

/** Whether a file that no project lists is a template or part of the documentation, which nothing compiles. */
export function isSample(file: string): boolean {
  const names = file.replace(/\.\w+$/, '').split('/');
  // `Tests/Templates` tests the project's templates, and `App/Templates` is code under test.
  const above = names.slice(
    0,
    Math.max(
      0,
      names.findIndex((name) => testFolder.test(name)),
    ),
  );
  return SAMPLE_BUNDLE.test(file) || above.some((name) => SAMPLE_FOLDER.test(name));
}

function nameOf(folder: string): string {
  if (folder === '.') return 'Tests';
  const [own = '', above = ''] = folder.split('/').reverse();
  if (!genericFolder.test(own) || above === '' || above === '..' || genericFolder.test(above)) return own;
  return own === 'Sources' ? above : above + own;
}

function isTuistManifest(workspace: Workspace, path: string): boolean {
  return (
    /(^|\/)(Project|Workspace|Tuist)\.swift$|(^|\/)Tuist\//.test(path) &&
    /^import ProjectDescription/m.test(textOf(workspace, path))
  );
}

/** Tuist's manifests are programs, but they take whole folders unless they name a file. */
function tuistFolder(workspace: Workspace, manifests: string[], files: string[]): string | undefined {
  const texts = manifests.map((path) => textOf(workspace, path));
  const isNamed = (file: string): boolean => texts.some((text) => text.includes(`${posix.basename(file)}"`));
  const taken = manifests.length > 0 ? files.filter((file) => !isNamed(file)) : [];
  const folder = taken.length > 0 ? commonFolder(taken) : '.';
  // Where only subfolders hold files, each may be a target.
  const hasOwnFiles = taken.some((file) => posix.dirname(file) === folder);
  return folder !== '.' && (hasOwnFiles || testFolder.test(folder)) ? folder : undefined;
}

function findTuistManifests(workspace: Workspace): string[] {
  return workspace.files.filter((path) => isTuistManifest(workspace, path));
}

/** A project that Tuist generated says which files a target has, but not where it would take a new one from. */
export function withTuistFolders(workspace: Workspace, targets: Target[]): Target[] {
  const manifests = findTuistManifests(workspace);
  const owners = groupBy(
    targets.flatMap(({ files }) => files),
    (file) => file,
  );
  return targets.map((target) => {
    const isGenerated = target.origin === 'xcode' && workspace.disk?.isGenerated(`${target.project}/project.pbxproj`);
    if (!isGenerated || manifests.length === 0 || target.openFolder !== undefined) return target;
    const openFolder = tuistFolder(
      workspace,
      manifests,
      target.files.filter((file) => owners.get(file)?.length === 1),
    );
    return {
      ...target,
      generator: 'tuist generate',
      folders: openFolder === undefined ? [] : [openFolder],
      openFolder,
    };
  });
}

export function guessTargets(workspace: Workspace, files: string[], known: Target[]): Target[] {
  const manifests = findTuistManifests(workspace);
  const loose = files.filter((file) => !manifests.includes(file));
  const isCrowded = memoize(
    (folder: string) => folder !== '.' && known.some(({ files }) => files.some((file) => isWithin(file, folder))),
  );
  const tuistRoots = manifests.map((path) => posix.dirname(path).replace(/(^|\/)Tuist\b.*/, '') || '.');
  return [...groupByFolder(loose, isCrowded)].map(([folder, own]) => {
    const declaredName = nameOf(folder);
    const isTuist = !isCrowded(folder) && tuistRoots.some((root) => isWithin(folder, root));
    const openFolder = isTuist ? tuistFolder(workspace, manifests, own) : undefined;
    return {
      origin: isTuist ? 'tuist' : 'folder',
      project: folder,
      generator: isTuist ? 'tuist generate' : undefined,
      declaredName,
      importName: importNameOf(declaredName),
      isTest: own.some((file) => file.split('/').some((name) => testFolder.test(name.replace(/\.swift$/, '')))),
      isUITest: false,
      files: own,
      needs: [],
      products: [declaredName],
      folders: openFolder === undefined ? [] : [openFolder],
      openFolder,
      toolsVersion: undefined,
      ...plainCompilation,
    };
  });
}
