// Takes marks off suites, and removes the support code that nothing uses afterwards.
import type { Change } from '../../engine/language.js';
import type { Mark } from '../../engine/relaxing.js';
import { memoize, reachable } from '../collections.js';
import type { Sources, TestFile } from '../index/load.js';
import type { Unit } from '../index/model.js';
import { canRemove, projectFileChanges } from '../rewrite/project-files.js';
import { attachSupport, readPieces, withOnly } from '../support/block.js';
import { TRAIT } from '../support/names.js';
import { pieces } from '../support/pieces.js';
import { Editor } from '../syntax/editor.js';
import type { Node } from '../syntax/nodes.js';
import { mentionsAny } from '../syntax/offers.js';
import { linksOf } from '../syntax/roles.js';
import { statementWith } from '../syntax/tree.js';
import { argumentsOf, type MovedSuite } from './marks.js';

export interface Relaxing {
  suite: MovedSuite;
  dropped: readonly Mark[];
  /** Whether its tests need the trait for their teardown, though not for taking turns. */
  needsTrait: boolean;
}

function dropTraits({ suite, dropped, needsTrait }: Relaxing, editor: Editor): void {
  const turns = dropped.includes('one-at-a-time') ? suite.trait(TRAIT) : undefined;
  const [name, ...hooks] = turns ? linksOf(turns) : [];
  const staysForHooks = name?.kind === 'member' && (needsTrait || hooks.length > 0);
  if (staysForHooks) editor.replace(name.token, 'runsTeardown');
  const gone = [
    staysForHooks ? undefined : turns,
    dropped.includes('serialized') ? suite.trait('serialized') : undefined,
  ];
  const removed = gone
    .filter((trait): trait is Node => trait !== undefined)
    .sort((one, other) => one.start - other.start);
  const { attribute } = suite;
  if (!attribute?.arguments || removed.length === 0) return;
  if (removed.length === argumentsOf(attribute).length) editor.removeWord(attribute);
  else editor.removeItems(removed, attribute.arguments);
}

/** A base class keeps its mark for as long as any suite below it does. */
function freedOfMainActor(all: readonly Relaxing[]): Set<Unit> {
  const staying = new Set(all.flatMap(({ suite, dropped }) => (dropped.includes('main-actor') ? [] : suite.isolated)));
  const freed = all.flatMap(({ suite }) => suite.isolated).filter((unit) => !staying.has(unit));
  return new Set([
    ...freed,
    ...all.flatMap(({ suite, dropped }) => (dropped.includes('repeated-main-actor') ? suite.repeating : [])),
  ]);
}

function usedPieces(file: TestFile, texts: readonly string[]): string | undefined {
  if (file.support === undefined) return undefined;
  const stored = readPieces(file.support);
  const isIn = (id: string, text: string): boolean =>
    mentionsAny(pieces.find((one) => one.id === id)?.names ?? [])(text);
  // A piece of a later release, or one that only extends a type, cannot be told to be unused.
  const isNameless = (id: string): boolean => !pieces.some((one) => one.id === id && one.names.length > 0);
  const used = [...stored.keys()].filter((id) => isNameless(id) || texts.some((text) => isIn(id, text)));
  const needed = reachable(used, (user) => [...stored.keys()].filter((id) => isIn(id, stored.get(user) ?? '')));
  if (needed.size === stored.size) return file.support;
  return withOnly(needed, file.support);
}

export function relaxedTexts(all: readonly Relaxing[], sources: Sources): Change[] {
  const edited = new Set<TestFile>();
  const editorOf = memoize((file: TestFile) => (edited.add(file), new Editor(file.source, file.source.root)));
  for (const relaxing of all.filter(({ dropped }) => dropped.length > 0)) {
    const { suite, dropped } = relaxing;
    dropTraits(relaxing, editorOf(suite.head.file));
    const turns = dropped.includes('one-at-a-time') ? (suite.lockStatements ?? []) : [];
    for (const { file } of turns.length > 0 ? suite.type.parts : [])
      editorOf(file).removeStatements(
        turns.flatMap((node) => (node.first.root === file.source.root && statementWith(node)) || []),
      );
  }
  for (const { file, declaration } of freedOfMainActor(all))
    editorOf(file).removeWord(declaration.attribute('@MainActor') ?? declaration.keyword);
  const textOf = memoize((file: TestFile) => (edited.has(file) ? editorOf(file).toString() : file.source.text));
  const changes = sources.files.flatMap((file): Change[] => {
    const mayUse = ({ module }: TestFile): boolean =>
      module.sees.has(file.module) || module.targets.some(({ files }) => files.includes(file.source.path));
    const users = file.support === undefined ? [] : sources.files.filter(mayUse);
    const unread = sources.broken.map(({ text }) => text ?? '');
    const block =
      edited.size > 0
        ? usedPieces(file, [
            ...users.flatMap((one) => [textOf(one), one === file ? '' : (one.support ?? '')]),
            ...unread,
          ])
        : file.support;
    const text = attachSupport(textOf(file), block);
    if (textOf(file) === file.source.text && block === file.support) return [];
    const mayGo = canRemove(file, sources) && file.targets.every(({ files }) => files.length > 1);
    return text.trim() !== ''
      ? [{ path: file.source.path, text }]
      : mayGo
        ? [{ path: file.source.path, text: undefined }]
        : [];
  });
  const removed = changes.flatMap(({ path, text }) => (text === undefined ? path : []));
  return [...changes, ...projectFileChanges([], removed, sources)];
}
