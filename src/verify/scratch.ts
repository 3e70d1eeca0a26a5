// A copy of the project in which commands can run.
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
import { chmod, copyFile, mkdir, readdir, readlink, stat, symlink, utimes } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { bytesOf } from '../engine/bytes.js';
import { TestshiftError } from '../engine/errors.js';
import type { Change } from '../engine/language.js';
import { isWithin, realPath, relativePath } from '../engine/paths.js';
import { escapeRegExp } from '../engine/patterns.js';
import { borrowHistory } from './history.js';
import type { Message } from './runner.js';

/** Build products hold absolute paths and cannot be moved. Fetched dependencies can, which saves fetching them again. */
const FETCHED = ['checkouts', 'repositories', 'artifacts', 'registry', 'tuist-derived', 'workspace-state.json'];

/** A temporary copy of a project. Each folder keeps its whole path, so relative paths between folders still work. */
export class Scratch {
  private readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'testshift-verify-')));
  /** Stands for the top of the file system. */
  readonly tree = join(this.folder, 'tree');
  /** For the toolchain's own temporary files, which then go with the copy. */
  readonly temporary = join(this.folder, 'tmp');
  /** The copy of the project. */
  readonly root: string;
  /** What each changed file held at first; `undefined` for a file that is new. */
  private readonly originals = new Map<string, Buffer | undefined>();

  constructor(
    readonly projectRoot: string,
    private readonly signal?: AbortSignal,
    /** The folder that is copied whole: the project, or the repository around it. */
    readonly top = projectRoot,
  ) {
    this.root = this.copyOf(projectRoot);
    mkdirSync(this.temporary);
  }

  copyOf(original: string): string {
    return join(this.tree, original.slice(parse(original).root.length));
  }

  /** The inverse of `copyOf`; nothing for a path outside the copy. */
  originalOf(copy: string): string | undefined {
    return isWithin(copy, this.tree) ? join(parse(this.projectRoot).root, relative(this.tree, copy)) : undefined;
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
      // A build tool that goes by dates must not take an old product for a new one.
      await utimes(copy, stats.atime, stats.mtime);
    }
    if (!stats.isDirectory()) return;
    const present = new Set(await readdir(copy));
    for (const entry of await readdir(original, { withFileTypes: true })) {
      const path = join(original, entry.name);
      if (!whole && (await this.standsIn(path))) continue;
      if (!entry.isSymbolicLink()) await this.add(path, whole);
      else if (!present.has(entry.name)) await symlink(await this.copiedLink(path), this.copyOf(path));
    }
  }

  /** Gives the copy what it needs of a folder that is too large, or too bound to its place, to be copied. */
  private async standsIn(path: string): Promise<boolean> {
    const name = basename(path);
    if (name === 'node_modules') await this.linkPackages(path);
    else if (name === '.git') borrowHistory(dirname(path), this.copyOf(dirname(path)));
    else if (name !== '.build') return name === 'DerivedData';
    // Tuist builds nothing there, and its generated projects refer to what it fetched.
    else if (basename(dirname(path)) === 'Tuist') await this.add(path, true);
    else for (const part of FETCHED) await this.add(join(path, part), true);
    return true;
  }

  /** A relative link inside the project stays as it is written: code signing refuses a bundle with an absolute one. */
  private async copiedLink(link: string): Promise<string> {
    const written = await readlink(link);
    return !isAbsolute(written) && this.isCopied(resolve(dirname(link), written)) ? written : this.linkTarget(link);
  }

  private isCopied(path: string): boolean {
    return isWithin(path, this.top) && !relative(this.top, path).split(sep).includes('node_modules');
  }

  /** Installed packages are used where they lie. The folder is the copy's own, so caches stay out of the project. */
  async linkPackages(original: string, copy = this.copyOf(original)): Promise<void> {
    if (existsSync(copy) || !existsSync(original)) return;
    await mkdir(copy, { recursive: true });
    for (const name of await readdir(original)) {
      const path = join(original, name);
      if (name.startsWith('@') || name === '.bin') await this.linkPackages(path, join(copy, name));
      else if (!name.startsWith('.')) await symlink(this.linkTarget(path), join(copy, name), 'junction');
    }
  }

  /** A link into the project must lead into the copy, or a change would reach the user's file. */
  private linkTarget(link: string): string {
    const target = realPath(link);
    return this.isCopied(target) ? this.copyOf(target) : target;
  }

  /** The text with each absolute path into the project leading into the copy. */
  redirect(text: string): string {
    const escaped = escapeRegExp(this.top);
    return text.replace(new RegExp(`(?<![\\w./-])${escaped}(?![\\w.-])`, 'g'), () => this.copyOf(this.top));
  }

  /** For a program that runs in `folder` of the copy. Scripts find their project through variables such as PWD. */
  environment(folder = this.root): NodeJS.ProcessEnv {
    const inherited = Object.entries(process.env).map(([name, value = '']) => [name, this.redirect(value)] as const);
    return { ...Object.fromEntries(inherited), PWD: folder, TMPDIR: this.temporary, NO_COLOR: '1' };
  }

  /** A printed path, relative to the project's root. Nothing for a file outside it, or one that the build made. */
  projectPath(printed: string): string | undefined {
    const given = resolve(this.root, printed);
    // Xcode prints /var/… for a file in /private/var/….
    const file = isWithin(given, this.root) ? given : realPath(given);
    const isSource = file !== this.root && isWithin(file, this.root) && !isWithin(file, join(this.root, '.build'));
    return isSource && existsSync(file) ? relativePath(this.root, file) : undefined;
  }

  inProjectTerms<T extends Message>(message: T): T {
    const text = message.text.replaceAll(this.root + sep, '').replaceAll(this.root.replace('/private/', '/') + sep, '');
    return { ...message, text, file: this.projectPath(message.file ?? '') };
  }

  /** Makes the copy equal to the project with these changes. Files that are right already keep their dates. */
  apply(changes: readonly Change[]): void {
    const wanted = new Map(this.originals);
    for (const { path, text } of changes) {
      const file = realPath(join(this.root, path));
      if (!isWithin(file, this.tree))
        throw new TestshiftError(`${path} cannot be verified: it lies outside the project.`);
      if (!this.originals.has(file)) this.originals.set(file, contentOf(file));
      wanted.set(file, text === undefined ? undefined : bytesOf(text));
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
