// The script that is preloaded into the old runner. It notes each test's end, however the runner was started.

import { sharedWires, tripwireText } from './wires.js';

/** A line of the recorder's file. `place` is a path or a stack; `number` tells a test that Mocha ends twice from a namesake. */
export type Recorded =
  | { event: 'begin' | 'finish' }
  | { event: 'start'; titles: string[]; place: string }
  | {
      event: 'end';
      number?: number;
      titles: string[];
      place: string;
      verdict: 'passed' | 'failed' | 'skipped';
      message?: string;
    }
  | { event: 'stray'; place: string; message: string };

/**
 * `log` is the file to append to, and `typescript` a module that stands in where the project loads no compiler. With
 * `isWired`, a test fails if it asserts. nodeunit and QUnit record each assertion, so for them reaching one is enough.
 */
export function recorderScript(log: string, typescript: string, isWired: boolean): string {
  return String.raw`'use strict';
const Module = require('module');
const { openSync, readFileSync, writeSync } = require('fs');
const { dirname } = require('path');
const { stringify } = JSON;
const log = openSync(${JSON.stringify(log)}, 'a');
const note = (entry) => writeSync(log, stringify(entry) + '\n');
const textOf = (error) => String((error && error.message) || error);
const tripped = ${isWired ? `{ verdict: 'failed', message: '${tripwireText}' }` : '{}'};
${isWired ? sharedWires : 'const wires = {};\nconst wireChai = () => {};'}

// Tests may run a test runner of their own, in this process or in another. Only the outermost one counts.
let recorded = process.env.TESTSHIFT_RECORDING;
function claims(runner) {
  if (recorded === undefined) {
    recorded = runner;
    process.env.TESTSHIFT_RECORDING = '1';
  }
  return recorded === runner;
}

function watchMocha(exported) {
  const { prototype } = exported.Runner || exported;
  const { emit } = prototype;
  const verdicts = { pass: 'passed', fail: 'failed', pending: 'skipped' };
  const numbers = new Map();
  const titlesOf = (test) => (test.parent ? [...titlesOf(test.parent), test.title] : []);
  const describe = (test) => {
    const first = (test.retriedTest && test.retriedTest()) || test;
    if (!numbers.has(first)) numbers.set(first, numbers.size);
    const titles = test.titlePath ? test.titlePath() : titlesOf(test);
    return { number: numbers.get(first), titles, place: test.file || (test.parent && test.parent.file) || '' };
  };
  prototype.emit = function (event, runnable, error) {
    if ((event === 'start' || recorded === this) && claims(this)) {
      // Mocha gives up a suite whose hook fails, so hooks run unarmed.
      if (['test', 'test end', 'end'].includes(event)) wires.isInTest = event === 'test';
      wires.isArmed = wires.isInTest && event !== 'hook';
      const isHook = runnable && runnable.type === 'hook';
      const test = isHook ? /each" hook/.test(runnable.title) && runnable.ctx && runnable.ctx.currentTest : runnable;
      if (event === 'start' || event === 'end') note({ event: event === 'start' ? 'begin' : 'finish' });
      else if (event === 'test') note({ event: 'start', ...describe(test) });
      else if (event === 'fail' && !(test && test.type === 'test')) note({ event: 'stray', place: runnable.file || '', message: textOf(error) });
      else if (verdicts[event]) note({ event: 'end', ...describe(test), verdict: verdicts[event], message: error && textOf(error) });
    }
    return emit.apply(this, arguments);
  };
}

function watchNodeunit(core) {
  const { runModule, runTest } = core;
  let place = '';
  core.runModule = function (name, suite, options, callback) {
    const file = Object.values(require.cache).find((one) => one.exports === suite);
    place = file ? file.filename : String(name);
    if (!claims(core)) return runModule.apply(this, arguments);
    note({ event: 'begin' });
    return runModule.call(this, name, suite, options, (...results) => (note({ event: 'finish' }), callback(...results)));
  };
  core.runTest = function (name, body, options, callback) {
    if (recorded !== core) return runTest.apply(this, arguments);
    const test = { titles: [].concat(name).map(String), place };
    note({ event: 'start', ...test });
    return runTest.call(this, name, body, options, (error, assertions) => {
      const failure = assertions.find((one) => one.failed());
      const result = { verdict: failure ? 'failed' : 'passed', message: failure && textOf(failure.error) };
      note({ event: 'end', ...test, ...result, ...(assertions.length > 0 && tripped) });
      callback(error, assertions);
    });
  };
}

// nodeunit loads each file only when its turn comes, so the end of a file is not the end of the run.
function watchNodeunitFiles(nodeunit) {
  const { runFiles } = nodeunit;
  nodeunit.runFiles = function (paths, options) {
    if (recorded !== undefined) return runFiles.apply(this, arguments);
    note({ event: 'begin' });
    const done = (...results) => (note({ event: 'finish' }), options.done && options.done(...results));
    return runFiles.call(this, paths, { ...options, done });
  };
}

function watchQUnit(exported) {
  const QUnit = exported.QUnit || exported;
  let place = '';
  let hasAsserted = false;
  QUnit.log(() => void (hasAsserted = true));
  const on = (event, listener) => QUnit.on(event, (details) => claims(QUnit) && listener(details));
  on('runStart', () => note({ event: 'begin' }));
  on('runEnd', () => note({ event: 'finish' }));
  on('testStart', ({ fullName }) => {
    place = (QUnit.config.current && QUnit.config.current.stack) || '';
    note({ event: 'start', titles: fullName, place });
  });
  on('testEnd', ({ fullName, status, errors: [error] }) => {
    const result = { verdict: status === 'todo' ? 'passed' : status, message: error && textOf(error) };
    note({ event: 'end', titles: fullName, place, ...result, ...(hasAsserted && status !== 'todo' && tripped) });
    hasAsserted = false;
  });
}

function compileTypeScript(module, file) {
  const compiler = require(${JSON.stringify(typescript)});
  const ts = compiler.ts || compiler;
  const configuration = ts.findConfigFile(dirname(file), ts.sys.fileExists);
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const parsed = configuration && ts.getParsedCommandLineOfConfigFile(configuration, {}, host);
  const options = parsed ? parsed.options : { target: 'es2021', experimentalDecorators: true };
  const compilerOptions = { ...options, module: 'commonjs', moduleResolution: undefined, verbatimModuleSyntax: false };
  module._compile(ts.transpileModule(readFileSync(file, 'utf8'), { fileName: file, compilerOptions }).outputText, file);
}

const watchers = [
  [/[\\/]mocha[\\/]lib[\\/]runner\.c?js$/, watchMocha],
  [/[\\/]nodeunit(-x)?[\\/]lib[\\/]core\.js$/, watchNodeunit],
  [/[\\/]qunit[\\/]qunit\.js$/, watchQUnit],
  [/[\\/]nodeunit(-x)?[\\/]lib[\\/]nodeunit\.js$/, watchNodeunitFiles],
  [/[\\/]chai[\\/]lib[\\/]chai\.js$/, wireChai],
];
const { load } = Module.prototype;
Module.prototype.load = function (file) {
  if (/\.[cm]?tsx?$/.test(file) && !require.extensions['.ts']) {
    for (const extension of ['.ts', '.cts', '.tsx']) require.extensions[extension] = compileTypeScript;
  }
  load.call(this, file);
  if (recorded === undefined) for (const [pattern, watch] of watchers) if (pattern.test(file)) watch(this.exports);
};
`;
}
