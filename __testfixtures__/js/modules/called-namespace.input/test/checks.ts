// @ts-nocheck: older type declarations let a namespace be called.
import * as assert from 'assert';

export function checkPositive(number: number): void {
  assert(number > 0);
}
