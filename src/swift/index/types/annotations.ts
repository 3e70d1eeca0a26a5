// What a written type means.
import type { Token } from '../../syntax/tokens.js';
import { parseType, type WrittenType } from '../../syntax/written-types.js';
import { optionalOf, sdkType, type SwiftType, UNKNOWN, VOID } from './type.js';

/** Says what a name means: on its own, or as a member of `outer`. */
export type NameLookup = (name: Token, typeArguments: SwiftType[], outer: SwiftType | undefined) => SwiftType;

export function meaningOfType(written: WrittenType, lookUp: NameLookup): SwiftType {
  const parts = written.parts.map((part) => meaningOfType(part, lookUp));
  const [first = UNKNOWN] = parts;
  switch (written.kind) {
    case 'named': {
      const { text } = written.name;
      const outer = written.outer && meaningOfType(written.outer, lookUp);
      if (outer && (text === 'Type' || text === 'Protocol')) return { kind: 'metatype', instance: outer };
      if (text === 'Void' || text === 'AnyClass')
        return text === 'Void' ? VOID : { kind: 'metatype', instance: UNKNOWN };
      return text === 'Optional' ? optionalOf(first) : lookUp(written.name, parts, outer);
    }
    case 'collection':
      return sdkType(parts.length === 2 ? 'Dictionary' : 'Array', ...parts);
    case '?':
    case '!':
      return optionalOf(first, written.kind === '!');
    case 'any':
    case 'some':
      return first.kind === 'named' ? { ...first, isExistential: written.kind === 'any' } : first;
    case 'tuple':
      return { kind: 'tuple', labels: written.labels, elements: parts };
    case 'function':
      return { kind: 'function', parameters: parts.slice(0, -1), result: parts.at(-1) ?? UNKNOWN };
    default:
      // The members of a composition are those of several types.
      return UNKNOWN;
  }
}

export function readType(tokens: readonly Token[], lookUp: NameLookup): SwiftType {
  return meaningOfType(parseType(tokens), lookUp);
}
