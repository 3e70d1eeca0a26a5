// Writes a skip as a trait.
import type { Suite, Unit } from '../index/model.js';
import type { Gate } from '../plan/lifecycle/gates.js';
import { needsMainActor } from '../plan/lifecycle/skip-conditions.js';
import { spellStatic, type StaticPlace } from '../plan/lifecycle/static-text.js';
import { AFTER_SET_UP } from '../support/names.js';
import { Operand } from '../syntax/operands.js';
import { spell } from '../syntax/statements.js';
import type { Token } from '../syntax/tokens.js';
import { argumentList } from './calls.js';
import { traitComment } from './messages.js';
import { nameCondition } from './named-conditions.js';
import type { Site } from './site.js';

function conditionText(clauses: Token[][], { unit, calls }: Gate, place: StaticPlace): string {
  const texts = clauses.map((clause) => {
    const text = spellStatic(clause, unit, place, calls) ?? '';
    const isLoose = clauses.length > 1 && new Operand(clause).operators.some((one) => /^(\|\||\?)$/.test(one.text));
    return isLoose ? `(${text})` : text;
  });
  return texts.join(' && ');
}

function braced(site: Site, head: string, body: string): string {
  return `${head} {\n${site.source.indentUnit}${body}\n}`;
}

function availabilityCheck(site: Site, { platforms }: Gate, versions: Token): string {
  const list = spell(versions.children).replace(/(, \*)?$/, ', *');
  const first = (list.split(',')[0] ?? '').replace(/\.0\b| /g, '').replaceAll('.', '_');
  const isolation = site.unit.module.isMainActorByDefault ? 'nonisolated ' : '';
  return nameCondition(site, `has${first.charAt(0).toUpperCase()}${first.slice(1)}`, platforms, (name) =>
    braced(site, `${isolation}private var ${name}: Bool`, `if #available(${list}) { true } else { false }`),
  );
}

function traitOf(site: Site, gate: Gate, place: StaticPlace): string {
  const { condition, message, unit, calls, platforms } = gate;
  const comment = message && traitComment(site, message, (tokens) => spellStatic(tokens, unit, place, calls));
  const plain = (runs: boolean, text: string): string =>
    `.${runs ? 'enabled' : 'disabled'}(${argumentList(`if: ${text}`, comment)})`;
  if (condition.kind === 'always') return `.disabled(${comment ?? ''})`;
  if (condition.kind === 'available')
    return plain(condition.runsThere, availabilityCheck(site, gate, condition.versions));
  const runs = condition.kind === 'unless';
  const text = conditionText(condition.clauses, gate, place);
  const isRehearsed = site.plan.skips.isRehearsed(gate, place.suite);
  if (!isRehearsed && !needsMainActor(gate, site.plan.inputs.catalog)) return plain(runs, text);
  const subject = condition.clauses
    .flat()
    .findLast(({ kind, text }) => kind === 'word' && /^(?!nil|true|false)[a-z]/.test(text));
  const named = (wanted: string, effects: string, body: string): string =>
    nameCondition(site, wanted, platforms, (name) =>
      braced(site, `@Sendable @MainActor private func ${name}() async${effects} -> Bool`, body),
    );
  if (!isRehearsed) {
    const name = named(`${subject?.text ?? 'holds'}OnMainActor`, /\btry\s/.test(text) ? ' throws' : '', text);
    return `.${runs ? 'enabled' : 'disabled'}(${comment ?? 'nil'}, ${name})`;
  }
  const rehearsal = `await ${site.support(AFTER_SET_UP)}(${place.nameOf(place.suite)}.init)`;
  const name = named('runsAfterSetUp', '', `${rehearsal} { ${runs ? text : `!(${text})`} }`);
  return `.enabled(${comment ?? 'nil'}, ${name})`;
}

export function traitsOf(site: Site, gates: readonly Gate[], suite: Suite): { traits: string[]; readsSuite: boolean } {
  const place = { suite, at: site.unit, nameOf: site.plan.naming.modernNameOf, reads: new Set<Unit>() };
  const traits = gates.map((gate) => traitOf(site, gate, place));
  return { traits, readsSuite: [...place.reads].some((unit) => unit.suite === suite) };
}
