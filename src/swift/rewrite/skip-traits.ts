// Writes a skip as a trait.
import type { Suite, Unit } from '../index/model.js';
import type { Gate } from '../plan/lifecycle/gates.js';
import type { StaticCode, StaticPlace, StaticValue } from '../plan/lifecycle/static-values.js';
import { AFTER_SET_UP } from '../support/names.js';
import { Editor } from '../syntax/editor.js';
import type { Node } from '../syntax/nodes.js';
import { levelOf, levelOfOperator, linksOf } from '../syntax/roles.js';
import { encloses, spanOf } from '../syntax/statements.js';
import { nodesInFlow } from '../syntax/tree.js';
import { isCapitalized } from '../syntax/words.js';
import { argumentList } from './calls.js';
import { traitComment } from './messages.js';
import { nameCondition } from './named-conditions.js';
import type { Site } from './site.js';

/** A value as one term that keeps its declared type. Alone, it needs no parentheses. */
function valueText(site: Site, { node, value, type }: StaticValue, isAlone: boolean): string {
  const [text, typeText] = [staticText(site, value), staticText(site, type)];
  const [first] = linksOf(node);
  const enclose = (term: string): string => (isAlone ? term : `(${term})`);
  if (first?.kind === 'member' && !first.base) return typeText + text;
  if (!['', 'Bool', 'Int', 'String'].includes(typeText)) return enclose(`${text} as ${typeText}`);
  return levelOf(node) < Infinity || node.kind === 'prefix' ? enclose(text) : text;
}

function staticText(site: Site, { unit, span, qualified, inlined }: StaticCode, isTerm = true): string {
  const editor = new Editor(unit.source, span);
  for (const { span: part, owner, name } of qualified)
    editor.overwrite(part, `${site.plan.naming.modernNameOf(owner)}.${name}`);
  for (const one of inlined) {
    const isAlone = one.span.start === span.start && one.span.end === span.end;
    editor.overwrite(one.span, valueText(site, one, isAlone && !isTerm));
  }
  return editor.toString();
}

function braced(site: Site, head: string, body: string): string {
  return `${head} {\n${site.source.indentUnit}${body}\n}`;
}

function availabilityCheck(site: Site, { platforms }: Gate, versions: string): string {
  const list = versions.endsWith('*') ? versions : `${versions}, *`;
  const [platform = '', version = ''] = (list.split(',')[0] ?? '').split(' ');
  const numbers = version.split('.').filter((number, at) => at === 0 || number !== '0');
  const isolation = site.unit.module.isMainActorByDefault ? 'nonisolated ' : '';
  return nameCondition(
    site,
    `has${platform.charAt(0).toUpperCase()}${platform.slice(1)}${numbers.join('_')}`,
    platforms,
    (name) => braced(site, `${isolation}private var ${name}: Bool`, `if #available(${list}) { true } else { false }`),
  );
}

function traitOf(site: Site, gate: Gate, place: StaticPlace): string {
  const { condition, message, platforms } = gate;
  const { skips, naming } = site.plan;
  const spell = (node: Node, isTerm = false): string | undefined => {
    const code = skips.asStatic(node, gate, place);
    if (!code) return undefined;
    // Without its parentheses, a condition shares its name with others that say the same.
    const inner = spanOf(node.innerTokens);
    const isBare = !isTerm && [...code.qualified, ...code.inlined].every(({ span }) => encloses(inner, span));
    return staticText(site, isBare && encloses(code.span, inner) ? { ...code, span: inner } : code, isTerm);
  };
  const comment = message && traitComment(site, message, (node) => spell(node));
  const plain = (runs: boolean, text: string): string =>
    `.${runs ? 'enabled' : 'disabled'}(${argumentList(`if: ${text}`, comment)})`;
  if (condition.kind === 'always') return `.disabled(${comment ?? ''})`;
  if (condition.kind === 'available')
    return plain(condition.runsThere, availabilityCheck(site, gate, condition.versions));
  const { clauses } = condition;
  const runs = condition.kind === 'unless';
  const isJoined = clauses.length > 1;
  const text = clauses
    .map((clause) =>
      isJoined && levelOf(clause) < levelOfOperator('&&') ? `(${spell(clause)})` : spell(clause, isJoined),
    )
    .join(' && ');
  const isRehearsed = skips.isRehearsed(gate, place.suite);
  if (!isRehearsed && !skips.needsMainActor(gate)) return plain(runs, text);
  const named = (wanted: string, effects: string, body: string): string =>
    nameCondition(site, wanted, platforms, (name) =>
      braced(site, `@Sendable @MainActor private func ${name}() async${effects} -> Bool`, body),
    );
  if (!isRehearsed) {
    const [subject] = nodesInFlow(clauses, 'name', 'member')
      .filter(({ name }) => !isCapitalized(name))
      .sort((one, other) => other.token.start - one.token.start);
    const name = named(`${subject?.name ?? 'holds'}OnMainActor`, text.includes('try ') ? ' throws' : '', text);
    return `.${runs ? 'enabled' : 'disabled'}(${comment ?? 'nil'}, ${name})`;
  }
  const rehearsal = `await ${site.support(AFTER_SET_UP)}(${naming.modernNameOf(place.suite)}.init)`;
  const name = named('runsAfterSetUp', '', `${rehearsal} { ${runs ? text : `!(${text})`} }`);
  return `.enabled(${comment ?? 'nil'}, ${name})`;
}

export function traitsOf(site: Site, gates: readonly Gate[], suite: Suite): { traits: string[]; readsSuite: boolean } {
  const place = { suite, at: site.unit, reads: new Set<Unit>() };
  const traits = gates.map((gate) => traitOf(site, gate, place));
  return { traits, readsSuite: [...place.reads].some((unit) => unit.suite === suite) };
}
