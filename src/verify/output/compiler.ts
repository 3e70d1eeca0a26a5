// Reads what the Swift compiler and runtime print when something goes wrong.
import type { Message } from '../runner.js';
import { xctestFailure } from './xctest.js';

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
    if (xctestFailure.test(line)) continue;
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

/** The runtime's own words for a crash, if it left any. Their file may be a mere name, as in `Module/File.swift`. */
export function readCrash(output: string): Message | undefined {
  const [, file, line, text] =
    /(?:([^\s:]+\.swift):(\d+): )?((?:Fatal error|Precondition failed|Assertion failed).*)/.exec(output) ?? [];
  if (text !== undefined) return { text, ...(file !== undefined && { file, line: Number(line) }) };
  const found = /Program crashed: [^*\n]*?(?= at 0x| \*)|(?<=error: )Exited with .*|^Restarting after .*/m.exec(output);
  return found ? { text: found[0] } : undefined;
}

/** The Swift files that xcodebuild's log shows being compiled. It puts a backslash before a space in a path. */
export function readCompiledFiles(output: string): string[] {
  return (output.match(/^(?:SwiftCompile|CompileSwift) .*/gm) ?? [])
    .flatMap((line) => line.match(/(?<=[^\\] )\/(?:\\.|[^ \\])*\.swift(?= |$)/g) ?? [])
    .map((path) => path.replace(/\\(.)/g, '$1'));
}
