// Outside src/swift/syntax, Swift code is read through the tree of nodes. docs/architecture.md gives the reason.
const NEIGHBOURS = new Set(['next', 'previous', 'isAttached']);
const WALKERS = new Set(['walk', 'findAll', 'contains', 'splitAt', 'tokenize']);

/** Only a call of a method is told apart, as in `iterator.next()`. */
function isCalled(node) {
  return node.parent.type === 'CallExpression' && node.parent.callee === node;
}

const noTokens = {
  meta: {
    messages: {
      neighbour: 'Ask the tree of nodes, and not the neighbours of a token.',
      walker: 'Use nodesIn or visit from syntax/tree.ts in place of {{name}}.',
    },
  },
  create: (context) => ({
    MemberExpression(node) {
      if (!node.computed && NEIGHBOURS.has(node.property.name) && !isCalled(node))
        context.report({ node: node.property, messageId: 'neighbour' });
    },
    'ObjectPattern > Property'(node) {
      if (NEIGHBOURS.has(node.key.name)) context.report({ node, messageId: 'neighbour' });
    },
    'ImportSpecifier, ExportSpecifier'(node) {
      const { name } = node.imported ?? node.local;
      if (WALKERS.has(name) && /\/syntax\/|rule-kit/.test(node.parent.source?.value ?? ''))
        context.report({ node, messageId: 'walker', data: { name } });
    },
  }),
};

/** What a pattern may be tried on. Anything else is taken for source text. */
const ONE_WORD = /(name|word|label|operator|modifier|kind|path|id|message|version)$/i;

function isOneWord(node) {
  if (node.type === 'ChainExpression' || node.type === 'TSNonNullExpression') return isOneWord(node.expression);
  if (node.type === 'LogicalExpression') return isOneWord(node.left);
  const name = node.type === 'CallExpression' ? node.callee.name : (node.name ?? node.property?.name);
  return ONE_WORD.test(name ?? '');
}

function isPattern(node) {
  return node?.regex !== undefined || node?.callee?.name === 'RegExp' || /^[A-Z_]+$/.test(node?.name ?? '');
}

/** The text that a call tries a regular expression on. */
function subjectOf({ callee, arguments: [first] }) {
  const method = callee.property?.name;
  if (method === 'test' || method === 'exec') return first;
  const takesPattern =
    /^(match|matchAll|search)$/.test(method) || (/^(replace|replaceAll|split)$/.test(method) && isPattern(first));
  return takesPattern ? callee.object : undefined;
}

const noPatterns = {
  meta: { messages: { pattern: 'A regular expression over anything but one name belongs in src/swift/syntax.' } },
  create: (context) => ({
    CallExpression(node) {
      const subject = subjectOf(node);
      if (subject && !isOneWord(subject)) context.report({ node, messageId: 'pattern' });
    },
  }),
};

export default { rules: { 'no-tokens': noTokens, 'no-patterns': noPatterns } };
