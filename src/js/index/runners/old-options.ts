// The options that an old runner is started with.
import { oldRunners } from '../../dialects/index.js';
import type { OldOptions, OldRunner, OldRunnerId, Option, Package } from '../old-runner.js';
import { longName } from './flags.js';
import { type Launch, variablesOf } from './launch.js';

export const oldRunnerNames = Object.fromEntries(oldRunners.map(({ id, name }) => [id, name])) as Record<
  OldRunnerId,
  string
>;

/** The options that may be given several times, each with whether a comma separates two values. */
const lists: Record<string, boolean> = {
  ...{ require: true, file: true, extension: true, global: true, 'node-option': true },
  ...{ spec: false, ignore: false, unread: false, loader: false, import: false },
};
/** With `no-` ahead, these still say something. */
const tristates = /^(timeout|config|package|opts)$/;
const nodePreload = /^(require|import|loader)=(.*)$/s;

/** What is `given` in the command, and what the runner's configuration adds. */
export function optionsOf(
  runner: OldRunner,
  given: readonly Option[],
  launch: Launch | undefined,
  home: Package,
): OldOptions {
  const flags = merged([given], runner);
  const configured = launch?.driver ? [] : runner.configuredOptions?.(flags, launch ? variablesOf(launch) : {}, home);
  const options = merged([given, ...(configured ?? [])], runner);
  for (const [name, [value]] of options) if (value === 'false' && !tristates.test(name)) options.delete(name);

  // Node's own preloads come ahead of the runner's.
  const handed = (options.get('node-option') ?? []).map((one) => one.replace(/^experimental-loader=/, 'loader='));
  const preloads = (kind: string): string[] =>
    handed.map((one) => nodePreload.exec(one)).flatMap((match) => (match?.[1] === kind ? match[2]! : []));
  const set = (name: string, values: string[]): unknown =>
    values.length > 0 ? options.set(name, values) : options.delete(name);
  for (const kind of ['import', 'loader']) set(kind, [...preloads(kind), ...(options.get(kind) ?? [])]);
  set('require', [...preloads('require'), ...(options.get('import') ?? []), ...(options.get('require') ?? [])]);
  set(
    'node-option',
    handed.filter((one) => !nodePreload.test(one)),
  );
  return options;
}

/** The first source has the highest priority. Inside one, the last value of a single option counts. */
function merged(sources: readonly (readonly Option[])[], { aliases }: OldRunner): Map<string, string[]> {
  const options = new Map<string, string[]>();
  for (const source of sources) {
    const plain = source.map(({ name, value }) =>
      /^no-(?!warnings|deprecation)/.test(name) && value === 'true'
        ? { name: longName(aliases, name.slice(3)), value: 'false' }
        : { name, value },
    );
    const isList = ({ name }: Option): boolean => Object.hasOwn(lists, name);
    for (const option of [...plain.filter(isList), ...plain.filter((one) => !isList(one)).reverse()]) {
      const { name, value } = option;
      const values = isList(option) && lists[name] ? value.split(/ *, */) : [value];
      options.set(name, [...(options.get(name) ?? []), ...values]);
    }
  }
  return options;
}
