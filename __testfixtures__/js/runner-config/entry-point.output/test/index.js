global.Shop = { open: true };

require('./unit/plugin.js');
