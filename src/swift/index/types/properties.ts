// Finds properties and globals by name, without parsing the files that declare none of that name.
import { append, memoize } from '../../collections.js';
import type { Declaration } from '../../syntax/declarations.js';
import { readHead } from '../../syntax/skim.js';
import type { Catalog, CatalogFile } from '../catalog.js';

interface Place {
  file: CatalogFile;
  offset: number;
}

/** Enough declarations of one name to show what it usually is. */
const MOST_HEADS = 200;

export class Properties {
  private places: Map<string, Place[]> | undefined;

  constructor(private readonly catalog: Catalog) {}

  private placesOf(name: string): Place[] {
    if (!this.places) {
      this.places = new Map();
      for (const file of this.catalog.files)
        for (const match of file.text.matchAll(/\b(?:var|let) `?(\w+)/g))
          append(this.places, match[1] ?? '', { file, offset: match.index });
    }
    return this.places.get(name) ?? [];
  }

  has(name: string): boolean {
    return this.placesOf(name).length > 0;
  }

  /** The files in which a variable of that name is declared without indentation. */
  readonly filesWithGlobal = memoize((name: string): CatalogFile[] => {
    const isFlush = ({ file: { text }, offset }: Place): boolean =>
      /\S/.test(text.charAt(text.lastIndexOf('\n', offset) + 1));
    return [
      ...new Set(
        this.placesOf(name)
          .filter(isFlush)
          .map(({ file }) => file),
      ),
    ];
  });

  /** Each distinct `var name: Type`, read apart from its file. */
  annotated(name: string): Declaration[] {
    const heads = this.placesOf(name)
      .slice(0, MOST_HEADS)
      .flatMap(
        ({ file, offset }) =>
          /^\w+ `?\w+`? *:[^=;{}\n/]+/.exec(file.text.slice(offset, offset + 200))?.[0].trim() ?? [],
      );
    return [...new Set(heads)].flatMap((head) => readHead(head) ?? []);
  }

  /** Whether reading some property of that name changes its receiver. */
  readonly mayMutate = memoize((name: string): boolean =>
    this.placesOf(name).some(
      ({ file: { text }, offset }) =>
        /\blazy (\S+ )*$/.test(text.slice(Math.max(0, offset - 40), offset)) ||
        /^[^{=\n]*\{\s*(@\w+\s+)*mutating\s+(get|_read)\b/.test(text.slice(offset, offset + 300)),
    ),
  );
}
