// Holds the new text to what a compiler would ask of it. It knows nothing of the plan or the rules.
import type { Change } from '../../engine/language.js';
import { groupBy, memoize } from '../collections.js';
import type { Catalog } from '../index/catalog.js';
import type { TestFile } from '../index/load.js';
import type { Unit } from '../index/model.js';
import type { Project } from '../index/project.js';
import { pieces } from '../support/pieces.js';
import { findSyntaxError } from '../syntax/grammar.js';
import { SwiftSyntaxError } from '../syntax/lexer.js';
import { checkKeyword, checkReference } from './effects.js';
import { checkImports } from './imports.js';
import { checkMembers } from './members.js';
import { checkName, hiddenByTest, isOfTestCase, readsItself } from './names.js';
import { type Complaint, type Snapshot, snapshotAfter } from './snapshot.js';

export interface Fault {
  path: string;
  message: string;
  /** The old code whose new form is wrong, or is used wrongly. */
  units: Unit[];
}

/** Reads one version of the code. */
class Checker {
  private readonly exporters: TestFile[];

  constructor(
    private readonly snapshot: Snapshot,
    private readonly catalog: Catalog,
    /** Whether the test code declares a name in either version, or the support code may. */
    private readonly isOwn: (name: string) => boolean,
  ) {
    this.exporters = [...snapshot.topLevel.keys()].filter(({ source }) => source.text.includes('@_exported'));
  }

  private checkUnit(unit: Unit): Complaint[] {
    const { snapshot } = this;
    const locals = new Set(unit.localFunctions);
    const isMarker = (word: string): boolean => word === 'try' || word === 'await' || word === '#require';
    return unit
      .find((word) => isMarker(word) || this.isOwn(word) || locals.has(word))
      .flatMap((token): Complaint | [] => {
        const name = token.text;
        const found = (message: string | undefined, about?: string): Complaint | [] =>
          message ? { file: unit.file, unit, message, about } : [];
        const own = name === '#require' ? readsItself(token) : undefined;
        if (isMarker(name)) return found(own ? `${own} is used in its own initial value` : checkKeyword(token));
        if (hiddenByTest(token, unit)) return found(`a test hides ${name}`);
        const reference = snapshot.resolver.resolve(token, unit, locals);
        return found(checkName(token, unit, reference, snapshot) ?? (reference && checkReference(reference)), name);
      });
  }

  check(file: TestFile): Complaint[] {
    const units = (this.snapshot.topLevel.get(file) ?? []).flatMap((unit) => unit.withMembers);
    const isUnderTest = (name: string): boolean => this.catalog.filesDeclaring(name, 'type').length > 0;
    return [
      ...checkImports(file, this.snapshot, this.exporters, isUnderTest),
      ...[...new Set(units.flatMap(({ type }) => type ?? []))].flatMap((type) => checkMembers(type, this.catalog)),
      ...units.flatMap((unit) => this.checkUnit(unit)),
    ];
  }
}

function outlineOf({ declaration, owner }: Unit): string {
  const { kind, selector, isAsync, isThrowing, parameters, attributes } = declaration;
  const around = owner?.type?.declaration?.declaration;
  return [
    owner?.name,
    around?.kind,
    around?.attributes.length,
    kind,
    selector,
    isAsync,
    isThrowing,
    parameters.length,
    attributes.length,
  ].join();
}

/** The names whose declarations differ between two versions. */
function redeclared(before: Snapshot, after: Snapshot): Set<string> {
  const [old, now] = [before, after].map(({ units }) => groupBy(units, ({ name }) => name));
  const outline = (units: Unit[] = []): string => [...new Set(units.map(outlineOf))].sort().join('\n');
  return new Set([...(old?.keys() ?? [])].filter((name) => outline(old?.get(name)) !== outline(now?.get(name))));
}

/** A moved test or a split class has another name, which still has the old one in it. */
function isOriginOf(old: Unit, now: Unit): boolean {
  const [was, is] = [old.name.toLowerCase(), now.name.toLowerCase()];
  return old.declaration.isType
    ? now.declaration.isType && is.includes(was.replace('tests', ''))
    : was === is || (was.startsWith('test') && was.endsWith(is));
}

function blame({ file, unit, about }: Complaint, project: Project): Unit[] {
  const inFile = [...project.topLevel].flatMap(([{ source }, units]) =>
    source.path === file.source.path ? units : [],
  );
  let suspects = inFile;
  for (const scope of unit?.scopes.toReversed() ?? []) {
    const origins = (scope.owner ? suspects.flatMap(({ members }) => members) : suspects).filter((old) =>
      isOriginOf(old, scope),
    );
    if (origins.length === 0) break;
    suspects = origins;
  }
  const own = suspects.flatMap((one) => one.withMembers);
  const causes = own.flatMap(({ references }) =>
    references.flatMap(({ token, targets }) => (token.text === about ? targets : [])),
  );
  return [...new Set([...own, ...causes.map((one) => one.unit)])];
}

function unparsed(project: Project, changes: readonly Change[], parsed: Iterable<TestFile>): Fault[] {
  const roots = new Map([...parsed].map(({ source }) => [source.text, source.root]));
  const texts = new Map(changes.map(({ path, text }) => [path, text]));
  return [...project.topLevel].flatMap(([{ source }, units]) => {
    const text = texts.get(source.path);
    const fault = text === undefined ? undefined : findSyntaxError(text, roots.get(text));
    if (!fault || (!fault.isCertain && findSyntaxError(source.text, source.root))) return [];
    return {
      path: source.path,
      message: `it does not parse: ${fault.message}`,
      units: units.flatMap((one) => one.withMembers),
    };
  });
}

/** What the new text has wrong that the old one did not. */
export function checkOutput(project: Project, changes: readonly Change[]): Fault[] {
  if (changes.length === 0) return [];
  let after: ReturnType<typeof snapshotAfter>;
  try {
    after = snapshotAfter(project.sources, changes);
  } catch (error) {
    const faults = error instanceof SwiftSyntaxError ? unparsed(project, changes, []) : [];
    if (faults.length === 0) throw error;
    return faults;
  }
  const syntaxFaults = unparsed(project, changes, after.changed);
  if (syntaxFaults.length > 0) return syntaxFaults;
  const { catalog } = project.sources;
  const supportNames = new Set(pieces.flatMap(({ names }) => names.filter((name) => !name.startsWith('XCT'))));
  const isOwn = memoize(
    (name: string) =>
      project.resolver.declares(name) || after.resolver.declares(name) || supportNames.has(name) || isOfTestCase(name),
  );
  const [old, now] = [project, after].map((snapshot) => new Checker(snapshot, catalog, isOwn)) as [Checker, Checker];
  const oldFiles = new Map(project.sources.files.map((file) => [file.source.path, file]));
  const knownIn = memoize((path: string) => {
    const file = oldFiles.get(path);
    return new Set(file ? old.check(file).map(({ message }) => message) : []);
  });
  const names = redeclared(project, after);
  const isAffected = (units: Unit[]): boolean =>
    units.some((top) => top.withMembers.some(({ words }) => [...words].some((word) => names.has(word))));
  return [...after.topLevel]
    .filter(([file, units]) => after.changed.has(file) || (file.support === undefined && isAffected(units)))
    .flatMap(([file]) => now.check(file))
    .filter(({ file, message }) => !knownIn(file.source.path).has(message))
    .map((complaint) => ({
      path: complaint.file.source.path,
      message: complaint.message,
      units: blame(complaint, project),
    }));
}
