// Where the parts of a declaration's head end.
import type { Declaration } from './declarations.js';

/** After the name and its generic parameters. */
export function nameEnd({ nameTokens, keyword }: Declaration): number {
  const name = nameTokens.at(-1) ?? keyword;
  return name.next?.text === '<' ? name.next.end : name.end;
}

/** After the last word before the body. */
export function headEnd({ body, end }: Declaration): number {
  return body?.previous?.end ?? end;
}
