// The rows of a folded test, with the comments of the tests that they stand for.
import type { Unit } from '../index/model.js';
import { semanticsOf } from '../index/semantics.js';
import type { Plan } from '../plan/plan.js';
import type { Fold } from '../plan/tables/folds.js';
import { commentsIn } from '../syntax/comments.js';
import { indentTail, outdentTail } from '../syntax/indentation.js';
import { encloses, type Span, spanOf } from '../syntax/statements.js';
import { spellType, tableOf } from './tables.js';

/** The comments that belong to one row: in a test's body, those that not all tests have. */
export function ownComments({ tests, columns }: Fold): Span[][] {
  const inBodies = tests.map(({ source, declaration }, row) =>
    commentsIn(source, declaration).filter((one) => !columns.some(({ values }) => encloses(values[row]!, one))),
  );
  const texts = inBodies.map((comments, row) => new Set(comments.map((one) => tests[row]?.source.slice(one))));
  const [{ source, declaration }] = tests as [Unit];
  // A comment goes with the statement that it stands on.
  const leaving = columns.flatMap(({ constant }) => (constant ? source.withComments(constant) : []));
  const shared = new Set(
    commentsIn(source, declaration)
      .filter((one) => !leaving.some((span) => encloses(span, one)))
      .map((one) => source.slice(one))
      .filter((text) => texts.every((own) => own.has(text))),
  );
  return inBodies.map((comments) => comments.filter((one) => !shared.has(source.slice(one))));
}

/** What stands above a test and behind it. Between two tests that go, that is every comment. */
function commentsAround({ source, declaration, owner }: Unit, isGone: (member: Unit) => boolean): Span[] {
  const { start, end } = source.withComments(declaration);
  const previous = owner?.members.findLast((member) => member.declaration.end <= declaration.start);
  const from = previous && isGone(previous) ? source.withComments(previous.declaration).end : start;
  return [
    ...commentsIn(source, { start: Math.min(from, start), end: declaration.start }),
    ...commentsIn(source, { start: declaration.end, end }),
  ];
}

/** The types of a row: that of the old name, and one for each column. */
export function rowTypesOf({ tests, columns }: Fold, plan: Plan): string[] {
  return ['String', ...columns.map(({ type }) => spellType(type, tests[0]!, semanticsOf(plan.inputs.catalog)))];
}

function rowsOf(fold: Fold, plan: Plan): string {
  const [{ source, declaration }] = fold.tests as [Unit];
  const indent = source.indentAt(declaration.start);
  const inner = indent + source.indentUnit;
  const isGone = (member: Unit): boolean => (plan.naming.foldOf(member)?.tests[0] ?? member) !== member;
  const moved = (span: Span): string => indentTail(outdentTail(source.slice(span), source.indentAt(span.start)), inner);
  // The lines of a multi-line string stay as they are, since its last line says how far they are indented.
  const literal = (span: Span): string => (source.slice(span).includes('"""') ? source.slice(span) : moved(span));
  const plain = (comment: string): string =>
    comment.startsWith('///') && comment[3] !== '/' ? comment.slice(1) : comment;
  const own = ownComments(fold);
  const lines = fold.tests.flatMap((test, row) => [
    ...[...commentsAround(test, isGone), ...(own[row] ?? [])]
      .sort((one, other) => one.start - other.start)
      .map((comment) => plain(moved(comment))),
    `(${[`"${test.name}"`, ...fold.columns.map(({ values }) => literal(spanOf(values[row]!.innerTokens)))].join(', ')}),`,
  ]);
  return `[${lines.map((line) => `\n${inner}${line}`).join('')}\n${indent}] as [(${rowTypesOf(fold, plan).join(', ')})]`;
}

/** The collections of the test's `arguments:`, indented for the attribute; none for an ordinary test. */
export function collectionsOf(test: Unit, plan: Plan): string[] {
  const fold = plan.naming.foldOf(test);
  return tableOf(test, plan)?.collections ?? (fold?.tests[0] === test ? [rowsOf(fold, plan)] : []);
}
