// Every piece of support code, by the names that it declares.
import { checkPieces } from './checks.js';
import { dualPieces } from './dual.js';
import { inTestBodyPieces } from './in-test-body.js';
import { libraryPieces } from './libraries.js';
import { lifecyclePieces } from './lifecycle.js';
import type { Piece } from './piece.js';
import { skipPieces } from './skips.js';
import { suitePieces } from './suites.js';
import { waitingPieces } from './waiting.js';

export const pieces: readonly Piece[] = [
  ...checkPieces,
  ...lifecyclePieces,
  ...waitingPieces,
  ...inTestBodyPieces,
  ...suitePieces,
  ...dualPieces,
  ...skipPieces,
  ...libraryPieces,
];

const byName = new Map(pieces.flatMap((piece) => piece.names.map((name) => [name, piece] as const)));

export function pieceDeclaring(name: string): Piece {
  const piece = byName.get(name);
  if (!piece) throw new Error(`No support code declares ${name}.`);
  return piece;
}

export function piecesNeededBy({ needs }: Piece): Piece[] {
  return pieces.filter(({ id }) => needs?.includes(id));
}
