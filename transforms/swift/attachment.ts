import { argumentList, renameCall, type SwiftRule } from '../../src/swift/rule-kit.js';

export const attachment: SwiftRule = {
  id: 'attachment',
  summary:
    'From Swift 6.2, an `XCTAttachment` of a string or of data becomes `Attachment.record`. An `XCTContext.runActivity` that attaches nothing keeps its name and just runs its block.',
  optional: false,
  example: {
    before: 'let log = XCTAttachment(string: output)\nlog.name = "log"\nadd(log)',
    after: 'Attachment.record(output, named: "log")',
  },
  rewrite(site) {
    for (const { node } of site.unit.usesOf('activity'))
      site.at(node, () => renameCall(site, node, site.support('runActivity')));
    for (const { node } of site.unit.usesOf('attachment')) {
      const found = site.plan.moves.attachmentOf(node, site.unit);
      if (!found) continue;
      const { content, name, span } = found;
      const { editor } = site;
      site.at(span, () => {
        const list = argumentList(editor.text(content), name && `named: ${editor.text(name)}`);
        editor.overwrite(span, `${site.testing('Attachment')}.record(${list})`);
      });
    }
  },
};
