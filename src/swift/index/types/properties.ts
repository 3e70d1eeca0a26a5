// Finds properties and globals by name, without parsing the files that declare none of that name.
import { memoize } from '../../collections.js';
import type { Declaration } from '../../syntax/declarations.js';
import { annotatedHeadAt, readHead, skimVariables, VARIABLE_SEEMS } from '../../syntax/skim.js';
import type { Catalog, CatalogFile, Place } from '../catalog.js';

/** Enough declarations of one name to show what it usually is. */
const MOST_HEADS = 200;

export class Properties {
  constructor(private readonly catalog: Catalog) {}

  private placesOf(name: string, seems?: keyof typeof VARIABLE_SEEMS): Place[] {
    const places = this.catalog.placesOf(skimVariables).get(name) ?? [];
    return seems ? places.filter(({ file, offset }) => VARIABLE_SEEMS[seems](file.text, offset)) : places;
  }

  has(name: string): boolean {
    return this.placesOf(name).length > 0;
  }

  /** The files in which a variable of that name is declared without indentation. */
  readonly filesWithGlobal = memoize((name: string): CatalogFile[] => [
    ...new Set(this.placesOf(name, 'global').map(({ file }) => file)),
  ]);

  /** The properties of that name whose use may run code or reach shared state. */
  readonly active = memoize((name: string): Declaration[] =>
    this.catalog.read(this.placesOf(name, 'active')).filter(({ isProperty }) => isProperty),
  );

  /** Each distinct `var name: Type`, read apart from its file. */
  annotated(name: string): Declaration[] {
    const places = this.placesOf(name).slice(0, MOST_HEADS);
    const heads = places.flatMap(({ file, offset }) => annotatedHeadAt(file.text, offset) ?? []);
    return [...new Set(heads)].flatMap((head) => readHead(head) ?? []);
  }

  /** Whether reading some property of that name changes its receiver. */
  readonly mayMutate = memoize((name: string): boolean => this.placesOf(name, 'mutating').length > 0);
}
