import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

export interface Limits {
  timeoutSeconds: number;
  signal?: AbortSignal;
  /** Hears how far a build or a run has come. A total of 0 is not known. */
  onAdvance?: (done: number, total: number) => void;
}

export interface ProcessOptions extends Limits {
  cwd: string;
  env?: NodeJS.ProcessEnv;
  onOutput?: (text: string) => void;
  /** This long without output counts as running out of time; with `after`, only once the output has matched it. */
  silence?: { after?: RegExp; seconds: number };
}

export interface ProcessResult {
  succeeded: boolean;
  timedOut: boolean;
  /** It timed out by `silence`. */
  fellSilent: boolean;
  stdout: string;
  stderr: string;
}

/** Of each stream. A test that prints without end must not exhaust our memory. */
const outputLimit = 2 ** 28;
const longestTimer = 2 ** 31 - 1;
const graceMilliseconds = 3000;

/** Runs a program, and ends everything it started when it exits, runs out of time or is aborted. */
export async function runProcess(
  program: string,
  args: readonly string[],
  options: ProcessOptions,
): Promise<ProcessResult> {
  const { cwd, env, timeoutSeconds, signal, silence } = options;
  signal?.throwIfAborted();
  const child = spawn(program, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const result = { succeeded: false, timedOut: false, fellSilent: false, stdout: '', stderr: '' };

  const family = (): ProcessEntry[] => (child.pid === undefined ? [] : familyOf(child.pid));
  const killAll = (): void => {
    kill(family());
    child.kill('SIGKILL');
  };
  const timers: NodeJS.Timeout[] = [];
  const timeOut = (): void => {
    result.timedOut = true;
    // SwiftPM holds back a test's output until it exits, so its workers go first: that output names the hung test.
    timers.push(setInterval(() => kill(family().filter(({ group }) => group !== child.pid)), 100));
    timers.push(setTimeout(killAll, graceMilliseconds));
  };
  timers.push(setTimeout(timeOut, Math.min(timeoutSeconds * 1000, longestTimer)));
  let watchdog: NodeJS.Timeout | undefined;
  const fallSilent = (): void => {
    result.fellSilent = true;
    timeOut();
  };
  const notice = (text: string): void => {
    if (watchdog) watchdog.refresh();
    else if (silence && (silence.after?.test(text) ?? true))
      timers.push((watchdog = setTimeout(fallSilent, silence.seconds * 1000)));
  };
  notice('');
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => {
      if (result[stream].length < outputLimit) result[stream] += text;
      notice(text);
      options.onOutput?.(text);
    });
  }
  signal?.addEventListener('abort', killAll);
  process.once('exit', killAll);
  child.once('exit', () => {
    killAll();
    // A daemon in a session of its own may still hold the pipes open.
    timers.push(setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy()), graceMilliseconds));
  });

  try {
    const status = await new Promise((resolve, reject) => child.once('error', reject).once('close', resolve));
    signal?.throwIfAborted();
    return { ...result, succeeded: status === 0 };
  } finally {
    timers.forEach(clearTimeout);
    signal?.removeEventListener('abort', killAll);
    process.removeListener('exit', killAll);
  }
}

export function lastLines(output: string, count = 5): string {
  return output.trim().split('\n').slice(-count).join('\n');
}

interface ProcessEntry {
  id: number;
  parent: number;
  group: number;
  session?: number;
}

/** SwiftPM gives each child a process group of its own, so signalling one group would miss them. */
function familyOf(leader: number): ProcessEntry[] {
  const all = listProcesses();
  const family = new Set(all.filter(({ group, session }) => group === leader || session === leader));
  for (const member of family) {
    for (const entry of all) if (entry.parent === member.id) family.add(entry);
  }
  return [...family];
}

function listProcesses(): ProcessEntry[] {
  const rows = existsSync('/proc/self/stat')
    ? readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) ? readStat(name) : []))
    : (spawnSync('ps', ['-A', '-o', 'pid=,ppid=,pgid='], { encoding: 'utf8' }).stdout ?? '').split('\n');
  return rows.flatMap((row) => {
    const [id, parent = 0, group = 0, session] = row.trim().split(/\s+/).map(Number);
    return id ? [{ id, parent, group, session }] : [];
  });
}

function readStat(id: string): string[] {
  try {
    return [readFileSync(`/proc/${id}/stat`, 'utf8').replace(/\([^]*\) \S/, '')];
  } catch {
    return []; // It has just ended.
  }
}

function kill(processes: ProcessEntry[]): void {
  for (const { id } of processes) {
    try {
      process.kill(id, 'SIGKILL');
    } catch {
      // It has just ended.
    }
  }
}
