// Takes apart a command that starts an old runner: the programs ahead of it, and its own arguments.
import { posix } from 'node:path';
import { oldRunners } from '../../dialects/index.js';
import type { Word } from '../../project/shell.js';
import { Source } from '../../syntax/source.js';
import type { OldRunner, Option } from '../old-runner.js';
import type { Project } from '../project.js';
import { type Flag, readFlags } from './flags.js';

export interface Launch {
  runner: OldRunner;
  /** The variables ahead of it, and the programs that only prepare its surroundings. */
  surroundings: Word[];
  /** The coverage tool that it runs under, with that tool's flags. */
  coverage: Word[];
  /** What is left: Node with its flags, and last the runner's own program. */
  program: Word[];
  flags: Flag[];
  /** What Node's flags, a wrapper or the project's own script add to `flags`. */
  implied: Option[];
  /** The project's script that builds the runner by hand, if that is the program. */
  driver?: string;
}

const parts = {
  surroundings: /^(\w+=.*|(.*\/)?(env|cross-env|dotenv|dotenvx|env-cmd|xvfb-run))$/s,
  coverage: /^(.*\/)?(nyc|c8|istanbul)(\.c?js)?$/,
  program: /^(npx|yarn|pnpm|(.*\/)?(node|tsx|ts-node|babel-node))$/,
};
const subcommand = /^(-.*|exec|run|cover)$/s;
const nodeAliases = { r: 'require', 'experimental-loader': 'loader' };
const compilerHooks: Record<string, string> = {
  tsx: 'tsx',
  'ts-node': 'ts-node/register',
  'babel-node': '@babel/register',
};

export function launchIn(words: readonly Word[], folder: string, project: Project): Launch | undefined {
  const ahead: Pick<Launch, keyof typeof parts> = { surroundings: [], coverage: [], program: [] };
  let current: Word[] | undefined;
  for (const [index, word] of words.entries()) {
    const isValue = /^--?\w[^=]*$/.test(words[index - 1]?.value ?? '');
    const started = startedBy(word, current === ahead.program, folder, project);
    if (started) {
      const { runner, aliases, implied, driver } = started;
      const flags = readFlags(aliases, words.slice(index + 1));
      const program = [...ahead.program, word];
      return { ...ahead, runner, program, flags, driver, implied: [...nodeOptions(ahead.program), ...implied] };
    }
    const part = (Object.keys(parts) as (keyof typeof parts)[]).find((key) => parts[key].test(word.value));
    const isFlagValue = isValue && current === ahead.program;
    if (part && !isFlagValue) current = ahead[part];
    else if (!current || !(isValue || subcommand.test(word.value))) return undefined;
    current!.push(word);
  }
  return undefined;
}

function startedBy(
  { value }: Word,
  followsNode: boolean,
  folder: string,
  project: Project,
): (Pick<Launch, 'runner' | 'implied' | 'driver'> & Pick<OldRunner, 'aliases'>) | undefined {
  const isPath = value.includes('/') && !value.includes('node_modules/');
  const path = followsNode || isPath ? project.resolve(posix.join(folder, 'package.json'), `./${value}`) : undefined;
  const name = posix.basename(value).replace(/\.(c?js|cmd)$/, '');
  for (const runner of oldRunners) {
    const { aliases, wrappers = {} } = runner;
    const source = path && runner.readDriver && project.text(path)!.includes(runner.id) && project.load(path);
    const implied = source instanceof Source && runner.readDriver!(source, folder, project);
    if (implied) return { runner, aliases, implied, driver: path };
    if (path && !/(^|\/)bin\//.test(path)) continue;
    if (runner.program.test(name)) return { runner, aliases, implied: [] };
    if (Object.hasOwn(wrappers, name))
      return { runner, aliases: { ...aliases, ...wrappers[name]!.aliases }, implied: wrappers[name]!.options };
  }
  return undefined;
}

/** Node's flags as the options by which a runner would hand them on. */
function nodeOptions(words: readonly Word[]): Option[] {
  const start = words.findIndex(({ value }) => /(node|tsx)$/.test(value));
  if (start < 0) return [];
  const hook = compilerHooks[posix.basename(words[start]!.value)];
  const flags = readFlags(nodeAliases, words.slice(start + 1)).map(({ name, value }) =>
    value === 'true' ? name : `${name}=${value}`,
  );
  return [...(hook ? [`require=${hook}`] : []), ...flags].map((value) => ({ name: 'node-option', value }));
}

/** The variables that the command sets. */
export function variablesOf({ surroundings }: Pick<Launch, 'surroundings'>): Record<string, string> {
  return Object.fromEntries(
    surroundings.flatMap(({ value }) => {
      const [, name, text] = /^(\w+)=(.*)$/s.exec(value) ?? [];
      return name ? [[name, text!]] : [];
    }),
  );
}
