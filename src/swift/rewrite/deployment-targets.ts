// Swift Testing needs Swift concurrency, so a test target that deploys below that is raised. Its product is not.
import type { Reason } from '../../engine/result.js';
import type { Plan } from '../plan/plan.js';
import { spellFirstVersions } from '../project/platforms.js';
import { raiseInXcodeProject } from '../project/xcode-edits.js';
import { XcodeProject } from '../project/xcode.js';
import { reason } from '../reasons.js';
import type { NewTexts } from './new-texts.js';

export function raiseDeploymentTargets({ inputs, moves }: Plan, texts: NewTexts): Reason[] {
  const targets = new Set([...moves.sides.modernSuites].flatMap(({ unit }) => unit.module.targets));
  return [...targets].flatMap(({ declaredName, listedIn: file, oldPlatforms = [] }) => {
    if (file === undefined || oldPlatforms.length === 0) return [];
    const project = new XcodeProject(inputs.project.sources.workspace, file);
    texts.set(file, raiseInXcodeProject(texts.get(file), project, declaredName));
    const message = `${declaredName} now deploys to ${spellFirstVersions(oldPlatforms)}, which Swift Testing needs.`;
    return reason('raised-deployment-target', message, { file, line: 1, column: 1 });
  });
}
