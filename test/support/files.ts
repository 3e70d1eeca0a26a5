import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** File contents by relative path. */
export type Tree = Record<string, string>;

export function writeTree(folder: string, tree: Record<string, string | Uint8Array>): void {
  for (const [path, content] of Object.entries(tree)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** Every regular file below the folder, outside .git. */
export function readTree(folder: string, prefix = ''): Tree {
  const tree: Tree = {};
  for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
    const path = prefix + entry.name;
    if (entry.isFile()) tree[path] = readFileSync(join(folder, path), 'utf8');
    else if (entry.isDirectory() && entry.name !== '.git') Object.assign(tree, readTree(folder, `${path}/`));
  }
  return tree;
}
