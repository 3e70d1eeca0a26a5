type Body = (context: any) => unknown;
type Options = { timeout?: number; retry?: number };
type Hook = (body: Body, timeout?: number) => void;

interface Declare {
  (title: unknown, body?: Body, timeout?: number): void;
  (title: unknown, options: Options, body: Body): void;
  each<Row = any>(rows: Iterable<Row>): DeclareRows;
  skipIf(condition: unknown): Declare;
  runIf(condition: unknown): Declare;
  skip: Declare;
  only: Declare;
  todo: Declare;
  fails: Declare;
  failing: Declare;
}

interface DeclareRows {
  (title: unknown, body: (...row: any[]) => unknown, timeout?: number): void;
  (title: unknown, options: Options, body: (...row: any[]) => unknown): void;
}

interface Expect {
  (actual: unknown, message?: string): any;
  fail(message?: string): never;
  [name: string]: any;
}

export const describe: Declare;
export const it: Declare;
export const test: Declare;
export const beforeAll: Hook;
export const beforeEach: Hook;
export const afterEach: Hook;
export const afterAll: Hook;
export const expect: Expect;
