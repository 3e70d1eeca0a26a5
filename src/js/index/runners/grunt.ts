// Finds the tasks of a Gruntfile that start an old runner.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { oldRunners } from '../../dialects/index.js';
import { asRecord } from '../../project/files.js';
import { propertyNamed, valueOf } from '../../syntax/config-object.js';
import { calleeName, findAll, nameOf } from '../../syntax/nodes.js';
import { Source } from '../../syntax/source.js';
import type { OldRunner } from '../old-runner.js';
import type { Project } from '../project.js';

export interface GruntTask {
  name: string;
  runner: OldRunner;
  source: Source;
  /** The strings that name its test files. */
  patterns: ts.StringLiteralLike[];
  options: { name: string; value: string }[];
  /** Its name, wherever another task lists it. */
  mentions: ts.StringLiteralLike[];
}

export function gruntTasks(folder: string, project: Project): GruntTask[] {
  const path = ['Gruntfile.js', 'gruntfile.js', 'Gruntfile.cjs']
    .map((name) => posix.join(folder, name))
    .find((one) => project.has(one));
  const source = path && project.load(path);
  if (!(source instanceof Source)) return [];
  const [config] = source.calls.find((call) => calleeName(call) === 'initConfig')?.arguments ?? [];
  if (!config || !ts.isObjectLiteralExpression(config)) return [];

  const isOptions = (node: ts.Node): node is ts.PropertyAssignment =>
    ts.isPropertyAssignment(node) && nameOf(node) === 'options';
  const known = oldRunners.flatMap((runner) => runner.gruntTasks.map((name) => ({ name, runner })));
  return known.flatMap(({ name, runner }) => {
    const task = propertyNamed(config, name);
    if (!task) return [];
    const options = findAll(task, isOptions)
      .flatMap(({ initializer }) => Object.entries(asRecord(valueOf(initializer))))
      .flatMap(([key, values]) => [values].flat().map((value) => ({ name: key, value })))
      .filter(({ value }) => typeof value !== 'symbol')
      .map((option) => ({ ...option, value: String(option.value) }));
    const strings = findAll(task, ts.isStringLiteralLike, isOptions);
    const mentions = source.literals
      .filter(ts.isStringLiteralLike)
      .filter(({ text, parent }) => text.split(':')[0] === name && !ts.isPropertyAssignment(parent));
    return { name, runner, source, options, mentions, patterns: strings.filter(({ text }) => /[./]/.test(text)) };
  });
}
