global.Shop = { open: true };

require('./unit/hours.js');
require('./unit/plugin.js');
