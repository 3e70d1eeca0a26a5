// Preloaded into every Node process of a run. It has each test runner note its tests, however it was started.
'use strict';
const { spawnSync } = require('node:child_process');
const { readFileSync, realpathSync } = require('node:fs');
const Module = require('node:module');
const { basename, dirname, join } = require('node:path');
const { claims, note, settings, state } = require('./log.cjs');
const watchers = require('./old-runners.cjs');

function mainScript() {
  try {
    return realpathSync(process.argv[1]);
  } catch {
    return ''; // Node runs no file.
  }
}

function vitestFlags() {
  return [`--reporter=${join(__dirname, 'vitest-reporter.cjs')}`];
}

function jestFlags() {
  const flags = [`--reporters=${join(__dirname, 'jest-reporter.cjs')}`, '--watchman=false'];
  if (!settings.wiredLimit) return flags;
  // The flag replaces the configured set-up files, so those are named again.
  const { stdout } = spawnSync(process.execPath, [...process.argv.slice(1), '--showConfig'], { encoding: 'utf8' });
  const configured = JSON.parse(/"setupFilesAfterEnv": (\[[^]*?\]),\n/.exec(stdout)?.[1] ?? '[]');
  const setUp = [join(__dirname, 'jest-wires.cjs'), ...configured].map((file) => `--setupFilesAfterEnv=${file}`);
  return [...flags, ...setUp, `--testTimeout=${settings.wiredLimit}`];
}

function watchNewRunners(main) {
  const isVitest = /[\\/]vitest[\\/]vitest\.mjs$/.test(main);
  const isJest = /[\\/]jest(-cli)?[\\/]bin[\\/]jest\.js$/.test(main);
  if ((isVitest || isJest) && claims(main)) process.argv.push(...(isVitest ? vitestFlags() : jestFlags()));
}

/** Stands in where a file is run directly, and the project loads no compiler for it. */
function compileTypeScript(module, file) {
  const compiler = require(settings.typescript);
  const ts = compiler.ts ?? compiler;
  const configuration = ts.findConfigFile(dirname(file), ts.sys.fileExists);
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const parsed = configuration && ts.getParsedCommandLineOfConfigFile(configuration, {}, host);
  const options = parsed ? parsed.options : { target: 'es2021', experimentalDecorators: true };
  const compilerOptions = { ...options, module: 'commonjs', moduleResolution: undefined, verbatimModuleSyntax: false };
  module._compile(ts.transpileModule(readFileSync(file, 'utf8'), { fileName: file, compilerOptions }).outputText, file);
}

function watchOldRunners() {
  const { load } = Module.prototype;
  Module.prototype.load = function (file) {
    if (settings.typescript && /\.[cm]?tsx?$/.test(file) && !require.extensions['.ts']) {
      for (const extension of ['.ts', '.cts', '.tsx']) require.extensions[extension] = compileTypeScript;
    }
    load.call(this, file);
    if (state.runner === undefined)
      for (const [pattern, watch] of watchers) if (pattern.test(file)) watch(this.exports);
  };
}

/** Red tests are compared one by one, and must not keep a script from its later steps. Any other failure is noted. */
function watchExit(main) {
  const { emit } = process;
  process.emit = function (event, ...values) {
    const result = emit.call(this, event, ...values);
    if (event !== 'exit') return result;
    if (state.hasFailed) process.exitCode = 0;
    else if (process.exitCode) note({ event: 'red', program: basename(process.argv[1] ?? main) });
    return result;
  };
}

if (!state.isNested) {
  const main = mainScript();
  watchExit(main);
  watchNewRunners(main);
  watchOldRunners();
}
