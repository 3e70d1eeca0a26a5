'use strict';
const { readdirSync } = require('fs');

describe('currencies', () => {
  readdirSync(`${__dirname}/currencies`)
    .filter((name) => name.endsWith('.js'))
    .forEach((name) => require(`./currencies/${name}`));
});
