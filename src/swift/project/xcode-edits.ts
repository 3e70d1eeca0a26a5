// Adds a file to an Xcode project, takes one out, or raises a deployment target, by changing only the lines that Xcode itself would.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { wayFrom } from './paths.js';
import { lexPlist, type PlistToken } from './plist.js';
import type { XcodeProject } from './xcode.js';

/** An entry of the project's `objects`, from its id to its semicolon. */
interface Entry {
  id: string;
  isa: string | undefined;
  start: number;
  end: number;
  tokens: PlistToken[];
}

function entriesIn(text: string): Entry[] {
  const tokens = lexPlist(text);
  const entries: Entry[] = [];
  let [depth, first] = [0, 0];
  tokens.forEach(({ text: word, isBracket, end }, index) => {
    if (!isBracket) return;
    if (word === '{' || word === '(') {
      if (++depth === 3) first = index - 1;
    } else if (depth-- === 3) {
      const own = tokens.slice(first, index + 1);
      const isa = own[own.findIndex((token) => token.text === 'isa') + 1]?.text;
      entries.push({
        id: own[0]?.text ?? '',
        isa,
        start: own[0]?.start ?? 0,
        end: text.indexOf(';', end) + 1,
        tokens: own,
      });
    }
  });
  return entries;
}

type Insertion = [at: number, added: string];

function inserted(text: string, insertions: Insertion[]): string {
  return insertions
    .sort(([one], [other]) => one - other)
    .reduceRight((edited, [at, added]) => edited.slice(0, at) + added + edited.slice(at), text);
}

/** The line break and indentation before an offset, or a space where it does not start a line. */
function gapBefore(text: string, offset: number): string {
  const lead = text.slice(Math.max(text.lastIndexOf('\n', offset), 0), offset);
  return lead.trim() === '' ? lead : ' ';
}

/** Xcode keeps the objects of each kind together, sorted by id. */
function addObject(text: string, entries: Entry[], isa: string, id: string, rest: string): Insertion[] {
  const kin = entries.filter((entry) => entry.isa === isa);
  const next = kin.find((entry) => entry.id > id);
  if (next) return [[next.start, `${id} ${rest}${gapBefore(text, next.start)}`]];
  const last = kin.at(-1) ?? entries.at(-1);
  return last ? [[last.end, `${gapBefore(text, last.start)}${id} ${rest}`]] : [];
}

function addToList(text: string, owner: Entry | undefined, key: string, item: string): Insertion[] {
  const tokens = owner?.tokens ?? [];
  const open = tokens.findIndex((token, index) => token.text === '(' && tokens[index - 1]?.text === key);
  const close = tokens.findIndex((token, index) => index > open && token.isBracket);
  const [last, end] = [tokens[close - 1], tokens[close]];
  if (open < 0 || !last || !end) return [];
  const at = text.slice(0, end.start).trimEnd().length;
  const comma = last.isBracket || text[at - 1] === ',' ? '' : ',';
  const gap = last.isBracket ? gapBefore(text, end.start).replace(/^\n/, '\n\t') : gapBefore(text, last.start);
  return [[at, `${comma}${gap}${item},`]];
}

function idFor(text: string, ...parts: string[]): string {
  const id = createHash('sha1').update(parts.join('\n')).digest('hex').slice(0, 24).toUpperCase();
  return text.includes(id) ? idFor(text, id) : id;
}

function quote(value: string): string {
  return /^[\w./]+$/.test(value) ? value : JSON.stringify(value);
}

/** `text` is the project file, with any edits made so far. */
export function addToXcodeProject(text: string, project: XcodeProject, path: string, targets: string[]): string {
  const name = posix.basename(path);
  const [known] = project.referencesTo(path);
  const reference = known ?? idFor(text, path);
  const entries = entriesIn(text);
  const entry = (wanted: string): Entry | undefined => entries.find(({ id }) => id === wanted);
  const insertions: Insertion[] = [];
  if (!known) {
    const { id: group, folder } = project.groupFor(path);
    const way = wayFrom(folder, path);
    const place = `${way === name ? '' : `name = ${quote(name)}; `}path = ${quote(way)}`;
    const fields = `isa = PBXFileReference; lastKnownFileType = sourcecode.swift; ${place}; sourceTree = "<group>";`;
    insertions.push(
      ...addObject(text, entries, 'PBXFileReference', reference, `/* ${name} */ = {${fields} };`),
      ...addToList(text, entry(group), 'children', `${reference} /* ${name} */`),
    );
  }
  const phases = targets.flatMap((target) => project.sourcesPhaseOf(target) ?? []);
  for (const [id, phase] of phases.map((one) => [idFor(text, path, one), one] as const).sort()) {
    const fields = `isa = PBXBuildFile; fileRef = ${reference} /* ${name} */;`;
    insertions.push(
      ...addObject(text, entries, 'PBXBuildFile', id, `/* ${name} in Sources */ = {${fields} };`),
      ...addToList(text, entry(phase), 'files', `${id} /* ${name} in Sources */`),
    );
  }
  return inserted(text, insertions);
}

function setValue(text: string, configuration: Entry | undefined, key: string, value: string): string {
  const tokens = configuration?.tokens ?? [];
  const old = tokens.find((_, index) => tokens[index - 1]?.text === key);
  if (old) return text.slice(0, old.start) + value + text.slice(old.end);
  const open = tokens.findIndex((token) => token.text === 'buildSettings') + 1;
  if (open === 0) return withField(text, configuration, `buildSettings = {${key} = ${value}; }`);
  // Xcode keeps the settings sorted. A key is what an equals sign follows.
  const isKey = ({ end }: PlistToken): boolean => /^\s*=/.test(text.slice(end, end + 9));
  const inner = tokens.slice(open + 1, tokens.findIndex((token, index) => index > open && token.text === '}') + 1);
  const next = inner.find((token) => token.text === '}' || (isKey(token) && token.text > key));
  if (!next) return text;
  const gap = gapBefore(text, next.start);
  const step = next.isBracket && gap !== ' ' ? '\t' : '';
  return `${text.slice(0, next.start)}${step}${key} = ${value};${gap}${text.slice(next.start)}`;
}

function withField(text: string, owner: Entry | undefined, field: string): string {
  const first = owner?.tokens[2];
  return first
    ? `${text.slice(0, first.start)}${field};${gapBefore(text, first.start)}${text.slice(first.start)}`
    : text;
}

/** Raises a target to the first versions with Swift Testing, in each of its configurations that is below one. */
export function raiseInXcodeProject(text: string, project: XcodeProject, target: string): string {
  const configurations = project.oldDeploymentsOf(target);
  const entry = (wanted: string | undefined): Entry | undefined => entriesIn(text).find(({ id }) => id === wanted);
  const add = (isa: string, fields: string): string => {
    const id = idFor(text, target, fields);
    text = inserted(text, addObject(text, entriesIn(text), isa, id, `= {isa = ${isa}; ${fields}; };`));
    return id;
  };
  const ids = configurations.map(({ id, name }) => id ?? add('XCBuildConfiguration', `name = ${quote(name)}`));
  if (configurations.some(({ id }) => id === undefined)) {
    const list = add('XCConfigurationList', `buildConfigurations = (${ids.join(', ')})`);
    text = withField(text, entry(project.idOf(target)), `buildConfigurationList = ${list}`);
  }
  configurations.forEach(({ platforms }, at) => {
    for (const { setting, first } of platforms) text = setValue(text, entry(ids[at]), setting, first);
  });
  return text;
}

export function removeFromXcodeProject(text: string, project: XcodeProject, paths: string[]): string {
  const references = new Set(paths.flatMap((path) => project.referencesTo(path)));
  if (references.size === 0) return text;
  const entries = entriesIn(text);
  const isGone = ({ id, isa, tokens }: Entry): boolean =>
    references.has(id) || (isa === 'PBXBuildFile' && tokens.some((token) => references.has(token.text)));
  const gone = new Set(entries.filter(isGone).map(({ id }) => id));
  const spans = entries.flatMap((entry) => {
    if (gone.has(entry.id)) return [entry];
    return entry.tokens
      .filter((token) => gone.has(token.text))
      .map(({ start, end }) => ({ start, end: end + (/^\s*(\/\*.*?\*\/)?,?/.exec(text.slice(end))?.[0].length ?? 0) }));
  });
  return spans.reduceRight(
    (rest, { start, end }) => rest.slice(0, start).replace(/\n?[ \t]*$/, '') + rest.slice(end),
    text,
  );
}
