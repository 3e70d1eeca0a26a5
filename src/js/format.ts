import { join } from 'node:path';
import type { Change, Workspace } from '../engine/language.js';
import type { Reason } from '../engine/result.js';
import { isTypeScriptPath, reasonAt } from './syntax/source.js';

const configurationName = /(^|\/)(\.prettierrc(\.\w+)?|prettier\.config\.\w+)$/;

/**
 * Formats changed files with Prettier where the project configures it. Elsewhere the rules' own layout stands, which
 * follows the file and leaves untouched lines as they were.
 */
export async function formatChanges(changes: Change[], workspace: Workspace, notes: Reason[]): Promise<Change[]> {
  const mentionsPrettier = (path: string): boolean =>
    /(^|\/)package\.(json|yaml)$/.test(path) && String(workspace.read(path)).includes('prettier');
  const mayBeConfigured =
    !workspace.canChangeOtherFiles ||
    workspace.files.some((path) => configurationName.test(path) || mentionsPrettier(path));
  if (changes.length === 0 || !mayBeConfigured) return changes;

  const prettier = await import('prettier');
  const formatted: Change[] = [];
  for (const { path, text } of changes) {
    workspace.progress('Formatting JavaScript', formatted.length, changes.length);
    const filepath = join(workspace.root, path);
    const format = async (source: string): Promise<string> => {
      if (!(await prettier.resolveConfigFile(filepath))) return source;
      const { ignored } = await prettier.getFileInfo(filepath, {
        ignorePath: join(workspace.root, '.prettierignore'),
        resolveConfig: false,
      });
      if (ignored) return source;
      const options = await prettier.resolveConfig(filepath, { editorconfig: true });
      // The engine puts back the file's own line ends.
      return prettier.format(source, {
        parser: isTypeScriptPath(path) ? 'typescript' : 'babel',
        ...options,
        filepath,
        endOfLine: 'lf',
      });
    };
    try {
      formatted.push({ path, text: text && (await format(text)) });
    } catch (error) {
      const [cause] = (error instanceof Error ? error.message : String(error)).split('\n');
      notes.push(
        reasonAt('js-not-formatted', { file: path, line: 1, column: 1 }, `${path} is not formatted: ${cause}`),
      );
      formatted.push({ path, text });
    }
  }
  return formatted;
}
