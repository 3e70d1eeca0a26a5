export type Plist = string | Plist[] | PlistDictionary;
export interface PlistDictionary {
  [key: string]: Plist | undefined;
}

const token = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"((?:[^"\\]|\\[^])*)"|([{}()])|((?:[^\s{}()=;,"/]|\/(?![/*]))+)/g;

/** A value or a bracket, and where it stands. */
export interface PlistToken {
  text: string;
  isBracket: boolean;
  start: number;
  end: number;
}

export function lexPlist(text: string): PlistToken[] {
  const tokens: PlistToken[] = [];
  for (const match of text.matchAll(token)) {
    const found = match[1] ?? match[2] ?? match[3];
    if (found !== undefined)
      tokens.push({ text: found, isBracket: !!match[2], start: match.index, end: match.index + match[0].length });
  }
  return tokens;
}

function unescape(quoted: string): string {
  return quoted.replace(/\\(?:U([\da-f]{4})|(.))/gi, (_, code?: string, char?: string) =>
    code === undefined ? (char ?? '') : String.fromCharCode(parseInt(code, 16)),
  );
}

/** Reads the old-style property list of a `project.pbxproj`. A damaged one gives as much as could be read. */
export function parsePlist(text: string): PlistDictionary {
  const open: Plist[][] = [];
  let items: Plist[] = [];
  for (const [, quoted, bracket, bare] of text.matchAll(token)) {
    if (bare !== undefined) items.push(bare);
    else if (quoted !== undefined) items.push(unescape(quoted));
    else if (bracket === '{' || bracket === '(') {
      open.push(items);
      items = [];
    } else if (bracket !== undefined) {
      const closed = bracket === '}' ? pairUp(items) : items;
      items = open.pop() ?? [];
      items.push(closed);
    }
  }
  return asDictionary(items[0]);
}

function pairUp(items: Plist[]): PlistDictionary {
  const dictionary: PlistDictionary = Object.create(null);
  for (let index = 0; index < items.length; index += 2) dictionary[asString(items[index])] = items[index + 1];
  return dictionary;
}

export function asDictionary(value: Plist | undefined): PlistDictionary {
  return typeof value === 'object' && !Array.isArray(value) ? value : {};
}

export function asString(value: Plist | undefined): string {
  return typeof value === 'string' ? value : '';
}

export function asStrings(value: Plist | undefined): string[] {
  return Array.isArray(value) ? value.map(asString) : [];
}
