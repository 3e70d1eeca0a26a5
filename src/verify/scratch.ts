import {
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { chmod, copyFile, mkdir, readdir, stat, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, parse, relative } from 'node:path';
import { TestshiftError } from '../engine/errors.js';
import type { Change } from '../engine/language.js';
import { isWithin, realPath } from '../engine/paths.js';

const leftOut = new Set(['.git', '.build', 'DerivedData', 'node_modules']);

/** A temporary copy of a project. Each folder keeps its whole path, so relative paths between folders still work. */
export class Scratch {
  private readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'testshift-verify-')));
  private readonly tree = join(this.folder, 'tree');
  /** For the toolchain's own temporary files, which then go with the copy. */
  readonly temporary = join(this.folder, 'tmp');
  /** The copy of the project. */
  readonly root: string;
  /** What each changed file held at first; `undefined` for a file that is new. */
  private readonly originals = new Map<string, Buffer | undefined>();

  constructor(
    readonly projectRoot: string,
    private readonly signal?: AbortSignal,
  ) {
    this.root = this.copyOf(projectRoot);
    mkdirSync(this.temporary);
  }

  copyOf(original: string): string {
    return join(this.tree, original.slice(parse(original).root.length));
  }

  /** The inverse of `copyOf`; nothing for a path outside the copy. */
  originalOf(copy: string): string | undefined {
    return isWithin(this.tree, copy) ? join(parse(this.projectRoot).root, relative(this.tree, copy)) : undefined;
  }

  /** Copies a file or folder, unless it has been copied already. `whole` includes build products and git's data. */
  async add(original: string, whole = false): Promise<void> {
    this.signal?.throwIfAborted();
    const copy = this.copyOf(original);
    if (original === this.folder || !existsSync(original)) return;
    const stats = await stat(original);
    await mkdir(stats.isDirectory() ? copy : dirname(copy), { recursive: true });
    if (stats.isFile() && !existsSync(copy)) {
      await copyFile(original, copy, constants.COPYFILE_FICLONE);
      if (!(stats.mode & 0o200)) await chmod(copy, stats.mode | 0o200);
    }
    if (!stats.isDirectory()) return;
    const present = new Set(await readdir(copy));
    for (const entry of await readdir(original, { withFileTypes: true })) {
      const path = join(original, entry.name);
      if (!whole && leftOut.has(entry.name)) continue;
      if (!entry.isSymbolicLink()) await this.add(path, whole);
      else if (!present.has(entry.name)) await symlink(this.linkTarget(path), this.copyOf(path));
    }
  }

  /** A link into the project must lead into the copy, or a change would reach the user's file. */
  private linkTarget(link: string): string {
    const target = realPath(link);
    return isWithin(this.projectRoot, target) ? this.copyOf(target) : target;
  }

  /** Makes the copy equal to the project with these changes. Files that are right already keep their dates. */
  apply(changes: readonly Change[]): void {
    const wanted = new Map(this.originals);
    for (const { path, text } of changes) {
      const file = realPath(join(this.root, path));
      if (!isWithin(this.tree, file))
        throw new TestshiftError(`${path} cannot be verified: it lies outside the project.`);
      if (!this.originals.has(file)) this.originals.set(file, contentOf(file));
      wanted.set(file, text === undefined ? undefined : Buffer.from(text));
    }
    for (const [file, content] of wanted) {
      if (content === undefined) rmSync(file, { force: true });
      else if (!contentOf(file)?.equals(content)) {
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, content);
      }
    }
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

function contentOf(file: string): Buffer | undefined {
  return existsSync(file) ? readFileSync(file) : undefined;
}
