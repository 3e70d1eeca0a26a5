/** Names that a later run recognizes in code that an earlier one wrote, so they never change. */
export const HELPERS_PROTOCOL = 'SuiteHelpers';
export const LOCK = 'SharedStateLock';
export const SCOPE = 'testScope';
