// Notes the tests of Mocha, nodeunit and QUnit. The last two record each assertion, so reaching one trips a wire.
'use strict';
const { claims, note, settings, state, textOf } = require('./log.cjs');

const { wires, wireChai } = settings.wiredLimit ? require('./wires.cjs') : { wires: {}, wireChai() {} };
const tripped = settings.wiredLimit ? { verdict: 'failed', failures: [settings.tripwireText] } : {};
const failuresOf = (error) => (error ? [textOf(error)] : []);

function watchMocha(exported) {
  const { prototype } = exported.Runner ?? exported;
  const { emit } = prototype;
  const verdicts = { pass: 'passed', fail: 'failed', pending: 'skipped' };
  const numbers = new Map();
  const titlesOf = (test) => (test.parent ? [...titlesOf(test.parent), test.title] : []);
  const describe = (test) => {
    const first = test.retriedTest?.() ?? test;
    if (!numbers.has(first)) numbers.set(first, numbers.size);
    const titles = test.titlePath ? test.titlePath() : titlesOf(test);
    return { number: numbers.get(first), titles, place: test.file ?? test.parent?.file ?? '' };
  };
  const hear = (event, runnable, error) => {
    // Mocha gives up a suite whose hook fails, so hooks run unarmed.
    if (['test', 'test end', 'end'].includes(event)) wires.isInTest = event === 'test';
    wires.isArmed = wires.isInTest && event !== 'hook';
    const test = runnable?.type === 'hook' ? /each" hook/.test(runnable.title) && runnable.ctx?.currentTest : runnable;
    if (event === 'start' || event === 'end') note({ event: event === 'start' ? 'begin' : 'finish' });
    else if (event === 'test') note({ event: 'start', ...describe(test) });
    else if (event === 'fail' && test?.type !== 'test')
      note({ event: 'stray', place: runnable.file ?? '', message: textOf(error) });
    else if (verdicts[event])
      note({ event: 'end', ...describe(test), verdict: verdicts[event], failures: failuresOf(error) });
  };
  prototype.emit = function (event, ...values) {
    if ((event === 'start' || state.runner === this) && claims(this)) hear(event, ...values);
    return emit.call(this, event, ...values);
  };
}

function watchNodeunit(core) {
  const { runModule, runTest } = core;
  let place = '';
  core.runModule = function (name, suite, options, callback) {
    place = Object.values(require.cache).find((one) => one.exports === suite)?.filename ?? String(name);
    if (!claims(core)) return runModule.call(this, name, suite, options, callback);
    note({ event: 'begin' });
    return runModule.call(this, name, suite, options, (...results) => {
      note({ event: 'finish' });
      return callback(...results);
    });
  };
  core.runTest = function (name, body, options, callback) {
    if (state.runner !== core) return runTest.call(this, name, body, options, callback);
    const test = { titles: [name].flat().map(String), place };
    note({ event: 'start', ...test });
    return runTest.call(this, name, body, options, (error, assertions) => {
      const failure = assertions.find((one) => one.failed());
      const result = { verdict: failure ? 'failed' : 'passed', failures: failuresOf(failure?.error) };
      note({ event: 'end', ...test, ...result, ...(assertions.length > 0 && tripped) });
      callback(error, assertions);
    });
  };
}

/** nodeunit loads each file only when its turn comes, so the end of a file is not the end of the run. */
function watchNodeunitFiles(nodeunit) {
  const { runFiles } = nodeunit;
  nodeunit.runFiles = function (paths, options) {
    if (state.runner !== undefined) return runFiles.call(this, paths, options);
    note({ event: 'begin' });
    const done = (...results) => {
      note({ event: 'finish' });
      return options.done?.(...results);
    };
    return runFiles.call(this, paths, { ...options, done });
  };
}

function watchQUnit(exported) {
  const QUnit = exported.QUnit ?? exported;
  let place = '';
  let hasAsserted = false;
  QUnit.log(() => void (hasAsserted = true));
  const on = (event, listener) => QUnit.on(event, (details) => claims(QUnit) && listener(details));
  on('runStart', () => note({ event: 'begin' }));
  on('runEnd', () => note({ event: 'finish' }));
  on('testStart', ({ fullName }) => {
    place = QUnit.config.current?.stack ?? '';
    note({ event: 'start', titles: fullName, place });
  });
  on('testEnd', ({ fullName, status, errors: [error] }) => {
    const result = { verdict: status === 'todo' ? 'passed' : status, failures: failuresOf(error) };
    note({ event: 'end', titles: fullName, place, ...result, ...(hasAsserted && status !== 'todo' && tripped) });
    hasAsserted = false;
  });
}

/** Each is called with the exports of the module whose path matches. */
module.exports = [
  [/[\\/]mocha[\\/]lib[\\/]runner\.c?js$/, watchMocha],
  [/[\\/]nodeunit(-x)?[\\/]lib[\\/]core\.js$/, watchNodeunit],
  [/[\\/]nodeunit(-x)?[\\/]lib[\\/]nodeunit\.js$/, watchNodeunitFiles],
  [/[\\/]qunit[\\/]qunit\.js$/, watchQUnit],
  [/[\\/]chai[\\/]lib[\\/]chai\.js$/, wireChai],
];
