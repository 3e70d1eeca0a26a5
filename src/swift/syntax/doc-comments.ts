// Edits the list of parameters in a documentation comment.

/** Puts one entry in place of those of the parameters, whose names are joined with `|`. */
export function replaceParameterDocs(comment: string, names: string, entry: string): string {
  const head = String.raw`^([ \t]*(?:///|\*)?[ \t]*- (?:[pP]arameter )?)`;
  const continuation = String.raw`(?:[ \t]*/// {4,}(?![ -]).*\n)*`;
  let count = 0;
  return comment.replace(new RegExp(`${head}(?:${names}):.*\\n${continuation}`, 'gm'), (_, start: string) =>
    count++ > 0 ? '' : `${start}${entry}\n`,
  );
}
