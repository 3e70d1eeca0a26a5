// Decides which file holds support code, so that each target that needs it compiles it exactly once.
import { posix } from 'node:path';
import { groupBy } from '../collections.js';
import type { Sources, TestFile } from '../index/load.js';
import type { LinkedModule } from '../index/modules.js';
import { isFolder, type Module } from '../project/module.js';
import { isWithin, joinPath } from '../project/paths.js';
import { SUPPORT_FILE } from '../support/block.js';
import type { Home } from './support-homes.js';

/** A file that holds support code, or is to. */
export interface Place {
  path: string;
  /** The targets that compile it. */
  targets: Module[];
  /** Those of them that do not have the file yet. */
  joins: Module[];
  canChange: boolean;
}

/** A home of support code that is looking for its files. */
interface Seeker extends Home {
  /** Whether its targets compile another support file too. Xcode refuses two files of one name in a target. */
  hasOwnName: boolean;
  needs(target: Module): boolean;
}

export function takesFile({ folders }: Module, path: string): boolean {
  return folders.some((folder) => isWithin(path, folder));
}

/** XcodeGen would drop an entry that its description does not have, and a Bazel rule cannot name every path. */
function canList({ listedIn, origin }: Module, path: string): boolean {
  if (listedIn === undefined || origin === 'xcodegen') return false;
  return origin !== 'bazel' || isWithin(path, posix.dirname(listedIn));
}

function livesIn({ files }: Module, folder: string): boolean {
  return files.filter((file) => isWithin(file, folder)).length * 2 >= files.length;
}

/** Where its own files lie: the folder that holds most of them, and then the fullest ones. */
function foldersOf(target: Module, { targets }: Sources): string[] {
  const ofProducts = new Set(targets.filter(({ isTest }) => target.isTest && !isTest).flatMap(({ files }) => files));
  const own = target.files.filter((path) => !ofProducts.has(path));
  const byFolder = [...groupBy(own, posix.dirname)].sort((one, other) => other[1].length - one[1].length);
  const mostOf = (folder: string): boolean => own.filter((path) => isWithin(path, folder)).length * 2 > own.length;
  let folder = byFolder[0]?.[0] ?? '.';
  while (folder !== '.' && !mostOf(folder)) folder = posix.dirname(folder);
  // A folder in which most files are other targets' would be an odd place.
  const inIt = new Set(targets.flatMap(({ files }) => files.filter((file) => isWithin(file, folder))));
  return [...(inIt.size < 2 * own.length ? [folder] : []), ...byFolder.map(([one]) => one)];
}

function isFree(path: string, { workspace }: Sources): boolean {
  return !workspace.files.includes(path) && workspace.disk?.canWrite(path) !== false;
}

/** Whether no target would come to compile the file unasked. */
function isApart(path: string, wanted: readonly Module[], { targets }: Sources): boolean {
  return !targets.some((other) => !wanted.includes(other) && takesFile(other, path));
}

function ownFileOf(target: Module, { users, hasOwnName }: Seeker, sources: Sources): string | undefined {
  const others = sources.targets.filter((other) => !users.some(({ targets }) => targets.includes(other)));
  const fileIn = (folder: string, isShared = false): string =>
    joinPath(folder, isShared || hasOwnName ? target.importName + SUPPORT_FILE : SUPPORT_FILE);
  const open = target.openFolder === undefined ? undefined : fileIn(target.openFolder);
  const listed = foldersOf(target, sources)
    // Another target that lives in the same folder needs a file of its own there.
    .map((folder) =>
      fileIn(
        folder,
        others.some(({ isTest, files }) => isTest && files.some((file) => posix.dirname(file) === folder)),
      ),
    )
    .find((path) => canList(target, path) && isFree(path, sources) && isApart(path, [target], sources));
  if (open === undefined || !isFree(open, sources)) return listed;
  return livesIn(target, posix.dirname(open)) ? open : (listed ?? open);
}

/** For several Xcode targets: the folder that holds most of theirs, or else the one of their project. */
function commonFileOf(listed: Module[], sources: Sources): string | undefined {
  const folders = listed.map((target) => foldersOf(target, sources)[0] ?? '.');
  const holdsMost = (folder: string): boolean =>
    folders.filter((one) => isWithin(one, folder)).length * 2 > folders.length;
  const above = (folder: string): string[] =>
    folder === '.' || folder.endsWith('..') ? [] : [folder, ...above(posix.dirname(folder))];
  return [...folders.flatMap(above).filter(holdsMost), listed[0]?.home ?? '.']
    .map((folder) => joinPath(folder, SUPPORT_FILE))
    .find((path) => isFree(path, sources) && isApart(path, [], sources));
}

function placeOf({ source, targets, isSelected, whyFixed }: TestFile, { workspace }: Sources): Place {
  const canChange = !whyFixed && (workspace.canChangeOtherFiles || isSelected);
  return { path: source.path, targets: [...targets], joins: [], canChange };
}

/** Files that hold nothing else. Nothing if one of the targets cannot be given one. */
function ownFiles(lacking: Module[], home: Seeker, sources: Sources): Place[] | undefined {
  const places = home.holders.map((file) => placeOf(file, sources));
  const add = (path: string): Place => {
    const place = { path, targets: [], joins: [], canChange: true };
    places.push(place);
    return place;
  };
  const listed = lacking.filter(({ origin }) => origin === 'xcode');
  const common = home.kind === 'file' && places.length === 0 ? commonFileOf(listed, sources) : undefined;
  if (common !== undefined) add(common);
  const depth = ({ openFolder }: Module): number => openFolder?.length ?? -1;
  for (const target of lacking.toSorted((one, other) => depth(other) - depth(one))) {
    const open = places.filter(
      ({ path }) => !home.holders.some(({ source }) => source.path === path && source.text !== ''),
    );
    // A file in a folder that another target takes whole is shared only with a target that lives there too.
    const suits = ({ path }: Place): boolean => isApart(path, [], sources) || livesIn(target, posix.dirname(path));
    const prefersOwn = home.kind === 'own' && target.openFolder !== undefined;
    let place =
      open.find(({ path }) => takesFile(target, path)) ??
      open.find((one) => !prefersOwn && canList(target, one.path) && suits(one));
    if (!place) {
      const path = ownFileOf(target, home, sources);
      if (path === undefined) return undefined;
      place = add(path);
    }
    place.targets.push(target);
    place.joins.push(target);
  }
  return places;
}

/** The end of a file that every target compiles, or else of one in each. */
function existingFiles(lacking: Module[], choices: TestFile[], holders: TestFile[]): TestFile[] {
  const chosen = [...holders];
  for (const target of lacking) {
    const has = ({ targets }: TestFile): boolean => targets.includes(target);
    if (chosen.some(has)) continue;
    const free = choices.filter((file) => has(file) && !chosen.some((one) => sharesTarget(one, file)));
    const [widest] = free.sort((one, other) => other.targets.length - one.targets.length);
    if (widest) chosen.push(widest);
  }
  return chosen;
}

function sharesTarget(one: TestFile, other: TestFile): boolean {
  return one.targets.some((target) => other.targets.includes(target));
}

/** The targets of a module that have to compile its support code. */
function targetsToServe(module: LinkedModule, changed: readonly TestFile[], files: readonly TestFile[]): Module[] {
  const touched = module.targets.filter((target) => changed.some(({ targets }) => targets.includes(target)));
  // A folder that only lends files, or that shares some with a known target, is part of another.
  const isPartOfOther = (target: Module): boolean =>
    isFolder(target) &&
    module.targets.length > 1 &&
    ((target.origin === 'folder' && !module.targets.every(isFolder)) ||
      !files.some((file) => file.targets.includes(target) && hasTests(file)));
  const whole = touched.filter((target) => !isPartOfOther(target));
  return whole.length > 0 ? whole : module.targets.filter(({ isTest }, index) => index === 0 || !isTest);
}

function hasTests({ source }: TestFile): boolean {
  return source.text.includes('func test') || source.text.includes('@Test');
}

/** Where a home's support code is or goes. Places that no target has in common are copies. */
export function placesOf(home: Seeker, changed: readonly TestFile[], sources: Sources): Place[] {
  const { users, holders, path } = home;
  if (path !== undefined) {
    const inXcode = users.flatMap(({ targets }) => targets.filter(({ origin }) => origin === 'xcode'));
    const joins = inXcode.filter((target) => !target.files.includes(path) && home.needs(target));
    return [{ path, targets: [home.module], joins, canChange: true }];
  }
  const isOwn = ({ module, whyFixed }: TestFile): boolean => users.includes(module) && !whyFixed;
  const [own, files] = [changed.filter(isOwn), sources.files.filter(isOwn)];
  const asPlaces = (chosen: TestFile[]): Place[] => chosen.map((file) => placeOf(file, sources));
  if (!sources.workspace.canChangeOtherFiles) {
    const added = holders.some(({ isSelected }) => isSelected) ? [] : [...own, ...files].slice(0, 1);
    // If that file is not the one handed back, its change keeps the tests where they are.
    return [...asPlaces(holders), ...asPlaces(added).map((place) => ({ ...place, canChange: true }))];
  }
  const served = users.flatMap((user) => targetsToServe(user, own, files));
  const lacking = served.filter((one) => !holders.some(({ targets }) => targets.includes(one)) && home.needs(one));
  // Folders that share a file may well be one target, in which two copies would clash.
  const mayBeOne = served.length > 1 && served.some(({ origin }) => origin === 'folder');
  return (
    (mayBeOne ? undefined : ownFiles(lacking, home, sources)) ??
    asPlaces(existingFiles(lacking, [...own, ...files], holders))
  );
}
