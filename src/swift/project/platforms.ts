// Apple's platforms, and the first version of each that Swift Testing runs on.
import { compareVersions, versionIn } from './versions.js';

export interface Platform {
  name: string;
  /** The first version with Swift concurrency. */
  first: string;
  /** The build setting that holds its deployment target. */
  setting: string;
  sdks: string[];
}

export const PLATFORMS: readonly Platform[] = [
  { name: 'iOS', first: '13.0', setting: 'IPHONEOS_DEPLOYMENT_TARGET', sdks: ['iphoneos', 'iphonesimulator'] },
  { name: 'macOS', first: '10.15', setting: 'MACOSX_DEPLOYMENT_TARGET', sdks: ['macosx'] },
  { name: 'tvOS', first: '13.0', setting: 'TVOS_DEPLOYMENT_TARGET', sdks: ['appletvos', 'appletvsimulator'] },
  { name: 'watchOS', first: '6.0', setting: 'WATCHOS_DEPLOYMENT_TARGET', sdks: ['watchos', 'watchsimulator'] },
];

/** A text that names no version may mean any. */
export function lacksConcurrency({ first }: Platform, version: string): boolean {
  return compareVersions(versionIn(version) ?? '0', first) < 0;
}

/** The deployment target on each platform, where one is known. */
export type Deployments = Partial<Record<string, string>>;

const OTHER_FIRST_VERSIONS: Deployments = { macCatalyst: '13.1', visionOS: '1.0' };

/** Whether every system that runs a target's Swift Testing tests has that version of a platform. */
export function isMetBy(deployments: Deployments = {}, platform: string, version: string): boolean {
  const first = PLATFORMS.find(({ name }) => name === platform)?.first ?? OTHER_FIRST_VERSIONS[platform];
  const padded = (text: string): string => [...text.split('.'), '0', '0'].slice(0, 3).join('.');
  return [first, deployments[platform]].some((had) => had && compareVersions(padded(had), padded(version)) >= 0);
}

/** As in "iOS 13.0 and tvOS 13.0". */
export function spellFirstVersions(platforms: readonly Platform[]): string {
  return new Intl.ListFormat('en-GB').format(platforms.map(({ name, first }) => `${name} ${first}`));
}
