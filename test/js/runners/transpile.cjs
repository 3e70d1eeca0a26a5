// Compiles TypeScript and ES modules to CommonJS: for Jest as a transform, and for the legacy runners as a hook.
/* global require, module */
/* eslint-disable @typescript-eslint/no-require-imports */
const { readFileSync } = require('node:fs');
const ts = require('typescript');

const compilerOptions = {
  module: 'commonjs',
  target: 'es2022',
  experimentalDecorators: true,
  esModuleInterop: false,
  useDefineForClassFields: false,
};

function process(source, path) {
  const needsIt = /\.[cm]?ts$/.test(path) || /^(import|export) /m.test(source);
  return {
    code: needsIt
      ? ts.transpileModule(source, { fileName: path.replace(/\.m(.s)$/, '.$1'), compilerOptions }).outputText
      : source,
  };
}

function register() {
  for (const extension of ['.ts', '.mjs']) {
    require.extensions[extension] = (module, path) =>
      module._compile(process(readFileSync(path, 'utf8'), path).code, path);
  }
}

module.exports = { process, register };
