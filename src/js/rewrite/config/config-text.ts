// Writes options into the text of a runner's configuration, and leaves the rest of it as it is.
import { ts } from 'ts-morph';
import { exportedObject, propertyNamed } from '../../syntax/config-object.js';
import { bare } from '../../syntax/nodes.js';
import { lineStart, Source } from '../../syntax/source.js';
import { Style } from '../../syntax/style.js';

export type Quote = (text: string) => string;
export type Code = (quote: Quote) => string;

/** One option. A value that the configuration has already stands, and a list is added to. */
export interface Setting {
  path: string[];
  /** For a comment above it. */
  why?: string;
  value?: Code;
  items?: Code[];
  /** What the runner has in the list unless it is written out. */
  defaults?: Code[];
  /** Items to take out. */
  dropped?: Code[];
  /** Whether it names code that only a new file gets. */
  needsNewFile?: boolean;
}

interface Manner {
  quote: Quote;
  unit: string;
  isJson: boolean;
}

const width = 100;
const plainManner: Manner = {
  quote: (text) => new Style(Source.parse('a.js', '')).quote(text),
  unit: '  ',
  isJson: false,
};

/** The properties that say these settings, one level of an object deep. */
export function propertyLines(settings: readonly Setting[], manner = plainManner): string {
  const { quote, unit, isJson } = manner;
  const indent = (text: string): string => text.replace(/^(?=.)/gm, unit);
  const block = (open: string, body: string, close: string): string =>
    `${open}\n${indent(isJson ? body.replace(/,$/, '') : body)}\n${close}`;
  const said = settings.filter(({ value, items }) => value ?? items?.length);
  return [...new Set(said.map(({ path }) => path[0]!))]
    .map((key) => {
      const own = said.filter(({ path }) => path[0] === key);
      const { path, why, value, items = [], defaults = [] } = own[0]!;
      const name = isJson || !/^\w+$/.test(key) ? quote(key) : key;
      if (path.length > 1)
        return `${name}: ${block(
          '{',
          propertyLines(
            own.map((one) => ({ ...one, path: one.path.slice(1) })),
            manner,
          ),
          '}',
        )},`;
      const list = [...defaults, ...items].map((item) => item(quote));
      const text =
        value?.(quote) ??
        (list.join(', ').length + key.length < width
          ? `[${list.join(', ')}]`
          : block('[', list.map((item) => `${item},`).join('\n'), ']'));
      return `${why && !isJson ? `// ${why}\n` : ''}${name}: ${text},`;
    })
    .join('\n');
}

/** The file's new text, and the settings that could not go in. */
export function withSettings(
  path: string,
  original: string,
  settings: readonly Setting[],
): { text: string; left: Setting[] } {
  const isJson = path.endsWith('.json');
  const prefix = isJson ? 'export default ' : '';
  let text = prefix + original;
  const style = new Style(Source.parse('a.ts', text));
  const unit = /^[ \t]+(?=\S)/m.exec(original.replace(/^ \*.*/gm, ''))?.[0] ?? '  ';
  const manner: Manner = {
    quote: isJson ? (one): string => JSON.stringify(one) : (one): string => style.quote(one),
    unit,
    isJson,
  };
  const left = settings.filter((setting, index) => {
    const later = settings.slice(index + 1).map((one) => one.path);
    const root = exportedObject(Source.parse(isJson ? 'a.ts' : path, text));
    const edited = root && withSetting(text, root, { ...setting, later }, manner);
    text = edited ?? text;
    return edited === undefined;
  });
  return { text: text.slice(prefix.length), left };
}

function withSetting(
  text: string,
  object: ts.ObjectLiteralExpression,
  setting: Setting & { later: string[][] },
  manner: Manner,
): string | undefined {
  const [key, ...rest] = setting.path;
  const property = propertyNamed(object, key!);
  if (object.properties.some(ts.isSpreadAssignment) && !property) return undefined;
  if (!property) {
    // Ahead of the settings that follow it, so that their order does not depend on which run needed which.
    const [next] = setting.later.flatMap(([name]) => propertyNamed(object, name!) ?? []);
    const lines = propertyLines([setting], manner);
    return (next && above(text, next, lines)) ?? appended(text, object, object.properties, lines, manner);
  }
  if (setting.value && rest.length === 0) return text;
  const value = ts.isPropertyAssignment(property) ? bare(property.initializer) : undefined;
  if (rest.length > 0)
    return value && ts.isObjectLiteralExpression(value)
      ? withSetting(
          text,
          value,
          {
            ...setting,
            path: rest,
            later: setting.later.flatMap(([first, ...others]) => (first === key ? [others] : [])),
          },
          manner,
        )
      : undefined;
  if (value && ts.isStringLiteralLike(value)) {
    const listed = `${text.slice(0, value.getStart())}[${value.getText()}]${text.slice(value.end)}`;
    const again = objectAt(listed, object);
    return again && withSetting(listed, again, setting, manner);
  }
  if (!value || !ts.isArrayLiteralExpression(value)) return undefined;

  const plain = (code: string): string => code.replace(/['"\s]/g, '');
  const has = (item: Code) => (element: ts.Node) => plain(element.getText()) === plain(item(manner.quote));
  const stale = value.elements.find((element) => setting.dropped?.some((item) => has(item)(element)));
  const missing = setting.items?.find((item) => !value.elements.some(has(item)));
  const isDefault = (element: ts.Node): boolean =>
    element === stale || Boolean(setting.defaults?.some((item) => has(item)(element)));
  if (stale && !missing && value.elements.every(isDefault) && value.elements.length > setting.defaults!.length)
    return without(text, object.properties, property);
  const next = stale
    ? without(text, value.elements, stale)
    : missing && appended(text, value, value.elements, `${missing(manner.quote)},`, manner);
  return next ? withSetting(next, objectAt(next, object)!, setting, manner) : text;
}

/** The same object in a text that has changed only inside it. */
function objectAt(text: string, object: ts.ObjectLiteralExpression): ts.ObjectLiteralExpression | undefined {
  const find = (node: ts.Node): ts.ObjectLiteralExpression | undefined =>
    ts.isObjectLiteralExpression(node) && node.pos === object.pos ? node : ts.forEachChild(node, find);
  return find(Source.parse(object.getSourceFile().fileName, text).ast);
}

function without(text: string, elements: ts.NodeArray<ts.Node>, element: ts.Node): string {
  const index = elements.indexOf(element);
  const next = elements[index + 1];
  const [start, end] = next
    ? [element.getStart(), next.pos + text.slice(next.pos).search(/\S/)]
    : index > 0
      ? [elements[index - 1]!.end, element.end]
      : [element.pos, elements.end];
  return text.slice(0, start) + text.slice(end);
}

/** Adds lines above a property and its comment, if it starts a line. */
function above(text: string, property: ts.Node, lines: string): string | undefined {
  const start = text.indexOf('\n', property.pos) + 1;
  const indentation = text.slice(lineStart(text, property.getStart()), property.getStart());
  if (!lines || indentation.trim() || text.slice(property.pos, start).includes('/*')) return undefined;
  return `${text.slice(0, start)}${lines.replace(/^(?=.)/gm, indentation)}\n${text.slice(start)}`;
}

/** Adds lines, which end in a comma, to the end of an object or a list. */
function appended(
  text: string,
  holder: ts.Node,
  items: ts.NodeArray<ts.Node>,
  lines: string,
  { unit, isJson }: Manner,
): string {
  if (!lines) return text;
  const indentationAt = (offset: number): string => /^[ \t]*/.exec(text.slice(lineStart(text, offset)))![0];
  const last = items.at(-1);
  const close = holder.end - 1;
  const end = text.slice(0, close).trimEnd().length;
  const isBroken = text.slice(end, close).includes('\n');
  const comma = last && !items.hasTrailingComma ? ',' : '';
  const body = isJson || comma ? lines.replace(/,$/, '') : lines;
  const before = last ? text.slice(0, last.end) + comma + text.slice(last.end, end) : text.slice(0, end);
  if (!isBroken && !lines.includes('\n') && (last || ts.isArrayLiteralExpression(holder)))
    return `${before}${last ? ' ' : ''}${body.replace(/,$/, '')}${text.slice(end)}`;
  const outer = indentationAt(isBroken ? close : holder.getStart());
  const inner =
    isBroken && last && lineStart(text, last.getStart()) > holder.getStart()
      ? indentationAt(last.getStart())
      : outer + unit;
  return `${before}\n${body.replace(/^(?=.)/gm, inner)}\n${outer}${text.slice(close)}`;
}

export const quoted =
  (text: string): Code =>
  (quote) =>
    quote(text);

export const code =
  (value: unknown): Code =>
  () =>
    String(value);

export function when(condition: unknown, ...settings: Setting[]): Setting[] {
  return condition ? settings : [];
}
