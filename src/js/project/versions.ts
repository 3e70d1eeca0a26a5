// Which version of a package a project has, or asks for.
import { parse as parseYaml } from 'yaml';
import { asRecord, majorVersionOf, type ProjectFiles } from './files.js';

/** The version that is installed, or else the one that package.json asks for. */
export function installedMajor(
  name: string,
  home: { folder: string; dependencies: ReadonlyMap<string, string>; project: ProjectFiles },
): number | undefined {
  const manifest = home.project.findUp([`node_modules/${name}/package.json`], home.folder);
  const installed = manifest && Number.parseInt(String(home.project.json(manifest).version));
  return installed || majorVersionOf(name, home);
}

/** A version as package.json has it, with pnpm's `catalog:` looked up. */
export function rangeOf(name: string, written: string, folder: string, project: ProjectFiles): string {
  const [, catalog] = /^catalog:(.*)$/.exec(written) ?? [];
  return (catalog === undefined ? undefined : cataloguedRange(name, folder, project, catalog)) ?? written;
}

export function cataloguedRange(name: string, folder: string, project: ProjectFiles, catalog = ''): string | undefined {
  const path = project.findUp(['pnpm-workspace.yaml'], folder);
  try {
    const workspace = asRecord(path && parseYaml(project.text(path) ?? '', { logLevel: 'error', schema: 'failsafe' }));
    const named = asRecord(workspace.catalogs)[catalog || 'default'];
    const range = asRecord(named ?? (/^(default)?$/.test(catalog) ? workspace.catalog : undefined))[name];
    return typeof range === 'string' ? range : undefined;
  } catch {
    return undefined; // pnpm will say what is wrong with the file.
  }
}
