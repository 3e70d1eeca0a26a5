// How Vitest's work comes to be counted: by the project's own tool where that can see it, or else by Vitest.
import { posix } from 'node:path';
import { compilers } from '../../index/preloads.js';
import { isCommonJs } from '../../plan/setup.js';
import { code, quoted, type Setting, when } from '../../rewrite/config/config-text.js';
import type { PackageFiles } from '../../rewrite/config/package-files.js';
import type { CoverageConfig } from '../../rewrite/config/target-config.js';
import { Source } from '../../syntax/source.js';
import { Style } from '../../syntax/style.js';

/** What a test requires is loaded by Node, where the tool sees it. What it imports is compiled by Vite. */
function importsCode({ setup }: PackageFiles): boolean {
  return ![...[...setup.files.keys()].map(({ source }) => source), ...setup.carried].every(isCommonJs);
}

export const vitestCoverage: CoverageConfig = {
  isSeenBy({ tool }, files) {
    const { configPath } = files.runner;
    const canHavePlugin = configPath === undefined || files.project.text(configPath)!.includes(pluginName);
    return tool !== 'istanbul' && (canHavePlugin || !importsCode(files));
  },
  settings({ blind, thresholds }): Setting[] {
    const { options } = blind ?? {};
    const list = (key: string, name: string): Setting => ({
      path: ['coverage', key],
      items: options?.get(name)?.map(quoted) ?? [],
    });
    return [
      ...when(options, list('include', 'include'), list('exclude', 'exclude'), list('reporter', 'reporter')),
      ...thresholds.map(([name, percent]) => ({ path: ['coverage', 'thresholds', name], value: code(percent) })),
    ].filter(({ value, items }: Setting) => value ?? items?.length);
  },
};

export const pluginName = 'showToCoverageTool';

/** The code of a plugin that leaves the code under test to Node and the old compiler, while a tool is measuring. */
export function coveragePlugin(files: PackageFiles): string | undefined {
  if (!importsCode(files)) return undefined;
  const style = new Style(Source.parse('a.js', ''));
  const quote = (text: string): string => style.quote(text);
  const [command] = [...files.setup.files.values()].flatMap((needs) => needs.command ?? []);
  const named = (name: string): string[] =>
    (command?.options.get(name) ?? []).filter((one) => compilers.test(one) || /babel/.test(one));
  const inVariable = command?.script?.surroundings.find(({ value }) => /^NODE_OPTIONS=.*\b(ts-node|tsx)\b/.test(value));
  const imported = named('import');
  const hooks = named('require').filter((one) => !imported.includes(one) && one !== 'mocha-typescript');
  const flags = [
    ...named('loader').map((one) => `--loader=${one}`),
    ...imported.map((one) => `--import=${one}`),
    ...hooks.map((one) => `--${/^tsx(\/esm)?$/.test(one) ? 'import' : 'require'}=${one}`),
    ...(inVariable?.value.slice('NODE_OPTIONS='.length).split(/\s+/) ?? []),
  ];
  const [project] = command?.options.get('project') ?? [];
  const isModules = files.project.json(posix.join(files.runner.folder, 'package.json')).type === 'module';
  const isRequired = !isModules && (flags.length > 0 || files.moved.every((path) => !/\.m[jt]s$/.test(path)));
  const options = [
    ...(flags.length > 0 ? [`execArgv: [${flags.map(quote).join(', ')}]`] : []),
    ...(project ? [`env: { TS_NODE_PROJECT: ${quote(project)} }`] : []),
    ...(isRequired ? [] : ['server: { deps: { external: [codeUnderTest] } }']),
  ];
  const load = `    load: (id) =>
      codeUnderTest.test(id)
        ? \`const loaded = (module.exports = require(\${JSON.stringify(id)}));
          if (loaded?.__esModule) Object.defineProperty(exports, 'default', { value: loaded.default });\`
        : undefined,
`;
  return `/** nyc and c8 count only what Node loads. While one of them runs, Node loads the code under test, as it used to. */
function ${pluginName}() {
  const root = fileURLToPath(new URL('.', import.meta.url)).replace(/\\W/g, '.');
  const codeUnderTest = new RegExp(\`^\${root}(?!.*(node_modules|testshift-|${testWords(files)})).*[.][cm]?[jt]sx?$\`);
  return {
    name: 'show-to-coverage-tool',
    enforce: 'pre',
    apply: () => 'NYC_CONFIG' in process.env || 'NODE_V8_COVERAGE' in process.env,
${options.length > 0 ? `    config: () => ({ test: { ${options.join(', ')} } }),\n` : ''}${isRequired ? load : ''}  };
}
`;
}

/** The alternatives of a regular expression for the paths of the tests and their helpers. */
function testWords(files: PackageFiles): string {
  const usual = '(?<![a-z])([tT]est|[sS]pec)s?(?![a-z])|(Test|Spec)s?[.]';
  const others = files.arriving.map((path) => files.relative(path)).filter((path) => !new RegExp(usual).test(path));
  return [usual, ...others.map((path) => path.replace(/\W/g, '.'))].join('|');
}
