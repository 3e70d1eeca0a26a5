// Which of a package's files an old runner's command loads, and the patterns that say so.
import { posix } from 'node:path';
import { globTest } from '../../../engine/patterns.js';
import { isScript } from '../../project/candidates.js';
import { isInFolder } from '../../project/files.js';
import { isTypeScriptPath } from '../../syntax/source.js';
import type { OldOptions, OldRunner } from '../old-runner.js';
import type { Project } from '../project.js';
import type { Flag } from './flags.js';

export interface FileSelection {
  /** The scripts that it loads, each with the path that is loaded: another one where tsc builds it first. */
  files: ReadonlyMap<string, string>;
  /** Globs from the package's folder that pick those files, and that would pick a new one beside them. */
  patterns: readonly string[];
  /** False where the shell or a task runner works the files out, so that `files` may miss some. */
  knowsFiles: boolean;
}

const foundByName = /^(?:\$\(|`)find +([\w./-]+)(?: +-type f)? +-name +(['"]?)([\w*.-]+)\2(?: +-type f)? *[)`]$/;

export function selectionOf(
  runner: OldRunner,
  options: OldOptions,
  flags: readonly Flag[],
  folder: string,
  project: Project,
): FileSelection {
  const candidates = project.workspace.files.filter(
    (path) => isInFolder(path, folder) && (isScript(path) || path.endsWith('.coffee')),
  );
  const matcher = (glob: string): ((path: string) => boolean) => {
    const matches = globTest([posix.join('.', glob)]);
    return (path) => matches(posix.relative(folder, path));
  };
  // To sh, `**` is `*`. It hands the pattern on only if that finds nothing.
  const asExpanded = (spec: string): string => {
    const flat = spec.replaceAll('**', '*');
    const isBare = flags.some(({ words }) => words[0]!.text === spec) && !/[{(]/.test(spec);
    return flat !== spec && isBare && candidates.some(matcher(flat)) ? flat : spec;
  };
  const specs = (options.get('spec') ?? ['test']).map((spec) => asExpanded(spec).replace(foundByName, '$1/**/$3'));

  const given = (options.get('extension') ?? []).map((end) => end.replace(/^\./, ''));
  const ending = oneOf(given.length > 0 ? given : runner.extensions);
  const inside = `${runner.isRecursive || options.has('recursive') ? '**/' : ''}*.${ending}`;
  const globs = specs
    .flatMap((spec) => [spec, ...(/[*?{]/.test(spec) ? [] : [`${spec}.${ending}`]), posix.join(spec, inside)])
    .map((glob) => ({ glob: posix.join('.', glob), matches: matcher(glob) }));
  const ignored = (options.get('ignore') ?? []).map(matcher);
  const globFor = (path: string): string | undefined =>
    ignored.some((matches) => matches(path)) ? undefined : globs.find(({ matches }) => matches(path))?.glob;

  const files = new Map<string, string>();
  const endings = new Map<string, Set<string>>();
  for (const path of candidates) {
    const loaded = [path, ...builtPaths(path, project)].find(globFor);
    if (loaded) files.set(path, loaded);
    const glob = loaded === path && globFor(path);
    if (glob) endings.set(glob, (endings.get(glob) ?? new Set()).add(posix.extname(path).slice(1)));
  }
  return {
    files,
    // The new runners would take any file for a test.
    patterns: [...endings].map(([glob, ends]) =>
      glob.endsWith('*') ? `${glob.replace(/\*\*$/, '**/*').replace(/\.\*$/, '')}.${oneOf([...ends])}` : glob,
    ),
    knowsFiles: !options.has('unread') && !specs.some((spec) => /[$`]|<%/.test(spec)),
  };
}

function oneOf(endings: readonly string[]): string {
  return endings.length > 1 ? `{${endings.join(',')}}` : endings[0]!;
}

/** Where tsc may put a file. Without `rootDir`, it drops as many folders as all of its inputs share. */
function builtPaths(path: string, project: Project): string[] {
  const { file, outDir } = project.configuration(path);
  if (!isTypeScriptPath(path) || !file) return [];
  const built = path.replace(/\.([cm]?)tsx?$/, '.$1js');
  const parts = posix.relative(posix.dirname(file), built).split('/');
  return outDir ? [parts, parts.slice(1)].map((kept) => posix.join(outDir, ...kept)) : [built];
}
