/** Names that a later run recognizes in code that an earlier one wrote, so they never change. */
export const HELPERS_PROTOCOL = 'SuiteHelpers';
export const LOCK = 'SharedStateLock';
export const TURN = 'SuiteTurn';
export const TURN_PROPERTY = 'suiteTurn';
export const TRAIT = 'oneAtATime';
export const SCOPE = 'testScope';
export const AFTER_SET_UP = 'holdsAfterSetUp';
export const PAUSE = 'letRunLoopTurn';
export const RUN_LOOP_TRAIT = 'TurningRunLoop';
export const RELAY_TRAIT = 'RelayedFailures';
