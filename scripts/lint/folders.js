// An ESLint rule for folders that stand behind one interface.
import { readdirSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

/**
 * Each option is a folder of such folders. Code outside it may not import from one of them, nor compare a value with
 * the name of one.
 */
const isPrivate = {
  meta: { type: 'problem', schema: false },
  create(context) {
    const families = context.options
      .map((path) => join(context.cwd, path))
      .filter((family) => !context.filename.startsWith(family + sep));
    const folders = families.flatMap((family) =>
      readdirSync(family, { withFileTypes: true })
        .filter((entry) => entry.isDirectory())
        .map(({ name }) => ({ name, path: join(family, name) })),
    );
    const report = (node, folder) =>
      folder &&
      context.report({
        node,
        message: `Ask the interface: only ${relative(context.cwd, folder.path)} knows of ${folder.name}.`,
      });
    const checkName = (node) =>
      report(
        node,
        folders.find(({ name }) => name === node?.value),
      );
    const checkImport = ({ source }) => {
      const imported = typeof source?.value === 'string' && resolve(dirname(context.filename), source.value);
      report(
        source,
        folders.find(({ path }) => imported && imported.startsWith(path + sep)),
      );
    };
    return {
      'BinaryExpression[operator=/^[!=]==?$/] > Literal, SwitchCase > Literal, ArrayExpression > Literal': checkName,
      'CallExpression[callee.property.name=/^(has|get|includes|startsWith)$/] > Literal': checkName,
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': checkImport,
    };
  },
};

export default { rules: { private: isPrivate } };
