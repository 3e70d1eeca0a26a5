// What the user has to do before the new runner can run the moved tests.
import type { Change } from '../../../engine/language.js';
import type { Reason } from '../../../engine/result.js';
import { oldRunners } from '../../dialects/index.js';
import { scriptsOf } from '../../index/runners/command-lines.js';
import { launchIn } from '../../index/runners/launch.js';
import { asRecord, isInFolder } from '../../project/files.js';
import { stepsOf } from '../../project/shell.js';
import type { ReasonId } from '../../reasons.js';
import { reasonAt } from '../../syntax/source.js';
import { configOf } from '../../targets/configs.js';
import { propertyLines, type Setting } from './config-text.js';
import { blindCall } from './coverage.js';
import { neverLoaded } from './division.js';
import { configsWithoutSkipLibCheck, newDependencies } from './manifest.js';
import type { PackageFiles } from './package-files.js';
import { runnerSettings } from './runner-settings.js';
import { setUpFilesFor } from './set-up-files.js';

export function packageNote(files: PackageFiles, id: ReasonId, message: string, hint?: string): Reason {
  const manifest = files.pathOf('package.json');
  return reasonAt(
    id,
    { file: files.project.has(manifest) ? manifest : files.moved[0]!, line: 1, column: 1 },
    message,
    hint,
  );
}

/** The exact lines for settings that this run does not write. */
export function settingsNote(files: PackageFiles, settings: readonly Setting[]): Reason[] {
  const { target, configPath, options } = files.runner;
  const lacking = settings.flatMap((setting): Setting[] => {
    const present = setting.path.reduce<unknown>((holder, key) => asRecord(holder)[key], options);
    if (setting.needsNewFile || (setting.value && present !== undefined)) return [];
    const items = setting.items?.filter((item) => ![present].flat().includes(item((text) => text)));
    return [{ ...setting, items, defaults: present ? [] : setting.defaults, why: undefined }];
  });
  const lines = propertyLines(lacking);
  const { optionsKey } = target.configuration;
  const place = `${optionsKey ? `\`${optionsKey}\` in ` : ''}${configPath ?? `${target.id}.config.mjs`}`;
  const hint = `Add to ${place}: ${lines.replace(/\n\s*/g, ' ').replace(/,$/, '')}`;
  return lines
    ? [packageNote(files, 'js-runner-setup', `${target.name} needs settings to run the moved tests as before`, hint)]
    : [];
}

export function dependenciesNote(files: PackageFiles): Reason[] {
  const names = Object.entries(newDependencies(files, false)).map(([name, version]) =>
    name === '@types/node' ? `${name}@${version.replace(/^\^(\d+).*/, '$1')}` : name,
  );
  const hint = `Run \`npm install --save-dev ${names.join(' ')}\`. The moved files import what they use, so it needs no globals.`;
  return names.length > 0
    ? [packageNote(files, 'js-runner-setup', `${files.runner.target.name} is not a dependency yet`, hint)]
    : [];
}

/** The new runner does not start on every Node that the package promises to run on. */
export function olderNodeNote(files: PackageFiles): Reason[] {
  const { target, dependencies } = files.runner;
  const { node } = asRecord(files.project.json(files.pathOf('package.json')).engines);
  const needed = configOf(files).oldestNode;
  if (dependencies.has(target.id) || !(Number(/\d+/.exec(String(node))?.[0]) < needed)) return [];
  const message = `${target.name} needs Node ${needed} or later, and "engines" allows ${String(node)}`;
  return [
    packageNote(files, 'js-runner-setup', message, 'CI jobs on an older Node can no longer run the moved tests.'),
  ];
}

/** Everything, for a run that writes neither the configuration nor package.json. */
export function manualSetupNotes(files: PackageFiles): Reason[] {
  const { names, change } = setUpFilesFor(files);
  const preloaded = [...files.setup.files.values()]
    .flatMap(({ oldSetup }) => oldSetup.preloads)
    .flatMap(({ source, isIdle }) => (isIdle ? [] : typeof source === 'string' ? source : source.path));
  const oldNames = [...files.setup.files.keys()].map(({ dialect }) => dialect.oldRunner?.name ?? 'the old runner');
  return [
    ...dependenciesNote(files),
    ...settingsNote(files, runnerSettings(files, change ? names.slice(1) : names)),
    ...(change && names.length === 1 && preloaded.length > 0
      ? [
          packageNote(
            files,
            'js-runner-setup',
            `the old runner loads ${[...new Set(preloaded)].join(', ')} with the tests`,
            'Load what the moved tests need from a set-up file.',
          ),
        ]
      : []),
    ...configsWithoutSkipLibCheck(files).map((file) =>
      packageNote(
        files,
        'js-runner-setup',
        `${files.runner.target.name}'s own type declarations do not check under ${file}`,
        'Set `skipLibCheck` there.',
      ),
    ),
    packageNote(files, 'js-old-runner', `the moved files no longer load under ${[...new Set(oldNames)].join(' or ')}`),
  ];
}

/** What the new `scripts` and task files leave to the user. */
export function otherLoaderNotes(
  files: PackageFiles,
  scripts: Readonly<Record<string, string>>,
  taskFiles: readonly Change[],
): Reason[] {
  return [...scriptNotes(files, scripts), ...unreadFileNotes(files, taskFiles)];
}

function scriptNotes(files: PackageFiles, scripts: Readonly<Record<string, string>>): Reason[] {
  const { name } = files.runner.target;
  const unloaded = neverLoaded(files);
  const blind = blindCall(files);
  const isBlind = blind && blind.tool !== 'istanbul';
  const unread = Object.entries(scripts).filter(([, script]) =>
    stepsOf(script).some(
      ({ words }) =>
        words.some(({ value }) => oldRunners.some(({ id }) => value.split(' ').includes(id))) &&
        !launchIn(words, files.runner.folder, files.project),
    ),
  );
  return [
    ...unread.map(([script]) =>
      packageNote(files, 'js-old-runner', `the script "${script}" may still give the moved files to the old runner`),
    ),
    ...(unloaded.length > 0
      ? [
          packageNote(
            files,
            'js-runner-setup',
            `no script loaded ${unloaded.join(', ')}, so ${name} does not either`,
            'Add what should run to its configuration.',
          ),
        ]
      : []),
    ...(isBlind
      ? [
          packageNote(
            files,
            'js-runner-setup',
            `${blind.tool} cannot count what ${name} runs, so ${name} measures and judges its own tests`,
            `Check the thresholds, and any script that still calls ${blind.tool}.`,
          ),
        ]
      : []),
  ];
}

/** Scripts that hand flags through npm to one that has just got the new runner. */
export function handedFlagsNotes(files: PackageFiles, scripts: Readonly<Record<string, string>>): Reason[] {
  const before = scriptsOf(files.runner.folder, files.project);
  return Object.entries(scripts).flatMap(([name, script]) =>
    stepsOf(script).flatMap(({ words }) => {
      const values = words.map(({ value }) => value);
      const at = values.indexOf('--');
      const callee = values[at - 1] ?? '';
      if (!values.includes('npm') || scripts[callee] === before[callee] || at === values.length - 1) return [];
      const message = `the script "${name}" hands the old runner's flags to "${callee}": ${values.slice(at + 1).join(' ')}`;
      return packageNote(files, 'js-old-runner', message, `Write them as ${files.runner.target.name} takes them.`);
    }),
  );
}

/** Other ways in which the project starts the moved files, and that no script shows. */
function unreadFileNotes(files: PackageFiles, changed: readonly Change[]): Reason[] {
  const { project, runner } = files;
  const loaders = project.workspace.files.filter(
    (path) =>
      isInFolder(path, runner.folder) &&
      /(^|\/)(karma\.conf[^/]*|testem\.\w+|Makefile|gulpfile[^/]*|[^/]*\.ya?ml)$|(^|\/)tests?\/[^/]*\.html$/.test(
        path,
      ) &&
      !changed.some((change) => change.path === path) &&
      !/mocharc|eslint|lock/.test(path) &&
      /(?<![\w/@-])(_?mocha|qunit|nodeunit)\b/i.test(project.text(path) ?? ''),
  );
  return loaders.length > 0
    ? [packageNote(files, 'js-old-runner', `${loaders.join(', ')} may still give the moved files to the old runner`)]
    : [];
}
