// Reads the head of a closure: `@MainActor [weak self] (error: Error) async throws -> Int in`.
import type { Capture, ClosureHead, ClosureParameter, Node } from './nodes.js';
import { closureIn, spanOf } from './statements.js';
import { splitAt, type Token } from './tokens.js';

function readCapture(tokens: Token[], read: (tokens: Token[]) => Node): Capture {
  const equals = tokens.findIndex(({ text }) => text === '=');
  const name = (equals > 0 ? tokens[equals - 1] : tokens.at(-1)) as Token;
  const mark = tokens[0] === name ? undefined : tokens[0]?.text;
  const strength = mark === 'weak' || mark === 'unowned' ? mark : 'strong';
  const value = equals > 0 && equals < tokens.length - 1 ? tokens.slice(equals + 1) : [name];
  return { name, strength, value: read(value), ...spanOf(tokens) };
}

function readParameter(tokens: Token[]): ClosureParameter {
  const colon = tokens.findIndex(({ text }) => text === ':');
  const name = (colon > 0 ? tokens[colon - 1] : tokens.at(-1)) as Token;
  return { name, type: colon < 0 ? [] : tokens.slice(colon + 1), ...spanOf(tokens) };
}

/** `read` parses a captured value. */
export function readClosureHead(block: Token, read: (tokens: Token[]) => Node): ClosureHead {
  const keyword = closureIn(block);
  const head = block.children.slice(0, keyword?.index ?? 0);
  const attributes: string[] = [];
  while (head[0]?.kind === 'attribute') {
    attributes.push((head.shift() as Token).text);
    if (head.at(0)?.text === '(' && head[0].isAttached) head.shift();
  }
  const captureList = head[0]?.text === '[' ? head.shift() : undefined;
  const arrow = head.findIndex(({ text }) => text === '->');
  const resultType = arrow < 0 ? [] : head.splice(arrow).slice(1);
  const effectsAt = head.findIndex(({ text }, at) => at > 0 && (text === 'async' || text === 'throws'));
  const effects = effectsAt < 0 ? [] : head.splice(effectsAt).map(({ text }) => text);
  const list = head[0]?.text === '(' ? head[0].children : head;
  return {
    attributes,
    captureList,
    captures: splitAt(captureList?.children ?? [], ',').map((tokens) => readCapture(tokens, read)),
    parameters: head.length > 0 ? splitAt(list, ',').map(readParameter) : undefined,
    isAsync: effects.includes('async'),
    isThrowing: effects.includes('throws'),
    resultType,
    keyword,
  };
}
