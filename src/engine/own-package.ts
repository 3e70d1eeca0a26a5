// The files that testshift itself ships. The package refers to itself by name, which works from src/ and dist/ alike.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Where a file of the package lies, given its path in the repository. package.json's `files` has to list it. */
export function packagePath(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('testshift/package.json')), path);
}

export function readPackageFile(path: string): string {
  return readFileSync(packagePath(path), 'utf8');
}

export function packageVersion(): string {
  return (JSON.parse(readPackageFile('package.json')) as { version: string }).version;
}
