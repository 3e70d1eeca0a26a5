/** How deep a piece of new code stands, and what one level is. */
export interface Indentation {
  indent: string;
  unit: string;
}

/** Adds indentation to every line but the first. Blank lines stay blank. */
export function indentTail(text: string, indent: string): string {
  return text.replace(/\n(?=[^\n])/g, `\n${indent}`);
}

/** Takes `indent` off every line but the first, unless that would change a multi-line string. */
export function outdentTail(text: string, indent: string): string {
  const [first = '', ...rest] = text.split('\n');
  const isSafe = !text.includes('"""') || rest.every((line) => line === '' || line.startsWith(indent));
  if (!isSafe) return text;
  return [first, ...rest.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))].join('\n');
}

/** The inside of braces that close at `indent`, with each item on a line. Items carry their own inner indentation. */
export function linesInside(items: readonly string[], { indent, unit }: Indentation): string {
  const lines = items.filter((item) => item !== '').map((item) => `\n${indent}${unit}${item}`);
  return lines.length > 0 ? `${lines.join('')}\n${indent}` : '';
}

/** Puts statements at the top of what stands inside braces. */
export function withLeading(inner: string, statements: readonly string[], at: Indentation): string {
  if (statements.length === 0) return inner;
  const lineEnd = inner.indexOf('\n');
  const firstLine = lineEnd < 0 ? inner : inner.slice(0, lineEnd);
  if (lineEnd < 0 || !/^\s*(\/\/.*)?$/.test(firstLine)) return linesInside([...statements, inner.trim()], at);
  const leading = statements.map((statement) => `\n${at.indent}${at.unit}${statement}`).join('');
  return firstLine + leading + inner.slice(lineEnd);
}

/** `head`, then code that stood at `indent` one level deeper, then the closing brace. */
export function nest(head: string, code: string, at: Indentation): string {
  return `${head}${linesInside([indentTail(code.trim(), at.unit)], at)}}`;
}

export function deeper({ indent, unit }: Indentation): Indentation {
  return { indent: indent + unit, unit };
}
