import {
  Editor,
  HELPERS_PROTOCOL,
  isCaseType,
  isPolyfill,
  needsClassInstance,
  outdentTail,
  type Plan,
  qualifierOf,
  reachOf,
  type Renderer,
  type Rendering,
  type Site,
  type SwiftRule,
  type Unit,
} from '../../src/swift/rule-kit.js';

function leavesTheClass(unit: Unit, { moves }: Plan): boolean {
  return isCaseType(unit) && moves.sides.modern.has(unit);
}

/** A type of the extension with its comments, and with the conditions, availability and access that it had there. */
function atFileLevel(type: Unit, { declaration: extension }: Unit, renderer: Renderer): Rendering {
  const { declaration, source } = type;
  const rendering = renderer.modernOf(type);
  const [inner, outer] = [source.indentAt(declaration.start), source.indentAt(extension.start)];
  const hasAccess = declaration.isPrivate || declaration.isPublic || declaration.has('internal');
  const access = hasAccess ? '' : extension.modifiers.map(({ text }) => `${text} `).join('');
  const { start } = declaration.modifiers[0] ?? declaration.keyword;
  const availability = extension.attributes
    .filter(({ name }) => name === '@available' && !declaration.attribute(name))
    .map((attribute) => `${source.slice(attribute)}\n${inner}`);
  const comments = source.slice({ start: source.withComments(declaration).start, end: declaration.start });
  const [text = '', at] = [rendering.text, start - declaration.start];
  const whole = comments + availability.join('') + text.slice(0, at) + access + text.slice(at);
  const lines = [
    ...declaration.conditions.map((condition) => `#if ${condition}`),
    outdentTail(whole, inner.slice(outer.length)),
    ...declaration.conditions.map(() => '#endif'),
  ];
  return { ...rendering, text: lines.join(`\n${outer}`) };
}

/** What takes the place of an `extension XCTestCase`: what XCTest tests still use, and an extension for each kind of suite. */
export function helperExtensions(part: Unit, renderer: Renderer): Rendering[] {
  const { plan } = renderer;
  const types = part.members.filter((member) => leavesTheClass(member, plan));
  const moving = part.members.filter((member) => !isCaseType(member) && plan.moves.isWrittenModern(member));
  const stays = (member: Unit): boolean =>
    !types.includes(member) &&
    (plan.moves.sides.legacy.has(member) || isPolyfill(member) || !plan.moves.sides.modern.has(member));
  const needsOf = (member: Unit): string[] => [
    ...(plan.lifecycle.forms.needsTestScope(member) ? ['ScopedSuite'] : []),
    ...([...reachOf([member])].some((unit) => unit.extendsTestCase && needsClassInstance(unit)) ? ['AnyObject'] : []),
  ];
  const { declaration, source, module } = part;
  const modern = [...new Set(moving.map((member) => needsOf(member).join()))].map((needs) => {
    const head = (site: Site): string => {
      const constraints =
        needs === '' ? [] : needs.split(',').map((name) => `Self: ${name === 'AnyObject' ? name : site.support(name)}`);
      const where = constraints.length > 0 ? ` where ${constraints.join(', ')}` : '';
      // In a test module the protocol is internal, and so an extension of it cannot be public.
      const before = new Editor(source, { start: declaration.start, end: declaration.keyword.start });
      for (const word of declaration.modifiers.filter(({ text }) => text === 'public')) {
        if (module.isTest) before.removeWord(word);
        else if (plan.moves.isShipped(module)) before.replace(word, 'package');
      }
      return `${before.toString()}extension ${site.support(HELPERS_PROTOCOL)}${where}`;
    };
    return renderer.render(part, {
      side: 'modern',
      head,
      includes: (member) => moving.includes(member) && needsOf(member).join() === needs,
    });
  });
  return [
    renderer.render(part, { side: 'legacy', includes: stays }),
    ...modern,
    ...types.map((type) => atFileLevel(type, part, renderer)),
  ];
}

export const caseExtensions: SwiftRule = {
  id: 'case-extensions',
  summary:
    'Helpers in `extension XCTestCase` move to an extension of the `SuiteHelpers` protocol, which the suites that use them adopt, and its types move to file level. The old copy stays for as long as an XCTest test uses it.',
  optional: false,
  example: {
    before: 'extension XCTestCase {\n    func makeCart() -> Cart { Cart() }\n}',
    after: 'extension SuiteHelpers {\n    func makeCart() -> Cart { Cart() }\n}',
  },
  modes: ['legacy', 'dual', 'modern', 'already-moved'],
  rewrite(site) {
    const { declaration, extendsTestCase, references } = site.unit;
    for (const { token, targets, isCertain } of references) {
      const qualifier = isCertain && targets.some(({ unit }) => leavesTheClass(unit, site.plan)) && qualifierOf(token);
      if (qualifier) site.at(qualifier, () => site.editor.remove(qualifier));
    }
    if (site.mode !== 'modern') return;
    const access = extendsTestCase ? declaration.modifiers.find(({ text }) => text === 'public') : undefined;
    if (access && site.plan.moves.isShipped(site.unit.module)) site.editor.replace(access, 'package');
    // An extension of a protocol cannot store a constant.
    const type = extendsTestCase ? site.plan.moves.constantTypeOf(declaration) : undefined;
    const span = { start: declaration.keyword.start, end: declaration.end };
    if (type === undefined) return;
    site.at(span, () =>
      site.editor.overwrite(span, `var ${declaration.name}: ${type} { ${site.text(declaration.initializer ?? [])} }`),
    );
  },
};
