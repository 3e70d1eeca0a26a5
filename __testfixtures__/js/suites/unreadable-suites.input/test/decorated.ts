import { suite, test } from '@testdeck/mocha';
import { traced } from './tracing';

@suite
class Traced {
  @test @traced watched() {}
}
