import type { Message, Run, Stray, TestResult } from './runner.js';

/** What one of the two test libraries reported. Paths are as the toolchain printed them. */
export interface LibraryRun extends Pick<Run, 'results' | 'strays'> {
  unfinished: string[];
  /** It started, and never reported its end. */
  isCutShort: boolean;
}

/** Drops a Swift Testing id's parameter list and source location. */
function plainTestId(id: string): string {
  return id.replace(/\([^()]*\)(\/[^/]+:\d+:\d+)?$/, '').replaceAll('`', '');
}

export function readTestList(output: string): string[] {
  const lines = output.split(/\r?\n/).filter((line) => /^[\p{L}\p{N}_]+\.(\S+\/\S+|.+\))$/u.test(line));
  return [...new Set(lines.map(plainTestId))];
}

/** A diagnostic in a macro expansion is placed at the macro, and a compiler crash at the code being compiled. */
export function readDiagnostics(
  output: string,
  wanted: 'error' | 'warning',
  isOurs: (file: string) => boolean,
): Message[] {
  const found: Message[] = [];
  let last: Message | undefined;
  let isCrash = false;
  for (const line of output.split(/\r?\n/)) {
    if (/^\s*\d*\s*\|/.test(line)) continue; // The source, quoted.
    const [, file = '', number, kind, text = ''] =
      /^(?:`- )?(?:(.+?):(\d+)(?::\d+)?: )?(error|warning|note): (.*)/.exec(line) ?? [];
    const place = isOurs(file) ? { file, line: Number(number) } : undefined;
    if (kind === wanted) {
      isCrash = /due to signal|abnormal/.test(text);
      found.push((last = { text: isCrash ? `the compiler crashed: ${text}` : text, ...place }));
    } else if (kind === 'error' || kind === 'warning') last = undefined;
    else if (kind === 'note' && last && last.file === undefined) Object.assign(last, place);
    else if (isCrash && last && /^(\d+\.\s+While| for )/.test(line)) {
      const [, crashFile = '', crashLine] = /\bat \[?([^[\]()]+?\.swift):(\d+):/.exec(line) ?? [];
      if (isOurs(crashFile)) Object.assign(last, { file: crashFile, line: Number(crashLine) });
    }
  }
  // Errors without a place mostly sum up the others: "fatalError", "emit-module command failed".
  const placed = found.filter(({ file }) => file !== undefined);
  return [...new Map((placed.length > 0 ? placed : found).map((one) => [JSON.stringify(one), one])).values()];
}

/**
 * XCTest's own lines are the only record of a serial run. On Linux they leave out the module, so `idOf` maps
 * `Suite/name` or `Module.Suite/name` to a test, or to nothing if it cannot tell.
 */
export function readXCTestOutput(output: string, idOf: (name: string) => string | undefined): LibraryRun {
  const results = new Map<string, TestResult>();
  let running: string | undefined;
  let message: Message | undefined;
  const lines =
    /Test Case '(?:-\[(\S+) (\S+)\]|(\S+)\.(\S+))' (started|passed|failed|skipped)|^(.+?):(\d+): error: (?:-\[.+?\]|\S+) : (.*)/gm;
  for (const [, appleSuite, appleName, suite, name, event, file, line, text = ''] of output.matchAll(lines)) {
    if (event === undefined) {
      message ??= { text, file, line: Number(line) };
      continue;
    }
    const id = idOf(`${appleSuite ?? suite}/${appleName ?? name}`);
    if (event === 'passed' || event === 'failed' || event === 'skipped') {
      if (id !== undefined) results.set(id, { verdict: event, ...(event === 'failed' && message && { message }) });
    }
    running = event === 'started' ? id : undefined;
    message = undefined;
  }
  const reported = (events: string): boolean =>
    new RegExp(`Test Suite '(All|Selected) tests' (${events})`).test(output);
  const isCutShort = reported('started') && !reported('passed|failed');
  return { results, strays: [], unfinished: running === undefined ? [] : [running], isCutShort };
}

interface EventPayload {
  kind: string;
  id?: string;
  testID?: string;
  messages?: { text: string }[];
  issue?: {
    isKnown: boolean;
    isFailure?: boolean;
    severity?: string;
    sourceLocation?: { _filePath?: string; filePath?: string; line: number };
  };
}

/** Reads Swift Testing's stream of JSON lines. A parameterized test fails if any of its cases does. */
export function readEventStream(stream: string): LibraryRun {
  const payloads = stream.split('\n').flatMap(readPayload);
  const functions = new Set(payloads.filter(({ kind }) => kind === 'function').map(({ id }) => id));
  const results = new Map<string, TestResult>();
  const failures = new Map<string, Message>();
  const running = new Set<string>();
  const strays: Stray[] = [];
  for (const { kind, testID = '', issue, messages } of payloads) {
    const id = functions.has(testID) ? plainTestId(testID) : undefined;
    if (issue && !issue.isKnown && (issue.isFailure ?? issue.severity !== 'warning')) {
      const { sourceLocation: at } = issue;
      const message = {
        text: (messages ?? []).map(({ text }) => text).join(': '),
        file: at?.filePath ?? at?._filePath,
        line: at?.line,
      };
      if (id === undefined) strays.push({ ...message, during: [...running] });
      else if (!failures.has(id)) failures.set(id, message);
    }
    if (id === undefined) continue;
    if (kind === 'testStarted') running.add(id);
    if (kind === 'testSkipped' || kind === 'testCancelled') results.set(id, { verdict: 'skipped' });
    if (kind === 'testEnded') running.delete(id);
    if (kind === 'testEnded' && !results.has(id)) results.set(id, { verdict: 'passed' });
  }
  // A failure can come after its test's end, or instead of its start when a trait throws.
  for (const [id, message] of failures) if (!running.has(id)) results.set(id, { verdict: 'failed', message });
  const reported = (event: string): boolean => payloads.some(({ kind }) => kind === event);
  return { results, strays, unfinished: [...running], isCutShort: reported('runStarted') && !reported('runEnded') };
}

function readPayload(line: string): EventPayload[] {
  try {
    return [(JSON.parse(line) as { payload: EventPayload }).payload];
  } catch {
    return []; // A crash can cut the last line.
  }
}

/** The runtime's own words for a crash, if it left any. */
export function readCrash(output: string): string | undefined {
  return (/(?:Fatal error|Precondition failed|Assertion failed).*/.exec(output) ??
    /Program crashed: [^*\n]*?(?= at 0x| \*)|(?<=error: )Exited with .*/.exec(output))?.[0];
}
