import { ts } from 'ts-morph';
import { constructorsOf } from '../read/classes.js';
import type { Suite } from '../read/model.js';
import { hasModifier, nameOf } from '../syntax/nodes.js';
import type { Draft } from './draft.js';

/** Whether TypeScript will hide this member from a moved test. The fixture class's own members are made public. */
export function isHidden(name: string, isStatic: boolean, { classes }: Suite, { knowledge }: Draft): boolean {
  const member =
    knowledge.origins.findMember(classes[0]!, name, isStatic) ??
    constructorsOf(classes)
      .flatMap(({ parameters }) => [...parameters])
      .find((one) => nameOf(one) === name);
  return (
    member !== undefined &&
    member.parent !== classes[0] &&
    [ts.SyntaxKind.ProtectedKeyword, ts.SyntaxKind.PrivateKeyword].some((kind) => hasModifier(member, kind))
  );
}
