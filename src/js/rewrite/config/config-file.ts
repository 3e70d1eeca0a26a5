// Writes the new runner's configuration file, or extends the one that the package has.
import type { Change } from '../../../engine/language.js';
import { configMark } from '../../index/runners/new-runner.js';
import { eslintOff } from '../../plan/linting.js';
import { propertyLines, type Setting, withSettings } from './config-text.js';
import type { PackageFiles } from './package-files.js';
import { sequencer } from './runner-settings.js';

/** `left` are the settings that could not go in. */
export function configFor(files: PackageFiles, settings: Setting[]): { config?: Change; left: Setting[] } {
  const { configPath, target, isConfigurable } = files.runner;
  if (!configPath) return { config: newConfig(files, settings), left: [] };
  if (!isConfigurable) return { left: settings };
  const original = files.project.text(configPath)!;
  const holder = target === 'vitest' ? ['test'] : configPath.endsWith('package.json') ? ['jest'] : [];
  const placed = settings.map((setting) => ({ ...setting, path: [...holder, ...setting.path] }));
  const { text, left } = withSettings(configPath, original, placed);
  // Vite's own types do not know `test`.
  const needsTypes = /vite\.config\.[cm]?ts$/.test(configPath) && text !== original && !original.includes('vitest');
  return {
    config: { path: configPath, text: needsTypes ? `/// <reference types="vitest/config" />\n${text}` : text },
    left: settings.filter((_, index) => left.includes(placed[index]!)),
  };
}

function newConfig(files: PackageFiles, settings: Setting[]): Change | undefined {
  const isJest = files.runner.target === 'jest';
  const lines = propertyLines(isJest ? settings : settings.map((one) => ({ ...one, path: ['test', ...one.path] })));
  if (!lines) return undefined;
  const object = `{\n${lines.replace(/^(?=.)/gm, '  ')}\n}`;
  // The mark tells a later run that every test under this configuration is a moved one.
  const mark = files.runner.hasOwnTests ? '' : `${configMark} to run the moved tests as the old runner did.\n`;
  const top = files.setup.lintsLayout ? `${mark}${eslintOff}\n` : mark;
  if (isJest) return { path: files.pathOf('jest.config.cjs'), text: `${top}module.exports = ${object};\n` };
  const order = `import { BaseSequencer } from 'vitest/node';

class ByPath extends BaseSequencer {
  sort(files) {
    return files.toSorted((a, b) => (a.moduleId < b.moduleId ? -1 : 1));
  }
}
`;
  const text = `${top}import { defineConfig } from 'vitest/config';\n${settings.includes(sequencer) ? order : ''}\nexport default defineConfig(${object});\n`;
  return { path: files.pathOf('vitest.config.mjs'), text };
}
