// Printing that knows whether all of the text arrived, and paging.
import { fstatSync, writeFileSync } from 'node:fs';
import { bytesOf } from '../engine/bytes.js';
import { causeOf, TestshiftError } from '../engine/errors.js';

const { env, stdout } = process;

/** Resolves once the text is out, so that what goes to the other stream comes after it. */
export async function print(
  text: string | Buffer,
  stream: NodeJS.WriteStream & { fd: number } = stdout,
): Promise<void> {
  if (text.length === 0) return;
  const bytes = typeof text === 'string' ? bytesOf(text) : text;
  try {
    // Node's stream for a file takes a write that a full disk cut short for a whole one.
    if (fstatSync(stream.fd).isFile()) writeFileSync(stream.fd, bytes);
    else
      await new Promise<void>((resolve, reject) => stream.write(bytes, (error) => (error ? reject(error) : resolve())));
  } catch (error) {
    // A reader such as `head` may leave before the text ends.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
    const name = stream === stdout ? 'stdout' : 'stderr';
    throw new TestshiftError(`Cannot write to ${name}: ${causeOf(error)}. The output is cut short.`);
  }
}

/** `print` hears of a failure through its callback. Unheard, the stream's event would end the process. */
export function ignoreStreamErrors(): void {
  for (const stream of [stdout, process.stderr]) stream.on('error', () => {});
}

/** Through the user's pager, if someone is at the terminal and the text is longer than the screen. */
export async function page(text: string): Promise<void> {
  const pager = (env.TESTSHIFT_PAGER ?? env.PAGER ?? 'less').trim();
  const isAttended = stdout.isTTY && process.stdin.isTTY && !env.CI && env.TERM !== 'dumb';
  const isLong = (): boolean => text.split('\n').length > (stdout.rows || 24);
  if (!(pager && isAttended && isLong() && (await runPager(pager, text)))) await print(text);
}

/** Whether the pager could be run. */
async function runPager(pager: string, text: string): Promise<boolean> {
  const { spawnSync } = await import('node:child_process');
  // Ctrl-C is the pager's to handle. Were it to end us, the pager and the shell would both read the terminal.
  const ignore = (): void => {};
  process.on('SIGINT', ignore);
  const { status, signal } = spawnSync(pager, {
    shell: true,
    input: bytesOf(text),
    stdio: ['pipe', 'inherit', 'inherit'],
    env: { ...env, LESS: `-R ${env.LESS ?? '-FX'}` },
  });
  process.off('SIGINT', ignore);
  return status === 0 || signal !== null;
}
