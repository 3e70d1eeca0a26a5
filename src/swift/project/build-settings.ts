// Xcode's build settings: their layers, xcconfig files, and what they say about how a target is compiled.
import { posix } from 'node:path';
import type { Workspace } from '../../engine/language.js';
import { type Compilation, lacksConcurrency } from './module.js';
import { joinPath, textOf } from './paths.js';

export type Assignment = [key: string, value: string];

const assignmentOrInclude = /^[ \t]*(?:#include\??\s*"(.+?)"|(\w+)(?:\[.*?\])*[ \t]*=(.*))/gm;

/** In the order in which they are made, with those of included files. */
export function readXcconfig(workspace: Workspace, path: string, seen = new Set<string>()): Assignment[] {
  if (seen.has(path)) return [];
  seen.add(path);
  return [...textOf(workspace, path).matchAll(assignmentOrInclude)].flatMap(([, included, key = '', value = '']) =>
    included === undefined
      ? [[key, value.replace(/;?\s*(\/\/.*)?$/, '').trim()]]
      : readXcconfig(workspace, joinPath(posix.dirname(path), included), seen),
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

const deploymentKeys = {
  iOS: 'IPHONEOS_DEPLOYMENT_TARGET',
  macOS: 'MACOSX_DEPLOYMENT_TARGET',
  tvOS: 'TVOS_DEPLOYMENT_TARGET',
  watchOS: 'WATCHOS_DEPLOYMENT_TARGET',
};

export function deploymentKeyOf(platform: string): string | undefined {
  return Object.entries(deploymentKeys).find(([name]) => name === platform)?.[1];
}

/** Mac Catalyst builds with the iOS settings, and has UIKit. */
function interfaceKitOf(settings: BuildSettings): Compilation['interfaceKit'] {
  const sdks = (settings.get('SUPPORTED_PLATFORMS') ?? settings.get('SDKROOT') ?? '').trim().split(/\s+/);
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
    deploysBelowConcurrency: Object.entries(deploymentKeys).some(([platform, key]) => {
      const version = settings.get(key);
      return version !== undefined && !version.includes('RECOMMENDED_') && lacksConcurrency(platform, version);
    }),
    interfaceKit: interfaceKitOf(settings),
  };
}
