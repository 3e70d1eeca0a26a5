// What the core asks of a runner that tests move to. Each has a folder in `targets`.
import type { Settings } from '../../engine/language.js';
import type { Style } from '../syntax/style.js';

export type TargetId = NonNullable<Settings['target']>;

export interface Target {
  /** Also the name of its package and of its command. */
  id: TargetId;
  name: string;
  /** What a test file imports `describe` and `expect` from. */
  module: string;
  /** The object with its mocks and its settings for one file. */
  utility: 'jest' | 'vi';
  /** The dependencies that make it a package's runner. */
  packages: readonly string[];
  configuration: ConfigurationPlaces;
  loading: Loading;
  calls: Calls;
  matchers: Matchers;
}

/** Where its options are written. */
interface ConfigurationPlaces {
  /** Without their extensions. */
  fileNames: readonly string[];
  manifestKey?: string;
  /** The property that holds the options, where the file configures more than the runner. */
  optionsKey?: string;
}

/** How it loads a test file. */
interface Loading {
  /** Whether every test file runs as an ES module, and so in strict mode. Then `module` cannot be required. */
  forcesModules: boolean;
  /** Whether each file gets its own `require` and its own built-in classes. */
  isSandboxed: boolean;
  /** Whether it compiles standard decorators and their metadata, and not only TypeScript's experimental ones. */
  compilesAllDecorators: boolean;
  globals: Globals;
  /** A name that it hands to each CommonJS module, and that cannot be declared again. */
  moduleVariable?: string;
  /** Whether a setting lets `console` write to the process's own streams. */
  canShareOutput: boolean;
  /** What it puts into the environment. */
  variables: Readonly<Record<string, string>>;
}

type Globals =
  | { isAlwaysOn: true; broughtBy: readonly string[] }
  | {
      isAlwaysOn: false;
      isSwitchedOn(configText: string, scripts: readonly string[]): boolean;
      /** A comment of its own, by which a moved file that imports nothing is known again. */
      mark: string;
    };

/** How its `describe`, `test` and hooks behave, and how their variants are spelled. */
interface Calls {
  /** Whether they take `{ timeout, retry }`. A suite's limit then holds for its tests. */
  takeOptions: boolean;
  /** Whether a test or hook is handed `skip` and `task`. */
  passContext: boolean;
  /** Whether a suite's function runs only after the code around it. */
  declareLate: boolean;
  /** Whether a test fails that returns anything but a promise, and a suite that returns anything. */
  refuseResults: boolean;
  /** Whether no setting saves a file without tests, or a suite that has hooks and no tests. */
  refuseIdleHooks: boolean;
  /** Whether an error that is thrown from a timer or an event fails the test that is running. */
  blameRunningTest: boolean;
  /** Whether a suite's `afterEach` and `afterAll` hooks run last to first, under these options. */
  reverseAfterHooks(options: Readonly<Record<string, unknown>>): boolean;
  /** The time limit that stands for none. */
  noLimit: string;
  /** The placeholder that prints any value in the title of a row. */
  anyValue: string;
  /** The variant of `test` that must fail, and whether a failure that is only recorded counts for it. */
  failing: { name: string; seesRecorded: boolean };
  /** The variants that take a condition. Without them, `?:` chooses the function. */
  conditional?: { skipIf: string; runIf: string };
  /** The call on `utility` that sets a file's time limit. */
  setLimit(limit: string, style: Style): string;
  /** The call on `utility` that sets the retries, where no option does. */
  setRetries?(count: string, style: Style): string;
}

/** What its `expect` offers. */
interface Matchers {
  /** Whether it is also chai's: it takes a message, has `fail` and chains, and a matcher returns something truthy. */
  areChais: boolean;
  /** Whether `expect.soft` records a failure and goes on. If not, support code does. */
  haveSoft: boolean;
  /** The matchers that not every runner has, each with the first major version that does. */
  extra: Readonly<Partial<Record<'toSatisfy' | 'toBeOneOf', number>>>;
  /** The matcher that compares lists item by item, and so tells `[1, undefined]` from `[1]`. */
  sameItems: string;
  /** Whether `rejects.toThrow()` accepts a rejection that is not an Error. */
  acceptAnyRejection: boolean;
  /** The global classes without which a `toBe` on two different values throws. */
  toBeNeeds: readonly string[];
}
