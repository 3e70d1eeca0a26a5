// The options that an old runner is started with.
import { oldRunners } from '../../dialects/index.js';
import type { OldOptions, OldRunner, OldRunnerId, Option } from '../old-runner.js';
import type { Project } from '../project.js';

export const oldRunnerNames = Object.fromEntries(oldRunners.map(({ id, name }) => [id, name])) as Record<
  OldRunnerId,
  string
>;

/** The flags, and what the runner's configuration adds. */
export function optionsOf(runner: OldRunner, flags: readonly Option[], folder: string, project: Project): OldOptions {
  const options = new Map<string, string[]>();
  const add = ({ name, value }: Option): void => void options.set(name, [...(options.get(name) ?? []), value]);
  flags.forEach(add);
  runner.configuredOptions?.(options, folder, project).forEach(add);
  return options;
}
