import { suite, test } from '@testdeck/mocha';

export const sample = [1, 2];

@suite
class First {
  @test runs() {}
}
