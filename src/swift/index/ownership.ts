// What may happen when a value is released: which deinitializers can run, by way of all that the value owns.
import { memoizeWeakly, wordSet } from '../collections.js';
import type { Declaration } from '../syntax/declarations.js';
import { nodeOf } from '../syntax/tree.js';
import type { Semantics } from './semantics.js';
import { VALUE_TYPES } from './types/sdk.js';
import { partsOfType, type SwiftType, UNKNOWN } from './types/type.js';
import { IMMUTABLE_TYPES, STANDARD_TYPES } from './vocabulary.js';

/** Classes of the system that hold no object of the project's, and end without a trace. */
const INERT_CLASSES = wordSet(`NSObject JSONDecoder JSONEncoder PropertyListDecoder PropertyListEncoder DateFormatter
  NumberFormatter ISO8601DateFormatter DispatchQueue NSLock NSRecursiveLock UserDefaults FileManager HTTPURLResponse`);

/** A deinitializer, or something that may hold any: a closure, or a type that cannot be read. */
export type Ending = Declaration | 'unknown';

interface Holdings {
  endings: Ending[];
  types: Declaration[];
}

function gather(type: SwiftType, into: Holdings): void {
  if (type.kind === 'metatype') return;
  if (type.kind === 'named' && type.declaration) into.types.push(type.declaration);
  else if (type.kind === 'named') {
    if (![VALUE_TYPES, IMMUTABLE_TYPES, INERT_CLASSES].some((names) => names.has(type.name)))
      into.endings.push('unknown');
  } else if (type.kind !== 'optional' && type.kind !== 'tuple') return void into.endings.push('unknown');
  for (const part of partsOfType(type)) gather(part, into);
}

function heldBy(member: Declaration, semantics: Semantics): SwiftType[] {
  if (member.kind === 'case')
    return member.names.flatMap((name) => member.payloadOf(name)).map((one) => semantics.readType(one));
  if (!member.isStored || member.isStatic || member.has('weak') || member.has('unowned')) return [];
  const wrappers = semantics.calleesOf(nodeOf(member.statement));
  const isWrapped = wrappers.isUnknown || wrappers.declarations.length + wrappers.outside.length > 0;
  return [...member.names.map((name) => semantics.storedType(member, name)), ...(isWrapped ? [UNKNOWN] : [])];
}

/** What a value of just this type holds. Its generic parameters are counted where their arguments are written. */
const holdingsOf = memoizeWeakly((semantics: Semantics) =>
  memoizeWeakly((declaration: Declaration): Holdings => {
    const { nominals } = semantics;
    const holdings: Holdings = { endings: [], types: [] };
    const own = nominals.selfType(declaration);
    if (!own?.declaration) return { endings: ['unknown'], types: [] };
    for (const part of nominals.lineage(own).flatMap((one) => one.declaration ?? [])) {
      const base = part.kind === 'class' && part.inherited[0] ? semantics.readType(part.inherited[0]) : undefined;
      // A first name that cannot be read may be a superclass, unless it is a protocol of the standard library.
      if (base && !(base.kind === 'named' && (base.declaration ?? STANDARD_TYPES.has(base.name))))
        gather(base, holdings);
      for (const member of part.members) {
        if (member.kind === 'deinit') holdings.endings.push(member);
        for (const held of heldBy(member, semantics)) if (held.kind !== 'parameter') gather(held, holdings);
      }
    }
    return holdings;
  }),
);

/** A search for an ending of some kind, which remembers the types that have none. Subtypes count too. */
export function searchEndings(semantics: Semantics, test: (ending: Ending) => boolean): (type: SwiftType) => boolean {
  const settled = new Map<Declaration, boolean>();
  return (type) => {
    const start: Holdings = { endings: [], types: [] };
    gather(type, start);
    if (start.endings.some(test)) return true;
    const cameFrom = new Map<Declaration, Declaration | undefined>(start.types.map((one) => [one, undefined]));
    for (const declaration of cameFrom.keys()) {
      if (settled.get(declaration) === false) continue;
      const { endings, types } = holdingsOf(semantics)(declaration);
      if (settled.get(declaration) ?? endings.some(test)) {
        for (let link: Declaration | undefined = declaration; link; link = cameFrom.get(link)) settled.set(link, true);
        return true;
      }
      const isOpen = declaration.kind === 'protocol' || (declaration.kind === 'class' && !declaration.has('final'));
      for (const next of [...types, ...(isOpen ? semantics.subtypesOf(declaration) : [])])
        if (!cameFrom.has(next)) cameFrom.set(next, declaration);
    }
    for (const declaration of cameFrom.keys()) settled.set(declaration, false);
    return false;
  };
}
