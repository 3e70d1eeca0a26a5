// Reads the Swift targets that BUILD files spell out. Macros are not followed, so these count as guessed.
import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { SwiftSyntaxError, tokenize } from '../syntax/lexer.js';
import { findAll, splitAt, type Token } from '../syntax/tokens.js';
import { globsFrom } from './globs.js';
import { importNameOf, plainCompilation, type Target } from './module.js';
import { isWithin, joinPath, textOf } from './paths.js';

interface Rule {
  kind: string;
  attributes: Map<string, Token[]>;
}

/** Starlark's calls and lists read as Swift's do, once its comments and single quotes are gone. Offsets are kept. */
function rulesIn(text: string): Rule[] {
  const asSwift = text.replace(/"""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#.*/g, (found) => {
    if (found.startsWith('#') || found.startsWith('"""')) return ' '.repeat(found.length);
    return `"${found.slice(1, -1).replace(/["\\]/g, '_')}"`;
  });
  try {
    return tokenize(asSwift)
      .children.filter(({ text, previous }) => text === '(' && previous?.kind === 'word')
      .map((call) => ({ kind: call.previous?.text ?? '', attributes: attributesOf(call) }));
  } catch (error) {
    if (error instanceof SwiftSyntaxError) return [];
    throw error;
  }
}

/** An argument without a name is under the empty one. */
function attributesOf(call: Token): Rule['attributes'] {
  return new Map(
    splitAt(call.children, ',').map((item) =>
      item[1]?.text === '=' ? [item[0]?.text ?? '', item.slice(2)] : ['', item],
    ),
  );
}

function stringsIn(tokens: Token[] = []): string[] {
  return findAll(tokens, ({ kind }) => kind === 'string').map(({ text }) => text.slice(1, -1));
}

function sourceTest(srcs: Token[], folder: string): (file: string) => boolean {
  const isGlob = (token: Token): boolean => token.previous?.text === 'glob';
  const listed = stringsIn(srcs.filter((token) => !isGlob(token))).map((name) =>
    joinPath(folder, name.replace(/^:/, '')),
  );
  const globs = srcs.filter(isGlob).map((call) => {
    const attributes = attributesOf(call);
    const isIncluded = globsFrom(folder, stringsIn(attributes.get('') ?? attributes.get('include')));
    const isExcluded = globsFrom(folder, stringsIn(attributes.get('exclude')));
    return (file: string): boolean => isIncluded(file) && !isExcluded(file);
  });
  return (file) => listed.includes(file) || globs.some((test) => test(file));
}

function nameOf({ attributes }: Rule): string | undefined {
  const name = attributes.get('name');
  return name?.length === 1 ? stringsIn(name)[0] : undefined;
}

function dependenciesOf({ attributes }: Rule): string[] {
  return stringsIn(attributes.get('deps')).map((label) => label.split(/[:/]/).at(-1) ?? '');
}

function targetsIn(workspace: Workspace, path: string, sources: string[]): Target[] {
  const folder = posix.dirname(path);
  const rules = rulesIn(textOf(workspace, path));
  const tests = new Map(rules.map((rule) => [rule, sourceTest(rule.attributes.get('srcs') ?? [], folder)]));
  return [...tests].flatMap(([rule, isCompiled]): Target[] => {
    const declaredName = nameOf(rule);
    const files = sources.filter(isCompiled);
    if (declaredName === undefined || files.length === 0 || rule.kind === 'filegroup') return [];
    // On Apple platforms the tests are a library, which a test rule without sources runs.
    const runners = rules.filter((one) => !one.attributes.has('srcs') && dependenciesOf(one).includes(declaredName));
    const kinds = [rule, ...runners].map(({ kind }) => kind);
    const takesNewFile = (place: string): boolean =>
      [...tests].every(([other, test]) => test(joinPath(place, 'New.swift')) === (other === rule));
    const hasList = rule.attributes.get('srcs')?.some(({ text }) => text === '[');
    const openFolder = [folder, ...files.map((file) => posix.dirname(file))].find(takesNewFile);
    return [
      {
        origin: 'bazel',
        project: path,
        declaredName,
        importName: importNameOf(stringsIn(rule.attributes.get('module_name'))[0] ?? declaredName),
        isTest: kinds.some((kind) => kind.endsWith('_test')),
        isUITest: kinds.some((kind) => kind.endsWith('_ui_test')),
        files,
        needs: dependenciesOf(rule),
        products: [declaredName],
        folders: openFolder === undefined ? [] : [openFolder],
        openFolder,
        listedIn: hasList && openFolder === undefined ? path : undefined,
        toolsVersion: undefined,
        ...plainCompilation,
      },
    ];
  });
}

export function readBazelTargets(workspace: Workspace, sources: readonly string[]): Target[] {
  const builds = workspace.files.filter((path) => /(^|\/)BUILD(\.bazel)?$/.test(path));
  // A file belongs to the nearest BUILD file above it.
  const deepestFirst = builds.toSorted((a, b) => posix.dirname(b).length - posix.dirname(a).length);
  const owners = sources.map((file) => deepestFirst.find((build) => isWithin(file, posix.dirname(build))));
  return builds.flatMap((build) => {
    const own = sources.filter((_, index) => owners[index] === build);
    return own.length > 0 ? targetsIn(workspace, build, own) : [];
  });
}

/** The BUILD file with one more name in a rule's list of sources. */
export function addToBuildFile(text: string, target: string, name: string): string {
  const rule = rulesIn(text).find((one) => nameOf(one) === target);
  const list = rule?.attributes.get('srcs')?.find((token) => token.text === '[');
  if (!list) return text;
  const items = list.children.filter(({ kind }) => kind === 'string');
  const next = items.find((item) => item.text > `"${name}"`);
  const beside = next ?? items.at(-1);
  const gap = beside?.startsLine ? (/\n[ \t]*$/.exec(text.slice(0, beside.start))?.[0] ?? ' ') : ' ';
  const quoted = JSON.stringify(name);
  const [at, added] = next
    ? [next.start, `${quoted},${gap}`]
    : [beside?.end ?? list.start + 1, beside ? `,${gap}${quoted}` : quoted];
  return text.slice(0, at) + added + text.slice(at);
}

export function removeFromBuildFile(text: string, name: string): string {
  const entries = rulesIn(text)
    .flatMap(({ attributes }) => attributes.get('srcs') ?? [])
    .flatMap(({ text, children }) => (text === '[' ? children : []))
    .filter((token) => token.text === `"${name}"`);
  return entries.reduceRight((rest, { start, end, next }) => {
    const after = next?.text === ',' ? next.end : end;
    return rest.slice(0, start).replace(/\n?[ \t]*$/, '') + rest.slice(after);
  }, text);
}
