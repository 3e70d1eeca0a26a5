import { outsideModules } from '../index/foreign.js';
import type { Suite } from '../index/suites.js';
import type { Unit } from '../index/units.js';
import { findBindings } from '../syntax/bindings.js';
import { Editor } from '../syntax/editor.js';
import { hasInterpolation, Operand } from '../syntax/operands.js';
import { encloses, isKeyword, isLabel, isMemberName, spanOf, spell, statementsOf } from '../syntax/statements.js';
import { findAll, type Token } from '../syntax/tokens.js';

/** Where an expression is wanted, with no instance at hand: in an attribute of `suite` or of one of its tests. */
export interface StaticPlace {
  suite: Suite;
  at: Unit;
  nameOf(suite: Suite): string;
  /** Collects the declarations that the expression reads. */
  reads: Set<Unit>;
}

/** The one expression that a constant or a computed property stands for. */
function valueOf({ declaration }: Unit): Token[] | undefined {
  if (declaration.kind === 'let') return declaration.initializer;
  const [only, ...others] = declaration.isProperty && declaration.body ? statementsOf(declaration.body) : [];
  if (!only || others.length > 0 || isKeyword(only.first, 'get', 'if', 'switch')) return undefined;
  return only.first.text === 'return' ? only.tokens.slice(1) : only.tokens;
}

function inlineProperty(name: string, place: StaticPlace, depth: number): string | undefined {
  const property = place.suite.chain.flatMap((suite) => suite.type.ownMembers(name)).at(-1);
  const value = property && valueOf(property);
  const text = value && spellStatic(value, property, place, depth + 1);
  if (!value || text === undefined) return undefined;
  const { type } = property.declaration;
  const typeText = type.length > 0 ? spellStatic(type, property, place, depth + 1) : '';
  if (typeText === undefined) return undefined;
  if (value[0]?.text === '.') return `${typeText}${text}`;
  if (!['', 'Bool', 'Int', 'String'].includes(spell(type))) return `(${text} as ${typeText})`;
  return new Operand(value).needsParenthesesAfterPrefix ? `(${text})` : text;
}

function hasImportsOf(from: Unit, at: Unit): boolean {
  const needed = [
    ...outsideModules(from.file),
    ...from.source.importedModules.filter((name) => [...from.module.sees].some((one) => one.importName === name)),
  ];
  return needed.every((name) => at.source.importedModules.includes(name));
}

/** The expression as it must be written at another place, or nothing if it needs an instance, a local or something out of sight. */
export function spellStatic(tokens: Token[], from: Unit, place: StaticPlace, depth = 0): string | undefined {
  const span = spanOf(tokens);
  if (depth > 4 || hasInterpolation(tokens) || from.uses.some(({ token }) => encloses(span, token))) return undefined;
  const editor = new Editor(from.source, span);
  for (const token of findAll(tokens, (one) => one.kind === 'word' && !isLabel(one))) {
    const reference = from.references.find((one) => one.token === token && one.isCertain);
    const target = reference?.targets[0]?.unit;
    if (!target || reference.targets[0]?.declaration !== target.declaration) {
      if (isMemberName(token)) continue;
      const isReceiver = /^[sS]elf$/.test(token.text) && from.references.some((one) => one.token === token.next?.next);
      const isLocal = findBindings(token, from.declaration).some(({ name }) => !encloses(span, name));
      const isUnknown =
        !/^(true|false|nil|try|as|is|ProcessInfo|Bool|Int|String)$/.test(token.text) && !hasImportsOf(from, place.at);
      if (!isReceiver && (isLocal || isUnknown || /^(self|Self|super|await)$/.test(token.text))) return undefined;
      continue;
    }
    if (!target.isVisibleIn(place.at.file) && (!target.isOnTestInstance || target.declaration.isStatic))
      return undefined;
    const owner = target.owner?.type?.suite;
    const isReceiver = target.type?.suite && token.next?.text === '.';
    const whole = {
      start: isMemberName(token) ? (token.previous?.previous ?? token).start : token.start,
      end: token.end,
    };
    if (target.isOnTestInstance && !target.declaration.isStatic) {
      const inlined = owner && target.declaration.isProperty ? inlineProperty(target.name, place, depth) : undefined;
      if (inlined === undefined) return undefined;
      editor.overwrite(whole, inlined);
    } else if (target.extendsTestCase || target.declaration.has('class')) return undefined;
    else if (!isReceiver) {
      place.reads.add(target);
      if (owner) editor.overwrite(whole, `${place.nameOf(owner)}.${token.text}`);
    }
  }
  return editor.toString();
}
