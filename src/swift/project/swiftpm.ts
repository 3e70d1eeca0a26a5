import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { type Call, callsIn, isKind, itemsIn, textIn, textsIn, type Value } from './manifest-values.js';
import { type Manifest, readManifests } from './manifest.js';
import { type Compilation, importNameOf, type Target } from './module.js';
import { isSource, isWithin, joinPath, placeIn } from './paths.js';
import { lacksConcurrency, PLATFORMS } from './platforms.js';

const sourceFolders = ['Sources', 'Source', 'src', 'srcs'];

/** Where SwiftPM looks for each kind of target that has no `path`. */
const defaultFolders = new Map([
  ['target', sourceFolders],
  ['executableTarget', sourceFolders],
  ['macro', sourceFolders],
  ['testTarget', ['Tests', ...sourceFolders]],
  ['plugin', ['Plugins']],
]);

const neverCompiled = /(^|\/)\.|\.(docc|playground|xcodeproj|xcworkspace)\//;

export function readPackageTargets(workspace: Workspace, sources: readonly string[]): Target[] {
  return readManifests(workspace).flatMap((manifest) => {
    const targets = callsIn(manifest.package.fields.get('targets')).flatMap((call) =>
      toTarget(workspace, call, manifest, sources),
    );
    // The branches of an #if may each declare the same target.
    const merged = new Map<string, Target>();
    for (const target of targets) {
      const twin = merged.get(target.declaredName) ?? target;
      const files = [...new Set([...twin.files, ...target.files])].sort();
      merged.set(target.declaredName, { ...twin, files, needs: [...twin.needs, ...target.needs] });
    }
    return [...merged.values()];
  });
}

function toTarget(workspace: Workspace, call: Call, manifest: Manifest, sources: readonly string[]): Target[] {
  const { callee, fields } = call;
  const name = textIn(fields.get('name'));
  const parents = defaultFolders.get(callee);
  if (name === undefined || parents === undefined) return [];
  const root = posix.dirname(manifest.path);
  const path = textIn(fields.get('path'));
  const folder = (path === undefined ? parents.map((parent) => `${parent}/${name}`) : [path])
    .map((candidate) => placeIn(workspace, root, candidate))
    .find((candidate) => sources.some((file) => isWithin(file, candidate)));
  // Since Swift 5.9, the only target of its kind may lie directly in Sources or Tests.
  const isAlone = callsIn(manifest.package.fields.get('targets')).every(
    (other) => other === call || defaultFolders.get(other.callee) !== parents,
  );
  const home = folder ?? (path === undefined && isAlone ? joinPath(root, parents[0] ?? '') : undefined);
  if (home === undefined) return [];

  const inHome = (texts: { text: string }[]): string[] => texts.map(({ text }) => joinPath(home, text));
  const listed = textsIn(fields.get('sources'));
  const included = listed.length > 0 ? inHome(listed) : [home];
  // A file that only some platforms leave out is still part of the target.
  const excluded = inHome([
    ...textsIn(fields.get('exclude')).filter(({ conditions }) => conditions <= call.conditions),
    ...textsIn(callsIn(fields.get('resources')).map((resource) => resource.fields.get('0'))),
  ]);
  const isCompiled = (file: string): boolean =>
    included.some((place) => isWithin(file, place)) &&
    !excluded.some((place) => isWithin(file, place)) &&
    !neverCompiled.test(home === '.' ? file : file.slice(home.length + 1));

  return [
    {
      origin: 'package',
      project: manifest.path,
      declaredName: name,
      importName: importNameOf(name),
      isTest: callee === 'testTarget',
      isUITest: false,
      files: sources.filter(isCompiled),
      needs: itemsIn(fields.get('dependencies')).flatMap((dependency) => nameOf(dependency) ?? []),
      products: callsIn(manifest.package.fields.get('products'))
        .filter((product) => textsIn(product.fields.get('targets')).some(({ text }) => text === name))
        .flatMap((product) => nameOf(product) ?? []),
      folders: included.filter((place) => !isSource(place)),
      openFolder: included.find((place) => !isSource(place) && sources.some((file) => isWithin(file, place))),
      toolsVersion: manifest.oldest.toolsVersion,
      ...compilationOf(call, manifest),
    },
  ];
}

function nameOf(value: Value): string | undefined {
  return textIn(isKind(value, 'call') ? value.fields.get('name') : value);
}

function compilationOf(target: Call, manifest: Manifest): Compilation {
  const settings = callsIn(target.fields.get('swiftSettings'));
  const flags = settings
    .flatMap(({ fields }) => textsIn([fields.get('0')].flat()))
    .map(({ text }) => text)
    .join(' ');
  const platforms = callsIn(manifest.package.fields.get('platforms'));
  const deployedTo = (platform: string): string => {
    const version = platforms.find(({ callee }) => callee === platform)?.fields.get('0');
    return isKind(version, 'call') ? version.callee.replace('_', '.') : (textIn(version) ?? '');
  };
  return {
    isSwift6Mode: isSwift6Mode(target, manifest),
    isMainActorByDefault:
      settings.some(({ callee, fields }) => callee === 'defaultIsolation' && fields.get('0') !== undefined) ||
      /-default-isolation\W+MainActor/.test(flags),
    hasMemberImportVisibility: flags.includes('MemberImportVisibility'),
    hasInternalImports: flags.includes('InternalImportsByDefault'),
    deployments: Object.fromEntries(PLATFORMS.map(({ name }) => [name, /[\d.]+$/.exec(deployedTo(name))?.[0]])),
    // SwiftPM raises a test target to what the test frameworks need. A platform that is not named starts at its oldest.
    deploysBelowConcurrency:
      target.callee !== 'testTarget' &&
      PLATFORMS.some((platform) => lacksConcurrency(platform, deployedTo(platform.name))),
  };
}

/** Where a condition decides, the stricter mode counts. */
function isSwift6Mode(target: Call, { package: { fields }, toolsVersion }: Manifest): boolean {
  const own = callsIn(target.fields.get('swiftSettings')).filter(({ callee }) =>
    /^swiftLanguage(Mode|Version)$/.test(callee),
  );
  if (own.some((setting) => isSixOrLater(setting.fields.get('0')))) return true;
  if (own.some(({ conditions }) => conditions <= target.conditions)) return false;
  const modes = itemsIn(fields.get('swiftLanguageModes') ?? fields.get('swiftLanguageVersions'));
  return modes.length > 0 ? modes.some(isSixOrLater) : parseFloat(toolsVersion ?? '') >= 6;
}

/** `.v6` or `.version("6")`. */
function isSixOrLater(mode: Value): boolean {
  return isKind(mode, 'call') && parseFloat(textIn(mode.fields.get('0')) ?? mode.callee.slice(1)) >= 6;
}
