import type { Workspace } from './language.js';
import { fileReason } from './reasons.js';
import { decodeSource } from './source.js';

/** A project that exists only as these files' contents, by path. All are selected unless `selected` names some. */
export function memoryWorkspace(files: Record<string, string>, selected?: string[]): Workspace {
  const contents = new Map(Object.entries(files));
  const selection = new Set(selected ?? contents.keys());
  return {
    root: '/testshift-memory',
    files: [...contents.keys()].sort(),
    canChangeOtherFiles: true,
    isSelected: (path) => selection.has(path),
    read(path) {
      const content = contents.get(path);
      if (content === undefined) return fileReason('unreadable-file', path, 'cannot be read: no such file');
      const source = decodeSource(path, Buffer.from(content));
      return 'text' in source ? source.text : source;
    },
    progress() {},
  };
}
