import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';

export interface Measurement {
  seconds: number;
  /** Unknown for a program other than Node where there is no /usr/bin/time. */
  megabytes: number | undefined;
  stdout: string;
}

export interface Command {
  words: string[];
  cwd: string;
  /** Runs before each attempt, outside the clock. */
  prepare?(): void;
}

/** Makes each Node process note its peak memory as it exits. */
const memoryHook = `data:text/javascript,${encodeURIComponent(
  `import { appendFileSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => appendFileSync(process.env.BENCH_MEMORY, process.resourceUsage().maxRSS + '\\n'));`,
).replaceAll("'", '%27')}`;

/** The first line of a report. */
export function describeSetting(runs: number): string {
  return `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}; median of ${runs}`;
}

/** The median attempt of each command. Attempts take turns, so that a busy spell of the machine hits all alike. */
export function measure<K extends string>(
  commands: Record<K, Command>,
  runs: number,
  folder: string,
): Record<K, Measurement> {
  const entries = Object.entries<Command>(commands);
  const rounds = Array.from({ length: runs }, () => entries.map(([, command]) => attempt(command, folder)));
  const medians = entries.map(([name], index) => {
    const attempts = rounds.map((round) => round[index]!).sort((a, b) => a.seconds - b.seconds);
    return [name, attempts[(runs - 1) >> 1]];
  });
  return Object.fromEntries(medians);
}

function attempt({ words, cwd, prepare }: Command, folder: string): Measurement {
  prepare?.();
  const memoryFile = join(folder, 'memory');
  rmSync(memoryFile, { force: true });
  const env = { ...process.env, BENCH_MEMORY: memoryFile, NODE_OPTIONS: `--import=${memoryHook}` };
  const isTimed = words[0] !== process.execPath && existsSync('/usr/bin/time');
  const timer = isTimed ? ['/usr/bin/time', process.platform === 'darwin' ? '-l' : '-v'] : [];
  const [program = '', ...args] = [...timer, ...words];

  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0)
    throw new Error(
      `${words.join(' ')} failed: ${error?.message ?? stderr.split('\tCommand being timed')[0]?.slice(-2000)}`,
    );

  const noted = existsSync(memoryFile) ? readFileSync(memoryFile, 'utf8').trim().split('\n').map(Number) : [];
  const [, kilobytes = 0, bytes = 0] = /Maximum resident set size.*?(\d+)|(\d+)\s+maximum resident/.exec(stderr) ?? [];
  const peak = Math.max(
    noted.reduce((sum, one) => sum + one, 0),
    Number(kilobytes),
    Number(bytes) / 1024,
  );
  return { seconds, megabytes: peak > 0 ? peak / 1024 : undefined, stdout };
}
