// Writes the new runner's configuration file, or extends the one that the package has.
import type { Change } from '../../../engine/language.js';
import { configMark } from '../../index/runners/new-runner.js';
import { eslintOff, usesEslint } from '../../plan/linting.js';
import { configOf } from '../../targets/configs.js';
import { propertyLines, type Setting, withSettings } from './config-text.js';
import { coverageMarks, watchingCall } from './coverage.js';
import type { PackageFiles } from './package-files.js';

/** `left` are the settings that could not go in. */
export function configFor(files: PackageFiles, settings: Setting[]): { config?: Change; left: Setting[] } {
  const { configPath, target, isConfigurable } = files.runner;
  if (!configPath) return { config: newConfig(files, settings), left: [] };
  if (!isConfigurable) return { left: settings };
  const original = files.project.text(configPath)!;
  const { manifestKey, optionsKey } = target.configuration;
  const placed = under(configPath.endsWith('package.json') ? manifestKey : optionsKey, settings);
  const { text, left } = withSettings(configPath, original, placed);
  const finished = text === original ? undefined : configOf(files).extended?.(configPath, text, original);
  return {
    config: { path: configPath, text: finished ?? text },
    left: settings.filter((_, index) => left.includes(placed[index]!)),
  };
}

function newConfig(files: PackageFiles, settings: Setting[]): Change | undefined {
  const lines = propertyLines(under(files.runner.target.configuration.optionsKey, settings));
  if (!lines) return undefined;
  const object = `{\n${lines.replace(/^(?=.)/gm, '  ')}\n}`;
  // The mark tells a later run that every test under this configuration is a moved one.
  const mark = files.runner.hasOwnTests ? '' : `${configMark} to run the moved tests as the old runner did.\n`;
  // What a coverage tool needs is code that uses Node's globals.
  const isLinted = files.setup.lintsLayout || (usesEslint(files.setup) && watchingCall(files));
  const top = isLinted ? `${mark}${eslintOff}\n` : mark;
  const { name, text } = configOf(files).newFile(
    top + coverageMarks(files),
    object,
    settings,
    watchingCall(files) && files,
  );
  return { path: files.pathOf(name), text };
}

function under(key: string | undefined, settings: Setting[]): Setting[] {
  return key ? settings.map((setting) => ({ ...setting, path: [key, ...setting.path] })) : settings;
}
