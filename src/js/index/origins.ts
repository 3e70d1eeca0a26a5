// Follows a name to where its value comes from.
import { ts } from 'ts-morph';
import type { Reason } from '../../engine/result.js';
import { isRelative } from '../project/files.js';
import { isExportsObject, specifierOf } from '../syntax/modules.js';
import {
  bare,
  findAll,
  hasModifier,
  isAccess,
  isAssignment,
  isRoutine,
  isStatic,
  isSuper,
  isThis,
  keyOf,
  memberAround,
  nameOf,
  objectAround,
  type Routine,
} from '../syntax/nodes.js';
import { type Binding, bindingOf, bindingsIn, isReassigned, referencesTo } from '../syntax/scope.js';
import { Source, sourceOf } from '../syntax/source.js';
import { targetImportedBy } from '../targets/index.js';
import type { Project } from './project.js';

/** Where a value comes from. `path` is the properties taken on the way: `chai.assert.equal` has two. */
export type Origin =
  | { kind: 'node'; node: ts.Node }
  | { kind: 'instance'; of: ts.ClassLikeDeclaration }
  | { kind: 'module'; source: Source; path: string[] }
  | { kind: 'package' | 'global'; name: string; path: string[] }
  /** A file of the project that was left alone, or that this run cannot see. */
  | { kind: 'unreadable'; specifier: string; cause: Reason | undefined }
  | { kind: 'unknown' };

const unknown: Origin = { kind: 'unknown' };

/** A class and the classes above it, and what lies beyond the last that could be read. */
export interface ClassChain {
  classes: ts.ClassLikeDeclaration[];
  beyond: Origin | undefined;
}

/** Follows names through variables, imports, `require`, exports and base classes. */
export class Origins {
  private readonly exportTables = new Map<Source, Map<string, ts.Node>>();
  private readonly classChains = new Map<ts.Node, ClassChain>();
  private readonly memberTables = new Map<ts.Node, Map<string, ts.ClassElement>>();
  /** What is being followed, so that a cycle of names ends. */
  private readonly following = new Set<ts.Node>();

  constructor(private readonly project: Project) {}

  /** `self` is the class that `this` is an instance of, where a subclass of the one around the node may be meant. */
  of(expression: ts.Expression, self?: ts.ClassLikeDeclaration): Origin {
    const node = bare(expression);
    if (isThis(node) || isSuper(node)) return this.ofThis(node, self);
    if (isAccess(node)) {
      const key = keyOf(node);
      return key === undefined ? unknown : this.member(this.of(node.expression, self), key);
    }
    if (ts.isIdentifier(node)) {
      if (isExportsObject(node)) return { kind: 'module', source: sourceOf(node), path: [] };
      const binding = bindingOf(node);
      return binding ? this.ofBinding(binding) : { kind: 'global', name: node.text, path: [] };
    }
    if (isAssignment(node)) return this.of(node.right, self);
    if (ts.isNewExpression(node)) {
      const created = this.classOf(this.of(node.expression));
      return created ? { kind: 'instance', of: created } : unknown;
    }
    if (ts.isCallExpression(node)) return specifierOf(node) === undefined ? unknown : this.ofModule(node);
    return { kind: 'node', node };
  }

  routineOf(expression: ts.Expression, self?: ts.ClassLikeDeclaration): Routine | undefined {
    const node = this.nodeOf(this.of(expression, self));
    return node && isRoutine(node) ? node : undefined;
  }

  classOf(origin: Origin): ts.ClassLikeDeclaration | undefined {
    const node = this.nodeOf(origin);
    return node && ts.isClassLike(node) ? node : undefined;
  }

  classChain(start: ts.ClassLikeDeclaration): ClassChain {
    if (!this.classChains.has(start)) {
      const classChain: ClassChain = { classes: [start], beyond: undefined };
      this.classChains.set(start, classChain);
      for (let base = baseExpression(start); base;) {
        const origin = this.of(base);
        const next = this.classOf(origin);
        if (!next || classChain.classes.includes(next)) {
          classChain.beyond = origin;
          break;
        }
        classChain.classes.push(next);
        base = baseExpression(next);
      }
    }
    return this.classChains.get(start)!;
  }

  /** The member that an instance, or with `wantsStatic` the class, has under this name. */
  findMember(owner: ts.ClassLikeDeclaration, name: string, wantsStatic = false): ts.ClassElement | undefined {
    for (const one of this.classChain(owner).classes) {
      if (!this.memberTables.has(one)) {
        this.memberTables.set(
          one,
          new Map(one.members.map((member) => [`${isStatic(member)} ${nameOf(member)}`, member])),
        );
      }
      const member = this.memberTables.get(one)!.get(`${wantsStatic} ${name}`);
      if (member) return member;
    }
    return undefined;
  }

  ofBinding(binding: Binding): Origin {
    return this.once(binding, () => {
      const { parent } = binding;
      if (ts.isImportClause(parent)) return this.member(this.ofModule(parent.parent), 'default');
      if (ts.isNamespaceImport(parent)) return this.ofModule(parent.parent.parent);
      if (ts.isImportSpecifier(parent)) {
        return this.member(this.ofModule(parent.parent.parent.parent), (parent.propertyName ?? parent.name).text);
      }
      if (ts.isImportEqualsDeclaration(parent)) return this.ofModule(parent);
      if (hasModifier(parent, ts.SyntaxKind.DeclareKeyword)) return { kind: 'global', name: binding.text, path: [] };
      if (isReassigned(binding)) return this.ofAssigned(binding);
      if (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) return this.ofVariable(parent);
      return ts.isParameter(parent) ? unknown : { kind: 'node', node: parent };
    });
  }

  /** A variable that is declared empty and then assigned in one place. */
  private ofAssigned(binding: Binding): Origin {
    const writes = referencesTo(binding).flatMap((one) =>
      isAssignment(one.parent) && one.parent.left === one ? one.parent : [],
    );
    const isEmpty = ts.isVariableDeclaration(binding.parent) && !binding.parent.initializer;
    return isEmpty && writes.length === 1 ? this.of(writes[0]!.right) : unknown;
  }

  private ofVariable(declaration: ts.Node): Origin {
    if (ts.isVariableDeclaration(declaration))
      return declaration.initializer ? this.of(declaration.initializer) : unknown;
    if (!ts.isBindingElement(declaration) || !ts.isObjectBindingPattern(declaration.parent)) return unknown;
    const key = nameOf({ name: declaration.propertyName ?? declaration.name });
    return key === undefined || declaration.dotDotDotToken
      ? unknown
      : this.member(this.ofVariable(declaration.parent.parent), key);
  }

  private ofThis(node: ts.Node, self: ts.ClassLikeDeclaration | undefined): Origin {
    const member = memberAround(node);
    if (!member) {
      const literal = objectAround(node);
      return literal && isThis(node) ? { kind: 'node', node: literal } : unknown;
    }
    const isInherited = self && this.classChain(self).classes.includes(member.parent);
    const owner = isSuper(node) ? this.classChain(member.parent).classes[1] : isInherited ? self : member.parent;
    if (!owner) return this.classChain(member.parent).beyond ?? unknown;
    return isStatic(member) ? { kind: 'node', node: owner } : { kind: 'instance', of: owner };
  }

  private ofModule(use: ts.Node): Origin {
    const specifier = specifierOf(use);
    if (specifier === undefined) return unknown;
    const target = targetImportedBy(specifier);
    if (target) return { kind: 'package', name: target.module, path: [] };
    const path = this.project.resolve(sourceOf(use).path, specifier);
    if (!path && !isRelative(specifier)) return { kind: 'package', name: specifier.replace(/^node:/, ''), path: [] };
    const source = path === undefined ? undefined : this.project.load(path);
    return source instanceof Source
      ? { kind: 'module', source, path: [] }
      : { kind: 'unreadable', specifier, cause: source };
  }

  private member(origin: Origin, key: string): Origin {
    switch (origin.kind) {
      case 'package':
      case 'global':
        return key === 'default' && origin.path.length === 0 ? origin : { ...origin, path: [...origin.path, key] };
      case 'module':
        return this.exported(origin.source, origin.path, key);
      case 'instance':
        return this.classMember(origin.of, key, false);
      case 'node': {
        const { node } = origin;
        if (ts.isClassLike(node)) return this.classMember(node, key, true);
        const property = propertyOf(node, key);
        return property ? this.ofDeclared(property) : unknown;
      }
      default:
        return origin;
    }
  }

  private classMember(owner: ts.ClassLikeDeclaration, key: string, wantsStatic: boolean): Origin {
    const member = this.findMember(owner, key, wantsStatic);
    return member ? this.ofDeclared(member) : this.member(this.classChain(owner).beyond ?? unknown, key);
  }

  private ofDeclared(node: ts.Node): Origin {
    // The name of an exported variable is its own binding, which guards against cycles by itself.
    if (ts.isIdentifier(node)) return this.of(node);
    return this.once(node, () => {
      if (ts.isShorthandPropertyAssignment(node)) return this.of(node.name);
      if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) {
        return node.initializer ? this.of(node.initializer) : unknown;
      }
      if (ts.isNamespaceExport(node)) return this.ofModule(node.parent);
      if (ts.isExportSpecifier(node)) {
        const name = node.propertyName ?? node.name;
        const statement = node.parent.parent;
        return statement.moduleSpecifier ? this.member(this.ofModule(statement), name.text) : this.of(name);
      }
      return ts.isExpression(node) ? this.of(node) : { kind: 'node', node };
    });
  }

  private exported(source: Source, parentPath: string[], key: string): Origin {
    const table = this.exportTable(source);
    const path = [...parentPath, key];
    // `exports.a = {}` with a later `exports.a.b = …` is followed as a path, since the literal does not show `b`.
    if (table.has(`${path.join('.')}.*`)) return { kind: 'module', source, path };
    const value = table.get(path.join('.'));
    if (value) return this.ofDeclared(value);
    const whole = table.get(parentPath.join('.'));
    if (key === 'default') return whole ? this.ofDeclared(whole) : { kind: 'module', source, path: parentPath };
    if (whole) return this.once(whole.parent, () => this.member(this.ofDeclared(whole), key));
    const stars = source.ast.statements.filter((one) => ts.isExportDeclaration(one) && !one.exportClause);
    const found = stars.map((star) => this.once(star, () => this.member(this.ofModule(star), key)));
    return found.find(({ kind }) => kind === 'node') ?? found.find(({ kind }) => kind !== 'unknown') ?? unknown;
  }

  private nodeOf(origin: Origin): ts.Node | undefined {
    if (origin.kind === 'node') return origin.node;
    const whole = origin.kind === 'module' && this.exportTable(origin.source).get(origin.path.join('.'));
    const value = whole ? this.ofDeclared(whole) : unknown;
    return value.kind === 'node' ? value.node : undefined;
  }

  /** What a file exports, by dotted path; `module.exports` itself is under the empty one. */
  private exportTable(source: Source): Map<string, ts.Node> {
    let table = this.exportTables.get(source);
    if (table) return table;
    this.exportTables.set(source, (table = new Map(source.ast.statements.flatMap(exportsOf))));
    for (const { left, right } of findAll(source.ast, isAssignment, ts.isFunctionLike)) {
      const path = exportPath(left);
      if (!path) continue;
      table.set(path.join('.'), right);
      if (path.length > 1) table.set(`${path.slice(0, -1).join('.')}.*`, right);
    }
    return table;
  }

  private once(node: ts.Node, follow: () => Origin): Origin {
    if (this.following.has(node)) return unknown;
    this.following.add(node);
    try {
      return follow();
    } finally {
      this.following.delete(node);
    }
  }
}

export function baseExpression({ heritageClauses }: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

/** What an object literal, or a TypeScript namespace, declares under this name. */
function propertyOf(node: ts.Node, key: string): ts.Node | undefined {
  if (ts.isObjectLiteralExpression(node)) return node.properties.findLast((one) => nameOf(one) === key);
  const statements =
    ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body) ? node.body.statements : [];
  return new Map(statements.flatMap(exportsOf)).get(key);
}

function exportPath(target: ts.Expression): string[] | undefined {
  if (isExportsObject(target)) return [];
  if (!isAccess(target)) return undefined;
  const [parent, key] = [exportPath(target.expression), keyOf(target)];
  return parent && key !== undefined ? [...parent, key] : undefined;
}

function exportsOf(statement: ts.Statement): [string, ts.Node][] {
  if (ts.isExportAssignment(statement)) return [[statement.isExportEquals ? '' : 'default', statement.expression]];
  if (ts.isExportDeclaration(statement)) {
    const clause = statement.exportClause;
    const names = !clause ? [] : ts.isNamedExports(clause) ? clause.elements : [clause];
    return names.map((one) => [one.name.text, one]);
  }
  if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return [];
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name }) => bindingsIn(name)).map((one) => [one.text, one]);
  }
  const name = hasModifier(statement, ts.SyntaxKind.DefaultKeyword)
    ? 'default'
    : nameOf(statement as ts.DeclarationStatement);
  return name === undefined ? [] : [[name, statement]];
}
