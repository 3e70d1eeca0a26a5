// Writes the two files through which an older TypeScript imports the new runner: its code, and plain types.
import { posix } from 'node:path';
import type { Change } from '../../engine/language.js';
import { readPackageFile } from '../../engine/own-package.js';
import type { Project } from '../index/project.js';
import type { Runner, Runners } from '../index/runners/new-runner.js';
import { eslintOff, lintingOf, usesEslint } from '../plan/linting.js';
import { relayFor } from '../plan/runner-types.js';
import type { Source } from '../syntax/source.js';

export function relayChanges(rewritten: readonly Source[], project: Project, runners: Runners): Change[] {
  const relays = new Map(
    rewritten.flatMap(({ path, text }): [string, Runner][] => {
      const runner = runners.of(path);
      const relay = relayFor(path, runner, project);
      return relay && text.includes(posix.basename(relay)) && !project.has(`${relay}.d.ts`) ? [[relay, runner]] : [];
    }),
  );
  return [...relays].flatMap(([relay, runner]) => {
    const { name, module, utility, loading } = runner.target;
    const top = [
      `// Written by testshift: the tests import ${name} from here, since tsc cannot read its own types in this project.`,
      ...(usesEslint(lintingOf(runner, project)) ? [eslintOff] : []),
    ].join('\n');
    const types = readPackageFile('support/js/runner-types/runner.d.ts');
    return [
      { path: `${relay}.d.ts`, text: `${top}\n\n${types}export const ${utility}: any;\n` },
      loading.forcesModules
        ? { path: `${relay}.mjs`, text: `${top}\nexport * from '${module}';\n` }
        : { path: `${relay}.cjs`, text: `${top}\nmodule.exports = require('${module}');\n` },
    ];
  });
}
