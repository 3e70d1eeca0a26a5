import {
  type Change,
  configFor,
  dependenciesNote,
  handedFlagsNotes,
  isValidJson,
  newDependencies,
  olderNodeNote,
  otherLoaderNotes,
  packageNote,
  type Rule,
  runnerSettings,
  scriptChanges,
  settingsNote,
  setUpFilesFor,
  skipLibCheckChanges,
  withManifestChanges,
} from '../../src/js/rule-kit.js';

export const runnerConfig: Rule = {
  id: 'runner-config',
  summary:
    "The new runner gets a configuration that carries over the old one's, and package.json gets the dependency and the test script.",
  optional: true,
  example: {
    before: '"test": "mocha --timeout 9000 --require ./test/setup.js"',
    after: '"test": "vitest run"\n\n// vitest.config.mjs\nsetupFiles: [\'./test/setup.js\'],\ntestTimeout: 9000,',
  },
  configure(files) {
    const { runner, project } = files;
    const setUp = setUpFilesFor(files);
    const { config, left } = configFor(files, runnerSettings(files, setUp.names));
    const { scripts, taskFiles, needsCoverage, replaced, unknown } = scriptChanges(files);
    const path = files.pathOf('package.json');
    const manifest =
      config?.path === path
        ? config.text!
        : project.has(path)
          ? (project.text(path) ?? '')
          : '{\n  "private": true\n}\n';
    const isEditable = isValidJson(manifest);
    const dependencies = newDependencies(files, needsCoverage);
    const changes = [
      config?.path === path ? undefined : config,
      isEditable ? { path, text: withManifestChanges(manifest, scripts, dependencies) } : undefined,
      setUp.change,
      ...taskFiles,
      ...skipLibCheckChanges(files),
    ].filter((change): change is Change => change !== undefined && change.text !== project.text(change.path));
    const next =
      Object.keys(dependencies).length > 0 ? 'Install the packages, then run the test script.' : 'Run the test script.';
    const notes = [
      ...(changes.length > 0
        ? [
            packageNote(
              files,
              'js-runner-config',
              `${runner.target.name} is set up in ${changes.map((one) => one.path).join(', ')}`,
              next,
            ),
          ]
        : []),
      ...(isEditable ? [] : dependenciesNote(files)),
      ...settingsNote(files, left),
      ...replaced.map((command) =>
        packageNote(
          files,
          'js-old-runner',
          `the test script no longer runs \`${command}\``,
          'If that did more than run the moved tests, put the rest back.',
        ),
      ),
      ...unknown.map((command) =>
        packageNote(
          files,
          'js-old-runner',
          `the test script still runs \`${command}\`, which cannot load the moved files`,
        ),
      ),
      ...handedFlagsNotes(files, scripts),
      ...olderNodeNote(files),
      ...otherLoaderNotes(files, scripts, taskFiles),
    ];
    return { changes, notes };
  },
};
