// What the generated set-up file is made of.
import { declaredPieces, ownSource } from './pieces.js';

export const setUpHeader = '// Written by testshift: what the old runner did around the tests.';

export const setUpPieces: Record<string, string> = Object.fromEntries(
  declaredPieces(ownSource('support/js/set-up.mjs')),
);
