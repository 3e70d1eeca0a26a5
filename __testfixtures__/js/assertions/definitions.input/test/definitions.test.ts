import { assertEquals, assertRaises, assertThrows, assertThrowsItsOwn, assertTrue } from './support';
import { CheckFailed, Checks, fail, Legacy, Text } from './support';

export class DefinitionTests {
  testArrowFails() {
    assertTrue(Number('0'), 'not zero');
  }

  testNaNIsItselfPasses() {
    Checks.assertEquals(NaN, Number('x'));
  }

  testExpectedVariableGoesSecondPasses() {
    const [, length] = [0, 'ab'.length];
    assertEquals(length, Number('2'));
  }

  testNamespaceFails() {
    Text.assertBlank('a');
  }

  testObjectMethodFails() {
    Legacy.assertSet(undefined);
  }

  testFlagFails() {
    assertThrows(() => JSON.parse('1'), 'bad JSON');
  }

  testReturnedErrorPasses() {
    assertRaises(() => JSON.parse('{'));
    const error = assertRaises(() => JSON.parse('{'));
    assertTrue(error instanceof SyntaxError);
  }

  testRethrownFailureFails() {
    try {
      JSON.parse('1');
      fail('should throw');
    } catch (error) {
      if (error instanceof CheckFailed) throw error;
    }
  }

  testFailureIsNoErrorFails() {
    assertThrowsItsOwn(() => assertTrue(false));
  }
}
