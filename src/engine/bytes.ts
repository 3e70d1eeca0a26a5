// Carries bytes that are not UTF-8 through a string, each as a lone surrogate, which no decoded text can hold.
import { isUtf8 } from 'node:buffer';

const offset = 0xdc00;
const strayByte = /([\udc80-\udcff])/u;

export function decodeKeepingBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const character = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  return bytes.toString('latin1').replace(character, (match) => {
    const own = Buffer.from(match, 'latin1');
    return isUtf8(own) ? own.toString() : String.fromCharCode(...[...own].map((byte) => offset + byte));
  });
}

/** The bytes of a file's content, or of a report that quotes it. */
export function bytesOf(text: string): Buffer {
  if (!strayByte.test(text)) return Buffer.from(text);
  const parts = text.split(strayByte);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - offset))),
  );
}
