const { run } = require('./runner');
const FirstTests = require('./first.test');
const SecondTests = require('./second.test');

run([FirstTests, SecondTests]);
