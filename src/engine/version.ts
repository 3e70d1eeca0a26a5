import { createRequire } from 'node:module';

/** The package refers to itself by name, which works from src/ and from dist/ alike. */
export function packageVersion(): string {
  return (createRequire(import.meta.url)('testshift/package.json') as { version: string }).version;
}
