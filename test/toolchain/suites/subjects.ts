// The kinds of object that a generated test examines, as a fixture or as a local. Declarations.swift has their code.

export interface Kind {
  type: string;
  /** `name` is for the log, and `helper` is the object of the kind that it `needs`. */
  make(name: string, helper: string): string;
  /** What follows the subject to add 1 to its value. */
  bump?: string;
  isValue?: boolean;
  needs?: Kind;
  /** It has no `value`, and is only there for the kind that needs it. */
  isOnlyAHelper?: boolean;
  /** It gives the same log each time only if all that touches it runs on the main thread. */
  isSynchronous?: boolean;
}

/** A subject as one test sees it. */
export interface Subject {
  /** The variable, and the expression that gives the object. */
  name: string;
  access: string;
  kind: Kind;

  isOptional: boolean;
  value: number;
}

const plain = (type: string, more: Partial<Kind> = {}): Kind => ({ type, make: () => `${type}()`, ...more });
const named = (type: string): Kind => ({ type, make: (name) => `${type}("${name}")` });

export const meter = named('Meter_N');
export const counter = plain('Counter_N');
export const screen = plain('Screen_N');
/** Its value changes when the main queue drains, which must not happen between set-up and the test. */
export const inbox = plain('Inbox_N', { isSynchronous: true });
const stub = plain('SourceStub_N', { isOnlyAHelper: true });
const newFile = 'FileManager.default.temporaryDirectory.appendingPathComponent(UUID().uuidString)';
const file: Kind = { type: 'URL', make: () => newFile, isOnlyAHelper: true };
const onMeter = (type: string): Kind => ({ type, needs: meter, make: (_, helper) => `${type}(${helper})` });

export const objects = [meter, counter, named('Gauge_N'), plain('Lease_N')];

/** Their state is out of sight of the code that holds them. */
export const indirect: Kind[] = [
  named('Holder_N'),
  { type: 'Ledger_N', needs: file, make: (_, helper) => `Ledger_N(url: ${helper})` },
  { type: 'Client_N', needs: stub, make: (_, helper) => `Client_N(source: ${helper})` },
  { type: 'Client_N', make: () => 'Client_N(source: SourceStub_N())' },
  { type: '(any Counting_N)', make: () => 'CountingSpy_N()' },
  { type: 'Callback_N', make: () => 'Callback_N.make()' },
];

export const kinds: Kind[] = [
  ...objects,
  ...indirect,
  meter,
  plain('Tally_N', { isValue: true }),
  plain('Ticket_N', { isValue: true, bump: '()' }),
  plain('Cursor_N', { isValue: true, bump: '[1]' }),
  plain('Memo_N', { isValue: true, bump: '.value += 1' }),
  { type: 'Crate_N<Meter_N>', make: (name) => `Crate_N(Meter_N("${name}"))` },
  plain('Panel_N', { isSynchronous: true }),
  plain('Presenter_N', { isSynchronous: true }),
  plain('Reader_N', { needs: plain('Installer_N') }),
  onMeter('Follower_N'),
  onMeter('Watcher_N'),
  onMeter('Deferred_N'),
];

export function bump(subject: Subject): string {
  subject.value += 1;
  const { bump = '.bump()' } = subject.kind;
  return `${bump.startsWith('[') ? '_ = ' : ''}${subject.access}${bump}`;
}
