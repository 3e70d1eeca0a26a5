import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { bytesOf } from './bytes.js';
import type { Edit } from './edits.js';
import { causeOf, TestshiftError } from './errors.js';
import { findRepository } from './git.js';
import { isWithin, realPath } from './paths.js';

/** An edit with the scratch files beside its target that make it atomic and reversible. */
interface Step {
  edit: Edit;
  target: string;
  staged: string;
  backup: string;
}

const scratchName = /^\.testshift-(\d+)-\d+\.(new|old)$/;
const mostOpenFiles = 32;
let scratchCount = 0;

/**
 * Applies all the edits or none.
 *
 * Everything that needs disk space happens first, beside the targets. What follows is only renames, each of which is
 * atomic and can be undone by another, so not even a hard kill leaves a partial file.
 */
export async function writeEdits(root: string, edits: readonly Edit[], signal?: AbortSignal): Promise<void> {
  // New files first and deletions last: if a hard kill stops us half way, nothing refers to a file that is missing.
  const rank = ({ before, after }: Edit): number => (before === undefined ? 0 : after === undefined ? 2 : 1);
  const steps = edits.toSorted((a, b) => rank(a) - rank(b)).map((edit) => toStep(root, edit));
  const newFolders: string[] = [];
  const done: Step[] = [];
  let current: Step | undefined;
  try {
    const honoursMode = !isSuperuserOnReadOnlyCopy(steps);
    for (current of steps) checkWritable(root, current, honoursMode);
    for (const folder of new Set(steps.map(({ target }) => dirname(target)))) removeStaleScratch(folder);
    for (current of steps) stage(current, newFolders);
    const failure = await flushAll(steps.filter(({ edit }) => edit.after !== undefined));
    if (failure) {
      current = failure.step;
      throw failure.error;
    }
    await stopIfAborted(signal);
    for (current of steps) {
      checkUnchanged(current);
      if (current.edit.after === undefined) fs.unlinkSync(current.target);
      else fs.renameSync(current.staged, current.target);
      done.push(current);
    }
    await stopIfAborted(signal);
  } catch (error) {
    const stuck = done.reverse().filter((step) => !undo(step));
    removeScratch(steps.filter((step) => !stuck.includes(step)));
    for (const folder of newFolders) attempt(() => fs.rmSync(folder, { recursive: true }));
    const cause = signal?.aborted ? 'Interrupted' : `Cannot write ${current?.edit.path}: ${causeOf(error)}`;
    const losses = stuck.map(
      ({ edit, backup }) => `${edit.path} could not be put back; any old content is in ${backup}`,
    );
    throw new TestshiftError([`${cause}.`, ...(stuck.length > 0 ? losses : ['No file was changed.'])].join('\n'));
  }
  removeScratch(steps);
}

function toStep(root: string, edit: Edit): Step {
  const target = join(root, edit.path);
  const scratch = join(dirname(target), `.testshift-${process.pid}-${scratchCount++}`);
  return { edit, target, staged: `${scratch}.new`, backup: `${scratch}.old` };
}

/** Signal handlers run only when the event loop has polled, which takes up to two turns. */
async function stopIfAborted(signal: AbortSignal | undefined): Promise<void> {
  await setImmediate();
  await setImmediate();
  signal?.throwIfAborted();
}

function isReadOnly(path: string): boolean {
  return ((fs.statSync(path, { throwIfNoEntry: false })?.mode ?? 0o222) & 0o222) === 0;
}

/**
 * The superuser may write any file. A read-only file among writable ones was marked to protect it, but where all are
 * read-only they were merely copied from a read-only place, as into a container.
 */
function isSuperuserOnReadOnlyCopy(steps: readonly Step[]): boolean {
  const existing = steps.filter(({ edit }) => edit.before !== undefined);
  // A package manager rewrites package.json, so its mode says nothing about the copy.
  const telling = existing.filter(({ edit }) => !/(^|\/)package\.json$/.test(edit.path));
  return process.getuid?.() === 0 && telling.length > 0 && telling.every(({ target }) => isReadOnly(target));
}

function checkWritable(root: string, step: Step, honoursMode: boolean): void {
  // A local package beside the project may change with it.
  if (!isWithin(realPath(step.target), findRepository(root) ?? root)) throw new Error('it is outside the project');
  checkUnchanged(step);
  if (step.edit.before === undefined) return;
  // A rename would replace a read-only file without complaint, and the superuser passes `access` whatever the mode.
  if (honoursMode && isReadOnly(step.target)) throw new Error('it is read-only');
  fs.accessSync(step.target, fs.constants.W_OK);
}

function checkUnchanged({ edit: { before }, target }: Step): void {
  const stats = fs.lstatSync(target, { throwIfNoEntry: false });
  const isSame = before === undefined ? !stats : stats?.isFile() && fs.readFileSync(target).equals(bytesOf(before));
  if (!isSame) throw new Error('it has changed since it was read');
}

function stage({ edit, target, staged, backup }: Step, newFolders: string[]): void {
  const newFolder = fs.mkdirSync(dirname(target), { recursive: true });
  if (newFolder) newFolders.push(newFolder);
  const old = edit.before === undefined ? undefined : fs.statSync(target);
  if (old && !attempt(() => fs.linkSync(target, backup))) fs.copyFileSync(target, backup, fs.constants.COPYFILE_EXCL);
  if (edit.after === undefined) return;
  fs.writeFileSync(staged, bytesOf(edit.after), { flag: 'wx', mode: old?.mode });
  if (!old) return;
  attempt(() => fs.chownSync(staged, old.uid, old.gid));
  fs.chmodSync(staged, old.mode);
}

/** Waits until the staged files are on the disk, which takes far longer one by one. Gives the first failure. */
async function flushAll(steps: readonly Step[]): Promise<{ step: Step; error: unknown } | undefined> {
  for (let at = 0; at < steps.length; at += mostOpenFiles) {
    const failures = await Promise.all(
      steps
        .slice(at, at + mostOpenFiles)
        .map((step) => flush(step.staged).catch((error: unknown) => ({ step, error }))),
    );
    const failure = failures.find((one) => one !== undefined);
    if (failure) return failure;
  }
  return undefined;
}

async function flush(path: string): Promise<undefined> {
  const file = await fs.promises.open(path, 'r+');
  await file.sync().finally(() => file.close());
}

function undo({ edit, target, backup }: Step): boolean {
  return attempt(() => (edit.before === undefined ? fs.unlinkSync(target) : fs.renameSync(backup, target)));
}

function removeScratch(steps: Step[]): void {
  for (const file of steps.flatMap(({ staged, backup }) => [staged, backup])) attempt(() => fs.unlinkSync(file));
}

/** Clears up after a run that was killed. */
function removeStaleScratch(folder: string): void {
  attempt(() => {
    for (const name of fs.readdirSync(folder)) {
      const owner = scratchName.exec(name)?.[1];
      if (owner && !isRunning(Number(owner))) fs.unlinkSync(join(folder, name));
    }
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
