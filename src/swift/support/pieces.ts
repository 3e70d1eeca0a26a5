// Every piece of support code, by the names that it declares.
import { readPackageFile } from '../../engine/own-package.js';
import { memoize, reachable } from '../collections.js';
import { LOCK } from './names.js';
import { cutPieces, type Piece } from './piece.js';

function cut(...files: string[]): Piece[] {
  return files.flatMap((file) => cutPieces(readPackageFile(`support/swift/Sources/TestshiftSupport/${file}.swift`)));
}

const STANDS_IN =
  "/// Stands in for XCTest's function beside the project's overloads: only the compiler can tell which a call means.";

/** `dualAssertEqual` as `XCTAssertEqual`. The package cannot hold this form, which hides XCTest's own. */
function underXCTestsName(piece: Piece): Piece {
  const id = piece.id.replace(/^dual/, 'XCT');
  return {
    ...piece,
    id,
    names: [id],
    copies: 'compiled-in',
    code: `${STANDS_IN}\n${piece.code.replaceAll(piece.id, id)}`,
  };
}

const dual = cut('BothFrameworks');
const [relay, ...relayReceivers] = cut('Relay') as [Piece, ...Piece[]];

/** In the order in which a project gets them. */
export const pieces: readonly Piece[] = [
  ...cut('Comparisons', 'Checks', 'Lifecycle', 'Waiting', 'InTestBody', 'Suites'),
  ...dual,
  ...dual.filter(({ id }) => /^dual(Assert|Unwrap)/.test(id)).map(underXCTestsName),
  ...cut('Skips', 'Libraries'),
  ...relayReceivers,
];

/** The lock for a process that has no other copy of it. It is stored under the id and the name of the usual one. */
export const soleLock = {
  code: cut('SoleLock')
    .map(({ code }) => code.replace(`Sole${LOCK}`, LOCK))
    .join(),
};

/** A piece as a module gets it that cannot import Swift Testing. It is stored under the id and the name of the usual one. */
export function withoutTesting(piece: Piece): Piece {
  const [name = ''] = piece.names;
  return piece.id === 'dual' ? { ...relay, id: piece.id, code: relay.code.replace('checkAndRelay', name) } : piece;
}

const byName = new Map(pieces.flatMap((piece) => piece.names.map((name) => [name, piece] as const)));

export function pieceDeclaring(name: string): Piece {
  const piece = byName.get(name);
  if (!piece) throw new Error(`No support code declares ${name}.`);
  return piece;
}

export function piecesNeededBy({ needs }: Piece): Piece[] {
  return pieces.filter(({ id }) => needs.includes(id));
}

export const withNeededPieces = memoize((piece: Piece): Piece[] => [...reachable([piece], piecesNeededBy)]);
