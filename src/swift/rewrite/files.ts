// Rewrites whole files, and gathers what else has to change with them.
import type { Change, Workspace } from '../../engine/language.js';
import type { Reason } from '../../engine/result.js';
import type { TestFile } from '../index/load.js';
import type { Unit } from '../index/model.js';
import type { LinkedModule } from '../index/modules.js';
import type { Plan } from '../plan/plan.js';
import { attachSupport } from '../support/block.js';
import { Editor } from '../syntax/editor.js';
import type { Statement } from '../syntax/statements.js';
import { canRemove, projectFileChanges } from './project-files.js';
import { inProjectStyle } from './project-style.js';
import { Renderer, type RuleSet } from './renderer.js';
import type { Rendering } from './site.js';
import { writeSupport } from './support-blocks.js';
import { Support } from './support.js';
import { renderTopLevel } from './top-level.js';

export interface Rewrite {
  changes: Change[];
  /** The file-level units that changed in each file. */
  changedUnits: Map<string, Unit[]>;
  faults: ReadonlyMap<Unit, string>;
  notes?: Reason[];
}

interface FileRewrite {
  /** With its old imports. Nothing where no declaration is left. */
  code: string | undefined;
  changed: Unit[];
  needsTesting: boolean;
  helperModules: LinkedModule[];
}

function rewriteFile(file: TestFile, units: Unit[], renderer: Renderer): FileRewrite | undefined {
  const { source } = file;
  const editor = new Editor(source, source.root);
  const [changed, removed, renderings]: [Unit[], Statement[], Rendering[]] = [[], [], []];
  for (const unit of units) {
    const parts = renderTopLevel(unit, renderer).filter(({ text }) => text !== undefined);
    const text = parts.map((part) => part.text).join(`\n\n${source.indentAt(unit.declaration.start)}`);
    renderings.push(...parts);
    if (!renderer.rules.dropTwinMark(editor, unit, renderer.plan) && text === source.slice(unit.declaration)) continue;
    changed.push(unit);
    if (parts.length > 0) {
      renderer.rules.updateDocComment(editor, unit, renderer.plan);
      editor.replace(unit.declaration, text);
    } else removed.push(unit.declaration.statement);
  }
  const needsTesting = renderings.some(({ usesTesting }) => usesTesting);
  if (changed.length === 0 && (!needsTesting || source.importedModules.includes('Testing'))) return undefined;
  const isEmptied =
    renderings.length === 0 && file.support === undefined && canRemove(file, renderer.plan.inputs.project.sources);
  if (isEmptied) return { code: undefined, changed, needsTesting, helperModules: [] };
  editor.removeStatements(removed);
  const helperModules = renderings.flatMap(({ imports }) => [...imports]);
  const code = editor.toString();
  const gainsBlankEnd = removed.length > 0 && code.endsWith('\n\n') && !source.text.endsWith('\n\n');
  const trimmed = gainsBlankEnd ? code.slice(0, -1) : code;
  return { code: trimmed, changed, needsTesting, helperModules };
}

/** Turns a plan into new texts. */
export function rewriteProject(plan: Plan, workspace: Workspace, rules: RuleSet): Rewrite {
  const { topLevel, sources } = plan.inputs.project;
  const support = new Support(plan);
  const renderer = new Renderer(plan, support, rules);
  const rewritten = new Map<TestFile, FileRewrite>();
  let done = 0;
  for (const [file, units] of topLevel) {
    workspace.progress('Rewriting Swift files', ++done, topLevel.size);
    const result = rewriteFile(file, units, renderer);
    if (result) rewritten.set(file, result);
  }
  const codeOf = (file: TestFile): string | undefined =>
    rewritten.has(file) ? rewritten.get(file)?.code : file.source.text;
  const changedFiles = [...rewritten.keys()].filter((file) => codeOf(file) !== undefined);
  // The new texts come first, as a support name is most likely to be found there.
  const codes = [
    ...[...new Set([...changedFiles, ...sources.files])].map((file) => ({ text: codeOf(file), ...file })),
    ...sources.broken,
    ...(sources.narrowed ? sources.neighbours() : []),
  ];
  const { blocks, places, manifestChanges, notes, importsFor } = writeSupport(support, codes, changedFiles);
  const textOf = (file: TestFile): string | undefined => {
    const { code, needsTesting = false, helperModules = [] } = rewritten.get(file) ?? {};
    if (code === undefined) return codeOf(file);
    const modules = importsFor(file.module, code, helperModules);
    const imported = rules.updateImports(code, file, { needsTesting, helperModules: modules }, plan);
    return inProjectStyle(imported, file.source, workspace);
  };
  const changes = sources.files.flatMap((file): Change[] => {
    const { path } = file.source;
    if (!rewritten.has(file) && !blocks.has(path)) return [];
    const rest = textOf(file);
    const text =
      rest === undefined ? undefined : attachSupport(rest, blocks.has(path) ? blocks.get(path) : file.support);
    blocks.delete(path);
    return [{ path, text: text === '' ? undefined : text }];
  });
  for (const [path, block] of blocks) changes.push({ path, text: attachSupport('', block) });
  // While one exists, SwiftPM on Linux runs only what it lists, and no `@Test`.
  for (const path of sources.linuxMains) changes.push({ path, text: undefined });
  const removed = changes.filter(({ text }) => text === undefined).map(({ path }) => path);
  return {
    changes: [...changes, ...manifestChanges, ...projectFileChanges(places, removed, sources)],
    changedUnits: new Map([...rewritten].map(([file, { changed }]) => [file.source.path, changed])),
    faults: renderer.faults,
    notes,
  };
}
