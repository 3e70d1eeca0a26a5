// A failing macro reflects on its operands to any depth. It survives one reference back to an object, but not several.
import { memoize, memoizeWeakly } from '../../collections.js';
import type { Catalog } from '../catalog.js';
import { type Semantics, semanticsOf } from '../semantics.js';
import { genericNames } from './scopes.js';
import { partsOfType, type SwiftType } from './type.js';
import type { Declaration } from '../../syntax/declarations.js';
import { findWords } from '../../syntax/tokens.js';

/** A type of the project that a value holds. */
interface Edge {
  to: Declaration;
  isWeak: boolean;
  isInCollection: boolean;
}

function isObject({ to }: Edge): boolean {
  return to.kind !== 'struct' && to.kind !== 'enum';
}

/** The argument of `Identifier<User>` is only a tag. */
function storesItsArguments(type: Declaration): boolean {
  const names = genericNames(type);
  if (names.length === 0) return false;
  const holders = type.members.filter(({ isStored, kind }) => isStored || kind === 'case');
  return holders.some(({ statement }) => findWords(statement.tokens, (word) => names.includes(word)).length > 0);
}

function edgesTo(type: SwiftType, isWeak: boolean, isInCollection = false): Edge[] {
  if (type.kind === 'function' || type.kind === 'metatype') return [];
  const to = type.kind === 'named' ? type.declaration : undefined;
  const parts = to && !storesItsArguments(to) ? [] : partsOfType(type);
  const inner = parts.flatMap((part) => edgesTo(part, isWeak, isInCollection || (type.kind === 'named' && !to)));
  return to ? [{ to, isWeak, isInCollection }, ...inner] : inner;
}

class Cycles {
  constructor(private readonly types: Semantics) {}

  private readonly lineageOf = memoize((declaration: Declaration) => {
    const type = this.types.nominals.selfType(declaration);
    return type ? this.types.nominals.lineage(type) : [];
  });

  private readonly edgesOf = memoize((declaration: Declaration): Edge[] => {
    const { nominals, expressions } = this.types;
    const lineage = this.lineageOf(declaration);
    if (lineage.some(({ name }) => name === 'CustomReflectable')) return [];
    return lineage.flatMap((owner) =>
      (owner.declaration?.members ?? []).flatMap((member) => {
        if (member.kind === 'case') {
          const payloads = member.names.flatMap((name) => member.payloadOf(name));
          return payloads.flatMap((written) => edgesTo(nominals.read(written), false));
        }
        const isRequirement = member.isProperty && declaration.kind === 'protocol';
        if (member.isStatic || !(member.isStored || isRequirement)) return [];
        const isWeak = member.has('weak') || member.has('unowned');
        return member.names.flatMap((name) =>
          edgesTo(expressions.storedType({ declaration: member, owner }, name), isWeak),
        );
      }),
    );
  });

  /** The classes that name the protocol itself. Those of a protocol that refines it are held under that one. */
  private readonly adopters = memoize(({ name }: Declaration): Declaration[] => {
    const { catalog, nominals } = this.types;
    const types = catalog.inheritors(name).flatMap((part) => nominals.selfType(part)?.declaration ?? []);
    return types.filter(({ kind }) => kind === 'class');
  });

  /** Whether what stands behind a protocol keeps many of a type, each of which may point back to it. */
  private keepsMany(protocol: Declaration, held: Declaration | undefined): boolean {
    return this.adopters(protocol).some((adopter) =>
      this.edgesOf(adopter).some(({ to, isInCollection }) => to === held && isInCollection),
    );
  }

  readonly startAt = memoize((root: Declaration): boolean => {
    const visited = new Set<Declaration>();
    const returnedTo = new Set<Declaration>();
    const visit = (edge: Edge, path: Edge[]): boolean => {
      const { to, isWeak, isInCollection } = edge;
      const isProtocol = to.kind === 'protocol';
      // A mock holds other values of its protocol; what points back through one is weak, or one of many.
      const isOfType = (earlier: Edge): boolean =>
        earlier.to === to ||
        ((!isProtocol || isWeak || isInCollection) &&
          this.lineageOf(earlier.to).some(({ declaration }) => declaration === to));
      const at = path.findLastIndex(isOfType);
      const target = path[at]?.to;
      if (target) {
        if (!path.slice(at).some(isObject)) return false;
        if (returnedTo.has(target) || [...path.slice(at + 1), edge].some((one) => one.isInCollection)) return true;
        returnedTo.add(target);
        return false;
      }
      if (isProtocol && path.length > 0) return isWeak && this.keepsMany(to, path.at(-1)?.to);
      if (visited.has(to)) return false;
      visited.add(to);
      return this.edgesOf(to).some((next) => visit(next, [...path, edge]));
    };
    const start = (to: Declaration): boolean => visit({ to, isWeak: false, isInCollection: false }, []);
    return start(root) || (root.kind === 'protocol' && this.adopters(root).some(start));
  });
}

const cyclesOf = memoizeWeakly((catalog: Catalog) => new Cycles(semanticsOf(catalog)));

/** Whether the stored properties of a value of the type can lead back to one object in several ways. */
export function mayHoldCycle(type: SwiftType, catalog: Catalog): boolean {
  return edgesTo(type, false).some(({ to }) => cyclesOf(catalog).startAt(to));
}
