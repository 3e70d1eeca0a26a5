const { run } = require('./runner');
const SecondTests = require('./second.test');

run([SecondTests]);
