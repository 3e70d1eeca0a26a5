import { describe, expect, test } from 'vitest';
import { holds, parseCondition } from '../../src/swift/syntax/conditions.js';
import type { Node } from '../../src/swift/syntax/nodes.js';
import { DeclaredOperators, useOperators } from '../../src/swift/syntax/precedence.js';
import { resultsOf, roleOf } from '../../src/swift/syntax/roles.js';
import { parseSource } from '../../src/swift/syntax/source.js';
import { spell } from '../../src/swift/syntax/statements.js';
import { blockOf, expressionOf, nodeAt, nodesIn, nodesInFlow } from '../../src/swift/syntax/tree.js';

function parse(code: string) {
  const source = parseSource(code);
  useOperators(source.root, new DeclaredOperators(() => [code]));
  return blockOf(source.root);
}

/** `(kind child child)`, with the text of a leaf. */
function outline(node: Node): string {
  if (node.children.length === 0 && node.kind !== 'block')
    return node.kind === 'declared' ? `<${node.name}>` : spell(node.tokens);
  const title =
    'operator' in node
      ? node.operator
      : node.kind === 'effect'
        ? node.keyword
        : node.kind === 'cast'
          ? node.form
          : node.kind === 'member'
            ? `.${node.name}`
            : node.kind;
  return `(${[title, ...node.children.map(outline)].join(' ')})`;
}

const last = (code: string) => outline(parse(code).children.at(-1)!);

describe('expressions', () => {
  test.each([
    ['a + b * c == d && !e', '(&& (== (+ a (* b c)) d) (! e))'],
    ['a - b - c', '(- (- a b) c)'],
    ['a ?? b ?? c', '(?? a (?? b c))'],
    ['a as? Int ?? 0 == b', '(== (?? (as? a) 0) b)'],
    ['a + b as [Int: any P]? == nil', '(== (as (+ a b)) nil)'],
    ['x = a ? b : c ? d : e', '(= x (ternary a b (ternary c d e)))'],
    ['try? a.b() == c', '(try? (== (call (.b a)) c))'],
    ['1 + try await f() * 2', '(+ 1 (try (await (* (call f) 2))))'],
    ['a?.b![0](&c)', '(call (subscript (forced (.b (optional a))) 0) (inout c))'],
    ['f(1...)', '(call f (... 1))'],
    ['[a ? b : c: d]', '(dictionary (ternary a b c) d)'],
    ['f(g { a } then: { b })', '(call f (call g (closure (block a)) (closure (block b))))'],
    ['"\\(a, radix: 2) \\(b)"', '(literal a 2 b)'],
    ['f(\\.a.b, +, g(_:line:))', '(call f \\.a.b + g(_:line:))'],
    ['(any Error).self', '(.self (any Error))'],
    ['((a + b)) * (c)', '(* (+ a b) (c))'],
    ['[(Int) throws -> Void]()', '(call (array (Int) throws -> Void))'],
    ['unsafe p.pointee == 3', '(unsafe (== (.pointee p) 3))'],
    ['unsafe == copy', '(== unsafe copy)'],
    ['f(Swift::print(a.Kit::b))', '(call f (call (.print Swift) (.b a)))'],
    ['let x = if a, b { 1 } else { 2 }', '(variable <x> (if a b (block 1) (block 2)))'],
    ['a <*> b', '(<*> a b)'],
  ])('%s', (code, expected) => expect(last(code)).toBe(expected));

  test("the project's own operators bind as declared", () => {
    const group = 'precedencegroup Power { higherThan: MultiplicationPrecedence\n associativity: right }';
    expect(last(`${group}\ninfix operator ** : Power\na * b ** c ** d`)).toBe('(* a (** b (** c d)))');
    expect(last('infix operator |>\na |> b == c')).toBe('(|> a (== b c))');
  });

  test('an operator that nothing declares leaves the grouping unknown, with every name in it', () => {
    const [node] = parse('a <*> b == c').children;
    expect(node.kind).toBe('unknown');
    expect(nodesIn(node, 'name').map(({ name }) => name)).toEqual(['a', 'b', 'c']);
  });
});

describe('statements', () => {
  test.each([
    [
      'guard let a, case .b(let c, d) = e else { return }',
      '(guard (match <a> a) (match (call .b (binding <c>) d) e) (block return))',
    ],
    ['outer: for try await (a, _) in b where a { break outer }', '(for (tuple <a> _) b a (block break outer))'],
    [
      'switch a { case let .b(c)? where c: d\ndefault: break }',
      '(switch a (block (case (binding (optional (call .b <c>))) c) d default: break))',
    ],
    ['do throws(E) { a } catch is F { b } catch { c }', '(do (block a) (catch is F (block b)) (catch (block c)))'],
    ['repeat { a } while b', '(repeat (block a) b)'],
    ['async let a = f(), b = g()', '(variable <a> (call f) <b> (call g))'],
    ['var a: Int { get { b } set { c } }', '(variable <a> (block (accessors (block b) (block c))))'],
    ['func f(a: Int = b) { c }', '(declaration b (block c))'],
  ])('%s', (code, expected) => expect(last(code)).toBe(expected));

  test('the condition of an #if holds no call', () => {
    expect(nodesIn(parse('#if os(Linux) && !DEBUG\nf()\n#endif'), 'call').map(({ name }) => name)).toEqual(['f']);
    const onLinux = (text: string) =>
      holds(parseCondition(text), ({ name, argument }) => (name === 'os' ? argument === 'Linux' : undefined));
    expect(['os(iOS) || !(os(macOS))', 'os(iOS) && DEBUG', 'os(Linux) && DEBUG'].map(onLinux)).toEqual([
      true,
      false,
      undefined,
    ]);
  });
});

test.each([
  '{ [weak self] error in }',
  '{ [weak self] (error) in }',
  '{ @Sendable [weak self] (_ error: Error) throws -> Int in 1 }',
])('the head of %s', (code) => {
  const [closure] = nodesIn(parse(`f ${code}`), 'closure');
  expect(closure.parameters?.map(({ name }) => name.text)).toEqual(['error']);
  expect(closure.captures.map(({ name, strength }) => `${strength} ${name.text}`)).toEqual(['weak self']);
  expect(closure.isThrowing).toBe(code.includes('throws'));
});

test.each([
  ['x = 1', 'assigned'],
  ['(x, y) = z', 'assigned'],
  ['f(&x)', 'modified'],
  ['y = (try x)', 'stored'],
  ['_ = x', 'discarded'],
  ['func f() { x }', 'discarded'],
  ['func f() -> Int { if a { x } else { b } }', 'returned'],
  ['f { if a { x } }', 'discarded'],
  ['let y = switch a { case 1: x\ndefault: b }', 'bound'],
  ['if let x {}', 'bound'],
  ['f { [x] in }', 'captured'],
  ['f(a: (x))', 'argument'],
  ['(x)?.y', 'chained'],
  ['x + 1', 'read'],
])('in %s, x is %s', (code, role) => {
  const name = nodesIn(parse(code), 'name').find(({ name }) => name === 'x')!;
  expect(roleOf(name).kind).toBe(role);
  expect(nodeAt(name.token)).toBe(name);
  expect(expressionOf(name.tokens)).toBe(name);
  expect(expressionOf([name.token])).toBe(name);
});

test('a flow leaves out closures, and has the results of its own', () => {
  const [closure] = nodesIn(parse('f { if a { return b }\ng { return c }\nreturn if d { e } else { h } }'), 'closure');
  expect(nodesInFlow(closure.body, 'return')).toHaveLength(2);
  expect(resultsOf(closure.body).map(outline)).toEqual(['b', 'e', 'h']);
});
