// Looks up declarations by name, in the tests and in the code under test.
import { append, memoize } from '../collections.js';
import type { Declaration } from '../syntax/declarations.js';
import {
  declarationAt,
  isMarkedNoAsync,
  type Sighting,
  signatureAt,
  skim,
  skimInheritance,
  skimInitializers,
  skimOperators,
} from '../syntax/skim.js';
import type { SourceFile } from '../syntax/source.js';
import type { Token } from '../syntax/tokens.js';
import type { LinkedModule } from './modules.js';

export interface CatalogFile {
  text: string;
  module: LinkedModule;
  isTestCode: boolean;
  parse(): SourceFile | undefined;
}

export interface Entry {
  declaration: Declaration;
  file: CatalogFile;
}

export interface Place {
  file: CatalogFile;
  offset: number;
}

const TYPE_KEYWORDS = ['class', 'struct', 'enum', 'actor', 'protocol', 'typealias'];

const DECLARING = new Set([...TYPE_KEYWORDS, 'func', 'var']);

/** What the project declares, by name, the code under test included. Files are read only when a name in them is asked for. */
export class Catalog {
  private readonly sightings = new Map<string, (Sighting & { file: CatalogFile })[]>();

  private readonly placed = new Map<Token, { source: SourceFile; module: LinkedModule }>();

  readonly hasNoncopyableTypes: boolean;

  constructor(readonly files: readonly CatalogFile[]) {
    this.hasNoncopyableTypes = files.some(({ text }) => text.includes('~Copyable'));
    for (const file of files) {
      for (const { keyword, name, offset } of skim(file.text))
        append(this.sightings, name, { keyword, name, offset, file });
    }
  }

  /** Tells which module a file is in, which settles a name that several modules declare. */
  place(source: SourceFile, module: LinkedModule): void {
    if (!this.placed.has(source.root)) this.placed.set(source.root, { source, module });
  }

  sourceOf(root: Token): SourceFile | undefined {
    return this.placed.get(root)?.source;
  }

  moduleOf(root: Token): LinkedModule | undefined {
    return this.placed.get(root)?.module;
  }

  readonly hasModule = memoize((name: string): boolean => this.files.some(({ module }) => module.importName === name));

  parse(file: CatalogFile): SourceFile | undefined {
    const source = file.parse();
    if (source) this.place(source, file.module);
    return source;
  }

  /** The declarations that were sighted, read from their files. */
  read(places: readonly Place[]): Declaration[] {
    const declarations = places.flatMap(({ file, offset }) => {
      const source = this.parse(file);
      return (source && declarationAt(source, offset)) ?? [];
    });
    return [...new Set(declarations)];
  }

  /** The functions of that name, with their bodies. */
  readonly routines = memoize((name: string): Declaration[] => this.read(this.sighted(name, ['func'])));

  readonly initializers = memoize((firstLabel: string): Declaration[] =>
    this.read(this.placesOf(skimInitializers).get(firstLabel) ?? []).filter(({ kind }) => kind === 'init'),
  );

  /** The functions that implement an operator. */
  readonly operators = memoize((name: string): Declaration[] =>
    this.read(this.placesOf(skimOperators).get(name) ?? []),
  );

  /** The types and extensions that name a type as their superclass or one of their protocols. */
  inheritors(name: string): Declaration[] {
    return this.read(this.placesOf(skimInheritance).get(name) ?? []).filter(({ isType }) => isType);
  }

  readonly placesOf = memoize((search: (text: string) => Omit<Sighting, 'keyword'>[]): Map<string, Place[]> => {
    const places = new Map<string, Place[]>();
    for (const file of this.files)
      for (const { name, offset } of search(file.text)) append(places, name, { file, offset });
    return places;
  });

  private sighted(name: string, keywords: readonly string[]): (Sighting & { file: CatalogFile })[] {
    return this.sightings.get(name)?.filter(({ keyword }) => keywords.includes(keyword)) ?? [];
  }

  private find(name: string, keywords: readonly string[]): Entry[] {
    return this.sighted(name, keywords).flatMap(({ file, keyword, offset }) => {
      const source = keyword === 'func' ? undefined : this.parse(file);
      const declaration = keyword === 'func' ? signatureAt(file.text, offset) : source && declarationAt(source, offset);
      return declaration ? [{ declaration, file }] : [];
    });
  }

  readonly types = memoize((name: string): Entry[] => this.find(name, TYPE_KEYWORDS));

  private readonly extensions = memoize((name: string): Entry[] => this.find(name, ['extension']));

  /** The type, if the project has exactly one of that name. */
  onlyType(name: string): Declaration | undefined {
    const types = this.types(name);
    return types.length === 1 ? types[0]?.declaration : undefined;
  }

  /** The declarations of a type and of its extensions. */
  parts(name: string): Declaration[] {
    return [...this.types(name), ...this.extensions(name)].map(({ declaration }) => declaration);
  }

  /** Signatures only: these declarations have no body. */
  readonly functions = memoize((name: string): Entry[] => this.find(name, ['func']));

  /** The files that seem to declare a type, function or global variable of that name. */
  filesDeclaring(name: string, what: 'type' | 'extension' | 'function' | 'global'): CatalogFile[] {
    const keywords = { type: TYPE_KEYWORDS, extension: ['extension'], function: ['func'], global: ['var'] }[what];
    return this.sighted(name, keywords).map(({ file }) => file);
  }

  declares(name: string): boolean {
    return this.sightings.get(name)?.some(({ keyword }) => DECLARING.has(keyword)) ?? false;
  }

  isMutating(name: string): boolean {
    if (this.sighted(name, ['lazy var']).length > 0) return true;
    return this.functions(name).some(({ declaration }) => declaration.has('mutating') || declaration.has('consuming'));
  }

  /** Whether every function of that name is unavailable from async code. */
  readonly isNoAsync = memoize((name: string): boolean => {
    const functions = this.sighted(name, ['func']);
    return functions.length > 0 && functions.every(({ file, offset }) => isMarkedNoAsync(file.text, offset));
  });
}
