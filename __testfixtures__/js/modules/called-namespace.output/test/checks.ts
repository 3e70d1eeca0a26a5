// @ts-nocheck: older type declarations let a namespace be called.
import assert = require('assert');

export function checkPositive(number: number): void {
  assert(number > 0);
}
