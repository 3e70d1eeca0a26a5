// The coverage tools that a package's scripts run its tests under, and what they are set to demand.
import { posix } from 'node:path';
import { parse as parseYaml } from 'yaml';
import { asRecord } from '../../project/files.js';
import type { Word } from '../../project/shell.js';
import { exportedObject, valueOf } from '../../syntax/config-object.js';
import { Source } from '../../syntax/source.js';
import type { Package } from '../old-runner.js';
import { commandLines } from './command-lines.js';
import { readFlags } from './flags.js';

export type CoverageTool = 'nyc' | 'c8' | 'istanbul';

/** One call of a tool: to run something, or else only to report on or judge the data of an earlier one. */
export interface CoverageCall {
  tool: CoverageTool;
  action: 'run' | 'report' | 'check-coverage';
  /** Every value of each option. Flags come ahead of the configuration. */
  options: ReadonlyMap<string, readonly string[]>;
}

export const measures = ['lines', 'statements', 'functions', 'branches'];
const takesValue = new Set([...measures, 'reporter', 'include', 'exclude', 'require', 'extension', 'src', 'temp-dir']);
const aliases = { r: 'reporter', n: 'include', x: 'exclude', a: 'all', i: 'require', 'temp-directory': 'temp-dir' };
const nycFiles = [
  '.nycrc',
  '.nycrc.json',
  '.nycrc.yml',
  '.nycrc.yaml',
  'nyc.config.js',
  'nyc.config.cjs',
  'nyc.config.mjs',
];
const configFiles = { nyc: nycFiles, c8: ['.c8rc', '.c8rc.json', '.nycrc', '.nycrc.json'], istanbul: [] };

export function coverageCallIn(words: readonly Word[], home: Package): CoverageCall | undefined {
  const at = words.findIndex(({ value }) => /(^|\/)(nyc|c8|istanbul)(\.c?js)?$/.test(value));
  if (at < 0) return undefined;
  const tool = posix.parse(words[at]!.value).name as CoverageTool;
  const all = readFlags(aliases, words.slice(at + 1), takesValue);
  const first = all.find(({ name }) => name === 'spec');
  const action = first?.value === 'report' || first?.value === 'check-coverage' ? first.value : 'run';
  const flags = action === 'run' && first ? all.slice(0, all.indexOf(first)) : all;
  const options = new Map<string, string[]>();
  for (const { name, value } of flags) options.set(name, [...(options.get(name) ?? []), value]);
  for (const [key, value] of Object.entries(configurationOf(tool, home))) {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (!options.has(name)) options.set(name, [value].flat().map(String));
  }
  return { tool, action, options };
}

export function coverageCalls(home: Package): CoverageCall[] {
  return commandLines(home.folder, home.project).flatMap(({ steps }) =>
    steps.flatMap(({ words }) => coverageCallIn(words, home) ?? []),
  );
}

/** The comments that keep a generated file out of these tools' figures. */
export function coverageMarksFor(calls: readonly CoverageCall[]): string[] {
  return [
    ...new Set(calls.map(({ tool }) => (tool === 'c8' ? '/* c8 ignore start */' : '/* istanbul ignore file */'))),
  ];
}

/** The percentages below which the call fails. Both tools ask for 90 of the lines unless they are told otherwise. */
export function thresholdsOf({ action, options }: CoverageCall): Record<string, number> | undefined {
  const isOn = (name: string): boolean => options.get(name)?.[0] === 'true';
  if (isOn('100')) return Object.fromEntries(measures.map((name) => [name, 100]));
  if (action !== 'check-coverage' && !isOn('check-coverage')) return undefined;
  const given = measures.map((name): [string, number] => [
    name,
    Number(options.get(name)?.[0] ?? (name === 'lines' ? 90 : 0)),
  ]);
  return Object.fromEntries(given.filter(([, percent]) => percent > 0));
}

function configurationOf(tool: CoverageTool, { folder, project }: Package): Record<string, unknown> {
  const inManifest = asRecord(project.json(posix.join(folder, 'package.json'))[tool]);
  const path = project.findUp(configFiles[tool], folder);
  if (path === undefined) return inManifest;
  const source = /\.[cm]?js$/.test(path) && project.load(path);
  const object = source instanceof Source && exportedObject(source);
  try {
    const settings = object
      ? valueOf(object)
      : /\.ya?ml$/.test(path)
        ? parseYaml(project.text(path) ?? '')
        : project.json(path);
    return { ...inManifest, ...asRecord(settings) };
  } catch {
    return inManifest; // The tool will say what is wrong with the file.
  }
}
