import { TestCase } from './case';

export class LastTests extends TestCase {
  testIsLongFails(): void {
    this.assertTrue('a'.length > 1);
  }
}
