// Decorators that only tsc or Babel compiles as the project expects.
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import type { Codebase, SuiteFile } from '../index/model.js';
import { usesModuleSyntax } from '../syntax/modules.js';
import { findAll } from '../syntax/nodes.js';
import { reason } from '../syntax/source.js';

/** Where a decorator can stand, and a tag in a comment seldom does. */
const mayDecorate = /(^[ \t]*|export |[(,;}] ?|\{ )@[\w$]/m;

/** The first such decorator of each file that the tests load. Those of the old runner go away, and do not count. */
export function decoratorFaults(file: SuiteFile, codebase: Codebase): Reason[] {
  const { project } = codebase;
  const { source, dialect } = file;
  // Node's own `require` loads these, through the project's compiler if it has one.
  if (!source.isTypeScript && !usesModuleSyntax(source)) return [];
  return project.sourcesMatching(project.reachedFrom([source.path]), mayDecorate).flatMap((one) => {
    const gone = dialect.leftoversIn?.(one, one === source ? file : undefined, codebase) ?? [];
    const decorator = findAll(one.ast, ts.isDecorator).find((node) => !gone.includes(node));
    const { file: configFile, options } = project.configuration(one.path);
    const isExperimental =
      one.isTypeScript && (options.experimentalDecorators || (!configFile && dialect.declaredBy === 'classes'));
    if (!decorator || (isExperimental && !options.emitDecoratorMetadata)) return [];
    const kind = isExperimental ? 'decorators with metadata' : 'standard decorators';
    return reason('js-decorators', decorator, `${one.path} has ${kind}`);
  });
}
