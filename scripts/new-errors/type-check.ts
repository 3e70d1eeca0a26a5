// Has swiftc type-check code whose frameworks this machine may not have.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { UI_FRAMEWORKS } from '../../src/swift/index/vocabulary.js';
import { importedNames } from '../../src/swift/syntax/skim.js';
import { readDiagnostics } from '../../src/verify/output/compiler.js';
import { lastLines, runProcess } from '../../src/verify/process.js';
import type { Message } from '../../src/verify/runner.js';
import { type Tree, writeTree } from '../../test/support/files.js';
import { forThisToolchain } from '../../test/toolchain/scoping-on-6.0.js';
import type { OneModule } from './module.js';

async function swiftc(files: Tree, flags: string[]): Promise<{ output: string; succeeded: boolean }> {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'testshift-types-')));
  try {
    writeTree(cwd, files);
    const args = ['-typecheck', '-wmo', '-parse-as-library', '-module-name', 'Joined', ...flags, ...Object.keys(files)];
    const { stdout, stderr, succeeded } = await runProcess('swiftc', args, { cwd, timeoutSeconds: 3600 });
    return { output: `${stdout}\n${stderr}`, succeeded };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Those of the modules that this toolchain has. */
export async function presentAmong(modules: readonly string[]): Promise<Set<string>> {
  const probe = [...new Set(modules)].map((name) => `#if canImport(${name})\n#warning("has ${name}")\n#endif\n`);
  const { output } = await swiftc({ 'Probe.swift': probe.join('') }, []);
  return new Set([...output.matchAll(/warning: has (\w+)/g)].map(([, name]) => name!));
}

/** One import that fails would end the check before it starts. No line moves. */
function withImportsOf(present: ReadonlySet<string>, text: string): string {
  const lines = text.split('\n').map((line) => {
    const [name] = importedNames(line);
    if (name === undefined) return line;
    const kept = present.has(name) ? line : UI_FRAMEWORKS.has(name) ? 'import Foundation' : '';
    // Off Apple's platforms, URLSession and its kin are in a module of their own.
    const isFoundation = /\bimport (Foundation|XCTest)$/.test(kept) && present.has('FoundationNetworking');
    return isFoundation ? `${kept}; import FoundationNetworking` : kept;
  });
  return lines.join('\n');
}

export async function errorsIn({ files, isSwift6Mode }: OneModule, present: ReadonlySet<string>): Promise<Message[]> {
  // The compiler refuses two files of one name.
  const paths = new Map(Object.keys(files).map((path, index) => [`${index}-${basename(path)}`, path]));
  const texts = [...paths].map(([name, path]) => [name, withImportsOf(present, files[path]!)]);
  const flags = ['-swift-version', isSwift6Mode ? '6' : '5'];
  const { output, succeeded } = await swiftc(forThisToolchain(Object.fromEntries(texts)), flags);
  const errors = readDiagnostics(output, 'error', (file) => paths.has(basename(file)));
  if (/^Stack dump:/m.test(output) || (!succeeded && errors.length === 0))
    throw new Error(`The compiler gave up:\n${lastLines(output, 20)}`);
  return errors.map((error) => ({ ...error, file: error.file && paths.get(basename(error.file)) }));
}
