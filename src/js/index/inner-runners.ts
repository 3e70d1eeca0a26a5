// The tests of a reporter or an adapter start a test runner of their own. That one is a value under test.
import { ts } from 'ts-morph';
import { accessOn, callOf, enclosingFunction, findAll, keyOf } from '../syntax/nodes.js';
import { bindingOf, fixedValue, referencesTo } from '../syntax/scope.js';
import type { Source } from '../syntax/source.js';
import type { Origins } from './origins.js';

export const qunitPackage = /^qunit(js)?$/;

/** The package that a variable takes from a stand-in for `require`, as in `importFresh('qunit')`. */
function reloadedPackage(name: ts.Node): string {
  const value = ts.isIdentifier(name) ? fixedValue(name) : undefined;
  const isLoad = value && ts.isCallExpression(value) && value.expression.getText() !== 'require';
  const [specifier] = isLoad ? value.arguments : [];
  return specifier && ts.isStringLiteralLike(specifier) ? specifier.text : '';
}

/** Whether the name stands for a QUnit that a function loads afresh and starts. The running one cannot start again. */
export function isInnerQUnit(name: ts.Identifier): boolean {
  const starts = (use: ts.Node): boolean => {
    const access = accessOn(use);
    return access !== undefined && /^(start|load)$/.test(keyOf(access) ?? '') && callOf(access) !== undefined;
  };
  if (!qunitPackage.test(reloadedPackage(name))) return false;
  const binding = bindingOf(name)!;
  return enclosingFunction(binding) !== undefined && referencesTo(binding).some(starts);
}

/** The places where the file makes a Mocha, a Jasmine or a QUnit of its own. */
export function innerRunners({ ast }: Source, origins: Origins): ts.Node[] {
  const isRunner = ({ expression }: ts.NewExpression): boolean => {
    const origin = origins.of(expression);
    const isWhole = origin.kind === 'package' && origin.path.every((key) => /^(default|Mocha)$/.test(key));
    return /^(mocha|jasmine)$/.test(isWhole ? origin.name : reloadedPackage(expression));
  };
  return [...findAll(ast, ts.isNewExpression).filter(isRunner), ...findAll(ast, ts.isIdentifier).filter(isInnerQUnit)];
}
