// Swift 6.0 is the toolchain that CI can install, and most output is written for 6.1. Its Swift Testing has an
// experimental trait that wraps the same steps as TestScoping, so a scratch copy can be run through that.
import { execFileSync } from 'node:child_process';
import { posix } from 'node:path';
import { readPackageFile } from '../../src/engine/own-package.js';
import type { Tree } from '../support/files.js';
import { misreadFrom61 } from '../support/misread.js';

/** The stand-in that lets the support package build on 6.0, without its conformances. */
const scoping = /^public protocol TestScoping[^]*?(?=^@_spi)/m.exec(
  readPackageFile('support/swift/Sources/TestshiftSupport/ScopingBefore61.swift'),
)![0];

/** The macros that give the error back from 6.1 on, as functions. */
function returningErrors(isAsync: boolean): string {
  const [effect, wait] = isAsync ? ['async ', 'await '] : ['', ''];
  const actor = isAsync ? 'isolation: isolated (any Actor)? = #isolation, ' : '';
  const signature = `<Failure: Swift.Error>(throws _: Failure.Type, _ comment: Testing.Comment? = nil, ${actor}sourceLocation: Testing.SourceLocation = #_sourceLocation, performing work: () ${effect}throws -> ${isAsync ? 'sending ' : ''}some Any) ${effect}`;
  return `
private func expectReturningError${signature}-> Failure? {
    var caught: (any Swift.Error)?
    do { _ = try ${wait}work() } catch { caught = error }
    #expect(caught is Failure, comment, sourceLocation: sourceLocation)
    return caught as? Failure
}

private func requireReturningError${signature}throws -> Failure {
    var caught: (any Swift.Error)?
    do { _ = try ${wait}work() } catch { caught = error }
    return try #require(caught as? Failure, comment, sourceLocation: sourceLocation)
}
`;
}

let isSixZero: boolean | undefined;

/** The package as this machine's toolchain can build it. Lines keep their numbers. */
export function forThisToolchain(tree: Tree): Tree {
  isSixZero ??= /version 6\.0\b/.test(execFileSync('swiftc', ['--version'], { encoding: 'utf8', stdio: 'pipe' }));
  if (!isSixZero || Object.keys(tree).some((path) => path.endsWith('ScopingBefore61.swift'))) return tree;
  const hasProtocol = new Set<string>();
  const adapt = (path: string, original: string): string => {
    let text = original.replace(/(?<==\s*(?:try\s+)?(?:await\s+)?)#(expect|require)(?=\(throws:)/g, '$1ReturningError');
    // 6.0 would get these right, and hide what later compilers do.
    for (const macro of misreadFrom61(original)) text += `\n#error(${JSON.stringify(`6.1 misreads ${macro}`)})\n`;
    if (text.includes('ReturningError(')) text += returningErrors(false) + returningErrors(true);
    if (!/\bTestScoping\b/.test(text)) return text;
    for (const [, trait] of original.matchAll(/\bstruct (\w+):.*\bTestScoping\b/g))
      text += `\n@_spi(Experimental) extension ${trait}: CustomExecutionTrait {}\n`;
    if (!hasProtocol.has(posix.dirname(path))) text += scoping;
    hasProtocol.add(posix.dirname(path));
    return text.replace(/^(?=(\w+ )?import Testing$)/m, '@_spi(Experimental) ');
  };
  return Object.fromEntries(
    Object.entries(tree).map(([path, text]) => [path, path.endsWith('.swift') ? adapt(path, text) : text]),
  );
}
