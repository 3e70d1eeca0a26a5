// Reads a word as one shared string, however many tokens hold it.

/** An ASCII letter or digit, `_` or `$`. */
export function isWordCode(code: number): boolean {
  return (
    (code >= 97 && code <= 122) ||
    (code >= 65 && code <= 90) ||
    (code >= 48 && code <= 57) ||
    code === 95 ||
    code === 36
  );
}

const SLOTS = 1 << 16;

/** The last word read with each hash. */
const recent = new Array<string>(SLOTS).fill('');

/** V8 keeps one copy of each property name, which it compares by address and which holds on to no source text. */
function intern(word: string): string {
  return Object.keys({ __proto__: null, [word]: true })[0] ?? word;
}

/** The word whose first character stands at the offset. */
export function wordAt(source: string, start: number): string {
  let hash = source.charCodeAt(start);
  let end = start + 1;
  for (; end < source.length; end++) {
    const code = source.charCodeAt(end);
    if (!isWordCode(code) && code <= 0xa0) break;
    hash = (hash * 31 + code) % SLOTS;
  }
  const known = recent[hash];
  if (known?.length === end - start && source.startsWith(known, start)) return known;
  return (recent[hash] = intern(source.slice(start, end)));
}

/** As a type's name is. */
export function isCapitalized(name: string): boolean {
  return /^_*[A-Z]/.test(name);
}

/** `$0` and its like. */
export function isAnonymous(name: string): boolean {
  return /^\$\d/.test(name);
}
