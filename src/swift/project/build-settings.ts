// Xcode's build settings: their layers, xcconfig files, and what they say about how a target is compiled.
import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import type { Compilation } from './module.js';
import { placeIn, textOf } from './paths.js';
import { lacksConcurrency, type Platform, PLATFORMS } from './platforms.js';

export type Assignment = [key: string, value: string];

const assignmentOrInclude = /^[ \t]*(?:#include\??\s*"(.+?)"|(\w+)(?:\[.*?\])*[ \t]*=(.*))/gm;

/** In the order in which they are made, with those of included files. */
export function readXcconfig(workspace: Workspace, path: string, seen = new Set<string>()): Assignment[] {
  if (seen.has(path)) return [];
  seen.add(path);
  return [...textOf(workspace, path).matchAll(assignmentOrInclude)].flatMap(([, included, key = '', value = '']) =>
    included === undefined
      ? [[key, value.replace(/;?\s*(\/\/.*)?$/, '').trim()]]
      : readXcconfig(workspace, placeIn(workspace, posix.dirname(path), included), seen),
  );
}

export class BuildSettings {
  private readonly values = new Map<string, string>();

  /** A later assignment wins, and may build on the earlier one with `$(inherited)`. */
  constructor(assignments: Assignment[]) {
    for (const [key, value] of assignments) {
      const inherited = this.values.get(key) ?? '';
      this.values.set(
        key,
        value.replace(/\$[({](\w+)[)}]/g, (all, name) => (name === 'inherited' || name === key ? inherited : all)),
      );
    }
  }

  /** With other settings filled in. A reference to one that is not known stays as it is. */
  get(key: string, within: string[] = []): string | undefined {
    if (within.includes(key)) return undefined;
    const expand = (all: string, name: string): string => this.get(name, [...within, key]) ?? all;
    return this.values.get(key)?.replace(/\$[({](\w+)(?::\w+)*[)}]/g, expand) || undefined;
  }
}

function sdksOf(settings: BuildSettings): string[] {
  return (settings.get('SUPPORTED_PLATFORMS') ?? settings.get('SDKROOT') ?? '').trim().split(/\s+/);
}

/** A project often sets a version for a platform that it is not built for. */
export function oldPlatformsOf(settings: BuildSettings): Platform[] {
  const named = PLATFORMS.filter(({ sdks }) => sdks.some((sdk) => sdksOf(settings).includes(sdk)));
  return (named.length > 0 ? named : PLATFORMS).filter((platform) => {
    const version = settings.get(platform.setting) ?? '';
    return /^[\d.]+$/.test(version) && lacksConcurrency(platform, version);
  });
}

/** Mac Catalyst builds with the iOS settings, and has UIKit. */
function interfaceKitOf(settings: BuildSettings): Compilation['interfaceKit'] {
  const sdks = sdksOf(settings);
  if (sdks.every((sdk) => sdk === 'macosx')) return 'AppKit';
  return sdks.every((sdk) => /^(iphone|appletv|watch|xr)(os|simulator)$/.test(sdk)) ? 'UIKit' : undefined;
}

export function compilationOf(settings: BuildSettings): Compilation {
  const flags = settings.get('OTHER_SWIFT_FLAGS') ?? '';
  return {
    isSwift6Mode: parseFloat(settings.get('SWIFT_VERSION') ?? '') >= 6,
    isMainActorByDefault:
      settings.get('SWIFT_DEFAULT_ACTOR_ISOLATION') === 'MainActor' || /-default-isolation\W+MainActor/.test(flags),
    hasMemberImportVisibility:
      settings.get('SWIFT_UPCOMING_FEATURE_MEMBER_IMPORT_VISIBILITY') === 'YES' ||
      flags.includes('MemberImportVisibility'),
    hasInternalImports:
      settings.get('SWIFT_UPCOMING_FEATURE_INTERNAL_IMPORTS_BY_DEFAULT') === 'YES' ||
      flags.includes('InternalImportsByDefault'),
    // Without a deployment target, Xcode takes the SDK's own version.
    deploysBelowConcurrency: PLATFORMS.some((platform) => {
      const version = settings.get(platform.setting);
      return version !== undefined && !version.includes('RECOMMENDED_') && lacksConcurrency(platform, version);
    }),
    deployments: Object.fromEntries(
      PLATFORMS.map(({ name, setting }) => [name, /^[\d.]+$/.exec(settings.get(setting) ?? '')?.[0]]),
    ),
    oldPlatforms: oldPlatformsOf(settings),
    interfaceKit: interfaceKitOf(settings),
  };
}
