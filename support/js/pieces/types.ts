// For TypeScript only.

/** A value that the old runner left without a type. */
export type Untyped = any;
