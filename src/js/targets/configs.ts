// How each runner of `index.ts` is set up. It is a list of its own because it needs the finished plan.
import type { TargetId } from '../project/target.js';
import type { PackageFiles } from '../rewrite/config/package-files.js';
import type { TargetConfig } from '../rewrite/config/target-config.js';
import { jestConfig } from './jest/config.js';
import { vitestConfig } from './vitest/config.js';

const configs: Record<TargetId, TargetConfig> = { vitest: vitestConfig, jest: jestConfig };

export function configOf({ runner }: PackageFiles): TargetConfig {
  return configs[runner.target.id];
}
