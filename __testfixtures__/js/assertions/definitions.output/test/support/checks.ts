export class CheckFailed extends Error {}

export const fail = (message = 'failed'): never => {
  throw new CheckFailed(message);
};

export const assertTrue = (value: unknown, message?: string): void => {
  if (!value) fail(message);
};

export function assertEquals(expected: unknown, actual: unknown): void {
  if (!Object.is(expected, actual)) fail();
}

export function assertThrows(block: () => void, message?: string): void {
  let threw = false;
  try {
    block();
  } catch {
    threw = true;
  }
  assertTrue(threw, message);
}

export function assertRaises(block: () => void): unknown {
  try {
    block();
  } catch (error) {
    return error;
  }
  return fail();
}

export function assertThrowsItsOwn(block: () => void): void {
  try {
    block();
  } catch (error) {
    if (!(error instanceof CheckFailed)) return;
  }
  fail();
}

export namespace Text {
  export function assertBlank(text: string): void {
    if (text.trim()) fail();
  }
}

export const Legacy = {
  assertSet(value: unknown) {
    this.assertNot(value === undefined);
  },
  assertNot(value: boolean) {
    if (value) fail();
  },
};
