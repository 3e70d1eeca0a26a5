export * from './checks';
export * as Checks from './checks';
