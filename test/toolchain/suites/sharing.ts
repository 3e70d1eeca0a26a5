// Tests that pass alone, and one after another, but not side by side.
import { type Code, part, type Sample } from './code.js';

/** For each way to share state: how to store a token there, and how to read it back. */
export const sharedStates = {
  global: [(token) => `currentToken_N = ${token}`, 'currentToken_N'],
  static: [(token) => `Settings_N.token = ${token}`, 'Settings_N.token'],
  singleton: [(token) => `Session_N.shared.token = ${token}`, 'Session_N.shared.token'],
  'hidden singleton': [(token) => `Account_N().signIn(${token})`, 'Account_N().token'],
  file: [
    (token) => `try ${token}.write(to: tokenFile_N, atomically: true, encoding: .utf8)`,
    'try String(contentsOf: tokenFile_N, encoding: .utf8)',
  ],
  defaults: [
    (token) => `UserDefaults.standard.register(defaults: ["token_N": ${token}])`,
    'UserDefaults.standard.string(forKey: "token_N")',
  ],
  environment: [(token) => `setenv("TOKEN_N", ${token}, 1)`, 'ProcessInfo.processInfo.environment["TOKEN_N"]'],
} satisfies Record<string, [(token: string) => string, string]>;

export type SharedState = keyof typeof sharedStates;

/** Stores a token, leaves time for another test to store its own, and reads it back. */
export function holdingToken(state: SharedState, token: string, isAsync: boolean): Code {
  const [store, read] = sharedStates[state];
  const pause = isAsync ? 'try await Task.sleep(nanoseconds: 30_000_000)' : 'usleep(30_000)';
  return [store(`"${token}"`), pause, `XCTAssertEqual(${read}, "${token}")`];
}

/** A suite whose one test holds a token of its own. */
export function rivalSuite(name: string, state: SharedState): Code {
  const test = ['func testHolds() async throws {', holdingToken(state, name, true), '}'];
  return part(name, `final class ${name}_N: XCTestCase {`, test, '}', '');
}

/** Two suites that must take turns because of this state, and a third that shares nothing. */
export function sharingSample(state: SharedState): Sample {
  const alone = ['final class AloneTests_N: XCTestCase {', 'func testAdds() { XCTAssertEqual(1 + 1, 2) }', '}'];
  return { hasLibrary: true, code: [rivalSuite('FirstTests', state), rivalSuite('SecondTests', state), alone] };
}
