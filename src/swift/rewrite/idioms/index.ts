import type { Node } from '../../syntax/nodes.js';
import { enclosing } from '../../syntax/tree.js';
import { checksOf } from '../checks.js';
import type { Site } from '../site.js';
import { expectForCatch } from './catches.js';
import { expectForIf, requireForGuard } from './conditions.js';
import type { Writer } from './failures.js';
import { requireForForcing } from './forced.js';

export { failureIn } from './failures.js';
export { Handler } from './handlers.js';

function writerFor(site: Site, statement: Node): Writer | undefined {
  if (statement.kind === 'guard') return requireForGuard(site, statement);
  if (statement.kind === 'if') return expectForIf(site, statement);
  return statement.kind === 'do' ? expectForCatch(site, statement) : undefined;
}

/** Rewrites the statements around an `XCTFail`, and the code after an `XCTAssertNotNil`. */
export function rewriteIdioms(site: Site): void {
  const { all } = checksOf(site);
  const around = all.flatMap(({ name, call }) => (name === 'Fail' && enclosing(call, 'block')?.parent) || []);
  for (const statement of new Set(around)) {
    // A label would be lost.
    const write =
      statement.parent?.kind === 'block' && statement.first.text === statement.kind && writerFor(site, statement);
    if (write) site.at(statement, () => site.editor.overwrite(statement, write()));
  }
  for (const check of all) if (check.name === 'AssertNotNil') requireForForcing(check);
}
