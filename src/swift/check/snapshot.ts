// The test code as it would be after the changes, indexed afresh and target by target.
import type { Change, Workspace } from '../../engine/language.js';
import type { Sources, TestFile } from '../index/load.js';
import type { Unit } from '../index/model.js';
import { ModuleGraph } from '../index/modules.js';
import { Resolver } from '../index/resolve.js';
import { Types } from '../index/test-types.js';
import { readUnits } from '../index/units.js';
import { readModules } from '../project/layout.js';
import type { Module } from '../project/module.js';
import { cutSupport, withoutGuard } from '../support/block.js';
import { HELPERS_PROTOCOL } from '../support/names.js';
import { useOperatorsOf } from '../syntax/precedence.js';
import { SourceFile } from '../syntax/source.js';

/** What the checks read, of the old code as of the new. */
export interface Snapshot {
  topLevel: Map<TestFile, Unit[]>;
  units: Unit[];
  types: Types;
  resolver: Resolver;
}

/** Something that a compiler would refuse. */
export interface Complaint {
  file: TestFile;
  /** Nothing if it is about the file's imports. */
  unit: Unit | undefined;
  /** Without anything that a correct move changes, so that the old code's own complaints can be told. */
  message: string;
  /** The name of the declaration elsewhere whose change may be the cause. */
  about?: string;
}

function withChanges(workspace: Workspace, texts: Map<string, string | undefined>): Workspace {
  const files = [...new Set([...workspace.files, ...texts.keys()])].filter(
    (path) => !texts.has(path) || texts.get(path) !== undefined,
  );
  return { ...workspace, files: files.sort(), read: (path) => texts.get(path) ?? workspace.read(path) };
}

/** The targets, with what the changed manifests and project files say of the new files. */
function targetsAfter({ targets, workspace }: Sources, texts: Map<string, string | undefined>): Module[] {
  const known = new Set(workspace.files);
  const isNew = (path: string): boolean => !known.has(path);
  if ([...texts.keys()].every((path) => known.has(path) && !path.endsWith('.pbxproj') && !path.includes('Package')))
    return targets;
  const fresh = readModules(withChanges(workspace, texts), undefined, true);
  const isSame = (one: Module, other: Module): boolean =>
    one.project === other.project && one.declaredName === other.declaredName;
  const added = fresh.filter((one) => one.files.every(isNew) && !targets.some((target) => isSame(one, target)));
  const updated = targets.map((target) => {
    const now = fresh.find((one) => isSame(one, target));
    // A folder may stand in for a target under another name.
    const gained = (now ? [now] : fresh.filter(({ files }) => files.includes(target.files[0] ?? ''))).flatMap(
      ({ files }) => files,
    );
    const files = [
      ...new Set([...target.files, ...gained.filter((path) => texts.has(path) || now?.origin === 'xcode')]),
    ];
    return { ...target, files, dependencies: [...target.dependencies, ...(now?.dependencies ?? [])] };
  });
  return [...updated, ...added];
}

/** `changed` are the files whose own code is new. Support code is indexed, but not among them. */
export function snapshotAfter(sources: Sources, changes: readonly Change[]): Snapshot & { changed: Set<TestFile> } {
  const texts = new Map(changes.map(({ path, text }) => [path, text]));
  const graph = new ModuleGraph(targetsAfter(sources, texts));
  const old = new Map(sources.files.map((file) => [file.source.path, file]));
  const added = [...texts.keys()].filter((path) => path.endsWith('.swift') && !sources.workspace.files.includes(path));
  const changed = new Set<TestFile>();
  const files = [...old.keys(), ...added].flatMap((path): TestFile[] => {
    const [before, membership, text] = [old.get(path), graph.membershipOf(path), texts.get(path)];
    if (!membership || (texts.has(path) && text === undefined)) return [];
    const { rest, block } = text === undefined ? { rest: undefined, block: before?.support } : cutSupport(text);
    const fileOf = (source: SourceFile, support?: string): TestFile => ({
      source,
      support,
      isSelected: false,
      whyFixed: undefined,
      ...membership,
    });
    const isSame = before && (rest === undefined || rest === before.source.text);
    const own = fileOf(isSame ? before.source : new SourceFile(path, rest ?? ''));
    if (!isSame) changed.add(own);
    if (!isSame && before) useOperatorsOf(before.source.root, own.source.root);
    return block === undefined ? [own] : [own, fileOf(new SourceFile(path, withoutGuard(block)), block)];
  });
  const topLevel = new Map(files.map((file) => [file, readUnits(file)]));
  const units = [...topLevel.values()].flat().flatMap((unit) => unit.withMembers);
  // A file of two targets extends the support code's protocol of each, so those count as one.
  const types = new Types(
    units.filter(({ name, declaration }) => name !== HELPERS_PROTOCOL || declaration.kind !== 'protocol'),
  );
  return { topLevel, units, types, resolver: new Resolver(units, types), changed };
}
