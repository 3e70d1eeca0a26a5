// Cuts the support code in support/js/pieces into its pieces.
import type * as PieceCode from '../../../support/js/pieces/index.js';
import { ts } from 'ts-morph';
import { readPackageFile } from '../../engine/own-package.js';

import { moduleUses } from '../syntax/modules.js';
import { nameOf } from '../syntax/nodes.js';
import { Source } from '../syntax/source.js';
import { withoutTypes } from '../syntax/without-types.js';

export type PieceName = keyof typeof PieceCode | 'Untyped';

export const adapterName = 'nodeunitApi';

const folder = 'support/js/pieces';
const known = new Map<boolean, ReadonlyMap<string, string>>();

/** The text of each piece with its comment, by name. */
export function piecesIn(isTypeScript: boolean): ReadonlyMap<string, string> {
  if (!known.has(isTypeScript)) {
    const read = (name: string): Source => ownSource(`${folder}/${name}`);
    const files = moduleUses(read('index.ts')).map(({ specifier }) => read(specifier.replace(/\.js$/, '.ts')));
    const pieces = files.flatMap((file) =>
      declaredPieces(isTypeScript ? file : Source.parse('a.js', withoutTypes(file))),
    );
    known.set(isTypeScript, new Map(pieces));
  }
  return known.get(isTypeScript)!;
}

/** The pieces of one of our files, or of a project's support file. */
export function declaredPieces({ ast, text }: Source): [name: string, text: string][] {
  return ast.statements
    .filter((one) => ts.isFunctionDeclaration(one) || ts.isTypeAliasDeclaration(one))
    .map((one) => {
      const above = text.slice(one.pos, one.getStart());
      return [
        nameOf(one) ?? '',
        above.slice(above.lastIndexOf('\n\n') + 1).trimStart() + one.getText().replace(/^export /, ''),
      ];
    });
}

/** Whether a project's piece is called in another way than today's. `withDone` used to run the function at once. */
export function isOutdated(name: string, text: string): boolean {
  return name === 'withDone' && !text.includes('endsAtDone');
}

export function isTypePiece(name: string): boolean {
  return /^[A-Z]/.test(name);
}

/** One of the files that testshift ships. */
export function ownSource(path: string): Source {
  return Source.parse(path, readPackageFile(path).replaceAll('\r', ''));
}
