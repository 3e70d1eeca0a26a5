// Adds to a Package.swift what a person would, where it is written plainly enough to tell how.
import { Editor } from '../syntax/editor.js';
import type { CallNode, Node } from '../syntax/nodes.js';
import { parseSource, type SourceFile } from '../syntax/source.js';
import { ancestorsOf, blockOf, nodesIn } from '../syntax/tree.js';

function argument(call: CallNode, label: string): Node | undefined {
  return call.arguments.find((one) => one.label === label)?.value;
}

/** The calls that spell a target out. `.target(name:)` also stands for a dependency, inside another target. */
function declarationsOf(target: string, source: SourceFile): CallNode[] {
  const isTarget = (node: Node): boolean => node.kind === 'call' && /^(target|\w+Target|macro|plugin)$/.test(node.name);
  return nodesIn(blockOf(source.root), 'call').filter((call) => {
    const name = argument(call, 'name');
    return (
      isTarget(call) && name?.kind === 'literal' && name.text === `"${target}"` && !ancestorsOf(call).some(isTarget)
    );
  });
}

/** What goes between an item of a list and a new one beside it. */
function gapAt(start: number, source: SourceFile): string {
  return source.startsLine(start) ? `\n${source.indentAt(start)}` : ' ';
}

function insertAfter({ start, end }: Node, item: string, editor: Editor): void {
  const { file } = editor;
  const gap = gapAt(start, file);
  const [, comma] = /^\s*(,?)\s*(\/\/.*)?$/.exec(file.text.slice(end, file.lineEnd(end))) ?? [];
  if (gap === ' ' || comma === undefined) return editor.insertAfter(end, `,${gap}${item}`);
  // A comment at the end of the line stays with its item.
  if (comma === '') editor.insertAfter(end, ',');
  editor.insertAfter(file.lineEnd(end), `${gap}${item}${comma}`);
}

/** The manifest with `item` among the dependencies of each target. Nothing if one of them is not spelled out. */
export function withDependency(manifest: string, targets: readonly string[], item: string): string | undefined {
  const source = parseSource(manifest);
  const editor = new Editor(source, source.root);
  const calls = targets.map((target) => declarationsOf(target, source));
  if (calls.some(({ length }) => length === 0)) return undefined;
  for (const call of calls.flat()) {
    const [name, list] = [call.arguments[0], argument(call, 'dependencies')];
    if (!name) return undefined;
    if (!list) editor.insertAfter(name.end, `,${gapAt(name.start, source)}dependencies: [${item}]`);
    else if (list.kind === 'array' && !list.isParenthesized) {
      const last = list.elements.at(-1);
      if (last) insertAfter(last, item, editor);
      else editor.insertAfter(list.start + 1, item);
    } else if (['name', 'member', 'call'].includes(list.kind) || (list.kind === 'binary' && list.operator === '+'))
      editor.insertAfter(list.end, ` + [${item}]`);
    else return undefined;
  }
  return editor.toString();
}

/** The manifest with a new target after the one named. Nothing unless that is an item of a list. */
export function withTarget(manifest: string, neighbour: string, declaration: string): string | undefined {
  const source = parseSource(manifest);
  const [call, ...others] = declarationsOf(neighbour, source);
  if (call?.parent?.kind !== 'array' || others.length > 0) return undefined;
  const editor = new Editor(source, source.root);
  insertAfter(call, declaration, editor);
  return editor.toString();
}
