// Messages that only repeat a case's arguments, which Swift Testing prints with every failure.
import { wordSet } from '../collections.js';
import { assertionsIn } from '../index/assertions.js';
import { type Semantics, semanticsOf } from '../index/semantics.js';
import { partsOf } from '../plan/operands/parts.js';
import type { Loop } from '../plan/tables/loops.js';
import { markOf, withoutMarks, wordsOfMessage } from '../syntax/marks.js';
import type { Node } from '../syntax/nodes.js';
import { encloses } from '../syntax/statements.js';
import type { Site } from './site.js';

const FILLER = wordSet('for with on at in of failed fails failure failing test case row index input value argument');

/** A parameter, or a field that shows when that is printed. */
function isPrinted(node: Node, loop: Loop, semantics: Semantics): boolean {
  if (loop.parameters.some(({ mentions }) => mentions.includes(node)))
    return !loop.headers.some((one) => one.isVariable);
  if (node.kind !== 'member' || node.base?.kind !== 'name' || !isPrinted(node.base, loop, semantics)) return false;
  const row = semantics.receiverOf(node);
  if (row.kind !== 'named') return row.kind === 'tuple';
  const isPlain =
    row.declaration?.kind === 'struct' &&
    !semantics.nominals.lineage(row).some(({ name }) => name.startsWith('Custom'));
  return isPlain && (semantics.meaningOf(node).members?.[0]?.declaration.isStored ?? false);
}

function isEcho(message: Node, loop: Loop, semantics: Semantics): boolean {
  if (message.kind !== 'literal') return isPrinted(message, loop, semantics);
  const isIdle = (word: string): boolean =>
    FILLER.has(word) || loop.parameters.some(({ name }) => name.toLowerCase() === word);
  return (
    message.children.length > 0 &&
    message.children.every((value) => isPrinted(value, loop, semantics)) &&
    wordsOfMessage(message).every(isIdle)
  );
}

/**
 * Other rules decide which form each check takes, so an echo is first marked, and the returned function takes it out of
 * the finished code. It stays where it has become a first argument, or is all that reads a parameter.
 */
export function dropEchoes(site: Site, loop: Loop): (code: string) => string {
  const texts: string[] = [];
  const echoes = assertionsIn(site.unit, loop.body)
    .flatMap((assertion) => (assertion.name === 'Fail' ? [] : (partsOf(assertion).message ?? [])))
    .filter((message) => isEcho(message, loop, semanticsOf(site.plan.inputs.catalog)));
  const onlyEchoed = loop.parameters
    .filter(({ mentions }) => mentions.every((one) => echoes.some((echo) => encloses(echo, one))))
    .flatMap(({ mentions }) => mentions);
  for (const echo of echoes.filter((one) => !onlyEchoed.some((mention) => encloses(one, mention))))
    site.at({ start: echo.start, end: echo.end + 0.5 }, () => {
      site.editor.overwrite(echo, markOf(texts.push(site.editor.text(echo)) - 1));
    });
  return (code) => withoutMarks(code, texts);
}
