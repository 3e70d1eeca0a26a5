// A helper library that the project ships keeps its public interface.
import { memoizeWeakly } from '../../collections.js';
import type { Unit } from '../../index/model.js';
import type { LinkedModule } from '../../index/modules.js';
import type { Project } from '../../index/project.js';
import { compareVersions } from '../../project/versions.js';
import type { Inputs, Obstacles } from '../inputs.js';

const shippedModulesOf = memoizeWeakly(({ sources }: Project): Set<LinkedModule> => {
  const modules = [...new Set(sources.files.map(({ module }) => module))];
  const servesSibling = (library: LinkedModule): boolean =>
    modules.some((user) => user.home !== library.home && user.sees.has(library));
  return new Set(modules.filter((module) => module.isProduct && !servesSibling(module)));
});

/** A product that another package of the project uses is the project's own affair, and may gain public declarations. */
export function isShipped(module: LinkedModule, { project }: Inputs): boolean {
  return shippedModulesOf(project).has(module);
}

function hasPackageAccess({ toolsVersion = '0.0' }: LinkedModule): boolean {
  return compareVersions(toolsVersion, '5.9') >= 0;
}

function whyInterfaceWouldChange(unit: Unit, inputs: Inputs): string | undefined {
  const isInlined = unit.mentions('@inlinable', '@_alwaysEmitIntoClient', '@_transparent');
  if (isInlined && unit.uses.length > 0) return 'its body is inlined into other modules';
  if (!isShipped(unit.module, inputs)) return undefined;
  if (unit.type?.suite?.unit === unit) return 'a suite would need a public copy of the class';
  if (unit.usesOf('case-constraint').length > 0) return 'it would have to drop its limit to XCTestCase';
  return unit.extendsTestCase && !hasPackageAccess(unit.module)
    ? 'before tools version 5.9 a suite would need a public copy of it'
    : undefined;
}

export function blockChangesOfInterface(inputs: Inputs, obstacles: Obstacles): void {
  for (const unit of inputs.project.units.filter((one) => one.isExported)) {
    const why = whyInterfaceWouldChange(unit, inputs);
    if (why === undefined) continue;
    const message = `${unit.name} is public in the library ${unit.module.importName}, and ${why}.`;
    obstacles.blockAt(unit, unit.declaration, 'public-helper', message);
  }
}
