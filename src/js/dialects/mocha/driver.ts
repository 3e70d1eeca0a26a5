// Reads a script that builds its own `new Mocha()`, adds the files and starts it.
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import type { Option } from '../../index/old-runner.js';
import type { Project } from '../../index/project.js';
import { computed, valueOf } from '../../syntax/config-object.js';
import { moduleUses, specifierOf } from '../../syntax/modules.js';
import { accessOn, bare, callOf, findAll, isAssignment, keyOf, lastName, nameOf } from '../../syntax/nodes.js';
import { bindingOf, fixedValue, referencesTo } from '../../syntax/scope.js';
import type { Source } from '../../syntax/source.js';
import { asOptions } from './options.js';

/** Methods that set the option of their name. */
const setters = /^(timeout|retries|ui|bail|grep|fgrep|invert|checkLeaks|forbidOnly|globals?|slow|reporter)$/;
const others = /^(addFile|run|loadFiles(Async)?|files|color|useColors|fullTrace|diff|inlineDiffs|dispose)$/;
/** What a script may use to find its files and read its arguments. Any other module may set the tests up. */
const tools =
  /^((node:)?(fs(\/promises)?|path|os|url|util|process)|mocha|(fast-)?glob(by)?|klaw(-sync)?|minimist|yargs)$/;

export function readDriver(source: Source, folder: string, project: Project): Option[] | undefined {
  const [made, other] = findAll(source.ast, ts.isNewExpression).filter(
    ({ expression }) => lastName(expression) === 'Mocha',
  );
  if (!made) return undefined;
  const unread = { name: 'unread', value: source.path };
  const name = ts.isVariableDeclaration(made.parent) && ts.isIdentifier(made.parent.name) && made.parent.name;
  const methods = (name ? referencesTo(name) : [made]).flatMap(methodsOn);
  const set = methods.flatMap((access): [string, unknown][] => {
    const [key, [value]] = [(access && keyOf(access)) ?? '', (access && callOf(access)?.arguments) ?? []];
    return setters.test(key) ? [[key, value ? valueOf(value) : true]] : others.test(key) ? [] : [['...', computed]];
  });
  const specs = specsIn(source, folder, project);
  const start = methods.find((access) => access && keyOf(access) === 'run');
  const isUnderstood = !other && start && specs.length > 0 && !setsTestsUp(source, start.parent);
  return [
    ...asOptions({ ...settingsIn(made.arguments?.[0]), ...Object.fromEntries(set) }, source.path),
    ...specs.map((value) => ({ name: 'spec', value })),
    ...(isUnderstood ? [] : [unread]),
  ];
}

/** Each link of `mocha.ui('tdd').run()`, and `undefined` where the instance is handed on. */
function methodsOn(instance: ts.Node): ReturnType<typeof accessOn>[] {
  const access = accessOn(instance);
  const call = access && keyOf(access) !== 'run' && callOf(access);
  return [access, ...(call && accessOn(call) ? methodsOn(call) : [])];
}

function settingsIn(argument: ts.Expression | undefined): Record<string, unknown> {
  if (!argument) return {};
  const isOnlyUse =
    ts.isIdentifier(argument) && fixedValue(argument) && referencesTo(bindingOf(argument)!).length === 1;
  const object = bare(isOnlyUse ? fixedValue(argument)! : argument);
  if (!ts.isObjectLiteralExpression(object)) return { '...': computed };
  // The script's own arguments are known, and count like the command's.
  const isArguments = (one: ts.Node): boolean =>
    ts.isSpreadAssignment(one) &&
    ts.isIdentifier(one.expression) &&
    /\bprocess\.argv\b/.test(fixedValue(one.expression)?.getText() ?? '');
  return Object.fromEntries(
    object.properties
      .filter((one) => !isArguments(one))
      .map((one) => [nameOf(one) ?? '...', ts.isPropertyAssignment(one) ? valueOf(one.initializer) : computed]),
  );
}

/** Whether it does anything ahead of the run that the tests could rely on. */
function setsTestsUp(source: Source, run: ts.Node): boolean {
  const isAfterRun = (node: ts.Node): boolean =>
    ts.isCallExpression(run) && node.pos >= run.arguments.pos && node.end <= run.end;
  return (
    moduleUses(source).some(({ specifier, node }) => !tools.test(specifier) && !isAfterRun(node)) ||
    findAll(source.ast, isAssignment).some(({ left }) => /^(global|process\.env)/.test(left.getText()))
  );
}

/** The files, globs and folders that its strings name. A folder's files are those with the ending that it looks for. */
function specsIn(source: Source, folder: string, project: Project): string[] {
  const texts = source.literals
    .filter(ts.isStringLiteralLike)
    .filter(({ parent }) => specifierOf(parent) === undefined)
    .map(({ text }) => text);
  const inRegExps = findAll(source.ast, ts.isRegularExpressionLiteral).map(({ text }) =>
    text.replace(/^\/|\\|\$\/\w*$/g, ''),
  );
  const ending = [...texts, ...inRegExps].find((text) => /^[._-]([\w-]+\.)*[cm]?[jt]s$/.test(text)) ?? '.js';
  const isDeep = /klaw|recursive|isDirectory|\*\*/.test(source.text);
  const specs = texts.flatMap((text) => {
    const places = [posix.dirname(source.path), folder].map((base) => posix.join(base, text).replace(/\/$/, ''));
    const holds = (place: string): boolean => project.scripts.some((path) => path.startsWith(`${place}/`));
    const file = places.find((place) => place !== source.path && project.scripts.includes(place));
    const home = /\w/.test(text) ? places.find(holds) : undefined;
    if (text.includes('*')) return /\.[cm]?[jt]s$/.test(text) ? posix.join(folder, text) : [];
    return file ?? (home ? `${home}/${isDeep ? '**/' : ''}*${ending}` : []);
  });
  return [...new Set(specs.map((spec) => posix.relative(folder, spec)))];
}
