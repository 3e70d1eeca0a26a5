// Cuts the pieces out of a source file of the package in support/swift, whose README describes the marks.

/** A part of the support code that is added or removed as a whole. */
export interface Piece {
  id: string;
  /** What it declares. Code that mentions one of these uses the piece. */
  names: string[];
  needs: string[];
  imports: string[];
  /**
   * `one` if helpers can have its types in their signatures, so that all modules must see the same declaration.
   * `compiled-in` if it does not work through an import, and `own` if no other target may compile it either.
   */
  copies: 'any' | 'one' | 'compiled-in' | 'own';
  /** The fingerprints of its released texts that behave wrongly. One that the user has not edited is replaced. */
  replaces: string[];
  /** Indented by four spaces. `public` is dropped unless other modules use this copy. */
  code: string;
}

export const PIECE_MARK = '// MARK: testshift:';

/** A declaration at file level that other files can see, or a trait such as `.oneAtATime`. */
const DECLARED_NAME =
  /^(?:@\w+ )*(?:public )?(?:final )?(?:func|class|struct|enum|protocol) (\w+)|^ {4}(?:public )?static var (\w+): Self\b/gm;

export function cutPieces(source: string): Piece[] {
  const sections = source.replaceAll('\r\n', '\n').split(`\n${PIECE_MARK}`).slice(1);
  return sections.map((section) => {
    const headEnd = section.indexOf('\n\n');
    const [id = '', ...facts] = section.slice(0, headEnd).split('\n');
    const code = section.slice(headEnd).trim();
    const wordsAfter = (key: string): string[] =>
      facts.filter((line) => line.startsWith(`// ${key}: `)).flatMap((line) => line.split(' ').slice(2));
    return {
      id,
      names: [...new Set([...code.matchAll(DECLARED_NAME)].flatMap(([, name, trait]) => name ?? trait ?? []))],
      needs: wordsAfter('needs'),
      imports: wordsAfter('imports'),
      // Only some targets link the other package that such a piece imports.
      copies: /^#if canImport\(/.test(code) ? 'own' : wordsAfter('copies').includes('one') ? 'one' : 'any',
      replaces: wordsAfter('replaces'),
      code,
    };
  });
}
