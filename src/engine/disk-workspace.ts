import { existsSync, lstatSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Disk } from './disk.js';
import { type FileList, listFiles } from './file-list.js';
import { findRepository } from './git.js';
import type { Workspace } from './language.js';
import { foldersUpFrom, isWithin, realPath, relativePath } from './paths.js';
import { entriesOf } from './project-root.js';
import type { Reason } from './result.js';
import { decodeSource, readSource, type Source } from './source.js';

export interface DiskWorkspaceOptions {
  root: string;
  list: FileList;
  selected: ReadonlySet<string>;
  /** Content that stands in for one file, which is then the only one that may change. */
  standIn?: { path: string; bytes: Uint8Array };
  onProgress?: Workspace['progress'];
}

/** A project on disk. Each file is read once, so that a write can tell whether it has changed since. */
export class DiskWorkspace implements Workspace {
  readonly root: string;
  readonly files: readonly string[];
  readonly canChangeOtherFiles: boolean;
  readonly progress: Workspace['progress'];
  readonly #list: FileList;
  readonly #standIn: string | undefined;
  #selected: ReadonlySet<string> = new Set();
  readonly #sources = new Map<string, Source | Reason>();
  /** The real path of each file that is reached through a link. */
  readonly #links = new Map<string, string>();
  /** For each file that a link leads to, by real path: all its names in the project. */
  readonly #names = new Map<string, string[]>();
  /** The real paths of the files and folders outside the root that belong to the project. */
  readonly #included = new Set<string>();

  constructor({ root, list, selected, standIn, onProgress }: DiskWorkspaceOptions) {
    const listed = new Set(list.files);
    this.root = root;
    this.files = standIn && !listed.has(standIn.path) ? [...list.files, standIn.path].sort() : list.files;
    this.canChangeOtherFiles = !standIn;
    this.progress = onProgress ?? ((): void => {});
    this.#list = list;
    this.#standIn = standIn?.path;
    if (standIn) this.#sources.set(standIn.path, decodeSource(standIn.path, standIn.bytes));
    this.#noteLinks(list.links, listed);
    this.select([...selected]);
  }

  /** From now on these files are the selected ones, under all their names. */
  select(paths: readonly string[]): void {
    this.#selected = new Set(this.#links.size > 0 ? paths.flatMap((path) => this.namesOf(path)) : paths);
  }

  readonly isSelected = (path: string): boolean => this.#selected.has(path);

  readonly read = (path: string): string | Reason => {
    const source = this.source(path);
    return 'text' in source ? source.text : source;
  };

  readonly disk: Disk = {
    namesOf: (path) => {
      const names = this.#links.size > 0 ? this.#allNamesOf(path) : [path];
      const standIn = names.filter((name) => name === this.#standIn);
      return standIn.length > 0 ? [...new Set([...standIn, ...names])] : names;
    },
    isLinkedTo: (path) =>
      this.#allNamesOf(path).some((name) =>
        lstatSync(join(this.root, name), { throwIfNoEntry: false })?.isSymbolicLink(),
      ),
    isGenerated: (path) => this.#list.generated.has(path),
    include: (path) => this.#include(join(this.root, path)),
    canWrite: (path) => this.destinationOf(path) !== undefined,
    foldersAbove: () => {
      const folders = foldersUpFrom(this.root, findRepository(this.root) ?? this.root).slice(1);
      return new Map(folders.map((folder) => [relativePath(this.root, folder), entriesOf(folder)]));
    },
  };

  #include(place: string): string[] {
    if (!existsSync(place)) return [];
    this.#included.add(realPath(place));
    const nameOf = (file: string): string => relativePath(this.root, join(place, file));
    if (!statSync(place).isDirectory()) return [nameOf('')];
    const { files, links } = listFiles(place, findRepository(place), []);
    const names = files.map(nameOf);
    const linked = [...links].map(([file, real]): [string, string] => [nameOf(file), real]);
    this.#noteLinks(linked, new Set([...this.files, ...names]));
    return names;
  }

  #noteLinks(links: Iterable<[path: string, real: string]>, listed: ReadonlySet<string>): void {
    for (const [path, real] of links) {
      const ownName = relativePath(this.root, real);
      const names = this.#names.get(real) ?? [];
      this.#links.set(path, real);
      this.#names.set(real, [...new Set([...(listed.has(ownName) ? [ownName] : []), ...names, path])]);
    }
  }

  source(path: string): Source | Reason {
    let source = this.#sources.get(path);
    if (!source) this.#sources.set(path, (source = readSource(path, join(this.root, path))));
    return source;
  }

  /** From now on, reading the file gives this reason. */
  leaveAlone(path: string, reason: Reason): void {
    this.#sources.set(path, reason);
  }

  /** Every path of the project that leads to the same file, this one included. */
  namesOf(path: string): string[] {
    return this.canChangeOtherFiles ? this.#allNamesOf(path) : [path];
  }

  #allNamesOf(path: string): string[] {
    return this.#names.get(this.#links.get(path) ?? join(this.root, path)) ?? [path];
  }

  /** Where writing to `path` lands once links are followed; nothing, if that is not part of this project. */
  destinationOf(path: string): string | undefined {
    if (!this.canChangeOtherFiles) return path;
    const real = realPath(join(this.root, path));
    const destination = relativePath(this.root, real);
    const inSubmodule = this.#list.submodules.some((folder) => destination.startsWith(`${folder}/`));
    if (isWithin(real, this.root)) return inSubmodule ? undefined : destination;
    const repository = findRepository(this.root);
    const isIncluded = [...this.#included].some((place) => isWithin(real, place));
    return isIncluded && repository && findRepository(real) === repository ? destination : undefined;
  }
}
